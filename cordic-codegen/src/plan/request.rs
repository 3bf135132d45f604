//! Meets `max_error` and `iterations`, or says what can be met. Every cure is tried before it is given.

use super::candidate::Candidate;
use super::search::{LEANEST, Planner};
use crate::ir::Flaw;
use crate::math::Bound;
use crate::spec::{Key, Problem, Tolerance};

/// Steps past the one that resolves a count. Later ones move the result by about 0.001 LSB.
const SPARE_STEPS: i32 = 11;

/// The most that `iterations` may be.
const MOST_ITERATIONS: i32 = 128;

impl Planner<'_> {
    fn most_steps(&self, tolerance: Tolerance) -> i32 {
        if self.mode.exact { self.depth } else { self.depth + SPARE_STEPS.max(7 - tolerance.slack_bits()) }
    }

    /// The cheapest candidate within the tolerance, or else the best bound there is.
    fn within(&self, tolerance: Tolerance) -> Result<Candidate, Option<Bound>> {
        let (first, last) = ((self.depth - tolerance.slack_bits().max(0)).max(1), self.most_steps(tolerance));
        let (good, tightest) = (|bound: Bound| tolerance.admits(bound), tolerance.min(Tolerance::DEFAULT));
        if let Some(candidate) =
            self.cheapest(first..=last, true, good, |bound| tightest.admits(bound), self.direct(tolerance))
        {
            return Ok(candidate);
        }
        let best = (0..=LEANEST).filter_map(|lean| self.deepest(last, lean)).min_by_key(|best| best.draft.bound);
        match best {
            Some(best) if good(best.draft.bound) => Ok(best),
            _ => Err(best.map(|best| best.draft.bound)),
        }
    }

    /// Where inputs crowd together, the mean error is held by holding every error before the
    /// last rounding to 0.1 LSB.
    fn unbiased(&self, tolerance: Tolerance) -> Option<Candidate> {
        let is_crowded =
            (self.mode.is_crowded)(self.spec) && (Tolerance::UNBIASED..=Tolerance::DEFAULT).contains(&tolerance);
        (is_crowded && !self.mode.exact).then(|| self.within(Tolerance::UNBIASED).ok())?
    }

    fn for_max_error(&self, tolerance: Tolerance) -> Result<Candidate, Problem> {
        let best = match self.unbiased(tolerance).map_or_else(|| self.within(tolerance), Ok) {
            Ok(candidate) => return Ok(candidate),
            Err(best) => best.ok_or_else(|| self.too_wide())?,
        };
        let mut enough = Tolerance::above(best);
        while let Err(bound) = self.within(enough) {
            enough = Tolerance::above(bound.ok_or_else(|| self.too_wide())?);
        }
        let first = if self.spec.iterations.is_some() { "leave `iterations` out and " } else { "" };
        let (cause, other) = if best >= Bound::ONE {
            (" in 128-bit arithmetic", ", or choose a coarser scale for the result")
        } else {
            ("", "")
        };
        let message = format!(
            "an error under {tolerance} LSB cannot be reached for this format{cause}; the best bound is {} LSB: {first}set `max_error = {enough}`{other}",
            best.decimal()
        );
        Err(Problem::with(&[Key::MaxError, Key::OutUnity, Key::Unity, Key::Mode], message))
    }

    /// The plain candidate that stands for so many textbook steps; or, if they do not fit, the deepest.
    fn standing_for(&self, iterations: i32) -> Result<Candidate, Option<Box<Candidate>>> {
        // Without the digit that rounds it, an exact result would be floored, and so biased.
        let lacks_rounding = self.mode.exact && iterations == self.depth - 1;
        let most = self.most_steps(self.spec.max_error.unwrap_or(Tolerance::DEFAULT));
        let wanted = (iterations + i32::from(lacks_rounding)).min(most);
        // Where a proof's condition fails for so few steps, more resolve at least as far.
        let sound =
            (wanted..=most).map(|steps| self.plain(steps, 0)).find(|plain| !matches!(plain, Err(Flaw::Unproven)));
        match sound.and_then(Result::ok).or_else(|| self.deepest(wanted, 0)) {
            Some(plain) if plain.draft.recipe.steps >= wanted.min(self.depth + 3) => Ok(plain),
            deepest => Err(deepest.map(Box::new)),
        }
    }

    fn with_both(&self, iterations: i32, tolerance: Tolerance) -> Option<Candidate> {
        let steps = self.standing_for(iterations).ok()?.draft.recipe.steps;
        self.cheapest(steps..=steps, true, |bound| tolerance.admits(bound), |_| true, None)
    }

    fn for_iterations(&self, iterations: i32) -> Result<Candidate, Problem> {
        let too_many = format!("{iterations} iterations of this format do not fit 128-bit arithmetic");
        let Some(tolerance) = self.spec.max_error else {
            let plain = self.standing_for(iterations).map_err(|deepest| {
                let Some(Candidate { draft, .. }) = deepest.as_deref() else { return self.too_wide() };
                let (steps, bound) = (draft.recipe.steps, draft.bound.decimal());
                let message = format!("{too_many}: use `iterations = {steps}` or fewer, for a bound of {bound} LSB");
                Problem::with(&[Key::Iterations], message)
            })?;
            let (steps, limit) = (plain.draft.recipe.steps, plain.draft.bound);
            return Ok(self.cheapest(steps..=steps, false, |bound| bound <= limit, |_| true, None).unwrap_or(plain));
        };
        if let Some(candidate) = self.with_both(iterations, tolerance) {
            return Ok(candidate);
        }
        let cause = match self.standing_for(iterations) {
            Ok(plain) => format!(
                "{iterations} iterations give a bound of {} LSB, which is not under `max_error = {tolerance}`",
                plain.draft.bound.decimal()
            ),
            Err(_) => too_many,
        };
        let start = self.for_max_error(tolerance)?.draft.recipe.steps.min(MOST_ITERATIONS);
        let works = |&steps: &i32| self.with_both(steps, tolerance).is_some();
        let enough = (start..=self.most_steps(tolerance).min(MOST_ITERATIONS)).find(works);
        let fewest = enough.map(|enough| (1..enough).rev().take_while(works).last().unwrap_or(enough));
        let count = fewest.map(|fewest| format!("use `iterations = {fewest}`, or ")).unwrap_or_default();
        Err(Problem::with(&[Key::Iterations], format!("{cause}: {count}leave `iterations` out")))
    }

    fn too_wide(&self) -> Problem {
        let message = "no kernel for this format fits 128-bit arithmetic: bring the scales of the input and the result closer together";
        Problem::with(&[Key::OutUnity, Key::Unity, Key::Mode], message.to_owned())
    }

    pub fn satisfy(&self) -> Result<Candidate, Problem> {
        match self.spec.iterations {
            steps if self.spec.function.is_bare() => {
                self.plain(steps.unwrap_or(self.depth), 0).map_err(|_| self.too_wide())
            }
            Some(iterations) => self.for_iterations(iterations),
            None => self.for_max_error(self.spec.max_error.unwrap_or(Tolerance::DEFAULT)),
        }
    }
}
