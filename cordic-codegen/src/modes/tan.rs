//! `tan`, of the angle's magnitude.

use super::{ANGLE, Mode, circular, steps_for};
use crate::fixed::scale::in_counts;
use crate::fixed::{Fixed, Recipe};
use crate::ir::Int;
use crate::math::{Bound, Range, Real, bit_length};
use crate::methods::finish;
use crate::methods::functions::tangent::Tangent;
use crate::methods::reduction::phase;
use crate::spec::Spec;

pub static TAN: Mode = circular("tan", "The tangent of an angle. Exactly on a pole it is `MAX`.", depth, tan)
    .taking(&[ANGLE])
    .needing_unity();

/// A bound on the tangent, if the range is between two poles.
///
/// At `u` quarter turns from a zero, the series `tan = (4u / π) Σ 1 / (n² - u²)` over odd n is at most
/// `(π/2) u / (1 - u²)`, since `n² - u² >= n²(1 - u²)`.
fn steepest(spec: &Spec) -> Option<Bound> {
    let input = Some(&spec.inputs[0]).filter(|input| !input.wraps)?;
    let [low, high] = [input.range.low, input.range.high].map(|end| Real::of(4 * end) / spec.angle.turn());
    let zero = Real::of(((&low + Real::of(1)) >> 1).floors().low) << 1;
    let quarters = (low - &zero).size().max((high - zero).size());
    (quarters < Bound::ONE).then(|| Bound::ratio(355, 226) * quarters / -(quarters * quarters - Bound::ONE))
}

/// The magnitude at which results are clamped, in counts.
fn limit(spec: &Spec) -> i128 {
    let reached = steepest(spec).map_or(i128::MAX, |tangent| (tangent * Bound::of(spec.out_unity())).ceil());
    reached.clamp(1, spec.results[0].range.size())
}

fn depth(spec: &Spec) -> i32 {
    let largest = Real::ratio(limit(spec), spec.out_unity()).size();
    steps_for((Bound::ONE + largest * largest) * Bound::of(spec.out_unity()))
}

fn tan<'g>(spec: &Spec, recipe: &Recipe, inputs: &[Int<'g>]) -> Vec<Fixed<'g>> {
    let ((angle_size, angle_sign), unity, range) = (inputs[0].split_sign(), spec.out_unity(), spec.results[0].range);
    let (angle, on_pole) = phase::fold_beside_poles(recipe, angle_size, &spec.angle);
    let on_pole = if steepest(spec).is_some() { on_pole.constant(0) } else { on_pole };
    let (bits, unity_bits) = ((recipe.steps - depth(spec) + 4).min(4 + recipe.sharpness), bit_length(unity - 1));
    let count_bits = if unity.count_ones() == 1 { bits.min(1) } else { bits + 1 };
    let limit = limit(spec);
    let largest = Real::ratio(limit, unity).size();
    let tangent = Tangent { largest, bits: unity_bits + bits - 1, frac: unity_bits + count_bits }.of(recipe, angle);
    let magnitude = finish::value(in_counts(recipe, tangent, unity, bits), Range::new(0, limit));
    // The magnitude of a pole counts as before it, so this sign is clear on every pole.
    let sign = angle.quadrant.is_mirrored() ^ angle_sign.clear_if(on_pole);
    let result = finish::pin(finish::signed(magnitude, sign, range), on_pole, range.high);
    vec![finish::zero_if(result, angle_size)]
}
