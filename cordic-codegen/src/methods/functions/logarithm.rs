//! The logarithm of an integer: its leading zeros give the exponent, and its mantissa goes to a
//! polynomial or to steps.

use crate::fixed::scale::scale;
use crate::fixed::{Fixed, Recipe};
use crate::ir::Int;
use crate::math::{Bound, Real, constants};
use crate::methods::cordic::logarithm::logarithm_of_one_plus;
use crate::methods::polynomial::curves::Curve;
use crate::methods::polynomial::piecewise::Piecewise;
use crate::methods::reduction::normalise::normalise_to;

pub struct Logarithm<'g> {
    /// Where the argument was zero, that of 1.
    pub value: Fixed<'g>,
    /// A few bits that are zero only where the argument was.
    pub presence: Int<'g>,
}

/// `amplitude · (ln argument - origin)` for an argument that is not negative.
pub fn logarithm<'g>(recipe: &Recipe, argument: Int<'g>, amplitude: &Real, origin: &Real) -> Logarithm<'g> {
    // The first step is the least that leaves a gap under 1/2.
    let recipe = &recipe.deeper((3 - recipe.steps).max(0));
    // Up to the top of a narrow core's register, the long stages are whole bytes.
    let top = argument.range().magnitude_bits().max(1);
    let is_one_short = recipe.target.is_narrow() && recipe.target.word_for(top) == top + 1;
    let scaled = normalise_to(argument, 1, top + i32::from(is_one_short));
    let point = scaled.top - 1;
    let fraction = Fixed::exact(scaled.lead.low_bits(point).named("fraction"), point);
    let bits = recipe.resolution(amplitude.size());
    let per_place = amplitude * constants::ln2();
    let base = &per_place * i128::from(point) - amplitude * origin;
    let size = base.size() + per_place.size() * Bound::of(scaled.places.range().high.max(1));
    let (mantissa_log, frac) = match Piecewise::fit(recipe, Curve::Ln, amplitude, bits) {
        Some(curve) => (curve.at(recipe, fraction), recipe.fraction_bits(size, bits, 4)),
        None => {
            let frac = recipe.fraction_bits(size, bits, recipe.guard_bits() - 2);
            (logarithm_of_one_plus(recipe, fraction, amplitude, frac), frac)
        }
    };
    let mantissa_log = mantissa_log.at_frac(frac);
    let exponent_log =
        scale(recipe, Fixed::exact(scaled.places, 0), &per_place, recipe.fine_resolution(amplitude.size()), frac);
    // Most arguments have few leading zeros, and so next to none of this error.
    let exponent_log = Fixed { error: exponent_log.error.either_sign(), ..exponent_log };
    let value = (mantissa_log - exponent_log + mantissa_log.constant(&base)).named("logarithm");
    let unread = if recipe.target.is_narrow() { point } else { (point - 4).max(0) };
    let presence = if argument.range().low > 0 { argument.constant(1) } else { scaled.lead >> unread };
    Logarithm { value, presence }
}
