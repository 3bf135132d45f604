//! The search for the cheapest candidate.
//!
//! A family of candidates is one way to use tables and the multiplier; within it, more steps err less
//! and, but for a clamp or two, cost more. A larger table budget only adds families, and a looser bound
//! only starts the walk through a family earlier. A candidate that is rejected says nothing about the
//! next, so the walk goes on past it. So neither makes the choice costlier, unless a family is
//! dropped as hopeless too soon.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use super::candidate::{Candidate, Draft, input_ranges};
use super::cells::Search;
use super::formula::MODEL_BITS;
use crate::fixed::{Lookup, Recipe, Uptake};
use crate::ir::Flaw;
use crate::math::{Bound, bit_length};
use crate::methods::approximation::{Effort, Model, Prover};
use crate::modes::direct::{self, Direct};
use crate::modes::{self, Mode};
use crate::spec::{Key, Problem, Spec, Tolerance};
use crate::target::Target;

/// The most guard bits that a candidate gives up.
pub const LEANEST: i32 = 3;

/// The steps past one count that the default bound takes at most.
const USUAL_SURPLUS: i32 = 3;

/// How far a walk goes on once its bound is tight enough, in case a finer format saves an operation.
const AFTERTHOUGHTS: i32 = 3;

/// The work that a mode may take as a formula: to be modelled, and then for each search.
const MODELLING: u64 = 300_000;
const SEARCHING: u64 = 6_000_000;

/// A deeper mode would take all that work to model, and needs its own range reduction anyway.
const DEEPEST_MODELLED: i32 = 27;

/// A use of tables, and whether to multiply.
type Family = (Lookup, bool);

/// Whether a family's later candidates could be the cheapest.
#[derive(PartialEq)]
enum Outlook {
    Hopeful,
    OnlyLeaner,
    Hopeless,
}

/// The state of one search.
struct Walk<'a> {
    steps: RangeInclusive<i32>,
    is_good: &'a dyn Fn(Bound) -> bool,
    /// No request needs a candidate after one like this.
    is_enough: &'a dyn Fn(Bound) -> bool,
    best: Option<Candidate>,
    /// The present family's step counts, each with the cost that was last seen by then, good or not.
    costs: Vec<(i32, u32)>,
}

impl Walk<'_> {
    /// The most steps at which the present family has come near the best.
    fn reach(&self) -> Option<i32> {
        let Some(best) = &self.best else { return Some(*self.steps.end()) };
        let near = best.cost + best.cost / if best.code.target.is_narrow() { 12 } else { 32 } + 6;
        self.costs.iter().filter(|&&(_, cost)| cost <= near).map(|&(count, _)| count).max()
    }
}

pub struct Planner<'a> {
    pub spec: &'a Spec,
    pub mode: &'static Mode,
    pub depth: i32,
    /// Families whose tables could not be filled.
    pub banned: Vec<Lookup>,
    /// The mode as a formula, if it has a model that is quick to find.
    modelled: OnceCell<Option<(Direct, Model)>>,
}

impl<'a> Planner<'a> {
    pub fn new(spec: &'a Spec) -> Result<Self, Problem> {
        let unknown = || Problem::with(&[Key::Mode], "fault in the generator: the mode is not listed".to_owned());
        let mode = modes::named(spec.function.name).ok_or_else(unknown)?;
        Ok(Self { spec, mode, depth: (mode.depth)(spec).max(1), banned: Vec::new(), modelled: OnceCell::new() })
    }

    fn recipe(&self, steps: i32, (lookup, multiply): Family, lean: i32) -> Recipe {
        let Spec { cpu, iterations, max_error, table: budget, .. } = *self.spec;
        // Spare `iterations` are no request for a bound near 0.5.
        let sharpens = iterations.is_none() || max_error.is_some_and(|tolerance| tolerance < Tolerance::DEFAULT);
        let sharpness = if sharpens { (steps - self.depth - USUAL_SURPLUS).max(0) } else { 0 };
        Recipe { target: Target::of(cpu), steps, sharpness, lookup, budget, multiply, lean, uptake: Default::default() }
    }

