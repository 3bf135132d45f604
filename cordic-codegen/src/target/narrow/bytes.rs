//! Shifts that LLVM does faster on AVR, or only gets right, when they are spelled by way of whole bytes.

use super::llvm::Rewrite;
use crate::ir::{Binary, Id, Int, Op};
use crate::math::Range;
use crate::target::Word;
use crate::target::masks::sign;

impl<'g> Rewrite<'g> {
    /// Of a pair of bytes, LLVM shifts left or unsigned by nibbles. A whole byte and a place or two back is shorter.
    pub fn by_way_of_a_byte(&self, id: Id) -> Option<Int<'g>> {
        let hidden = |value: Int<'g>| self.hidden(value, 0);
        match self.node(id).op {
            _ if self.code.target.word != 8 => None,
            Op::Shl(value, places @ 5..=7) if self.node(value).range.bits() <= 8 && self.demanded[id] > 8 => {
                Some(hidden(self.value(value) << 8) >> (8 - places))
            }
            Op::Shr(value, places @ 5..=7) if self.node(value).range.within(Range::unsigned(8 + places)) => {
                (self.node(value).range.bits() > 8).then(|| hidden(self.value(value) << (8 - places)) >> 8)
            }
            Op::Shr(sum, places @ 8..=11) if (17..=24).contains(&self.node(sum).range.bits()) => {
                Some(self.upper_pair(sum)?.assume_in(self.node(sum).range.shifted_right(8)) >> (places - 8))
            }
            Op::Shr(wrapped, 15..) => {
                let Op::Wrap(shifted, 16) = self.node(wrapped).op else { return None };
                let Op::Shl(value, places @ 3..=7) = self.node(shifted).op else { return None };
                let byte = hidden((self.value(value) >> 8).low_bits(8));
                Some(sign((byte << (8 + places)).wrap(16)))
            }
            _ => None,
        }
    }

    /// LLVM 22 miscompiles a left shift of a value that it has widened to 32 bits or more, where no reader needs the new
    /// top bytes. It takes them as undefined, and adds one to another in place of doubling it. So the value is shifted in
    /// its own word, and what leaves that word is moved by whole bytes. Also returns the low zeros that LLVM can see.
    pub fn widened_left(&self, id: Id, (value, copy): (Id, Int<'g>), places: i32) -> Option<(Int<'g>, i32)> {
        let needed = self.node(value).range.bits().min(self.demanded[value]);
        let (own, wide) = (self.code.target.signed_word(needed).bits(), self.code.words[id].map_or(0, Word::bits));
        let (whole, rest) = (places / 8 * 8, places % 8);
        // From six places on, it shifts whole bytes and then to the right. It would merge a reader's shift with this one.
        let is_doubled = (1..=5).contains(&rest);
        if self.code.target.word != 8 || wide < 32 || own + whole >= wide || !(is_doubled || self.is_moved[id]) {
            return None;
        }
        let word = own.max(16);
        let mut shifted = copy << if is_doubled { rest } else { places };
        if is_doubled && needed + rest > word {
            let above = self.hidden(copy >> (word - rest), 0) << word;
            shifted = (shifted.low_bits(word) | above).assume_in(shifted.range());
        }
        if is_doubled && whole > 0 {
            shifted = self.hidden(shifted, 0) << whole;
            if !self.is_moved[id] {
                return Some((shifted, whole));
            }
        }
        Some((self.hidden(shifted, 0), 0))
    }

    /// The terms of a sum that only one node reads, each with whether it is subtracted, and its place in bytes.
    fn gather(&self, id: Id, is_subtracted: bool, place: usize, terms: &mut Vec<(Id, bool, usize)>) {
        match self.node(id).op {
            Op::Binary(operator @ (Binary::Add | Binary::Sub), a, b) if self.readers[id] == 1 && place == 0 => {
                self.gather(a, is_subtracted, place, terms);
                self.gather(b, is_subtracted != (operator == Binary::Sub), place, terms);
            }
            Op::Shl(value, 8) if place == 0 => terms.push((value, is_subtracted, 1)),
            _ => terms.push((id, is_subtracted, place)),
        }
    }

    /// A sum of three bytes less its lowest, in pairs of bytes. That needs no hiding, and no fourth byte.
    fn upper_pair(&self, sum: Id) -> Option<Int<'g>> {
        let (mut terms, zero) = (Vec::new(), self.graph.constant(0));
        self.gather(sum, false, 0, &mut terms);
        let (mut low, mut upper) = (zero, zero);
        for &(id, is_subtracted, place) in &terms {
            let (term, join) =
                (self.value(id), |total: Int<'g>, term| if is_subtracted { total - term } else { total + term });
            (low, upper) = match place {
                0 if term.range().bits() > 16 => (join(low, term.low_bits(8)), join(upper, term >> 8)),
                0 => (join(low, term), upper),
                _ => (low, join(upper, term)),
            };
        }
        (terms.len() > 1 && low.range().within(Range::unsigned(16)) && terms.iter().any(|term| term.2 == 1))
            .then(|| upper + (low >> 8))
    }
}
