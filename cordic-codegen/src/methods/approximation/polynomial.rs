//! Polynomials with integer coefficients, and bounds on their values.

use super::FRAC;
use crate::math::{CAPACITY, Range, bit_length};

/// What the floors in one evaluation or rewriting can come to. Each step of Horner's rule floors each of up to 14
/// coefficients, and multiplies what went before by at most 1.
pub const FLOORS: i128 = 14 * 14;

/// Up to this many inputs are tried one by one.
const FEW: i128 = 12;

/// `Σ terms(j) tʲ`, where `t = (x - origin) / 2^shift`. It is used only where `|t| <= 1`.
#[derive(Clone, Debug)]
pub struct Polynomial {
    pub origin: i128,
    pub shift: i32,
    pub terms: Vec<i128>,
}

/// `Σ c(j) T(j)` in Chebyshev polynomials, from -1 to 1.
///
/// There `|T(j)| <= 1`, and its slope is at most `j²`. So if the line's slope is more than all the others', the
/// extremes are at the ends. Also says whether they are.
fn chebyshev_range(terms: &[i128]) -> (Range, bool) {
    let (mut size, mut slope, mut ends) = (0, 0, [terms[0]; 2]);
    for (j, &term) in terms.iter().enumerate().skip(1) {
        (size, ends) = (size + term.abs(), [ends[0] + if j % 2 == 1 { -term } else { term }, ends[1] + term]);
        slope += if j == 1 { term.abs() } else { -term.abs() * (j * j) as i128 };
    }
    let range = if slope >= 0 {
        Range::new(ends[0].min(ends[1]), ends[0].max(ends[1]))
    } else {
        Range::new(terms[0] - size, terms[0] + size)
    };
    (Range::new(range.low - 2 * FLOORS, range.high + 2 * FLOORS), slope >= 0)
}

fn of_each(inputs: Range, value: impl Fn(i128) -> i128) -> Range {
    let first = value(inputs.low);
    let (low, high) = (inputs.low + 1..=inputs.high)
        .map(value)
        .fold((first, first), |(low, high), value| (low.min(value), high.max(value)));
    Range::new(low - 2 * FLOORS, high + 2 * FLOORS)
}

impl Polynomial {
    pub fn constant(value: i128) -> Self {
        Self { origin: 0, shift: 0, terms: vec![value] }
    }

    /// `None` if some product on the way to a value could overflow.
    pub fn new(origin: i128, shift: i32, terms: Vec<i128>) -> Option<Self> {
        let size = terms.iter().fold(0i128, |sum, term| sum.saturating_add(term.saturating_abs()));
        (bit_length(size) + shift.max(8) + 4 <= CAPACITY).then_some(Self { origin, shift, terms })
    }

    /// To within `FLOORS`.
    pub fn at(&self, input: i128) -> i128 {
        let (offset, terms) = (input - self.origin, &self.terms[..]);
        let (mut sum, mut j) = (0, terms.len());
        while j > 0 {
            j -= 1;
            sum = ((sum * offset) >> self.shift) + terms[j];
        }
        sum
    }

    /// In Chebyshev polynomials of the u that runs from -1 to 1 over the inputs. That is Horner's rule again, with
    /// `u T(j) = (T(j - 1) + T(j + 1)) / 2`.
    fn over(&self, inputs: Range) -> Vec<i128> {
        let (middle, width) = (2 * (inputs.low + inputs.high - 2 * self.origin), inputs.high - inputs.low);
        let (terms, mut rewritten) = (&self.terms[..], vec![0; self.terms.len() + 1]);
        let (sum, mut done) = (&mut rewritten[..], 0);
        while done < terms.len() {
            let (mut j, mut before) = (0, 0);
            while j <= done {
                let own = sum[j];
                sum[j] = (middle * own + width * (before + sum[j + 1])) >> (self.shift + 2);
                (before, j) = (if j == 0 { 2 * own } else { own }, j + 1);
            }
            done += 1;
            sum[0] += terms[terms.len() - done];
        }
        rewritten.pop();
        rewritten
    }

    /// Its values at these inputs, closely.
    pub fn range(&self, inputs: Range) -> Range {
        if self.terms.len() == 1 || inputs.high - inputs.low < FEW {
            return of_each(if self.terms.len() == 1 { Range::point(inputs.low) } else { inputs }, |input| {
                self.at(input)
            });
        }
        let terms = self.over(inputs);
        let (range, is_tight) = chebyshev_range(&terms);
        if is_tight || terms[2..].iter().map(|term| term.abs()).sum::<i128>() < 1 << (FRAC - 10) {
            return range;
        }
        let middle = inputs.low + (inputs.high - inputs.low) / 2;
        self.range(Range::new(inputs.low, middle)).hull(self.range(Range::new(middle + 1, inputs.high)))
    }

    /// Bounds on its excess over another at these inputs.
    pub fn excess(&self, other: &Self, inputs: Range) -> Range {
        if inputs.high - inputs.low < FEW {
            return of_each(inputs, |input| self.at(input) - other.at(input));
        }
        let (mut terms, others) = (self.over(inputs), other.over(inputs));
        terms.resize(terms.len().max(others.len()), 0);
        terms.iter_mut().zip(others).for_each(|(term, other)| *term -= other);
        chebyshev_range(&terms).0
    }

    /// Near the polynomial through these points, by divided differences. No bound rests on how near.
    pub fn through(points: &[(i128, i128)], origin: i128, shift: i32) -> Option<Self> {
        let mut differences: Vec<i128> = points.iter().map(|point| point.1).collect();
        for gap in 1..points.len() {
            for j in (gap..points.len()).rev() {
                differences[j] = differences[j].checked_sub(differences[j - 1])?.checked_mul(1 << shift)?
                    / (points[j].0 - points[j - gap].0);
            }
        }
        let mut terms = vec![0i128; points.len()];
        for (&(input, _), &difference) in points.iter().zip(&differences).rev() {
            let mut lower = difference;
            for term in &mut terms {
                (*term, lower) = (lower.checked_sub(term.checked_mul(input - origin)? >> shift)?, *term);
            }
        }
        Self::new(origin, shift, terms)
    }
}
