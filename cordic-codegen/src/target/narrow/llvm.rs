//! Works round LLVM's code for narrow cores. These rewrites change no value, and AVR's assembly needs none of them.
//!
//! LLVM 22 miscompiles two kinds of sum on AVR, in any program. It adds a constant by subtracting its negative, and
//! mixes that borrow with the carries of the other bytes, where a variable term has
//! - a constant top byte, in a sum of three, five or seven bytes; or
//! - a low half that is a constant other than zero. It makes one of a constant and a term whose low half is zero.
//!
//! So such terms are hidden. `bytes.rs` works round a third fault, in left shifts.

use crate::ir::{Binary, Graph, Id, Int, Node, Op, Program};
use crate::math::Range;
use crate::target::masks::sign;
use crate::target::{Code, words};

/// What LLVM may find among the terms of a value, once it has rearranged its sums and left shifts.
#[derive(Clone, Copy, Default)]
struct Terms {
    /// The most low zeros that a variable term has.
    zeros: i32,
    /// A complement counts, since it is a negative less one.
    has_constant: bool,
}

pub struct Rewrite<'g> {
    pub code: &'g Code,
    pub graph: &'g Graph,
    is_shift_add: bool,
    pub demanded: Vec<i32>,
    pub readers: Vec<u32>,
    /// Some reader shifts it left.
    is_shifted: Vec<bool>,
    /// Some reader shifts it either way, by a part of a byte.
    pub is_moved: Vec<bool>,
    copies: Vec<(Int<'g>, Terms)>,
}

/// LLVM takes three multiplies for a signed byte times an unsigned one, but one if both are read as unsigned.
fn product<'g>(signed: Int<'g>, unsigned: Int<'g>) -> Int<'g> {
    (signed.low_bits(8) * unsigned - ((unsigned & sign(signed)) << 8)).assume_in(signed.range() * unsigned.range())
}

impl<'g> Rewrite<'g> {
    pub fn node(&self, id: Id) -> &Node {
        &self.code.program.nodes[id]
    }