    /// The cheapest candidate that reads cells of polynomials by the input itself.
    pub fn direct(&self, tolerance: Tolerance) -> Option<Candidate> {
        let spec = self.spec;
        let model = || {
            let direct = direct::of(spec, input_ranges(spec)[0])?;
            let model = Model::of(&Prover::new(&direct.subject, &Effort::of(MODELLING)), MODEL_BITS).ok()?;
            Some((direct, model))
        };
        let is_worthwhile = spec.table > 0 && self.depth <= DEEPEST_MODELLED && spec.results[0].format.bits <= 64;
        let (direct, model) = self.modelled.get_or_init(|| is_worthwhile.then(model)?).as_ref()?;
        Search { spec, direct, model, effort: &Effort::of(SEARCHING), tolerance, finer: 0, steps: self.depth }
            .cheapest(false)
    }

    /// The candidate without a table.
    pub fn plain(&self, steps: i32, lean: i32) -> Result<Candidate, Flaw> {
        Draft::of(self.spec, self.mode, self.recipe(steps, (Lookup::None, self.spec.multiply), lean))?.lowered()
    }

    /// The plain candidate with the most steps, up to `limit`, that is sound.
    pub fn deepest(&self, limit: i32, lean: i32) -> Option<Candidate> {
        let fits = |steps: i32| !matches!(self.plain(steps, lean), Err(Flaw::TooWide));
        let (mut low, mut high) = (if fits(limit) { limit } else { 0 }, limit);
        while high - low > 1 {
            let middle = (low + high) / 2;
            *(if fits(middle) { &mut low } else { &mut high }) = middle;
        }
        (1..=low).rev().find_map(|steps| self.plain(steps, lean).ok())
    }

    /// The likeliest winners come first, so that the others can be dropped early.
    fn families(&self) -> Vec<Family> {
        let Spec { cpu, multiply, table, iterations, max_error, .. } = *self.spec;
        // `iterations` by itself asks for steps, whose bound stays close to their worst error.
        let wants_steps = iterations.is_some() && max_error.is_none();
        let least_row = if Target::of(cpu).is_narrow() { 2 } else { 4 };
        let sizes = (1..bit_length(table as i128 / least_row)).rev();
        let with = |multiply: bool| {
            let mut lookups = Vec::new();
            if !wants_steps {
                lookups.extend(sizes.clone().map(Lookup::Polynomial));
                if multiply {
                    lookups.extend(sizes.clone().chain(cpu.map(|_| 0)).map(Lookup::Estimates));
                    lookups.extend(self.mode.has_peak.then_some(Lookup::Peak));
                }
                if multiply || Target::of(cpu).is_narrow() {
                    lookups.push(Lookup::Polynomial(0));
                }
            }
            lookups.extend(sizes.clone().map(Lookup::Start));
            lookups.retain(|lookup| !self.banned.contains(lookup));
            lookups.into_iter().chain([Lookup::None]).map(move |lookup| (lookup, multiply))
        };
        // A CPU's multiplier is a permission, so the candidates without it compete too.
        with(multiply).chain((multiply && cpu.is_some()).then(|| with(false)).into_iter().flatten()).collect()
    }

    fn has_range(&self) -> bool {
        self.spec.inputs.iter().any(|input| input.range.high - input.range.low < input.format.range().high)
    }

    /// A step more can save a clamp or two. Over a narrow range it can also settle signs and directions. Products, and
    /// a narrow core's shifts, may happen to land better.
    fn hopeful_up_to(&self, cost: u32, recipe: &Recipe) -> u32 {
        let share = if recipe.multiply || recipe.target.is_narrow() { 16 } else { 64 };
        cost + if self.has_range() { cost / 8 + 24 } else { cost / share + 20 }
    }

