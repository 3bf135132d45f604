//! The three ways to cut the inputs into cells.

use std::cell::Cell as Shared;
use std::rc::Rc;

use super::fit::{Cell, Fit};
use super::{Effort, Model};
use crate::math::{Range, bit_length};

/// About how many operations on a `Bound` one fit takes.
const FIT_COST: u64 = 300;

/// How a kernel finds an input's cell, from its distance to the first input.
#[derive(Clone, Debug)]
pub enum Index {
    /// Each has `2^shift` inputs.
    Equal { shift: i32 },
    /// As in a floating-point number, the distance plus `2^least` has `2^bits` cells in each doubling. It is taken from
    /// the last input if `is_reversed`.
    Doubling { least: i32, bits: i32, is_reversed: bool },
    /// By a binary search among the distances at which they start.
    Searched { starts: Vec<i128> },
}

/// One power's coefficient in each cell, with `FRAC` fraction bits.
pub struct Column {
    pub terms: Vec<i128>,
    pub range: Range,
    /// The low bits that are clear in all.
    pub zeros: i32,
}

pub struct Cells {
    pub inputs: Range,
    pub index: Index,
    pub degree: usize,
    /// The polynomials' variable runs from -1/2 to 1/2, and not from 0 to 1.
    pub is_centred: bool,
    pub fits: Vec<Fit>,
    pub columns: Rc<[Column]>,
    /// Of any fit.
    pub error: Range,
    /// The ideal values.
    pub values: Range,
    /// How far the clamped value beyond the first or the last input is from that at it.
    pub drift: i128,
}

/// Cuts for one degree and one tolerance.
pub struct Cutter<'a> {
    model: &'a Model,
    effort: &'a Effort,
    inputs: Range,
    degree: usize,
    is_centred: bool,
    tolerance: i128,
    drift: i128,
    /// An input whose cell failed before. It is tried first, which mostly fails at once.
    hardest: &'a Shared<i128>,
}

impl<'a> Cutter<'a> {
    /// The inputs beyond `inputs` are clamped to it.
    pub fn new(model: &'a Model, effort: &'a Effort, inputs: Range, hardest: &'a Shared<i128>) -> Self {
        let tails = [Range::new(model.inputs.low, inputs.low), Range::new(inputs.high, model.inputs.high)];
        let drift =
            tails.into_iter().filter(|tail| tail.low < tail.high).map(|tail| model.spread(tail)).max().unwrap_or(0);
        Self { model, effort, inputs, degree: 0, is_centred: false, tolerance: 0, drift, hardest }
    }

    pub fn within(&self, tolerance: i128, degree: usize, is_centred: bool) -> Self {
        Self { tolerance: tolerance - self.drift, degree, is_centred, ..*self }
    }

    /// The greatest distance of an input from the first.
    pub fn span(&self) -> i128 {
        self.inputs.high - self.inputs.low
    }

    /// The cell of up to `2^shift` inputs from this distance on.
    fn cell(&self, start: i128, length: i128, shift: i32, is_reversed: bool) -> Cell {
        let (end, centre) =
            ((start + length - 1).min(self.span()), start + if self.is_centred { (1 << shift) / 2 } else { 0 });
        let Range { low, high, .. } = self.inputs;
        match is_reversed {
            false => Cell { inputs: Range::new(low + start, low + end), origin: low + centre, shift },
            true => Cell { inputs: Range::new(high - end, high - start), origin: high - centre, shift },
        }
    }

    fn fit(&self, cell: Cell) -> Option<Fit> {
        let pieces = self.model.across(cell.inputs);
        self.effort.spend(FIT_COST + 10 * pieces.len() as u64).ok()?;
        self.model.fit(cell, pieces, self.degree, self.tolerance)
    }

