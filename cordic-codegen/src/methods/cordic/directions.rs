//! The directions of a rotation's steps, found from the angle alone.
//!
//! The early steps subtract their angles from z. A step that would go backward mirrors the plane
//! instead (z and y change sign), so every step goes forward and a mask is applied once, not twice.
//!
//! After a third of the steps e(i) is within `2^-3i / 3` of `2^-i`, so z is converted to radians and
//! its bits are the remaining directions (`signed_digits`). After half of them the rest is a
//! rotation by some `|r| <= ρ <= 1/2`, which is linear: `1 + ir` or `1 + r` is within `r²/2` of it, and
//! within `ρ²/4 + ρ³` once the gain has been moved by `ρ²/4`.

use crate::fixed::product::{product, with_factor_errors};
use crate::fixed::scale::scale;
use crate::fixed::signed_digits::{Digit, shift_add};
use crate::fixed::{Error, Fixed, Recipe, Source};
use crate::ir::{Int, Probe};
use crate::math::{Bound, Real, System, power_of_two};

/// With so few steps, the shortcuts save nothing.
const PLAIN_STEPS: i32 = 6;

pub struct Step<'g> {
    pub shift: i32,
    /// Set where the plane is mirrored before this step.
    pub mirror: Int<'g>,
    /// Set where it has been mirrored an odd number of times: the textbook's d is -1.
    pub backward: Int<'g>,
    /// The angle left after the step, for traces.
    pub residual: Option<Probe>,
}

/// The linear rest of a rotation.
pub struct Tail<'g> {
    /// It is for the plane as the steps left it, and not as it was before any mirroring.
    pub is_mirrored: bool,
    digits: Vec<Digit<'g>>,
    pub angle: Fixed<'g>,
}

pub struct Directions<'g> {
    pub steps: Vec<Step<'g>>,
    pub tail: Option<Tail<'g>>,
    /// What the steps and the tail multiply a length by.
    pub gain: Real,
    /// How far they land from the ideal point, as a fraction of its length.
    pub miss: Error,
}

/// A rotation to find the steps of.
pub struct Turn<'g, 'a> {
    pub system: System,
    pub angle: Fixed<'g>,
    pub radians_per_unit: &'a Real,
    pub first_shift: i32,
    pub linear_tail: bool,
    /// The caller can take a tail for the mirrored plane.
    pub may_stay_mirrored: bool,
}

impl<'g> Directions<'g> {
    pub fn of(recipe: &Recipe, turn: &Turn<'g, '_>) -> Self {
        turn.angle.value.graph.lazily(|| {
            let mut directions = Self { steps: Vec::new(), tail: None, gain: Real::of(1), miss: Error::NONE };
            let plain_end = match recipe.steps {
                steps @ ..=PLAIN_STEPS => steps,
                // Converting the angle is cheaper there once it is short.
                steps if recipe.target.is_narrow() && turn.linear_tail => steps / 2 + 1,
                steps => (steps + 2) / 3,
            };
            let z = directions.subtract_angles(recipe, turn, plain_end);
            if plain_end < recipe.steps {
                directions.read_bits(recipe, turn, z);
            } else {
                let unresolved = z.error + Error::within(Source::Unresolved, z.size());
                directions.miss = unresolved.either_sign() * turn.radians_per_unit.size();
            }
            if turn.system == System::Hyperbolic {
                // A circle's chord is shorter than its arc, but here a miss of δ costs e^δ - 1. As (e^δ - 1) / δ
                // is convex, and at most 1 + δ at 0 and at 7/4, it is so between them.
                turn.angle.value.graph.require(directions.miss.size() <= Bound::ratio(7, 4));
                directions.miss = directions.miss * (Bound::ONE + directions.miss.size());
            }
            directions.gain = turn.system.gain(directions.steps.iter().map(|step| step.shift)) * &directions.gain;
            directions
        })
    }

    /// A bound on how much the steps and the tail can lengthen an offset from the ideal path.
    pub fn growth(&self, system: System) -> Bound {
        let tail = self.tail.as_ref().map(|tail| tail.angle.size());
        let tangents = self.steps.iter().map(|step| Bound::power(-step.shift)).chain(tail);
        match system {
            System::Circular => tangents.fold(Bound::ONE, |square, t| square + square * t * t).sqrt(),
            _ => tangents.fold(Bound::ONE, |product, t| product + product * t),
        }
    }

