//! The integers that a value can take, and how operations move them.

use std::ops::{Add, Mul, Neg, Sub};

use super::{Interval, bit_length, power_of_two};

/// The most bits that a working value may have, not counting a sign.
pub const CAPACITY: i32 = 127;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
    /// The value may pass the capacity, so only its low bits can be used.
    pub overflows: bool,
}

impl Range {
    pub const OVERFLOWING: Self = Self { low: i128::MIN, high: i128::MAX, overflows: true };
    pub const MASK: Self = Self::new(-1, 0);

    #[inline(always)]
    pub const fn new(low: i128, high: i128) -> Self {
        Self { low, high, overflows: false }
    }

    pub const fn point(value: i128) -> Self {
        Self::new(value, value)
    }

    pub const fn signed(bits: i32) -> Self {
        Self::new(i128::MIN >> (128 - bits), i128::MAX >> (128 - bits))
    }

    pub fn unsigned(bits: i32) -> Self {
        Self::new(0, power_of_two(bits) - 1)
    }

    /// From two ends, each with whether it overflowed.
    #[inline(always)]
    fn checked(low: (i128, bool), high: (i128, bool)) -> Self {
        if low.1 || high.1 { Self::OVERFLOWING } else { Self::new(low.0, high.0) }
    }

    pub fn contains(self, value: i128) -> bool {
        self.low <= value && value <= self.high
    }

    pub fn within(self, other: Self) -> bool {
        !self.overflows && other.low <= self.low && self.high <= other.high
    }

    /// The bits that hold every value, not counting a sign.
    #[inline(always)]
    pub fn magnitude_bits(self) -> i32 {
        bit_length(if self.high > !self.low { self.high } else { !self.low })
    }

    /// The bits that hold every value, with a sign if one is needed.
    pub fn bits(self) -> i32 {
        self.magnitude_bits() + i32::from(self.low < 0)
    }

    /// The range of the magnitude.
    pub fn magnitudes(self) -> Self {
        let (negated_low, negated_high) = (self.low.saturating_neg(), self.high.saturating_neg());
        Self::new(self.low.max(negated_high).max(0), self.high.max(negated_low))
    }

    /// The greatest magnitude.
    pub fn size(self) -> i128 {
        self.magnitudes().high
    }

    pub fn interval(self) -> Interval {
        Interval::of_integers(self.low, self.high)
    }

    #[inline(always)]
    pub fn is_mask(self) -> bool {
        self.low >= -1 && self.high <= 0
    }

    /// Of at least one value.
    pub fn spanning(values: &[i128]) -> Self {
        values.iter().fold(Self::point(values[0]), |hull, &value| hull.hull(Self::point(value)))
    }

    pub fn hull(self, other: Self) -> Self {
        Self {
            low: if self.low < other.low { self.low } else { other.low },
            high: if self.high > other.high { self.high } else { other.high },
            overflows: self.overflows || other.overflows,
        }
    }

    /// What is left after clamping to `limits`.
    pub fn clamped(self, limits: Self) -> Self {
        let clamp = |end: i128| {
            if end < limits.low {
                limits.low
            } else if end > limits.high {
                limits.high
            } else {
                end
            }
        };
        Self::new(clamp(self.low), clamp(self.high))
    }

    pub fn shifted_left(self, places: i32) -> Self {
        if self.overflows || self.magnitude_bits() + places > CAPACITY {
            return Self::OVERFLOWING;
        }
        Self::new(self.low << places, self.high << places)
    }

    pub fn shifted_right(self, places: i32) -> Self {
        let places = if places < CAPACITY { places } else { CAPACITY };
        Self::new(self.low >> places, self.high >> places)
    }

    /// Times `2^places`, floored.
    pub fn shifted(self, places: i32) -> Self {
        if places >= 0 { self.shifted_left(places) } else { self.shifted_right(-places) }
    }
}

impl Add for Range {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if self.overflows || other.overflows {
            return Self::OVERFLOWING;
        }
        Self::checked(self.low.overflowing_add(other.low), self.high.overflowing_add(other.high))
    }
}

impl Sub for Range {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        if self.overflows || other.overflows {
            return Self::OVERFLOWING;
        }
        Self::checked(self.low.overflowing_sub(other.high), self.high.overflowing_sub(other.low))
    }
}

impl Neg for Range {
    type Output = Self;
    fn neg(self) -> Self {
        Self::point(0) - self
    }
}

impl Mul for Range {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if self.overflows || other.overflows {
            return Self::OVERFLOWING;
        }
        let times = |factor: i128| {
            let (low, high) = if factor < 0 { (self.high, self.low) } else { (self.low, self.high) };
            Self::checked(low.overflowing_mul(factor), high.overflowing_mul(factor))
        };
        times(other.low).hull(times(other.high))
    }
}
