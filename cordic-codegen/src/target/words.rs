//! Chooses each node's machine word.
//!
//! The low bits of a sum, product, left shift or bit operation depend only on the low bits of its
//! operands. So a node needs no more bits than its range takes, and no more than its readers use.

use super::{Code, Target};
use crate::ir::{Call, Id, Int, Op, Program, Wrapper, each_id};
use crate::math::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    bits: i32,
    is_signed: bool,
}

impl Word {
    pub const I32: Self = Self::new(32, true);
    pub const U32: Self = Self::new(32, false);
    pub const I128: Self = Self::new(128, true);

    pub const fn new(bits: i32, is_signed: bool) -> Self {
        Self { bits, is_signed }
    }

    /// Of 32 bits or more.
    pub fn holding(range: Range) -> Self {
        const I32: Range = Range::signed(32);
        const I64: Range = Range::signed(64);
        if range.low >= I32.low && range.high <= I32.high {
            Self::I32
        } else if range.low >= 0 && range.high <= u32::MAX as i128 {
            Self::U32
        } else if range.low >= I64.low && range.high <= I64.high {
            Self::new(64, true)
        } else if range.low >= 0 && range.high <= u64::MAX as i128 {
            Self::new(64, false)
        } else {
            Self::I128
        }
    }

    /// Of `least` bits or more. It is unsigned if it can be, which costs nothing to widen.
    pub fn narrowest(range: Range, least: i32) -> Self {
        let bits = (range.bits().clamp(least, 128) as u32).next_power_of_two() as i32;
        Self::new(bits, range.low < 0 || bits == 128)
    }

    pub fn of(value: Int) -> Self {
        Self::holding(value.range())
    }

    /// The smallest signed word of at least `bits` and at least 32, or the largest there is.
    pub fn signed(bits: i32) -> Self {
        Self::new(
            if bits <= 32 {
                32
            } else if bits <= 64 {
                64
            } else {
                128
            },
            true,
        )
    }

    #[inline(always)]
    pub fn bits(self) -> i32 {
        self.bits
    }

    pub fn bytes(self) -> usize {
        self.bits as usize / 8
    }

    pub fn is_signed(self) -> bool {
        self.is_signed
    }

    pub fn range(self) -> Range {
        if self.is_signed { Range::signed(self.bits) } else { Range::unsigned(self.bits) }
    }

    /// The unsigned word of the same size. There is none of 128 bits.
    pub fn unsigned(self) -> Self {
        Self::new(self.bits.min(64), false)
    }

    /// Whether a sum must be made in pieces. A plain one of 128 bits compares to find its carry, which
    /// branches on RV32I.
    pub fn adds_in_pieces(self) -> bool {
        self == Self::I128
    }

    /// The distance within this word that shifts right as far as `places`, or `None` if that leaves only zero.
    pub fn places_right(self, places: i32) -> Option<i32> {
        (self.is_signed || places < self.bits).then_some(places.min(self.bits - 1))
    }

    /// What a cast to this word leaves of `value`.
    pub fn truncate(self, value: i128) -> i128 {
        let spare = 128 - self.bits();
        if self.is_signed() { value << spare >> spare } else { ((value << spare) as u128 >> spare) as i128 }
    }
}

impl Target {
    /// The type of a variable with this range.
    pub fn word_of(&self, range: Range) -> Word {
        if self.is_narrow() { Word::narrowest(range, self.word) } else { Word::holding(range) }
    }

    /// The smallest signed type of at least `bits`.
    pub fn signed_word(&self, bits: i32) -> Word {
        if self.is_narrow() {
            Word::narrowest(Range::signed(bits.clamp(1, 128)), self.word)
        } else {
            Word::signed(bits)
        }
    }
}

impl Code {
    /// The word that two values are compared in.
    pub fn comparing(&self, a: Id, b: Id) -> Word {
        self.target.word_of(self.program.nodes[a].range.hull(self.program.nodes[b].range))
    }
}

/// `result` is the range of a result that some output depends on.
fn wrapper_word(program: &Program, call: &Call, result: Range) -> Word {
    match call.wrapper {
        Wrapper::FoldAngle(bits) | Wrapper::UnfoldSaturating(bits) => Word::signed(bits),
        Wrapper::FoldVector => {
            let [x, y] = [0, 1].map(|position| program.nodes[call.arguments[position]].range);
            Word::signed(x.hull(y).magnitude_bits() + 1)
        }
        Wrapper::UnfoldVector | Wrapper::UnfoldAngle => Word::signed(result.magnitude_bits() + 1),
    }
}

/// Each node's word, and that of each call.
pub(super) fn choose(program: &Program, target: &Target) -> (Vec<Option<Word>>, Vec<Word>) {
    const ALL: i32 = 128;
    let (nodes, calls) = (&program.nodes[..], &program.calls);
    let (mut chosen, mut call_words) = (vec![None; nodes.len()], vec![Word::I32; calls.len()]);
    let (bits_read, words) = (&mut vec![0; nodes.len()][..], &mut chosen[..]);
    for &output in &program.outputs {
        bits_read[output] = ALL;
    }
    each_id!(id back through nodes, {
        if bits_read[id] == 0 {
            continue;
        }
        let (node, natural) = (&nodes[id], target.word_of(nodes[id].range));
        let word = if natural.bits() <= bits_read[id] { natural } else { target.signed_word(bits_read[id]) };
        // A mask of one byte would be widened for each reader.
        let word =
            if word.bits() == 8 && node.range.is_mask() && bits_read[id] > 8 { Word::new(16, true) } else { word };
        // LLVM makes two more shifts of a right shift that is narrowed and then has its sign spread again.
        let word = match node.op {
            Op::Shr(value, _) if target.is_narrow() && node.range.low < 0 && !node.range.is_mask() => {
                target.signed_word(target.word_of(nodes[value].range).bits().min(bits_read[id]))
            }
            _ => word,
        };
        words[id] = Some(word);
        let needed = match node.op {
            _ if node.op.reads_high_bits() => ALL,
            Op::Wrap(_, bits) => target.signed_word(bits).bits().min(word.bits()),
            _ => word.bits(),
        };
        let mut read = |operand: usize, bits: i32| {
            if bits > bits_read[operand] {
                bits_read[operand] = bits;
            }
        };
        node.op.for_each_operand(|operand| read(operand, needed));
        if let Op::Returned { call, .. } = node.op {
            let wanted = wrapper_word(program, &calls[call], node.range);
            call_words[call] = Word::signed(wanted.bits().max(call_words[call].bits()));
            calls[call].arguments.iter().for_each(|&argument| read(argument, wanted.bits()));
        }
    });
    (chosen, call_words)
}
