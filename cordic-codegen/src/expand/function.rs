//! The generated function.
//!
//! A macro's hygiene does not keep a caller's `static` or `const` from capturing a variable of the same
//! name. So the body's block imports a function under each of its variables' names, which a `let` may
//! shadow; and what is bound outside that block begins with two underscores.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{FnArg, Pat, Signature};

use super::{lexed, primitive, tupled};
use crate::Kernel;
use crate::print::rust::body;
use crate::print::{Labels, contract};
use crate::spec::Spec;
use crate::syntax::{Form, Item, OperandType, Operands};

pub fn function(item: &Item, kernel: &Kernel) -> TokenStream {
    let (spec, Item { attributes, visibility, name, .. }) = (&kernel.spec, item);
    let (signature, body, labels) = match &item.form {
        Form::Declared => {
            let parameters: Vec<TokenStream> =
                spec.inputs.iter().map(|input| reserved(input.role.name).into_token_stream()).collect();
            let signature = declared_signature(spec, name, parameters.iter().cloned());
            (signature, computation(item, kernel, tupled(parameters)), Labels::of(spec))
        }
        Form::Annotated { signature, operands } => annotated(item, kernel, signature, operands),
    };
    let mentions = |words: &[&str]| {
        let others = attributes.iter().filter(|attribute| !attribute.path().is_ident("doc"));
        others
            .map(|attribute| attribute.meta.to_token_stream().to_string())
            .any(|text| words.iter().any(|word| text.contains(word)))
    };
    // Inlining would take the code out of its section, and means nothing for an exported symbol.
    let inline = (!mentions(&["inline", "link_section", "no_mangle", "export_name"])).then(|| quote!(#[inline]));
    let must_use = (!mentions(&["must_use"])).then(|| quote!(#[must_use]));
    let has_docs = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
    let docs = has_docs
        .then(String::new)
        .into_iter()
        .chain(contract(spec, &kernel.plan, &labels))
        .map(|line| if line.is_empty() { line } else { format!(" {line}") });
    quote! {
        #(#attributes)*
        #(#[doc = #docs])*
        #inline
        #must_use
        #visibility #signature { #body }
    }
}

pub fn declared_signature(spec: &Spec, name: &Ident, parameters: impl Iterator<Item = TokenStream>) -> TokenStream {
    let inputs = parameters.zip(&spec.inputs).map(|(parameter, input)| {
        let integer = primitive(input.format);
        quote!(#parameter: #integer)
    });
    let returned = tupled(spec.results.iter().map(|result| primitive(result.format)).collect());
    quote!(const fn #name(#(#inputs),*) -> #returned)
}

fn reserved(name: &str) -> Ident {
    format_ident!("__{name}")
}

/// The contents of a block that goes from the integers in `operands` to the results' integers.
fn computation(item: &Item, kernel: &Kernel, operands: TokenStream) -> TokenStream {
    let (spec, runtime) = (&kernel.spec, &item.options.runtime);
    let body = body(spec, &kernel.plan, true);
    // The caller may have shadowed even the integer types.
    let is_named = |name: &&str| [&body.statements].into_iter().chain(&body.results).any(|code| code.contains(name));
    let integers = ["i8", "i16", "i32", "i64", "i128", "u8", "u16", "u32", "u64", "u128", "usize"];
    let integers = integers.into_iter().filter(is_named).map(lexed);
    let variables = body.variables.iter().map(|name| Ident::new(name, Span::call_site()));
    let wrappers = body.imports.iter().map(|name| lexed(name));
    let wrappers = (!body.imports.is_empty()).then(|| quote!(use #runtime::quadrant::{#(#wrappers),*};));
    let names = tupled(spec.inputs.iter().map(|input| lexed(input.role.name)).collect());
    let types = tupled(spec.inputs.iter().map(|input| primitive(input.format)).collect());
    let (statements, returned) =
        (lexed(&body.statements), tupled(body.results.iter().map(|result| lexed(result)).collect()));
    quote! {
        use ::core::mem::{#(drop as #variables),*};
        use ::core::primitive::{#(#integers),*};
        #wrappers
        let #names: #types = #operands;
        #statements
        #returned
    }
}

/// The user's signature as a `const fn`, its body, and what it calls the operands.
fn annotated(
    item: &Item,
    kernel: &Kernel,
    signature: &Signature,
    operands: &Operands,
) -> (TokenStream, TokenStream, Labels) {
    let mut signature = Signature { constness: Some(signature.constness.unwrap_or_default()), ..signature.clone() };
    let (mut names, mut values) = (Vec::new(), Vec::new());
    let inputs = operands.inputs.iter().flatten().zip(&kernel.spec.inputs);
    for (parameter, (operand, input)) in signature.inputs.iter_mut().zip(inputs) {
        let FnArg::Typed(typed) = parameter else { continue };
        let name = if let Pat::Ident(named) = &*typed.pat { named.ident.clone() } else { reserved(input.role.name) };
        *typed.pat = Pat::Verbatim(name.to_token_stream());
        values.push(if operand.frac.is_some() { quote!(#name.to_bits()) } else { quote!(#name) });
        names.push(name.unraw().to_string());
    }
    let mut types: Vec<&OperandType> = operands.inputs.iter().chain(&operands.results).flatten().collect();
    let labels = Labels { names, types: types.iter().map(|operand| operand.text()).collect() };
    let mut seen = BTreeSet::new();
    types.retain(|operand| seen.insert(operand.written.to_token_stream().to_string()));
    let checks = types.into_iter().filter_map(|operand| alias_check(operand).or_else(|| layout_check(operand)));

    let (given, found) = (reserved("operands"), reserved("results"));
    let wrap = |(position, OperandType { written, frac, .. }): (usize, &OperandType)| {
        let position = syn::Index::from(position);
        let bits = if operands.results.len() == 1 { quote!(#found) } else { quote!(#found.#position) };
        if frac.is_some() { quote!(<#written>::from_bits(#bits)) } else { bits }
    };
    let (values, computation) = (tupled(values), computation(item, kernel, given.to_token_stream()));
    let returned = tupled(operands.results.iter().flatten().enumerate().map(wrap).collect());
    let body = quote!(#(#checks)* let #given = #values; let #found = { #computation }; #returned);
    (signature.into_token_stream(), body, labels)
}

/// The layout was read from the type's name, which could be an alias for anything.
fn layout_check(operand: &OperandType) -> Option<TokenStream> {
    let (written, frac) = (&operand.written, operand.frac?);
    let int = operand.format.bits - frac;
    let message = format!(
        "this type is named as one with {int} integer and {frac} fraction bits, but has another layout: write the `fixed` type that it really is"
    );
    let (int, frac) = (lexed(&int.to_string()), lexed(&frac.to_string()));
    Some(quote!(
        const _: () = ::core::assert!(<#written>::INT_NBITS == #int && <#written>::FRAC_NBITS == #frac, #message);
    ))
}

/// Holds an alias to its entry in `types`. A `fixed` type's own `FRAC_NBITS` comes before the trait's, so
/// the check compiles for both kinds.
fn alias_check(operand: &OperandType) -> Option<TokenStream> {
    let (written, (claimed, span)) = (&operand.written, operand.claimed.as_ref()?);
    let message = format!("`{}` is not `{claimed}`: correct its entry in `types`", operand.text());
    let [frac, bytes] = [operand.frac.unwrap_or(255), operand.format.bits / 8].map(|count| lexed(&count.to_string()));
    let signs = lexed(if operand.format.signed { "1" } else { "0" });
    let holds = quote!(
        <#written>::FRAC_NBITS == #frac && ::core::mem::size_of::<#written>() == #bytes && <#written>::MIN.count_ones() == #signs
    );
    let assertion = quote_spanned!(Span::call_site().located_at(*span)=> ::core::assert!(#holds, "{}", #message));
    Some(quote!(
        const _: () = {
            trait __Plain { const FRAC_NBITS: ::core::primitive::u32 = 255; }
            impl<__T> __Plain for __T {}
            #assertion
        };
    ))
}
