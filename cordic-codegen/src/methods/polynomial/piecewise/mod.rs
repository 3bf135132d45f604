//! A curve as a table of polynomials, one for each cell, evaluated by Horner's rule.

mod symmetric;

use std::rc::Rc;

use super::chebyshev::Shape;
use super::curves::{Curve, Precision};
use super::lookup::{Cell, Rows, entry_error, rounded_range};
use crate::fixed::product::product;
use crate::fixed::{Error, Fixed, Lookup, Recipe, Source, Uptake};
use crate::ir::{Int, TableKey};
use crate::math::{Bound, Interval, Real};
use crate::target::Target;

/// A line's value and slope in one word. The slope is the low bits; the value is the whole word,
/// whose high bits are chosen to make up for them. With no such bits, the slope has a column of its own.
#[derive(Clone, Copy, Debug)]
struct Packing {
    slope_bits: i32,
    slope_frac: i32,
}

impl Packing {
    /// Whether the low bits hold a slope of this size, even once it is rounded up.
    fn holds(self, size: Bound) -> bool {
        self.slope_bits > 0 && (size << self.slope_frac) + Bound::power(-1) < Bound::power(self.slope_bits)
    }
}

#[derive(Clone)]
pub struct Piecewise {
    shape: Shape,
    amplitude: Real,
    /// Half a unit, added to the table when its values are rounded next.
    half: bool,
    /// Taken from the curve.
    lowered_by: Real,
    sizes: Vec<Bound>,
    error: Bound,
    bits: i32,
    frac: i32,
    /// The fraction bits of each coefficient in the table.
    fracs: Vec<i32>,
    packing: Option<Packing>,
}

impl Piecewise {
    /// `amplitude · curve` to within about `2^-bits`, if the recipe has polynomials and one of a
    /// sensible degree is that close.
    pub fn fit(recipe: &Recipe, curve: Curve, amplitude: &Real, bits: i32) -> Option<Self> {
        let fitted = Self::shaped(recipe, curve, amplitude, bits)?;
        if !recipe.estimates() {
            recipe.note(Uptake::Used);
        }
        Some(fitted)
    }

    pub fn has_table(&self) -> bool {
        self.shape.k > 0
    }

    pub fn degree(&self) -> usize {
        self.shape.degree
    }

    /// `fit` for a caller that may yet turn it down.
    pub fn shaped(recipe: &Recipe, curve: Curve, amplitude: &Real, bits: i32) -> Option<Self> {
        let (Lookup::Polynomial(k) | Lookup::Estimates(k)) = recipe.lookup else { return None };
        let (tolerance, height) = (Bound::new(5, -bits - 3), amplitude.size());
        let highest = if recipe.multiply {
            12
        } else if k == 0 {
            5
        } else {
            2
        };
        let precision = Precision::for_bits(bits + height.log2_ceil());
        let mut shapes = (1..=highest).map(|degree| Shape { curve, k, degree, precision });
        let shape = shapes.find(|shape| shape.error() * height <= tolerance)?;
        let sizes: Vec<Bound> = shape.sizes().into_iter().map(|size| size * height).collect();
        // All the coefficients share a word's format, and the arch's second is larger than its values.
        let leaves_room = curve == Curve::Arch && !recipe.target.is_narrow();
        let largest = if leaves_room { curve.coefficient_bound(2) } else { curve.values().high };
        let frac = recipe.fraction_bits(
            largest * height,
            bits,
            3 + i32::from(shape.degree > 3) + 3 * i32::from(!recipe.multiply),
        );
        let slope_top = (sizes[1] + (sizes[1] >> 6)).log2_ceil();
        // The value is then off by 2^(slope_bits - 1 - frac), and half a cell of slope by about as much.
        let balanced = (slope_top + frac - 1) / 2;
        // A byte is the cheapest field to extract.
        let slope_bits = if recipe.lean % 2 == 1 { balanced.min(u8::BITS as i32) } else { balanced };
        let packs = shape.is_tangent_line()
            && !recipe.target.is_narrow()
            && slope_bits >= 6
            && slope_bits - frac < -bits
            && ((curve.values().high * height) << frac).log2_ceil() <= recipe.target.room();
        let packing = Packing { slope_bits, slope_frac: slope_bits - slope_top };
        let packing = (packs && packing.holds(sizes[1])).then_some(packing);
        Some(Self {
            shape,
            amplitude: amplitude.clone(),
            half: false,
            lowered_by: Real::of(0),
            sizes,
            error: shape.error() * height,
            bits,
            frac,
            fracs: vec![frac; shape.degree + 1],
            packing,
        })
    }

