//! Calls to the quadrant wrappers of `cordic-runtime`, each with the operations it stands for.

use crate::ir::{Binary, Int, Op, Wrapper};
use crate::math::{CAPACITY, Range, power_of_two};

/// Masks that are set where a coordinate is negative.
#[derive(Clone, Copy)]
pub struct Quadrant<'g> {
    pub x_sign: Int<'g>,
    pub y_sign: Int<'g>,
}

fn named_xy([x, y]: [Int<'_>; 2]) -> [Int<'_>; 2] {
    [x.named("signed_x"), y.named("signed_y")]
}

/// `±magnitude` for a magnitude up to `2^(bits - 1)`, which is one too many when positive.
pub fn negate_saturating<'g>(magnitude: Int<'g>, sign: Int<'g>, bits: i32) -> Int<'g> {
    let word = Range::signed(bits);
    ((magnitude ^ sign) - (sign | (magnitude >> (bits - 1)))).assume(word.low, word.high)
}

impl<'g> Quadrant<'g> {
    fn named(x_sign: Int<'g>, y_sign: Int<'g>) -> Self {
        Self { x_sign: x_sign.named("x_sign"), y_sign: y_sign.named("y_sign") }
    }

    /// A wrapper knows nothing of ranges, so where they settle a sign its operations stand alone.
    fn call<const N: usize>(self, wrapper: Wrapper, arguments: &[Int<'g>], mut results: [Int<'g>; N]) -> [Int<'g>; N] {
        if self.x_sign.as_constant().is_none() && self.y_sign.as_constant().is_none() {
            self.x_sign.graph.call(wrapper, arguments, &mut results);
        }
        results
    }

    /// Mirrors an angle of `2^bits` counts a turn into the first quadrant.
    pub fn fold_angle(phase: Int<'g>, bits: i32) -> (Int<'g>, Self) {
        let (y_sign, mirror) = (phase.bit(bits - 1), phase.bit(bits - 2));
        let (folded, x_sign) = ((phase ^ mirror).low_bits(bits - 2), y_sign ^ mirror);
        let [folded, x_sign, y_sign] =
            Self { x_sign, y_sign }.call(Wrapper::FoldAngle(bits), &[phase], [folded, x_sign, y_sign]);
        (folded.named("folded"), Self::named(x_sign, y_sign))
    }

    /// Twice what `fold_angle` gives, or one more, from the phase and its double in a word of `bits`. Half turns have
    /// left that word, so its sign mirrors it, and no mask is needed.
    pub fn fold_doubled(phase: Int<'g>, doubled: Int<'g>, bits: i32) -> (Int<'g>, Self) {
        let (y_sign, mirror) = (phase.bit(bits - 1), doubled.named("doubled").bit(bits - 1));
        ((doubled ^ mirror).assume(0, i128::MAX).named("folded"), Self::named(y_sign ^ mirror, y_sign))
    }

    /// Mirrors a vector into the first quadrant.
    pub fn fold_vector(x: Int<'g>, y: Int<'g>) -> ([Int<'g>; 2], Self) {
        let ((x_size, x_sign), (y_size, y_sign)) = (x.split_sign(), y.split_sign());
        let [x, y, x_sign, y_sign] =
            Self { x_sign, y_sign }.call(Wrapper::FoldVector, &[x, y], [x_size, y_size, x_sign, y_sign]);
        ([x.named("x_size"), y.named("y_size")], Self::named(x_sign, y_sign))
    }

    /// Set in the quadrants that are a reflection of the first, not a rotation of it.
    pub fn is_mirrored(self) -> Int<'g> {
        match self.x_sign.op() {
            Op::Binary(Binary::Xor, y_sign, mirror) if y_sign == self.y_sign.id => Int { id: mirror, ..self.x_sign },
            _ => self.x_sign ^ self.y_sign,
        }
    }

    pub fn unfold_vector(self, [x, y]: [Int<'g>; 2]) -> [Int<'g>; 2] {
        let results = [x.negate_if(self.x_sign), y.negate_if(self.y_sign)];
        named_xy(self.call(Wrapper::UnfoldVector, &[x, y, self.x_sign, self.y_sign], results))
    }

    pub fn unfold_saturating(self, [x, y]: [Int<'g>; 2], bits: i32) -> [Int<'g>; 2] {
        let results = [negate_saturating(x, self.x_sign, bits), negate_saturating(y, self.y_sign, bits)];
        named_xy(self.call(Wrapper::UnfoldSaturating(bits), &[x, y, self.x_sign, self.y_sign], results))
    }

    pub fn unfold_angle(self, angle: Int<'g>, quarter_turn: i128) -> Int<'g> {
        angle.graph.require_fit(quarter_turn < power_of_two(CAPACITY - 2));
        let upper = match self.x_sign.as_constant() {
            Some(0) => angle,
            _ => (angle - quarter_turn).negate_if(self.x_sign) + quarter_turn,
        };
        let arguments = [angle, self.x_sign, self.y_sign, angle.constant(quarter_turn)];
        self.call(Wrapper::UnfoldAngle, &arguments, [upper.negate_if(self.y_sign)])[0]
    }
}
