//! Products with a multiplier of bytes. Each pair of bytes that matters is one multiply.

use super::{Error, Fixed, Recipe, Source};
use crate::math::{Bound, Interval};
use crate::target::Target;

const BYTE: i32 = u8::BITS as i32;

/// About how many one-place shifts of a byte take as long as a multiply and its sum.
const SHIFTS_IN_A_MULTIPLY: i32 = 9;

/// A product of two bytes is left out if it is at most this. Bytes are coarse, so leanness must reach far.
fn negligible(recipe: &Recipe, bits: i32) -> Bound {
    Bound::power(recipe.lean.min(2) - bits - 2)
}

/// Shifts one factor, if that is cheaper than shifting their product to `frac`, or leaves fewer multiplies.
pub fn aligned<'g>(recipe: &Recipe, [a, b]: [Fixed<'g>; 2], bits: i32, frac: i32) -> [Fixed<'g>; 2] {
    let (least, whole) = (negligible(recipe, bits).log2_ceil(), [a.frac, b.frac]);
    let integer_bits = [a, b].map(|factor| factor.value.range().bits() - factor.frac);
    let shifts = |places: i32, bytes: i32| bytes * places.rem_euclid(BYTE).min((-places).rem_euclid(BYTE) + 1);
    let cost = |kept: [i32; 2]| {
        let lengths = [0, 1].map(|side| (integer_bits[side] + kept[side]).max(1));
        let tops = |side: usize| {
            (0..lengths[side]).step_by(BYTE as usize).map(move |low| (low + BYTE).min(lengths[side]) - kept[side])
        };
        let multiplies: usize = tops(0).map(|left| tops(1).filter(|right| left + right > least).count()).sum();
        let moved = |side: usize| {
            let is_constant = [a, b][side].value.as_constant().is_some();
            if is_constant { 0 } else { shifts(kept[side] - whole[side], tops(side).count() as i32) }
        };
        let result_bytes = (integer_bits[0] + integer_bits[1] + frac) / BYTE + 1;
        SHIFTS_IN_A_MULTIPLY * multiplies as i32 + moved(0) + moved(1) + shifts(frac - kept[0] - kept[1], result_bytes)
    };
    let (mut choices, to_land) = (vec![whole], (frac - a.frac - b.frac).rem_euclid(BYTE));
    for side in [0, 1] {
        let needed = whole[side].min(bits + 1 + integer_bits[1 - side]);
        let to_fill = (-integer_bits[side] - whole[side]).rem_euclid(BYTE);
        for own in [to_land, to_land - BYTE, to_fill - BYTE].map(|places| whole[side] + places) {
            choices.extend((own >= needed).then_some(if side == 0 { [own, b.frac] } else { [a.frac, own] }));
        }
    }
    let kept = choices.into_iter().min_by_key(|&kept| cost(kept)).unwrap_or(whole);
    [a.at_frac(kept[0]), b.at_frac(kept[1])]
}

/// The product of the computed values. The sum begins at the lowest bytes, and drops each that it has passed.
pub fn product<'g>(recipe: &Recipe, [a, b]: [Fixed<'g>; 2], bits: i32, frac: i32) -> Fixed<'g> {
    let (least, exact_frac) = (negligible(recipe, bits), a.frac + b.frac);
    let (mut sum, mut left_out, mut mean) =
        (Fixed::exact(a.value.constant(0), exact_frac), Interval::ZERO, Bound::ZERO);
    // What is kept below `frac`, or below the bits that were asked for, would be dropped in the end.
    let finest = frac.min(bits + 2);
    let finest = finest + (exact_frac - finest).rem_euclid(BYTE);
    let (mut terms, mut term_frac) = (a.value.constant(0), exact_frac);
    // The low bits that are set aside, and how many.
    let (mut lower, mut aside) = (terms, 0);
    for ([left, right], shift) in recipe.target.partial_products(a.value, b.value) {
        let reach = (left.range() * right.range()).interval() << (shift - exact_frac);
        if reach.size() <= least {
            left_out = left_out + reach;
            mean = mean + ((left.interval().centre() * right.interval().centre()) << (shift - exact_frac));
            continue;
        }
        if exact_frac - shift < term_frac && term_frac > finest {
            term_frac = (exact_frac - shift).max(finest);
            sum.value = terms;
            sum =
                if terms.as_constant() == Some(0) { Fixed { frac: term_frac, ..sum } } else { sum.at_frac(term_frac) };
            terms = sum.value;
        }
        let (product, place) = (left * right, shift - exact_frac + term_frac - aside);
        // No later product reaches below this one.
        if term_frac <= finest && !Target::adds_cheaply(terms.range() + product.range().shifted_left(place)) {
            lower = lower | (terms.low_bits(place) << aside);
            (terms, aside) = (terms >> place, aside + place);
        }
        terms = (terms + (product << (shift - exact_frac + term_frac - aside))).named("sum");
    }
    let left_out = Error::of(Source::DroppedBits, -left_out).with_mean(-mean);
    let whole = (terms << aside).range() + lower.range();
    Fixed { value: ((terms << aside) | lower).assume_in(whole), ..sum }.at_frac(frac).with_error(left_out)
}
