//! Products with a multiplier, in the cheapest of its forms that is precise enough.

use super::{Error, Fixed, Recipe, Source};
use crate::math::Bound;
use crate::target::Multiplier;

fn length(factor: Fixed) -> i32 {
    factor.value.range().magnitude_bits()
}

/// The fraction bits of each factor, at least those `needed`, that take the fewest shifts where a multiply
/// gives both words. The best is a product whose high word is the result. The second factor is often
/// shared among products, so its shift counts less.
fn fewest_shifts(recipe: &Recipe, factors: [Fixed; 2], needed: [i32; 2], bits: i32, frac: i32) -> [i32; 2] {
    let (word, room) = (recipe.target.word, recipe.target.room());
    let (whole, a, b) = ([factors[0].frac, factors[1].frac], factors[0].value.range(), factors[1].value.range());
    let integer_bits = [a.magnitude_bits() - whole[0], b.magnitude_bits() - whole[1]];
    let (is_unsigned, is_constant) = ([a.low >= 0, b.low >= 0], [a.low == a.high, b.low == b.high]);
    let cost = |kept: [i32; 2]| {
        let (lengths, total) = ([integer_bits[0] + kept[0], integer_bits[1] + kept[1]], kept[0] + kept[1]);
        let mut cost = match total - frac {
            0 if lengths[0] + lengths[1] <= room => 0,
            _ if lengths[0] + lengths[1] <= room => 2,
            shift if shift % word == 0 && shift > 0 => 1,
            _ if total - word >= frac.min(bits + 2) && lengths[0] + lengths[1] < 2 * word => 4,
            _ => 10,
        };
        let mut side = 0;
        while side < 2 {
            let (is_wide, was_wide) =
                (lengths[side] > room + is_unsigned[side] as i32, integer_bits[side] + whole[side] > word);
            let is_shifted =
                kept[side] != whole[side] && !is_constant[side] && !(was_wide && whole[side] - kept[side] == word);
            cost += is_shifted as i32 * (3 - side as i32) * (1 + was_wide as i32) + 20 * is_wide as i32;
            cost += 2 * (lengths[side] == word && !is_unsigned[1 - side]) as i32;
            side += 1;
        }
        cost
    };
    let mut best = (cost(whole), whole);
    for side in 0..2 {
        for &own in &[whole[side], whole[side] - word, room - integer_bits[side], needed[side]] {
            if own < needed[side] || best.0 == 0 {
                continue;
            }
            let fitting = room - integer_bits[side] - own - integer_bits[1 - side];
            for &other in &[whole[1 - side], frac + word - own, frac - own, room - integer_bits[1 - side], fitting] {
                let kept = if side == 0 { [own, other] } else { [other, own] };
                if other >= needed[1 - side] && integer_bits[1 - side] + other <= 2 * word && cost(kept) < best.0 {
                    best = (cost(kept), kept);
                }
            }
        }
    }
    best.1
}

