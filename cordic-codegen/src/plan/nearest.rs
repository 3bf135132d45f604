//! `rounding = nearest`: a finer kernel, rounded, with the few inputs that it gets wrong put right.
//!
//! The finer kernel has g more fraction bits, and an error under one of its own units. So it gives the floor or the
//! ceiling of the real value there. A tie is a whole number of those units, so the two round apart only if the real
//! magnitude is less than one unit under a tie. Every input's answer is proven first, with its clearance from the tie
//! above it. Those that lack a unit of clearance are run, and any that is wrong gets a comparison of its own.

use super::candidate::{Candidate, Draft, input_ranges};
use super::cells::Search;
use super::formula::{self, FINEST_MODEL_BITS, PROVING, SEARCHING, half_a_count, refusal};
use super::lookup::{self, Digit};
use crate::ir::{Graph, Int};
use crate::math::{Bound, Range, Real, power_of_two};
use crate::methods::approximation::{Answer, Effort, FRAC, Failure, Model, Prover, Subject, answers};
use crate::modes::direct::Direct;
use crate::modes::real;
use crate::spec::{Angle, Format, Key, Kind, Operand, Problem, Rounding, Spec, Tolerance, Unit};

const MOST_INPUTS: i128 = 65_536;

/// The model is within `2^-this` of a count, which leaves few inputs to be proven one by one.
const MODEL_BITS: i32 = FINEST_MODEL_BITS - 2;

const ROUGH_MODEL_BITS: i32 = 16;

/// The finer kernel has from so many more bits, to so many.
const FINER: std::ops::RangeInclusive<i32> = 3..=MODEL_BITS - 4;

/// Finer kernels are tried that leave at most so many inputs in doubt. About half of those turn out wrong.
const IN_DOUBT: [usize; 3] = [1, 8, 48];

/// Every result for every input, by the rows of a lookup.
struct Answers {
    digit: Digit,
    results: Vec<Vec<Answer>>,
    /// A formula, and the model that its answers came from.
    formula: Option<(Direct, Model)>,
}

/// An angle within its type. An unsigned one that is close under a turn is as doubtful as one under a tie.
fn in_type(answer: Answer, unit: &Angle, turn: Range) -> Answer {
    let (Answer { rounded, clearance }, word) = (answer, unit.format.range());
    let rounded_in_type = match rounded {
        _ if unit.fills_word() => (rounded - word.low).rem_euclid(word.high - word.low + 1) + word.low,
        _ if !unit.format.signed && rounded << FRAC >= turn.low => 0,
        _ => rounded.clamp(word.low, word.high),
    };
    let greatest = (rounded << FRAC) + (1 << (FRAC - 1)) - clearance;
    let is_irrational = !unit.format.signed && unit.whole_turn().is_none();
    Answer {
        rounded: rounded_in_type,
        clearance: if is_irrational { clearance.min(turn.low - greatest) } else { clearance },
    }
}

/// A formula's kernel is cut from its model, which must be fine. A mode's model only sorts out the doubtful inputs, so
/// one that changes too fast for a fine model can have a rough one, and as much work as its few inputs take.
fn proven(subject: &Subject, effort: &Effort, is_formula: bool) -> Result<(Model, Vec<Answer>), Failure> {
    let with = |effort: &Effort, bits: i32| {
        let prover = Prover::new(subject, effort);
        Model::of(&prover, bits).and_then(|model| answers(&prover, &model).map(|found| (model, found)))
    };
    if is_formula {
        return with(effort, MODEL_BITS);
    }
    with(&Effort::of(PROVING / 16), MODEL_BITS).or_else(|_| with(&Effort::of(u64::MAX), ROUGH_MODEL_BITS))
}

