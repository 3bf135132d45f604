//! A planned kernel, as the macros and the command see it.

use std::str::FromStr;

use crate::fixed::{Lookup, Uptake};
use crate::math::System;
use crate::plan::{Plan, plan};
use crate::print::{self, Labels};
use crate::spec::{Kind, Operand, Spec};
use crate::syntax::{OptionList, parse_pasted};

/// A program with its proven bound. Parse one from an option list, a declaration or an annotated function.
pub struct Kernel {
    pub(crate) spec: Spec,
    pub(crate) plan: Plan,
    options: String,
    name: Option<String>,
}

/// What an operand's counts mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// This count stands for 1.0.
    Unity(i128),
    /// An angle with this many counts in a turn.
    PerTurn(i128),
    /// An angle with this many counts in a radian.
    PerRadian(i128),
}

/// An input or a result.
#[derive(Clone, Debug)]
pub struct Port {
    /// Its name in the mode's signature.
    pub name: &'static str,
    /// The integer type that carries it.
    pub rust_type: String,
    /// The values of that type.
    pub accepts: std::ops::RangeInclusive<i128>,
    /// What an input is clamped to, or where a result saturates.
    pub range: std::ops::RangeInclusive<i128>,
    /// What its counts mean.
    pub scale: Scale,
    /// Its type, scale and range in words.
    pub description: String,
}

impl FromStr for Kernel {
    /// Every mistake, in the macro's words.
    type Err = Vec<String>;

    fn from_str(text: &str) -> Result<Self, Vec<String>> {
        let mut pasted = parse_pasted(text).map_err(|mistake| vec![mistake])?;
        match Self::of(&mut pasted.options) {
            Some(kernel) => Ok(Self { options: pasted.text, name: pasted.name, ..kernel }),
            None => Err(pasted.options.errors.iter().map(ToString::to_string).collect()),
        }
    }
}

impl Kernel {
    /// `None` if there are any errors, old or new, in the list.
    pub(crate) fn of(list: &mut OptionList) -> Option<Self> {
        let spec = list.check()?;
        let plan = plan(&spec).map_err(|problem| list.report(problem)).ok()?;
        list.errors.is_empty().then(|| Self { spec, plan, options: list.text(), name: None })
    }

    /// The options on one line, without the comments or the spacing that they were given with.
    pub fn options(&self) -> &str {
        &self.options
    }

