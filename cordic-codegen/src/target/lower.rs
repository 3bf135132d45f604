//! Rewrites a program, node by node, in operations that the target has.

use std::collections::BTreeMap;

use super::shifts::Stages;
use super::tables::Storage;
use super::uses::{self, Uses};
use super::{Code, Target, Word, masks, opaque, words};
use crate::ir::{Binary, Flaw, Graph, Id, Idiom, Int, Node, Op, Program, Wrapper, each_id};
use crate::math::Range;

pub struct Lowering<'g> {
    pub graph: &'g Graph,
    pub target: &'g Target,
    pub multiply: bool,
    /// The kernel has values of over two words, or inputs of over one. So many ways are then open to LLVM
    /// that it is kept from knowing the inputs and the clamps' masks, at a cost that hardly shows.
    pub is_wary: bool,
    /// The value that is being clamped comes from a clamp, so LLVM knows its range.
    pub is_bounded: bool,
    pub hidden_zero: Int<'g>,
    pub storage: Storage,
    pub stages: Vec<Stages<'g>>,
    /// Each index, as it is read from a table of so many rows.
    pub rows: BTreeMap<(Id, usize), Int<'g>>,
    pub source: &'g Program,
    /// The source's.
    pub nodes: &'g [Node],
    pub uses: &'g [Uses],
    /// What each node of the source has become.
    lowered: &'g mut [Option<Int<'g>>],
    /// The values of which a left shift has been added to something, each with that shift.
    summed: Vec<(Id, Id)>,
}

impl Target {
    /// Without `multiply`, products become shifts and adds.
    pub fn lower(&'static self, source: &Program, multiply: bool, table_budget: usize) -> Result<Code, Flaw> {
        let (nodes, uses) = (&source.nodes[..], &uses::of(source, self)[..]);
        let graph = &Graph::with_capacity(4 * nodes.len());
        let (lowered, mut inputs) = (&mut vec![None; nodes.len()][..], Vec::new());
        let (mut is_read, mut is_wary) = (vec![false; source.tables.len()], false);
        each_id!(id in nodes, {
            let (node, Uses { live, whole, .. }) = (&nodes[id], uses[id]);
            let mut widest = 64;
            match (&node.op, &node.name) {
                (Op::Input(_), Some((name, _))) => {
                    inputs.push(graph.push(node.op, node.range).named(name));
                    (lowered[id], widest) = (inputs.last().copied(), 32);
                }
                (Op::Load { table, .. }, _) => is_read[*table] |= live,
                _ => {}
            }
            is_wary |= whole && !self.compares && !self.is_narrow() && Word::holding(node.range).bits() > widest;
        });
        let hidden_zero = opaque::hidden_zero(graph, &inputs, if self.is_narrow() { 8 } else { 32 });
        let tables: Vec<_> =
            source.tables.iter().zip(is_read).filter_map(|(table, is_read)| is_read.then_some(table)).collect();
        let storage = Storage::for_tables(self, &tables, multiply, table_budget);
        let (stages, summed) = (Vec::new(), Vec::new());
        let mut lowering = Lowering {
            graph,
            target: self,
            multiply,
            is_wary,
            is_bounded: false,
            hidden_zero,
            storage,
            stages,
            rows: BTreeMap::new(),
            source,
            nodes,
            uses,
            lowered,
            summed,
        };
        each_id!(id in nodes, {
            if uses[id].live {
                lowering.visit(id);
            }
        });
        let program = graph.finish(&source.outputs.iter().map(|&id| lowering.get(id)).collect::<Vec<_>>())?;
        let ((words, call_words), is_row_major) = (words::choose(&program, self), storage.is_row_major);
        Ok(Code { target: self, program, words, call_words, is_row_major, hidden_zero: hidden_zero.id })
    }
}

