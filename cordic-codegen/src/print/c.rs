//! A program as a C99 function.
//!
//! Every value has an exact-width type, and one that C would promote is cast back, so the width of `int` never
//! matters. Signed arithmetic is used only where the ranges prove that it cannot overflow; the rest is unsigned.

use std::fmt::Write;

use super::schedule::{Schedule, Text};
use super::{avr, tables};
use crate::ir::{Binary, Id, Op, Program};
use crate::math::Range;
use crate::plan::Plan;
use crate::spec::{Format, Operand, Spec};
use crate::target::{Code, Word};

/// For a word that is not zero. Without GCC's builtin, which Clang has too, it is a binary search.
const LEADING_ZEROS: &str = "\
#ifndef CORDIC_CLZ
#if defined(__GNUC__) && __SIZEOF_INT__ == 4
#define CORDIC_CLZ(word) ((int32_t)__builtin_clz(word))
#else
static inline int32_t cordic_clz(uint32_t word)
{
    int32_t zeros = 0;
    for (int32_t stride = 16; stride > 0; stride >>= 1) {
        zeros += stride & -(int32_t)((word << zeros) >> (32 - stride) == 0);
    }
    return zeros;
}
#define CORDIC_CLZ(word) cordic_clz(word)
#endif
#endif

";

fn integer_type(signed: bool, bits: i32) -> String {
    format!("{}int{bits}_t", if signed { "" } else { "u" })
}

pub(super) fn type_name(word: Word) -> String {
    integer_type(word.is_signed(), word.bits())
}

pub(super) fn format_name(format: Format) -> String {
    integer_type(format.signed, format.container().bits)
}

/// Without `INT32_C` and its kind, which C++98 hides.
fn literal(value: i128, word: Word) -> Text {
    let (bits, value) = (word.bits(), word.truncate(value));
    let suffix = match (bits, word.is_signed()) {
        (..32, _) if value <= i16::MAX.into() => "",
        (64, true) => "LL",
        (64, false) => "ULL",
        (_, false) => "u",
        _ => "",
    };
    let number = if value == Range::signed(bits.max(16)).low {
        format!("({}{suffix} - 1)", value + 1)
    } else {
        format!("{value}{suffix}")
    };
    if bits < 32 {
        Text { compound: number.starts_with('-'), code: number }
    } else {
        Text::simple(format!("({}){number}", type_name(word)))
    }
}

fn cast(text: Text, from: Word, to: Word) -> Text {
    if from == to { text } else { Text::simple(format!("({}){}", type_name(to), text.operand())) }
}

struct Printer<'a> {
    spec: &'a Spec,
    code: &'a Code,
    program: &'a Program,
    schedule: Schedule<'a>,
}

impl Printer<'_> {
    fn word(&self, id: Id) -> Word {
        self.code.words[id].unwrap_or(Word::I32)
    }

    fn value(&self, id: Id, word: Word) -> Text {
        match (self.program.nodes[id].op, &self.schedule.names[id]) {
            (Op::Const(value), _) => literal(value, word),
            (_, Some(name)) => cast(Text::simple(name.clone()), self.word(id), word),
            (_, None) => cast(self.expression(id), self.word(id), word),
        }
    }

    fn infix(&self, a: Id, symbol: &str, right: &str, word: Word) -> Text {
        Text::compound(format!("{} {symbol} {right}", self.value(a, word).operand()))
    }

    /// A value of under 32 bits, which C would promote to an `int` that can overflow.
    fn unsigned(&self, id: Id, word: Word) -> String {
        format!("(unsigned){}", self.value(id, word).operand())
    }

    fn binary(&self, id: Id, operator: Binary, a: Id, b: Id) -> Text {
        let word = self.word(id);
        let fits = |id: Id| self.program.nodes[id].range.within(Range::signed(word.bits()));
        let (symbol, is_bitwise) = match operator {
            Binary::Add => ("+", false),
            Binary::Sub => ("-", false),
            Binary::Mul => ("*", false),
            Binary::And => ("&", true),
            Binary::Or => ("|", true),
            Binary::Xor => ("^", true),
            Binary::Div | Binary::Less | Binary::Min | Binary::Max => {
                return self.of_whole_values(operator, a, b, word);
            }
        };
        let is_safe = is_bitwise || [id, a, b].into_iter().all(fits);
        if word.bits() < 32 {
            let left = if is_safe { self.value(a, word).operand() } else { self.unsigned(a, word) };
            let right = if is_safe { self.value(b, word).operand() } else { self.unsigned(b, word) };
            return Text::simple(format!("({})({left} {symbol} {right})", type_name(word)));
        }
        let safe = if is_safe { word } else { word.unsigned() };
        cast(self.infix(a, symbol, &self.value(b, safe).operand(), safe), safe, word)
    }

    /// An operation that reads its operands' high bits, and so has a word of its own.
    fn of_whole_values(&self, operator: Binary, a: Id, b: Id, word: Word) -> Text {
        let own = if operator == Binary::Div { Word::U32 } else { self.code.comparing(a, b) };
        let (left, right) = (self.value(a, own).operand(), self.value(b, own).operand());
        let choice = |test: char| {
            let mask = cast(Text::compound(format!("-(int32_t)({left} {test} {right})")), Word::I32, own).operand();
            format!("{right} ^ (({left} ^ {right}) & {mask})")
        };
        let (code, found) = match operator {
            Binary::Div => (format!("{left} / ({right} | (uint32_t)({right} == 0))"), own),
            Binary::Less if word.bits() < 32 => {
                return Text::simple(format!("({})-({left} < {right})", type_name(word)));
            }
            Binary::Less => (format!("-(int32_t)({left} < {right})"), Word::I32),
            // It only shows Rust that an index is in range.
            Binary::Min if self.program.nodes[a].range.high <= self.program.nodes[b].range.low => {
                return self.value(a, word);
            }
            // GCC may follow the two sides of a `?:` apart, and so branch.
            Binary::Min => (choice('<'), own),
            _ => (choice('>'), own),
        };
        cast(Text::compound(code), found, word)
    }

    fn expression(&self, id: Id) -> Text {
        let word = self.word(id);
        let shift_left = |a: Id, places: &str, word: Word| match word.bits() {
            ..32 => Text::simple(format!("({})({} << {places})", type_name(word), self.unsigned(a, word))),
            _ => cast(self.infix(a, "<<", places, word.unsigned()), word.unsigned(), word),
        };
        let shift_right = |a: Id, places: &str| cast(self.infix(a, ">>", places, self.word(a)), self.word(a), word);
        match self.program.nodes[id].op {
            Op::Input(position) => {
                Text::simple(format!("({})in_{}", type_name(word), self.spec.inputs[position].role.name))
            }
            Op::Const(value) => literal(value, word),
            Op::Binary(operator, a, b) => self.binary(id, operator, a, b),
            Op::Shl(a, places) if places >= word.bits() => self.infix(a, "&", "0", word),
            Op::Shl(a, places) => shift_left(a, &places.to_string(), word),
            Op::Shr(a, places) => match self.word(a).places_right(places) {
                Some(places) => shift_right(a, &places.to_string()),
                None => self.infix(a, "&", "0", word),
            },
            Op::ShlBy(a, places) => shift_left(a, &self.value(places, self.word(places)).operand(), word),
            Op::ShrBy(a, places) => shift_right(a, &self.value(places, self.word(places)).operand()),
            Op::Wrap(a, bits) if bits >= word.bits() => self.value(a, word),
            Op::Wrap(a, bits) => {
                let signed = self.code.target.signed_word(bits);
                let spare = (signed.bits() - bits).to_string();
                cast(Text::compound(format!("{} >> {spare}", shift_left(a, &spare, signed).operand())), signed, word)
            }
            Op::LeadingZeros(a) => {
                cast(Text::simple(format!("CORDIC_CLZ({})", self.value(a, Word::U32).code)), Word::I32, word)
            }
            Op::Load { table, column, row } => {
                let entry = tables::entry(self.code, table, column, &self.value(row, self.word(row)).code, "c");
                cast(Text::simple(format!("table_{table}{entry}")), self.code.entry_words(table)[column], word)
            }
            Op::Returned { body, .. } => self.value(body, word),
            Op::Idiom(_) => unreachable!("lowering leaves no idiom"),
        }
    }
}