    /// Set where the steps so far have left the plane mirrored.
    fn mirrored(&self, turn: &Turn<'g, '_>) -> Int<'g> {
        self.steps.last().map_or_else(|| turn.angle.value.constant(0), |step| step.backward)
    }

    fn subtract_angles(&mut self, recipe: &Recipe, turn: &Turn<'g, '_>, end: i32) -> Fixed<'g> {
        let radians_per_unit = turn.radians_per_unit.size();
        let needed = recipe.steps + radians_per_unit.log2_ceil();
        let filling = recipe.target.tested_room() - 1 - turn.angle.size().log2_ceil();
        let fits_as_it_is =
            recipe.target.is_known() && turn.angle.value.range().magnitude_bits() <= recipe.target.tested_room();
        let filling = if fits_as_it_is { filling.max(turn.angle.frac) } else { filling };
        let narrow =
            if recipe.target.is_narrow() { turn.angle.frac } else { filling.min(turn.angle.frac.max(needed + 6)) };
        let mut z = turn
            .angle
            .at_frac(recipe.carry(needed, if recipe.target.is_narrow() { 3 } else { 6 }, narrow))
            .before_mirrors();

        let coarse = recipe.target.upper_immediate.map(|zeros| z.frac - zeros);
        let is_fine_enough = |&frac: &i32| frac >= needed + 2 - recipe.lean && recipe.target.holds(z.value.range());
        let of_angles = Fixed::exact(z.value, coarse.filter(is_fine_enough).unwrap_or(z.frac));
        let units_per_radian = Real::of(1) / turn.radians_per_unit;
        for shift in turn.system.shifts().skip_while(|&i| i < turn.first_shift).take_while(|&i| i < end) {
            let mirror = z.value.is_negative().named_at("mirror", shift);
            let forward = z.mirror_if(mirror);
            forward.value.assume(0, i128::MAX);
            z = forward - of_angles.constant(&(turn.system.angle(shift) * &units_per_radian));
            z.value.named_at("z", shift);
            let backward = (self.mirrored(turn) ^ mirror).named_at("backward", shift);
            let residual = (z.value ^ backward).probe(radians_per_unit >> z.frac);
            self.steps.push(Step { shift, mirror, backward, residual });
        }
        z
    }

    fn read_bits(&mut self, recipe: &Recipe, turn: &Turn<'g, '_>, z: Fixed<'g>) {
        let (count, before) = (recipe.steps, self.mirrored(turn));
        let unshifted = z.frac - turn.radians_per_unit.size().log2_ceil();
        let is_short = recipe.target.is_narrow() || recipe.target.holds(z.value.range());
        let frac = if is_short && unshifted > count { unshifted } else { count + 6 };
        let mut radians = scale(recipe, z, turn.radians_per_unit, recipe.fine_resolution(Bound::ONE), frac);
        // The last step left all but a power of two. A factor a little short keeps roundings from passing that.
        if let Some(last) = self.steps.last().filter(|last| last.shift >= count / 2 && recipe.target.is_narrow()) {
            let fits = |radians: &Fixed| radians.value.range().magnitude_bits() <= frac - last.shift;
            let short = |bits: i32| {
                let lack = turn.radians_per_unit >> (bits - last.shift);
                let lost = Error::of(Source::Constants, -lack.interval() * (z.interval() + -z.error.total()));
                scale(recipe, z, &(turn.radians_per_unit - lack), bits, frac).with_error(lost)
            };
            radians = std::iter::once(radians).chain((count..count + 3).rev().map(short)).find(fits).unwrap_or(radians);
        }
        let top = radians.value.range().magnitude_bits();
        // Offset binary, in which the sign is a digit like any other.
        let bits = (radians.value + power_of_two(top)).named("radians");
        let changes = (bits ^ (bits >> 1)).named("changes");
        let position = |shift: i32| frac - shift + 1;
        let first = frac - top + 1;
        let end = if turn.linear_tail { (count / 2 + 1).max(first) } else { count };
        let is_mirrored = turn.may_stay_mirrored && first >= end;
        // The same digits for the plane as it was. A one's complement negates them exactly.
        let forward = if is_mirrored { bits } else { (bits ^ before).named("forward") };
        let reversed = (!forward).named("backward");

        self.miss = radians.error.either_sign() + Error::within(Source::Unresolved, Bound::power(1 - count.max(first)));
        // e(i) is within 2^-3i / 3 of 2^-i for atan with i >= 0, and within 9/8 of that for atanh with i >= 2.
        bits.graph.require(first >= if turn.system == System::Hyperbolic { 2 } else { 0 });
        for shift in first..end {
            let backward = reversed.bit(position(shift));
            let mirror = if shift == first { !bits.bit(position(shift)) } else { changes.bit(position(shift)) }
                .named_at("mirror", shift);
            let residual =
                (forward.low_bits(position(shift)) - power_of_two(position(shift) - 1)).probe(Bound::power(-frac));
            self.steps.push(Step { shift, mirror, backward, residual });
            self.miss = self.miss + Error::within(Source::Constants, Bound::new(3, -3 * shift - 3));
        }
        if end >= count {
            return;
        }
        bits.graph.require(end >= 2);
        let digits =
            (end..count).map(|shift| Digit { exponent: -shift, positive: forward.bit(position(shift)) }).collect();
        let odd = ((forward >> position(count - 1)).low_bits(count - end) << 1) - (power_of_two(count - end) - 1);
        self.tail = Some(Tail { is_mirrored, digits, angle: Fixed::exact(odd.named("residual"), count - 1) });
        let quarter_square = Real::of(1) >> (2 * end);
        self.gain = if turn.system == System::Hyperbolic {
            Real::of(1) / (Real::of(1) + quarter_square)
        } else {
            Real::of(1) / (Real::of(1) - quarter_square)
        };
        self.miss = self.miss + Error::within(Source::Unresolved, Bound::power(-2 * end) + Bound::power(3 - 3 * end));
    }
}

impl<'g> Tail<'g> {
    /// Each value times the tail's angle.
    pub fn times<const N: usize>(&self, recipe: &Recipe, values: [Fixed<'g>; N], frac: i32) -> [Fixed<'g>; N] {
        if recipe.multiply {
            values.map(|value| product(recipe, value, self.angle, recipe.fine_resolution(value.size()), frac))
        } else {
            let sums = shift_add(recipe, values, &self.digits, recipe.fine_resolution(values[0].size()), frac);
            std::array::from_fn(|lane| with_factor_errors(sums[lane], [values[lane], self.angle]))
        }
    }
}
