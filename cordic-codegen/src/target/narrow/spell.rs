//! The idioms on a narrow core. They are masks here too, but few are disguised: that would cost more than the
//! short branch that a compiler may make of one. Those that choose a shift are, or LLVM would shift in a loop.

use crate::ir::{Binary, Call, Id, Idiom, Int, Node, Op, Wrapper};
use crate::math::{Range, power_of_two};
use crate::target::lower::Lowering;
use crate::target::masks::sign;
use crate::target::shifts::Stages;

/// `value` as pieces of `bits` each, with their shifts. The top one has the sign.
fn pieces(value: Int<'_>, bits: i32) -> Vec<(Int<'_>, i32)> {
    let top = (value.range().bits().max(1) - 1) / bits * bits;
    let lower = (0..top).step_by(bits as usize).map(|shift| ((value >> shift).low_bits(bits), shift));
    lower.chain([(value >> top, top)]).filter(|(piece, _)| piece.as_constant() != Some(0)).collect()
}

/// Pairs of bytes whose products sum to `a · b` once they are shifted left, the least first.
pub fn products_of_bytes<'g>(a: Int<'g>, b: Int<'g>) -> Vec<([Int<'g>; 2], i32)> {
    let mut pairs = Vec::new();
    let (lefts, rights) = (pieces(a, 8), (a.id != b.id).then(|| pieces(b, 8)));
    for &(left, up) in &lefts {
        pairs.extend(rights.as_ref().unwrap_or(&lefts).iter().map(|&(right, further)| ([left, right], up + further)));
    }
    pairs.sort_by_key(|&(_, shift)| shift);
    pairs
}

fn less<'g>(a: Int<'g>, b: Int<'g>) -> Int<'g> {
    a.binary(Binary::Less, b)
}

fn bit(value: Int<'_>, position: i32) -> Int<'_> {
    if position >= value.range().magnitude_bits() {
        return sign(value);
    }
    // LLVM shifts a pair of bytes left better than it finds the upper one.
    let bits = if value.range().bits() <= 8 { 8 } else { 16 };
    sign(((value >> (position / bits * bits)) << (bits - 1 - position % bits)).wrap(bits))
}

fn select<'g>(mask: Int<'g>, set: Int<'g>, clear: Int<'g>, result: Range) -> Int<'g> {
    let chosen = match (set.as_constant(), clear.as_constant()) {
        (Some(0), _) => clear & !mask,
        (_, Some(0)) => set & mask,
        (Some(ones), _)
            if ones & ones.wrapping_add(1) == 0 && ones > 0 && clear.range().within(Range::new(0, ones)) =>
        {
            clear | (mask & ones)
        }
        _ => clear ^ ((clear ^ set) & mask),
    };
    chosen.assume_in(result)
}

/// `select` between a value and its shift left by `stride`.
fn shifted_if<'g>(mask: Int<'g>, shifted: Int<'g>, value: Int<'g>, stride: i32, result: Range) -> Int<'g> {
    if stride == 1 { (value + (value & mask)).assume_in(result) } else { select(mask, shifted, value, result) }
}

