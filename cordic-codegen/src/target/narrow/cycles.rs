//! Estimates the cycles of one call on a narrow core, in each language.

use crate::ir::{Binary, Id, Op};
use crate::target::Code;

#[derive(Debug)]
pub struct NarrowTimings {
    /// Entering and returning.
    pub call: u32,
    /// Loading or storing one register.
    pub memory: u32,
    /// Filling a register with a sign.
    pub sign: u32,
    /// What a compiled sum takes, beyond its registers, to carry from one to the next.
    pub carry: u32,
    /// Of two bytes, with fetching the product: in assembly, and as LLVM does it.
    pub multiply: [u32; 2],
    /// Those that a function need not save.
    pub registers: u32,
    /// Saving and restoring one of the others.
    pub saving: u32,
}

struct Estimate<'c> {
    code: &'c Code,
    timings: &'c NarrowTimings,
    demanded: &'c [i32],
    last_reader: &'c [Id],
    /// The code is a compiler's, and not the assembly that C has on AVR.
    is_compiled: bool,
}

impl Estimate<'_> {
    /// Past one register, a compiler takes bytes in pairs.
    fn registers(&self, bits: i32) -> u32 {
        let word = self.code.target.word;
        let grain = if bits > word && self.is_compiled { 16 } else { word };
        ((bits.max(1) + grain - 1) / grain * grain / word) as u32
    }

    fn limbs(&self, id: Id) -> u32 {
        self.registers(self.demanded[id])
    }

    fn constant(&self, id: Id) -> Option<i128> {
        if let Op::Const(value) = self.code.program.nodes[id].op { Some(value) } else { None }
    }

    /// Every instruction overwrites an operand. A pair of bytes is copied at once.
    fn copy(&self, id: Id, operand: Id) -> u32 {
        u32::from(self.last_reader[operand] > id) * (self.demanded[id].min(self.demanded[operand]) as u32).div_ceil(16)
    }

    fn widening(&self, id: Id, operand: Id) -> u32 {
        let range = self.code.program.nodes[operand].range;
        let is_widened = self.limbs(operand) < self.limbs(id) && range.low != range.high && !range.is_mask();
        u32::from(is_widened) * if range.low < 0 { self.timings.sign + 1 } else { 2 * u32::from(self.is_compiled) }
    }

    fn shift(&self, id: Id, value: Id, places: i32) -> u32 {
        let (within, own) = (places as u32 % 8, self.limbs(id));
        let moves = if places >= 8 { u32::from(self.is_compiled) * own } else { self.copy(id, value) };
        let spanned = self.registers(self.demanded[id] + within as i32).min(self.limbs(value).max(own));
        match (self.code.target.word, within) {
            (_, 0) => moves,
            (8, _) => moves + (within * spanned).min((8 - within) * (spanned + 1) + 2),
            // A shift across two registers is made of each, in both directions.
            _ if spanned > 1 => 11 * (spanned - 1) + within + 3,
            _ => moves + within + 1,
        }
    }

    fn multiply(&self) -> u32 {
        self.timings.multiply[usize::from(self.is_compiled)]
    }

    /// A square has each mixed product twice, close together, and a compiler keeps one.
    fn has_mirror_image(&self, id: Id, a: Id, b: Id) -> bool {
        let earlier = &self.code.program.nodes[a.max(b)..id];
        earlier.iter().any(|node| matches!(node.op, Op::Binary(Binary::Mul, left, right) if (left, right) == (b, a)))
    }

    fn addressing(&self, table: usize, column: usize) -> u32 {
        let row: usize = self.code.entry_words(table).iter().map(|word| word.bytes()).sum();
        match (self.code.is_row_major, column) {
            (false, _) => 5,
            (true, 0) if row.is_power_of_two() => 3 + 2 * row.ilog2(),
            (true, 0) => 4 + self.multiply(),
            (true, _) => 2,
        }
    }

    fn node(&self, id: Id) -> u32 {
        let (timings, own, node) = (self.timings, self.limbs(id), &self.code.program.nodes[id]);
        match node.op {
            Op::Input(_) => own * timings.memory,
            // On AVR a compiler keeps a mask in a pair of registers, and often spills it.
            Op::Shr(..) if node.range.is_mask() && self.is_compiled && self.code.target.word == 8 => timings.sign + 5,
            Op::Shr(..) if node.range.is_mask() => timings.sign + 1 + u32::from(self.is_compiled),
            Op::Shl(value, places) | Op::Shr(value, places) => self.shift(id, value, places),
            Op::Wrap(_, bits) if bits % 8 != 0 && self.demanded[id] >= bits => 2 * (8 - bits as u32 % 8),
            Op::Load { table, column, .. } => own * timings.memory + self.addressing(table, column),
            Op::Binary(Binary::Mul, a, b) if self.is_compiled && self.has_mirror_image(id, a, b) => 0,
            Op::Binary(Binary::Mul, a, b) => {
                let is_negative = |factor: Id| self.code.program.nodes[factor].range.low < 0;
                self.multiply() + u32::from(self.is_compiled && is_negative(a) != is_negative(b)) * 8
            }
            Op::Binary(Binary::Less | Binary::Min, a, b) => self.limbs(a).max(self.limbs(b)) + 4,
            Op::Binary(Binary::And, _, ones) if matches!(self.constant(ones), Some(0xff | 0xffff)) => 0,
            Op::Binary(operator, a, b) => {
                own + u32::from(matches!(operator, Binary::Add | Binary::Sub)) * (own - 1) * timings.carry
                    + self.copy(id, a).min(self.copy(id, b))
                    + self.widening(id, a)
                    + self.widening(id, b)
            }
            _ => 0,
        }
    }

    fn total(&self, live: &[Id]) -> u32 {
        let (timings, nodes) = (self.timings, &self.code.program.nodes);
        let (mut cycles, mut in_use, mut most_in_use, mut freed) = (timings.call, 0, 0, vec![0; nodes.len()]);
        for &id in live {
            cycles += self.node(id);
            if !nodes[id].lazy && self.constant(id).is_none() && self.last_reader[id] > id {
                freed[self.last_reader[id]] += self.limbs(id);
                in_use += self.limbs(id);
            }
            in_use -= freed[id];
            most_in_use = in_use.max(most_in_use);
        }
        let results: u32 = self.code.program.outputs.iter().map(|&id| self.limbs(id) * timings.memory).sum();
        // LLVM begins work early, and so needs about twice the registers.
        let saved = (most_in_use << u32::from(self.is_compiled)).saturating_sub(timings.registers);
        cycles + results + timings.saving * saved.min(timings.registers * 3 / 2)
    }
}

impl Code {
    /// In Rust, and in C.
    pub(in crate::target) fn narrow_cycles(&self, timings: &NarrowTimings) -> [u32; 2] {
        let (nodes, demanded) = (&self.program.nodes, &self.demanded_bits());
        let live: Vec<Id> = (0..nodes.len()).filter(|&id| demanded[id] > 0).collect();
        let mut last_reader: Vec<Id> = (0..nodes.len()).collect();
        live.iter().for_each(|&id| nodes[id].op.for_each_operand(|operand| last_reader[operand] = id));
        let estimate = |is_compiled: bool| {
            Estimate { code: self, timings, demanded, last_reader: &last_reader, is_compiled }.total(&live)
        };
        let compiled = estimate(true);
        [compiled, if self.target.has_separate_flash { estimate(false) } else { compiled }]
    }
}
