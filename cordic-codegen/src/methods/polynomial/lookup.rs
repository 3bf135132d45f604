//! Reading tables: splitting an argument into a cell and an offset, and rounding the entries.

use std::rc::Rc;

use super::curves::{Curve, Precision};
use crate::fixed::{Error, Fixed, Recipe, Source};
use crate::ir::{Binary, Columns, Int, Op, Table, TableKey};
use crate::math::{Bound, CAPACITY, Interval, Range, Real, power_of_two};
use crate::target::{Multiplier, Target};

/// Where an argument from 0 to 1 falls among `2^k` cells.
#[derive(Clone, Copy)]
pub struct Cell<'g> {
    pub k: i32,
    pub row: Int<'g>,
    /// From the cell's centre, in cells: -1/2 to 1/2. Exact for the argument as computed.
    pub offset: Fixed<'g>,
    /// The same from its start.
    pub from_start: Fixed<'g>,
}

/// The operands, if the value is one that is always less than its greatest, less a mask.
fn before_raising(value: Int<'_>) -> Option<(Int<'_>, Int<'_>)> {
    let Op::Binary(Binary::Sub, short, mask) = value.op() else { return None };
    let [short, mask] = [short, mask].map(|id| Int { id, ..value });
    (mask.range().is_mask() && short.range().within(Range::new(0, value.range().high - 1))).then_some((short, mask))
}

impl<'g> Cell<'g> {
    pub fn of(argument: Fixed<'g>, k: i32) -> Self {
        let argument = argument.at_frac(argument.frac.max(k + 1));
        let frac = argument.frac - k;
        let mut inside = argument.value;
        let mut from_start = Fixed::exact(inside.low_bits(frac), frac);
        if k == 0 && inside.range().within(Range::new(0, power_of_two(frac))) {
            from_start.value = inside;
        } else if inside.range().high == power_of_two(argument.frac) {
            // 1 is the end of the last cell. So is any value that a mask has raised past the end of one.
            let is_past;
            (inside, is_past) = before_raising(inside).unwrap_or_else(|| {
                let is_one = inside.bit(argument.frac);
                ((inside + is_one).assume_in(Range::unsigned(argument.frac)), is_one)
            });
            from_start.value = inside.low_bits(frac) - is_past;
        }
        let offset = from_start.value - power_of_two(frac - 1);
        let offset = Fixed { idle_bits: argument.idle_bits.min(frac - 1), ..Fixed::exact(offset, frac) };
        Self { k, row: (inside >> frac).named("row"), offset, from_start }
    }

    /// For a short multiplier, the offset is rounded to the bits that are not idle. That moves it by one unit at most.
    pub fn for_products(self, recipe: &Recipe) -> Self {
        let Fixed { value, frac, idle_bits, .. } = self.offset;
        if !(recipe.multiply && recipe.target.multiplier == Multiplier::Short)
            || self.k > 0
            || idle_bits < 2
            || idle_bits + 1 >= frac
        {
            return self;
        }
        let error = Error::of(Source::DroppedBits, Interval::up_to(Bound::power(-frac)));
        Self { offset: Fixed::new((value + power_of_two(idle_bits - 1)) >> idle_bits, frac - idle_bits, error), ..self }
    }

    /// Whether the cell has enough inputs for steps from its centre to be worth taking. With fewer, a
    /// smaller table does as well, and its steps do not all leave the same residual.
    pub fn has_many_inputs(self) -> bool {
        self.offset.frac - self.offset.idle_bits > 2
    }

    /// The row of `1 - argument`, where the offset has the opposite sign.
    pub fn mirrored_row(self) -> Int<'g> {
        (self.row ^ (power_of_two(self.k) - 1)).named("mirrored_row")
    }
}

/// A table of integers that is computed only if its plan wins.
pub struct Rows {
    pub key: TableKey,
    pub k: i32,
    /// Each column's.
    pub ranges: Vec<Range>,
    /// `None` if some rounding was left open.
    pub compute: Rc<dyn Fn() -> Option<Vec<Vec<i128>>>>,
}

