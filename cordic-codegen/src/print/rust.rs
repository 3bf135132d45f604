//! A program as the body of a Rust function.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::schedule::{Schedule, Text};
use super::tables;
use crate::ir::{Binary, Id, Op, Program, Wrapper};
use crate::plan::Plan;
use crate::spec::Spec;
use crate::target::{Code, Word};

/// For the words that add in pieces.
const WIDE_ADD: &str = "
#[inline(always)]
const fn wide_add(a: i128, b: i128, carry_in: u64) -> i128 {
    let low = (a as u32 as u64).wrapping_add(b as u32 as u64).wrapping_add(carry_in);
    let middle = (a as u64 >> 32).wrapping_add(b as u64 >> 32).wrapping_add(low >> 32);
    let high = ((a >> 64) as u64).wrapping_add((b >> 64) as u64).wrapping_add(middle >> 32);
    ((high as i128) << 64) | ((middle << 32) | low as u32 as u64) as i128
}
";

pub(super) fn type_name(word: Word) -> String {
    format!("{}{}", if word.is_signed() { 'i' } else { 'u' }, word.bits())
}

/// A function body that reads variables named after the mode's inputs.
pub struct Body {
    pub statements: String,
    /// Each result, in its declared integer type.
    pub results: Vec<String>,
    /// What to import from the runtime's `quadrant` module.
    pub imports: Vec<String>,
    /// Every name that the statements bind or read as a variable.
    pub variables: BTreeSet<String>,
}

struct Printer<'a> {
    spec: &'a Spec,
    code: &'a Code,
    program: &'a Program,
    schedule: Schedule<'a>,
    calls_runtime: bool,
}

