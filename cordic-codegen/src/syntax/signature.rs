//! Reads an annotated function's types, and checks that they fit its mode.

use quote::ToTokens;
use syn::{FnArg, PatType, ReturnType, Signature, Type};

use super::OptionList;
use super::supply::supply;
use super::types::{OperandType, alias_of, unwrapped};
use crate::print::signature_text;
use crate::spec::{self, Function, Key, Kind, Options};

/// All but `self`.
pub fn typed_parameters(signature: &Signature) -> impl Iterator<Item = &PatType> {
    signature.inputs.iter().filter_map(|input| if let FnArg::Typed(typed) = input { Some(typed) } else { None })
}

/// The types of a signature, each `None` if it could not be read.
pub struct Operands {
    pub inputs: Vec<Option<OperandType>>,
    pub results: Vec<Option<OperandType>>,
}

/// The options that types can supply.
const FROM_TYPES: [Key; 7] =
    [Key::Width, Key::InType, Key::OutType, Key::Angle, Key::AngleType, Key::Unity, Key::OutUnity];

impl Operands {
    pub fn read(signature: &Signature, list: &mut OptionList) -> Self {
        let inputs: Vec<&Type> = typed_parameters(signature).map(|typed| &*typed.ty).collect();
        let results: Vec<&Type> = match &signature.output {
            ReturnType::Default => Vec::new(),
            ReturnType::Type(_, written) => match unwrapped(written) {
                Type::Tuple(tuple) if tuple.elems.len() != 1 => tuple.elems.iter().collect(),
                _ => vec![written],
            },
        };
        let aliases = std::mem::take(&mut list.aliases);
        let is_used = |alias: &&_| {
            inputs.iter().chain(&results).any(|written| alias_of(written, std::slice::from_ref(*alias)).is_some())
        };
        for alias in aliases.iter().filter(|alias| !is_used(alias)) {
            let name = &alias.name;
            list.complain(
                name,
                format!("the signature has no type `{name}`: name the alias as it does, or remove this entry"),
            );
        }
        // Where `types` could not be read, it may have explained any name.
        let is_excused = !signature.generics.params.is_empty() || list.options.faulty.contains(&Key::Types);
        let mut read = |written: &Type| {
            // One complaint is enough for a name that is used several times, or is a type parameter.
            let mut report = |error: Option<syn::Error>| {
                let is_new =
                    |error: &syn::Error| list.errors.iter().all(|earlier| earlier.to_string() != error.to_string());
                let error = error.filter(|error| !is_excused && is_new(error));
                list.errors.extend(error);
            };
            OperandType::read(written, &aliases).map_err(&mut report).ok()
        };
        let operands = Self {
            inputs: inputs.into_iter().map(&mut read).collect(),
            results: results.into_iter().map(&mut read).collect(),
        };
        if list.options.function.is_none_or(|mode| operands.supply(mode, signature, list).is_none()) {
            let unknown = FROM_TYPES.into_iter().filter(|&key| key != Key::Angle || list.options.angle.is_some());
            list.options.faulty.extend(unknown.collect::<Vec<_>>());
        }
        operands
    }

    /// `None` if the signature is at fault, which has then been reported.
    fn supply(&self, mode: &'static Function, signature: &Signature, list: &mut OptionList) -> Option<()> {
        let is_reported = self.inputs.len() > 1 && list.options.faulty.contains(&Key::Formula);
        let mut misfit = |tokens: &dyn ToTokens, cause: String| {
            let example = self.fitting_signature(mode, signature, &list.options);
            list.complain(tokens, format!("{cause}: {} fits `{example}`", mode.title()));
            None
        };
        if self.inputs.len() != mode.inputs.len() && !is_reported && signature.receiver().is_none() {
            let place: &dyn ToTokens = if signature.inputs.is_empty() { &signature.ident } else { &signature.inputs };
            return misfit(
                place,
                format!("expected {}, found {}", counted(mode.inputs.len(), "parameter"), self.inputs.len()),
            );
        }
        if self.results.len() != mode.results.len() {
            let place: &dyn ToTokens =
                if let ReturnType::Type(_, written) = &signature.output { written } else { &signature.ident };
            return misfit(
                place,
                format!("expected {}, found {}", counted(mode.results.len(), "result"), self.results.len()),
            );
        }
        let types: Vec<&OperandType> =
            self.inputs.iter().chain(&self.results).map(Option::as_ref).collect::<Option<_>>()?;
        let operands: Vec<_> = mode.inputs.iter().chain(mode.results).map(|operand| operand.kind).zip(types).collect();
        let (inputs, results) =
            operands.split_at_checked(mode.inputs.len()).filter(|_| self.inputs.len() == mode.inputs.len())?;
        if mode.is_bare() {
            let first = inputs[0].1;
            if let Some((_, other)) = operands.iter().find(|(_, other)| !other.format.signed) {
                return misfit(&other.written, format!("a bare core is signed, but `{}` is not", other.text()));
            }
            if let Some((_, other)) = operands.iter().find(|(_, other)| other.format != first.format) {
                return misfit(
                    &other.written,
                    format!("`{}` and `{}` must share one width", first.text(), other.text()),
                );
            }
        }
        let [scaled_inputs, scaled_results] = [inputs, results].map(|side| {
            let is_scaled = |(kind, operand): &&(Kind, &OperandType)| {
                matches!(kind, Kind::Value | Kind::Length) && operand.frac.is_some()
            };
            side.iter().filter(is_scaled).map(|&(_, operand)| operand).collect::<Vec<_>>()
        });
        let sharing = if mode.takes_pairs { vec![scaled_results] } else { vec![scaled_inputs, scaled_results] };
        let same_side = sharing.iter().flat_map(|side| side.windows(2).map(|pair| (pair[0], pair[1])));
        let same_register =
            inputs.iter().zip(results).filter(|_| mode.is_bare()).map(|(input, result)| (input.1, result.1));
        let x_and_y = mode.is_bare().then(|| (inputs[0].1, inputs[1].1));
        if let Some((one, other)) =
            same_side.chain(same_register).chain(x_and_y).find(|(one, other)| one.frac != other.frac)
        {
            return misfit(&other.written, format!("`{}` and `{}` must share one scale", one.text(), other.text()));
        }
        supply(mode, inputs, results, list);
        Some(())
    }

    /// A signature for the mode, at the width that the user seems to want.
    fn fitting_signature(&self, mode: &Function, signature: &Signature, options: &Options) -> String {
        let values = self
            .inputs
            .iter()
            .zip(mode.inputs)
            .chain(self.results.iter().zip(mode.results))
            .filter(|(_, operand)| operand.kind != Kind::Angle);
        let width = values
            .filter_map(|(written, _)| Some(written.as_ref()?.format.bits))
            .next()
            .or(options.width)
            .unwrap_or(16);
        let spec = spec::with_defaults(&Options { width: Some(width), ..options.clone() });
        spec.map(|spec| signature_text(&spec, &signature.ident.to_string())).unwrap_or_default()
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
