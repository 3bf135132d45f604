//! The function under `#[cordic_fn]`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Pat, Safety, Signature, Token};

use super::signature::typed_parameters;
use super::{Form, Item, Operands, OptionList, formula, limits};
use crate::spec::Key;

pub fn parse_function(options: TokenStream, function: TokenStream) -> syn::Result<Item> {
    limits::check_depth(&options).and_then(|()| limits::check_depth(&function))?;
    let parts = |input: ParseStream| {
        let head = (input.call(Attribute::parse_outer)?, input.parse()?, input.parse::<Signature>()?);
        input.parse::<Option<Token![;]>>()?;
        Ok((head, input.parse::<TokenStream>()?))
    };
    let ((attributes, visibility, signature), body) = parts.parse2(function).map_err(|error| {
        syn::Error::new(error.span(), "`#[cordic_fn]` goes on a function, as in `fn sine(angle: i16) -> i16;`")
    })?;
    let mut options = OptionList::parse(options, Span::call_site());
    if !body.is_empty() {
        read_body(body, &signature, &mut options);
    }
    refuse_extras(&signature, &mut options);
    let operands = Operands::read(&signature, &mut options);
    Ok(Item {
        attributes,
        visibility,
        name: signature.ident.clone(),
        options,
        form: Form::Annotated { signature: Box::new(signature), operands },
    })
}

fn read_body(body: TokenStream, signature: &Signature, options: &mut OptionList) {
    if let Some(key) = [Key::Mode, Key::Formula].into_iter().find(|key| options.options.written.contains(key)) {
        let name = key.name();
        return options.complain(
            body,
            format!(
                "a body is a formula, and stands in place of `{name}`: remove `{name}`, or replace the body with `;`"
            ),
        );
    }
    let mut parameters = typed_parameters(signature);
    let input = match parameters.next().map(|typed| &*typed.pat) {
        Some(Pat::Ident(named)) => named.ident.clone(),
        _ => Ident::new("_", Span::call_site()),
    };
    options.supplied_by(Key::Formula, &body);
    options.set_formula(match parameters.next() {
        Some(second) => Err(syn::Error::new_spanned(second, formula::ONE_INPUT)),
        None => formula::of_body(&input, &body.into_iter().collect::<Vec<TokenTree>>()),
    });
}

fn refuse_extras(signature: &Signature, options: &mut OptionList) {
    let generics = &signature.generics;
    let is_name = |pattern: &Pat| {
        matches!(pattern, Pat::Wild(_))
            || matches!(pattern, Pat::Ident(name) if name.by_ref.is_none() && name.subpat.is_none())
    };
    let patterns = typed_parameters(signature).map(|typed| &*typed.pat);
    let extras = [
        (signature.asyncness.to_token_stream(), "a kernel is a `const fn` and never waits: remove `async`"),
        (
            if let Safety::Unsafe(token) = signature.safety { token.to_token_stream() } else { TokenStream::new() },
            "a kernel is safe for every input: remove `unsafe`",
        ),
        (
            if generics.params.is_empty() {
                generics.where_clause.to_token_stream()
            } else {
                generics.to_token_stream()
            },
            "a kernel is generated for one format, so it cannot be generic: declare one function for each type",
        ),
        (
            signature.receiver().to_token_stream(),
            "a kernel takes only its operands: remove `self`, and call it from a method",
        ),
        (signature.variadic.to_token_stream(), "a kernel takes only its operands: remove `...`"),
        (
            patterns.into_iter().find(|pattern| !is_name(pattern)).to_token_stream(),
            "a parameter must be a plain name, as in `x: i16`",
        ),
    ];
    for (tokens, message) in extras.into_iter().filter(|(tokens, _)| !tokens.is_empty()) {
        options.complain(tokens, message.to_owned());
    }
}
