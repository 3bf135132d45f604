//! Reads a list of options, and finds the tokens to blame for a problem with them.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::aliases::{self, Alias};
use super::formula::{self, Located};
use super::suggest::{likely_name, listed};
use super::values::Value;
use super::{excerpt, is_punct, spelling};
use crate::math::System;
use crate::modes;
use crate::spec::{self, Cpu, Format, Key, LARGEST_TABLE, Options, Problem, Rounding, Shift, Spec};

/// Where an option came from: its own tokens, or the type that stands in for it.
struct Place {
    key: Key,
    name: Option<Ident>,
    value: TokenStream,
}

pub struct OptionList {
    pub options: Options,
    /// The path of `cordic_runtime`.
    pub runtime: TokenStream,
    pub aliases: Vec<Alias>,
    pub errors: Vec<syn::Error>,
    places: Vec<Place>,
    /// What to blame for each term of the formula.
    terms: Vec<Span>,
    /// What to blame for an option that is not there.
    whole: Span,
}

fn is_formula(entry: &[TokenTree]) -> bool {
    matches!(entry, [TokenTree::Ident(name), _, _, ..] if name == "formula")
}

/// Splits at commas, but for those between a closure's bars. It opens the invisible groups that `macro_rules!` puts
/// round what it forwards, but for those inside a formula, which bind as parentheses do.
fn split(tokens: TokenStream, entries: &mut Vec<Vec<TokenTree>>, entry: &mut Vec<TokenTree>) {
    for token in tokens {
        let is_bar = |token: &TokenTree| is_punct(Some(token), '|');
        let is_between_bars = || is_formula(entry) && is_bar(&entry[2]) && !entry[3..].iter().any(is_bar);
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None && !is_formula(entry) => {
                split(group.stream(), entries, entry)
            }
            TokenTree::Punct(comma) if comma.as_char() == ',' && !is_between_bars() => {
                entries.push(std::mem::take(entry))
            }
            other => entry.push(other),
        }
    }
}

/// Where a second option starts in an entry.
fn next_option(entry: &[TokenTree]) -> Option<usize> {
    (3..entry.len()).find(|&at| {
        let TokenTree::Ident(name) = &entry[at] else { return false };
        let is_key = || Key::ALL.iter().any(|(key, _)| name == key) && !is_punct(entry.get(at + 2), '=');
        is_punct(entry.get(at + 1), '=') && (!is_formula(entry) || is_key())
    })
}

impl OptionList {
    pub fn parse(tokens: TokenStream, whole: Span) -> Self {
        let mut list = Self {
            options: Options::default(),
            runtime: quote!(::cordic_runtime),
            aliases: Vec::new(),
            errors: Vec::new(),
            places: Vec::new(),
            terms: Vec::new(),
            whole,
        };
        let (mut entries, mut last) = (Vec::new(), Vec::new());
        split(tokens, &mut entries, &mut last);
        for mut entry in entries.iter().chain([&last]).map(Vec::as_slice) {
            while let Some(next) = next_option(entry) {
                list.read_entry(&entry[..next]);
                list.complain(
                    &entry[next],
                    format!("a comma is missing before `{}`", excerpt(&entry[next].to_string())),
                );
                entry = &entry[next..];
            }
            list.read_entry(entry);
        }
        if [Key::Mode, Key::Formula].iter().all(|key| list.options.written.contains(key)) {
            let message = "a `formula` stands in place of `mode`: keep one of the two".to_owned();
            list.report(Problem { on_name: true, ..Problem::with(&[Key::Formula], message) });
            // The other options could be meant for either.
            list.options.function = None;
            list.options.faulty.extend([Key::Mode, Key::Formula]);
        }
        list
    }

    pub fn set_formula(&mut self, formula: syn::Result<Located>) {
        self.options.function = Some(&modes::FORMULA);
        match formula {
            Ok(Located { written, spans }) => (self.options.formula, self.terms) = (Some(written), spans),
            Err(error) => {
                self.errors.push(error);
                self.options.faulty.push(Key::Formula);
            }
        }
    }

    /// The options that were written, but for `types`, and then the formula.
    pub fn text(&self) -> String {
        let written =
            self.places.iter().filter(|place| place.name.is_some() && !matches!(place.key, Key::Types | Key::Formula));
        written
            .map(|place| format!("{} = {}", place.key.name(), place.value.to_string().replace(' ', "")))
            .chain(self.options.formula.iter().map(|written| format!("formula = {}", written.text)))
            .collect::<Vec<_>>()
            .join(", ")
    }

    pub fn complain(&mut self, tokens: impl ToTokens, message: String) {
        self.errors.push(syn::Error::new_spanned(tokens, message));
    }