impl Answers {
    fn of(spec: &Spec) -> Result<Self, Problem> {
        let (range, effort) = (input_ranges(spec)[0], &Effort::of(PROVING));
        let digit = Digit::of(spec, &spec.inputs[0], range);
        let period = spec
            .angle
            .whole_turn()
            .filter(|&turn| spec.inputs[0].role.kind == Kind::Angle && turn <= range.high - range.low + 1);
        let inputs = period.map_or(range, |turn| Range::new(0, turn - 1));
        let direct = spec.formula.as_ref().map(|_| formula::checked(spec, effort)).transpose()?;
        let (turn, mut results, mut last_model) =
            ((spec.angle.turn() * Real::of(1 << FRAC)).floors(), Vec::new(), None);
        for (position, result) in spec.results.iter().enumerate() {
            let unknown = || Problem::with(&[Key::Mode], "fault in the generator: the mode has no formula".to_owned());
            let subject = real::subject(spec, position, inputs).ok_or_else(unknown)?;
            let (model, found) =
                proven(&subject, effort, direct.is_some()).map_err(|failure| refusal(spec, failure))?;
            let of_row = |row: i128| {
                let answer = found[(digit.input(row) - inputs.low).rem_euclid(found.len() as i128) as usize];
                if result.role.kind == Kind::Angle { in_type(answer, &spec.angle, turn) } else { answer }
            };
            results.push((0..digit.count).map(of_row).collect());
            last_model = Some(model);
        }
        Ok(Self { digit, results, formula: direct.zip(last_model) })
    }

    fn as_lookup(&self, spec: &Spec) -> Option<Candidate> {
        if self.digit.count > spec.table as i128 {
            return None;
        }
        let columns: Vec<Vec<i128>> =
            self.results.iter().map(|answers| answers.iter().map(|answer| answer.rounded).collect()).collect();
        let (ranges, digit) = (columns.iter().map(|column| Range::spanning(column)).collect(), self.digit);
        let results =
            move |inputs: &[i128]| Some(columns.iter().map(|column| column[digit.row(inputs[0]) as usize]).collect());
        lookup::tabulated(spec, 0, half_a_count(), ranges, results)
    }

    /// The results and their rows that a kernel with so many more bits may get wrong.
    fn in_doubt(&self, finer: i32) -> impl Iterator<Item = (usize, usize)> {
        self.results.iter().enumerate().flat_map(move |(position, answers)| {
            (0..answers.len())
                .filter(move |&row| answers[row].clearance < 1 << (FRAC - finer))
                .map(move |row| (position, row))
        })
    }

    /// The fewest more bits for each of `IN_DOUBT`, without repeats.
    fn precisions(&self) -> Vec<i32> {
        let mut clearances: Vec<i128> =
            self.in_doubt(*FINER.start()).map(|(position, row)| self.results[position][row].clearance).collect();
        clearances.sort_unstable();
        let enough = |most: usize| {
            FINER.clone().find(|finer| clearances.get(most).is_none_or(|&clearance| clearance >= 1 << (FRAC - finer)))
        };
        let mut precisions: Vec<i32> = IN_DOUBT.into_iter().filter_map(enough).collect();
        precisions.dedup();
        precisions
    }

    fn finer_kernel(&self, spec: &Spec, finer: i32, effort: &Effort) -> Option<Candidate> {
        let mut spec = refined(spec, finer);
        let Some((direct, model)) = &self.formula else {
            return super::of_mode(&spec).ok().map(|(candidate, _)| candidate);
        };
        spec.results[0].range = direct.subject.limits.shifted_left(finer);
        Search { spec: &spec, direct, model, effort, tolerance: Tolerance::DEFAULT, finer, steps: 0 }.cheapest(true)
    }

    fn rounded_kernel(&self, spec: &Spec, finer: i32, effort: &Effort) -> Option<Candidate> {
        let Draft { recipe, program, inputs, .. } = self.finer_kernel(spec, finer, effort)?.draft;
        let (outputs, graph) = (program.outputs.clone(), &Graph::resuming(program));
        let mut results: Vec<Int> = outputs
            .into_iter()
            .zip(&spec.results)
            .map(|(id, result)| rounded(Int { graph, id }, finer, spec, result))
            .collect();
        let unmended = graph.copy(&results).ok()?;
        let (tables, row_found) = (unmended.entries(), self.digit.of_input(Int { graph, id: inputs[0] }));
        for (position, row) in self.in_doubt(finer) {
            let (values, answer) = (
                unmended.interpret(&tables, &[self.digit.input(row as i128)]).ok()?,
                self.results[position][row].rounded,
            );
            if values[unmended.outputs[position]] != answer {
                let is_this = (row_found ^ row as i128).is_zero().named("is_hard");
                results[position] = results[position].replace_if(is_this, is_this.constant(answer));
            }
        }
        let draft = Draft {
            recipe,
            program: graph.finish(&results).ok()?,
            inputs,
            bound: Bound::power(-1),
            error: half_a_count(),
        };
        draft.lowered().ok().filter(|candidate| candidate.code.table_bytes() <= spec.table)
    }

