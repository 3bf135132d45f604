//! Wide products, from the multiplies that a core has or from none.
//!
//! Cortex-M0 has only 32×32→32, so one or two of those come before 32×32→64.

use super::lower::Lowering;
use super::masks::{bit, sign};
use super::narrow::products_of_bytes;
use super::{Multiplier, Target, Word};
use crate::ir::Int;
use crate::math::Range;

/// `value` as pieces with their shifts: the lowest has `first` bits, the rest 32, the top one the sign.
fn pieces(value: Int<'_>, first: i32) -> Vec<(Int<'_>, i32)> {
    let mut pieces = vec![(value.low_bits(first), 0)];
    let mut shift = first;
    while Word::holding(value.range().shifted_right(shift)).bits() > 32 {
        pieces.push(((value >> shift).low_bits(32), shift));
        shift += 32;
    }
    pieces.push((value >> shift, shift));
    pieces
}

/// `value` as pieces with their shifts: the top one has `top` bits and the sign, the rest up to `lower`.
fn pieces_from_top(value: Int<'_>, top: i32, lower: i32) -> Vec<(Int<'_>, i32)> {
    let mut shift = (value.range().magnitude_bits() - top).max(0);
    let mut pieces = vec![(value >> shift, shift)];
    while shift > 0 {
        let below = (shift - lower).max(0);
        pieces.insert(0, ((value >> below).low_bits(shift - below), below));
        shift = below;
    }
    pieces
}

impl Target {
    /// The longest factor that two one-word multiplies can take, beside one of `short` bits.
    pub fn longest_in_two(&self, short: i32) -> i32 {
        2 * (self.room() - short)
    }

    /// Pairs of factors, each one multiply, whose products sum to `a · b` once they are shifted left.
    pub fn partial_products<'g>(&self, a: Int<'g>, b: Int<'g>) -> Vec<([Int<'g>; 2], i32)> {
        if self.multiplier == Multiplier::Bytes {
            return products_of_bytes(a, b);
        }
        let length = |factor: Int| factor.range().magnitude_bits();
        let (short, long) = if length(a) <= length(b) { (a, b) } else { (b, a) };
        let (product, whole) = (a.range() * b.range(), |factor: Int<'g>| vec![(factor, 0)]);
        // Two most negative values have a product one bit longer.
        let top = long.range().shifted_right((length(a) + length(b) - self.room()).max(0));
        let corner = i32::from(self.is_known() && !(short.range() * top).within(Range::signed(32)));
        let (short_pieces, long_pieces) = if product.within(Range::signed(32))
            || (self.multiplier == Multiplier::Short && product.within(Range::unsigned(32)))
        {
            (whole(short), whole(long))
        } else if self.multiplier == Multiplier::Short && length(short) <= 16 {
            let beside = self.room() - length(short);
            (whole(short), pieces_from_top(long, beside - corner, beside + i32::from(short.range().low >= 0)))
        } else if self.multiplier == Multiplier::Short && length(long) > self.longest_in_two(length(short)) - corner {
            let halves = |factor: Int<'g>| {
                pieces_from_top(
                    factor,
                    15 + i32::from(length(factor) % 16 == 0 && a.range().low >= 0 && b.range().low >= 0),
                    16,
                )
            };
            (halves(short), halves(long))
        } else if self.multiplier != Multiplier::Long && length(long) <= self.longest_in_two(length(short)) {
            (whole(short), pieces(long, (length(a) + length(b) - self.room() + corner).max(1)))
        } else if product.within(Range::signed(64))
            && (self.multiplier == Multiplier::Unknown || self.holds(long.range()))
        {
            (whole(short), whole(long))
        } else {
            let in_words =
                |factor: Int<'g>| if self.holds(factor.range()) { whole(factor) } else { pieces(factor, 32) };
            // Arm's long multiplies take two signed words or two unsigned ones, and a constant can be cut either way.
            let signed_halves = long
                .as_constant()
                .filter(|_| self.compares && short.range().low < 0 && length(long) < 63)
                .map(|whole| {
                    let low = i128::from(whole as i32);
                    vec![(long.constant(low), 0), (long.constant((whole - low) >> 32), 32)]
                });
            (in_words(short), signed_halves.unwrap_or_else(|| in_words(long)))
        };
        let mut pairs = Vec::new();
        for &(left, up) in &short_pieces {
            for &(right, further) in &long_pieces {
                pairs.push(([left, right], up + further));
            }
        }
        pairs
    }
}