impl Rows {
    pub fn bytes(&self, target: &Target) -> usize {
        // On wider cores only whole words are worth a table twice the size.
        let words = self.ranges.iter().map(|range| (range.bits() - 1).max(0) / target.word + 1).sum::<i32>();
        if target.is_narrow() {
            target.table_bytes(1 << self.k, &self.ranges)
        } else {
            ((words * target.word / 8) as usize) << self.k
        }
    }

    /// Each row is followed by the row of `other` that is as far from the other end.
    pub fn beside_reversed(self, other: Self) -> Self {
        let (own, others) = (self.compute, other.compute);
        let compute = Rc::new(move || {
            Some(
                own()?.into_iter().zip(others()?.into_iter().rev()).map(|(row, other)| [row, other].concat()).collect(),
            )
        });
        Self {
            key: TableKey {
                name: "paired",
                numbers: [self.key.numbers, other.key.numbers].concat(),
                constants: [self.key.constants, other.key.constants].concat(),
            },
            k: self.k,
            ranges: [self.ranges, other.ranges].concat(),
            compute,
        }
    }

    /// One row's integers.
    pub fn read<'g>(self, row: Int<'g>) -> Vec<Int<'g>> {
        let (count, Self { key, k, ranges, compute }) = (self.ranges.len(), self);
        let fill = Rc::new(move || {
            let rows = compute()?;
            Some((0..count).map(|column| rows.iter().map(|row| row[column]).collect()).collect())
        });
        read_table(key, 1 << k, ranges, fill, row)
    }
}

/// One row's integers. A single row is no table: its integers are constants in the code.
pub fn read_table<'g>(
    key: TableKey,
    rows: usize,
    ranges: Vec<Range>,
    fill: Rc<dyn Fn() -> Option<Columns>>,
    row: Int<'g>,
) -> Vec<Int<'g>> {
    let graph = row.graph;
    graph.require_fit(ranges.iter().all(|range| range.magnitude_bits() < CAPACITY - 1));
    if rows == 1 {
        let only = graph.decided(fill());
        return (0..ranges.len())
            .map(|column| graph.constant(only.get(column).map_or(0, |column| column[0])))
            .collect();
    }
    let table = graph.table(Table { key: Rc::new(key), rows, ranges: ranges.clone(), fill });
    let load = |(column, range): (usize, Range)| graph.push(Op::Load { table, column, row: row.id }, range);
    graph.lazily(|| ranges.into_iter().enumerate().map(load).collect())
}

/// The integers nearest to the values in an interval.
pub fn rounded_range(values: Interval, frac: i32) -> Range {
    Range::new((values.low << frac).floor(), (values.high << frac).ceil())
}

/// A table entry's error: half a unit, since it is rounded to nearest.
pub fn entry_error(frac: i32) -> Error {
    Error::within(Source::Constants, Bound::power(-frac - 1))
}

/// `amplitude · curve` at the centre of a cell.
pub fn centre_value<'g>(curve: Curve, amplitude: &Real, k: i32, row: Int<'g>, frac: i32) -> Fixed<'g> {
    let (scaled, precision) = (amplitude.clone(), Precision::for_bits(frac + amplitude.size().log2_ceil()));
    let compute = move |precision| {
        curve.expansions(k, 0, precision)?.iter().map(|terms| Some(vec![(&terms[0] * &scaled).round(frac)?])).collect()
    };
    let rows = Rows {
        key: TableKey { name: "centres", numbers: vec![curve as i32, k, frac], constants: vec![amplitude.clone()] },
        k,
        ranges: vec![rounded_range(curve.values() * amplitude.interval(), frac)],
        compute: Rc::new(move || precision.or_longer(&compute)),
    };
    Fixed::new(rows.read(row)[0], frac, entry_error(frac)).named("start")
}
