//! A fixed-point value that knows how far it is from the real number it stands for.

use std::ops::{Add, Neg, Sub};

use super::{Error, Source};
use crate::ir::{Int, Probe};
use crate::math::{Bound, CAPACITY, Interval, Range, Real, power_of_two};

/// `value · 2^-frac` is the ideal value plus `error`.
#[derive(Clone, Copy)]
pub struct Fixed<'g> {
    pub value: Int<'g>,
    pub frac: i32,
    pub error: Error,
    /// This many low bits are all equal, so one signed digit stands for them all.
    pub idle_bits: i32,
}

impl<'g> Fixed<'g> {
    pub fn new(value: Int<'g>, frac: i32, error: Error) -> Self {
        Self { value, frac, error, idle_bits: 0 }
    }

    pub fn exact(value: Int<'g>, frac: i32) -> Self {
        Self::new(value, frac, Error::NONE)
    }

    /// `constant`, rounded to this value's fraction bits.
    pub fn constant(self, constant: &Real) -> Self {
        let rounded = self.value.graph.decided(constant.round(self.frac));
        let error = Error::of(Source::Constants, constant.rounding_error(self.frac));
        Self::new(self.value.constant(rounded), self.frac, error)
    }

    /// The range of the computed value.
    pub fn interval(self) -> Interval {
        self.value.interval() << -self.frac
    }

    pub fn size(self) -> Bound {
        self.interval().size()
    }

    pub fn with_error(self, extra: Error) -> Self {
        Self { error: self.error + extra, ..self }
    }

    /// The same bits, taken as exact.
    pub fn without_error(self) -> Self {
        Self { error: Error::NONE, ..self }
    }

    /// Times `2^places`, which costs nothing.
    pub fn times_power(self, places: i32) -> Self {
        Self { frac: self.frac - places, error: self.error * Bound::power(places), ..self }
    }

    pub fn named(self, name: &'static str) -> Self {
        self.value.named(name);
        self
    }

    pub fn at_frac(self, frac: i32) -> Self {
        let dropped = self.frac - frac;
        let value = self.value >> dropped;
        if dropped <= 0 {
            return Self { value, frac, idle_bits: if dropped == 0 { self.idle_bits } else { -dropped }, ..self };
        }
        let loss = Interval::up_to(-(Bound::power(-frac) - Bound::power(-self.frac)));
        let error = self.error + Error::of(Source::DroppedBits, loss);
        Self { value, frac, error, idle_bits: (self.idle_bits - dropped).max(0) }
    }

    pub fn at_most_frac(self, frac: i32) -> Self {
        self.at_frac(self.frac.min(frac))
    }

    /// Narrows the range, given where the ideal value lies.
    pub fn assume_ideal(self, ideal: Interval) -> Self {
        let range = (ideal + self.error.total()) << self.frac;
        self.value.assume(range.low.ceil(), range.high.floor());
        self
    }

    /// Clamps to `range` a value whose ideal is clamped to it too, so the error can only shrink.
    pub fn clamp(self, range: Range) -> Self {
        if self.value.range().within(range) {
            return self;
        }
        Self::new(self.value.clamp(range), self.frac, self.error.or_less())
    }

    /// Clamps to [0, 1) a value whose ideal lies in [0, 1].
    pub fn below_one(self) -> Self {
        self.clamp(Range::unsigned(self.frac)).with_error(Error::floored(self.frac))
    }

    /// Negates where the mask is set, in one operation: the one's complement is one unit low.
    pub fn flip_if(self, mask: Int<'g>) -> Self {
        if mask.as_constant() == Some(0) {
            return self;
        }
        Self { value: self.value ^ mask, error: self.error.either_sign() + Error::floored(self.frac), ..self }
    }

    /// Widens the error for a run of `mirror_if`. A one's complement is the exact negative about -1/2, so
    /// however long the run, it costs only half a unit at each end.
    pub fn before_mirrors(self) -> Self {
        Self { error: self.error.either_sign() + Error::within(Source::DroppedBits, Bound::power(-self.frac)), ..self }
    }

    /// Negates where the mask is set, after `before_mirrors` and with only sums of constants since.
    pub fn mirror_if(self, mask: Int<'g>) -> Self {
        Self { value: self.value ^ mask, error: self.error.either_sign(), ..self }
    }

    /// The magnitude of a value whose ideal is `±` a magnitude. That never adds to the error.
    pub fn magnitude(self) -> Self {
        let flipped = self.flip_if(self.value.is_negative());
        flipped.value.assume(0, i128::MAX);
        Self { error: flipped.error.either_sign(), ..flipped }
    }

    /// What `round` adds before it shifts: a half, less the mean error.
    pub fn rounding_addend(self) -> i128 {
        let dropped = power_of_two(self.frac.max(0)) - 1;
        let twice_offset = (self.error.mean << (self.frac.max(0) + 1)).ceil();
        let addend = dropped.saturating_sub(twice_offset).saturating_add(1) >> 1;
        // A table may have brought that with it.
        if addend.abs() <= dropped >> 5 { 0 } else { addend }
    }

    /// With few fraction bits, `round` adds in coarse steps. That may leave a mean which a bound under 1 does not allow.
    pub fn require_even_rounding(self) {
        let zeros = self.value.low_zeros(4);
        if zeros < CAPACITY && (1..=3).contains(&(self.frac - zeros)) {
            let (addend, dropped) = (self.rounding_addend(), power_of_two(self.frac) - 1);
            let added = Bound::new(addend >> zeros, 1) - Bound::of(dropped >> zeros);
            let mean = self.error.mean + (added << (zeros - self.frac - 1));
            let is_loose = (self.error + self.rounding_error(addend)).size() >= Bound::ONE;
            self.value.graph.require(is_loose || mean.abs() < Bound::ratio(1, 12));
        }
    }

    fn rounding_error(self, addend: i128) -> Error {
        let frac = self.frac.max(0);
        let rounding = Interval::of_integers(addend.saturating_sub(power_of_two(frac) - 1), addend) << -frac;
        Error::of(Source::FinalRounding, rounding)
    }

    /// The nearest integer.
    pub fn round(self) -> Self {
        // With low zeros, there are fewer fraction bits than the method chose.
        if self.value.low_zeros(4) > 0 {
            self.require_even_rounding();
        }
        let (fine, addend) = (self.at_frac(self.frac.max(0)), self.rounding_addend());
        Self::new(((fine.value + addend) >> fine.frac).named("rounded"), 0, fine.error + self.rounding_error(addend))
    }

    pub fn probe(self) -> Option<Probe> {
        self.value.probe(Bound::power(-self.frac))
    }
}

impl Add for Fixed<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let frac = self.frac.max(other.frac);
        Self::new(self.at_frac(frac).value + other.at_frac(frac).value, frac, self.error + other.error)
    }
}

impl Sub for Fixed<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        let frac = self.frac.max(other.frac);
        Self::new(self.at_frac(frac).value - other.at_frac(frac).value, frac, self.error + -other.error)
    }
}

impl Neg for Fixed<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.value, self.frac, -self.error)
    }
}
