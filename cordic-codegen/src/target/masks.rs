//! Tests, choices and clamps as masks, made so that they stay masks in machine code.
//!
//! LLVM reads `v >> 31` as a comparison, and what is then done with it as a select or an `abs`.
//! Cortex-M0 and RV32I have only branches to do those with. It does not read `v >> 30` that way,
//! which is the same mask when `v` has a spare bit, provided that `v` is a sum, which it cannot
//! merge the shift into.

use super::Word;
use super::lower::Lowering;
use crate::ir::{Binary, Call, Id, Int, Op, Wrapper};
use crate::math::{CAPACITY, Range, bit_length};

/// The operands, if this is a bit field minus a constant.
pub fn field_minus_constant(difference: Int<'_>) -> Option<(Int<'_>, i128)> {
    let Op::Binary(Binary::Sub, value, constant) = difference.op() else { return None };
    let [value, constant] = [value, constant].map(|id| Int { id, ..difference });
    Some((value, constant.as_constant().filter(|_| matches!(value.op(), Op::Binary(Binary::And, ..)))?))
}

fn is_sum(value: Int) -> bool {
    match value.op() {
        Op::Shl(id, _) => is_sum(Int { id, ..value }),
        // LLVM may turn this into a flip of the field's top bit.
        _ if Word::of(value).bits() > 32 && field_minus_constant(value).is_some() => false,
        // Where a caller's low bits are known, it makes an `or` of a small addition.
        Op::Binary(Binary::Add, input, addend) if matches!(Int { id: input, ..value }.op(), Op::Input(_)) => {
            Int { id: addend, ..value }.as_constant().is_none_or(|addend| addend > 255)
        }
        op => matches!(op, Op::Binary(Binary::Add | Binary::Sub, ..)),
    }
}