    fn read_entry(&mut self, entry: &[TokenTree]) {
        let Some((first, rest)) = entry.split_first() else { return };
        let TokenTree::Ident(name) = first else {
            let written: TokenStream = entry.iter().cloned().collect();
            return self.complain(
                &written,
                format!("expected an option such as `width = 16`, found `{}`", spelling(&written)),
            );
        };
        let Some(key) = self.key_named(name, rest.is_empty()) else { return };
        if self.options.written.contains(&key) {
            return self.complain(name, format!("`{}` is given twice: keep one", key.name()));
        }
        self.options.written.push(key);
        let (equals, colon) = (is_punct(rest.first(), '='), is_punct(rest.first(), ':'));
        let tokens = if equals || colon { &rest[1..] } else { rest };
        let value: TokenStream = tokens.iter().cloned().collect();
        let errors_before = self.errors.len();
        if tokens.is_empty() && key == Key::Types {
            self.complain(name, format!("`types` has no entries: write {}", aliases::EXAMPLE));
        } else if tokens.is_empty() {
            let example = if key == Key::Multiply { "true" } else { "…" };
            self.complain(name, format!("`{0}` has no value: write `{0} = {example}`", key.name()));
        } else {
            if !equals && key != Key::Types {
                self.complain(
                    &rest[0],
                    format!("an option is written with `=`: did you mean `{} = {}`?", key.name(), spelling(&value)),
                );
            }
            self.read_value(key, tokens);
        }
        if self.errors.len() > errors_before {
            self.options.faulty.push(key);
        }
        self.places.push(Place { key, name: Some(name.clone()), value });
    }

    fn key_named(&mut self, name: &Ident, stands_alone: bool) -> Option<Key> {
        let (written, names) = (name.to_string(), Key::ALL.map(|(name, _)| name));
        if let Some(mode) = modes::named(&written).filter(|_| stands_alone && self.options.function.is_none()) {
            self.complain(name, format!("a mode needs its option's name: did you mean `mode = {written}`?"));
            self.options.function = Some(&mode.function);
            return None;
        }
        let meant = names.into_iter().find(|&known| known == written).or_else(|| likely_name(&written, &names));
        match meant {
            Some(meant) if meant == written => {}
            Some(meant) => self.complain(name, format!("unknown option `{written}`: did you mean `{meant}`?")),
            None => self
                .complain(name, format!("unknown option `{}`: the options are {}", excerpt(&written), listed(&names))),
        }
        Key::ALL.into_iter().find(|&(known, _)| Some(known) == meant).map(|(_, key)| key)
    }

    fn read_value(&mut self, key: Key, tokens: &[TokenTree]) {
        let (options, mut value) = (&mut self.options, Value { name: key.name(), tokens, errors: &mut self.errors });
        match key {
            Key::Mode => {
                options.function =
                    value.choice(&modes::ALL.map(|mode| mode.function.name)).map(|at| &modes::ALL[at].function)
            }
            Key::Formula => self.set_formula(formula::of_closure(tokens)),
            Key::Rounding => {
                options.rounding = value.choice(&Rounding::NAMES.map(|(name, _)| name)).map(|at| Rounding::NAMES[at].1)
            }
            Key::Width => options.width = value.width(),
            Key::InType => options.in_types = value.one_or_pair(|value| value.format()),
            Key::OutType => options.out_types = value.format().into_iter().collect(),
            Key::Types => self.aliases = aliases::read(&mut value),
            Key::Range => options.ranges = value.ranges(),
            Key::Angle => options.angle = value.unit(),
            Key::AngleType => {
                options.angle_type = value
                    .choice(&["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64"])
                    .and_then(|at| Format::types().nth(at))
            }
            Key::Unity => options.unity = value.one_or_pair(|value| value.scale()),
            Key::OutUnity => options.out_unity = value.scale(),
            Key::MaxError => options.max_error = value.tolerance(),
            Key::Iterations => options.iterations = value.integer(1, 128, "steps").map(|steps| steps as i32),
            Key::Table => options.table = value.integer(0, LARGEST_TABLE as i128, "bytes").map(|bytes| bytes as usize),
            Key::Cpu => options.cpu = value.choice(&Cpu::NAMES.map(|(name, _)| name)).map(|at| Cpu::NAMES[at].1),
            Key::Multiply => options.multiply = value.boolean(),
            Key::System => options.system = value.choice(&System::ALL.map(System::name)).map(|at| System::ALL[at]),
            Key::Shift => options.shift = value.choice(&Shift::ALL.map(Shift::name)).map(|at| Shift::ALL[at]),
            Key::Crate => {
                if let Some(path) = value.path() {
                    self.runtime = path;
                }
            }
        }
    }

    /// Refuses `types`, for a list that has no signature.
    pub fn without_aliases(mut self) -> Self {
        if self.options.written.contains(&Key::Types) {
            let message = "`types` explains the aliases in a signature, so it belongs to `#[cordic_fn]`: here, give `in_type` and `out_type`";
            self.report(Problem { on_name: true, ..Problem::with(&[Key::Types], message.to_owned()) });
        }
        self
    }

    /// Lets a type in the signature take the blame for an option that it supplied.
    pub fn supplied_by(&mut self, key: Key, tokens: impl ToTokens) {
        self.places.push(Place { key, name: None, value: tokens.into_token_stream() });
    }

    pub fn report(&mut self, problem: Problem) {
        if let Some(&span) = problem.term.and_then(|term| self.terms.get(term)) {
            return self.errors.push(syn::Error::new(span, problem.message));
        }
        let place = problem.keys.iter().find_map(|&key| self.places.iter().find(|place| place.key == key));
        self.errors.push(match place {
            Some(Place { name: Some(name), value, .. }) if problem.on_name || value.is_empty() => {
                syn::Error::new(name.span(), problem.message)
            }
            Some(place) => syn::Error::new_spanned(&place.value, problem.message),
            None => syn::Error::new(self.whole, problem.message),
        });
    }

    /// The spec, if its options agree. Any problems join `errors`.
    pub fn check(&mut self) -> Option<Spec> {
        spec::check(&self.options)
            .map_err(|problems| problems.into_iter().for_each(|problem| self.report(problem)))
            .ok()
    }
}