    /// The copy of a node.
    pub fn value(&self, id: Id) -> Int<'g> {
        self.copies[id].0
    }

    fn is_constant(&self, id: Id) -> bool {
        matches!(self.node(id).op, Op::Const(_))
    }

    /// In at least so many bits.
    pub fn hidden(&self, value: Int<'g>, bits: i32) -> Int<'g> {
        let Some((zero, _)) = self.copies.get(self.code.hidden_zero) else { return value };
        let range = if bits > value.range().bits() { value.range().hull(Range::signed(bits)) } else { value.range() };
        self.graph.push(Op::Binary(Binary::Xor, value.id, zero.id), range)
    }

    /// The copy of a node, hidden in at least `bits` if that is given.
    fn operand(&self, id: Id, bits: Option<i32>) -> (Int<'g>, Terms) {
        match bits {
            Some(bits) if !self.is_constant(id) => (self.hidden(self.copies[id].0, bits), Terms::default()),
            _ => self.copies[id],
        }
    }

    /// A subtracted mask can become an added flag.
    fn has_constant_top(&self, term: Id, is_subtracted: bool, bytes: i32) -> bool {
        let range = self.node(term).range;
        let top = if is_subtracted { -range } else { range }.shifted_right(8 * (bytes - 1).max(0));
        bytes % 2 == 1 && top.low == top.high && (!is_subtracted || range.high <= 0)
    }

    fn sum(&self, id: Id, operator: Binary, a: Id, b: Id) -> (Op, Terms) {
        let (bits, is_negation) =
            (self.demanded[id], operator == Binary::Sub && matches!(self.node(a).op, Op::Const(0)));
        let term = |own: Id, other: Id, is_subtracted: bool| {
            let has_constant_top = match operator {
                Binary::Add => self.has_constant_top(own, false, (bits + 7) / 8),
                _ => is_subtracted && self.has_constant_top(own, true, (bits + 7) / 8),
            };
            let meets_constant = self.copies[own].1.zeros >= 16 && self.copies[other].1.has_constant;
            let is_at_risk = self.code.target.word == 8 && bits > 16 && (has_constant_top || meets_constant);
            // Of a negation and a left shift it makes a multiply.
            let is_negated_shift = is_negation && matches!(self.node(own).op, Op::Shl(..));
            self.operand(own, if is_at_risk { Some(bits) } else { is_negated_shift.then_some(0) })
        };
        let ((a, left), (b, right)) = (term(a, b, false), term(b, a, operator == Binary::Sub));
        let terms = Terms { zeros: left.zeros.max(right.zeros), has_constant: left.has_constant || right.has_constant };
        (Op::Binary(operator, a.id, b.id), terms)
    }

    /// Whether LLVM would merge this term with others, once a left shift of its sum has reached it.
    fn gathers(&self, term: Id) -> bool {
        match self.node(term).op {
            Op::Shl(..) | Op::Const(0) => true,
            // A shift back and forth is only a mask to it.
            Op::Shr(sum, _) if matches!(self.node(sum).op, Op::Binary(Binary::Add | Binary::Sub, ..)) => {
                self.is_shift_add
            }
            Op::Binary(Binary::Add | Binary::Sub, a, b) if self.is_shift_add && self.readers[term] == 1 => {
                self.is_shifted[term] || self.gathers(a) || self.gathers(b)
            }
            _ => self.is_shifted[term],
        }
    }

    /// LLVM spreads a left shift over a sum. That makes multiplies, and trees whose terms all wait in registers.
    fn shifted_left(&self, id: Id, value: Id, places: i32) -> (Int<'g>, Terms) {
        let is_spread = match self.node(value).op {
            Op::Binary(Binary::Add | Binary::Sub | Binary::Or, first, second) => {
                let Terms { zeros, has_constant } = self.copies[value].1;
                self.readers[value] == 1
                    && (self.gathers(first)
                        || self.gathers(second)
                        || (has_constant && zeros > 0 && zeros + places >= 16))
            }
            _ => false,
        };
        let (copy, Terms { zeros, has_constant }) = self.operand(value, is_spread.then_some(0));
        if let Some((shifted, zeros)) = self.widened_left(id, (value, copy), places) {
            return (shifted, Terms { zeros, has_constant: false });
        }
        let terms = Terms { zeros: zeros + places, has_constant: has_constant && places < 16 };
        (self.graph.push(Op::Shl(copy.id, places), self.node(id).range), terms)
    }

    /// Where LLVM keeps a byte in a pair whose top it has proven zero, its back end takes three multiplies.
    fn factor(&self, id: Id) -> Int<'g> {
        let is_in_a_pair = match self.node(id).op {
            Op::Shr(whole, _) => self.node(whole).range.bits() > 16,
            Op::Binary(Binary::Add, ..) => self.readers[id] > 2,
            _ => false,
        };
        self.operand(id, (is_in_a_pair && self.node(id).range.low >= 0).then_some(0)).0
    }

    fn copy(&self, id: Id) -> (Int<'g>, Terms) {
        let (Node { op, range, .. }, none) = (*self.node(id), Terms::default());
        let (value, terms) = (|id: Id| self.value(id), |id: Id| self.copies[id].1);
        let is_mixed = |a: Id, b: Id| value(a).range().low < 0 && value(b).range().high > i8::MAX.into();
        if let Some(shifted) = self.by_way_of_a_byte(id) {
            return (shifted.assume_in(range), none);
        }
        let (op, terms) = match op {
            Op::Binary(Binary::Mul, a, b) if is_mixed(a, b) => return (product(value(a), self.factor(b)), none),
            Op::Binary(Binary::Mul, a, b) if is_mixed(b, a) => return (product(value(b), self.factor(a)), none),
            Op::Binary(operator @ (Binary::Add | Binary::Sub | Binary::Or), a, b) => self.sum(id, operator, a, b),
            Op::Binary(operator, a, b) => {
                let terms = match (operator, value(b).as_constant()) {
                    (Binary::Xor, Some(_)) => Terms { has_constant: true, ..terms(a) },
                    (Binary::Mul, Some(factor)) => Terms { zeros: factor.trailing_zeros() as i32, ..none },
                    (Binary::And, _) => Terms { zeros: terms(a).zeros.max(terms(b).zeros), ..none },
                    _ => none,
                };
                let [a, b] = [a, b].map(|id| if operator == Binary::Mul { self.factor(id) } else { value(id) });
                (Op::Binary(operator, a.id, b.id), terms)
            }
            Op::Shl(shifted, places) => return self.shifted_left(id, shifted, places),
            Op::Shr(shifted, places) => {
                (Op::Shr(value(shifted).id, places), Terms { zeros: (terms(shifted).zeros - places).max(0), ..none })
            }
            Op::Wrap(wrapped, bits) => (Op::Wrap(value(wrapped).id, bits), terms(wrapped)),
            Op::Load { table, column, row } => (Op::Load { table, column, row: value(row).id }, none),
            Op::Const(constant) => (op, Terms { has_constant: constant != 0, ..none }),
            op => (op, none),
        };
        (self.graph.push(op, range), terms)
    }
}

impl Code {
    /// The same program, as it is printed for a compiler.
    pub fn for_compiler(&self) -> Self {
        if !self.target.is_narrow() {
            return self.clone();
        }
        let (graph, nodes, demanded) = (&Graph::default(), &self.program.nodes, self.demanded_bits());
        let mut rewrite = Rewrite {
            code: self,
            graph,
            is_shift_add: self.multiplies() == 0,
            readers: vec![0; nodes.len()],
            is_shifted: vec![false; nodes.len()],
            is_moved: vec![false; nodes.len()],
            demanded,
            copies: Vec::new(),
        };
        for (node, _) in self.live() {
            node.op.for_each_operand(|operand| {
                rewrite.readers[operand] += 1;
                rewrite.is_shifted[operand] |= matches!(node.op, Op::Shl(..));
                rewrite.is_moved[operand] |= matches!(node.op, Op::Shl(_, places) | Op::Shr(_, places) if places % 8 != 0 && !node.range.is_mask());
            });
        }
        for (id, node) in nodes.iter().enumerate() {
            graph.set_lazy(node.lazy);
            let (copy, terms) = rewrite.copy(id);
            rewrite.copies.push((node.name.map_or(copy, |(name, step)| copy.labelled(name, step)), terms));
        }
        let outputs = self.program.outputs.iter().map(|&id| rewrite.copies[id].0.id).collect();
        let program = Program { nodes: graph.nodes(), outputs, ..self.program.clone() };
        Self { words: words::choose(&program, self.target).0, program, ..self.clone() }
    }
}
