//! A power of two as a hyperbolic rotation of the vector (1, 1), which needs only one coordinate.

use super::directions::{Directions, Step, Turn};
use super::split::Split;
use crate::fixed::{Error, Fixed, Lookup, Recipe, Source, Uptake};
use crate::ir::Int;
use crate::math::{Bound, Interval, Real, System, constants};
use crate::methods::polynomial::curves::Curve;
use crate::methods::polynomial::lookup::{Cell, centre_value};

/// `2^t` for `t` in [0, 1), and a further error as a fraction of it.
///
/// A step multiplies by `1 ± 2^-i`, which is `e^(±atanh 2^-i)` times its gain. Its one floor is
/// multiplied by at most `Π(1 + 2^-i)` afterwards, which is checked to be at most 2.
pub fn power_of_fraction<'g>(recipe: &Recipe, t: Fixed<'g>) -> (Fixed<'g>, Error) {
    let (one, two) = (Real::of(1), Bound::of(2));
    let k = if let Lookup::Start(k) = recipe.lookup { k } else { 0 };
    if k > 0 {
        recipe.note(Uptake::Used);
    }
    let cell = Cell::of(t, k);
    let frac = recipe.fraction_bits(Bound::of(3), recipe.steps - 2, recipe.guard_bits() - 1);
    let turn = Turn {
        system: System::Hyperbolic,
        angle: cell.offset.times_power(-k),
        radians_per_unit: &constants::ln2(),
        first_shift: k + 2,
        linear_tail: recipe.multiply || frac > recipe.target.room() - 2,
        may_stay_mirrored: false,
    };
    let directions = Directions::of(recipe, &turn);
    t.value.graph.require(directions.growth(System::Hyperbolic) <= two);
    let start = centre_value(Curve::Exp2, &(one / &directions.gain), k, cell.row, frac);
    // Splitting counts as three steps.
    let roundings = Bound::new(directions.steps.len() as i128 + 3, -frac);
    let mut error = (start.error + Error::within(Source::DroppedBits, roundings)) * two;
    let (graph, unit, reach) = (t.value.graph, Bound::power(-frac), Bound::new(3, frac));
    let show = |step: &Step, y: Int| {
        graph.snapshot("rotate", Some(step.shift), [None, y.probe(unit), step.residual], Some(step.backward))
    };
    let (whole, split) = directions.steps.split_at(Split::first_step(recipe, reach, &directions.steps));
    let mut y = start.value;
    for step in whole {
        y = (y + ((y >> step.shift) ^ step.backward)).assume(0, reach.ceil()).named_at("y", step.shift);
        show(step, y);
    }
    let mut y = Split::of(y, split.first());
    for step in split {
        y = y.plus(y.shifted(step.shift) ^ step.backward).named_at("dy", step.shift);
        show(step, y.whole());
    }
    if let Some(tail) = &directions.tail {
        let [change] = tail.times(recipe, [y.coarse(frac)], frac);
        (y, error) = (y.plus(change.value), error + change.error);
        graph.snapshot("linear tail", None, [None, y.whole().probe(unit), None], None);
    }
    let power = Fixed::new(y.whole(), frac, error);
    power.with_error(directions.miss * two).assume_ideal(Interval { low: Bound::ONE, high: two });
    (power, directions.miss)
}
