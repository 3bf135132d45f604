//! Runs a program on integers, checking every range that it claims.

use super::idioms::headroom;
use super::{Columns, Id, Idiom, Op, Program, Table};
use crate::math::CAPACITY;

/// The contents of a program's tables, before lowering has dropped those that no result reads.
pub struct Entries {
    tables: Vec<Columns>,
    /// One of those has a rounding left open. No claim holds for what follows from it, so values are kept in range.
    has_open_table: bool,
}

/// Times `2^places`: floored, or without the bits that pass the capacity.
fn shifted(value: i128, places: i128) -> i128 {
    match places {
        ..0 => value >> (-places).min(CAPACITY.into()),
        0..128 => value << places,
        _ => 0,
    }
}

impl Program {
    fn idiom(&self, idiom: Idiom, values: &[i128]) -> i128 {
        match idiom {
            Idiom::IsNegative(value) => values[value] >> CAPACITY,
            Idiom::Bit(value, position) => -(shifted(values[value], (-position).into()) & 1),
            Idiom::NegateIf { value, mask } if values[mask] == 0 => values[value],
            Idiom::NegateIf { value, .. } => values[value].wrapping_neg(),
            Idiom::Select { mask, set, clear } => values[if values[mask] == 0 { clear } else { set }],
            Idiom::Clamp { value, low, high } => values[value].clamp(low, high),
            Idiom::Headroom { value, top, unit, most } => headroom(values[value], top, unit, most),
            Idiom::Product(a, b) => values[a].wrapping_mul(values[b]),
            Idiom::Shifts { value, sum } => self.sums[sum].iter().fold(0i128, |sum, term| {
                let copy = shifted(values[value], term.shift.into());
                if term.negative { sum.wrapping_sub(copy) } else { sum.wrapping_add(copy) }
            }),
        }
    }

    pub fn entries(&self) -> Entries {
        let mut has_open_table = false;
        let filled = |table: &Table| {
            let columns = (table.fill)();
            has_open_table |= columns.is_none();
            columns.unwrap_or_else(|| vec![vec![0; table.rows]; table.ranges.len()])
        };
        Entries { tables: self.tables.iter().map(filled).collect(), has_open_table }
    }

    /// Every node's value. An error means that a claim in the generator is wrong.
    pub fn interpret(&self, entries: &Entries, inputs: &[i128]) -> Result<Vec<i128>, String> {
        self.interpret_in(&entries.tables, inputs, |id, value| {
            let range = self.nodes[id].range;
            (if entries.has_open_table { value.clamp(range.low, range.high) } else { value }, true)
        })
    }

    /// The same, where `store` gives what is kept of a node's value, and whether that is all of it.
    pub fn interpret_in(
        &self,
        tables: &[Columns],
        inputs: &[i128],
        store: impl Fn(Id, i128) -> (i128, bool),
    ) -> Result<Vec<i128>, String> {
        let mut values: Vec<i128> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let value = match node.op {
                Op::Input(position) => inputs[position],
                Op::Const(value) => value,
                Op::Binary(operator, a, b) => operator.apply(values[a], values[b]),
                Op::Shl(a, places) => shifted(values[a], places.into()),
                Op::Shr(a, places) => values[a] >> places,
                Op::ShlBy(a, places) => shifted(values[a], values[places]),
                Op::ShrBy(a, places) => shifted(values[a], -values[places]),
                Op::Wrap(a, bits) => values[a] << (128 - bits) >> (128 - bits),
                Op::LeadingZeros(a) => (values[a] as u32).leading_zeros().into(),
                Op::Returned { body, .. } => values[body],
                Op::Load { table, column, row } => tables[table][column][values[row] as usize],
                Op::Idiom(idiom) => self.idiom(idiom, &values),
            };
            let (value, is_whole) = store(values.len(), value);
            if is_whole && !node.range.contains(value) {
                return Err(format!("fault in the generator: {value} is outside the range of {node:?}"));
            }
            values.push(value);
        }
        Ok(values)
    }
}
