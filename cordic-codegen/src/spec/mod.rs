//! What the user asked for, checked and complete. No spans reach this far.

mod angle;
mod check;
mod cpu;
mod defaults;
mod format;
mod function;
mod options;
mod tolerance;

pub use angle::{Angle, Unit};
pub use check::check;
pub use cpu::Cpu;
pub use defaults::with_defaults;
pub use format::Format;
pub use function::{Function, Kind, Reach, Role};
pub use options::{Key, LARGEST_TABLE, MAX_SCALE_BITS, Options, Problem, Rounding, Shift, Written};
pub use tolerance::Tolerance;

use std::rc::Rc;

use crate::math::{Range, Real, System};

/// An input or a result.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub role: Role,
    pub format: Format,
    /// The count that stands for 1.0. An angle's scale is its unit's.
    pub unity: i128,
    /// What an input is clamped to, or where a result saturates.
    pub range: Range,
    /// The input is not clamped, because it wraps.
    pub wraps: bool,
}

#[derive(Clone)]
pub struct Spec {
    pub function: &'static Function,
    pub formula: Option<Rc<Written>>,
    pub inputs: Vec<Operand>,
    pub results: Vec<Operand>,
    /// In a mode without an angle this is `turns`, and is not read.
    pub angle: Angle,
    pub max_error: Option<Tolerance>,
    pub rounding: Rounding,
    pub iterations: Option<i32>,
    pub table: usize,
    pub cpu: Option<Cpu>,
    pub multiply: bool,
    pub system: System,
    pub shift: Shift,
}

impl Spec {
    /// The first input's scale.
    pub fn unity(&self) -> i128 {
        self.inputs[0].unity
    }

    /// The scale that the results share.
    pub fn out_unity(&self) -> i128 {
        self.results[0].unity
    }

    /// Result counts for each count of the first input.
    pub fn ratio(&self) -> Real {
        Real::ratio(self.out_unity(), self.unity())
    }

    /// The first `count` textbook steps' e(i) in the user's unit, if each can be rounded to nearest.
    pub fn step_angles(&self, count: i32) -> Option<Vec<i128>> {
        let per_radian = self.angle.per_radian();
        let in_counts = |i: i32| match self.system {
            System::Circular if i == 0 => self.angle.turn() >> 3,
            System::Circular => self.system.angle(i) * &per_radian,
            _ => self.system.angle(i) * self.unity(),
        };
        self.system.shifts().take(count as usize).map(|i| in_counts(i).round(0)).collect()
    }

    /// The gain of the first `count` textbook steps.
    pub fn gain(&self, count: i32) -> Real {
        self.system.gain(self.system.shifts().take(count as usize))
    }
}
