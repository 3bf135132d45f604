//! The functions on [0, 1] that modes read after range reduction. Each is a formula, whose series arithmetic gives its
//! Taylor coefficients.
//!
//! The planner weighs hundreds of tables before it fills one, and does so by the closed bounds here. Two of the curves
//! are 0/0 at t = 0, where no enclosure would give one.

use crate::math::formula::Operation::{Add, Divide, Input, Multiply, Pi};
use crate::math::formula::{Expander, Formula};
use crate::math::{Bound, Enclosure, Interval, Real, Scalar, Series, Wide};

/// How closely coefficients are found. The first is some ten times as quick as the second, and that twice the third.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Precision {
    Short,
    Middling,
    Long,
}

type Middling = Wide<80>;

impl Precision {
    /// For so many bits of a curve's height, with enough to spare that a rounding is seldom left open.
    pub fn for_bits(bits: i32) -> Self {
        match bits + 16 {
            ..=<Bound as Scalar>::BITS => Self::Short,
            wanted if wanted + 8 <= <Middling as Scalar>::BITS => Self::Middling,
            _ => Self::Long,
        }
    }

    /// What `compute` gives at this precision, or else at a longer one.
    pub fn or_longer<T>(self, compute: impl Fn(Self) -> Option<T>) -> Option<T> {
        [Self::Short, Self::Middling, Self::Long].into_iter().filter(|&other| other >= self).find_map(compute)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Curve {
    /// `sin(πt / 2)`
    Sine,
    /// `sin(πt)`, which is even about its middle.
    Arch,
    /// `2^t`
    Exp2,
    /// `ln(1 + t)`
    Ln,
    /// `1 / (1 + t)`
    Reciprocal,
    Atan,
    /// `√(1 + t²)`
    Hypot,
    /// `√t`, from 1/4 up. The cells below that repeat the first one above, so there must be four or more.
    Root,
    /// `1 / √t`, from 1/4 up, like `Root`.
    InverseRoot,
    /// `x cot x`, where x is `πt / 2`.
    Cotangent,
    /// `acos(1 - t) / √t`
    Arccosine,
}

/// `rate^order / order!`.
fn power_over_factorial(rate: Bound, order: usize) -> Bound {
    (1..=order).fold(Bound::ONE, |term, k| term * rate / Bound::of(k as i128))
}

impl Curve {
    pub fn values(self) -> Interval {
        let (halves, high) = match self {
            Self::Sine | Self::Arch | Self::Cotangent => (0, Bound::ONE),
            Self::Arccosine => (2, Bound::ratio(355, 226)),
            Self::Exp2 | Self::InverseRoot => (2, Bound::of(2)),
            Self::Ln => (0, Bound::ratio(7, 10)),
            Self::Reciprocal | Self::Root => (1, Bound::ONE),
            Self::Atan => (0, Bound::ratio(4, 5)),
            Self::Hypot => (2, Bound::ratio(17, 12)),
        };
        Interval { low: Bound::new(halves, -1), high }
    }

    /// Every curve that is cut into cells is monotonic.
    pub fn falls(self) -> bool {
        matches!(self, Self::Reciprocal | Self::InverseRoot | Self::Cotangent)
    }

    /// A bound on `|f⁽ᵏ⁾(t)| / k!` over [0, 1], for `k = order >= 1`.
    pub fn coefficient_bound(self, order: usize) -> Bound {
        match self {
            Self::Sine => power_over_factorial(Bound::ratio(355, 226), order),
            Self::Arch => power_over_factorial(Bound::ratio(355, 113), order),
            Self::Exp2 => power_over_factorial(Bound::ratio(710, 1024), order) << 1,
            Self::Reciprocal => Bound::ONE,
            // The binomial series about 1/4.
            Self::Root => (2..=order as i64).fold(Bound::ONE, |term, j| term * Bound::ratio((4 * j - 6).into(), j)),
            Self::InverseRoot => {
                (1..=order as i64).fold(Bound::of(2), |term, j| term * Bound::ratio((4 * j - 2).into(), j))
            }
            // Its poles at ±2n give terms `2n / (t ∓ 2n)`, with `|t ∓ 2n| >= 2n - 1`. From the second order on,
            // those sum to under 3; its slope is at most π²/4.
            Self::Cotangent => Bound::of(3),
            // Its series is that of `2 / √(2 - t)` with the term of order n over `2n + 1`. All are positive, and at
            // t = 1 that function's coefficients are at most 1.
            Self::Arccosine => Bound::ratio(1, 2 * order as i64 + 1),
            // t / (1 + t²)² peaks at 3√3/16.
            Self::Atan if order == 2 => Bound::ratio(13, 40),
            // Ln and Atan are logarithms of `t - z` with `|t - z| >= 1`. Hypot is the product of two
            // square roots of such, so `(2 - √(1 - u))²` dominates its series.
            Self::Ln | Self::Atan | Self::Hypot => Bound::ratio(1, order as i64),
        }
    }

    fn formula(self) -> Option<Formula> {
        let mut formula = Formula::default();
        let (t, one, pi, half) = (formula.push(Input), formula.whole(1), formula.push(Pi), formula.ratio(1, 2));
        let (quarter_turn, square) = (formula.push(Multiply(pi, half)), formula.push(Multiply(t, t)));
        let (x, raised, lowered) =
            (formula.push(Multiply(quarter_turn, t)), formula.push(Add(one, t)), formula.subtract(one, t));
        let (of_squares, root) = (formula.push(Add(one, square)), formula.call("sqrt", &[t])?);
        let twice_x = formula.push(Multiply(pi, t));
        let mut call = |name: &str, argument| formula.call(name, &[argument]);
        let (numerator, divisor) = match self {
            Self::Sine => (call("sin", x)?, one),
            Self::Arch => (call("sin", twice_x)?, one),
            Self::Exp2 => (call("exp2", t)?, one),
            Self::Ln => (call("ln", raised)?, one),
            Self::Reciprocal => (one, raised),
            Self::Atan => (call("atan", t)?, one),
            Self::Hypot => (call("sqrt", of_squares)?, one),
            Self::Root => (root, one),
            Self::InverseRoot => (one, root),
            Self::Cotangent => (x, call("tan", x)?),
            Self::Arccosine => (call("acos", lowered)?, root),
        };
        formula.result = if divisor == one { numerator } else { formula.push(Divide(numerator, divisor)) };
        Some(formula)
    }

    fn expand<S: Scalar>(self, k: i32, order: usize) -> Option<Vec<Vec<Real>>> {
        let (formula, cells) = (self.formula()?, 1i128 << k);
        let (expander, half_cell) = (Expander::<S>::new(&formula), Enclosure::of(1).shifted(-k - 1));
        let first = if matches!(self, Self::Root | Self::InverseRoot) { cells / 4 } else { 0 };
        let of_cell = |cell: i128| {
            let centre = Enclosure::of(2 * cell.max(first) + 1).shifted(-k - 1);
            let terms = expander.at_point(&Series::line(centre, half_cell.clone(), order)).ok()?.terms;
            (terms.len() > order).then(|| terms.iter().map(Enclosure::real).collect())
        };
        (0..cells).map(of_cell).collect()
    }

    /// The Taylor coefficients up to `order` at the centre of each of `2^k` cells, in steps of half a cell.
    pub fn expansions(self, k: i32, order: usize, precision: Precision) -> Option<Vec<Vec<Real>>> {
        match precision {
            Precision::Short => self.expand::<Bound>(k, order),
            Precision::Middling => self.expand::<Middling>(k, order),
            Precision::Long => self.expand::<Wide<160>>(k, order),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Curve::*;
    use super::*;

    const ALL: [Curve; 11] = [Sine, Arch, Exp2, Ln, Reciprocal, Atan, Hypot, Root, InverseRoot, Cotangent, Arccosine];

    #[test]
    fn coefficients_are_known_far_beyond_their_last_bit() {
        let precisions = [(Precision::Short, 40), (Precision::Middling, 65), (Precision::Long, 145)];
        for (curve, (precision, bits)) in ALL.into_iter().flat_map(|curve| precisions.map(|each| (curve, each))) {
            let terms = curve.expansions(6, 3, precision).unwrap();
            assert!(terms.iter().flatten().all(|term| (term - term).size() < Bound::power(-bits)), "{curve:?}");
        }
    }

    #[test]
    fn the_closed_bounds_hold_the_series() {
        for curve in ALL {
            for terms in curve.expansions(3, 16, Precision::Long).unwrap() {
                assert!(terms[0].size() <= curve.values().high, "{curve:?}");
                let is_held = |j: usize| terms[j].size() << (4 * j as i32) <= curve.coefficient_bound(j);
                assert!((1..terms.len()).all(is_held), "{curve:?}");
            }
        }
    }
}
