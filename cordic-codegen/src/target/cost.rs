//! The operation counter: what a program costs on a 32-bit core.

use super::Code;
use crate::ir::{Binary, Id, Op, each_id};

/// A 32×32→64 multiply is one instruction on Cortex-M4 and a library call on Cortex-M0. This weight
/// makes two short multiplies preferable to it, and four not.
const LONG_MULTIPLY: u32 = 8;

impl Code {
    pub fn operations(&self) -> u32 {
        let (nodes, words, mut total) = (&self.program.nodes[..], &self.words[..], 0);
        let limbs = |id: Id| if let Some(word) = words[id] { (word.bits() as u32 - 1) / 32 + 1 } else { 0 };
        each_id!(id in nodes, {
            let own = limbs(id);
            if own == 0 {
                continue;
            }
            total += match nodes[id].op {
                Op::Input(_) | Op::Returned { .. } | Op::Idiom(_) => 0,
                // Small constants are immediates, and these two masks are zero-extensions.
                Op::Const(-255..=255 | 0xffff | 0xffff_ffff) => 0,
                Op::Const(_) => own,
                Op::Binary(Binary::Mul, ..) if own > 1 => LONG_MULTIPLY,
                // A 128-bit sum is made in pieces.
                Op::Binary(Binary::Add | Binary::Sub, ..) if own == 4 => 10,
                Op::Binary(..) | Op::LeadingZeros(_) | Op::ShlBy(..) | Op::ShrBy(..) => own,
                Op::Shl(_, places) | Op::Shr(_, places) if places % 32 == 0 => 0,
                Op::Shl(..) => 2 * own - 1,
                Op::Shr(value, places) => 2 * own - u32::from(places / 32 + own as i32 >= limbs(value) as i32),
                Op::Wrap(_, bits) => u32::from(bits % 32 != 0),
                Op::Load { .. } => 2,
            };
        });
        total
    }
}