impl Printer<'_> {
    fn word(&self, id: Id) -> Word {
        self.code.words[id].unwrap_or(Word::I32)
    }

    fn constant(&self, id: Id) -> Option<i128> {
        if let Op::Const(value) = self.program.nodes[id].op { Some(value) } else { None }
    }

    /// The type that a node's variable has, which for a call's result is the wrapper's to choose.
    fn type_of(&self, id: Id) -> String {
        match self.program.nodes[id].op {
            Op::Returned { call, position, .. } if self.calls_runtime => {
                let word = self.code.call_words[call];
                match (self.program.calls[call].wrapper, position) {
                    (Wrapper::FoldAngle(_), 1..) | (Wrapper::FoldVector, 2..) => "i32".to_owned(),
                    (Wrapper::FoldVector, _) => format!("u{}", word.bits()),
                    _ => type_name(word),
                }
            }
            _ => type_name(self.word(id)),
        }
    }

    fn cast(text: Text, from: &str, to: &str) -> Text {
        if from == to { text } else { Text::compound(format!("{} as {to}", text.operand())) }
    }

    fn value_as(&self, id: Id, type_name: &str) -> Text {
        let text = self.schedule.names[id].clone().map_or_else(|| self.expression(id), Text::simple);
        Self::cast(text, &self.type_of(id), type_name)
    }

    /// A node as an operand of an operation in `word`.
    fn value(&self, id: Id, word: Word) -> Text {
        match self.constant(id).map(|value| word.truncate(value)) {
            Some(value) if value > 15 && value & value.wrapping_add(1) == 0 => Text::simple(format!("{value:#x}")),
            Some(value) => Text::simple(value.to_string()),
            None => self.value_as(id, &type_name(word)),
        }
    }

    /// `value`, with the type spelled out if it is a literal.
    fn receiver(&self, id: Id, word: Word) -> String {
        match self.constant(id).map(|value| word.truncate(value)) {
            Some(value) => Text { code: format!("{value}_{}", type_name(word)), compound: value < 0 }.operand(),
            None => self.value(id, word).operand(),
        }
    }

    fn binary(&self, operator: Binary, a: Id, b: Id, word: Word) -> Text {
        let (left, right) = (self.receiver(a, word), self.value(b, word));
        let method = |name: &str, right: Text| Text::simple(format!("{left}.wrapping_{name}({})", right.code));
        let infix = |symbol: char, right: Text| Text::compound(format!("{left} {symbol} {}", right.operand()));
        match operator {
            Binary::Add if word.adds_in_pieces() => {
                Text::simple(format!("wide_add({}, {}, 0)", self.value(a, word).code, right.code))
            }
            Binary::Sub if word.adds_in_pieces() => {
                Text::simple(format!("wide_add({}, !{}, 1)", self.value(a, word).code, right.operand()))
            }
            Binary::Add => method("add", right),
            Binary::Sub => method("sub", right),
            Binary::Mul => method("mul", right),
            Binary::Xor if self.constant(b) == Some(-1) => Text::compound(format!("!{left}")),
            Binary::And => infix('&', right),
            Binary::Or => infix('|', right),
            Binary::Xor => infix('^', right),
            Binary::Div | Binary::Less | Binary::Min | Binary::Max => self.of_whole_values(operator, a, b, word),
        }
    }

    /// An operation that reads its operands' high bits, and so has a word of its own.
    fn of_whole_values(&self, operator: Binary, a: Id, b: Id, word: Word) -> Text {
        let own = if operator == Binary::Div { Word::U32 } else { self.code.comparing(a, b) };
        let (left, right, name) = (self.receiver(a, own), self.value(b, own).operand(), type_name(own));
        let mask = type_name(self.code.target.signed_word(1));
        let (code, found) = match operator {
            // The compiler can see that this divisor is never zero, so it adds no check.
            Binary::Div if self.constant(b).is_none() => {
                (format!("{left} / ({right} | (({right} == 0) as u32))"), &*name)
            }
            Binary::Div => (format!("{left} / {}", self.constant(b).unwrap_or(1).max(1)), &*name),
            Binary::Less => (format!("-(({left} < {right}) as {mask})"), &*mask),
            Binary::Min => (format!("if {left} < {right} {{ {left} }} else {{ {right} }}"), &*name),
            _ => (format!("if {left} > {right} {{ {left} }} else {{ {right} }}"), &*name),
        };
        Self::cast(Text::compound(code), found, &type_name(word))
    }

    fn expression(&self, id: Id) -> Text {
        let word = self.word(id);
        let from = |text: Text, natural: Word| Self::cast(text, &type_name(natural), &type_name(word));
        match self.program.nodes[id].op {
            Op::Input(position) => {
                let input = self.spec.inputs[position];
                Self::cast(Text::simple(input.role.name.to_owned()), &input.format.to_string(), &type_name(word))
            }
            Op::Const(_) => Text::simple(self.receiver(id, word)),
            Op::Binary(operator, a, b) => self.binary(operator, a, b, word),
            Op::Shl(a, places) if places >= word.bits() => Text::compound(format!("{} & 0", self.receiver(a, word))),
            Op::Shl(a, places) => Text::compound(format!("{} << {places}", self.receiver(a, word))),
            Op::Shr(a, places) => {
                let (own, value) = (self.word(a), self.receiver(a, self.word(a)));
                let code = match own.places_right(places) {
                    Some(places) => format!("{value} >> {places}"),
                    None => format!("{value} & 0"),
                };
                from(Text::compound(code), own)
            }
            Op::ShlBy(a, places) => {
                Text::simple(format!("{}.wrapping_shl({})", self.receiver(a, word), self.value(places, Word::U32).code))
            }
            Op::ShrBy(a, places) => from(
                Text::simple(format!(
                    "{}.wrapping_shr({})",
                    self.receiver(a, self.word(a)),
                    self.value(places, Word::U32).code
                )),
                self.word(a),
            ),
            Op::Wrap(a, bits) if bits >= word.bits() => self.value(a, word),
            Op::Wrap(a, bits @ (8 | 16 | 32 | 64)) => {
                Self::cast(self.value_as(a, &format!("i{bits}")), "", &type_name(word))
            }
            Op::Wrap(a, bits) => {
                let signed = self.code.target.signed_word(bits);
                from(
                    Text::compound(format!(
                        "({} << {spare}) >> {spare}",
                        self.receiver(a, signed),
                        spare = signed.bits() - bits
                    )),
                    signed,
                )
            }
            Op::LeadingZeros(a) => {
                from(Text::simple(format!("{}.leading_zeros()", self.receiver(a, Word::U32))), Word::U32)
            }
            Op::Load { table, column, row } => {
                let (rows, index) = (self.program.tables[table].rows, self.value_as(row, "usize"));
                let index =
                    if rows.is_power_of_two() { format!("{} & {}", index.operand(), rows - 1) } else { index.code };
                let entry = tables::entry(self.code, table, column, &index, "");
                from(Text::simple(format!("TABLE_{table}{entry}")), self.code.entry_words(table)[column])
            }
            Op::Returned { body, .. } => self.value(body, word),
            Op::Idiom(_) => unreachable!("lowering leaves no idiom"),
        }
    }

    fn call(&self, id: Id, call: usize) -> String {
        let (word, call, results) =
            (self.code.call_words[call], &self.program.calls[call], self.schedule.results_beside(id));
        let name = |position: usize| self.schedule.names[results[position]].as_deref().unwrap_or("_");
        let argument = |position: usize, word: Word| self.value(call.arguments[position], word).code;
        let unsigned = |position: usize| argument(position, word.unsigned());
        let quadrant = |x: &str, y: &str| {
            let field =
                |field: &str, value: &str| if field == value { field.to_owned() } else { format!("{field}: {value}") };
            format!("Quadrant {{ {}, {} }}", field("x_sign", x), field("y_sign", y))
        };
        let signs = |first: usize| quadrant(&argument(first, Word::I32), &argument(first + 1, Word::I32));
        let module = format!("w{}", word.bits());
        match call.wrapper {
            Wrapper::FoldAngle(_) => format!(
                "let ({}, {}) = {module}::fold_angle({});",
                name(0),
                quadrant(name(1), name(2)),
                argument(0, word)
            ),
            Wrapper::FoldVector => format!(
                "let ({}, {}, {}) = {module}::fold_vector({}, {});",
                name(0),
                name(1),
                quadrant(name(2), name(3)),
                argument(0, word),
                argument(1, word)
            ),
            Wrapper::UnfoldVector => format!(
                "let ({}, {}) = {module}::unfold_vector({}, {}, {});",
                name(0),
                name(1),
                argument(0, word),
                argument(1, word),
                signs(2)
            ),
            Wrapper::UnfoldSaturating(bits) => format!(
                "let ({}, {}) = {module}::unfold_saturating({}, {}, {}, {bits});",
                name(0),
                name(1),
                unsigned(0),
                unsigned(1),
                signs(2)
            ),
            Wrapper::UnfoldAngle => format!(
                "let {} = {module}::unfold_angle({}, {}, {});",
                name(0),
                argument(0, word),
                signs(1),
                argument(3, word)
            ),
        }
    }
}

