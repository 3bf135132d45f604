//! The machine: what methods may ask about it, and the one stage that spells a program for it.
//!
//! All that we know about compilers is in this folder. Only machine code shows whether it still
//! holds, so run `cargo xtask mcu` after any change here, and after a new compiler.

pub mod avr;
mod cost;
mod cpus;
mod cycles;
mod lower;
mod masks;
mod narrow;
mod opaque;
mod products;
mod shifts;
mod tables;
mod uses;
mod words;

use crate::ir::{Binary, Columns, Id, Node, Op, Program};
use crate::math::Range;
use cycles::Timings;
use narrow::NarrowTimings;
pub use words::Word;

/// What multiplies a core has, if a kernel may use any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Multiplier {
    /// One word, and two by a library on some cores.
    Unknown,
    /// Only the low word of a product.
    Short,
    /// Both words.
    Long,
    /// Both bytes of the product of two bytes.
    Bytes,
}

#[derive(Debug)]
enum Prices {
    /// It is any core, so operations are counted.
    Operations,
    Cycles(Timings),
    /// For registers narrower than most values.
    Narrow(NarrowTimings),
}

#[derive(Debug)]
pub struct Target {
    pub title: &'static str,
    /// The bits in a register.
    pub word: i32,
    pub multiplier: Multiplier,
    pub divides: bool,
    pub counts_zeros: bool,
    /// It compares, chooses and saturates without a branch.
    pub compares: bool,
    /// A comparison gives 0 or 1 in a register, though nothing can be chosen by it.
    pub sets_flags: bool,
    /// One instruction loads any constant of a word in which so many low bits are clear.
    pub upper_immediate: Option<i32>,
    /// Flash is a separate memory, which only assembly reads. So C gets a body of that, and Rust's tables take RAM.
    pub has_separate_flash: bool,
    prices: Prices,
}

impl Target {
    /// The most bits in one entry of a table.
    pub const ENTRY_BITS: i32 = 32;

    /// Whether it is one CPU, and not any.
    #[inline(always)]
    pub fn is_known(&self) -> bool {
        !matches!(self.prices, Prices::Operations)
    }

    /// Whether most values take several registers, and a shift moves one place at a time, or whole bytes.
    #[inline(always)]
    pub fn is_narrow(&self) -> bool {
        self.word < 32
    }

    /// An estimate for one call on a known CPU: in Rust, and in C.
    pub fn cycles(&self, code: &Code) -> Option<[u32; 2]> {
        match &self.prices {
            Prices::Operations => None,
            Prices::Cycles(timings) => Some([code.cycles(timings); 2]),
            Prices::Narrow(timings) => Some(code.narrow_cycles(timings)),
        }
    }

    /// What the planner minimises. One program serves both languages, so that they give the same bits. Where
    /// they differ Rust is the slower, and counts for more.
    pub fn cost(&self, code: &Code) -> u32 {
        self.cycles(code).map_or_else(|| code.operations(), |[rust, c]| (3 * rust + c) / 4)
    }

    /// The bits of a signed word, not counting the sign.
    pub fn room(&self) -> i32 {
        self.word - 1
    }

    /// `room` for a value whose sign is to be tested, which is cheapest with a bit to spare.
    pub fn tested_room(&self) -> i32 {
        self.word - if self.is_narrow() { 1 } else { 2 }
    }

    /// Whether one register, signed or not, holds every value.
    pub fn holds(&self, range: Range) -> bool {
        self.word_holding(range) <= self.word
    }

    /// Whether a sum with this range is worth keeping whole. A compiler has no type between 32 bits and 64.
    pub fn adds_cheaply(range: Range) -> bool {
        range.bits() <= 32
    }

    /// The size of the smallest word that holds every value.
    pub fn word_holding(&self, range: Range) -> i32 {
        if self.is_narrow() { self.word_for(range.bits()) } else { Word::holding(range).bits() }
    }

    /// The size of the smallest word of at least `bits`, or of the largest there is.
    pub fn word_for(&self, bits: i32) -> i32 {
        if self.is_narrow() {
            (bits.clamp(1, 128) + self.word - 1) / self.word * self.word
        } else {
            Word::signed(bits).bits()
        }
    }
}

/// A program without idioms, whose values have words.
#[derive(Clone)]
pub struct Code {
    pub target: &'static Target,
    pub program: Program,
    /// Each node's word, or `None` where no result depends on it.
    pub words: Vec<Option<Word>>,
    /// The word of each call's wrapper.
    pub call_words: Vec<Word>,
    /// A table keeps each row together, where a multiply may find it, and otherwise each column.
    pub is_row_major: bool,
    /// See `opaque`.
    hidden_zero: Id,
}

impl Code {
    /// The nodes that the results depend on.
    pub fn live(&self) -> impl Iterator<Item = (&Node, Word)> {
        self.program.nodes.iter().zip(&self.words).filter_map(|(node, word)| Some((node, (*word)?)))
    }

    /// The results, computed in the words that are printed.
    pub fn run(&self, tables: &[Columns], inputs: &[i128]) -> Result<Vec<i128>, String> {
        let store = |id: Id, value: i128| {
            let natural = self.target.word_of(self.program.nodes[id].range);
            self.words[id].map_or((0, false), |word| (word.truncate(value), word == natural))
        };
        let values = self.program.interpret_in(tables, inputs, store)?;
        Ok(self.program.outputs.iter().map(|&id| values[id]).collect())
    }

    pub fn reads_input(&self, position: usize) -> bool {
        self.live().any(|(node, _)| matches!(node.op, Op::Input(read) if read == position))
    }

    fn count(&self, operator: Binary) -> usize {
        self.live().filter(|(node, _)| matches!(node.op, Op::Binary(used, ..) if used == operator)).count()
    }

    pub fn multiplies(&self) -> usize {
        self.count(Binary::Mul)
    }

    pub fn divisions(&self) -> usize {
        self.count(Binary::Div)
    }

    pub fn widest_word(&self) -> i32 {
        self.live().map(|(_, word)| word.bits()).max().unwrap_or(32)
    }
}