fn clamp(mut value: Int<'_>, low: i128, high: i128) -> Int<'_> {
    let (own, result) = (value.range(), value.range().clamped(Range::new(low, high)));
    if own.high > high && own.low < low && low == !high {
        // A word's two ends are each other's complement, so one test serves both.
        let sign = sign(value);
        let is_over = less(value.constant(high), (value ^ sign).assume(0, i128::MAX));
        return select(is_over, sign ^ high, value, result);
    }
    if own.low < low {
        let is_under = if low == 0 { sign(value) } else { less(value, value.constant(low)) };
        value = select(is_under, value.constant(low), value, Range::new(low, own.high));
    }
    if own.high <= high {
        return value;
    }
    let is_over = less(value.constant(high), value);
    if result.low >= 0 && high & (high + 1) == 0 {
        return ((value | is_over) & high).assume_in(result);
    }
    select(is_over, value.constant(high), value, result)
}

impl<'g> Lowering<'g> {
    /// `None` for what is spelled as on any core.
    pub(in crate::target) fn spell_narrow(&mut self, id: Id, node: Node) -> Option<Int<'g>> {
        Some(match node.op {
            Op::Binary(Binary::Mul, a, b) | Op::Idiom(Idiom::Product(a, b)) => {
                self.narrow_product(self.get(a), self.get(b), self.uses[id].bits)
            }
            Op::Binary(Binary::Add, a, b) => match self.nodes[b].op {
                Op::Binary(Binary::Sub, zero, negated) if self.get(zero).as_constant() == Some(0) => {
                    self.get(a) - self.get(negated)
                }
                _ => return None,
            },
            Op::Shr(value, places) => match self.get(value).op() {
                Op::Shr(whole, earlier) if (earlier + places) % 8 < places % 8 => {
                    Int { id: whole, ..self.get(value) } >> (earlier + places)
                }
                _ => return None,
            },
            Op::ShlBy(value, places) => self.left_in_stages(self.get(value), places, node.range),
            Op::ShrBy(value, places) => self.right_in_stages(self.get(value), self.get(places)),
            Op::Returned { call, position, .. } => {
                let Call { wrapper: Wrapper::UnfoldSaturating(bits), arguments, .. } = &self.source.calls[call] else {
                    return None;
                };
                let (size, sign) = (self.get(arguments[position]), self.get(arguments[position + 2]));
                // One less is the complement of the negative, and is also where a positive value saturates.
                (size + (sign | bit(size, bits - 1))).wrap(*bits) ^ sign
            }
            Op::Idiom(Idiom::IsNegative(value)) => self.is_below_zero(self.get(value)),
            Op::Idiom(Idiom::Bit(value, position)) => bit(self.get(value), position),
            Op::Idiom(Idiom::Select { mask, set, clear }) => {
                select(self.get(mask), self.get(set), self.get(clear), node.range)
            }
            Op::Idiom(Idiom::Clamp { value, low, high }) => clamp(self.get(value), low, high),
            Op::Idiom(Idiom::Headroom { value, top, unit, most }) => {
                self.headroom_in_stages(id, self.get(value), top, unit, most)
            }
            _ => return None,
        })
    }

    /// A difference that needs a wider type than its operands is not formed.
    fn is_below_zero(&self, value: Int<'g>) -> Int<'g> {
        let operand = |id: Id| Int { id, ..value };
        let (a, b) = match value.op() {
            Op::Shl(shifted, _) => return self.is_below_zero(operand(shifted)),
            Op::Binary(Binary::Sub, a, b) => (operand(a), operand(b)),
            Op::Binary(Binary::Add, a, b) if operand(b).as_constant().is_some() => (operand(a), -operand(b)),
            _ => return sign(value),
        };
        let bits = |range: Range| self.target.word_of(range).bits();
        if bits(a.range().hull(b.range())) < bits(value.range()) { less(a, b) } else { sign(value) }
    }

    /// Each stage halves the headroom that there may be.
    fn headroom_in_stages(&mut self, id: Id, value: Int<'g>, top: i32, unit: i32, most: i32) -> Int<'g> {
        let (mut lead, mut places, mut units, mut masks) = (value, value.constant(0), most / unit, Vec::new());
        while units > 0 {
            let stride = (units + 1) / 2 * unit;
            let ignored = (top - stride).max(0) / self.target.word * self.target.word;
            let is_short = less(lead >> ignored, lead.constant(power_of_two(top - stride - ignored)));
            let is_short = self.hide(is_short).named_at("short_by", stride);
            places = (places + (is_short & i128::from(stride))).named("places");
            lead = shifted_if(is_short, lead << stride, lead, stride, Range::unsigned(top)).named("lead");
            masks.push((is_short, stride));
            units /= 2;
        }
        self.stages.push(Stages { places: id, value, shifted: lead, masks });
        places
    }

    fn left_in_stages(&self, value: Int<'g>, places: Id, result: Range) -> Int<'g> {
        let masks = match self.stages.iter().find(|stages| stages.places == places) {
            Some(stages) if stages.value.id == value.id => return stages.shifted,
            Some(stages) => stages.masks.clone(),
            None => {
                let places = self.get(places);
                (0..places.range().magnitude_bits())
                    .map(|position| (self.hide(bit(places, position)), 1 << position))
                    .collect()
            }
        };
        masks.into_iter().fold(value, |value, (mask, stride)| {
            let reach = value.range().hull(value.range().shifted_left(stride));
            let reach = if reach.overflows { result } else { reach.clamped(result.hull(Range::point(0))) };
            // Where a value and its shift share no bits, LLVM makes a multiply of the pair.
            let shifted = if value.range().bits() <= stride { self.hide(value << stride) } else { value << stride };
            shifted_if(mask, shifted, value, stride, reach.hull(Range::point(0))).named("shifted")
        })
    }

    /// A product of which the low `bits` are read.
    fn narrow_product(&self, a: Int<'g>, b: Int<'g>, bits: i32) -> Int<'g> {
        if !self.multiply {
            return self.by_halving(a, b);
        }
        if a.range().bits() <= 8 && b.range().bits() <= 8 {
            return a * b;
        }
        // Each byte is set aside once no later product reaches it, which keeps the sum short.
        let (mut lower, mut upper, mut done) = (a.constant(0), a.constant(0), 0);
        for ([left, right], shift) in products_of_bytes(a, b).into_iter().filter(|&(_, shift)| shift < bits) {
            if shift > done {
                lower = lower | (upper.low_bits(shift - done) << done);
                (upper, done) = (upper >> (shift - done), shift);
            }
            upper = (upper + left * right).named("sum");
        }
        (upper << done) | lower
    }

    /// The product of two values that are never negative, as by hand: the sum is halved at each bit of one factor,
    /// and what leaves it is kept in a register below.
    fn by_halving(&self, a: Int<'g>, b: Int<'g>) -> Int<'g> {
        let (a, b) = if b.range().high > a.range().high { (b, a) } else { (a, b) };
        // A compiler has no type between 32 bits and 64.
        if a.range().bits() >= 24 && b.range().bits() > 8 {
            return self.by_halving(a.low_bits(16), b) + (self.by_halving(a >> 16, b) << 16);
        }
        let (mut lower, mut upper, mut done) = (a.constant(0), a.constant(0), 0);
        let lifted = self.hide(a << 8).named("lifted");
        for (byte, shift) in pieces(b, 8) {
            lower = lower | (upper.low_bits(shift - done) << done);
            let (mut sum, length) = (a.constant(0), byte.range().magnitude_bits());
            for position in 0..length {
                sum = ((sum >> 1) + (lifted & bit(byte, position))).named("sum");
            }
            (upper, done) = ((upper >> (shift - done)) + (sum >> (9 - length)), shift);
        }
        (upper << done) | lower
    }

    fn right_in_stages(&self, value: Int<'g>, places: Int<'g>) -> Int<'g> {
        // LLVM would make a variable shift of a choice between two shifts of one value.
        let value =
            if matches!(value.op(), Op::Shr(..)) && value.range().bits() > 16 { self.hide(value) } else { value };
        (0..places.range().magnitude_bits()).rev().fold(value, |value, position| {
            let shifted = value >> (1 << position.min(7));
            select(self.hide(bit(places, position)), shifted, value, value.range().hull(shifted.range()))
                .named("shifted")
        })
    }
}
