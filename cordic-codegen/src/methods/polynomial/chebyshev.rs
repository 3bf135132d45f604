//! The polynomial that stands for a curve in one cell, and how far it is from the curve.
//!
//! In `u = 2 · offset`, which runs from -1 to 1, the Taylor terms at the cell's centre are `a(j) uʲ`
//! with `|a(j)| <= coefficient_bound(j) · hʲ`, where `h` is half a cell. Cutting the series off costs
//! at most the next such bound. It is then rewritten as `Σ b(j) T(j)` in Chebyshev polynomials, and as
//! `|T(j)| <= 1`, each term dropped from that costs at most `|b(j)|`.
//!
//! A line would leave the term `b(2) T(2)`, whose mean is `-b(2) / 3`. That, or a part of it, is added
//! to the line, so that its error has little bias.

use std::cell::RefCell;
use std::rc::Rc;

use super::curves::{Curve, Precision};
use crate::math::{Bound, Memo, Real};

/// With fewer index bits the bounds on the terms are too loose, and the terms are cheap to compute.
const MANY_CELLS: i32 = 4;

const PAST_ANY_HEIGHT: i32 = 200;

const HIGHEST_ORDER: usize = 28;

/// The coefficients of each `T(j)`, lowest first.
static CHEBYSHEV: [[i128; HIGHEST_ORDER + 1]; HIGHEST_ORDER + 1] = {
    let (mut polynomials, mut j) = ([[0; HIGHEST_ORDER + 1]; HIGHEST_ORDER + 1], 2);
    (polynomials[0][0], polynomials[1][1]) = (1, 1);
    while j <= HIGHEST_ORDER {
        let mut power = 0;
        while power <= j {
            let raised = if power > 0 { 2 * polynomials[j - 1][power - 1] } else { 0 };
            polynomials[j][power] = raised - polynomials[j - 2][power];
            power += 1;
        }
        j += 1;
    }
    polynomials
};

/// `b(0)` to `b(order)` for each of `2^k` cells.
fn series(curve: Curve, k: i32, order: usize, precision: Precision) -> Option<Vec<Vec<Real>>> {
    let rewrite = |mut terms: Vec<Real>| {
        for top in (2..=order).rev() {
            terms[top] = &terms[top] >> (top as i32 - 1);
            for j in (top % 2..top).step_by(2) {
                terms[j] = &terms[j] - &terms[top] * CHEBYSHEV[top][j];
            }
        }
        terms
    };
    Some(curve.expansions(k, order, precision)?.into_iter().map(rewrite).collect())
}

/// The long series of a few wide cells.
struct Computed {
    cells: Option<Vec<Vec<Real>>>,
    /// The greatest `|b(j)|` of any cell.
    largest: Vec<Bound>,
}

fn computed(Shape { curve, k, precision, .. }: Shape) -> Rc<Computed> {
    type Known = Vec<((Curve, i32, Precision), Rc<Computed>)>;
    thread_local!(static KNOWN: RefCell<Known> = const { RefCell::new(Vec::new()) });
    KNOWN.with_borrow_mut(|known| {
        let position = known.iter().position(|(key, _)| *key == (curve, k, precision)).unwrap_or_else(|| {
            let order =
                if k == 0 && !matches!(curve, Curve::Sine | Curve::Arch | Curve::Exp2) { HIGHEST_ORDER } else { 16 };
            let cells = series(curve, k, order, precision);
            // Cells without series are taken as too far from any polynomial.
            let of_order = |j: usize| {
                cells.iter().flatten().map(|terms| terms[j].size()).max().unwrap_or(Bound::power(PAST_ANY_HEIGHT))
            };
            let largest = (0..=order).map(of_order).collect();
            known.push(((curve, k, precision), Rc::new(Computed { cells, largest })));
            known.len() - 1
        });
        known[position].1.clone()
    })
}

/// Polynomials of one degree, up to 12, for `2^k` cells of a curve of amplitude 1.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub curve: Curve,
    pub k: i32,
    pub degree: usize,
    pub precision: Precision,
}