    /// On a narrow core, each coefficient has the fewest bytes that it needs. Where it can, it has the fraction bits that
    /// make its product with this offset land on whole bytes of the next.
    fn for_offset(&self, recipe: &Recipe, offset: Fixed) -> Self {
        let mut this = self.clone();
        if !recipe.target.is_narrow() {
            return this;
        }
        let (is_line, values) = (self.shape.is_tangent_line(), self.values() + self.offset());
        // Without a sign there is room for a bit more.
        let size = values.size() >> i32::from(values.low > self.error);
        this.frac = recipe.fraction_bits(size, self.bits, 3 + i32::from(self.shape.degree > 2));
        this.fracs[0] = this.frac;
        let needed = |j: usize| self.bits + 3 - recipe.lean - j as i32;
        let top = |j: usize| (self.sizes[j] + (self.sizes[j] >> 6)).log2_ceil();
        for j in 1..=self.shape.degree {
            let (needed, top) = (needed(j), top(j));
            let from_needed = |frac: i32| needed + (frac - needed).rem_euclid(u8::BITS as i32);
            let (filling, landing) =
                (from_needed(-top - i32::from(!is_line)), from_needed(this.fracs[j - 1] - offset.frac));
            this.fracs[j] = if self.has_table() && recipe.multiply {
                filling.min(landing)
            } else if recipe.multiply {
                landing
            } else {
                filling
            };
        }
        if is_line {
            let room = Target::ENTRY_BITS - 1 - (size + (size >> 6)).log2_ceil();
            let frac = room - (room - this.frac).rem_euclid(u8::BITS as i32);
            // Such a slope moves the value by under a sixteenth of what is asked for.
            let packed_frac = (frac - self.bits - 4 - top(1)).min(this.fracs[1]);
            let packed = Packing { slope_bits: packed_frac + top(1), slope_frac: packed_frac };
            this.packing = Some(Packing { slope_bits: 0, slope_frac: this.fracs[1] });
            if packed_frac >= needed(1) && frac >= this.frac && packed.holds(self.sizes[1]) {
                (this.fracs, this.packing) = (vec![frac, packed_frac], Some(packed));
            }
        }
        this
    }

    /// Saves the addition in `Fixed::round`, where that is all that follows.
    pub fn with_rounding_half(mut self, recipe: &Recipe) -> Self {
        self.half = self.amplitude.size() >= Bound::of(64);
        // The half keeps a line above zero, so it can fill a word without a sign. A short result is then the top of that.
        let is_one_short = self.amplitude.size() << self.frac == Bound::power(recipe.target.room() - 1);
        let is_short_result = self.frac >= recipe.target.room() / 2;
        if self.half && is_one_short && is_short_result && self.packing.is_some() && recipe.target.sets_flags {
            self.frac += 1;
            self.fracs.fill(self.frac);
        }
        self
    }

    /// The curve less a constant, which is at most its greatest value. The table takes the subtraction.
    pub fn less(self, lowered_by: Real) -> Self {
        Self { lowered_by, ..self }
    }

    fn values(&self) -> Interval {
        self.shape.curve.values() * self.amplitude.interval() + -self.lowered_by.interval()
    }

    fn offset(&self) -> Interval {
        Interval::point(if self.half { Bound::power(-1) } else { Bound::ZERO })
    }

    /// A packed line's value is that at the cell's centre plus so many halves of its slope's magnitude.
    fn rows(&self, halves: i128) -> Rows {
        let (shape, amplitude, frac, packing) = (self.shape, self.amplitude.clone(), self.fracs[0], self.packing);
        let fracs = self.fracs.clone();
        let added = Real::ratio(self.half.into(), 2) - &self.lowered_by;
        let rounding = |packing: Packing| {
            Bound::power(packing.slope_bits - frac) + Bound::new(halves.abs(), -packing.slope_frac - 2)
        };
        let slack = self.error + packing.map_or(Bound::ZERO, rounding);
        let (slope_bits, slope_frac) = packing.map_or((-1, 0), |packing| (packing.slope_bits, packing.slope_frac));
        let mut numbers = vec![shape.curve as i32, shape.k, shape.degree as i32, slope_bits, slope_frac, halves as i32];
        numbers.extend_from_slice(&fracs);
        let key = TableKey { name: "polynomials", numbers, constants: vec![added.clone(), amplitude.clone()] };
        let mut ranges = vec![rounded_range(self.values() + self.offset() + Interval::within(slack), frac)];
        match packing {
            None => ranges.extend((1..fracs.len()).map(|j| rounded_range(Interval::within(self.sizes[j]), fracs[j]))),
            Some(Packing { slope_bits: 0, slope_frac }) => {
                ranges.push(rounded_range(Interval::up_to(self.sizes[1]), slope_frac))
            }
            Some(_) => {}
        }
        let store = move |row: Vec<Real>| {
            let mut row: Vec<Real> = row.iter().map(|coefficient| coefficient * &amplitude).collect();
            row[0] = &row[0] + &added;
            let Some(Packing { slope_bits, slope_frac }) = packing else {
                return row.iter().zip(&fracs).map(|(coefficient, &frac)| coefficient.round(frac)).collect();
            };
            let slope = row[1].round(slope_frac)?.abs();
            row[0] = &row[0] + (Real::of(halves * slope) >> (slope_frac + 1));
            if slope_bits == 0 {
                return Some(vec![row[0].round(frac)?, slope]);
            }
            Some(vec![((&row[0] - (Real::of(slope) >> frac)).round(frac - slope_bits)? << slope_bits) + slope])
        };
        let compute = move |precision| Shape { precision, ..shape }.coefficients()?.into_iter().map(&store).collect();
        Rows { key, k: shape.k, ranges, compute: Rc::new(move || shape.precision.or_longer(&compute)) }
    }

