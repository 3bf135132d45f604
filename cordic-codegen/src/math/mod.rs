//! Arithmetic for the generator. All of it is integer arithmetic, so every host gets the same bits.

mod bound;
pub mod constants;
mod enclosure;
pub mod formula;
mod fraction;
mod interval;
mod memo;
mod range;
mod real;
mod system;

pub use bound::Bound;
pub use enclosure::{Enclosure, Scalar, Series, Wide};
pub use fraction::Fraction;
pub use interval::Interval;
pub use memo::Memo;
pub use range::{CAPACITY, Range};
pub use real::Real;
pub use system::System;

/// The number of binary digits in `value`'s magnitude.
#[inline(always)]
pub fn bit_length(value: i128) -> i32 {
    128 - (if value < 0 { !value as u128 + 1 } else { value as u128 }).leading_zeros() as i32
}

/// `2^exponent`, saturating. A range that saturates no longer fits a word, which rejects the plan.
pub fn power_of_two(exponent: i32) -> i128 {
    match exponent {
        ..0 => 0,
        0..CAPACITY => 1 << exponent,
        _ => i128::MAX,
    }
}
