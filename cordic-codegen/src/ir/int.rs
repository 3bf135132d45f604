//! Symbolic integers: operators on them append to the program and track ranges.

use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Neg, Not, Shl, Shr, Sub};

use super::{Binary, Graph, Id, Idiom, Op, Probe};
use crate::math::{Bound, CAPACITY, Interval, Range, power_of_two};

#[derive(Clone, Copy)]
pub struct Int<'g> {
    pub graph: &'g Graph,
    pub id: Id,
}

impl Int<'_> {
    pub fn op(self) -> Op {
        self.graph.program.borrow().nodes.as_slice()[self.id].op
    }

    pub fn range(self) -> Range {
        self.graph.program.borrow().nodes.as_slice()[self.id].range
    }

    pub fn interval(self) -> Interval {
        self.range().interval()
    }

    pub fn as_constant(self) -> Option<i128> {
        let range = self.range();
        if range.low == range.high { Some(range.low) } else { None }
    }

    pub fn constant(self, value: i128) -> Self {
        self.graph.constant(value)
    }

    /// Narrows the range on the strength of an argument made by the caller. The interpreter checks
    /// every such claim on every input it is given, and one that no value could meet rejects the program.
    pub fn assume(self, low: i128, high: i128) -> Self {
        let mut program = self.graph.program.borrow_mut();
        let known = &mut program.nodes.as_mut_slice()[self.id].range;
        let low = if low > known.low { low } else { known.low };
        let high = if high < known.high { high } else { known.high };
        let saturated = low <= -i128::MAX || high == i128::MAX;
        if low > high {
            self.graph.require(false);
        } else if !(known.overflows && saturated) {
            *known = Range::new(low, high);
        }
        self
    }

    pub fn assume_in(self, range: Range) -> Self {
        if range.overflows { self } else { self.assume(range.low, range.high) }
    }

    /// `assume` for a bound on the magnitude.
    pub fn assume_within(self, size: Bound) -> Self {
        let size = size.floor();
        self.assume(-size, size)
    }

    /// Keeps a name that it has already.
    pub fn labelled(self, name: &'static str, step: Option<i32>) -> Self {
        if let label @ None = &mut self.graph.program.borrow_mut().nodes.as_mut_slice()[self.id].name {
            *label = Some((name, step));
        }
        self
    }

    pub fn named(self, name: &'static str) -> Self {
        self.labelled(name, None)
    }

    pub fn named_at(self, name: &'static str, step: i32) -> Self {
        self.labelled(name, Some(step))
    }

    pub fn probe(self, unit: Bound) -> Option<Probe> {
        Some(Probe { id: self.id, unit })
    }

    /// How many low bits are plainly zero, by the last few sums and shifts that made it.
    pub fn low_zeros(self, depth: u32) -> i32 {
        let of = |id: Id| if depth == 0 { 0 } else { Self { id, ..self }.low_zeros(depth - 1) };
        match self.op() {
            Op::Const(value) => value.trailing_zeros() as i32,
            Op::Shl(value, places) => of(value) + places,
            Op::Binary(Binary::Add | Binary::Sub, a, b) => match of(a) {
                0 => 0,
                zeros => zeros.min(of(b)),
            },
            Op::Idiom(Idiom::Shifts { value, sum }) => {
                let least = self.graph.program.borrow().sums[sum].last().map_or(0, |term| term.shift);
                (of(value) + least).max(0)
            }
            _ => 0,
        }
    }

    /// Notes that the high bits are about to be read.
    pub(super) fn whole(self) -> Self {
        self.graph.require_fit(!self.range().overflows);
        self
    }

    /// The low `bits`, read as a signed number.
    pub fn wrap(self, bits: i32) -> Self {
        let word = Range::signed(bits);
        match self.as_constant() {
            Some(value) => self.constant(value << (128 - bits) >> (128 - bits)),
            None if self.range().within(word) => self,
            None => self.graph.push(Op::Wrap(self.id, bits), word),
        }
    }

    /// The low `bits`, read as an unsigned number.
    pub fn low_bits(self, bits: i32) -> Self {
        self.graph.require_fit(bits < CAPACITY);
        if self.range().within(Range::unsigned(bits)) { self } else { self & (power_of_two(bits.max(0)) - 1) }
    }

    /// The caller knows that the result stays in `result`.
    pub fn shift_left_by(self, places: Self, result: Range) -> Self {
        match (self.as_constant(), places.as_constant()) {
            (Some(0), _) => self,
            (_, Some(places)) => self << places as i32,
            _ => self.graph.push(Op::ShlBy(self.id, places.id), result),
        }
    }

    /// By any distance that is not negative.
    pub fn shift_right_by(self, places: Self) -> Self {
        let (range, by) = (self.whole().range(), places.range().clamped(Range::new(0, CAPACITY.into())));
        if by.low == by.high {
            return self >> by.low as i32;
        }
        let result = range.shifted_right(by.low as i32).hull(range.shifted_right(by.high as i32));
        self.graph.push(Op::ShrBy(self.id, places.id), result)
    }

    /// See [`Binary::Div`].
    pub fn divided_by(self, divisor: Self) -> Self {
        self.graph.require(self.range().low >= 0 && divisor.range().low >= 0);
        self.binary(Binary::Div, divisor)
    }

    /// With a multiplier.
    pub fn squared(self) -> Self {
        let sizes = self.range().magnitudes();
        (self * self).assume_in(sizes * sizes)
    }

    pub fn binary(self, operator: Binary, other: Self) -> Self {
        use Binary::{Add, And, Div, Less, Mul, Or, Sub, Xor};
        let (a, b) = (self.range(), other.range());
        let (left, right) = (a.low == a.high, b.low == b.high);
        if left && !right {
            match (operator, a.low) {
                (Sub, -1) => return !other,
                (Sub | Div | Less, _) => {}
                _ => return other.binary(operator, self),
            }
        }
        if right {
            match (operator, b.low) {
                (Add | Sub | Or | Xor, 0) | (Mul | Div, 1) | (And, -1) => return self,
                (And | Or | Xor, value) if left => return self.constant(operator.apply(a.low, value)),
                (Add, value) if value < 0 && value != i128::MIN => return self - -value,
                (Sub, value) if value < 0 && value != i128::MIN => return self + -value,
                _ => {}
            }
        }
        self.graph.push(Op::Binary(operator, self.id, other.id), operator.range(a, b))
    }
}

