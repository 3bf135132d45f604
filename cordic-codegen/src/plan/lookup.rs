//! A kernel as one lookup, where all its results fit the table.

use std::rc::Rc;

use super::candidate::{Candidate, Draft, input_ranges};
use crate::fixed::{Error, Fixed, Lookup, Recipe};
use crate::ir::{Columns, Int, TableKey};
use crate::math::{Bound, Range};
use crate::methods::polynomial::lookup::read_table;
use crate::spec::{Kind, Operand, Spec};
use crate::target::Target;

/// An input's part in the number of a row.
#[derive(Clone, Copy)]
pub struct Digit {
    /// The input that the first row is for.
    first: i128,
    pub count: i128,
    /// Its low bits are the digit as they stand, and stand for an input in this range.
    repeats: Option<Range>,
    /// Half a turn, where it shares a row with its opposite.
    seam: Option<i128>,
}

impl Digit {
    pub fn of(spec: &Spec, operand: &Operand, range: Range) -> Self {
        let turn = spec.angle.bits_in_a_turn().filter(|&bits| bits > 0 && operand.role.kind == Kind::Angle);
        let plain = Self { first: range.low, count: range.high - range.low + 1, repeats: None, seam: None };
        match turn.map(Range::signed) {
            Some(turn) if turn.within(range) || Range::new(0, turn.high - turn.low).within(range) => {
                // An input and its opposite both stand for themselves, which keeps a function's symmetry.
                let (low, count) = (turn.low.max(range.low), turn.high - turn.low + 1);
                let seam = (low == turn.low && range.contains(-low)).then_some(low);
                Self { first: 0, count, repeats: Some(Range::new(low, low + count - 1)), seam }
            }
            _ if range == Range::signed(range.bits().max(1)) => Self { first: 0, repeats: Some(range), ..plain },
            _ => plain,
        }
    }

    pub fn of_input(self, input: Int<'_>) -> Int<'_> {
        let digit = input - self.first;
        if self.count.count_ones() == 1 { digit.low_bits(self.count.ilog2() as i32) } else { digit }
    }

    pub fn row(self, input: i128) -> i128 {
        (input - self.first).rem_euclid(self.count)
    }

    pub fn input(self, digit: i128) -> i128 {
        self.repeats.map_or(self.first + digit, |range| (digit - range.low) % self.count + range.low)
    }
}

/// Results from a table, if that fits. `results` gives them for one call; they lie in `ranges`, and have this error.
pub fn tabulated(
    spec: &Spec,
    steps: i32,
    error: Error,
    ranges: Vec<Range>,
    results: impl Fn(&[i128]) -> Option<Vec<i128>> + 'static,
) -> Option<Candidate> {
    let (target, digits): (_, Vec<Digit>) = (
        Target::of(spec.cpu),
        spec.inputs.iter().zip(input_ranges(spec)).map(|(operand, range)| Digit::of(spec, operand, range)).collect(),
    );
    // A later input takes whole bits of the row's number, so that no multiply is needed.
    let bits = |digit: &Digit| Range::new(0, digit.count - 1).bits();
    let rows = digits[1..].iter().fold(digits[0].count, |rows, digit| rows.saturating_mul(1 << bits(digit)));
    if rows > spec.table as i128 || target.table_bytes(rows as usize, &ranges) > spec.table {
        return None;
    }
    let (count, of_rows) = (ranges.len(), digits.clone());
    let fill = Rc::new(move || {
        let mut columns: Columns = vec![Vec::new(); count];
        for mut row in 0..rows {
            let mut call = vec![0; of_rows.len()];
            for (input, digit) in call.iter_mut().zip(&of_rows).rev() {
                *input = digit.input((row % (1 << bits(digit))).min(digit.count - 1));
                row >>= bits(digit);
            }
            let mut found = results(&call)?;
            if let Some(at) = call.iter().zip(&of_rows).position(|(&input, digit)| digit.seam == Some(input)) {
                // Both results are within the bound of one value, and so is their mean. An odd function's is 0.
                call[at] = -call[at];
                found.iter_mut().zip(results(&call)?).for_each(|(result, other)| *result += (other - *result) / 2);
            }
            columns.iter_mut().zip(found).for_each(|(column, result)| column.push(result));
        }
        Some(columns)
    });
    let recipe = Recipe { steps, ..Recipe::of(target, Lookup::Whole, spec.table, spec.multiply) };
    let draft = Draft::building(spec, recipe, |_, inputs| {
        let first = inputs[0].constant(0);
        let row =
            digits.iter().zip(inputs).fold(first, |row, (digit, &input)| (row << bits(digit)) | digit.of_input(input));
        let results = read_table(
            TableKey::named("every result"),
            rows as usize,
            ranges,
            fill,
            row.assume(0, rows - 1).named("row"),
        );
        row.graph.snapshot("lookup", None, [row.probe(Bound::ONE), results[0].probe(Bound::ONE), None], None);
        results.into_iter().map(|result| Fixed::new(result, 0, error)).collect()
    });
    draft.and_then(Draft::lowered).ok()
}

/// The winner's own results as a table, if that is cheaper.
pub fn instead_of(spec: &Spec, winner: &Candidate, tables: &[Columns]) -> Option<Candidate> {
    if winner.draft.recipe.lookup == Lookup::Whole || spec.table == 0 {
        return None;
    }
    let (draft, code, tables) = (&winner.draft, winner.code.clone(), tables.to_vec());
    let ranges = code.program.outputs.iter().map(|&id| code.program.nodes[id].range).collect();
    let mut lookup =
        tabulated(spec, draft.recipe.steps, draft.error, ranges, move |inputs| code.run(&tables, inputs).ok())?;
    lookup.draft.bound = draft.bound;
    (lookup.cost < winner.cost).then_some(lookup)
}