    /// A row's coefficients, lowest first. A packed slope is a magnitude.
    fn unpack<'g>(&self, words: &[Int<'g>]) -> Vec<Fixed<'g>> {
        let Some(Packing { slope_bits, slope_frac }) = self.packing else {
            return words
                .iter()
                .zip(&self.fracs)
                .map(|(&word, &frac)| Fixed::new(word, frac, entry_error(frac)))
                .collect();
        };
        let slope = words.get(1).copied().unwrap_or_else(|| words[0].low_bits(slope_bits));
        let slope = slope.assume(0, (self.sizes[1] << slope_frac).ceil());
        vec![
            Fixed::new(words[0], self.fracs[0], entry_error(self.fracs[0] - slope_bits))
                .named("entry")
                .at_frac(self.frac),
            Fixed::new(slope, slope_frac, entry_error(slope_frac)).named("slope"),
        ]
    }

    fn read<'g>(&self, row: Int<'g>, halves: i128) -> Vec<Fixed<'g>> {
        self.unpack(&self.rows(halves).read(row))
    }

    /// Whether lines are stored from a cell's edge, which spares centring the offset.
    fn starts_at_edges(&self, recipe: &Recipe) -> bool {
        self.packing.is_some() && self.has_table() && recipe.multiply && recipe.target.is_known()
    }

    fn horner<'g>(&self, recipe: &Recipe, coefficients: &[Fixed<'g>], offset: Fixed<'g>, subtract: bool) -> Fixed<'g> {
        let mut sum = coefficients[self.shape.degree];
        for j in (0..self.shape.degree).rev() {
            // Each later product halves this one's error.
            let term = product(recipe, sum, offset, self.bits + 3 - recipe.lean - j as i32, coefficients[j].frac);
            sum = if subtract { coefficients[j] - term } else { coefficients[j] + term }.named("sum");
            sum.value.graph.snapshot("polynomial", None, [None, sum.probe(), offset.probe()], None);
        }
        sum
    }

    /// Adds the errors that are not the arithmetic's.
    fn account<'g>(&self, sum: Fixed<'g>, argument: Fixed<'g>) -> Fixed<'g> {
        let slope = self.shape.curve.coefficient_bound(1) * self.amplitude.size();
        let sum = sum.with_error(
            Error::within(Source::Unresolved, self.error) + Error::of(Source::FinalRounding, self.offset()),
        );
        // The ideal argument may lie just outside [0, 1] only for the sines, whose slope bounds hold everywhere.
        sum.assume_ideal(self.values()).with_error(argument.error.either_sign() * slope)
    }

    fn slope_is_negated(&self) -> bool {
        self.packing.is_some() && self.shape.curve.falls()
    }

    /// The curve at `argument`, whose computed value lies in [0, 1).
    pub fn at<'g>(&self, recipe: &Recipe, argument: Fixed<'g>) -> Fixed<'g> {
        let cell = Cell::of(argument, self.shape.k).for_products(recipe);
        let this = self.for_offset(recipe, cell.offset);
        let falls = this.slope_is_negated();
        let halves = if this.starts_at_edges(recipe) { 2 * i128::from(falls) - 1 } else { 0 };
        this.account(this.in_cell(recipe, &this.read(cell.row, halves), cell, falls), argument)
    }

    /// An entry at an edge makes up for half a cell of the slope as it is stored, so that slope's error still
    /// counts from the centre.
    fn in_cell<'g>(&self, recipe: &Recipe, row: &[Fixed<'g>], cell: Cell<'g>, subtract: bool) -> Fixed<'g> {
        if !self.starts_at_edges(recipe) {
            return self.horner(recipe, row, cell.offset, subtract);
        }
        let line = self.horner(recipe, &[row[0], row[1].without_error()], cell.from_start, subtract);
        line.with_error(row[1].error.either_sign() * cell.offset.size())
    }
}
