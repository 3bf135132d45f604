//! The options as given: each one valid by itself, but not yet checked against the others.

use std::rc::Rc;

use super::{Cpu, Format, Function, Tolerance, Unit};
use crate::math::formula::{Formula, Term};
use crate::math::{Range, System};

/// No scale is larger than `2^64`, the counts in a 64-bit word.
pub const MAX_SCALE_BITS: i32 = 64;

/// The most bytes that `table` may give.
pub const LARGEST_TABLE: usize = 65_536;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Mode,
    Formula,
    Width,
    InType,
    OutType,
    Types,
    Angle,
    AngleType,
    Unity,
    OutUnity,
    Range,
    MaxError,
    Rounding,
    Iterations,
    Table,
    Cpu,
    Multiply,
    System,
    Shift,
    Crate,
}

impl Key {
    pub const ALL: [(&'static str, Self); 20] = [
        ("mode", Self::Mode),
        ("formula", Self::Formula),
        ("width", Self::Width),
        ("in_type", Self::InType),
        ("out_type", Self::OutType),
        ("types", Self::Types),
        ("angle", Self::Angle),
        ("angle_type", Self::AngleType),
        ("unity", Self::Unity),
        ("out_unity", Self::OutUnity),
        ("range", Self::Range),
        ("max_error", Self::MaxError),
        ("rounding", Self::Rounding),
        ("iterations", Self::Iterations),
        ("table", Self::Table),
        ("cpu", Self::Cpu),
        ("multiply", Self::Multiply),
        ("system", Self::System),
        ("shift", Self::Shift),
        ("crate", Self::Crate),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].0
    }
}

/// How a bare core shifts a negative number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    Floor,
    TowardZero,
}

impl Shift {
    pub const ALL: [Self; 2] = [Self::Floor, Self::TowardZero];

    pub fn name(self) -> &'static str {
        ["floor", "toward_zero"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Bounded,
    Nearest,
}

impl Rounding {
    pub const NAMES: [(&'static str, Self); 2] = [("bounded", Self::Bounded), ("nearest", Self::Nearest)];
}

/// A formula, and what its writer called its parts.
pub struct Written {
    pub formula: Formula,
    pub input: String,
    /// As a closure, on one line.
    pub text: String,
    /// For each term, the function or the operator that it is a part of.
    pub names: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Options {
    pub function: Option<&'static Function>,
    pub formula: Option<Rc<Written>>,
    pub width: Option<i32>,
    /// None, one for all the inputs that are not angles, or one for each.
    pub in_types: Vec<Format>,
    pub out_types: Vec<Format>,
    pub angle: Option<Unit>,
    pub angle_type: Option<Format>,
    /// None, one for all the inputs, or one for each.
    pub unity: Vec<i128>,
    pub out_unity: Option<i128>,
    /// None, or one for each input, where `None` is the whole type.
    pub ranges: Vec<Option<Range>>,
    pub max_error: Option<Tolerance>,
    pub rounding: Option<Rounding>,
    pub iterations: Option<i32>,
    pub table: Option<usize>,
    pub cpu: Option<Cpu>,
    pub multiply: Option<bool>,
    pub system: Option<System>,
    pub shift: Option<Shift>,
    /// The options that were written, whether or not their values could be read.
    pub written: Vec<Key>,
    /// Those whose mistakes have been reported already.
    pub faulty: Vec<Key>,
}

impl Options {
    /// `width`, or the bits of the first operand whose type is given.
    pub fn width(&self) -> Option<i32> {
        self.width.or(self.in_types.first().or(self.out_types.first()).map(|format| format.bits))
    }
}

/// A mistake, with its cause and its cure.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The options to blame; the first of them that was written takes the error.
    pub keys: Vec<Key>,
    /// Blame the option's name, not its value.
    pub on_name: bool,
    /// Blame this part of the formula, ahead of any option.
    pub term: Option<Term>,
    pub message: String,
}

impl Problem {
    pub fn with(keys: &[Key], message: String) -> Self {
        Self { keys: keys.to_vec(), on_name: false, term: None, message }
    }
}
