//! Estimates the cycles of one call on a CPU, from the instructions that a compiler is likely to choose.

use super::{Code, Word};
use crate::ir::{Binary, Id, Node, Op, each_id};
use crate::math::Range;

#[derive(Debug)]
pub struct Timings {
    /// Entering and returning.
    pub call: u32,
    pub load: u32,
    /// Finding a table's start.
    pub address: u32,
    /// Putting a constant in a register: one of half a word, and one of a word.
    pub constant: [u32; 2],
    /// The magnitude that an instruction can hold itself.
    pub immediate_bits: i32,
    /// 32×32→64.
    pub long_multiply: u32,
    /// At its worst.
    pub divide: u32,
    /// An operand can be shifted for nothing, and a field extracted in one instruction.
    pub shifted_operands: bool,
    /// A logical operation or a multiply overwrites an operand, which must be copied if it is still needed.
    pub two_operands: bool,
    /// What a sum takes, beyond its words, to carry from one to the next.
    pub carry: u32,
    /// Those that a function can keep values in.
    pub registers: u32,
}

impl Timings {
    /// A RISC-V core that takes one cycle for all but loads, divisions and jumps.
    pub const SIMPLE: Self = Self {
        call: 3,
        load: 2,
        address: 2,
        constant: [2, 2],
        immediate_bits: 11,
        long_multiply: 2,
        divide: 18,
        shifted_operands: false,
        two_operands: false,
        carry: 2,
        registers: 24,
    };

    fn constant(&self, word: u32, is_logical: bool) -> u32 {
        let magnitude = if (word as i32) < 0 { !word } else { word };
        let field = 32 - magnitude.leading_zeros() - magnitude.trailing_zeros().min(32 - magnitude.leading_zeros());
        match magnitude {
            _ if self.shifted_operands && (field <= 8 || magnitude < 4096) => 0,
            _ if magnitude >> self.immediate_bits == 0 => u32::from(self.two_operands && is_logical),
            _ if self.shifted_operands => 1 + u32::from(word > 0xffff),
            _ if !self.two_operands && word.trailing_zeros() >= 12 => 1,
            _ => self.constant[usize::from(word > 0xffff)],
        }
    }
}

/// What the estimate asks about a node.
#[derive(Clone, Copy, Default)]
struct Facts {
    /// The words that it takes: none if no result depends on it.
    limbs: u32,
    /// The earlier node that computes the same, or the node itself.
    twin: Id,
    readers: u32,
    last_reader: Id,
    /// The last shift or mask of this value, and the one before this node of its own operand. Zero is none.
    last_variant: Id,
    earlier_variant: Id,
}

struct Estimate<'c> {
    code: &'c Code,
    nodes: &'c [Node],
    timings: &'c Timings,
    facts: &'c [Facts],
}