    fn gathered(&self, index: Index, fits: Vec<Fit>) -> Cells {
        let error = fits.iter().fold(Range::point(0), |error, fit| error.hull(fit.error));
        let values = fits.iter().filter_map(|fit| fit.overshoot).fold(self.model.values(self.inputs), Range::hull);
        let is_reversed = matches!(index, Index::Doubling { is_reversed: true, .. });
        let column = |j: usize| {
            let sign = if is_reversed && j % 2 == 1 { -1 } else { 1 };
            let terms: Vec<i128> =
                fits.iter().map(|fit| fit.polynomial.terms.get(j).map_or(0, |term| sign * term)).collect();
            let zeros = terms.iter().fold(0, |bits, term| bits | term).trailing_zeros() as i32;
            Column { range: Range::spanning(&terms), zeros, terms }
        };
        Cells {
            columns: (0..=self.degree).map(column).collect(),
            inputs: self.inputs,
            index,
            degree: self.degree,
            is_centred: self.is_centred,
            fits,
            error,
            values,
            drift: self.drift,
        }
    }

    fn fit_all(&self, index: Index, hardest: Cell, cells: impl Iterator<Item = Cell>) -> Option<Cells> {
        self.fit(hardest)?;
        let fit = |cell: Cell| {
            let fit = self.fit(cell);
            self.hardest.set(if fit.is_none() {
                cell.inputs.low + (cell.inputs.high - cell.inputs.low) / 2
            } else {
                self.hardest.get()
            });
            fit
        };
        Some(self.gathered(index, cells.map(fit).collect::<Option<_>>()?))
    }

    pub fn equal(&self, shift: i32) -> Option<Cells> {
        let cell = |row: i128| self.cell(row << shift, 1 << shift, shift, false);
        let hardest = cell((self.hardest.get() - self.inputs.low) >> shift);
        self.fit_all(Index::Equal { shift }, hardest, (0..=self.span() >> shift).map(cell))
    }

    /// With `2^bits` cells in each doubling, from as few doublings as will do, in at most `most` cells.
    pub fn doublings(&self, bits: i32, is_reversed: bool, most: usize) -> impl Iterator<Item = Cells> {
        let with_least = move |least: i32| {
            let shift_at = |start: i128| bit_length(start + (1 << least)) - 1 - bits;
            let cell_at = |start: i128| self.cell(start, 1 << shift_at(start), shift_at(start), is_reversed);
            // Most cuts are too fine or too coarse, which the last cell's number and the hardest cell show at once.
            let (last, hardest) = (self.span() + (1 << least), self.hardest.get());
            let count =
                (i128::from(shift_at(self.span()) + bits - least - 1) << bits) + (last >> shift_at(self.span())) + 1;
            let distance = if is_reversed { self.inputs.high - hardest } else { hardest - self.inputs.low };
            let starts = std::iter::successors(Some(0), |&start| Some(start + (1 << shift_at(start))));
            let cells = starts.take(count as usize).map(cell_at);
            let hardest = cell_at(distance - (distance + (1 << least)) % (1 << shift_at(distance)));
            (count <= most as i128)
                .then(|| self.fit_all(Index::Doubling { least, bits, is_reversed }, hardest, cells))?
        };
        (bits..bit_length(self.span()) - 2).rev().filter_map(with_least)
    }

    /// Each as long as it can be, to within a sixteenth or so, in at most `most` cells.
    pub fn searched(&self, most: usize) -> Option<Cells> {
        let (mut starts, mut fits, mut start, mut length) = (Vec::new(), Vec::new(), 0, self.span() + 1);
        while start <= self.span() {
            let rest = self.span() + 1 - start;
            let fit = |length: i128| self.fit(self.cell(start, length, bit_length(length - 1), false));
            let (mut best, mut too_long): (Option<(i128, Fit)>, i128) = (None, rest + 1);
            loop {
                length = length.min(too_long - 1);
                match fit(length) {
                    Some(fit) => best = Some((length, fit)),
                    None => too_long = length,
                }
                let longest = best.as_ref().map_or(0, |best| best.0);
                // A cell before a corner or a jump must end right there.
                let is_near = too_long - longest <= 1 + if too_long > rest || longest < 64 { 0 } else { longest / 16 };
                if is_near || self.effort.is_spent() {
                    break;
                }
                length = if too_long > rest { 2 * longest } else { (longest + too_long) / 2 };
            }
            let (longest, fit) = best.filter(|_| fits.len() < most)?;
            starts.push(start);
            fits.push(fit);
            (start, length) = (start + longest, longest + longest / 8);
        }
        Some(self.gathered(Index::Searched { starts }, fits))
    }
}
