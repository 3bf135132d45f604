//! The inverse square root of a normalised value, from polynomials or by steps.

use super::newton;
use crate::fixed::scale::scale;
use crate::fixed::{Fixed, Lookup, Recipe, Uptake};
use crate::math::{Interval, Real, power_of_two};
use crate::methods::cordic::inverse_root::inverse_root_by_steps;
use crate::methods::polynomial::curves::Curve;
use crate::methods::polynomial::piecewise::Piecewise;
use crate::methods::reduction::normalise::Normalised;

/// `amplitude / √t` to within about `2^-bits`, where t is the lead over `2^top`, from 1/4 up. For a lead
/// of zero, t is some value from 1/4 to 1.
pub fn inverse_root<'g>(
    recipe: &Recipe,
    scaled: &Normalised<'g>,
    may_be_zero: bool,
    amplitude: &Real,
    bits: i32,
) -> Fixed<'g> {
    let quarter = power_of_two(scaled.top - 2);
    if !may_be_zero {
        scaled.lead.assume(quarter, i128::MAX);
    }
    if recipe.iterates() && scaled.top >= 4 {
        recipe.note(Uptake::Tableless);
        let size = amplitude.size() << 1;
        let near = newton::inverse_root(recipe, scaled.lead, scaled.top, (bits + size.log2_ceil()).max(1)).absolute();
        return scale(recipe, near, amplitude, bits + 2, recipe.fraction_bits(size, bits, 3));
    }
    let has_cells = matches!(recipe.lookup, Lookup::Polynomial(2..));
    let root = match has_cells.then(|| Piecewise::fit(recipe, Curve::InverseRoot, amplitude, bits)).flatten() {
        Some(curve) => curve.at(recipe, Fixed::exact(scaled.lead, scaled.top)),
        None => {
            let lead = if may_be_zero {
                scaled.lead.replace_if((scaled.lead >> (scaled.top - 2)).is_zero(), scaled.lead.constant(quarter))
            } else {
                scaled.lead
            };
            let lead = lead.assume(quarter, i128::MAX);
            inverse_root_by_steps(recipe, Fixed::exact(lead, scaled.top), amplitude, bits)
        }
    };
    root.assume_ideal(Interval { low: amplitude.interval().low, high: amplitude.size() << 1 }).named("inverse_root")
}
