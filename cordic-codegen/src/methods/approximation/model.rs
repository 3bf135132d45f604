//! A formula as polynomials that are far closer to it than a kernel need be.
//!
//! Over a span, Taylor's theorem gives the formula as its series at the centre, up to `ORDER`, plus the next term taken
//! at some point of the span. The series over the whole span encloses that term.

use super::polynomial::{FLOORS, Polynomial};
use super::prover::MOST_BITS;
use super::sweep::{Outcome, sweep};
use super::{FRAC, Failure, Prover};
use crate::math::formula::Expander;
use crate::math::{Enclosure, Range, Scalar, bit_length};

const ORDER: usize = 10;

/// A polynomial may stand for values this far past a limit, so that one which only touches it needs no more pieces.
const MARGIN: i128 = 1 << (FRAC - 3);

#[derive(Clone)]
pub enum Shape {
    /// The formula is at or past this limit.
    Saturated(i128),
    /// It is within this distance of a polynomial.
    Near(Polynomial, i128),
}

pub struct Piece {
    pub inputs: Range,
    pub shape: Shape,
    /// The values there, or the limit.
    pub values: Range,
}

pub struct Model {
    /// In order, and with no gap.
    pub pieces: Vec<Piece>,
    pub inputs: Range,
    pub limits: Range,
}

/// What came of a span.
enum Attempt {
    Found(Shape, Outcome),
    TooLong,
    /// The precision may be at fault.
    Blurred,
}

struct Builder<'a, 'p> {
    prover: &'a Prover<'p>,
    tolerance: i128,
    model: Model,
}

fn around(value: Range) -> (i128, i128) {
    let middle = value.low + (value.high - value.low) / 2;
    (middle, value.high - middle)
}

fn integers<S: Scalar>(value: &Enclosure<S>) -> Range {
    let [low, high] = value.integers(FRAC, MOST_BITS);
    Range::new(low, high)
}

impl Builder<'_, '_> {
    /// For values that need no series.
    fn flat(&self, values: Range) -> Option<Shape> {
        let (limits, (middle, radius)) = (self.model.limits, around(values));
        match values {
            _ if values.low >= limits.high => Some(Shape::Saturated(limits.high)),
            _ if values.high <= limits.low => Some(Shape::Saturated(limits.low)),
            _ => (radius <= self.tolerance).then(|| Shape::Near(Polynomial::constant(middle), radius)),
        }
    }

    fn attempt<S: Scalar>(&self, expander: &Expander<S>, span: Range) -> Result<Attempt, Failure> {
        let (prover, centre) = (self.prover, span.low + (span.high - span.low + 1) / 2);
        let shift = bit_length(centre - span.low - 1);
        prover.effort.spend(expander.cost(ORDER + 1))?;
        let Ok((series, at_point)) = expander.over(&prover.argument(span, shift, ORDER + 1)) else {
            return Ok(Attempt::TooLong);
        };
        if let Some(shape) = self.flat(integers(series.value())) {
            return Ok(Attempt::Found(shape, Outcome::Easy));
        }
        let reach = Enclosure::<S>::of(centre - span.low).shifted(-shift);
        let last = series.terms.get(ORDER + 1).map(|term| (0..=ORDER).fold(term.clone(), |term, _| term.times(&reach)));
        let remainder = last.map_or(0, |last| integers(&last).size());
        if series.is_constant() || remainder > self.tolerance / 2 {
            // Only a constant's width can come from the precision alone.
            return Ok(if series.is_constant() { Attempt::Blurred } else { Attempt::TooLong });
        }
        prover.effort.spend(expander.cost(ORDER))?;
        let Ok(at_centre) = at_point(&prover.argument(Range::point(centre), shift, ORDER)) else {
            return Ok(Attempt::TooLong);
        };
        let (mut terms, radii): (Vec<i128>, Vec<i128>) =
            at_centre.terms.iter().map(|term| around(integers(term))).unzip();
        let mut error = remainder + radii.iter().sum::<i128>();
        while let Some(small) =
            terms.last().map(|term| term.abs()).filter(|&size| terms.len() > 1 && size < self.tolerance >> 6)
        {
            error += small;
            terms.pop();
        }
        if error > self.tolerance {
            return Ok(Attempt::Blurred);
        }
        let is_held = terms.iter().all(|term| term.abs() < 1 << (MOST_BITS - 1));
        let outcome = if remainder < self.tolerance >> ORDER { Outcome::Easy } else { Outcome::Done };
        let polynomial = Polynomial::new(centre, shift, terms).filter(|_| is_held);
        Ok(polynomial.map_or(Attempt::TooLong, |polynomial| Attempt::Found(Shape::Near(polynomial, error), outcome)))
    }

    /// The attempt, unless it needs more precision. It does if a single input does too; if not, it is only too long.
    fn attempt_at<S: Scalar>(&self, expander: &Expander<S>, span: Range) -> Result<Option<Attempt>, Failure> {
        let attempt = self.attempt(expander, span)?;
        if !matches!(attempt, Attempt::Blurred) {
            return Ok(Some(attempt));
        }
        let is_sharp = |input: i128| {
            let found = self.prover.enclose(expander, Range::point(input))?;
            Ok(found.is_ok_and(|value| around(integers(&value)).1 <= self.tolerance >> 4))
        };
        Ok((is_sharp(span.low + 1)? || is_sharp(span.high - 1)?).then_some(Attempt::TooLong))
    }

