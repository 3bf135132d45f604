//! Range reduction for angles: any unit, any number of turns.
//!
//! The angle is multiplied by turns-per-count in a word that holds exactly one turn, so whole turns
//! fall off the top. The constant has as many digits as the largest angle needs.

use super::quadrant::Quadrant;
use crate::fixed::scale::scale;
use crate::fixed::{Error, Fixed, Lookup, Recipe, Source};
use crate::ir::Int;
use crate::math::{Bound, Interval, Memo, Real};
use crate::spec::Angle;
use crate::target::Multiplier;

/// A turn is 2π radians, which is under this many bits.
const RADIAN_BITS: i32 = 3;

/// An angle mirrored into the first quadrant, in turns.
#[derive(Clone, Copy)]
pub struct Folded<'g> {
    pub turns: Fixed<'g>,
    pub quadrant: Quadrant<'g>,
}

impl Folded<'_> {
    pub fn radians_error(self) -> Error {
        self.turns.error * Bound::ratio(710, 113)
    }
}

/// The angle in turns, to within about `2^-bits`, in a whole word whose high bits are yet to wrap.
fn in_turns<'g>(recipe: &Recipe, angle: Int<'g>, unit: &Angle, bits: i32) -> Fixed<'g> {
    let target = recipe.target;
    if let Some(turn_bits) = unit.bits_in_a_turn() {
        return Fixed::exact(angle, turn_bits).at_frac(target.word_for(bits));
    }
    let word = target.word_for(recipe.carry(bits, 5, target.word));
    scale(recipe, Fixed::exact(angle, 0), &(Real::of(1) / unit.turn()), bits, word)
}

/// The angle in turns, in one word, from a constant of two. That is made odd, so no product but zero has an empty
/// low word. A negative angle's floor is then the complement of its magnitude's, and the two fold to the same bits.
fn by_long_product<'g>(angle: Int<'g>, unit: &Angle, word: i32) -> Fixed<'g> {
    let nearest = Fixed::exact(angle, 2 * word).constant(&(Real::of(1) / unit.turn()));
    let (factor, error) =
        (nearest.value | 1, nearest.error + Error::within(Source::Constants, Bound::power(-2 * word)));
    let low = factor.wrap(word);
    let turns = ((angle * low) >> word) + angle * ((factor - low) >> word).wrap(word);
    Fixed::new(turns, word, error * Interval::up_to(angle.interval().size()) + Error::floored(word))
}

fn needed_bits(recipe: &Recipe) -> i32 {
    recipe.steps + RADIAN_BITS + 1
}

fn fold_turns(turns: Fixed<'_>) -> Folded<'_> {
    let (folded, quadrant) = Quadrant::fold_angle(turns.value.wrap(turns.frac).named("phase"), turns.frac);
    // The mirror image is a one's complement.
    let error = turns.error.either_sign() + Error::within(Source::DroppedBits, Bound::power(-turns.frac));
    Folded { turns: Fixed { value: folded, error, ..turns }, quadrant }
}

/// On a narrow core, where it spares a register: an exact and symmetric fold, which reaches a whole quarter turn.
/// The quadrant is that of one unit less than a negative phase, which is the complement of its magnitude.
fn fold_exactly<'g>(recipe: &Recipe, angle: Int<'g>, unit: &Angle) -> Option<Folded<'g>> {
    let bits =
        unit.bits_in_a_turn().filter(|bits| recipe.target.is_narrow() && (4..needed_bits(recipe)).contains(bits))?;
    let phase = angle.wrap(bits).named("phase");
    let is_negative = phase.is_negative();
    let lowered = (phase + is_negative).wrap(bits);
    // Twice a pair of bytes has a table's row in its upper byte.
    let (short, quadrant) = if recipe.target.word == 8 && bits == 16 {
        let (doubled, quadrant) = Quadrant::fold_doubled(lowered, (lowered << 1).wrap(bits), bits);
        (doubled >> 1, quadrant)
    } else {
        Quadrant::fold_angle(lowered, bits)
    };
    let folded = (short - (is_negative ^ quadrant.is_mirrored())).named("folded");
    Some(Folded { turns: Fixed::exact(folded, bits), quadrant })
}

pub fn fold<'g>(recipe: &Recipe, angle: Int<'g>, unit: &Angle) -> Folded<'g> {
    if let Some(folded) = fold_exactly(recipe, angle, unit) {
        return folded;
    }
    fold_turns(in_turns(recipe, angle, unit, needed_bits(recipe)))
}