macro_rules! binary_operators {
    ($($operator:ident $method:ident $kind:ident),*) => {$(
        impl $operator for Int<'_> {
            type Output = Self;
            fn $method(self, other: Self) -> Self { self.binary(Binary::$kind, other) }
        }
        impl $operator<i128> for Int<'_> {
            type Output = Self;
            fn $method(self, other: i128) -> Self { self.binary(Binary::$kind, self.constant(other)) }
        }
    )*};
}
binary_operators!(Add add Add, Sub sub Sub, Mul mul Mul, BitAnd bitand And, BitOr bitor Or, BitXor bitxor Xor);

impl<'g> Sub<Int<'g>> for i128 {
    type Output = Int<'g>;
    fn sub(self, other: Int<'g>) -> Int<'g> {
        other.constant(self) - other
    }
}

impl Neg for Int<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        0 - self
    }
}

impl Not for Int<'_> {
    type Output = Self;
    fn not(self) -> Self {
        self ^ -1
    }
}

impl Shl<i32> for Int<'_> {
    type Output = Self;
    /// A negative count shifts the other way.
    fn shl(self, places: i32) -> Self {
        let range = self.range();
        match places {
            0 => self,
            _ if range.low == 0 && range.high == 0 => self,
            1.. => self.graph.push(Op::Shl(self.id, places), range.shifted_left(places)),
            _ => {
                self.graph.require_fit(!range.overflows);
                self.graph.push(Op::Shr(self.id, (-places).min(CAPACITY)), range.shifted_right(-places))
            }
        }
    }
}

impl Shr<i32> for Int<'_> {
    type Output = Self;
    fn shr(self, places: i32) -> Self {
        self << -places
    }
}
