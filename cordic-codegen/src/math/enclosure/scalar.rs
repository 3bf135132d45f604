//! The ends of an enclosure: a short integer or a big one, times a power of two. Every operation rounds up.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::Signed;

use crate::math::Bound;
use crate::math::real::saturate;

pub trait Scalar: Clone + Ord + 'static {
    const BITS: i32;
    /// About how long an operation takes, against one on a `Bound`.
    const COST: u64;

    fn of(value: i128) -> Self;
    fn of_big(value: &BigInt, exponent: i32) -> Self;
    fn sign(&self) -> i32;
    /// The least `k` with a magnitude of at most `2^k`, or one more. Zero has none.
    fn top(&self) -> i32;
    fn negated(&self) -> Self;
    fn shifted(&self, places: i32) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// The divisor is positive.
    fn over(&self, divisor: &Self) -> Self;
    fn sqrt(&self) -> Self;
    fn ceiling(&self) -> i128;
    fn big_ceiling(&self) -> BigInt;
}

impl Scalar for Bound {
    const BITS: i32 = 52;
    const COST: u64 = 1;

    fn of(value: i128) -> Self {
        Self::new(value, 0)
    }

    fn of_big(value: &BigInt, exponent: i32) -> Self {
        let short = Wide::<64>::of_big(value, exponent);
        Self::new(saturate(&short.mantissa), short.exponent)
    }

    fn sign(&self) -> i32 {
        self.parts().0.signum() as i32
    }

    fn top(&self) -> i32 {
        self.parts().1 + Self::BITS
    }

    fn negated(&self) -> Self {
        -*self
    }

    fn shifted(&self, places: i32) -> Self {
        *self << places
    }

    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }

    fn times(&self, other: &Self) -> Self {
        *self * *other
    }

    fn over(&self, divisor: &Self) -> Self {
        *self / *divisor
    }

    fn sqrt(&self) -> Self {
        Bound::sqrt(*self)
    }

    fn ceiling(&self) -> i128 {
        self.ceil()
    }

    fn big_ceiling(&self) -> BigInt {
        let (mantissa, exponent) = self.parts();
        Wide::<64>::of_big(&mantissa.into(), exponent).big_ceiling()
    }
}

/// `mantissa · 2^exponent`, with a mantissa of at most `BITS` bits, or one more after a carry.
#[derive(Clone, Debug)]
pub struct Wide<const BITS: i32> {
    mantissa: BigInt,
    exponent: i32,
}

/// `value / 2^places`, rounded up.
fn shortened(value: BigInt, places: i32) -> BigInt {
    let (sign, magnitude) = value.into_parts();
    let is_raised = sign == Sign::Plus && magnitude.trailing_zeros() < Some(places as u64);
    let kept = magnitude >> places as u32;
    BigInt::from_biguint(sign, if is_raised { kept + 1u32 } else { kept })
}

impl<const BITS: i32> Wide<BITS> {
    fn rounded(mantissa: BigInt, exponent: i32) -> Self {
        match mantissa.bits() as i32 {
            0 => Self { mantissa, exponent: 0 },
            bits if bits <= BITS => Self { mantissa, exponent },
            bits => Self { mantissa: shortened(mantissa, bits - BITS), exponent: exponent + bits - BITS },
        }
    }
}

impl<const BITS: i32> Scalar for Wide<BITS> {
    const BITS: i32 = BITS;
    const COST: u64 = 12 + (BITS as u64 / 128).pow(2);

    fn of(value: i128) -> Self {
        Self::rounded(value.into(), 0)
    }

    fn of_big(value: &BigInt, exponent: i32) -> Self {
        Self::rounded(value.clone(), exponent)
    }

    fn sign(&self) -> i32 {
        i32::from(self.mantissa.is_positive()) - i32::from(self.mantissa.is_negative())
    }

    fn top(&self) -> i32 {
        self.exponent + self.mantissa.bits() as i32
    }

    fn negated(&self) -> Self {
        Self { mantissa: -&self.mantissa, exponent: self.exponent }
    }

    fn shifted(&self, places: i32) -> Self {
        Self { mantissa: self.mantissa.clone(), exponent: if self.sign() == 0 { 0 } else { self.exponent + places } }
    }

    fn plus(&self, other: &Self) -> Self {
        let (large, small) = if other.sign() == 0 || (self.sign() != 0 && self.top() >= other.top()) {
            (self, other)
        } else {
            (other, self)
        };
        if small.sign() == 0 {
            return large.clone();
        }
        // What is far below the large term's last place counts as one unit there, or as none.
        let last = large.top() - BITS - 2;
        if small.top() < last {
            return Self::rounded((&large.mantissa << (large.exponent - last)) + small.sign().max(0), last);
        }
        let (coarse, fine) = if large.exponent >= small.exponent { (large, small) } else { (small, large) };
        Self::rounded((&coarse.mantissa << (coarse.exponent - fine.exponent)) + &fine.mantissa, fine.exponent)
    }

    fn times(&self, other: &Self) -> Self {
        Self::rounded(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }

    fn over(&self, divisor: &Self) -> Self {
        let places = BITS + 1 + divisor.mantissa.bits() as i32 - self.mantissa.bits() as i32;
        Self::rounded((&self.mantissa << places).div_ceil(&divisor.mantissa), self.exponent - divisor.exponent - places)
    }

    fn sqrt(&self) -> Self {
        if self.sign() <= 0 {
            return Self::of(0);
        }
        let places = 2 * BITS - self.mantissa.bits() as i32;
        let places = places + ((self.exponent - places) & 1);
        let radicand = &self.mantissa << places;
        let root = radicand.sqrt();
        let is_short = &root * &root < radicand;
        Self::rounded(root + i32::from(is_short), (self.exponent - places) / 2)
    }

    fn ceiling(&self) -> i128 {
        saturate(&self.big_ceiling())
    }

    fn big_ceiling(&self) -> BigInt {
        if self.exponent >= 0 {
            &self.mantissa << self.exponent
        } else {
            shortened(self.mantissa.clone(), -self.exponent)
        }
    }
}

impl<const BITS: i32> Ord for Wide<BITS> {
    /// Rounding keeps the sign of a difference.
    fn cmp(&self, other: &Self) -> Ordering {
        self.plus(&other.negated()).sign().cmp(&0)
    }
}

impl<const BITS: i32> PartialOrd for Wide<BITS> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const BITS: i32> PartialEq for Wide<BITS> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<const BITS: i32> Eq for Wide<BITS> {}