impl<'g> Lowering<'g> {
    /// One multiply. LLVM reads a product with a single bit as a select.
    fn multiply(&self, a: Int<'g>, b: Int<'g>) -> Int<'g> {
        let is_bit = |factor: Int| factor.range().magnitude_bits() <= 1 && factor.as_constant().is_none();
        let [a, b] = [a, b].map(|factor| if is_bit(factor) { self.hide(factor) } else { factor });
        // It also widens a multiply of a wide input's piece, which is then a library's.
        let is_risky = self.is_wary && self.target.multiplier == Multiplier::Short;
        match a.as_constant() {
            None if is_risky && b.as_constant().is_some() => self.hide(a) * b,
            Some(_) if is_risky && b.as_constant().is_none() => a * self.hide(b),
            _ => a * b,
        }
    }

    /// A product of which the low `bits` are read. No multiply may be a library's, on a known CPU.
    pub fn product(&self, a: Int<'g>, b: Int<'g>, bits: i32) -> Int<'g> {
        let bits = bits.min(Word::holding(a.range() * b.range()).bits());
        let most = match self.target.multiplier {
            Multiplier::Unknown => 128,
            Multiplier::Bytes => 0,
            Multiplier::Short => 32,
            Multiplier::Long => 64,
        };
        if bits <= most { self.multiply(a, b) } else { self.wide_product(a, b, bits) }
    }

    pub fn wide_product(&self, a: Int<'g>, b: Int<'g>, bits: i32) -> Int<'g> {
        if !self.multiply && self.target.sets_flags {
            return self.by_doubling(a, b);
        }
        if !self.multiply {
            return self.by_shift_add(a, b);
        }
        let pairs = self.target.partial_products(a, b).into_iter().filter(|&(_, shift)| shift < bits);
        pairs.fold(a.constant(0), |sum, ([left, right], shift)| sum + (self.multiply(left, right) << shift))
    }

    /// The product of two values that are never negative, in pieces of one word.
    ///
    /// One factor leaves the top of that word as the product fills it from below. So each step waits for the
    /// last, and LLVM cannot start them all at once and spill them. On RISC-V it keeps such a mask a mask.
    fn by_doubling(&self, a: Int<'g>, b: Int<'g>) -> Int<'g> {
        let (a, b) = if b.range().high > a.range().high { (b, a) } else { (a, b) };
        let length = |factor: Int| factor.range().magnitude_bits();
        let split =
            |factor: Int<'g>, bits: i32| pieces_from_top(factor, (length(factor) - 1).rem_euclid(bits) + 1, bits);
        let mut sum = a.constant(0);
        for (right, further) in split(self.hide(b), 16) {
            for (left, up) in split(a, 32 - length(right)) {
                let step = |word: Int<'g>, _| ((word << 1) + (left & sign(word))).wrap(32).named("sum");
                let word = (0..length(right)).fold((right << (32 - length(right))).wrap(32), step);
                sum = sum + (word.low_bits(32).assume_in(left.range() * right.range()) << (up + further));
            }
        }
        sum
    }

    /// The product of two values that are never negative.
    ///
    /// With `m(j)` set where b's bit j is clear, `Σ 2^j (a ^ m(j))` over `t` bits is
    /// `b(2a + 1) - (a + 1)(2^t - 1)`, which gives `2ab`. So b's lowest bit is taken apart, and the rest
    /// needs no halving. The terms are added, since LLVM makes multiplies of subtracted left shifts.
    fn by_shift_add(&self, a: Int<'g>, b: Int<'g>) -> Int<'g> {
        let (a, b) = if b.range().high > a.range().high { (b, a) } else { (a, b) };
        // Where a caller's bits are known, LLVM would gather their terms into a multiply.
        let b = self.hide(b);
        let (upper, odd) = (b >> 1, bit(b, 0));
        let (bits, inverted) = (upper.range().magnitude_bits(), !upper);
        let mut sum = ((a - (a ^ odd) + odd) >> 1) - upper - (a + 1);
        for position in 0..bits {
            sum = (sum + ((a ^ bit(inverted, position)) << position)).named("sum");
        }
        sum + self.hide((a + 1) << bits)
    }
}