    /// The function's name, if it was parsed from one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The mode's name, or `formula`.
    pub fn mode(&self) -> &'static str {
        self.spec.function.name
    }

    /// The formula that stands in place of a mode, as a closure.
    pub fn formula(&self) -> Option<&str> {
        self.spec.formula.as_ref().map(|written| written.text.as_str())
    }

    fn ports(&self, operands: &[Operand], are_results: bool) -> Vec<Port> {
        let spec = &self.spec;
        let port = |operand: &Operand| {
            let Operand { role, format, range, unity, .. } = *operand;
            let is_angle = role.kind == Kind::Angle
                || (role.kind == Kind::Word && role.name == "z" && spec.system == System::Circular);
            let scale = match spec.angle.whole_turn() {
                Some(counts) if is_angle => Scale::PerTurn(counts),
                None if is_angle => Scale::PerRadian(spec.angle.unit.scale().unwrap_or(1)),
                _ => Scale::Unity(unity),
            };
            let carrier = format.container().range();
            Port {
                name: role.name,
                rust_type: format.to_string(),
                accepts: carrier.low..=carrier.high,
                range: range.low..=range.high,
                scale,
                description: format!("`{format}`, {}", print::format_text(spec, operand, are_results)),
            }
        };
        operands.iter().map(port).collect()
    }

    /// The parameters, in order.
    pub fn inputs(&self) -> Vec<Port> {
        self.ports(&self.spec.inputs, false)
    }

    /// The results, in order.
    pub fn results(&self) -> Vec<Port> {
        self.ports(&self.spec.results, true)
    }

    /// The Rust signature of a function with this name.
    pub fn signature(&self, name: &str) -> String {
        print::signature_text(&self.spec, name)
    }

    /// The formats, the bound and the cost, as lines of Markdown.
    pub fn contract(&self) -> Vec<String> {
        print::contract(&self.spec, &self.plan, &Labels::of(&self.spec))
    }

    /// The proven bound in LSB. A bare core has none.
    pub fn max_error(&self) -> Option<f64> {
        (!self.spec.function.is_bare()).then(|| self.plan.bound.to_f64())
    }

    /// Where the largest error comes from, with each source's share in LSB.
    pub fn error_sources(&self) -> Vec<(&'static str, f64)> {
        let shares = self.plan.error.shares().into_iter().filter(|_| !self.spec.function.is_bare());
        shares.map(|(source, share)| (source.description(), share.to_f64())).collect()
    }

    /// The textbook steps that the kernel stands for.
    pub fn iterations(&self) -> u32 {
        self.plan.textbook.angles.len() as u32
    }

    /// The system of those steps.
    pub fn system(&self) -> &'static str {
        self.spec.system.name()
    }

    /// Each step's shift, and its e(i) in the user's unit, saturated.
    pub fn steps(&self) -> Vec<(i32, i64)> {
        let angles = self.plan.textbook.angles.iter().map(|&angle| angle.try_into().unwrap_or(i64::MAX));
        self.spec.system.shifts().zip(angles).collect()
    }

    /// One over the steps' gain, times `2^127`.
    pub fn inverse_gain(&self) -> u128 {
        self.plan.textbook.inverse_gain
    }

    /// How the result is computed, in a phrase.
    pub fn method(&self) -> String {
        let steps = if self.plan.code.multiplies() == 0 { "shift-add steps" } else { "shift-add steps and multiplies" };
        match self.plan.recipe.lookup {
            Lookup::Estimates(0) => "Newton steps, long division or one polynomial".to_owned(),
            Lookup::Cells { count: 1, degree, .. } => format!("one polynomial of degree {degree}"),
            Lookup::Cells { count, degree, are_equal } => {
                format!(
                    "polynomials of degree {degree} in {count} {} cells",
                    if are_equal { "equal" } else { "unequal" }
                )
            }
            Lookup::Whole => "one lookup in a table of every result".to_owned(),
            _ if self.plan.recipe.uptake.get() != Uptake::Used => steps.to_owned(),
            Lookup::None => steps.to_owned(),
            Lookup::Start(k) => format!("a table of {} starting points, then {steps}", 1 << k),
            Lookup::Polynomial(0) => "one polynomial".to_owned(),
            Lookup::Peak => "one polynomial of even terms".to_owned(),
            Lookup::Polynomial(k) | Lookup::Estimates(k) => format!("a table of {} polynomials", 1 << k),
        }
    }

    /// Operations on 32-bit words. Without a `cpu`, the planner minimises them.
    pub fn operations(&self) -> u32 {
        self.plan.code.operations()
    }

    /// The name of the core that it was planned for, if any.
    pub fn cpu(&self) -> Option<&'static str> {
        self.spec.cpu.map(|_| self.plan.recipe.target.title)
    }

    /// An estimate for one call on the `cpu`, if there is one.
    pub fn cycles(&self) -> Option<u32> {
        self.plan.recipe.target.cycles(&self.plan.code).map(|[rust, _]| rust)
    }

    /// The same for the emitted C.
    pub fn cycles_in_c(&self) -> Option<u32> {
        self.plan.recipe.target.cycles(&self.plan.code).map(|[_, c]| c)
    }

    /// How many divisions the kernel has.
    pub fn divisions(&self) -> usize {
        self.plan.code.divisions()
    }

    /// How many multiplies the kernel has.
    pub fn multiplies(&self) -> usize {
        self.plan.code.multiplies()
    }

    /// The bytes of constant data that the kernel reads.
    pub fn table_bytes(&self) -> usize {
        self.plan.code.table_bytes()
    }

    /// The RAM that those take in Rust on the `cpu`. In C they take none.
    pub fn table_ram_bytes(&self) -> usize {
        self.plan.code.table_ram_bytes()
    }

    /// A Rust function that needs no crate, without its documentation.
    pub fn to_rust(&self, name: &str) -> String {
        let body = print::rust::body(&self.spec, &self.plan, false);
        let unread = self.spec.inputs.iter().enumerate().filter(|(position, _)| !self.plan.code.reads_input(*position));
        let ignored: String = unread.map(|(_, input)| format!("let _ = {};", input.role.name)).collect();
        let returned = print::tupled(&body.results);
        format!(
            "#[inline]\n#[must_use]\npub const {} {{\n{}{ignored}{returned}\n}}\n",
            self.signature(name),
            body.statements
        )
    }

    /// A C99 header, unless the kernel needs 128-bit integers.
    pub fn to_c(&self, name: &str) -> Option<String> {
        (self.plan.code.widest_word() <= 64).then(|| print::c::header(&self.spec, &self.plan, name))
    }
}
