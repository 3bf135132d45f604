//! Numbers for error analysis: a 52-bit mantissa and an exponent, always rounded up.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Shl, Shr, Sub};

use super::bit_length;

/// Few enough that a bound converts to `f64` exactly.
const MANTISSA_BITS: i32 = 52;

/// `mantissa · 2^exponent`. Every operation rounds toward +∞, so a formula that grows with each of
/// its operands maps upper bounds to an upper bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    mantissa: i64,
    exponent: i32,
}

impl Bound {
    pub const ZERO: Self = Self { mantissa: 0, exponent: 0 };
    pub const ONE: Self = Self::power(0);

    pub const fn power(exponent: i32) -> Self {
        Self { mantissa: 1 << (MANTISSA_BITS - 1), exponent: exponent + 1 - MANTISSA_BITS }
    }

    /// The least bound at or above `value · 2^exponent`.
    pub fn new(value: i128, exponent: i32) -> Self {
        if value == 0 {
            return Self::ZERO;
        }
        let excess = bit_length(value) - MANTISSA_BITS;
        if excess <= 0 {
            return Self { mantissa: (value << -excess) as i64, exponent: exponent + excess };
        }
        let mantissa = (value >> excess) as i64 + (value & ((1 << excess) - 1) != 0) as i64;
        // Rounding up may carry into a new digit.
        let carry = (mantissa == 1 << MANTISSA_BITS) as i32;
        Self { mantissa: mantissa >> carry, exponent: exponent + excess + carry }
    }

    pub fn of(value: i128) -> Self {
        Self::new(value, 0)
    }

    pub fn ratio(numerator: i128, denominator: i64) -> Self {
        Self::of(numerator) / -Self::of(-i128::from(denominator))
    }

    /// The mantissa and the exponent.
    pub fn parts(self) -> (i64, i32) {
        (self.mantissa, self.exponent)
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    pub fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    pub fn sqrt(self) -> Self {
        let shift = 60 + (self.exponent & 1);
        let radicand = i128::from(self.mantissa.max(0)) << shift;
        let root = radicand.isqrt();
        Self::new(root + i128::from(root * root < radicand), (self.exponent - shift) / 2)
    }

    /// The least `k` with `|self| <= 2^k`.
    pub fn log2_ceil(self) -> i32 {
        if self.is_zero() {
            return -1000;
        }
        self.exponent + bit_length(i128::from(self.mantissa.abs()) - 1)
    }

    /// The least integer at or above the bound, saturating.
    pub fn ceil(self) -> i128 {
        let mantissa = i128::from(self.mantissa);
        if self.exponent <= 0 {
            -(-mantissa >> (-self.exponent).min(127))
        } else if self.exponent + MANTISSA_BITS < 128 {
            mantissa << self.exponent
        } else {
            mantissa.signum() * i128::MAX
        }
    }

    pub fn floor(self) -> i128 {
        -(-self).ceil()
    }

    /// Rounded up, to three decimals or as many more as keep it under the next integer.
    pub fn decimal(self) -> String {
        let whole = self.floor();
        if whole >= 1000 {
            return self.ceil().to_string();
        }
        let fraction = |digits: u32| ((self - Self::of(whole)) * Self::of(10i128.pow(digits))).ceil();
        let digits = (3..15).find(|&digits| fraction(digits) < 10i128.pow(digits)).unwrap_or(15);
        let text = format!("{whole}.{:0width$}", fraction(digits).min(10i128.pow(digits) - 1), width = digits as usize);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }

    /// The exact value, for display.
    pub fn to_f64(self) -> f64 {
        let scale = f64::from_bits(((self.exponent.clamp(-1022, 900) + 1023) as u64) << 52);
        self.mantissa as f64 * scale
    }
}

impl Add for Bound {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if other.mantissa == 0 {
            return self;
        }
        if self.mantissa == 0 {
            return other;
        }
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = large.exponent - small.exponent;
        if gap > 64 {
            // The small term is under one unit of the large one.
            return Self::new(large.mantissa as i128 + (small.mantissa > 0) as i128, large.exponent);
        }
        Self::new(((large.mantissa as i128) << gap) + small.mantissa as i128, small.exponent)
    }
}

impl Sub for Bound {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Bound {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}

impl Mul for Bound {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if other.mantissa == Self::ONE.mantissa && self.mantissa != 0 {
            return Self { mantissa: self.mantissa, exponent: self.exponent + other.exponent + MANTISSA_BITS - 1 };
        }
        Self::new(self.mantissa as i128 * other.mantissa as i128, self.exponent + other.exponent)
    }
}

impl Div for Bound {
    type Output = Self;
    /// The divisor is a lower bound. If it is not positive, the quotient exceeds every word.
    fn div(self, divisor: Self) -> Self {
        if divisor.mantissa <= 0 {
            return Self::power(400);
        }
        let negated = -i128::from(self.mantissa) << 64;
        Self::new(-negated.div_euclid(divisor.mantissa.into()), self.exponent - divisor.exponent - 64)
    }
}

impl Shl<i32> for Bound {
    type Output = Self;
    fn shl(self, places: i32) -> Self {
        if self.mantissa == 0 { self } else { Self { exponent: self.exponent.saturating_add(places), ..self } }
    }
}

impl Shr<i32> for Bound {
    type Output = Self;
    fn shr(self, places: i32) -> Self {
        self << -places
    }
}

impl Bound {
    /// A number with the sign of `self - other`.
    #[inline(always)]
    fn excess(self, other: Self) -> i64 {
        let gap = self.exponent as i64 - other.exponent as i64;
        match (self.mantissa, other.mantissa) {
            (1.., 1..) if gap != 0 => gap,
            (..=-1, ..=-1) if gap != 0 => -gap,
            (own, others) => own - others,
        }
    }
}

impl Ord for Bound {
    fn cmp(&self, other: &Self) -> Ordering {
        self.excess(*other).cmp(&0)
    }

    fn max(self, other: Self) -> Self {
        if self.excess(other) > 0 { self } else { other }
    }

    fn min(self, other: Self) -> Self {
        if self.excess(other) > 0 { other } else { self }
    }
}

impl PartialOrd for Bound {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::Bound;

    #[test]
    fn every_operation_rounds_up() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let mut draw = || random.i128(-(1 << 51)..1 << 51) >> random.u32(0..51);
            let (a, b) = (draw(), draw());
            let (x, y) = (Bound::of(a), Bound::of(b));
            let tight = |bound: Bound, exact: i128| (exact..=exact + (exact.abs() >> 50)).contains(&bound.floor());
            assert!(tight(x * y, a * b), "{a} * {b}");
            assert!(tight((x << 70) + y, (a << 70) + b), "{a} + {b}");
            assert_eq!(x.cmp(&y), a.cmp(&b));
            if b > 0 {
                assert!(((x / y) << 60).ceil() * b >= a << 60, "{a} / {b}");
                assert!((y.sqrt() << 30).ceil().pow(2) >= b << 60, "sqrt {b}");
            }
        }
    }
}
