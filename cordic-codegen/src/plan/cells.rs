//! The search among cells of polynomials: their degree, how they are cut, and how finely they are evaluated.

use std::cell::Cell;

use super::candidate::{Candidate, Draft};
use crate::fixed::{Lookup, Recipe};
use crate::math::{Range, bit_length};
use crate::methods::approximation::{Cells, Cutter, Effort, FRAC, Index, Model, Style};
use crate::modes::direct::Direct;
use crate::spec::{Spec, Tolerance};
use crate::target::Target;

const HIGHEST_DEGREE: usize = 10;

/// Unequal cells are for where a higher degree helps little.
const HIGHEST_UNEQUAL_DEGREE: usize = 5;

/// More cells take long to fit, and one more degree then costs little.
const MOST_CELLS: usize = 2048;

/// A tail is taken as constant if it moves by no more than `2^-this` of a count.
const TAIL_BITS: i32 = 3;

/// How many bits finer than its error allows a polynomial is evaluated at most.
const MOST_GUARD_BITS: i32 = 7;

/// Rounding cannot take off the mean error of a value that may have been negated. With so many bits, that is small.
const UNBIASED_BITS: i32 = 5;

/// About how many operations on a `Bound` it takes to write one program.
const DRAFT_COST: u64 = 3000;

/// Whether coefficients land on their products, and the guard bits to give up.
const STYLES: [(bool, i32); 3] = [(true, 0), (false, 0), (true, 2)];

/// The cuts whose cells are found without a search.
#[derive(Clone, Copy, PartialEq)]
enum Cut {
    Equal,
    Doubling { is_reversed: bool },
}

/// What came of trying some cells.
#[derive(Clone, Copy)]
enum Outcome {
    TooRough,
    TooLarge,
    /// The least cost of those that are good enough and fit the table.
    Fitted(u32),
}

/// Whether no candidate like one of this cost will beat the best.
fn is_hopeless(cost: u32, best: u32) -> bool {
    cost > best + best / 4 + 4
}

pub struct Search<'a> {
    pub spec: &'a Spec,
    pub direct: &'a Direct,
    pub model: &'a Model,
    pub effort: &'a Effort,
    pub tolerance: Tolerance,
    /// The result has so many more fraction bits than the model's counts.
    pub finer: i32,
    /// The textbook steps that the kernel stands for.
    pub steps: i32,
}

