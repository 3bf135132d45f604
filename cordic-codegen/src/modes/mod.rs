//! The functions on offer. Each is a short composition of `methods`.

mod arithmetic;
mod bare;
pub mod direct;
mod exponentials;
mod hyperbolic;
mod inverse_hyperbolic;
mod inverse_trigonometry;
mod lengths;
mod logarithms;
mod normalize;
mod polar;
mod pow;
pub mod real;
mod roots;
mod rotate;
mod sin_cos;
mod tan;

use crate::fixed::{Fixed, Recipe};
use crate::ir::Int;
use crate::math::{Bound, System};
use crate::spec::{Function, Kind, Reach, Role, Spec};

pub static ALL: [&Mode; 35] = [
    &sin_cos::SIN_COS,
    &sin_cos::SIN,
    &sin_cos::COS,
    &rotate::ROTATE,
    &rotate::FROM_POLAR,
    &polar::TO_POLAR,
    &polar::ATAN2,
    &lengths::HYPOT,
    &lengths::HYPOT3,
    &normalize::NORMALIZE,
    &normalize::NORMALIZE3,
    &tan::TAN,
    &inverse_trigonometry::ATAN,
    &inverse_trigonometry::ASIN,
    &inverse_trigonometry::ACOS,
    &hyperbolic::SINH_COSH,
    &hyperbolic::SINH,
    &hyperbolic::COSH,
    &hyperbolic::TANH,
    &inverse_hyperbolic::ASINH,
    &inverse_hyperbolic::ACOSH,
    &inverse_hyperbolic::ATANH,
    &exponentials::EXP,
    &exponentials::EXP2,
    &exponentials::EXP10,
    &pow::POW,
    &logarithms::LN,
    &logarithms::LOG2,
    &logarithms::LOG10,
    &roots::SQRT,
    &roots::RSQRT,
    &arithmetic::MUL,
    &arithmetic::DIV,
    &bare::ROTATION,
    &bare::VECTORING,
];

/// What a formula takes and gives. It is no mode, and has no steps.
pub static FORMULA: Function = Function {
    needs_unity: false,
    system: System::Linear,
    ..of_one_value("formula", "", |_| 0, |_, _, _| Vec::new()).function
};

pub type Build = for<'g> fn(&Spec, &Recipe, &[Int<'g>]) -> Vec<Fixed<'g>>;

pub struct Mode {
    pub function: Function,
    /// At `depth` steps the result is rounded to nearest, and more cannot help.
    pub exact: bool,
    /// About how many steps resolve one count. The planner's search starts here.
    pub depth: fn(&Spec) -> i32,
    /// Whether most inputs share a few steps, cells or result counts, so that the method's error need not
    /// average out over them.
    pub is_crowded: fn(&Spec) -> bool,
    /// Whether it can use `Lookup::Peak`.
    pub has_peak: bool,
    /// The results, from inputs that are within their ranges.
    pub build: Build,
}

pub fn named(name: &str) -> Option<&'static Mode> {
    ALL.into_iter().find(|mode| mode.function.name == name)
}

const fn value(name: &'static str, meaning: &'static str) -> Role {
    Role { name, kind: Kind::Value, meaning }
}

const X: Role = value("x", "the horizontal coordinate");
const Y: Role = value("y", "the vertical coordinate");
const Z: Role = value("z", "the third coordinate");
const LENGTH: Role = Role { name: "length", kind: Kind::Length, meaning: "the length" };
const ANGLE: Role = Role { name: "angle", kind: Kind::Angle, meaning: "the angle" };

/// The steps that resolve one count of a result this large.
fn steps_for(counts: Bound) -> i32 {
    counts.log2_ceil().max(0) + 1
}

fn steps_for_unity(spec: &Spec) -> i32 {
    steps_for(Bound::of(spec.out_unity()))
}

fn steps_for_angle(spec: &Spec) -> i32 {
    steps_for(spec.angle.per_radian().size())
}

/// Whether results that spread this far are found in so few steps that each one's error shows.
fn has_few_counts(spread: Bound) -> bool {
    spread < Bound::of(64)
}

/// Whether the first input stays within a quarter of 1.0.
fn has_small_inputs(spec: &Spec) -> bool {
    4 * spec.inputs[0].range.size() <= spec.unity()
}

/// What the functions of one value have in common.
const fn of_one_value(name: &'static str, summary: &'static str, depth: fn(&Spec) -> i32, build: Build) -> Mode {
    let function = Function {
        name,
        summary,
        inputs: &const { [value("x", "the argument")] },
        results: &const { [value("result", "the result")] },
        reach: None,
        system: System::Hyperbolic,
        needs_unity: true,
        takes_pairs: false,
    };
    Mode {
        function,
        exact: false,
        depth,
        has_peak: false,
        is_crowded: |spec| has_few_counts(Bound::of(spec.out_unity())),
        build,
    }
}

/// What the circular functions have in common.
const fn circular(name: &'static str, summary: &'static str, depth: fn(&Spec) -> i32, build: Build) -> Mode {
    let mut mode = of_one_value(name, summary, depth, build);
    (mode.function.system, mode.function.needs_unity) = (System::Circular, false);
    mode
}

impl Mode {
    const fn taking(mut self, inputs: &'static [Role]) -> Self {
        self.function.inputs = inputs;
        self
    }

    /// Two inputs that may differ in type and scale.
    const fn taking_pair(mut self, inputs: &'static [Role; 2]) -> Self {
        self.function.takes_pairs = true;
        self.taking(inputs)
    }

    const fn giving(mut self, results: &'static [Role]) -> Self {
        self.function.results = results;
        self
    }

    const fn reaching(mut self, reach: Reach) -> Self {
        self.function.reach = Some(reach);
        self
    }

    const fn crowded_if(mut self, is_crowded: fn(&Spec) -> bool) -> Self {
        self.is_crowded = is_crowded;
        self
    }

    const fn needing_unity(mut self) -> Self {
        self.function.needs_unity = true;
        self
    }

    /// A digit recurrence, whose steps are those of the linear system.
    const fn by_digits(mut self) -> Self {
        (self.exact, self.function.system) = (true, System::Linear);
        self
    }
}
