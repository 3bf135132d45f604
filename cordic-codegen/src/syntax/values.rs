//! Reads one option's value.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::suggest::{listed, same_thing};
use super::{excerpt, spelling};
use crate::spec::{Format, MAX_SCALE_BITS, Tolerance, Unit};

/// Opens the invisible groups that `macro_rules!` puts round what it forwards.
pub fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        other => vec![other],
    };
    tokens.into_iter().flat_map(open).collect()
}

/// The value of the option `name`. A mistake is reported, and still gives a value if its meaning is
/// plain, so that the other options can be checked and callers get the right signature.
pub struct Value<'a> {
    pub name: &'a str,
    pub tokens: &'a [TokenTree],
    pub errors: &'a mut Vec<syn::Error>,
}

pub enum Number {
    Whole(i128),
    Huge,
    Fraction,
}

/// Whether a literal's suffix names a type that begins with one of these letters, or there is none.
pub fn is_suffix(suffix: &str, letters: &[char]) -> bool {
    let is_size = |bits: &str| ["8", "16", "32", "64", "128", "size"].contains(&bits);
    suffix.is_empty() || suffix.strip_prefix(letters).is_some_and(is_size)
}

/// A decimal's digits before its point and after it, and its exponent.
pub fn decimal_parts(text: &str) -> [&str; 3] {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    [whole, fraction, exponent]
}

fn number(text: &str) -> Option<Number> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest.trim_start()));
    if !text.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let text = text.replace('_', "");
    let (radix, text) = [("0x", 16), ("0o", 8), ("0b", 2)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((radix, text.strip_prefix(prefix)?)))
        .unwrap_or((10, &text));
    let (digits, suffix) = text.split_at(text.find(|digit: char| !digit.is_digit(radix)).unwrap_or(text.len()));
    match i128::from_str_radix(digits, radix) {
        _ if !is_suffix(suffix, &['i', 'u']) => suffix.starts_with(['.', 'e', 'E', 'f']).then_some(Number::Fraction),
        Ok(value) => Some(Number::Whole(sign * value)),
        Err(_) => Some(Number::Huge),
    }
}

/// The digits and the power of ten of a literal such as `0.55` or `55e-2`. Saturates.
fn decimal(text: &str) -> Option<(i128, i32)> {
    let text = text.replace('_', "").to_lowercase();
    let text = text.trim_end_matches("f32").trim_end_matches("f64");
    let [whole, fraction, exponent] = decimal_parts(text);
    let fraction = fraction.trim_end_matches('0');
    let digits = format!("{whole}{fraction}").parse().unwrap_or(i128::MAX);
    Some((digits, exponent.parse::<i32>().ok()?.saturating_sub(fraction.len().try_into().ok()?)))
}