impl Estimate<'_> {
    #[inline(always)]
    fn op(&self, id: Id) -> &Op {
        &self.nodes[id].op
    }

    #[inline(always)]
    fn limbs(&self, id: Id) -> u32 {
        self.facts[id].limbs
    }

    fn is_constant(&self, id: Id) -> bool {
        matches!(self.nodes[id].op, Op::Const(_))
    }

    /// Whether its one reader takes the shift as an operand.
    fn is_fused(&self, id: Id) -> bool {
        let takes_shift = |reader: Id| match *self.op(reader) {
            Op::Binary(Binary::Add | Binary::Sub | Binary::And | Binary::Or | Binary::Xor, a, b) => {
                !self.is_constant(a) && !self.is_constant(b)
            }
            op => matches!(op, Op::Load { .. }),
        };
        self.timings.shifted_operands && self.facts[id].readers <= 2 && takes_shift(self.facts[id].last_reader)
    }

    /// Whether a sum of so many words joins the long multiply that this term is, or is the high word of.
    fn accumulates(&self, term: Id, limbs: u32) -> bool {
        let is_long = |id: Id| matches!(self.op(id), Op::Binary(Binary::Mul, ..)) && self.limbs(id) == 2;
        if let Op::Shr(product, 32) = *self.op(term) { limbs == 1 && is_long(product) } else { is_long(term) }
    }

    fn shift(&self, id: Id, value: Id, places: i32) -> u32 {
        let (own, fused) = (self.limbs(id), u32::from(self.is_fused(id)));
        let spans = match *self.op(id) {
            // One that only widens a word mostly joins the shifts that read it.
            Op::Shl(..) if self.limbs(value) < own => return 1,
            Op::Shl(..) => own - 1 - (places as u32 / 32).min(own - 1),
            _ => own.min((self.limbs(value) - 1).saturating_sub(places as u32 / 32)),
        };
        if places % 32 == 0 { 0 } else { own - fused + spans * if self.timings.shifted_operands { 1 } else { 2 } }
    }

    fn binary(&self, id: Id, operator: Binary, a: Id, b: Id) -> u32 {
        let (timings, own) = (self.timings, self.limbs(id));
        let constant = match (self.op(a), self.op(b)) {
            (Op::Const(value), _) | (_, Op::Const(value)) => Some(*value),
            _ => None,
        };
        let is_logical = !matches!(operator, Binary::Add | Binary::Sub);
        let words = |value: i128| match own {
            1 => timings.constant(value as u32, is_logical),
            _ => (0..own).map(|limb| timings.constant((value >> (32 * limb)) as u32, is_logical)).sum(),
        };
        let loading = constant.map_or(0, words);
        let copy = u32::from(
            timings.two_operands
                && is_logical
                && self.facts[self.facts[a].twin].last_reader > id
                && self.facts[self.facts[b].twin].last_reader > id,
        );
        let widening = |operand: Id| {
            u32::from(
                self.limbs(operand) < own
                    && self.nodes[operand].range.low < 0
                    && !self.is_constant(operand)
                    && !timings.shifted_operands,
            )
        };
        match (operator, constant) {
            (Binary::And, Some(ones)) if ones > 0 && ones & (ones + 1) == 0 && own == 1 => match ones.count_ones() {
                32.. => 0,
                8 | 16 if timings.two_operands => 1,
                _ if timings.shifted_operands => u32::from(!matches!(self.op(a), Op::Shr(..))),
                bits => 1 + u32::from(bits > timings.immediate_bits as u32 || timings.two_operands),
            },
            // A complement joins the `and` that reads it.
            (Binary::Xor, Some(-1))
                if timings.carry == 0 && matches!(self.op(self.facts[id].last_reader), Op::Binary(Binary::And, ..)) =>
            {
                0
            }
            (Binary::Mul, _) if own > 1 => {
                let extra = |operand: Id| u32::from(self.limbs(operand) > 1 && !self.is_constant(operand)) * 2;
                let is_high_word =
                    self.facts[id].readers == 1 && matches!(self.op(self.facts[id].last_reader), Op::Shr(_, 32..));
                (if is_high_word { 1 } else { timings.long_multiply })
                    + extra(a)
                    + extra(b)
                    + loading.max(u32::from(constant.is_some()))
            }
            (Binary::Div, _) => timings.divide + 1 + loading,
            // It can as well compare with the next constant, or with the negative.
            (Binary::Less, _) => {
                self.limbs(a).max(self.limbs(b))
                    + constant.map_or(0, |limit| loading.min(words(limit.abs() + i128::from(limit > 0))))
            }
            // One instruction saturates to a number of bits.
            (Binary::Min | Binary::Max, Some(limit))
                if (limit ^ (limit >> 127)).unsigned_abs().checked_add(1).is_some_and(u128::is_power_of_two) =>
            {
                u32::from(!matches!(self.op(a), Op::Binary(Binary::Max, ..)))
            }
            (Binary::Min | Binary::Max, _) => 3 + loading,
            (Binary::Add, _) if timings.shifted_operands && [a, b].iter().any(|&term| self.accumulates(term, own)) => {
                loading
            }
            // Two words side by side.
            (Binary::Add, None)
                if own == 2
                    && matches!(self.op(a), Op::Shl(_, 32))
                    && self.nodes[b].range.within(Range::unsigned(32)) =>
            {
                0
            }
            // A constant leaves alone the words where it is all zeros, or all ones.
            (Binary::Add | Binary::Sub, Some(addend)) if own == 2 && addend as u32 == 0 => 1 + loading,
            (Binary::And, Some(ones)) if own == 2 && ones as u32 == u32::MAX => 1,
            (Binary::Add | Binary::Sub, _) if own > 2 => own * (4 + timings.carry) + loading,
            (Binary::Add | Binary::Sub, _) => own + (own - 1) * timings.carry + loading + widening(a) + widening(b),
            _ => own + loading + copy,
        }
    }

    fn node(&self, id: Id) -> u32 {
        let (timings, range) = (self.timings, &self.nodes[id].range);
        let field = |bits: i32| {
            if timings.shifted_operands || (timings.two_operands && matches!(bits, 8 | 16)) { 1 } else { 2 }
        };
        match *self.op(id) {
            Op::Const(_) | Op::Returned { .. } | Op::Idiom(_) => 0,
            Op::Input(_) if self.limbs(id) > 1 => 2 * timings.load,
            Op::Input(_) => u32::from(range.within(Range::new(i16::MIN.into(), u16::MAX.into()))) * field(16),
            Op::Binary(operator, a, b) => self.binary(id, operator, a, b),
            Op::Shl(value, places) | Op::Shr(value, places) => self.shift(id, value, places),
            Op::ShlBy(..) | Op::ShrBy(..) | Op::LeadingZeros(_) => 1 + u32::from(timings.two_operands),
            Op::Wrap(_, bits) => u32::from(bits % 32 != 0) * field(bits),
            Op::Load { column: 0, table, .. } => {
                let is_odd = self.code.is_row_major && !self.code.program.tables[table].ranges.len().is_power_of_two();
                timings.load
                    + timings.address
                    + u32::from(is_odd)
                    + u32::from(!timings.shifted_operands)
                    + u32::from(timings.two_operands)
            }
            // Two words are loaded at once.
            Op::Load { column, .. } if timings.shifted_operands && self.code.is_row_major && column % 2 == 1 => 1,
            Op::Load { .. } => timings.load + u32::from(timings.two_operands && !self.code.is_row_major) * 2,
        }
    }
}

