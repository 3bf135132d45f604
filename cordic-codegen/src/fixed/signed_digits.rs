//! Products without a multiplier.
//!
//! The bits of any number also spell it in digits of ±1: a set bit adds half its weight and a
//! clear one subtracts it, which leaves the middle of what the lower bits can hold. Adding
//! `±a · 2^k` then takes one xor.

use super::serial::{Horner, Sign};
use super::{Error, Fixed, Recipe, Source};
use crate::ir::{Binary, Int, Op};
use crate::math::{Bound, Interval, Range, power_of_two};

/// `+2^exponent` where `positive` is set, else `-2^exponent`.
#[derive(Clone, Copy)]
pub struct Digit<'g> {
    pub exponent: i32,
    pub positive: Int<'g>,
}

/// For a field less its middle, that is the field's top bit.
fn is_not_negative(value: Int<'_>) -> Int<'_> {
    if let Op::Binary(Binary::Sub, field, middle) = value.op() {
        let ([field, middle], top) = ([field, middle].map(|id| Int { id, ..value }), value.range().magnitude_bits());
        if middle.as_constant() == Some(power_of_two(top)) && field.range() == Range::unsigned(top + 1) {
            return field.bit(top);
        }
    }
    !value.is_negative()
}

/// The digits of `number` down to `2^-finest`, largest first, and their sum less it.
pub fn digits_of<'g>(number: Fixed<'g>, finest: i32) -> (Vec<Digit<'g>>, Error) {
    let (value, idle) = (number.value, number.idle_bits);
    let top = value.range().magnitude_bits();
    let last = (number.frac - finest + 1).max(idle).min(top);
    let digit = |position: i32, positive: Int<'g>| Digit { exponent: position - 1 - number.frac, positive };
    value.graph.lazily(|| {
        let mut digits = vec![digit(top, is_not_negative(value))];
        digits.extend((last..top).rev().map(|position| digit(position, value.bit(position))));
        if last > idle {
            // The middle that stands for d bits is half a unit above their mean. Normalising leaves zeros in
            // them, which adds a quarter of a unit for each.
            let mean = if idle == 0 { Bound::new((last + 2).into(), -2 - number.frac) } else { Bound::ZERO };
            return (digits, Error::within(Source::Unresolved, Bound::power(last - 1 - number.frac)).with_mean(mean));
        }
        // Only idle bits are left: all clear, or all set and so one unit short of a carry.
        if last == 0 {
            digits.push(digit(0, value.constant(0)));
            return (digits, Error::NONE);
        }
        digits.push(digit(last, value.bit(0)));
        (digits, Error::within(Source::Unresolved, Bound::power(-number.frac)))
    })
}

/// Each factor's computed value times the digits' sum, to within about `2^-bits`. A term is floored, and a one's complement
/// stands for its negative: either way it is at most one unit low, and it is subtracted.
pub fn shift_add<'g, const N: usize>(
    recipe: &Recipe,
    factors: [Fixed<'g>; N],
    digits: &[Digit<'g>],
    bits: i32,
    frac: i32,
) -> [Fixed<'g>; N] {
    if recipe.target.is_narrow() {
        let mut sums = factors.map(|factor| Horner::new(recipe, factor, frac.min(bits + 1)));
        for digit in digits.iter().rev() {
            sums.iter_mut().for_each(|sum| sum.add(digit.exponent, Sign::Chosen(digit.positive)));
        }
        return sums.map(|sum| sum.total(frac));
    }
    let mut sums = factors.map(|factor| factor.value.constant(0));
    // Smallest first, so that the sum stays in a narrow word for as long as it can.
    for digit in digits.iter().rev() {
        for (sum, factor) in sums.iter_mut().zip(factors) {
            let term = factor.value << (digit.exponent + frac - factor.frac);
            *sum = (*sum - (term ^ digit.positive)).named("sum");
        }
    }
    let error = Error::of(Source::DroppedBits, Interval::up_to(Bound::new(digits.len() as i128, -frac)));
    sums.map(|sum| Fixed::new(sum, frac, error))
}
