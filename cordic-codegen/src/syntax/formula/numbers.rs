//! A formula's literals, exactly.

use num_bigint::BigInt;
use proc_macro2::Literal;
use syn::Lit;

use crate::syntax::excerpt;
use crate::syntax::values::{decimal_parts, is_suffix};

const MOST_CHARACTERS: usize = 120;
const LARGEST_EXPONENT: i32 = 400;

/// The digits, and their power of ten.
pub fn decimal(literal: &Literal) -> syn::Result<(BigInt, i32)> {
    let written = literal.to_string();
    let refusal = |fault: &str| syn::Error::new(literal.span(), format!("`{}` {fault}", excerpt(&written)));
    if written.len() > MOST_CHARACTERS {
        return Err(refusal(&format!("is too long: give a number at most {MOST_CHARACTERS} characters")));
    }
    let (text, suffix) = match Lit::new(literal.clone()) {
        Lit::Int(whole) => (whole.base10_digits().to_owned(), whole.suffix().to_owned()),
        Lit::Float(real) => (real.base10_digits().to_owned(), real.suffix().to_owned()),
        _ => return Err(refusal("is not a number: write one such as `298.15` or `8.77e-8`, without quotes")),
    };
    if !is_suffix(&suffix, &['f', 'i', 'u']) {
        return Err(refusal(&format!("is not a number: to multiply by `{suffix}`, write `*`")));
    }
    let [whole, fraction, exponent] = decimal_parts(&text);
    let exponent = exponent.parse().ok().filter(|exponent| (-LARGEST_EXPONENT..=LARGEST_EXPONENT).contains(exponent));
    match (format!("{whole}{fraction}").parse(), exponent) {
        (Ok(digits), Some(exponent)) => Ok((digits, exponent - fraction.len() as i32)),
        _ => Err(refusal(&format!("is out of range: keep an exponent within ±{LARGEST_EXPONENT}, or use `exp10`"))),
    }
}
