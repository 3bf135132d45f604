//! `sinh_cosh`, `sinh`, `cosh` and `tanh`, from exponentials of the argument's magnitude.

use super::exponentials::{natural, powers_crowd};
use super::{Mode, has_few_counts, has_small_inputs, of_one_value, steps_for_unity, value};
use crate::fixed::scale::in_counts;
use crate::fixed::{Fixed, Recipe};
use crate::ir::Int;
use crate::math::{Bound, Interval, Real, bit_length, constants};
use crate::methods::cordic::linear::LinearVectoring;
use crate::methods::finish;
use crate::methods::functions::exponential::Exponential;
use crate::methods::functions::reciprocal::Reciprocal;
use crate::spec::Spec;

pub static SINH_COSH: Mode =
    of_one_value("sinh_cosh", "The hyperbolic sine and cosine.", depth, |spec, recipe, inputs| {
        sinh_cosh(spec, recipe, inputs[0]).to_vec()
    })
    .giving(&[value("sinh", "the hyperbolic sine"), value("cosh", "the hyperbolic cosine")])
    .crowded_if(powers_crowd);

pub static SINH: Mode = of_one_value("sinh", "The hyperbolic sine.", depth, |spec, recipe, inputs| {
    vec![sinh_cosh(spec, recipe, inputs[0])[0]]
})
.crowded_if(powers_crowd);

pub static COSH: Mode = of_one_value("cosh", "The hyperbolic cosine.", depth, |spec, recipe, inputs| {
    vec![sinh_cosh(spec, recipe, inputs[0])[1]]
})
.crowded_if(powers_crowd);

pub static TANH: Mode = of_one_value("tanh", "The hyperbolic tangent.", steps_for_unity, tanh)
    .crowded_if(|spec| has_small_inputs(spec) || has_few_counts(Bound::of(spec.out_unity())));

/// `e^x / 2` in result counts. Taking `e^-x / 2`, at most half of `out_unity`, from what is `visible`
/// still saturates, and so does taking it from the ceiling.
fn half_power(spec: &Spec, frac: i32) -> Exponential {
    let limit = spec.results.iter().map(|result| result.range.size()).fold(0, i128::max);
    let (offset, visible) = (constants::log2(spec.out_unity()) - Real::of(1), limit + (spec.out_unity() + 1) / 2);
    Exponential { rate: natural(spec), offset, ceiling: bit_length(visible), visible: Bound::of(visible), frac }
}

fn depth(spec: &Spec) -> i32 {
    half_power(spec, 1).top_exponent(spec.inputs[0].range.size()) + 2
}

fn sinh_cosh<'g>(spec: &Spec, recipe: &Recipe, x: Int<'g>) -> [Fixed<'g>; 2] {
    let ((size, sign), mut power) = (x.split_sign(), half_power(spec, 4 + recipe.sharpness));
    // From this size up every result saturates. It is under 2 past the true one, and 2^t <= 1 + t for t in [0, 1].
    let saturating = ((constants::log2(power.visible.ceil()) - &power.offset) / &power.rate).ceils().high;
    let (size, overshoot) = (size.at_most(saturating.max(1)).named("size"), power.rate.size() << 1);
    let is_bounded = overshoot <= Bound::power(-2);
    if is_bounded {
        power.visible = power.visible * (Bound::ONE + overshoot);
    }
    let growing = power.of(recipe, size);
    let smaller_by = power.top_exponent(size.range().high) - power.top_exponent(-size.range().low);
    let decaying = power.of(&recipe.deeper((3 - smaller_by).min(0)), -size);
    let reach = Interval::up_to(power.visible + Bound::of(spec.out_unity()));
    let [sinh, cosh] =
        [growing - decaying, growing + decaying].map(|sum| if is_bounded { sum.assume_ideal(reach) } else { sum });
    [
        finish::zero_if(finish::signed(sinh, sign, spec.results[0].range), size),
        finish::value(cosh, spec.results[spec.results.len() - 1].range),
    ]
}

/// `(1 - e) / (1 + e)` with `e = exp(-2|x|)`, whose slope in `e` is at most 2.
fn tanh<'g>(spec: &Spec, recipe: &Recipe, inputs: &[Int<'g>]) -> Vec<Fixed<'g>> {
    let (size, sign) = inputs[0].split_sign();
    let frac = recipe.carry(recipe.steps, recipe.guard_bits(), recipe.target.tested_room() - 2);
    let e = Exponential { rate: natural(spec) << 1, offset: Real::of(0), ceiling: 1, visible: Bound::ONE, frac }
        .of(&recipe.deeper(3), -size);
    let (unity, height) = (Real::of(spec.out_unity()), Bound::of(spec.out_unity()));
    let magnitude = if let Some(reciprocal) = Reciprocal::fit(recipe, &(&unity << 1), recipe.resolution(height)) {
        let twice = reciprocal.of_one_plus(recipe, e);
        twice - twice.constant(&unity)
    } else {
        let e = e.below_one();
        let one = e.constant(&Real::of(1)).value;
        let (x, y, shown) = (one + e.value, one - e.value, (Bound::power(-frac), one.constant(0)));
        let ratio = LinearVectoring { x, y, lift: 0, least_x: Bound::power(frac), slack: Bound::ZERO, first: 1, shown }
            .ratio(recipe, recipe.steps - 1);
        let ratio = ratio.with_error(e.error.either_sign() * Bound::of(2));
        in_counts(recipe, ratio, spec.out_unity(), recipe.fine_resolution(height))
    };
    let result = finish::signed(magnitude.assume_ideal(Interval::up_to(height)), sign, spec.results[0].range);
    vec![finish::zero_if(result, size)]
}
