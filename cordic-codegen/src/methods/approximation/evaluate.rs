//! The program for cells: find the row and the offset, read the coefficients, and apply Horner's rule.

use std::cell::Cell;
use std::rc::Rc;

use super::FRAC;
use super::cells::{Cells, Column, Index};
use crate::fixed::{Error, Fixed, Recipe, Source};
use crate::ir::{Columns, Int, TableKey};
use crate::math::{Bound, Interval, Range, bit_length, power_of_two};
use crate::methods::polynomial::horner::horner;
use crate::methods::polynomial::lookup::{entry_error, read_table};
use crate::methods::reduction::normalise::normalise_to;

/// The choices that make one program for the same cells differ from another.
#[derive(Clone, Copy)]
pub struct Style {
    /// Each rounding is about `2^-bits` of a count.
    pub bits: i32,
    /// A coefficient has more fraction bits where that spares shifting the product which is added to it.
    pub lands: bool,
    /// The value is rounded next, to so many fraction bits, and the table brings what that would add.
    pub rounded_at: Option<i32>,
    /// A search starts from a table with up to `2^this` rows of where to look.
    pub directory_bits: i32,
}

fn rounded(value: i128, frac: i32) -> i128 {
    if frac >= FRAC { value << (frac - FRAC) } else { ((value >> (FRAC - frac - 1)) + 1) >> 1 }
}

fn in_counts(range: Range) -> Interval {
    range.interval() << -FRAC
}

fn look_up<'g>(name: &'static str, values: Vec<i128>, row: Int<'g>) -> Int<'g> {
    read_table(
        TableKey::named(name),
        values.len(),
        vec![Range::spanning(&values)],
        Rc::new(move || Some(vec![values.clone()])),
        row,
    )[0]
}

/// The row of the last start that is at most `distance`.
fn search<'g>(starts: &[i128], distance: Int<'g>, directory_bits: i32) -> Int<'g> {
    let (span, row_of) =
        (distance.range().high, |distance: i128| starts.partition_point(|&start| start <= distance) as i128 - 1);
    let coarse = (bit_length(span) - directory_bits).max(0);
    let firsts: Vec<i128> = (0..=span >> coarse).map(|part| row_of(part << coarse)).collect();
    let most = (0..).zip(&firsts).map(|(part, first)| row_of(((part + 1) << coarse) - 1) - first).max().unwrap_or(0);
    let (steps, last) = (bit_length(most), starts.len() as i128 - 1);
    // A probe past the last row finds a start that no distance reaches. Each entry is one less than its start.
    let reach = (firsts[firsts.len() - 1] + power_of_two(steps) - 1).max(last);
    let befores: Vec<i128> =
        (0..=reach as usize).map(|row| starts.get(row).map_or(span, |start| (start - 1).max(0))).collect();
    let mut row = look_up("directory", firsts, distance >> coarse).named("row");
    for step in (0..steps).rev() {
        let before = look_up("ends", befores.clone(), (row + power_of_two(step)).assume(0, reach));
        row = (row + row.constant(power_of_two(step)).keep_if((before - distance).is_negative()))
            .assume(0, last)
            .named("row");
    }
    row
}

impl Cells {
    /// The fraction bits of the offset, which is exact.
    fn offset_frac(&self) -> i32 {
        self.fits.iter().map(|fit| fit.polynomial.shift).max().unwrap_or(0).max(self.is_centred.into())
    }

    /// The fraction bits of each column.
    fn fracs(&self, recipe: &Recipe, offset_frac: i32, style: Style) -> Vec<i32> {
        let (target, columns) = (recipe.target, &self.columns);
        let integer_bits = |j: usize| columns[j].range.bits() - FRAC;
        let needed = |j: usize| style.bits - if self.is_centred { j as i32 } else { 0 };
        let mut fracs: Vec<i32> = (0..columns.len()).map(needed).collect();
        if target.is_narrow() {
            for j in 0..fracs.len() {
                let from_needed = |frac: i32| needed(j) + (frac - needed(j)).rem_euclid(u8::BITS as i32);
                let landing =
                    from_needed(if j == 0 { style.rounded_at.unwrap_or(0) } else { fracs[j - 1] - offset_frac });
                fracs[j] = from_needed(-integer_bits(j)).min(if style.lands { landing } else { i32::MAX });
            }
        } else if style.lands {
            let sum_bits = (self.values.bits() - FRAC + 1).max(integer_bits(0));
            for j in (0..fracs.len() - 1).rev() {
                let (landing, top) = (fracs[j + 1] + offset_frac, if j == 0 { sum_bits } else { integer_bits(j) + 1 });
                fracs[j] = if top + landing <= target.room() { landing } else { fracs[j] };
            }
        }
        fracs[0] = fracs[0].max(style.rounded_at.unwrap_or(i32::MIN));
        fracs.into_iter().map(|frac| frac.min(FRAC + 8)).collect()
    }