/// Like `fold`, but an angle and its negative fold to the same bits, on opposite sides of the x axis.
/// An angle on that axis folds to 0.
pub fn fold_symmetrically<'g>(recipe: &Recipe, angle: Int<'g>, unit: &Angle) -> Folded<'g> {
    if let Some(folded) = fold_exactly(recipe, angle, unit) {
        return folded;
    }
    let Some(turn_bits) = unit.bits_in_a_turn() else {
        let target = recipe.target;
        if recipe.multiply
            && target.multiplier == Multiplier::Long
            && target.holds(angle.range())
            && needed_bits(recipe) < target.word
        {
            return fold_turns(by_long_product(angle, unit, target.word));
        }
        let (size, sign) = angle.split_sign();
        let Folded { turns, quadrant } = fold(recipe, size, unit);
        return Folded { turns, quadrant: Quadrant { y_sign: quadrant.y_sign ^ sign, ..quadrant } };
    };
    // One unit less than a negative phase is the complement of its magnitude. Floors and the fold treat
    // complements alike, so the error is that of the magnitude.
    let word = recipe.target.word_for(needed_bits(recipe));
    let whole = word.max(turn_bits);
    let phase = (angle << (whole - turn_bits)).wrap(whole);
    let lowered =
        Fixed { idle_bits: whole - turn_bits, ..Fixed::exact((phase + phase.bit(whole - 1)).wrap(whole), whole) };
    // A core that compares also shifts operands for nothing. There the double takes a register, and only a square gains.
    let doubles = recipe.target.is_known() && (!recipe.target.compares || recipe.lookup == Lookup::Peak);
    if doubles && whole == recipe.target.word && turn_bits < whole && phase.range().low < 0 {
        // Twice the phase, lowered alike, so that its idle bits stay equal.
        let (value, quadrant) = Quadrant::fold_doubled(lowered.value, (lowered.value + phase).wrap(whole), whole);
        let (frac, idle_bits) = (whole + 1, lowered.idle_bits + 1);
        let error = Error::within(Source::DroppedBits, Bound::power(-frac));
        return Folded { turns: Fixed { value, frac, error, idle_bits }, quadrant };
    }
    fold_turns(lowered.at_frac(word))
}

/// Like `fold`, but the quadrant is the true one beside every quarter turn, and an angle exactly on
/// one counts as before it. Also returns a mask that is set exactly on a pole of the tangent.
pub fn fold_beside_poles<'g>(recipe: &Recipe, angle: Int<'g>, unit: &Angle) -> (Folded<'g>, Int<'g>) {
    let clearance = clearance(unit, angle.interval().size());
    let turns = in_turns(recipe, angle, unit, (needed_bits(recipe) + 1).max(5 - clearance.log2_ceil()));
    let lowering = (turns.error.total().high << turns.frac).floor() + 1;
    let offset = Error::of(Source::Constants, -Interval::of_integers(lowering, lowering) << -turns.frac);
    let folded = fold_turns(Fixed::new(turns.value - lowering, turns.frac, turns.error + offset));
    angle.graph.require(folded.turns.error.size() < clearance >> 1);
    if unit.whole_turn().is_none_or(|counts| counts % 4 != 0) {
        return (folded, angle.constant(0));
    }
    let beside_pole = (1 << (turns.frac - 2)) - (clearance << (turns.frac - 1)).ceil().min(1 << (turns.frac - 2));
    (folded, !(folded.turns.value - beside_pole).is_negative())
}

/// How near, in turns, an angle up to `largest` comes to a non-zero number of quarter turns
/// without being on it.
fn clearance(unit: &Angle, largest: Bound) -> Bound {
    if let Some(counts) = unit.whole_turn() {
        return -(-Bound::power(-2) / Bound::of(counts));
    }
    thread_local!(static KNOWN: Memo<Bound> = Memo::new(2));
    let (quarters_per_count, most) = (Real::of(4) / unit.turn(), largest.floor());
    let question = (0, quarters_per_count.serial(), most);
    KNOWN.with(|known| known.recall(question, || nearest_approach(quarters_per_count, most))) >> 2
}

/// No multiple of an irrational number, up to `most` times it, comes nearer to an integer than the last convergent of its
/// continued fraction does. Euclid's remainders are those distances.
fn nearest_approach(number: Real, most: i128) -> Bound {
    let decided =
        |ratio: Real| Some(ratio.floors()).filter(|floors| floors.low == floors.high).map(|floors| floors.low);
    let Some(whole) = decided(number.clone()) else { return Bound::ZERO };
    let mut distances = (Real::of(1), number - Real::of(whole));
    let mut multiples = (0, 1i128);
    loop {
        // A term that the radius leaves open proves no clearance at all.
        let Some(term) = decided(&distances.0 / &distances.1) else { return Bound::ZERO };
        let next = multiples.1.saturating_mul(term).saturating_add(multiples.0);
        if next > most {
            return distances.1.interval().low;
        }
        multiples = (multiples.1, next);
        distances = (distances.1.clone(), distances.0 - distances.1 * term);
    }
}