/// Without `calls_runtime`, the quadrant wrappers are written out and the body needs no crate.
pub fn body(spec: &Spec, plan: &Plan, calls_runtime: bool) -> Body {
    let (code, tables) = (plan.printed(), &plan.tables);
    let program = &code.program;
    let printer = Printer { spec, code, program, schedule: Schedule::of(program, calls_runtime), calls_runtime };
    let (mut statements, mut imports) = (String::new(), Vec::new());
    for (index, columns) in tables.iter().enumerate() {
        statements += &tables::in_rust(code, index, columns);
    }
    for &id in &printer.schedule.statements {
        let line = match program.nodes[id].op {
            Op::Returned { call, .. } if calls_runtime => {
                imports.extend(["Quadrant".to_owned(), format!("w{}", code.call_words[call].bits())]);
                printer.call(id, call)
            }
            _ => {
                let (name, value) = (printer.schedule.names[id].as_deref().unwrap_or("_"), printer.expression(id).code);
                if name == value { continue } else { format!("let {name} = {value};") }
            }
        };
        let _ = writeln!(statements, "{line}");
    }
    let results: Vec<String> = program
        .outputs
        .iter()
        .zip(&spec.results)
        .map(|(&id, result)| printer.value_as(id, &result.format.to_string()).code)
        .collect();
    let mut variables: BTreeSet<String> = printer.schedule.names.iter().flatten().cloned().collect();
    variables.extend(spec.inputs.iter().map(|input| input.role.name.to_owned()));
    if results.iter().chain([&statements]).any(|code| code.contains("wide_add(")) {
        statements.insert_str(0, WIDE_ADD);
        variables.extend(["a", "b", "carry_in", "low", "middle", "high"].map(String::from));
    }
    imports.sort();
    imports.dedup();
    Body { statements, results, imports, variables }
}
