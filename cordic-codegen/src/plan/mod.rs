//! The planner: builds candidate programs, proves each one's bound, and keeps the cheapest.

mod candidate;
mod cells;
mod formula;
mod lookup;
mod nearest;
mod request;
mod search;

use std::cell::OnceCell;

use crate::fixed::{Error, Recipe};
use crate::ir::{Columns, Entries, Program};
use crate::math::{Bound, Real};
use crate::spec::{Key, Problem, Rounding, Spec};
use crate::target::Code;
use candidate::Candidate;
use search::Planner;

/// The textbook steps that a kernel stands for.
pub struct Textbook {
    /// Each step's e(i), in the user's unit.
    pub angles: Vec<i128>,
    /// Times `2^127`.
    pub inverse_gain: u128,
}

pub struct Plan {
    pub recipe: Recipe,
    /// As the mode wrote it.
    pub program: Program,
    pub code: Code,
    /// The contents of the code's tables.
    pub tables: Vec<Columns>,
    /// In LSB, over all results.
    pub bound: Bound,
    /// That of the result with the largest bound.
    pub error: Error,
    pub textbook: Textbook,
    unlowered_tables: OnceCell<Entries>,
    printed: OnceCell<Code>,
}

impl Plan {
    /// The code as it is printed for a compiler.
    pub fn printed(&self) -> &Code {
        self.printed.get_or_init(|| self.code.for_compiler())
    }

    pub fn tables_before_lowering(&self) -> &Entries {
        self.unlowered_tables.get_or_init(|| self.program.entries())
    }
}

fn textbook(spec: &Spec, steps: i32) -> Option<Textbook> {
    let inverse_gain = (Real::of(1) / spec.gain(steps)).round_big(127)?.try_into().unwrap_or(u128::MAX);
    Some(Textbook { angles: spec.step_angles(steps)?, inverse_gain })
}

/// A mode's cheapest candidate within its bound, and the contents of its tables.
fn of_mode(spec: &Spec) -> Result<(Candidate, Vec<Columns>), Problem> {
    let mut planner = Planner::new(spec)?;
    loop {
        let winner = planner.satisfy()?;
        match winner.filled_tables() {
            Some(tables) => return Ok((winner, tables)),
            // Some entry is too near a tie to be rounded for certain.
            None => planner.banned.push(winner.draft.recipe.lookup),
        }
    }
}

fn with_tables(candidate: Candidate) -> Option<(Candidate, Vec<Columns>)> {
    candidate.filled_tables().map(|tables| (candidate, tables))
}

pub fn plan(spec: &Spec) -> Result<Plan, Problem> {
    let unfilled = || Problem::with(&[Key::Table], "fault in the generator: a table could not be filled".to_owned());
    let (winner, tables) = match (spec.rounding, &spec.formula) {
        (Rounding::Nearest, _) => with_tables(nearest::plan(spec)?).ok_or_else(unfilled)?,
        (_, Some(_)) => with_tables(formula::plan(spec)?).ok_or_else(unfilled)?,
        _ => of_mode(spec)?,
    };
    let (Candidate { draft, code, .. }, tables) =
        lookup::instead_of(spec, &winner, &tables).and_then(with_tables).unwrap_or((winner, tables));
    let textbook = textbook(spec, spec.iterations.unwrap_or(draft.recipe.steps)).ok_or_else(|| {
        let message = "a step's angle is too near half a count to be rounded for certain: change the scale by one";
        Problem::with(&[Key::Angle, Key::Unity], message.to_owned())
    })?;
    let candidate::Draft { recipe, program, bound, error, .. } = draft;
    Ok(Plan {
        recipe,
        program,
        code,
        tables,
        bound,
        error,
        textbook,
        unlowered_tables: OnceCell::new(),
        printed: OnceCell::new(),
    })
}