    /// The row, and the offset from the cell's start if the row need not be read for that.
    fn locate<'g>(&self, distance: Int<'g>, style: Style) -> (Int<'g>, Option<Fixed<'g>>) {
        match self.index {
            Index::Equal { shift } => (distance >> shift, Some(Fixed::exact(distance.low_bits(shift), shift))),
            Index::Doubling { least, bits, .. } => {
                let lifted = distance + power_of_two(least);
                let scaled = normalise_to(lifted, power_of_two(least), lifted.range().magnitude_bits());
                let (frac, doubling) = (scaled.top - 1 - bits, scaled.places.range().high - scaled.places);
                let row = (doubling << bits) + (scaled.lead >> frac).low_bits(bits);
                (row.assume(0, self.fits.len() as i128 - 1), Some(Fixed::exact(scaled.lead.low_bits(frac), frac)))
            }
            Index::Searched { ref starts } => (search(starts, distance, style.directory_bits), None),
        }
    }

    /// The value at an input, which may be in a tail. Its error holds once it and its ideal are clamped to the limits.
    pub fn evaluate<'g>(&self, recipe: &Recipe, input: Int<'g>, style: Style) -> Fixed<'g> {
        let inside = input.clamp_afresh(self.inputs);
        let is_reversed = matches!(self.index, Index::Doubling { is_reversed: true, .. });
        let distance = if is_reversed { self.inputs.high - inside } else { inside - self.inputs.low }.named("distance");
        let (row, from_start) = self.locate(distance, style);
        let frac = from_start.map_or_else(|| self.offset_frac(), |offset| offset.frac.max(self.is_centred.into()));
        let fracs = self.fracs(recipe, frac, style);
        let searched: Columns = match &self.index {
            Index::Searched { starts } => {
                vec![starts.clone(), self.fits.iter().map(|fit| (frac - fit.polynomial.shift).into()).collect()]
            }
            _ => Vec::new(),
        };
        // What rounding adds is known only once the error is. It is at most one count.
        let (addend, most) = (
            Rc::new(Cell::new(0)),
            style.rounded_at.filter(|_| self.fits.len() > 1).map_or(0, |at| power_of_two(fracs[0] - at)),
        );
        let of_column = |(column, &frac): (&Column, &i32)| {
            Range::new(rounded(column.range.low, frac), rounded(column.range.high, frac))
        };
        let mut ranges: Vec<Range> = self.columns.iter().zip(&fracs).map(of_column).collect();
        ranges.extend(searched.iter().map(|column| Range::spanning(column)));
        ranges[0].high += most;
        let (added, rows, exact, kept) = (addend.clone(), self.fits.len(), self.columns.clone(), fracs.clone());
        let fill = Rc::new(move || {
            let entries =
                |(column, &frac): (&Column, &i32)| column.terms.iter().map(|&term| rounded(term, frac)).collect();
            let mut columns: Columns = exact.iter().zip(&kept).map(entries).chain(searched.clone()).collect();
            columns[0].iter_mut().for_each(|term| *term += added.get());
            Some(columns)
        });
        let entries = read_table(TableKey::named("cells"), rows, ranges, fill, row.named("row"));
        let from_start = from_start.unwrap_or_else(|| {
            let (cell, start, places) = (Range::unsigned(frac), entries[fracs.len()], entries[fracs.len() + 1]);
            Fixed::exact((distance - start).assume_in(cell).shift_left_by(places, cell), frac)
        });
        let half = if self.is_centred { power_of_two(frac - 1) } else { 0 };
        let offset = Fixed::exact(from_start.at_frac(frac).value - half, frac).named("offset");

        let coefficient = |j: usize| {
            let is_exact = self.columns[j].zeros >= FRAC - fracs[j];
            Fixed::new(entries[j], fracs[j], if is_exact { Error::NONE } else { entry_error(fracs[j]) })
        };
        let coefficients: Vec<Fixed> = (0..fracs.len()).map(coefficient).collect();
        let sum = horner(recipe, &coefficients, offset, |j| style.bits - if self.is_centred { j as i32 } else { 0 });
        input.graph.snapshot("polynomial", None, [row.probe(Bound::ONE), sum.probe(), offset.probe()], None);
        let mut sum = sum.with_error(Error::of(Source::Unresolved, in_counts(self.error)).with_mean(Bound::ZERO));
        if let Some(at) = style.rounded_at.filter(|_| most > 0) {
            addend.set(sum.times_power(at).rounding_addend().clamp(0, most));
            sum = sum.with_error(Error::of(Source::FinalRounding, Range::point(addend.get()).interval() << -sum.frac));
        }
        let drift = Error::within(Source::Unresolved, Bound::new(self.drift, -FRAC));
        let sum = sum.assume_ideal(in_counts(self.values)).with_error(drift);
        // A finer kernel's mean is lost when it is rounded again.
        if style.rounded_at == Some(0) {
            sum.require_even_rounding();
        }
        sum
    }
}
