//! Encloses a formula, at the first of three precisions that is enough, and keeps count of the work.

use std::cell::{Cell, OnceCell};

use num_integer::Integer;

use super::FRAC;
use crate::math::formula::{Expander, Formula, Term, Trouble};
use crate::math::{Bound, Enclosure, Fraction, Range, Scalar, Series, Wide};

/// A value is held to so many bits, which is far past any result's limits.
pub const MOST_BITS: i32 = 110;

/// About how many operations on a `Bound` one exact step takes.
const EXACT_COST: u64 = 60;

/// What is to be approximated.
pub struct Subject {
    /// In counts of the result.
    pub formula: Formula,
    /// The formula sees the input over this.
    pub unity: i128,
    pub inputs: Range,
    /// Where the result saturates.
    pub limits: Range,
    /// Where the formula is undefined, the result is the upper limit.
    pub has_poles: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Failure {
    /// With a long run of inputs that all have values, if any has.
    Undefined { term: Term, input: i128, instead: Option<Range> },
    /// No precision shows whether this term has a value.
    Unclear { term: Term, input: i128 },
    /// None gives the value closely enough.
    Imprecise { input: i128 },
    /// The work ran out.
    TooHard,
}

/// The work that is left, in operations on a `Bound`. It is counted and not timed, so every host stops at the same place.
pub struct Effort(Cell<u64>);

impl Effort {
    pub fn of(operations: u64) -> Self {
        Self(Cell::new(operations))
    }

    pub fn spend(&self, operations: u64) -> Result<(), Failure> {
        self.0.set(self.0.get().saturating_sub(operations));
        if self.is_spent() { Err(Failure::TooHard) } else { Ok(()) }
    }

    /// Lends up to `most` to some work, and takes back what is left.
    pub fn lend<T>(&self, most: u64, work: impl FnOnce(&Self) -> T) -> T {
        let (lent, whole) = (Self::of(most.min(self.0.get())), self.0.get());
        let done = work(&lent);
        self.0.set(whole.saturating_sub(most) + lent.0.get());
        done
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}

/// Where the value at one input lies: the integers that each end of its enclosure lies between.
#[derive(Clone, Copy)]
pub struct Sample {
    pub low: [i128; 2],
    pub high: [i128; 2],
}

impl Sample {
    fn of<S: Scalar>(value: &Enclosure<S>) -> Self {
        let [low, high] = value.ends().map(|end| end.integers(FRAC, MOST_BITS));
        Self { low, high }
    }

    fn of_fraction(value: &Fraction) -> Self {
        let [numerator, denominator] = value.terms();
        let (floor, rest) = (numerator << FRAC).div_mod_floor(denominator);
        let most = 1 << MOST_BITS;
        let floor = i128::try_from(floor).unwrap_or(i128::from(value.sign()) * most).clamp(-most, most);
        let ends = [floor, floor + i128::from(rest.bits() > 0)];
        Self { low: ends, high: ends }
    }

    pub fn range(self) -> Range {
        Range::new(self.low[0], self.high[1])
    }
}

pub struct Prover<'a> {
    pub subject: &'a Subject,
    pub effort: &'a Effort,
    pub short: Expander<'a, Bound>,
    long: OnceCell<Expander<'a, Wide<160>>>,
    longest: OnceCell<Expander<'a, Wide<768>>>,
}

impl<'a> Prover<'a> {
    pub fn new(subject: &'a Subject, effort: &'a Effort) -> Self {
        Self {
            subject,
            effort,
            short: Expander::new(&subject.formula),
            long: OnceCell::new(),
            longest: OnceCell::new(),
        }
    }

    pub fn long(&self) -> &Expander<'a, Wide<160>> {
        self.long.get_or_init(|| Expander::new(&self.subject.formula))
    }

    pub fn longest(&self) -> &Expander<'a, Wide<768>> {
        self.longest.get_or_init(|| Expander::new(&self.subject.formula))
    }

    /// What the formula sees of these inputs, as a series in steps of `2^shift` counts.
    pub fn argument<S: Scalar>(&self, inputs: Range, shift: i32, order: usize) -> Series<S> {
        let in_units = |counts: Enclosure<S>| counts.over(self.subject.unity);
        let slope = if order == 0 { Enclosure::of(0) } else { in_units(Enclosure::of(1).shifted(shift)) };
        Series::line(in_units(Enclosure::of_integers(inputs.low, inputs.high)), slope, order)
    }

    /// The formula's values over a span.
    pub fn enclose<S: Scalar>(
        &self,
        expander: &Expander<S>,
        inputs: Range,
    ) -> Result<Result<Enclosure<S>, Trouble>, Failure> {
        self.effort.spend(expander.cost(0))?;
        Ok(expander.over(&self.argument(inputs, 0, 0)).map(|(series, _)| series.value().clone()))
    }

    /// The value at one input, from the first means that gives one which `is_enough`.
    pub fn at(&self, input: i128, is_enough: impl Fn(Sample) -> bool) -> Result<Sample, Failure> {
        let exact_cost = EXACT_COST * self.subject.formula.operations.len() as u64;
        let argument = || Fraction::reduced(input.into(), self.subject.unity.into());
        let mut failure = Failure::Imprecise { input };
        for means in 0..4 {
            let outcome = match means {
                0 => self.enclose(&self.short, Range::point(input))?.map(|value| Sample::of(&value)),
                1 => match self.effort.spend(exact_cost).map(|()| self.short.exactly_at(&argument()))? {
                    Some(value) => Ok(Sample::of_fraction(&value)),
                    None => continue,
                },
                2 => self
                    .effort
                    .spend(exact_cost + self.long().cost(0))
                    .map(|()| self.long().at(&argument()))?
                    .map(|value| Sample::of(&value)),
                _ => self
                    .effort
                    .spend(exact_cost + self.longest().cost(0))
                    .map(|()| self.longest().at(&argument()))?
                    .map(|value| Sample::of(&value)),
            };
            failure = match outcome {
                Ok(sample) if is_enough(sample) => return Ok(sample),
                Ok(_) => Failure::Imprecise { input },
                Err(Trouble::Undefined(_)) if self.subject.has_poles => {
                    return Ok(Sample { low: [1 << MOST_BITS; 2], high: [1 << MOST_BITS; 2] });
                }
                Err(Trouble::Undefined(term)) => return Err(Failure::Undefined { term, input, instead: None }),
                Err(Trouble::Unclear(term)) => Failure::Unclear { term, input },
            };
        }
        Err(failure)
    }
}
