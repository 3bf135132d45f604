//! Multiplies by a constant: a short sum of shifted copies, or the multiplier where that is cheaper.

use num_bigint::{BigInt, Sign};

use super::product::product;
use super::serial::{self, Horner};
use super::{Error, Fixed, Recipe, Source};
use crate::ir::{Int, Term};
use crate::math::{Bound, CAPACITY, Interval, Memo, Range, Real};
use crate::target::Multiplier;

/// Bits kept below the tolerance while choosing terms.
const FINER: i32 = 4;

/// Signed powers of two, largest first, that sum to `constant` within `2^-bits`; and that sum.
fn powers_of_two(constant: &Real, bits: i32) -> (Vec<Term>, Real) {
    thread_local!(static KNOWN: Memo<(Vec<Term>, Real)> = Memo::new(8));
    KNOWN.with(|known| known.recall((0, constant.serial(), bits.into()), || by_nearest_powers(constant, bits)))
}

fn by_nearest_powers(constant: &Real, bits: i32) -> (Vec<Term>, Real) {
    let whole = constant.approximate(bits + FINER);
    let (mut rest, mut terms) = (whole.clone(), Vec::new());
    while rest.bits() as i32 > FINER {
        let top = rest.bits() - 1;
        let nearest = top + u64::from(rest.magnitude().bit(top - 1));
        let negative = rest.sign() == Sign::Minus;
        rest += BigInt::from(if negative { 1 } else { -1 }) << nearest;
        terms.push(Term { negative, shift: nearest as i32 - bits - FINER });
    }
    (terms, Real::of_big(&(whole - rest), bits + FINER))
}

/// The sum of a constant's first term or two, if taking those as shifts leaves a product of one word where the
/// multiplier gives no more.
fn leading_part(recipe: &Recipe, input: Fixed, constant: &Real, terms: &[Term], bits: i32) -> Option<Real> {
    let fits = |factor: &Real| {
        let length = bits + 1 + (input.size() * factor.size()).log2_ceil();
        length + length.min(input.value.range().magnitude_bits()) <= recipe.target.room() + recipe.lean
    };
    if !(recipe.multiply && recipe.target.multiplier == Multiplier::Short) || terms.len() < 6 || fits(constant) {
        return None;
    }
    let sums = terms[..2].iter().scan(Real::of(0), |sum, term| {
        *sum = &*sum + (Real::of(if term.negative { -1 } else { 1 }) << term.shift);
        Some(sum.clone())
    });
    sums.into_iter().find(|leading| fits(&(constant - leading)))
}

/// `input · constant` with `frac` fraction bits, to within about `2^-bits`.
pub fn scale<'g>(recipe: &Recipe, input: Fixed<'g>, constant: &Real, bits: i32, frac: i32) -> Fixed<'g> {
    let constant_bits = bits + input.size().log2_ceil().max(-input.frac);
    let (terms, sum_of_terms) = powers_of_two(constant, constant_bits);
    if let Some(leading) = leading_part(recipe, input, constant, &terms, bits) {
        let parts =
            [&leading, &(constant - &leading)].map(|part| scale(recipe, input.without_error(), part, bits, frac));
        let sum = (parts[0] + parts[1]).assume_ideal(input.interval() * constant.interval());
        return sum.with_error(input.error * constant.interval());
    }
    // A factor keeps a few bits clear of the capacity.
    if recipe.multiply && terms.len() > 2 && terms[0].shift + constant_bits < CAPACITY - 7 {
        // More bits are free where they make the product land on whole bytes of the result.
        let to_land = (frac - input.frac - constant_bits).rem_euclid(recipe.target.word);
        let constant_bits = constant_bits + if recipe.target.is_narrow() { to_land } else { 0 };
        // What is beside a tie is not beside one with a bit more.
        let constant_bits = constant_bits + i32::from(constant.round(constant_bits).is_none());
        let mut factor = Fixed::exact(input.value, constant_bits).constant(constant);
        let zeros = factor.value.range().low.trailing_zeros() as i32;
        let zeros = zeros - if recipe.target.is_narrow() { zeros % recipe.target.word } else { 0 };
        factor = Fixed::new(factor.value >> zeros, factor.frac - zeros, factor.error);
        return product(recipe, input, factor, bits, frac);
    }
    let constant_error = Error::of(Source::Constants, input.interval() * (&sum_of_terms - constant).interval());
    // Horner's rule floors its sum, so it is not for a product that can be exact. Nor for one that only wraps.
    let is_inexact = terms.len() > 1 && terms[terms.len() - 1].shift + frac < input.frac;
    let is_serial = recipe.target.is_narrow()
        && is_inexact
        && input.value.range().bits() + terms[0].shift + frac - input.frac < CAPACITY - 20;
    let sum = if is_serial { by_horner(recipe, input, &terms, bits, frac) } else { by_shifts(input, terms, frac) };
    sum.assume_ideal(input.interval() * sum_of_terms.interval())
        .with_error(constant_error + input.error * constant.interval())
}

fn by_horner<'g>(recipe: &Recipe, input: Fixed<'g>, terms: &[Term], bits: i32, frac: i32) -> Fixed<'g> {
    let mut sum = Horner::new(recipe, input, frac.min(bits + 2));
    for term in terms.iter().rev() {
        sum.add(term.shift, if term.negative { serial::Sign::Minus } else { serial::Sign::Plus });
    }
    sum.total(frac)
}

fn by_shifts(input: Fixed<'_>, mut terms: Vec<Term>, frac: i32) -> Fixed<'_> {
    terms.iter_mut().for_each(|term| term.shift += frac - input.frac);
    let floors =
        |negative: bool| terms.iter().filter(|term| term.shift < 0 && term.negative == negative).count() as i128;
    let error = Error::of(Source::DroppedBits, Interval::of_integers(-floors(false), floors(true)) << -frac);
    let idle_bits = if let [Term { negative: false, shift: shift @ 0.. }] = terms[..] { shift } else { 0 };
    Fixed { value: input.value.sum_of_shifts(terms), frac, error, idle_bits }
}

/// `input` in counts of which `unity` make 1.0, to within about `2^-bits` of a count.
pub fn in_counts<'g>(recipe: &Recipe, input: Fixed<'g>, unity: i128, bits: i32) -> Fixed<'g> {
    if unity.count_ones() == 1 {
        return input.times_power(unity.trailing_zeros() as i32);
    }
    let frac = recipe.fraction_bits(input.size() * Bound::of(unity), bits, 3);
    scale(recipe, input, &Real::of(unity), bits, frac)
}

/// `value · factor`, exactly: a term left out would cost more than the tolerance.
pub fn times<'g>(recipe: &Recipe, value: Int<'g>, factor: i128) -> Int<'g> {
    let range = value.range() * Range::point(factor);
    let scaled = scale(recipe, Fixed::exact(value, 0), &Real::of(factor), 1, 0);
    value.graph.require_fit(scaled.error.size() < Bound::ONE);
    scaled.value.assume_in(range)
}