impl Search<'_> {
    /// What the tolerance leaves for all but the last rounding.
    fn spare(&self) -> i128 {
        self.tolerance.spare(FRAC - self.finer, FRAC + 40)
    }

    fn draft(&self, cells: &Cells, style: Style, lean: i32) -> Option<Draft> {
        let (spec, are_equal) = (self.spec, matches!(cells.index, Index::Equal { .. }));
        let lookup = Lookup::Cells { count: cells.fits.len(), degree: cells.degree, are_equal };
        let recipe =
            Recipe { steps: self.steps, lean, ..Recipe::of(Target::of(spec.cpu), lookup, spec.table, spec.multiply) };
        let draft = Draft::building(spec, recipe, |recipe, inputs| {
            vec![(self.direct.finish)(spec, inputs[0], &|input| {
                cells.evaluate(recipe, input, style).times_power(self.finer)
            })]
        });
        draft.ok()
    }

    /// Each precision that is good enough, from the least. A finer one may land on cheaper shifts, or spare a clamp.
    fn candidates(&self, cells: &Cells, style: Style, lean: i32) -> impl Iterator<Item = Candidate> {
        let drafts = (style.bits..=style.bits.max(self.finer) + MOST_GUARD_BITS).filter_map(move |bits| {
            self.effort.spend(DRAFT_COST).ok()?;
            self.draft(cells, Style { bits, ..style }, lean).filter(|draft| self.tolerance.admits(draft.bound))
        });
        drafts.filter_map(|draft| draft.lowered().ok())
    }

    /// Tries each style.
    fn consider(&self, cells: &Cells, best: &mut Option<Candidate>) -> Outcome {
        let bits = FRAC - bit_length((self.spare() - cells.error.size() - cells.drift).max(1));
        let keeps_bias = !self.direct.is_rounded_first && self.tolerance <= Tolerance::DEFAULT;
        let bits = if keeps_bias { bits.max(UNBIASED_BITS) } else { bits };
        let directories: &[i32] = if let Index::Searched { .. } = cells.index { &[0, 4, 6, 8] } else { &[0] };
        let (mut outcome, rounded_at) = (Outcome::TooRough, self.direct.is_rounded_first.then_some(self.finer));
        for (&directory_bits, (lands, lean)) in directories.iter().flat_map(|bits| STYLES.map(|choice| (bits, choice)))
        {
            for candidate in self.candidates(cells, Style { bits, lands, rounded_at, directory_bits }, lean) {
                let cost = candidate.cost;
                if candidate.code.table_bytes() > self.spec.table {
                    outcome = if let Outcome::Fitted(_) = outcome { outcome } else { Outcome::TooLarge };
                    break;
                }
                outcome = Outcome::Fitted(if let Outcome::Fitted(least) = outcome { least.min(cost) } else { cost });
                match best {
                    Some(best) if cost > 2 * best.cost => return outcome,
                    Some(best) if is_hopeless(cost, best.cost) => break,
                    Some(best) if best.rank() <= candidate.rank() => {}
                    _ => *best = Some(candidate),
                }
            }
        }
        outcome
    }

    /// From the longest cells that are close enough, until the table is full. Shorter ones leave more room for roundings,
    /// and have shorter products. Gives the least cost.
    fn walk(&self, cuts: impl Iterator<Item = Cells>, best: &mut Option<Candidate>) -> Option<u32> {
        let mut least = None;
        for cells in cuts {
            match self.consider(&cells, best) {
                Outcome::TooLarge => break,
                Outcome::TooRough => {}
                // Only the products of shifts and adds shrink much with their cells.
                Outcome::Fitted(cost)
                    if least.is_some()
                        && self.spec.multiply
                        && best.as_ref().is_some_and(|best| is_hopeless(cost, best.cost)) =>
                {
                    break;
                }
                Outcome::Fitted(cost) => least = Some(cost.min(least.unwrap_or(cost))),
            }
        }
        least
    }

    /// Each coefficient takes a byte at least.
    fn most_cells(&self, degree: usize) -> usize {
        (self.spec.table / (degree + 1)).clamp(1, MOST_CELLS)
    }

    fn cut_and_walk(&self, cutter: &Cutter, cut: Cut, degree: usize, best: &mut Option<Candidate>) -> Option<u32> {
        let (most, span) = (self.most_cells(degree), cutter.span());
        match cut {
            Cut::Equal => {
                let shifts = (0..=bit_length(span)).rev().take_while(|shift| span >> shift < most as i128);
                self.walk(shifts.filter_map(|shift| cutter.equal(shift)), best)
            }
            Cut::Doubling { is_reversed } => {
                let with_bits = |bits: i32| self.walk(cutter.doublings(bits, is_reversed, most), best);
                (0..most.ilog2() as i32 - 1).filter_map(with_bits).min()
            }
        }
    }

    /// The inputs that are worth approximating: without the tails that saturate, or also those that are all but constant.
    fn spans(&self) -> Vec<Range> {
        let (whole, drift) = (self.model.inputs, 1 << (FRAC - self.finer - TAIL_BITS));
        let mut spans = vec![whole];
        for span in
            [0, drift].into_iter().filter(|&drift| drift < self.spare()).map(|drift| self.model.without_tails(drift))
        {
            // A clamp must pay for itself, and one that halves the cells mostly does.
            let last = spans[spans.len() - 1];
            if 4 * (span.high - span.low) < last.high - last.low {
                spans.pop();
            }
            if 8 * (span.high - span.low) < 7 * (last.high - last.low) {
                spans.push(span);
            }
        }
        spans
    }

    /// `searches` allows the cells that are found by comparisons.
    pub fn cheapest(&self, searches: bool) -> Option<Candidate> {
        let (mut best, target) = (None, Target::of(self.spec.cpu));
        // Centring takes an operation, and spares a bit at each degree. Where a signed product accumulates, it pays sooner.
        let centred_from = if target.is_narrow() {
            6
        } else if target.compares && self.spec.multiply {
            3
        } else {
            4
        };
        for span in self.spans() {
            let hardest = Cell::new(span.low);
            let of_span = Cutter::new(self.model, self.effort, span, &hardest);
            let cutter = |tolerance: i128, degree: usize| of_span.within(tolerance, degree, degree >= centred_from);
            // The lowest degree that has fitted. Finding an unequal cell costs more, so it may need no higher one.
            let mut lowest = HIGHEST_DEGREE;
            for cut in [Cut::Equal, Cut::Doubling { is_reversed: false }, Cut::Doubling { is_reversed: true }] {
                let degrees =
                    if cut == Cut::Equal { 0..=HIGHEST_DEGREE } else { 1..=lowest.min(HIGHEST_UNEQUAL_DEGREE) };
                for degree in degrees {
                    let cost =
                        self.cut_and_walk(&cutter(self.spare() - self.spare() / 16, degree), cut, degree, &mut best);
                    lowest = cost.map_or(lowest, |_| lowest.min(degree));
                    // One more degree may have a table so much smaller that it needs none, or none of narrow entries.
                    if degree > lowest + 1
                        || cost.zip(best.as_ref()).is_some_and(|(cost, best)| is_hopeless(cost, best.cost))
                    {
                        break;
                    }
                }
            }
            // A high degree is cut soonest, and where it has too many cells, so has every lower one.
            let highest = if searches { lowest.saturating_sub(1).min(HIGHEST_UNEQUAL_DEGREE) } else { 0 };
            let cut = |degree: usize| cutter(self.spare() - self.spare() / 4, degree).searched(self.most_cells(3));
            for cells in (1..=highest).rev().map_while(cut) {
                if cells.fits.len() <= self.most_cells(cells.degree + 2) {
                    self.consider(&cells, &mut best);
                }
            }
        }
        best
    }
}