/// Chooses how many fraction bits of each factor to keep: none that move the product by less than
/// `2^-bits`, unless the multiply has room for them anyway.
pub fn trim<'g>(recipe: &Recipe, [a, b]: [Fixed<'g>; 2], bits: i32, frac: i32) -> [Fixed<'g>; 2] {
    let (target, room) = (recipe.target, recipe.target.room());
    let needed = |factor: Fixed, other: Fixed| factor.frac.min(bits + 1 + other.size().log2_ceil());
    let mut kept = [needed(a, b), needed(b, a)];
    let lengths = |kept: [i32; 2]| [length(a) - a.frac + kept[0], length(b) - b.frac + kept[1]];
    if target.multiplier == Multiplier::Long {
        let kept = fewest_shifts(recipe, [a, b], kept, bits, frac);
        return [a.at_frac(kept[0]), b.at_frac(kept[1])];
    }
    let [a_length, b_length] = lengths(kept);
    let excess = a_length + b_length - room;
    if (1..=recipe.lean).contains(&excess) {
        for _ in 0..excess {
            // Drop a bit from the factor whose last bit matters less.
            let side = usize::from(kept[1] - a.size().log2_ceil() > kept[0] - b.size().log2_ceil());
            kept[side] -= 1;
        }
    } else if excess <= 0 {
        // A factor left whole needs no shift, nor does a product that lands on `frac`.
        let (short, long) = if length(a) <= length(b) { (0, 1) } else { (1, 0) };
        let (whole, mut spare) = ([a.frac, b.frac], -excess);
        if whole[short] - kept[short] <= spare {
            spare -= whole[short] - kept[short];
            kept[short] = whole[short];
        }
        let to_land = frac - kept[0] - kept[1];
        kept[long] = (kept[long] + if (0..=spare).contains(&to_land) { to_land } else { spare }).min(whole[long]);
    } else if a_length.max(b_length) <= target.longest_in_two(a_length.min(b_length)) {
        let long = usize::from(b_length > a_length);
        kept[long] = (kept[long] + target.longest_in_two(a_length.min(b_length)) - a_length.max(b_length))
            .min([a, b][long].frac);
    } else if target.multiplier == Multiplier::Short {
        // Each factor fills its half-words, which are then the cheapest to take apart.
        let half = target.word / 2;
        for (kept, (factor, length)) in kept.iter_mut().zip([(a, a_length), (b, b_length)]) {
            *kept = (*kept + (half - 1 - length).rem_euclid(half)).min(factor.frac);
        }
    } else if a_length.max(b_length) <= room {
        // Aim for a product whose high word is the result.
        kept[0] = (kept[0] + room - a_length).min(a.frac);
        let landing = frac + target.word - kept[0];
        if landing >= kept[1] && lengths([kept[0], landing])[1] <= room {
            kept[1] = landing;
        }
    }
    [a.at_frac(kept[0]), b.at_frac(kept[1])]
}

/// Exact terms that sum to the product of the computed values.
pub fn partial_products<'g>(recipe: &Recipe, [a, b]: [Fixed<'g>; 2]) -> Vec<Fixed<'g>> {
    let pairs = recipe.target.partial_products(a.value, b.value).into_iter();
    pairs.map(|([left, right], shift)| Fixed::exact(left * right, a.frac + b.frac - shift)).collect()
}

/// The sum of terms, each added or (if `true`) subtracted, less any under `negligible`. Terms of one
/// format are summed before they are shifted, as far as their word allows, which makes
/// multiply-accumulates of them.
pub fn sum<'g>(recipe: &Recipe, terms: &[(Fixed<'g>, bool)], negligible: Bound, frac: i32) -> Fixed<'g> {
    let join = |total: Fixed<'g>, term: Fixed<'g>, subtract: bool| if subtract { total - term } else { total + term };
    let word = |term: Fixed| recipe.target.word_holding(term.value.range());
    let mut total = Fixed::exact(terms[0].0.value.constant(0), frac);
    let mut groups: Vec<(Fixed, bool)> = Vec::new();
    for &(term, subtract) in terms {
        if term.size() < negligible {
            total = total.with_error(Error::within(Source::DroppedBits, term.size()));
            continue;
        }
        let joined = |&(group, negated): &(Fixed<'g>, bool)| join(group, term, subtract != negated);
        let fits = |group: &&mut (Fixed<'g>, bool)| group.0.frac == term.frac && word(joined(group)) <= word(term);
        match groups.iter_mut().find(fits) {
            Some(group) => group.0 = joined(group),
            None => groups.push((term, subtract)),
        }
    }
    // A product's high word by itself is cheaper than a shift across both.
    let high_word = |group: Fixed<'g>| {
        let kept = group.frac - recipe.target.word;
        let is_enough = word(group) > recipe.target.word && Bound::power(-kept) <= negligible;
        if is_enough && recipe.target.multiplier == Multiplier::Long { group.at_frac(kept.min(frac)) } else { group }
    };
    groups.into_iter().fold(total, |total, (group, subtract)| join(total, high_word(group).at_frac(frac), subtract))
}
