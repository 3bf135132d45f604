//! The operations of a program. A mask is 0 or -1, and is "set" when -1.

use super::Id;
use crate::math::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    And,
    Or,
    Xor,
    /// Of values that are not negative and fit a word. The quotient is floored, and 0 divides as 1 does.
    Div,
    /// A mask. This and the rest come only from lowering, for a target that has them.
    Less,
    Min,
    Max,
}

/// What every machine has, in words of some size.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    Input(usize),
    Const(i128),
    Binary(Binary, Id, Id),
    Shl(Id, i32),
    /// Rounds toward -∞.
    Shr(Id, i32),
    ShlBy(Id, Id),
    ShrBy(Id, Id),
    /// The low bits, read as a signed number.
    Wrap(Id, i32),
    /// Of a 32-bit word. From lowering only.
    LeadingZeros(Id),
    Load {
        table: usize,
        column: usize,
        row: Id,
    },
    /// A result of a call to the runtime. `body` computes the same value without it.
    Returned {
        call: usize,
        position: usize,
        body: Id,
    },
    Idiom(Idiom),
}

/// What each machine spells in its own way.
#[derive(Clone, Copy, Debug)]
pub enum Idiom {
    /// A mask.
    IsNegative(Id),
    /// A mask that is set where this bit is.
    Bit(Id, i32),
    NegateIf {
        value: Id,
        mask: Id,
    },
    Select {
        mask: Id,
        set: Id,
        clear: Id,
    },
    Clamp {
        value: Id,
        low: i128,
        high: i128,
    },
    /// The greatest multiple of `unit`, up to `most`, by which a value that is not negative can be
    /// shifted left and stay under `2^top`.
    Headroom {
        value: Id,
        top: i32,
        unit: i32,
        most: i32,
    },
    /// The product of two values that are never negative, however wide, and with or without a multiplier.
    Product(Id, Id),
    /// A sum of shifted copies, each floored, from the program's `sums`.
    Shifts {
        value: Id,
        sum: usize,
    },
}

impl Op {
    /// Whether its low bits can depend on its operands' high bits.
    pub fn reads_high_bits(&self) -> bool {
        match self {
            Op::Binary(operator, ..) => matches!(operator, Binary::Div | Binary::Less | Binary::Min | Binary::Max),
            Op::Idiom(idiom) => !matches!(idiom, Idiom::NegateIf { .. } | Idiom::Select { .. } | Idiom::Product(..)),
            op => matches!(op, Op::Shr(..) | Op::ShrBy(..) | Op::LeadingZeros(_) | Op::Load { .. }),
        }
    }

    pub fn for_each_operand(&self, mut visit: impl FnMut(Id)) {
        match *self {
            Op::Input(_) | Op::Const(_) => {}
            Op::Binary(_, a, b)
            | Op::Idiom(Idiom::Product(a, b))
            | Op::ShlBy(a, b)
            | Op::ShrBy(a, b)
            | Op::Idiom(Idiom::NegateIf { value: a, mask: b }) => {
                visit(a);
                visit(b);
            }
            Op::Shl(a, _)
            | Op::Shr(a, _)
            | Op::Wrap(a, _)
            | Op::LeadingZeros(a)
            | Op::Load { row: a, .. }
            | Op::Returned { body: a, .. } => visit(a),
            Op::Idiom(Idiom::Select { mask, set, clear }) => [mask, set, clear].into_iter().for_each(visit),
            Op::Idiom(
                Idiom::IsNegative(value)
                | Idiom::Bit(value, _)
                | Idiom::Clamp { value, .. }
                | Idiom::Headroom { value, .. }
                | Idiom::Shifts { value, .. },
            ) => visit(value),
        }
    }
}

impl Binary {
    pub(super) fn apply(self, a: i128, b: i128) -> i128 {
        match self {
            Self::Add => a.wrapping_add(b),
            Self::Sub => a.wrapping_sub(b),
            Self::Mul => a.wrapping_mul(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::Div => a / b.max(1),
            Self::Less => -i128::from(a < b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }

    pub(super) fn range(self, a: Range, b: Range) -> Range {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => Range::new(a.low / b.high.max(1), a.high / b.low.max(1)),
            Self::Less => Range::new(-i128::from(a.low < b.high), -i128::from(a.high < b.low)),
            Self::Min => Range::new(a.low.min(b.low), a.high.min(b.high)),
            Self::Max => Range::new(a.low.max(b.low), a.high.max(b.high)),
            Self::And if a.low >= 0 && b.low >= 0 => Range::new(0, a.high.min(b.high)),
            Self::And if a.low >= 0 => Range::new(0, a.high),
            Self::And if b.low >= 0 => Range::new(0, b.high),
            _ if a.overflows || b.overflows => Range::OVERFLOWING,
            _ if b.is_mask() => self.masked(a, b),
            _ if a.is_mask() => self.masked(b, a),
            _ => {
                let hull = Range::signed(a.magnitude_bits().max(b.magnitude_bits()) + 1);
                if a.low >= 0 && b.low >= 0 { Range::new(0, hull.high) } else { hull }
            }
        }
    }

    fn masked(self, value: Range, mask: Range) -> Range {
        let (clear, set) = match self {
            Self::And => (Range::point(0), value),
            Self::Or => (value, Range::point(-1)),
            _ => (value, Range::new(!value.high, !value.low)),
        };
        if mask.high < 0 { set } else { clear.hull(set) }
    }
}
