//! What a formula's names stand for, and what to say of the Rust that it does not have.

use proc_macro2::{Ident, TokenTree};

use super::Reader;
use super::cursor::Cursor;
use crate::math::formula::Operation::{Apply, Multiply, Pi};
use crate::math::formula::{Formula, Primitive, Term};
use crate::syntax::excerpt;
use crate::syntax::suggest::{likely_name, listed, same_thing};

const CONSTANTS: [&str; 3] = ["PI", "TAU", "E"];

/// Functions that others have, and how a formula says the same.
const REWRITES: [(&str, &str); 12] = [
    ("log", "write `ln(x)` or `log10(x)`, or `ln(x) / ln(base)`"),
    ("clamp", "write `min(max(x, low), high)`"),
    ("recip", "write `1 / x`"),
    ("cbrt", "write `pow(x, 1 / 3)`"),
    ("rsqrt", "write `1 / sqrt(x)`"),
    ("hypot", "write `sqrt(x * x + y * y)`"),
    ("to_radians", "write `x * PI / 180`"),
    ("to_degrees", "write `x * 180 / PI`"),
    ("exp_m1", "write `exp(x) - 1`, which loses nothing here"),
    ("ln_1p", "write `ln(1 + x)`, which loses nothing here"),
    ("round", "remove it, and set `rounding = nearest`"),
    ("from", "remove the conversion, since every value is a real number already"),
];

/// Words and operators, the longer of two that start alike first, with why a formula has none.
const FOREIGN: [(&[&str], &str); 11] = [
    (&["for", "while", "loop"], "a formula has no loops: write the terms out, with `let` for the parts that repeat"),
    (
        &["as"],
        "a formula has no casts: remove `as` and its type, since every value is a real number and the result is rounded for you",
    ),
    (&["mut", "+=", "-=", "*=", "/="], "nothing in a formula changes: give the new value a `let` of its own"),
    (&["return"], "a formula has no `return`: end it with its value, and choose with `if` and `else`"),
    (&["match"], "a formula has no `match`: choose with `if` and `else`"),
    (&["const", "static"], "a formula has no items: name a value with `let`"),
    (&["&&", "||"], "a condition is one comparison: nest two `if`s, or compare an `abs`"),
    (&["==", "!="], "a condition compares with `<`, `<=`, `>` or `>=`: for `x == a`, write `abs(x - a) <= 0`"),
    (&["^", "**"], "this is no power in Rust: write `pow(x, y)`"),
    (&["<<", ">>"], "a formula has no shifts: multiply or divide by the power of two"),
    (&["%", "&", "|"], "a formula's operators are `+`, `-`, `*` and `/`: do this to the input before the call"),
];

/// Fails at Rust that a formula does not have.
pub fn refuse_foreign(cursor: &Cursor) -> syn::Result<()> {
    let found = FOREIGN.iter().find(|(spellings, _)| spellings.iter().any(|spelling| cursor.is_at(spelling)));
    found.map_or(Ok(()), |(_, message)| Err(cursor.error(message)))
}

pub fn unexpected(cursor: &Cursor, expected: &str) -> syn::Error {
    refuse_foreign(cursor).err().unwrap_or_else(|| {
        let found = |token: &TokenTree| format!("found `{}`", excerpt(&token.to_string()));
        let found = cursor.rest().first().map_or("but nothing follows".to_owned(), found);
        cursor.error(format!("expected {expected}, {found}"))
    })
}

/// A name, and the one before it in its path.
pub struct Name {
    pub module: Option<Ident>,
    pub own: Ident,
}

impl Name {
    fn is_in(&self, modules: &[&str]) -> bool {
        self.module.as_ref().is_none_or(|module| modules.iter().any(|known| module == known))
    }

    pub fn path(&self) -> String {
        self.module.iter().map(|module| format!("{module}::")).chain([self.own.to_string()]).collect()
    }

    fn text(&self) -> String {
        excerpt(&self.path())
    }

    fn error(&self, message: String) -> syn::Error {
        syn::Error::new(self.own.span(), message)
    }
}

impl Reader {
    pub fn value_of(&mut self, name: &Name) -> syn::Result<Term> {
        let (own, text) = (name.own.to_string(), name.text());
        if let Some(&(_, term)) = self.variables.iter().rfind(|(known, _)| *known == own && name.module.is_none()) {
            return Ok(term);
        }
        if CONSTANTS.contains(&own.as_str()) && name.is_in(&["consts"]) {
            return Ok(self.build(&own, name.own.span(), |formula| {
                let operation = match own.as_str() {
                    "PI" => Pi,
                    "TAU" => Multiply(formula.whole(2), formula.push(Pi)),
                    _ => Apply(Primitive::Exp, formula.whole(1)),
                };
                formula.push(operation)
            }));
        }
        let mut known: Vec<&str> = self.variables.iter().map(|(name, _)| name.as_str()).chain(CONSTANTS).collect();
        known.dedup();
        Err(name.error(match likely_name(&own, &known) {
            _ if name.module.is_some() || (own.contains(char::is_uppercase) && !own.contains(char::is_lowercase)) => {
                format!("a macro runs before constants have values, so it cannot read `{text}`: write its value as a literal, or name that with `let`")
            }
            Some(meant) => format!("unknown name `{text}`: did you mean `{meant}`?"),
            None => format!("unknown name `{text}`: give it a value with `let`, or use one of {}", listed(&known)),
        }))
    }

    pub fn call(&mut self, name: &Name, arguments: &[Term]) -> syn::Result<Term> {
        let (own, text) = (name.own.to_string(), name.text());
        let function = if matches!(own.as_str(), "powf" | "powi") { "pow" } else { &own };
        let all = [&Formula::UNARY[..], &Formula::BINARY].concat();
        if !all.contains(&function) || !name.is_in(&["f64", "f32"]) {
            let rewrite = REWRITES.iter().find(|(foreign, _)| *foreign == own).map(|(_, cure)| (*cure).to_owned());
            let guess = || same_thing(function, &all).or_else(|| same_thing(own.strip_suffix('f')?, &all));
            let cure = rewrite.or_else(|| guess().map(|meant| format!("did you mean `{meant}`?")));
            let cure =
                cure.unwrap_or_else(|| format!("a formula cannot call Rust, so write it out from {}", listed(&all)));
            return Err(name.error(format!("unknown function `{text}`: {cure}")));
        }
        self.build(&own, name.own.span(), |formula| formula.call(function, arguments)).ok_or_else(|| {
            let (count, example) =
                if Formula::BINARY.contains(&function) { ("two arguments", "x, y") } else { ("one argument", "x") };
            name.error(format!("`{own}` takes {count}, not {}: write `{function}({example})`", arguments.len()))
        })
    }
}
