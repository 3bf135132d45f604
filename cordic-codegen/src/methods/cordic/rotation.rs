//! Circular rotation of a vector along given directions.
//!
//! A one's complement is the exact negative about -1/2. So take the vector to be `(x, y + 1/2)`: mirroring
//! it is then exact, and a step's two floors move each coordinate by under one unit, and the vector by under
//! √2. Later steps turn that offset and lengthen it by at most their gain. Reading y as `y + 1/2` costs
//! half a unit at the start, and half at the end.

use super::directions::{Directions, Step, Turn};
use super::split::Split;
use crate::fixed::{Error, Fixed, Recipe, Source};
use crate::ir::Int;
use crate::math::{Bound, Real, System, constants};
use crate::methods::reduction::phase::Folded;

/// √2, rounded up.
pub(super) fn step_noise() -> Bound {
    Bound::ratio(17, 12)
}

/// The gain of the circular steps from shift 1 on, each taken once, rounded up.
pub(super) fn later_gain() -> Bound {
    Bound::ratio(75, 64)
}

pub struct Rotation<'g> {
    directions: Directions<'g>,
    length: Bound,
    /// The fraction bits of the vector.
    pub frac: i32,
}

impl<'g> Rotation<'g> {
    /// Prepares to rotate by `turns`, from the step `first_shift` on, a vector that ends no longer
    /// than `length`.
    pub fn by(recipe: &Recipe, turns: Fixed<'g>, first_shift: i32, length: Bound) -> Self {
        let needed = recipe.resolution(length);
        let frac = recipe.fraction_bits(length, needed, recipe.guard_bits());
        // In one word a whole step is cheaper than a digit of the tail, but it errs three times as much.
        // The planner tries both.
        let is_squeezed = recipe.target.is_known() && recipe.lean == 2 && frac < needed + recipe.guard_bits() - 3;
        let linear_tail = recipe.multiply || is_squeezed || (length << frac).log2_ceil() > recipe.target.room();
        let radians_per_unit = &(constants::pi() << 1);
        let directions = Directions::of(
            recipe,
            &Turn {
                system: System::Circular,
                angle: turns,
                radians_per_unit,
                first_shift,
                linear_tail,
                may_stay_mirrored: recipe.target.is_narrow(),
            },
        );
        Self { directions, length, frac }
    }

    /// Prepares to rotate from 45° to a first-quadrant angle. The textbook's first step is the
    /// caller's: it starts from `(x - y, x + y)`, times `start_factor()`.
    pub fn from_diagonal(recipe: &Recipe, angle: Folded<'g>, length: Bound) -> Self {
        let eighth = angle.turns.constant(&Real::ratio(1, 8));
        let mut rotation = Self::by(recipe, (angle.turns - eighth).named("from_diagonal"), 1, length);
        rotation.directions.gain = &rotation.directions.gain * Real::of(2).sqrt();
        rotation
    }

    /// Undoes the gain.
    pub fn start_factor(&self) -> Real {
        Real::of(1) / &self.directions.gain
    }

    /// Whether a start of this length, without `start_factor()`, ends no longer than was prepared for.
    pub fn has_room_for(&self, length: Bound) -> bool {
        length * self.directions.gain.size() <= self.length
    }

    /// Rotates `start`. Also gives a bound on the distance from the ideal point.
    /// `ends_above_axis` says that the ideal y is not negative, which makes unmirroring cheaper.
    pub fn apply(&self, recipe: &Recipe, start: [Fixed<'g>; 2], ends_above_axis: bool) -> ([Fixed<'g>; 2], Error) {
        let (directions, frac) = (&self.directions, self.frac);
        let unit = Bound::power(-frac);
        let worse_start = if start[0].error.size() > start[1].error.size() { start[0] } else { start[1] };
        // Splitting counts as three steps.
        let is_wide = !recipe.target.is_narrow() && (self.length << frac).log2_ceil() >= recipe.target.room();
        let roundings =
            (Bound::of(directions.steps.len() as i128 + 3 * i128::from(is_wide)) * step_noise() + Bound::ONE) * unit;
        let noise = (worse_start.error.either_sign() * Bound::of(2).sqrt()
            + Error::within(Source::DroppedBits, roundings))
            * later_gain();
        // The steps were read from a computed range, so an early shift could repeat and pass that gain.
        let graph = start[0].value.graph;
        graph.require(directions.growth(System::Circular) <= later_gain());
        // The tail's share of the gain is under 1/32. An error in the angle changes no length.
        graph.require(directions.tail.as_ref().is_none_or(|tail| tail.angle.size() <= Bound::power(-2)));
        let reach = (self.length + (self.length >> 5) + noise.size()) << frac;
        let (whole, split) = directions.steps.split_at(Split::first_step(recipe, reach, &directions.steps));

        graph.require(is_wide || split.is_empty());
        let [mut x, mut y] = start.map(|coordinate| coordinate.value);
        let show = |step: &Step, x: Int, y: Int| {
            graph.snapshot(
                "rotate",
                Some(step.shift),
                [x.probe(unit), y.probe(unit), step.residual],
                Some(step.backward),
            )
        };
        graph.snapshot("start", None, [x.probe(unit), y.probe(unit), None], None);
        for step in whole {
            let (i, mirrored_y) = (step.shift, (y ^ step.mirror).named_at("up", step.shift));
            [x, y] = [(x - (mirrored_y >> i), "x"), (mirrored_y + (x >> i), "y")]
                .map(|(value, name)| value.assume_within(reach).named_at(name, i));
            show(step, x, y ^ step.backward);
        }
        let stays_mirrored = directions.tail.as_ref().is_some_and(|tail| tail.is_mirrored);
        graph.require(!stays_mirrored || split.is_empty());
        if let Some(last) = whole.last().filter(|_| !stays_mirrored) {
            let is_result = split.is_empty() && directions.tail.is_none();
            y = if is_result && ends_above_axis {
                (y ^ y.is_negative()).assume(0, i128::MAX)
            } else {
                y ^ last.backward
            };
        }
        let [mut x, mut y] = [x, y].map(|value| Split::of(value, split.first()));
        for step in split {
            let (i, d) = (step.shift, step.backward);
            (x, y) = (x.minus(y.shifted(i) ^ d).named_at("dx", i), y.plus(x.shifted(i) ^ d).named_at("dy", i));
            show(step, x.whole(), y.whole());
        }
        let (offset, mut in_tail) = (noise + directions.miss * self.length, [Error::NONE; 2]);
        if let Some(tail) = &directions.tail {
            let [dy, dx] = tail.times(recipe, [x, y].map(|coordinate| coordinate.coarse(frac)), frac);
            (x, y, in_tail) = (x.minus(dx.value), y.plus(dy.value), [-dx.error, dy.error]);
            graph.snapshot("linear tail", None, [x.whole().probe(unit), y.whole().probe(unit), None], None);
        }
        let mut point = [(x, "x", in_tail[0]), (y, "y", in_tail[1])].map(|(coordinate, name, own)| {
            Fixed::new(coordinate.whole().assume_within(reach + (own.size() << frac)).named(name), frac, offset + own)
        });
        let mut miss = offset + in_tail[0].either_sign() + in_tail[1].either_sign();
        // All of that held for the mirrored point. Its complement is one unit from its negative.
        if let Some(last) = whole.last().filter(|_| stays_mirrored) {
            point[1] = if ends_above_axis { point[1].magnitude() } else { point[1].flip_if(last.backward) };
            miss = miss + Error::within(Source::DroppedBits, unit);
        }
        (point, miss)
    }
}