    /// Keeps a candidate if it is good and the cheapest yet.
    fn consider(&self, draft: Draft, walk: &mut Walk) -> Outlook {
        let (hoped, is_good) =
            (walk.best.as_ref().map(|best| self.hopeful_up_to(best.cost, &draft.recipe)), (walk.is_good)(draft.bound));
        // Narrower words take off less than half of a CPU's cycles.
        let hopeless_past = hoped.filter(|_| self.spec.cpu.is_some()).map(|hoped| 2 * hoped);
        if hopeless_past.is_some_and(|most| draft.least_cost() > most) {
            return Outlook::Hopeless;
        }
        let Ok(candidate) = draft.lowered() else { return Outlook::Hopeful };
        let (cost, bytes) = candidate.rank();
        if hopeless_past.is_some_and(|most| cost > most) {
            return Outlook::Hopeless;
        }
        // A step more can halve a table, by packing it.
        if bytes > 2 * self.spec.table {
            return Outlook::OnlyLeaner;
        }
        walk.costs.push((candidate.draft.recipe.steps, cost));
        if is_good && bytes <= self.spec.table && walk.best.as_ref().is_none_or(|best| (cost, bytes) < best.rank()) {
            walk.best = Some(candidate);
        }
        if hoped.is_some_and(|hoped| cost > hoped) { Outlook::OnlyLeaner } else { Outlook::Hopeful }
    }

    /// Tries step counts from `first` to `most`, and gives the fewest that may be good. `None` drops the whole family.
    fn climb(&self, family: Family, lean: i32, first: i32, most: i32, walk: &mut Walk) -> Option<i32> {
        let (mut fewest, mut last, has_cpu) = (first, most, self.spec.cpu.is_some());
        for count in first..=most {
            let Ok(draft) = Draft::of(self.spec, self.mode, self.recipe(count, family, lean)) else { continue };
            let is_good = (walk.is_good)(draft.bound);
            match draft.recipe.uptake.get() {
                _ if family.0 == Lookup::None => {}
                Uptake::Tableless if family.0 == Lookup::Estimates(0) => {}
                Uptake::Never if count == *walk.steps.start() && has_cpu => return None,
                Uptake::Never | Uptake::Tableless => break,
                Uptake::NotYet => continue,
                Uptake::Used => {}
            }
            fewest += i32::from(count == fewest && !is_good);
            if count >= self.depth && (walk.is_enough)(draft.bound) {
                last = last.min(count + AFTERTHOUGHTS);
            }
            // One that is not good is priced only now and then, to see whether to go on.
            let is_priced = is_good || (count - first) % if has_cpu { 5 } else { 3 } == 0;
            if !is_priced {
                walk.costs.extend(walk.costs.last().map(|&(_, cost)| (count, cost)));
            }
            match if is_priced { self.consider(draft, walk) } else { Outlook::Hopeful } {
                Outlook::Hopeless if lean == 0 && count == first => return None,
                Outlook::Hopeful if count < last => {}
                _ => break,
            }
        }
        Some(fewest)
    }

    /// The cheapest candidate with one of these step counts whose bound is good, or `best`. Only if `may_be_lean`
    /// does any give up guard bits.
    pub fn cheapest(
        &self,
        steps: RangeInclusive<i32>,
        may_be_lean: bool,
        is_good: impl Fn(Bound) -> bool,
        is_enough: impl Fn(Bound) -> bool,
        best: Option<Candidate>,
    ) -> Option<Candidate> {
        let (first, last) = (*steps.start(), *steps.end());
        let walk = &mut Walk { steps, is_good: &is_good, is_enough: &is_enough, best, costs: Vec::new() };
        let mut left = Vec::new();
        for family in self.families() {
            let fewest = self.climb(family, 0, first, last, walk).filter(|_| may_be_lean);
            let costs = std::mem::take(&mut walk.costs);
            left.extend(fewest.map(|fewest| (family, fewest, costs)));
        }
        for (family, fewest, costs) in left {
            walk.costs = costs;
            // Steps that are too few with all their guard bits stay too few without.
            self.climb(family, LEANEST, fewest, last, walk);
            // The others cost about as much as one of the two extremes, or something between.
            for lean in 1..LEANEST {
                if let Some(reach) = walk.reach() {
                    self.climb(family, lean, fewest, reach, walk);
                }
            }
        }
        // Over a narrow range, the finest candidates may prove the results constant. A table adds nothing to that.
        if self.has_range() && first < last {
            let is_tableless =
                |family: &Family| matches!(family.0, Lookup::None | Lookup::Polynomial(0) | Lookup::Estimates(0));
            for family in self.families().into_iter().filter(is_tableless) {
                if let Ok(draft) = Draft::of(self.spec, self.mode, self.recipe(last, family, 0)) {
                    self.consider(draft, walk);
                }
            }
        }
        walk.best.take()
    }
}