/// Whether two operations on one value are the same shift, or the same operation with a constant.
fn is_same_variant(nodes: &[Node], first: &Op, second: &Op) -> bool {
    match (first, second) {
        (Op::Shl(_, a), Op::Shl(_, b)) | (Op::Shr(_, a), Op::Shr(_, b)) => *a == *b,
        (Op::Binary(operator, _, a), Op::Binary(other, _, b)) => {
            *operator as u8 == *other as u8 && nodes[*a].range.low == nodes[*b].range.low
        }
        _ => false,
    }
}

/// Merges the nodes that a compiler would, and counts the readers of the rest, which are returned in order.
fn survey(nodes: &[Node], words: &[Option<Word>], facts: &mut [Facts]) -> Vec<Id> {
    let mut distinct = Vec::with_capacity(nodes.len());
    each_id!(id in nodes, {
        let (node, Some(word)) = (&nodes[id], words[id]) else { continue };
        let (used, held) = (node.range.magnitude_bits() / 32 + 1, word.bits() / 32);
        facts[id] = Facts { limbs: if used < held { used } else { held } as u32, twin: id, last_reader: id, ..facts[id] };
        let varied = match node.op {
            Op::Shl(value, _) | Op::Shr(value, _) => Some(value),
            Op::Binary(_, value, other) if matches!(nodes[other].op, Op::Const(_)) => Some(value),
            _ => None,
        };
        if let Some(value) = varied {
            let value = facts[value].twin;
            let mut earlier = facts[value].last_variant;
            while earlier > 0 && !is_same_variant(nodes, &nodes[earlier].op, &node.op) {
                earlier = facts[earlier].earlier_variant;
            }
            if earlier > 0 {
                facts[id].twin = earlier;
                continue;
            }
            (facts[id].earlier_variant, facts[value].last_variant) = (facts[value].last_variant, id);
        }
        node.op.for_each_operand(|operand| {
            let read = &mut facts[facts[operand].twin];
            (read.readers, read.last_reader) = (read.readers + 1, id);
        });
        distinct.push(id);
    });
    distinct
}

impl Code {
    pub(super) fn cycles(&self, timings: &Timings) -> u32 {
        let nodes = &self.program.nodes[..];
        let (facts, freed) = (&mut vec![Facts::default(); nodes.len()][..], &mut vec![0; nodes.len()][..]);
        let distinct = survey(nodes, &self.words, facts);
        let estimate = Estimate { code: self, nodes, timings, facts };
        // Each word in use beyond the registers makes a spill likelier.
        let (mut quarters, mut in_use, mut most_in_use, mut loads) = (0, 0u32, 0, 0);
        for &id in &distinct {
            let (node, facts) = (&nodes[id], &facts[id]);
            if let Op::Const(_) = node.op {
                continue;
            }
            quarters += estimate.node(id) * if in_use >= timings.registers { 5 } else { 4 };
            // On Arm, a mask that steers three sums is found early, and waits in memory.
            if timings.carry == 0 && facts.readers >= 6 && node.range.is_mask() {
                quarters += 16 * timings.load;
            }
            if !node.lazy && facts.last_reader > id {
                freed[facts.last_reader] += facts.limbs;
                in_use += facts.limbs;
            }
            in_use -= freed[id];
            most_in_use = if in_use > most_in_use { in_use } else { most_in_use };
            loads += matches!(node.op, Op::Load { .. }) as u32;
        }
        if timings.shifted_operands {
            // A whole row is loaded at once, beside its address, the input and the offset.
            let widest = self.program.tables.iter().map(|table| table.ranges.len() as u32).max();
            most_in_use = most_in_use.max(widest.unwrap_or(0).min(loads) + 2);
        }
        // Arm saves and restores each register after the first few. `call` counts on some being used.
        let unused = if timings.two_operands && most_in_use <= 1 { 4 } else { 0 };
        let saving = if timings.carry == 0 { 2 * most_in_use.min(timings.registers).saturating_sub(4) } else { 0 };
        timings.call - unused + saving + quarters / 4
    }
}
