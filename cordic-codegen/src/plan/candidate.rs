//! Builds one candidate, and prices it.

use crate::fixed::{Error, Fixed, Recipe};
use crate::ir::{Columns, Flaw, Graph, Id, Int, Program, each_id};
use crate::math::{Bound, Range};
use crate::modes::Mode;
use crate::spec::{Kind, Operand, Spec};
use crate::target::Code;

/// A program with its proven bound.
pub struct Draft {
    pub recipe: Recipe,
    pub program: Program,
    /// The inputs, within their ranges.
    pub inputs: Vec<Id>,
    pub bound: Bound,
    pub error: Error,
}

pub struct Candidate {
    pub draft: Draft,
    pub code: Code,
    pub cost: u32,
}

/// What each input can be, once it is within its range.
pub fn input_ranges(spec: &Spec) -> Vec<Range> {
    read_inputs(&Graph::default(), spec).iter().map(|input| input.range()).collect()
}

impl Candidate {
    /// What the planner minimises.
    pub fn rank(&self) -> (u32, usize) {
        (self.cost, self.code.table_bytes())
    }

    /// `None` if the rounding of some entry could not be decided.
    pub fn filled_tables(&self) -> Option<Vec<Columns>> {
        self.code.program.tables.iter().map(|table| (table.fill)()).collect()
    }
}

fn read_input<'g>(graph: &'g Graph, position: usize, operand: &Operand) -> Int<'g> {
    let raw = graph.input(position, operand.format.container().range()).named(operand.role.name);
    match operand.role.kind {
        Kind::Word => raw.wrap(operand.format.bits),
        // Range reduction drops the whole turns above the width.
        _ if operand.wraps => raw,
        _ => raw.clamp(operand.range),
    }
}

fn read_inputs<'g>(graph: &'g Graph, spec: &Spec) -> Vec<Int<'g>> {
    spec.inputs.iter().enumerate().map(|(position, input)| read_input(graph, position, input)).collect()
}

/// No result can be farther than this from the truth.
fn widest_error(spec: &Spec, result: &Operand) -> Bound {
    match result.role.kind {
        Kind::Angle => spec.angle.turn().size() >> 1,
        _ => Bound::of(result.range.high - result.range.low),
    }
}

impl Draft {
    pub fn of(spec: &Spec, mode: &Mode, recipe: Recipe) -> Result<Self, Flaw> {
        Self::building(spec, recipe, |recipe, inputs| (mode.build)(spec, recipe, inputs))
    }

    pub fn building(
        spec: &Spec,
        recipe: Recipe,
        build: impl for<'g> FnOnce(&Recipe, &[Int<'g>]) -> Vec<Fixed<'g>>,
    ) -> Result<Self, Flaw> {
        let graph = Graph::with_capacity(512);
        let inputs = read_inputs(&graph, spec);
        let results = build(&recipe, &inputs);
        let bounds = (results.iter().zip(&spec.results))
            .map(|(result, operand)| (result.error.size().min(widest_error(spec, operand)), result.error));
        let (bound, error) = bounds.max_by_key(|&(bound, _)| bound).unwrap_or((Bound::ZERO, Error::NONE));
        let program = graph.finish(&results.iter().map(|result| result.value).collect::<Vec<_>>())?;
        Ok(Self { recipe, program, inputs: inputs.iter().map(|input| input.id).collect(), bound, error })
    }

    /// A low guess at its cost, found far sooner than by lowering. About one operation in three can join another.
    pub fn least_cost(&self) -> u32 {
        let nodes = &self.program.nodes[..];
        let (is_live, mut operations) = (&mut vec![false; nodes.len()][..], 0);
        self.program.outputs.iter().for_each(|&id| is_live[id] = true);
        each_id!(id back through nodes, {
            if is_live[id] && nodes[id].range.low != nodes[id].range.high {
                nodes[id].op.for_each_operand(|operand| is_live[operand] = true);
                operations += 1;
            }
        });
        operations * 2 / 3
    }

    pub fn lowered(self) -> Result<Candidate, Flaw> {
        let code = self.recipe.target.lower(&self.program, self.recipe.multiply, self.recipe.budget)?;
        Ok(Candidate { cost: self.recipe.target.cost(&code), code, draft: self })
    }
}
