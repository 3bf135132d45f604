//! Real constants: a big-integer midpoint with a proven radius.

use std::cell::{Cell, OnceCell};
use std::ops::{Add, Div, Mul, Neg, Shl, Shr, Sub};
use std::rc::Rc;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use super::{Bound, Interval, Memo, Range};

/// Fraction bits of a midpoint. The closest call in rounding is `atan 2^-i` beside a tie, where a
/// 64-bit table needs 195 of them.
pub const PRECISION: i32 = 256;
const LAST_PLACE: Bound = Bound::power(-PRECISION);

/// A real number within `radius` of `middle · 2^-PRECISION`.
#[derive(Clone, Debug)]
pub struct Real(Rc<Ball>);

#[derive(Debug)]
struct Ball {
    middle: BigInt,
    radius: Bound,
    /// No other has the same, so it stands for the value in a `Memo`.
    serial: u64,
    interval: OnceCell<Interval>,
}

#[derive(Clone, Copy)]
enum Step {
    Of,
    Add,
    Sub,
    Mul,
    Div,
    Times,
    Over,
    Shift,
    Negate,
    Root,
}

fn recalled(step: Step, first: u64, second: i128, compute: impl FnOnce() -> Real) -> Real {
    thread_local!(static KNOWN: Memo<Real> = Memo::new(12));
    KNOWN.with(|known| known.recall((step as u8, first, second), compute))
}

fn shifted(value: &BigInt, places: i32) -> BigInt {
    if places >= 0 { value << places } else { value >> -places }
}

fn nearest(middle: &BigInt, frac: i32) -> BigInt {
    (shifted(middle, frac + 1 - PRECISION) + 1u32) >> 1u32
}

/// The quotient, and what flooring it costs.
fn divided(dividend: &BigInt, divisor: &BigInt) -> (BigInt, Bound) {
    let (middle, remainder) = dividend.div_rem(divisor);
    (middle, if remainder == BigInt::ZERO { Bound::ZERO } else { LAST_PLACE })
}

/// A bound on a magnitude that may be twice too large, but is quick.
fn rough_size(middle: &BigInt, radius: Bound) -> Bound {
    Bound::power(middle.bits() as i32 - PRECISION) + radius
}

/// What flooring `value` by `places` bits can cost.
fn loss(value: &BigInt, places: i32) -> Bound {
    match value.trailing_zeros() {
        Some(zeros) if (zeros as i32) < places => LAST_PLACE,
        _ => Bound::ZERO,
    }
}

pub(super) fn saturate(value: &BigInt) -> i128 {
    i128::try_from(value).unwrap_or(if value.sign() == Sign::Minus { -i128::MAX } else { i128::MAX })
}

fn interval_of(middle: &BigInt, radius: Bound) -> Interval {
    let excess = (middle.bits() as i32 - 100).max(0);
    let (top, inexact) = (saturate(&(middle >> excess)), !loss(middle, excess).is_zero());
    (Interval::of_integers(top, top + i128::from(inexact)) << (excess - PRECISION)) + Interval::within(radius)
}

impl Real {
    fn new(middle: BigInt, radius: Bound) -> Self {
        thread_local!(static LAST: Cell<u64> = const { Cell::new(0) });
        let serial = LAST.with(|last| last.replace(last.get() + 1));
        Self(Rc::new(Ball { middle, radius, serial, interval: OnceCell::new() }))
    }

    /// Equal only for copies of one value.
    pub fn serial(&self) -> u64 {
        self.0.serial
    }

    pub fn of(value: i128) -> Self {
        recalled(Step::Of, 0, value, || Self::new(BigInt::from(value) << PRECISION, Bound::ZERO))
    }

    /// `value · 2^-frac`.
    pub fn of_big(value: &BigInt, frac: i32) -> Self {
        Self::new(shifted(value, PRECISION - frac), loss(value, frac - PRECISION))
    }

    pub fn ratio(numerator: i128, denominator: i128) -> Self {
        Self::of(numerator) / denominator
    }

    pub fn widened(self, extra: Bound) -> Self {
        Self::new(self.0.middle.clone(), self.0.radius + extra)
    }