impl Value<'_> {
    fn stream(&self) -> TokenStream {
        self.tokens.iter().cloned().collect()
    }

    pub fn spelling(&self) -> String {
        spelling(&self.stream()).replace("- ", "-").replace(" ..", "..").replace(".. ", "..").replace("..= ", "..=")
    }

    pub fn refuse<T>(&mut self, message: String) -> Option<T> {
        self.errors.push(syn::Error::new_spanned(self.stream(), message));
        None
    }

    pub fn word(&self) -> Option<String> {
        match self.tokens {
            [TokenTree::Ident(word)] => Some(word.to_string()),
            _ => None,
        }
    }

    fn quoted(&self) -> Option<String> {
        let [TokenTree::Literal(literal)] = self.tokens else { return None };
        Some(literal.to_string().strip_prefix('"')?.strip_suffix('"')?.to_owned())
    }

    pub fn literal(&self) -> Option<Number> {
        match self.tokens {
            [TokenTree::Literal(literal)] => number(&literal.to_string()),
            [TokenTree::Punct(minus), TokenTree::Literal(literal)] if minus.as_char() == '-' => {
                number(&format!("-{literal}"))
            }
            _ => None,
        }
    }

    pub fn refuse_non_literal<T>(&mut self, expected: &str) -> Option<T> {
        let (name, written) = (self.name, self.spelling());
        let is_path = self.tokens.iter().all(|token| {
            matches!(token, TokenTree::Ident(_)) || matches!(token, TokenTree::Punct(colon) if colon.as_char() == ':')
        });
        self.refuse(match self.quoted() {
            Some(inside) => format!("`{name}` takes no quotes: did you mean `{}`?", excerpt(&inside)),
            None if is_path => format!("a macro runs before constants have values, so it cannot read `{written}`: write `{name}` as a literal, {expected}"),
            None => format!("a macro cannot evaluate `{written}`: write `{name}` as a literal, {expected}"),
        })
    }

    fn whole_number(&mut self, low: i128, high: i128, expected: &str) -> Option<i128> {
        let fault = match self.literal() {
            Some(Number::Whole(value)) if (low..=high).contains(&value) => return Some(value),
            Some(Number::Fraction) => "is not a whole number",
            Some(_) => "is out of range",
            None => return self.refuse_non_literal(expected),
        };
        self.refuse(format!("`{}` {fault}: `{}` must be {expected}", self.spelling(), self.name))
    }

    pub fn integer(&mut self, low: i128, high: i128, unit: &str) -> Option<i128> {
        self.whole_number(low, high, &format!("from {low} to {high} {unit}"))
    }

    pub fn tolerance(&mut self) -> Option<Tolerance> {
        let (expected, decimals) =
            ("above 0.5 LSB, which rounding alone can cost, and at most 2^65", Tolerance::DECIMALS);
        let (digits, exponent) = match (self.literal(), self.tokens) {
            (Some(Number::Whole(value)), _) => (value, 0),
            (Some(Number::Fraction), [literal]) => decimal(&literal.to_string()).unwrap_or_default(),
            (Some(_), _) => (0, 0),
            (None, _) => return self.refuse_non_literal("such as `2` or `0.55`"),
        };
        let (name, written) = (self.name, self.spelling());
        match Tolerance::of_decimal(digits, exponent) {
            Some(tolerance) if Tolerance::HALF < tolerance && tolerance <= Tolerance::LOOSEST => Some(tolerance),
            Some(_) => self.refuse(format!("`{written}` is out of range: `{name}` must be {expected}")),
            None => self.refuse(format!("`{written}` has too many decimals: give `{name}` at most {decimals}")),
        }
    }

    pub fn width(&mut self) -> Option<i32> {
        let word = self.word().unwrap_or_default();
        let as_scale =
            word.strip_prefix(['q', 'Q']).and_then(|bits| bits.parse::<u8>().ok()).map(|bits| i32::from(bits) + 1);
        let Some(bits) =
            Format::of_type(&word).map(|format| format.bits).or(as_scale).filter(|bits| (8..=64).contains(bits))
        else {
            return self.integer(8, 64, "bits").map(|bits| bits as i32);
        };
        self.refuse::<()>(format!("`width` is a number of bits, not a type: did you mean `width = {bits}`?"));
        Some(bits)
    }

    pub fn scale(&mut self) -> Option<i128> {
        let expected = format!(
            "a count from 1 to 2^{MAX_SCALE_BITS}, such as `1000`, or `q0` to `q{MAX_SCALE_BITS}` for a power of two"
        );
        let word = self.word().unwrap_or_default();
        let Some(exponent) =
            word.strip_prefix(['q', 'Q']).filter(|digits| digits.starts_with(|first: char| first.is_ascii_digit()))
        else {
            return self.whole_number(1, 1 << MAX_SCALE_BITS, &expected);
        };
        match exponent.parse::<i32>() {
            Ok(exponent) if exponent <= MAX_SCALE_BITS => Some(1 << exponent),
            _ => self.refuse(format!("`{}` is out of range: `{}` must be {expected}", self.spelling(), self.name)),
        }
    }

    pub fn boolean(&mut self) -> Option<bool> {
        self.word().and_then(|word| word.parse().ok()).or_else(|| match self.literal() {
            Some(_) => self.refuse(format!("`{}` must be `true` or `false`", self.name)),
            None => self.refuse_non_literal("`true` or `false`"),
        })
    }

    /// The position of the value among `choices`.
    pub fn choice(&mut self, choices: &[&str]) -> Option<usize> {
        let position = |word: &str| choices.iter().position(|&choice| choice == word);
        if let Some(found) = self.word().as_deref().and_then(position) {
            return Some(found);
        }
        let (name, written) = (self.name, self.spelling());
        let Some(meant) = same_thing(&self.quoted().unwrap_or(written.clone()), choices) else {
            return self.refuse(format!("unknown `{name}` `{written}`: choose from {}", listed(choices)));
        };
        let cause = if self.quoted().is_some() {
            format!("`{name}` takes no quotes")
        } else {
            format!("unknown `{name}` `{written}`")
        };
        self.refuse::<()>(format!("{cause}: did you mean `{name} = {meant}`?"));
        position(meant)
    }

    pub fn unit(&mut self) -> Option<Unit> {
        let (head, argument) = match self.tokens {
            [head @ .., TokenTree::Group(group)] if !head.is_empty() && group.delimiter() == Delimiter::Parenthesis => {
                (head, Some(flatten(group.stream())))
            }
            whole => (whole, None),
        };
        let name = Unit::NAMES[Value { name: self.name, tokens: head, errors: self.errors }.choice(&Unit::NAMES)?];
        let scale = match argument.as_deref() {
            None => None,
            Some(_) if matches!(name, "turns" | "brads") => {
                return self.refuse(format!("`{name}` takes no scale: for N counts in a turn, write `per_turn(N)`"));
            }
            Some([]) => {
                return self
                    .refuse(format!("`{name}()` has no scale: give the counts in one unit, as in `{name}(100)`"));
            }
            Some([tokens @ .., TokenTree::Punct(comma)]) if comma.as_char() == ',' && !tokens.is_empty() => {
                Some(Value { name: &format!("{name}(N)"), tokens, errors: self.errors }.scale()?)
            }
            Some(tokens) => Some(Value { name: &format!("{name}(N)"), tokens, errors: self.errors }.scale()?),
        };
        match (name, scale) {
            ("turns", _) => Some(Unit::Turns),
            ("brads", _) => Some(Unit::Brads),
            ("per_turn", Some(scale)) => Some(Unit::PerTurn(scale)),
            ("per_turn", None) => {
                self.refuse("`per_turn` needs the counts in a turn, as in `per_turn(4096)`".to_owned())
            }
            ("degrees", _) => Some(Unit::Degrees(scale)),
            ("radians", _) => Some(Unit::Radians(scale)),
            _ => Some(Unit::HalfTurns(scale)),
        }
    }

    pub fn path(&mut self) -> Option<TokenStream> {
        if syn::parse::Parser::parse2(syn::Path::parse_mod_style, self.stream()).is_ok() {
            return Some(self.stream());
        }
        self.refuse(format!(
            "`{}` is not a path: say where `cordic_runtime` is, without quotes, as in `crate = ::my_runtime`",
            self.spelling()
        ))
    }
}
