//! Closed intervals of real numbers, rounded outward.

use std::ops::{Add, Mul, Neg, Shl};

use super::Bound;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: Bound,
    pub high: Bound,
}

impl Interval {
    pub const ZERO: Self = Self::point(Bound::ZERO);

    pub const fn point(value: Bound) -> Self {
        Self { low: value, high: value }
    }

    pub fn within(radius: Bound) -> Self {
        Self { low: -radius, high: radius }
    }

    /// From zero to `end`, on whichever side it lies.
    pub fn up_to(end: Bound) -> Self {
        Self { low: end.min(Bound::ZERO), high: end.max(Bound::ZERO) }
    }

    pub fn of_integers(low: i128, high: i128) -> Self {
        let low = if low == i128::MIN { Bound::of(low) } else { -Bound::of(-low) };
        Self { low, high: Bound::of(high) }
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    /// The largest magnitude inside.
    pub fn size(self) -> Bound {
        self.high.max(-self.low)
    }

    /// A point near the middle.
    pub fn centre(self) -> Bound {
        (self.low + self.high) >> 1
    }

    /// The distance from `centre()` to the farther end.
    pub fn radius(self) -> Bound {
        (self + Self::point(-self.centre())).size()
    }
}

impl Add for Interval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if other.is_zero() {
            return self;
        }
        Self { low: -(-self.low - other.low), high: self.high + other.high }
    }
}

impl Neg for Interval {
    type Output = Self;
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Mul for Interval {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        if other.low >= Bound::ZERO {
            let greatest = |end: Bound| end * if end >= Bound::ZERO { other.high } else { other.low };
            return Self { low: -greatest(-self.low), high: greatest(self.high) };
        }
        let greatest =
            |a: Self| (a.low * other.low).max(a.low * other.high).max(a.high * other.low).max(a.high * other.high);
        Self { low: -greatest(-self), high: greatest(self) }
    }
}

impl Shl<i32> for Interval {
    type Output = Self;
    fn shl(self, places: i32) -> Self {
        Self { low: self.low << places, high: self.high << places }
    }
}
