//! Plans a formula, or says why it cannot be done and what can.

use std::rc::Rc;

use super::candidate::{Candidate, input_ranges};
use super::cells::Search;
use super::lookup;
use crate::fixed::{Error, Source};
use crate::math::{Bound, Range};
use crate::methods::approximation::{Effort, FRAC, Failure, Model, Prover, check_domain};
use crate::modes::direct::{self, Direct};
use crate::spec::{Key, LARGEST_TABLE, Problem, Spec, Tolerance};

/// The work that proving a formula may take, and then each search for a kernel. All together it comes to a few seconds
/// in an unoptimised macro.
pub const PROVING: u64 = 40_000_000;
pub const SEARCHING: u64 = 8_000_000;

/// The model is within `2^-this` of a count, unless the tolerance asks for more; and at best within `2^-that`.
pub const MODEL_BITS: i32 = 12;
pub const FINEST_MODEL_BITS: i32 = 28;

/// In the user's words.
pub fn refusal(spec: &Spec, failure: Failure) -> Problem {
    let input = spec.formula.as_ref().map_or(spec.inputs[0].role.name, |written| &written.input);
    let at = |count: i128| {
        if spec.unity() == 1 {
            format!("{input} = {count}")
        } else {
            format!("the input {count} ({input} = {count} / {})", spec.unity())
        }
    };
    let name =
        |term: usize| spec.formula.as_ref().and_then(|written| written.names.get(term)).map_or("this", String::as_str);
    let (term, message) = match failure {
        Failure::Undefined { term, input, instead } => {
            let cause = match name(term) {
                "/" => "this divides by zero".to_owned(),
                name => format!("`{name}` is undefined or infinite"),
            };
            let cure = match instead {
                Some(Range { low, high, .. }) => {
                    format!("use `range = {low}..={high}`, or give such inputs a value with `if`")
                }
                None => "no `range` avoids that, so change the formula".to_owned(),
            };
            (Some(term), format!("{cause} at {}: {cure}", at(input)))
        }
        Failure::Unclear { term, input } => {
            let cause = format!(
                "at {}, `{}` is too near the edge of its domain, or has too huge an operand, to be proven defined",
                at(input),
                name(term)
            );
            (
                Some(term),
                format!("{cause}: choose a `range` without that input, or keep the operand inside with `max` or `if`"),
            )
        }
        Failure::Imprecise { input } => {
            let cause = format!(
                "at {} the value cannot be proven closely enough: it is on a jump or a tie, or huge terms cancel",
                at(input)
            );
            (None, format!("{cause}: choose a `range` without that input, or simplify the formula there"))
        }
        Failure::TooHard => {
            let cause = "proving this takes too long, since the function changes too fast or its terms cancel";
            (None, format!("{cause}: narrow the `range`, or simplify the formula"))
        }
    };
    Problem { term, ..Problem::with(&[Key::Formula, Key::Rounding], message) }
}

/// The least power of two, or the bytes that it then takes, for which `plan` gives a kernel.
pub fn table_that_fits(spec: &Spec, plan: impl Fn(&Spec) -> Option<Candidate>) -> Option<usize> {
    let with = |table: usize| plan(&Spec { table, ..spec.clone() }).map(|candidate| candidate.code.table_bytes());
    let mut budgets = (6..=LARGEST_TABLE.ilog2()).map(|bits| 1 << bits).filter(|&budget| budget > spec.table);
    let (budget, bytes) = budgets.find_map(|budget| Some((budget, with(budget)?)))?;
    Some(if with(bytes).is_some() { bytes } else { budget })
}

pub fn half_a_count() -> Error {
    Error::within(Source::FinalRounding, Bound::power(-1))
}

/// Each input's value from the model, rounded.
fn as_lookup(spec: &Spec, model: &Rc<Model>, tolerance: Tolerance) -> Option<Candidate> {
    let (limits, own) = (spec.results[0].range, model.clone());
    let rounded = move |value: i128| ((value + (1 << (FRAC - 1))) >> FRAC).clamp(limits.low, limits.high);
    let (values, slack) = (model.values(model.inputs), model.error());
    let error = half_a_count() + Error::within(Source::Unresolved, Bound::new(slack, -FRAC));
    let range = Range::new(rounded(values.low - slack), rounded(values.high + slack));
    lookup::tabulated(spec, 0, error, vec![range], move |inputs| Some(vec![rounded(own.sample(inputs[0]))]))
        .filter(|lookup| tolerance.admits(lookup.draft.bound))
}

/// A formula that has a value at every input.
pub fn checked(spec: &Spec, effort: &Effort) -> Result<Direct, Problem> {
    let unknown = || Problem::with(&[Key::Formula], "fault in the generator: the formula is missing".to_owned());
    let direct = direct::of(spec, input_ranges(spec)[0]).ok_or_else(unknown)?;
    check_domain(&Prover::new(&direct.subject, effort)).map_err(|failure| refusal(spec, failure))?;
    Ok(direct)
}

pub fn plan(spec: &Spec) -> Result<Candidate, Problem> {
    let (proving, tolerance) = (&Effort::of(PROVING), spec.max_error.unwrap_or(Tolerance::DEFAULT));
    let direct = &checked(spec, proving)?;
    let bits = MODEL_BITS.max(8 - tolerance.slack_bits()).min(FINEST_MODEL_BITS);
    let model =
        &Rc::new(Model::of(&Prover::new(&direct.subject, proving), bits).map_err(|failure| refusal(spec, failure))?);
    let cheapest = |spec: &Spec, tolerance: Tolerance, effort: &Effort| {
        let cells = Search { spec, direct, model, effort, tolerance, finer: 0, steps: 0 }.cheapest(true);
        cells.into_iter().chain(as_lookup(spec, model, tolerance)).min_by_key(Candidate::rank)
    };
    if let Some(candidate) = cheapest(spec, tolerance, &Effort::of(SEARCHING)) {
        return Ok(candidate);
    }
    // A cure that is found with no more work than a search has is found again.
    let [for_table, for_error] = [(); 2].map(|()| Effort::of(2 * SEARCHING));
    let table = table_that_fits(spec, |spec| for_table.lend(SEARCHING, |effort| cheapest(spec, tolerance, effort)));
    let error =
        tolerance.least_looser(|looser| for_error.lend(SEARCHING, |effort| cheapest(spec, looser, effort)).is_some());
    let cures = [table.map(|bytes| format!("`table = {bytes}`")), error.map(|error| format!("`max_error = {error}`"))];
    let cures: Vec<String> = cures.into_iter().flatten().map(|cure| format!("set {cure}, or ")).collect();
    let message = format!(
        "an error under {tolerance} LSB needs more than {} bytes of table: {}narrow the `range`",
        spec.table,
        cures.concat()
    );
    Err(Problem::with(&[Key::Table, Key::Formula], message))
}
