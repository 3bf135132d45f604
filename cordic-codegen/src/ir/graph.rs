//! A program under construction.

use std::cell::{Cell, RefCell};

use super::{Call, Id, Int, Node, Op, Probe, Program, Snapshot, Table, Wrapper};
use crate::math::Range;

/// Why a program may not be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// Some value passes the capacity of a word. More precision will not mend that.
    TooWide,
    /// An argument for its error rests on a condition that does not hold.
    Unproven,
}

#[derive(Default)]
pub struct Graph {
    pub(super) program: RefCell<Program>,
    lazy: Cell<bool>,
    flaw: Cell<Option<Flaw>>,
}

impl Graph {
    /// With room for so many nodes.
    pub fn with_capacity(nodes: usize) -> Self {
        Self::resuming(Program { nodes: Vec::with_capacity(nodes), ..Program::default() })
    }

    /// To go on from a finished program.
    pub fn resuming(program: Program) -> Self {
        Self { program: RefCell::new(program), ..Self::default() }
    }

    /// The caller vouches for the range. A node whose range is a single value becomes that constant.
    pub fn push(&self, op: Op, range: Range) -> Int<'_> {
        let nodes = &mut self.program.borrow_mut().nodes;
        let op = if range.low == range.high { Op::Const(range.low) } else { op };
        nodes.push(Node { op, range, name: None, lazy: self.lazy.get() });
        Int { graph: self, id: nodes.len() - 1 }
    }

    pub fn input(&self, position: usize, range: Range) -> Int<'_> {
        self.push(Op::Input(position), range)
    }

    /// `±i128::MAX` is what saturating arithmetic leaves of a constant that is too large.
    pub fn constant(&self, value: i128) -> Int<'_> {
        self.require_fit(value != i128::MAX && value != -i128::MAX);
        self.push(Op::Const(value), Range::point(value))
    }

    /// Rejects the whole program as too wide, unless `fits`.
    pub fn require_fit(&self, fits: bool) {
        if !fits {
            self.flaw.set(Some(Flaw::TooWide));
        }
    }

    /// Rejects the whole program, unless a condition of its proof `holds`.
    pub fn require(&self, holds: bool) {
        if !holds && self.flaw.get().is_none() {
            self.flaw.set(Some(Flaw::Unproven));
        }
    }

    /// Rejects the whole program if a rounding was left open.
    pub fn decided<T: Default>(&self, rounded: Option<T>) -> T {
        self.require(rounded.is_some());
        rounded.unwrap_or_default()
    }

    /// Sets whether the nodes that follow are lazy, and returns the setting before.
    pub fn set_lazy(&self, lazy: bool) -> bool {
        self.lazy.replace(lazy)
    }

    /// Marks all that `build` makes as lazy.
    pub fn lazily<T>(&self, build: impl FnOnce() -> T) -> T {
        let before = self.set_lazy(true);
        let built = build();
        self.set_lazy(before);
        built
    }

    /// Adds a table, or finds its twin.
    pub fn table(&self, table: Table) -> usize {
        let tables = &mut self.program.borrow_mut().tables;
        tables.iter().position(|known| known.key == table.key).unwrap_or_else(|| {
            tables.push(table);
            tables.len() - 1
        })
    }

    /// Marks `results` as what `wrapper` returns for `arguments`, so that Rust code can call it.
    pub fn call<'g>(&'g self, wrapper: Wrapper, arguments: &[Int<'g>], results: &mut [Int<'g>]) {
        let call = {
            let calls = &mut self.program.borrow_mut().calls;
            let arguments = arguments.iter().map(|argument| argument.id).collect();
            calls.push(Call { wrapper, arguments, results: results.len() });
            calls.len() - 1
        };
        for (position, result) in results.iter_mut().enumerate() {
            *result = self.push(Op::Returned { call, position, body: result.id }, result.range());
        }
    }

    /// Records a row for traces: three values and the direction's mask.
    pub fn snapshot(&self, stage: &'static str, shift: Option<i32>, xyz: [Option<Probe>; 3], direction: Option<Int>) {
        let direction = direction.map(|mask| mask.id);
        self.program.borrow_mut().snapshots.push(Snapshot { stage, shift, xyz, direction });
    }

    /// For a caller that has copied a sound program.
    pub fn nodes(&self) -> Vec<Node> {
        self.program.take().nodes
    }

    /// The program so far, which may yet grow.
    pub fn copy(&self, outputs: &[Int]) -> Result<Program, Flaw> {
        let program = self.finish(outputs)?;
        self.program.replace(program.clone());
        Ok(program)
    }

    pub fn finish(&self, outputs: &[Int]) -> Result<Program, Flaw> {
        let outputs: Vec<Id> = outputs.iter().map(|output| output.whole().id).collect();
        match self.flaw.get() {
            Some(flaw) => Err(flaw),
            None => Ok(Program { outputs, ..self.program.take() }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_contradictory_claim_or_an_open_rounding_rejects_the_program() {
        let flaw = |build: for<'g> fn(Int<'g>) -> Int<'g>| {
            let graph = Graph::default();
            graph.finish(&[build(graph.input(0, Range::new(0, 9)))]).err()
        };
        assert_eq!(flaw(|input| input.assume(5, 20)), None);
        assert_eq!(flaw(|input| input.assume(10, 20)), Some(Flaw::Unproven));
        assert_eq!(flaw(|input| input + input.graph.decided::<i128>(None)), Some(Flaw::Unproven));
        assert_eq!(flaw(|input| input << 125), Some(Flaw::TooWide));
    }
}
