//! The straight-line program that methods write, and that the interpreter runs.
//!
//! Values are mathematical integers, each with a proven range. Nothing here knows a machine: `target`
//! rewrites a program without its idioms, and gives each value a word.

mod graph;
mod idioms;
mod int;
mod interpret;
mod op;

use std::rc::Rc;

use crate::math::{Bound, Range, Real};
pub use graph::{Flaw, Graph};
pub use idioms::Term;
pub use int::Int;
pub use interpret::Entries;
pub use op::{Binary, Idiom, Op};

/// A node's position in its program. Operands always come first.
pub type Id = usize;

/// A loop over the ids of a slice of nodes, first to last, or last to first. Macros run unoptimised, where the
/// iterator of a `for` loop takes longer than most of our passes do with a node.
macro_rules! each_id {
    ($id:ident in $nodes:expr, $body:block) => {
        let (mut next, end) = (0, $nodes.len());
        while next < end {
            let $id = next;
            next += 1;
            $body
        }
    };
    ($id:ident back through $nodes:expr, $body:block) => {
        let mut left = $nodes.len();
        while left > 0 {
            left -= 1;
            let $id = left;
            $body
        }
    };
}
pub(crate) use each_id;

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub op: Op,
    pub range: Range,
    /// What to call it in print, and at which step.
    pub name: Option<(&'static str, Option<i32>)>,
    /// To be computed where it is first needed, not where it stands.
    pub lazy: bool,
}

/// The quadrant wrappers of `cordic-runtime`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrapper {
    /// For a turn of this many bits.
    FoldAngle(i32),
    UnfoldVector,
    /// For results of this many bits.
    UnfoldSaturating(i32),
    FoldVector,
    UnfoldAngle,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub wrapper: Wrapper,
    pub arguments: Vec<Id>,
    /// How many nodes, side by side, are its results.
    pub results: usize,
}

/// A table's integers, column by column.
pub type Columns = Vec<Vec<i128>>;

/// What a table's content follows from.
#[derive(PartialEq)]
pub struct TableKey {
    pub name: &'static str,
    pub numbers: Vec<i32>,
    pub constants: Vec<Real>,
}

impl TableKey {
    /// For the one table of a kernel that has this name.
    pub fn named(name: &'static str) -> Self {
        Self { name, numbers: Vec::new(), constants: Vec::new() }
    }
}

/// Constant data. Only the winning plan's tables are ever filled.
#[derive(Clone)]
pub struct Table {
    pub key: Rc<TableKey>,
    pub rows: usize,
    /// Each column's.
    pub ranges: Vec<Range>,
    /// `None` if the rounding of some entry could not be decided.
    pub fill: Rc<dyn Fn() -> Option<Columns>>,
}

/// A value to show in a trace, and what one count of it is worth there.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    pub id: Id,
    pub unit: Bound,
}

/// A row of a trace. It adds nothing to the printed code.
#[derive(Clone, Copy, Debug)]
pub struct Snapshot {
    pub stage: &'static str,
    pub shift: Option<i32>,
    pub xyz: [Option<Probe>; 3],
    /// A mask: 0 where the step's direction was +1.
    pub direction: Option<Id>,
}

#[derive(Clone, Default)]
pub struct Program {
    pub nodes: Vec<Node>,
    pub outputs: Vec<Id>,
    pub calls: Vec<Call>,
    /// The terms of each `Idiom::Shifts`.
    pub sums: Vec<Vec<Term>>,
    pub tables: Vec<Table>,
    pub snapshots: Vec<Snapshot>,
}