/// Set where negative. Fit only to xor with a variable.
pub fn sign(value: Int<'_>) -> Int<'_> {
    value >> CAPACITY
}

/// Set where the bit is. Fit only to xor with a variable, or to negate one.
pub fn bit(value: Int<'_>, position: i32) -> Int<'_> {
    if position >= value.range().magnitude_bits() {
        return sign(value);
    }
    sign(((value >> (position / 32 * 32)) << (31 - position % 32)).wrap(32))
}

/// A mask that has the same low `bits` as the value, if the way that it was made shows one.
pub fn of_low_bits(value: Int<'_>, bits: i32) -> Option<Int<'_>> {
    let operand = |id: Id| of_low_bits(Int { id, ..value }, bits);
    let is_clear = |id: Id| match (Int { id, ..value }).op() {
        Op::Const(constant) => constant.trailing_zeros() as i32 >= bits,
        op => matches!(op, Op::Shl(_, places) if places >= bits),
    };
    match value.op() {
        _ if value.range().is_mask() => Some(value),
        Op::Const(ones) if ones.trailing_ones() as i32 >= bits => Some(value.constant(-1)),
        Op::Wrap(whole, kept) if kept >= bits => operand(whole),
        Op::Binary(Binary::Add | Binary::Sub, a, b) if is_clear(b) => operand(a),
        Op::Binary(Binary::Add, a, b) if is_clear(a) => operand(b),
        Op::Binary(operator @ (Binary::And | Binary::Xor), a, b) => Some(operand(a)?.binary(operator, operand(b)?)),
        _ => None,
    }
}

/// The mask from a sum with a spare bit, if this is one.
pub fn sign_of_sum(value: Int<'_>) -> Option<Int<'_>> {
    let bits = Word::of(value).bits();
    (is_sum(value) && value.range().within(Range::signed(bits - 1))).then(|| value >> (bits - 2))
}

/// Set where negative. Fit for any use.
pub fn is_negative(value: Int<'_>) -> Int<'_> {
    let range = value.range();
    if range.low >= 0 || range.high < 0 {
        return sign(value);
    }
    if matches!(value.op(), Op::Binary(Binary::Or, ..)) && range.within(Range::signed(31)) {
        return value >> 30;
    }
    // Adding the sign keeps it, and makes a sum with a spare bit.
    sign_of_sum(value).unwrap_or_else(|| ((value << (29 - range.magnitude_bits())) + sign(value)) >> 30)
}

/// Set where negative, on a target that compares. A difference is then not needed, least of all a wide one.
pub fn compared(value: Int<'_>) -> Int<'_> {
    let Op::Binary(operator @ (Binary::Add | Binary::Sub), a, b) = value.op() else { return sign(value) };
    let [a, b] = [a, b].map(|id| Int { id, ..value });
    let b = match (operator, b.as_constant()) {
        (Binary::Sub, _) => b,
        (_, Some(addend)) => b.constant(-addend),
        _ => return sign(value),
    };
    let is_narrower = Word::holding(a.range().hull(b.range())).bits() < Word::of(value).bits();
    if is_narrower { a.binary(Binary::Less, b) } else { sign(value) }
}

impl<'g> Lowering<'g> {
    /// `value` where the mask is set, else zero. Across 128 bits a mask is copied, not sign-extended: sums
    /// take the high half apart, and LLVM would see a comparison there.
    fn gate(&self, value: Int<'g>, mask: Int<'g>, result: Range) -> Int<'g> {
        if self.target.compares
            || Word::of(value) != Word::I128
            || Word::holding(result) != Word::I128
            || mask.as_constant().is_some()
        {
            return value & mask;
        }
        let doubled = |half: Int<'g>, bits: i32| half.low_bits(bits) | (self.hide(half) << bits);
        (value & doubled(doubled(mask, 32), 64)).assume_in(value.range().hull(Range::point(0)))
    }

    pub fn select(&self, mask: Int<'g>, set: Int<'g>, clear: Int<'g>, result: Range) -> Int<'g> {
        let spares_constants = self.target.is_known() && !self.target.compares && self.target.holds(result);
        let chosen = match (set.as_constant(), clear.as_constant()) {
            (Some(0), _) => self.gate(clear, !mask, result),
            (_, Some(0)) => self.gate(set, mask, result),
            // The ends of a word need no constant: they are all ones, less those of a shifted mask.
            (Some(0xffff_fffe), None) if spares_constants => (clear | mask).low_bits(32) ^ (mask.low_bits(32) >> 31),
            (Some(-0x8000_0000), None) if spares_constants => (clear | mask) ^ (mask.low_bits(32) >> 1),
            _ => clear ^ self.gate(clear ^ set, mask, result),
        };
        chosen.assume_in(result)
    }

    /// A saturated result whose magnitude is the top of a word. It is given its sign there, since the shift that brings
    /// it down then spreads that sign too. One less is the complement of the negative, and is where a positive saturates.
    pub fn unfolded_at_the_top(&self, call: &Call, position: usize) -> Option<Int<'g>> {
        let Wrapper::UnfoldSaturating(bits) = call.wrapper else { return None };
        let (size, sign) = (self.get(call.arguments[position]), self.get(call.arguments[position + 2]));
        let Op::Shr(whole, places) = size.op() else { return None };
        let whole = Int { id: whole, ..size };
        (places + bits == 32 && Word::of(whole) == Word::U32)
            .then(|| ((whole - (((sign | whole).low_bits(32) >> 31) << places)) ^ sign).wrap(32) >> places)
    }

    /// Once LLVM has bounded the value, it finds the `min` or `max` even behind a spare bit.
    fn past_limit(&self, difference: Int<'g>) -> Int<'g> {
        if self.target.compares {
            return compared(difference);
        }
        if self.is_wary || self.is_bounded { self.hide(is_negative(difference)) } else { is_negative(difference) }
    }

    fn at_least(&self, value: Int<'g>, low: i128) -> Int<'g> {
        let range = value.range();
        if range.low >= low {
            return value;
        }
        if low > 0 && range.low < 0 && Word::holding(range - Range::point(low)).bits() > Word::of(value).bits() {
            // The difference would need a wider word.
            return self.at_least(self.at_least(value, 0), low);
        }
        if (range.low, low) == (0, 1) && self.target.sets_flags {
            return (value - value.binary(Binary::Less, value.constant(1))).assume(1, range.high);
        }
        let above = value - low;
        self.add(self.gate(above, !self.past_limit(above), range).assume(0, i128::MAX), value.constant(low))
            .assume(low, range.high)
    }

    fn at_most(&self, value: Int<'g>, high: i128) -> Int<'g> {
        let range = value.range();
        if range.high <= high {
            return value;
        }
        if range.low >= 0 && high == Range::unsigned(bit_length(high)).high {
            // Only the bits from `high`'s top ones up decide, and they need a narrower word.
            let low_bits = if Word::of(value) == Word::I32 { 0 } else { (bit_length(high) - 8).max(0) };
            return (value | self.past_limit((high >> low_bits) - (value >> low_bits))) & high;
        }
        let below = value - high;
        self.add(self.gate(below, self.past_limit(below), range).assume(i128::MIN, 0), value.constant(high))
            .assume(range.low, high)
    }

    pub fn clamp(&self, value: Int<'g>, low: i128, high: i128) -> Int<'g> {
        let own = value.range();
        if self.target.compares && self.target.holds(own) {
            // One instruction saturates to a number of bits, but LLVM finds it only between two limits.
            let saturates =
                high & high.wrapping_add(1) == 0 && own.high > high && Word::of(value) == Word::I32 && own.low >= !high;
            let low = if saturates && low <= own.low { if own.low >= 0 { 0 } else { !high } } else { low };
            let raised =
                if own.low < low || saturates { value.binary(Binary::Max, value.constant(low)) } else { value };
            return if own.high > high { raised.binary(Binary::Min, value.constant(high)) } else { raised };
        }
        let is_signed_word = low == !high && own.low < low && own.high > high && high & (high + 1) == 0;
        if is_signed_word && self.target.is_known() && !self.target.holds(own) {
            // The value fits if its upper bits all equal its sign.
            let upper = value >> bit_length(high);
            let sign = sign(upper);
            let is_over = self.past_limit(-(upper ^ sign).assume(0, i128::MAX));
            return self.select(is_over, sign ^ high, value, Range::new(low, high));
        }
        if low == !high && own.low < low && own.high > high {
            // A word's two ends are each other's complement, so one clamp serves both.
            let sign = sign(value);
            return self.at_most((value ^ sign).assume(0, i128::MAX), high) ^ sign;
        }
        self.at_most(self.at_least(value, low), high)
    }
}
