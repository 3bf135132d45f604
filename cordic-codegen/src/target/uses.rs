//! How each value of a program is used, which decides how carefully it must be spelled.

use super::Target;
use crate::ir::{Binary, Id, Idiom, Node, Op, Program, each_id};
use crate::math::Range;

/// LLVM can follow a value that has no more cases than this, and then chooses among them by a branch.
const FEW: u32 = 8;

#[derive(Clone, Copy, Default)]
pub struct Uses {
    /// Some result depends on it.
    pub live: bool,
    /// Its high bits are read.
    pub whole: bool,
    /// The size of the word that its readers need.
    pub bits: i32,
    /// A mask that chooses between values.
    pub gates: bool,
    /// A mask that flips the bits of a constant, and so chooses between two.
    pub flips_constant: bool,
    /// One that chooses only by keeping a variable or clearing it, as a plain `and`.
    keeps: bool,
    /// A mask that is added, or flips bits. LLVM then leaves an `and` with it alone.
    is_added: bool,
    /// A mask that does more than flip the bits of a variable.
    exposed: bool,
    /// It has few cases, and leads through values that have few to a test or a result.
    few: bool,
    /// The first such value on that way.
    pub fragile: bool,
}

impl Uses {
    /// Whether LLVM could make a branch of this mask, if it saw the comparison in it.
    pub fn needs_disguise(self) -> bool {
        self.exposed || (self.gates && !(self.keeps && self.is_added))
    }
}

/// An upper bound on how many values each node can take.
fn cases(nodes: &[Node]) -> Vec<u32> {
    let mut counts = vec![0u32; nodes.len()];
    let (cases, zeros) = (&mut counts[..], &mut vec![0i32; nodes.len()][..]);
    each_id!(id in nodes, {
        let Node { op, range, .. } = &nodes[id];
        zeros[id] = match *op {
            Op::Shl(value, places) => zeros[value] + places,
            Op::Wrap(value, _) | Op::Binary(Binary::And, value, _) => zeros[value],
            _ => 0,
        };
        let span = if zeros[id] < 128 { range.high.wrapping_sub(range.low) as u128 >> zeros[id] } else { 0 };
        let (most, mut combinations) = (if span < FEW as u128 { span as u32 } else { FEW } + 1, 1);
        op.for_each_operand(|operand| combinations *= cases[operand]);
        cases[id] = if combinations < most && !matches!(op, Op::Input(_)) { combinations } else { most };
    });
    counts
}

pub fn of(program: &Program, target: &Target) -> Vec<Uses> {
    let (nodes, mut all) = (&program.nodes[..], vec![Uses::default(); program.nodes.len()]);
    let (cases, uses) = (&cases(nodes)[..], &mut all[..]);
    let has_few = |id: Id| cases[id] > 1 && cases[id] <= FEW;
    let is_variable = |id: Id| nodes[id].range.low != nodes[id].range.high;
    for &output in &program.outputs {
        uses[output] = Uses { live: true, whole: true, bits: 128, few: has_few(output), ..Uses::default() };
    }
    each_id!(id back through nodes, {
        let (own, op) = (uses[id], &nodes[id].op);
        if !own.live || !is_variable(id) {
            continue;
        }
        let tests = |operand: Id| match *op {
            Op::Idiom(Idiom::Bit(..) | Idiom::Headroom { .. } | Idiom::Product(..)) | Op::Returned { .. } => true,
            Op::Binary(Binary::Mul, ..) => !target.is_known() || cases[operand] <= 2,
            _ => false,
        };
        let is_mask = nodes[id].range.is_mask();
        let mut follows_few = false;
        let bits = match *op {
            _ if op.reads_high_bits() => 128,
            Op::Wrap(_, bits) => target.signed_word(bits).bits(),
            _ => target.word_of(nodes[id].range).bits(),
        };
        let bits = if own.bits < bits && !op.reads_high_bits() { own.bits } else { bits };
        let mut read = |operand: Id| {
            let used = &mut uses[operand];
            (used.live, used.bits) = (true, if bits > used.bits { bits } else { used.bits });
            used.whole |= match *op {
                Op::Wrap(..) => false,
                Op::Binary(Binary::Add | Binary::Sub, ..) => own.whole,
                _ => true,
            };
            let (gates, exposed) = match *op {
                // It reads the complement of a sign as a comparison.
                Op::Binary(Binary::Xor, _, b) if is_mask && !is_variable(b) && target.is_known() => (own.gates, true),
                Op::Binary(Binary::Xor, ..) if is_mask => (own.gates, own.exposed),
                Op::Returned { .. } if target.is_known() => (own.gates, own.exposed),
                // LLVM keeps an `abs` of one word free of branches, and sees nothing in a negation.
                Op::Idiom(Idiom::NegateIf { value, .. }) if target.is_known() => {
                    (false, !target.holds(nodes[value].range) || cases[value] <= FEW)
                }
                Op::Binary(Binary::Xor, a, b) => (false, !target.is_known() && (!is_variable(a) || !is_variable(b))),
                Op::Binary(Binary::And, ..) | Op::Idiom(Idiom::Select { .. }) => (true, !target.is_known()),
                _ => (false, !target.is_known()),
            };
            let keeps = matches!(*op, Op::Idiom(Idiom::Select { set, clear, .. }) if is_variable(set) && nodes[clear].range == Range::point(0));
            used.is_added |=
                matches!(*op, Op::Binary(Binary::Add | Binary::Sub, a, b) if is_variable(a) && is_variable(b));
            used.keeps = (used.keeps || !used.gates) && (keeps || !gates) && (keeps || used.keeps);
            used.flips_constant |=
                !is_mask && matches!(*op, Op::Binary(Binary::Xor, a, b) if !is_variable(a) || !is_variable(b));
            used.gates |= gates;
            used.exposed |= exposed;
            if has_few(operand) && (own.few || (tests(operand) && !nodes[operand].range.is_mask())) {
                (used.few, follows_few) = (true, true);
            }
        };
        op.for_each_operand(&mut read);
        if let (Op::Returned { call, .. }, false) = (op, target.is_known()) {
            program.calls[*call].arguments.iter().copied().for_each(read);
        }
        uses[id].fragile = own.few && !follows_few && !target.compares;
    });
    all
}