    pub fn interval(&self) -> Interval {
        let Ball { middle, radius, interval, .. } = &*self.0;
        *interval.get_or_init(|| interval_of(middle, *radius))
    }

    /// An upper bound on the magnitude.
    pub fn size(&self) -> Bound {
        self.interval().size()
    }

    /// Whether the midpoint has run out of digits, which ends a series.
    pub fn has_vanished(&self) -> bool {
        self.0.middle.bits() <= 1
    }

    /// An integer near the value times `2^frac`, for a caller that accounts for the difference.
    pub fn approximate(&self, frac: i32) -> BigInt {
        nearest(&self.0.middle, frac)
    }

    /// The least and the greatest that the value can be, in units of the midpoint.
    fn ends(&self) -> [BigInt; 2] {
        let Ball { middle, radius, .. } = &*self.0;
        let reach =
            if radius.is_zero() { BigInt::ZERO } else { BigInt::from(1) << (radius.log2_ceil() + PRECISION).max(0) };
        [middle - &reach, middle + reach]
    }

    /// The integer nearest to the value times `2^frac`, with ties up, unless the radius leaves it open.
    pub fn round_big(&self, frac: i32) -> Option<BigInt> {
        // Most values are far from a tie, which the eight bits after the last show at little cost.
        let finer = shifted(&self.0.middle, frac + 8 - PRECISION);
        let rest = finer.iter_u32_digits().next().unwrap_or(0) as u8;
        if !(126..=130).contains(&rest) && self.0.radius < Bound::power(-frac - 8) {
            return Some((finer + 128u32) >> 8u32);
        }
        let [low, high] = self.ends().map(|end| nearest(&end, frac));
        (low == high).then_some(low)
    }

    /// `round_big`, saturating.
    pub fn round(&self, frac: i32) -> Option<i128> {
        thread_local!(static KNOWN: Memo<Option<i128>> = Memo::new(11));
        let compute = || self.round_big(frac).map(|rounded| saturate(&rounded));
        KNOWN.with(|known| known.recall((0, self.serial(), frac as i128), compute))
    }

    /// How far above the value `round` is, taken as 0 where it is open.
    pub fn rounding_error(&self, frac: i32) -> Interval {
        thread_local!(static KNOWN: Memo<Interval> = Memo::new(10));
        let compute = || {
            let rounded = BigInt::from(self.round(frac).unwrap_or(0));
            let (middle, floor) = (shifted(&rounded, PRECISION - frac), loss(&rounded, frac - PRECISION));
            interval_of(&(middle - &self.0.middle), floor + self.0.radius)
        };
        KNOWN.with(|known| known.recall((0, self.serial(), frac as i128), compute))
    }

    /// What the floor can be, saturating: two integers if the radius reaches across one.
    pub fn floors(&self) -> Range {
        thread_local!(static KNOWN: Memo<Range> = Memo::new(7));
        let compute = || {
            let [low, high] = self.ends().map(|end| saturate(&(end >> PRECISION)));
            Range::new(low, high)
        };
        KNOWN.with(|known| known.recall((0, self.serial(), 0), compute))
    }

    /// What the ceiling can be.
    pub fn ceils(&self) -> Range {
        -(-self).floors()
    }

    pub fn sqrt(&self) -> Self {
        recalled(Step::Root, self.serial(), 0, || {
            let root = Self::new((self.0.middle.magnitude() << PRECISION).sqrt().into(), Bound::ZERO);
            // |√a - √b| = |a - b| / (√a + √b).
            let radius = self.0.radius / root.interval().low + LAST_PLACE;
            root.widened(radius)
        })
    }

    fn with(&self, step: Step, other: &Self, compute: impl FnOnce(&Ball, &Ball) -> Self) -> Self {
        let (a, b) = (&*self.0, &*other.0);
        recalled(step, a.serial, b.serial as i128, || compute(a, b))
    }
}

/// Two that are equal round alike.
impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.serial() == other.serial() || (self.0.middle == other.0.middle && self.0.radius == other.0.radius)
    }
}

impl Add<&Real> for &Real {
    type Output = Real;
    fn add(self, other: &Real) -> Real {
        self.with(Step::Add, other, |a, b| Real::new(&a.middle + &b.middle, a.radius + b.radius))
    }
}