/// The statement that hands over a result.
pub(super) fn result_statement(spec: &Spec, result: &Operand, value: &str) -> String {
    let target = if spec.results.len() == 1 { "return".to_owned() } else { format!("*out_{} =", result.role.name) };
    format!("    {target} ({}){value};\n", format_name(result.format))
}

fn portable_body(spec: &Spec, code: &Code) -> String {
    let program = &code.program;
    let printer = Printer { spec, code, program, schedule: Schedule::of(program, false) };
    let mut out = String::new();
    for &id in &printer.schedule.statements {
        let name = printer.schedule.names[id].as_deref().unwrap_or_default();
        let _ = writeln!(out, "    const {} {name} = {};", type_name(printer.word(id)), printer.expression(id).code);
    }
    for (&id, result) in program.outputs.iter().zip(&spec.results) {
        out += &result_statement(spec, result, &printer.value(id, printer.word(id)).operand());
    }
    out
}

/// A header with one function. No word of the program may be wider than 64 bits.
pub fn header(spec: &Spec, plan: &Plan, name: &str) -> String {
    let Plan { code, tables, .. } = plan;
    let type_of = |operand: &Operand| format_name(operand.format);
    let mut parameters: Vec<String> =
        spec.inputs.iter().map(|input| format!("{} in_{}", type_of(input), input.role.name)).collect();
    let returned = if let [result] = &spec.results[..] {
        type_of(result)
    } else {
        parameters.extend(spec.results.iter().map(|result| format!("{} *out_{}", type_of(result), result.role.name)));
        "void".to_owned()
    };
    let counts_zeros = code.live().any(|(node, _)| matches!(node.op, Op::LeadingZeros(_)));
    let has_assembly = code.target.has_separate_flash;
    let helpers = if counts_zeros {
        LEADING_ZEROS.to_owned()
    } else if has_assembly {
        avr::preamble(code)
    } else {
        String::new()
    };
    let mut out = format!(
        "#ifndef CORDIC_{name}_H\n#define CORDIC_{name}_H\n\n#include <stdint.h>\n\n\
         /* Stops the build unless signed shifts and conversions are two's complement. */\n\
         typedef char cordic_{name}_check[((int32_t)-2 >> 1) == -1 && (int32_t)0xffffffffUL == -1 ? 1 : -1];\n\n\
         {helpers}static inline {returned} {name}({})\n{{\n",
        parameters.join(", ")
    );
    for (index, columns) in tables.iter().enumerate() {
        out += &tables::in_c(code, index, columns, if has_assembly { " CORDIC_FLASH" } else { "" });
    }
    for (position, input) in spec.inputs.iter().enumerate() {
        if has_assembly || !code.reads_input(position) {
            let _ = writeln!(out, "    (void)in_{};", input.role.name);
        }
    }
    let portable = portable_body(spec, plan.printed());
    if has_assembly {
        let _ = write!(out, "#if CORDIC_AVR\n{}#else\n{portable}#endif\n", avr::body(spec, code));
    } else {
        out += &portable;
    }
    out + "}\n\n#endif\n"
}
