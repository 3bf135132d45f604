//! A short polynomial for one cell, and a proven bound on its distance from the formula.

use super::model::{Model, Piece, Shape, sample};
use super::polynomial::Polynomial;
use crate::math::{Range, bit_length};

/// Where samples span only a part of a cell, each degree magnifies their errors by the cell over that part. No degree is
/// taken that would magnify them by more than `2^this`.
const MOST_MAGNIFYING: i32 = 10;

pub struct Fit {
    pub polynomial: Polynomial,
    /// It holds zero, and the polynomial less an ideal value. That is the formula's, or is past the same limit.
    pub error: Range,
    /// Where the ideal values that are past a limit lie.
    pub overshoot: Option<Range>,
}

/// Inputs near the zeros of the Chebyshev polynomial after this degree, by Bhaskara's formula for the cosine. A line takes
/// those of Legendre's, which leave no mean error.
fn nodes(inputs: Range, degree: i128) -> Vec<i128> {
    let width = inputs.high - inputs.low;
    if width <= degree {
        return (inputs.low..=inputs.high).collect();
    }
    let (mut nodes, whole) = (Vec::new(), 2 * degree + 2);
    for j in 0..=degree {
        let angle = (2 * j + 1).min(whole - 2 * j - 1);
        let (above, below) =
            if degree == 1 { (26, 45) } else { (whole * whole - 4 * angle * angle, whole * whole + angle * angle) };
        let from_end = (width * (below - above) + below) / (2 * below);
        let node = if 2 * j < degree { inputs.low + from_end } else { inputs.high - from_end };
        nodes.push(nodes.last().map_or(node, |&before: &i128| node.max(before + 1)).min(inputs.high - (degree - j)));
    }
    nodes
}

/// A cell's inputs, and the variable of its polynomial.
#[derive(Clone, Copy)]
pub struct Cell {
    pub inputs: Range,
    pub origin: i128,
    pub shift: i32,
}

impl Model {
    /// `None` as soon as the error is known to spread over more than `most`.
    fn measure(&self, mut polynomial: Polynomial, cell: Cell, pieces: &[Piece], most: i128) -> Option<Fit> {
        let (mut error, mut overshoot): (Option<Range>, Option<Range>) = (None, None);
        for piece in pieces {
            let inputs = piece.inputs.clamped(cell.inputs);
            let own = match &piece.shape {
                Shape::Near(near, distance) => polynomial.excess(near, inputs) + Range::new(-distance, *distance),
                Shape::Saturated(limit) => {
                    let (values, is_upper) = (polynomial.range(inputs), *limit == self.limits.high);
                    let past = if is_upper { Range::new(*limit, i128::MAX) } else { Range::new(i128::MIN, *limit) };
                    overshoot =
                        Some(overshoot.map_or(values.clamped(past), |earlier| earlier.hull(values.clamped(past))));
                    if is_upper {
                        Range::new((values.low - limit).min(0), 0)
                    } else {
                        Range::new(0, (values.high - limit).max(0))
                    }
                }
            };
            error = Some(error.map_or(own, |error| error.hull(own))).filter(|error| error.high - error.low <= most);
            error?;
        }
        let mut error = error?;
        if polynomial.terms.len() != 2 && overshoot.is_none() {
            let middle = (error.low + error.high) / 2;
            polynomial.terms[0] -= middle;
            error = error - Range::point(middle);
        }
        Some(Fit { polynomial, error: error.hull(Range::point(0)), overshoot })
    }

    fn through(&self, sampled: Range, cell: Cell, pieces: &[Piece], degree: usize, most: i128) -> Option<Fit> {
        let magnifying = (cell.shift + 1 - bit_length(sampled.high - sampled.low + 1)).max(0);
        let degree = (degree as i32).min(MOST_MAGNIFYING.checked_div(magnifying).unwrap_or(i32::MAX).max(1));
        let points: Vec<(i128, i128)> =
            nodes(sampled, degree.into()).into_iter().map(|input| (input, sample(pieces, input))).collect();
        self.measure(Polynomial::through(&points, cell.origin, cell.shift)?, cell, pieces, most)
    }

    /// One whose error is at most `tolerance`. Where the formula saturates, the polynomial may follow it past the limit,
    /// or stay there. The pieces are those across the cell.
    pub fn fit(&self, cell: Cell, pieces: &[Piece], degree: usize, tolerance: i128) -> Option<Fit> {
        let through = |sampled: Range| self.through(sampled, cell, pieces, degree, 2 * tolerance);
        let is_inside = |piece: &&Piece| matches!(piece.shape, Shape::Near(..));
        let fit = if is_inside(&&pieces[0]) && is_inside(&&pieces[pieces.len() - 1]) {
            through(cell.inputs)
        } else {
            let ends = pieces.iter().find(is_inside).zip(pieces.iter().rfind(is_inside));
            let inner = ends.map(|(first, last)| first.inputs.hull(last.inputs).clamped(cell.inputs));
            [Some(cell.inputs), inner].into_iter().flatten().filter_map(through).min_by_key(|fit| fit.error.size())
        };
        fit.filter(|fit| fit.error.size() <= tolerance)
    }
}