    /// Halves a piece until each part is saturated, or is all but within the limits.
    fn push(&mut self, inputs: Range, shape: Shape) {
        let (limits, values) = (self.model.limits, shape.values(inputs));
        let is_inside = values.within(Range::new(limits.low - MARGIN, limits.high + MARGIN));
        let shape = match shape {
            _ if values.low >= limits.high => Shape::Saturated(limits.high),
            _ if values.high <= limits.low => Shape::Saturated(limits.low),
            _ if !is_inside && inputs.low < inputs.high => {
                let middle = inputs.low + (inputs.high - inputs.low) / 2;
                self.push(Range::new(inputs.low, middle), shape.clone());
                return self.push(Range::new(middle + 1, inputs.high), shape);
            }
            shape => shape,
        };
        match (self.model.pieces.last_mut(), &shape) {
            (Some(Piece { inputs: earlier, shape: Shape::Saturated(before), .. }), Shape::Saturated(limit))
                if before == limit =>
            {
                earlier.high = inputs.high;
            }
            _ => self.model.pieces.push(Piece {
                inputs,
                values: values.clamped(if let Shape::Saturated(_) = shape { limits } else { values }),
                shape,
            }),
        }
    }

    fn step(&mut self, span: Range) -> Result<Outcome, Failure> {
        let prover = self.prover;
        let attempt = if span.low == span.high {
            let sample = prover.at(span.low, |sample| self.flat(sample.range()).is_some())?;
            self.flat(sample.range()).map(|shape| Attempt::Found(shape, Outcome::Done))
        } else if let Some(attempt) = self.attempt_at(&prover.short, span)? {
            Some(attempt)
        } else if let Some(attempt) = self.attempt_at(prover.long(), span)? {
            Some(attempt)
        } else {
            self.attempt_at(prover.longest(), span)?
        };
        let Some(Attempt::Found(shape, outcome)) = attempt else { return Ok(Outcome::TooLong) };
        self.push(span, shape);
        Ok(outcome)
    }
}

/// Of the piece that has this input, or of the nearest.
fn position_of(pieces: &[Piece], input: i128) -> usize {
    let (mut first, mut last) = (0, pieces.len() - 1);
    while first < last {
        let middle = (first + last) / 2;
        (first, last) = if pieces[middle].inputs.high < input { (middle + 1, last) } else { (first, middle) };
    }
    first
}

/// `Model::sample`, from some of its pieces.
pub fn sample(pieces: &[Piece], input: i128) -> i128 {
    match &pieces[position_of(pieces, input)].shape {
        Shape::Saturated(limit) => *limit,
        Shape::Near(polynomial, _) => polynomial.at(input),
    }
}

impl Shape {
    /// The formula's values at these inputs, or the limit.
    pub fn values(&self, inputs: Range) -> Range {
        match self {
            Self::Saturated(limit) => Range::point(*limit),
            Self::Near(polynomial, error) => polynomial.range(inputs) + Range::new(-error, *error),
        }
    }
}

impl Model {
    /// To within `2^-bits` of a count.
    pub fn of(prover: &Prover, bits: i32) -> Result<Self, Failure> {
        let (inputs, limits) = (prover.subject.inputs, prover.subject.limits.shifted_left(FRAC));
        let mut builder =
            Builder { prover, tolerance: 1 << (FRAC - bits), model: Self { pieces: Vec::new(), inputs, limits } };
        sweep(inputs, |span| builder.step(span))?;
        Ok(builder.model)
    }

    /// The pieces that these inputs are in.
    pub fn across(&self, inputs: Range) -> &[Piece] {
        let pieces = &self.pieces[position_of(&self.pieces, inputs.low)..];
        &pieces[..=position_of(pieces, inputs.high)]
    }

    /// The most that a `sample` is off by.
    pub fn error(&self) -> i128 {
        let of_piece = |piece: &Piece| match &piece.shape {
            Shape::Near(_, error) => error + FLOORS,
            Shape::Saturated(_) => 0,
        };
        self.pieces.iter().map(of_piece).max().unwrap_or(0)
    }

    /// Near the value at an input, or its limit.
    pub fn sample(&self, input: i128) -> i128 {
        sample(&self.pieces, input)
    }

    /// Every value at these inputs, or its limit.
    pub fn values(&self, inputs: Range) -> Range {
        let of_piece = |piece: &Piece| {
            let shared = piece.inputs.clamped(inputs);
            if shared == piece.inputs { piece.values } else { piece.shape.values(shared) }
        };
        self.across(inputs).iter().map(of_piece).reduce(Range::hull).unwrap_or(self.limits)
    }

    /// How far the clamped values at these inputs are spread.
    pub fn spread(&self, inputs: Range) -> i128 {
        let values = self.values(inputs).clamped(self.limits);
        values.high - values.low
    }

    /// The inputs, less each tail over which the clamped value moves by at most `drift`. A tail keeps its innermost input.
    pub fn without_tails(&self, drift: i128) -> Range {
        let longest = |tail: &dyn Fn(i128) -> Range, most: i128| {
            let (mut found, mut stride) = (0, 1 << bit_length(most));
            while stride > 0 {
                found += if found + stride <= most && self.spread(tail(found + stride)) <= drift { stride } else { 0 };
                stride /= 2;
            }
            found
        };
        let Range { low, high, .. } = self.inputs;
        let first = low + longest(&|length| Range::new(low, low + length), high - low);
        Range::new(first, high - longest(&|length| Range::new(high - length, high), high - first))
    }
}
