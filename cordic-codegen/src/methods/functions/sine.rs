//! The point at a first-quadrant angle on a circle of constant radius.

use crate::fixed::{Error, Fixed, Lookup, Recipe, Uptake};
use crate::math::{Interval, Real};
use crate::methods::cordic::rotation::Rotation;
use crate::methods::polynomial::curves::Curve;
use crate::methods::polynomial::lookup::{Cell, centre_value};
use crate::methods::polynomial::piecewise::Piecewise;
use crate::methods::reduction::phase::Folded;

/// `radius · (cos, sin)` from polynomials, if the recipe has them.
pub fn from_polynomials<'g>(
    recipe: &Recipe,
    angle: Folded<'g>,
    radius: &Real,
    rounded_next: bool,
) -> Option<[Fixed<'g>; 2]> {
    let sine = Piecewise::fit(recipe, Curve::Sine, radius, recipe.resolution(radius.size()))?;
    let sine = if rounded_next { sine.with_rounding_half(recipe) } else { sine };
    Some(sine.at_both_ends(recipe, angle.turns.times_power(2)))
}

/// `radius · sin` or `radius · cos` alone, to be rounded next, if the recipe asks for this form.
pub fn from_peak<'g>(recipe: &Recipe, angle: Folded<'g>, radius: &Real, is_sine: bool) -> Option<Fixed<'g>> {
    let recipe =
        &(recipe.lookup == Lookup::Peak).then(|| Recipe { lookup: Lookup::Polynomial(0), ..recipe.clone() })?;
    let arch = Piecewise::fit(recipe, Curve::Arch, radius, recipe.resolution(radius.size()))?;
    Some(arch.with_rounding_half(recipe).beside_middle(recipe, angle.turns.times_power(2), is_sine))
}

/// `radius · (cos, sin)` by rotation: from a table's point if there is one, else from 45°. Also gives
/// a bound on the distance from the ideal point.
pub fn by_rotation<'g>(recipe: &Recipe, angle: Folded<'g>, radius: &Real) -> ([Fixed<'g>; 2], Error) {
    // The point is found for the angle as computed, which is in the quadrant; its error comes after.
    let computed = Folded { turns: angle.turns.without_error(), ..angle };
    let (rotation, start) = if let Lookup::Start(k) = recipe.lookup {
        let cell = Cell::of(computed.turns.times_power(2), k);
        recipe.note(if cell.has_many_inputs() { Uptake::Used } else { Uptake::Never });
        // The angle left is at most π/4 · 2^-k, which the steps from k + 1 on can reach.
        let rotation = Rotation::by(recipe, cell.offset.times_power(-k - 2), k + 1, radius.size());
        let amplitude = radius * rotation.start_factor();
        let start =
            [cell.mirrored_row(), cell.row].map(|row| centre_value(Curve::Sine, &amplitude, k, row, rotation.frac));
        (rotation, start)
    } else {
        let rotation = Rotation::from_diagonal(recipe, computed, radius.size());
        let start = Fixed::exact(angle.turns.value, rotation.frac).constant(&(radius * rotation.start_factor()));
        (rotation, [start; 2])
    };
    let ((point, miss), turned) = (rotation.apply(recipe, start, true), angle.radians_error() * radius.size());
    (
        point.map(|coordinate| coordinate.assume_ideal(Interval::up_to(radius.size())).with_error(turned)),
        (miss + turned).either_sign(),
    )
}

/// `radius · (cos, sin)`.
pub fn on_circle<'g>(recipe: &Recipe, angle: Folded<'g>, radius: &Real, rounded_next: bool) -> [Fixed<'g>; 2] {
    from_polynomials(recipe, angle, radius, rounded_next).unwrap_or_else(|| by_rotation(recipe, angle, radius).0)
}
