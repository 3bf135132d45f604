//! What a sine's symmetry saves: the work that its two ends share, and the odd terms about its peak.

use super::Piecewise;
use crate::fixed::product::{product, with_factor_errors};
use crate::fixed::signed_digits::{Digit, digits_of};
use crate::fixed::{Error, Fixed, Recipe, Source};
use crate::ir::Int;
use crate::math::{Bound, Interval, Range, power_of_two};
use crate::methods::polynomial::horner::horner;
use crate::methods::polynomial::lookup::Cell;

impl Piecewise {
    /// For a polynomial whose slope in the square is about `2^steepness` times the amplitude.
    fn square<'g>(&self, recipe: &Recipe, offset: Fixed<'g>, steepness: i32) -> Fixed<'g> {
        let bits = self.bits + 2 + steepness - recipe.lean + self.amplitude.size().log2_ceil();
        let square = product(recipe, offset, offset, bits, recipe.carry(bits, 0, recipe.target.word));
        square.assume_ideal(Interval::up_to(Bound::power(-2))).named("square")
    }

    /// The polynomial in `square` of every other coefficient from `first`.
    fn in_squares<'g>(&self, recipe: &Recipe, row: &[Fixed<'g>], first: usize, square: Fixed<'g>) -> Fixed<'g> {
        let terms: Vec<Fixed> = row[first..].iter().copied().step_by(2).collect();
        horner(recipe, &terms, square, |j| self.bits + 3 - recipe.lean - (first + 2 * j) as i32)
    }

    /// One polynomial of a curve that is even about its middle: at `argument` of the way from there to an end, or back.
    pub fn beside_middle<'g>(&self, recipe: &Recipe, argument: Fixed<'g>, is_from_end: bool) -> Fixed<'g> {
        let cell = Cell::of(argument, 0);
        let from_start = Fixed { idle_bits: cell.offset.idle_bits, ..cell.from_start };
        let way = Cell { offset: from_start, ..cell }.for_products(recipe).offset;
        let way = if is_from_end { Fixed::new(power_of_two(way.frac) - way.value, way.frac, -way.error) } else { way };
        let square = self.square(recipe, way.times_power(-1), 2);
        let sum = self.in_squares(recipe, &self.read(cell.row, 0), 0, square);
        sum.value.graph.snapshot("polynomial", None, [None, sum.probe(), way.probe()], None);
        self.account(sum, argument.times_power(-1))
    }

    /// One polynomial's even and odd parts, from which it follows at an offset and at its opposite.
    fn even_and_odd<'g>(&self, recipe: &Recipe, coefficients: &[Fixed<'g>], offset: Fixed<'g>) -> [Fixed<'g>; 2] {
        if recipe.target.is_narrow() && offset.value.range().low < 0 {
            // Bytes without a sign are cheaper to multiply.
            let (size, sign) = offset.value.split_sign();
            let [even, odd] = self.even_and_odd(
                recipe,
                coefficients,
                Fixed { value: size, error: offset.error.either_sign(), idle_bits: 0, ..offset },
            );
            return [even, odd.flip_if(sign)];
        }
        let (square, bits) = (self.square(recipe, offset, 0), self.bits + 3 - recipe.lean);
        let in_squares = |first: usize| self.in_squares(recipe, coefficients, first, square);
        let parts = [in_squares(0).named("even"), product(recipe, in_squares(1), offset, bits, self.frac).named("odd")];
        offset.value.graph.snapshot("polynomial", None, [None, (parts[0] + parts[1]).probe(), offset.probe()], None);
        parts
    }

    /// A rising curve at `1 - argument` and at `argument`.
    pub fn at_both_ends<'g>(&self, recipe: &Recipe, argument: Fixed<'g>) -> [Fixed<'g>; 2] {
        let cell = Cell::of(argument, self.shape.k).for_products(recipe);
        if self.shape.k == 0 && self.shape.degree >= 3 && recipe.target.is_known() {
            let [even, odd] = self.even_and_odd(recipe, &self.read(cell.row, 0), cell.offset);
            return [even - odd, even + odd].map(|sum| self.account(sum, argument));
        }
        if recipe.target.is_narrow() {
            let this = self.for_offset(recipe, cell.offset);
            let halves = -i128::from(this.starts_at_edges(recipe));
            let from_end =
                Fixed { value: power_of_two(cell.from_start.frac) - cell.from_start.value, ..cell.from_start };
            let mirrored = Cell { row: cell.mirrored_row(), offset: -cell.offset, from_start: from_end, ..cell };
            return [mirrored, cell]
                .map(|cell| this.account(this.in_cell(recipe, &this.read(cell.row, halves), cell, false), argument));
        }
        let halves = i128::from(self.starts_at_edges(recipe));
        let paired = self.rows(-halves).beside_reversed(self.rows(halves));
        // A table twice the size spares finding a second row.
        let is_paired = recipe.target.is_known() && self.has_table() && paired.bytes(recipe.target) <= recipe.budget;
        let [mirrored, direct] = if is_paired {
            let words = paired.read(cell.row);
            [&words[words.len() / 2..], &words[..words.len() / 2]].map(|half| self.unpack(half))
        } else {
            [cell.mirrored_row(), cell.row].map(|row| self.read(row, 0))
        };
        let in_lanes = (!recipe.multiply && self.packing.is_some())
            .then(|| self.products_in_lanes(recipe, [mirrored[1], direct[1]], cell.offset));
        let sums = match in_lanes.flatten() {
            Some(negated) => [mirrored[0] + negated[0], direct[0] - negated[1]],
            None if is_paired => {
                [self.in_cell(recipe, &mirrored, cell, true), self.in_cell(recipe, &direct, cell, false)]
            }
            None => {
                [self.horner(recipe, &mirrored, cell.offset, true), self.horner(recipe, &direct, cell.offset, false)]
            }
        };
        sums.map(|sum| self.account(sum, argument))
    }

    /// Both slopes times the negated offset for the price of one, side by side in the halves of a word, if
    /// those are precise enough. The low half takes the errors of the sum, and is itself the
    /// high half's error.
    fn products_in_lanes<'g>(
        &self,
        recipe: &Recipe,
        slopes: [Fixed<'g>; 2],
        offset: Fixed<'g>,
    ) -> Option<[Fixed<'g>; 2]> {
        let (digits, leftover) = digits_of(offset, self.bits + 2 + slopes[0].size().log2_ceil());
        let (span, half) = (-digits.last()?.exponent, recipe.target.word / 2);
        let slope_frac = slopes[0].frac - (slopes[0].value.range().magnitude_bits() + span - half).max(0);
        let [low, high] = slopes.map(|slope| slope.at_frac(slope_frac));
        // A complement stands for a negative, and is one unit low.
        let packed = (high.value << half) + low.value;
        let add = |sum: Int<'g>, digit: &Digit<'g>| {
            (sum + ((packed << (digit.exponent + span)) ^ digit.positive)).named("sum")
        };
        let both = digits.iter().rev().fold(packed.constant(0), add);
        let frac = slope_frac + span;
        let lanes = [
            (low, Fixed::new(both.wrap(half), frac, Error::floored(frac) * Bound::of(digits.len() as i128))),
            (high, Fixed::new(both, frac + half, Error::within(Source::DroppedBits, Bound::power(-frac - 1)))),
        ];
        let low_reach = (low.value.range().high << (span - 1).clamp(0, 2 * half)) + digits.len() as i128;
        (slope_frac >= self.bits && frac <= self.frac && Range::signed(half).contains(low_reach)).then(|| {
            lanes.map(|(slope, lane)| {
                with_factor_errors(lane.with_error(-leftover * slope.interval()), [slope, -offset]).at_frac(self.frac)
            })
        })
    }
}