impl Sub<&Real> for &Real {
    type Output = Real;
    fn sub(self, other: &Real) -> Real {
        self.with(Step::Sub, other, |a, b| Real::new(&a.middle - &b.middle, a.radius + b.radius))
    }
}

impl Mul<&Real> for &Real {
    type Output = Real;
    fn mul(self, other: &Real) -> Real {
        self.with(Step::Mul, other, |a, b| {
            let product = &a.middle * &b.middle;
            let carried = rough_size(&a.middle, a.radius) * b.radius + rough_size(&b.middle, b.radius) * a.radius;
            let radius = carried + loss(&product, PRECISION);
            Real::new(product >> PRECISION, radius)
        })
    }
}

impl Div<&Real> for &Real {
    type Output = Real;
    /// The divisor is positive.
    fn div(self, divisor: &Real) -> Real {
        self.with(Step::Div, divisor, |a, b| {
            let (quotient, floor) = divided(&(&a.middle << PRECISION), &b.middle);
            let carried = (a.radius + rough_size(&quotient, floor) * b.radius) / divisor.interval().low;
            Real::new(quotient, floor + carried)
        })
    }
}

macro_rules! forward_owned {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator<&Real> for Real {
            type Output = Real;
            fn $method(self, other: &Real) -> Real { (&self).$method(other) }
        }
        impl $operator<Real> for Real {
            type Output = Real;
            fn $method(self, other: Real) -> Real { (&self).$method(&other) }
        }
        impl $operator<Real> for &Real {
            type Output = Real;
            fn $method(self, other: Real) -> Real { self.$method(&other) }
        }
    )*};
}
forward_owned!(Add add, Sub sub, Mul mul, Div div);

impl Mul<i128> for &Real {
    type Output = Real;
    fn mul(self, factor: i128) -> Real {
        let Ball { middle, radius, serial, .. } = &*self.0;
        recalled(Step::Times, *serial, factor, || Real::new(middle * factor, *radius * Bound::of(factor.abs())))
    }
}

impl Div<i128> for &Real {
    type Output = Real;
    /// The divisor is positive.
    fn div(self, divisor: i128) -> Real {
        if divisor.count_ones() == 1 {
            return self >> divisor.trailing_zeros() as i32;
        }
        recalled(Step::Over, self.serial(), divisor, || {
            let (quotient, floor) = divided(&self.0.middle, &divisor.into());
            Real::new(quotient, floor + (self.0.radius >> divisor.ilog2() as i32))
        })
    }
}

impl Shl<i32> for &Real {
    type Output = Real;
    fn shl(self, places: i32) -> Real {
        let Ball { middle, radius, serial, .. } = &*self.0;
        let compute = || Real::new(shifted(middle, places), (*radius << places) + loss(middle, -places));
        recalled(Step::Shift, *serial, places as i128, compute)
    }
}

impl Shr<i32> for &Real {
    type Output = Real;
    fn shr(self, places: i32) -> Real {
        self << -places
    }
}

macro_rules! forward_scalar {
    ($($operator:ident $method:ident $scalar:ty),*) => {$(
        impl $operator<$scalar> for Real {
            type Output = Real;
            fn $method(self, other: $scalar) -> Real { (&self).$method(other) }
        }
    )*};
}
forward_scalar!(Mul mul i128, Div div i128, Shl shl i32, Shr shr i32);

impl Neg for &Real {
    type Output = Real;
    fn neg(self) -> Real {
        recalled(Step::Negate, self.serial(), 0, || Real::new(-&self.0.middle, self.0.radius))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_radius_across_a_tie_or_an_integer_leaves_the_rounding_open() {
        let (exact, inexact) = (Real::ratio(9, 6), Real::ratio(1, 6) * 9);
        assert_eq!((exact.round(0), inexact.round(0), inexact.round(1)), (Some(2), None, Some(3)));
        assert_eq!([(&exact << 1).floors(), (&exact << 1).ceils()], [Range::point(3); 2]);
        assert_eq!([(&inexact << 1).floors(), (&inexact << 1).ceils()], [Range::new(2, 3), Range::new(3, 4)]);
    }
}