impl<'g> Lowering<'g> {
    /// A value that no result depends on is as good as zero.
    pub fn get(&self, id: Id) -> Int<'g> {
        if let Some(value) = self.lowered[id] { value } else { self.graph.constant(0) }
    }

    fn visit(&mut self, id: Id) {
        let (node, uses) = (&self.nodes[id], self.uses[id]);
        self.graph.set_lazy(node.lazy);
        let mut value = match self.lowered[id] {
            _ if node.range.low == node.range.high => self.graph.constant(node.range.low),
            Some(known) => known,
            None => self.spell(id).assume_in(node.range),
        };
        if let Some((name, step)) = node.name {
            value.labelled(name, step);
        }
        // These masks are plain comparisons to LLVM.
        let is_comparison = match node.op {
            Op::Returned { call, position, .. } => {
                position > 0
                    && !self.target.is_known()
                    && matches!(self.source.calls[call].wrapper, Wrapper::FoldAngle(_))
            }
            _ => matches!(node.op, Op::Idiom(Idiom::Bit(..))),
        };
        let may_branch = uses.fragile
            || (self.is_wary && matches!(node.op, Op::Input(_)))
            || (is_comparison && (uses.gates || uses.flips_constant) && !self.target.compares);
        if may_branch && !self.target.is_narrow() {
            value = self.hide(value);
        }
        self.lowered[id] = Some(value);
    }

    fn spell(&mut self, id: Id) -> Int<'g> {
        let (node, graph) = (&self.nodes[id], self.graph);
        if let Some(spelled) = if self.target.is_narrow() { self.spell_narrow(id, *node) } else { None } {
            return spelled;
        }
        match node.op {
            Op::Input(_) | Op::Const(_) | Op::LeadingZeros(_) => graph.push(node.op, node.range),
            Op::Binary(Binary::Mul, a, b) => self.product(self.get(a), self.get(b), self.uses[id].bits),
            Op::Binary(Binary::Add, a, b) => {
                let [a, b] = self.terms(a, b);
                self.add(a, b)
            }
            Op::Binary(Binary::Sub, a, b) => {
                let [a, b] = self.terms(a, b);
                self.subtract(a, b)
            }
            Op::Binary(operator, a, b) => self.get(a).binary(operator, self.get(b)),
            Op::Shl(value, places) => self.get(value) << places,
            Op::Shr(value, places) => self.shift_right(self.get(value), places, node.range),
            Op::ShlBy(value, places) => self.shift_left_by(self.get(value), places, node.range),
            Op::ShrBy(value, places) => self.shift_right_by(self.get(value), self.get(places)),
            Op::Wrap(value, bits) => self.get(value).wrap(bits),
            Op::Load { table, column, row } => self.load(&self.source.tables[table], column, self.get(row)),
            // The wrappers are written for any core.
            Op::Returned { call, position, body } if self.target.is_known() => {
                self.unfolded_at_the_top(&self.source.calls[call], position).unwrap_or_else(|| self.get(body))
            }
            Op::Returned { call, position, .. } => self.call(call, id - position)[position],
            Op::Idiom(idiom) => self.spell_idiom(id, idiom),
        }
    }

    fn spell_idiom(&mut self, id: Id, idiom: Idiom) -> Int<'g> {
        match idiom {
            Idiom::IsNegative(value) if self.target.compares => masks::compared(self.get(value)),
            Idiom::IsNegative(value) if self.uses[id].needs_disguise() => masks::is_negative(self.get(value)),
            Idiom::IsNegative(value) => {
                masks::sign_of_sum(self.get(value)).unwrap_or_else(|| masks::sign(self.get(value)))
            }
            Idiom::Bit(value, position) => {
                let known = self.target.is_known().then(|| masks::of_low_bits(self.get(value), position + 1));
                known.flatten().unwrap_or_else(|| masks::bit(self.get(value), position))
            }
            // LLVM's `abs` takes four instructions there, where shifted operands need two.
            Idiom::NegateIf { value, mask } if self.target.compares && self.is_sign_of(mask, value) => {
                (self.get(value) ^ self.get(mask)) + (self.get(value).low_bits(32) >> 31)
            }
            Idiom::NegateIf { value, mask } => (self.get(value) ^ self.get(mask)) - self.get(mask),
            Idiom::Select { mask, set, clear } => {
                self.select(self.get(mask), self.get(set), self.get(clear), self.nodes[id].range)
            }
            Idiom::Clamp { value, low, high } => {
                let source = self.shifted_base(value).map_or(value, |(base, _)| base);
                self.is_bounded = source != value && matches!(self.nodes[source].op, Op::Idiom(Idiom::Clamp { .. }));
                self.clamp(self.get(value), low, high)
            }
            Idiom::Headroom { value, top, unit, most } => self.headroom(Some(id), self.get(value), top, unit, most),
            Idiom::Product(a, b) => self.wide_product(self.get(a), self.get(b), self.uses[id].bits),
            Idiom::Shifts { value, sum } => {
                self.sum_of_shifts(self.get(value), &self.source.sums[sum], self.uses[id].whole)
            }
        }
    }

    /// Whether the source only shifts by this value, or by its half, or multiplies it.
    pub fn is_plain_distance(&self, id: Id) -> bool {
        self.nodes.iter().enumerate().all(|(reader, node)| {
            let mut reads = false;
            node.op.for_each_operand(|operand| reads |= operand == id && self.uses[reader].live);
            match node.op {
                Op::Shr(..) if reads => self.is_plain_distance(reader),
                op => !reads || matches!(op, Op::ShlBy(..) | Op::ShrBy(..) | Op::Binary(Binary::Mul, ..)),
            }
        })
    }

    /// For a value of one word.
    fn is_sign_of(&self, mask: Id, value: Id) -> bool {
        let nodes = self.nodes;
        matches!(nodes[mask].op, Op::Idiom(Idiom::IsNegative(of)) if of == value)
            && Word::holding(nodes[value].range) == Word::I32
    }

    /// All the results of a call, of which the source's first is `first`.
    fn call(&mut self, call: usize, first: Id) -> Vec<Int<'g>> {
        let call = &self.source.calls[call];
        let arguments: Vec<Int> = call.arguments.iter().map(|&argument| self.get(argument)).collect();
        let body = |id: Id| if let Op::Returned { body, .. } = self.nodes[id].op { body } else { id };
        let mut results: Vec<Int> = (first..first + call.results).map(|id| self.get(body(id))).collect();
        self.graph.call(call.wrapper, &arguments, &mut results);
        for (id, &result) in (first..).zip(&results).filter(|&(id, _)| self.uses[id].live) {
            self.lowered[id] = Some(result.assume_in(self.nodes[id].range));
        }
        results
    }

    /// The value of which this is a left shift to LLVM, which sees through a complement and a right shift.
    fn shifted_base(&self, id: Id) -> Option<(Id, bool)> {
        let op = |id: Id| &self.nodes[id].op;
        match *op(id) {
            _ if self.target.is_narrow() => {
                Some(self.multiple_of(id)).filter(|&(base, _)| base != id).map(|(base, up)| (base, up > 0))
            }
            Op::Shl(base, _) => Some((base, true)),
            Op::Binary(Binary::Xor, value, ones) if matches!(op(ones), Op::Const(-1)) => self.shifted_base(value),
            Op::Shr(value, down) => match *op(value) {
                Op::Shl(base, up) if up >= down => Some((base, false)),
                _ => None,
            },
            _ => None,
        }
    }

    /// The same through any run of shifts that loses no bit, with how far they go.
    fn multiple_of(&self, id: Id) -> (Id, i32) {
        let (value, places) = match self.nodes[id].op {
            Op::Shl(value, places) => (value, places),
            Op::Shr(value, places) => (value, -places),
            Op::Binary(Binary::Xor, value, ones) if matches!(self.nodes[ones].op, Op::Const(-1)) => (value, 0),
            _ => return (id, 0),
        };
        let (base, up) = self.multiple_of(value);
        if up + places >= 0 { (base, up + places) } else { (id, 0) }
    }

    /// The operands of a sum. A second left shift of one value is hidden, or LLVM would gather the two
    /// into a multiply.
    fn terms(&mut self, a: Id, b: Id) -> [Int<'g>; 2] {
        let mut terms = [self.get(a), self.get(b)];
        let bases = if self.multiply { [None; 2] } else { [self.shifted_base(a), self.shifted_base(b)] };
        if let [None, None] = bases {
            return terms;
        }
        let mut is_repeat = [false, bases[0].map_or(a, |base| base.0) == bases[1].map_or(b, |base| base.0)];
        for (side, id) in [a, b].into_iter().enumerate() {
            if let Some((base, true)) = bases[side] {
                is_repeat[side] |= self.summed.iter().any(|&(earlier, shift)| earlier == base && shift != id);
                self.summed.push((base, id));
            }
            if is_repeat[side] {
                terms[side] = self.hide(terms[side]);
            }
        }
        terms
    }

    pub fn add(&self, a: Int<'g>, b: Int<'g>) -> Int<'g> {
        // Without a carry flag, a constant's low word is cheaper to add to a term of one word.
        if let (true, Op::Binary(Binary::Add, short, long), Some(constant)) =
            (self.target.sets_flags && self.multiply, a.op(), b.as_constant())
        {
            let ([short, long], low) = ([short, long].map(|id| Int { id, ..a }), i128::from(constant as i32));
            let is_short = Word::holding(short.range().hull(short.range() + Range::point(low))) == Word::I32;
            if low != 0 && is_short && Word::of(long).bits() == 64 {
                return short + low + long + (constant - low);
            }
        }
        // LLVM reads a sign word plus 1 as a comparison.
        if b.as_constant().is_some_and(|value| value >> 64 == 1) { a + self.hide(b) } else { a + b }
    }

    fn subtract(&self, a: Int<'g>, b: Int<'g>) -> Int<'g> {
        // A field of a wide value, less its middle. LLVM makes a 32×32→64 multiply only of a wrapped factor.
        if let (Op::Binary(Binary::And, value, ones), Some(half)) = (a.op(), b.as_constant()) {
            let [value, ones] = [value, ones].map(|id| Int { id, ..a });
            let is_middle = half.count_ones() == 1 && ones.as_constant() == half.checked_mul(2).map(|whole| whole - 1);
            if is_middle && Word::of(value).bits() > 32 {
                return (value - half).wrap(half.trailing_zeros() as i32 + 1);
            }
        }
        a - b
    }
}