    fn cheapest(&self, spec: &Spec, effort: &Effort) -> Option<Candidate> {
        let computed = || {
            let kernels = self.precisions().into_iter().filter_map(|finer| self.rounded_kernel(spec, finer, effort));
            kernels.take(2).min_by_key(Candidate::rank)
        };
        self.as_lookup(spec).or_else(computed)
    }
}

/// The same function, with more fraction bits in each result.
fn refined(spec: &Spec, finer: i32) -> Spec {
    let wider = |format: Format| Format { bits: format.bits + finer, ..format };
    let result = |result: &Operand| Operand {
        format: wider(result.format),
        unity: result.unity << finer,
        range: wider(result.format).range(),
        ..*result
    };
    let unit =
        spec.angle.whole_turn().map_or(Unit::Radians(spec.angle.unit.scale().map(|scale| scale << finer)), |turn| {
            Unit::PerTurn(turn << finer)
        });
    let angle =
        if spec.function.reach.is_some() { Angle { unit, format: wider(spec.angle.format) } } else { spec.angle };
    Spec { results: spec.results.iter().map(result).collect(), angle, rounding: Rounding::Bounded, ..spec.clone() }
}

/// One less than half takes a negative tie away from zero.
fn rounded<'g>(fine: Int<'g>, finer: i32, spec: &Spec, result: &Operand) -> Int<'g> {
    let (nearest, format) =
        (((fine + fine.is_negative() + power_of_two(finer - 1)) >> finer).named("nearest"), result.format);
    match (result.role.kind == Kind::Angle, spec.angle.fills_word(), format.signed) {
        (true, true, true) => nearest.wrap(format.bits),
        (true, true, false) => nearest.low_bits(format.bits),
        (true, false, false) => {
            nearest.keep_if((nearest - spec.angle.turn().ceils().low).is_negative()).clamp(result.range)
        }
        _ => nearest.clamp(result.range),
    }
}

pub fn plan(spec: &Spec) -> Result<Candidate, Problem> {
    let refuse = |message: String| Err(Problem::with(&[Key::Rounding], message));
    let (inputs, is_exact) =
        (spec.inputs[0].range, crate::modes::named(spec.function.name).is_some_and(|mode| mode.exact));
    if let Some((candidate, _)) =
        is_exact.then(|| super::of_mode(spec).ok()).flatten().filter(|(found, _)| found.draft.bound <= Bound::power(-1))
    {
        return Ok(candidate);
    }
    let other = "remove `rounding` and ask for a bound near a half, such as `max_error = 0.51`";
    match (spec.inputs.len(), inputs.high - inputs.low + 1) {
        (2.., _) if is_exact => {
            return refuse(format!("this format cannot be rounded to nearest in 128-bit arithmetic: {other}"));
        }
        (count @ 2.., _) => {
            return refuse(format!("`rounding = nearest` is for one input, and this mode has {count}: {other}"));
        }
        (_, count) if count > MOST_INPUTS => {
            return refuse(format!(
                "`rounding = nearest` is for at most 65,536 inputs, and there are {count}: narrow the `range`, or {other}"
            ));
        }
        _ => {}
    }
    let answers = Answers::of(spec)?;
    if let Some(candidate) = answers.cheapest(spec, &Effort::of(SEARCHING)) {
        return Ok(candidate);
    }
    let effort = &Effort::of(SEARCHING);
    let table = formula::table_that_fits(spec, |spec| {
        if answers.formula.is_some() { answers.cheapest(spec, effort) } else { answers.as_lookup(spec) }
    });
    let cure = table.map(|bytes| format!("set `table = {bytes}`, or ")).unwrap_or_default();
    let message = format!(
        "rounding this to nearest needs more than {} bytes of table: {cure}narrow the `range`, or {other}",
        spec.table
    );
    Err(Problem::with(&[Key::Table, Key::Rounding], message))
}