impl Shape {
    /// Whether each is a line with the curve's own slope at the cell's centre, and so with its sign.
    pub fn is_tangent_line(self) -> bool {
        self.degree == 1 && self.k >= MANY_CELLS
    }

    fn taylor_bound(self, j: usize) -> Bound {
        self.curve.coefficient_bound(j.max(1)) >> (j as i32 * (self.k + 1))
    }

    /// A bound on `|b(j)|` for the terms that the series has beyond the degree.
    fn dropped_terms(self) -> Vec<Bound> {
        match self.k {
            ..MANY_CELLS => computed(self).largest[self.degree + 1..].to_vec(),
            _ => vec![self.taylor_bound(self.degree + 1) >> self.degree as i32],
        }
    }

    /// A line gives up one part in so many of `b(2)`. A third leaves no mean error. A sine bends by 2/π of its most
    /// on average, so an eighth leaves a mean of under 0.06 LSB, and lets half as many cells reach 16 bits.
    fn unbiasing(self) -> i128 {
        if self.curve == Curve::Sine { 8 } else { 3 }
    }

    fn recalled<V: Clone>(self, memo: &Memo<V>, compute: fn(Self) -> V) -> V {
        let numbers = (self.k as u64) << 8 | self.degree as u64;
        memo.recall((self.curve as u8, numbers, self.precision as i128), || compute(self))
    }

    pub fn error(self) -> Bound {
        thread_local!(static KNOWN: Memo<Bound> = Memo::new(8));
        KNOWN.with(|known| self.recalled(known, Self::error_afresh))
    }

    fn error_afresh(self) -> Bound {
        let dropped = self.dropped_terms();
        let unbiasing = if self.degree == 1 { dropped[0] / Bound::of(self.unbiasing()) } else { Bound::ZERO };
        dropped.iter().fold(self.taylor_bound(self.degree + dropped.len() + 1) + unbiasing, |sum, &term| sum + term)
    }

    /// Bounds on the coefficients of the offset, lowest first. The lowest is not meant to be read.
    pub fn sizes(self) -> Vec<Bound> {
        thread_local!(static KNOWN: Memo<Vec<Bound>> = Memo::new(6));
        KNOWN.with(|known| self.recalled(known, Self::sizes_afresh))
    }

    fn sizes_afresh(self) -> Vec<Bound> {
        let top = self.degree + 1;
        let part = |term: Bound, of: usize, j: usize| term * Bound::of(CHEBYSHEV[of][j].abs());
        let size = |j: usize| match self.k {
            ..MANY_CELLS => (j..top).fold(Bound::ZERO, |sum, of| sum + part(computed(self).largest[of], of, j)),
            _ => self.taylor_bound(j) + part(self.dropped_terms()[0], top, j),
        };
        (0..top).map(|j| size(j) << j as i32).collect()
    }

    /// Each cell's coefficients of the offset, lowest first.
    pub fn coefficients(self) -> Option<Vec<Vec<Real>>> {
        // One cell's are constants in the code, so every candidate asks for them.
        thread_local!(static KNOWN: Memo<Option<Vec<Vec<Real>>>> = Memo::new(6));
        match self.k {
            0 => KNOWN.with(|known| self.recalled(known, Self::coefficients_afresh)),
            _ => self.coefficients_afresh(),
        }
    }

    fn coefficients_afresh(self) -> Option<Vec<Vec<Real>>> {
        let in_powers = |terms: &Vec<Real>| {
            let coefficient = |j: usize| {
                let mean = if (j, self.degree) == (0, 1) { &terms[2] / self.unbiasing() } else { Real::of(0) };
                (j..=self.degree).step_by(2).fold(-&mean, |sum, of| sum + &terms[of] * CHEBYSHEV[of][j]) << j as i32
            };
            (0..=self.degree).map(coefficient).collect()
        };
        Some(match self.k {
            ..MANY_CELLS => computed(self).cells.as_ref()?.iter().map(in_powers).collect(),
            _ => series(self.curve, self.k, self.degree + 1, self.precision)?.iter().map(in_powers).collect(),
        })
    }
}
