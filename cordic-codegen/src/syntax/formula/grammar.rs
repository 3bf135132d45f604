//! A formula's statements and expressions, by recursive descent. Operators bind as Rust's do.

use proc_macro2::{Delimiter, TokenTree};

use super::cursor::Cursor;
use super::names::{Name, refuse_foreign, unexpected};
use super::{Reader, numbers};
use crate::math::formula::Operation::{Add, Apply, Divide, Multiply};
use crate::math::formula::{Primitive, Term};
use crate::syntax::limits::{DEEPEST, too_deep};

type Read = syn::Result<Term>;

/// The left side is less than the right, or also equal to it.
type Comparison = ([Term; 2], bool);

fn finished(cursor: &Cursor) -> syn::Result<()> {
    match cursor.rest() {
        [] => Ok(()),
        [_] if cursor.is_at(";") => Err(cursor.error("a formula ends with its value: remove this `;`")),
        _ if cursor.is_at("<") || cursor.is_at(">") => {
            refuse_foreign(cursor)?;
            Err(cursor.error("a comparison is not a number: write `if a < b { 1 } else { 0 }`"))
        }
        _ => Err(unexpected(cursor, "an operator such as `*`")),
    }
}

impl Reader {
    fn nested<T>(&mut self, cursor: &mut Cursor, read: fn(&mut Self, &mut Cursor) -> syn::Result<T>) -> syn::Result<T> {
        self.depth += 1;
        let found = if self.depth > DEEPEST { Err(too_deep(cursor.span())) } else { read(self, cursor) };
        self.depth -= 1;
        found
    }

    /// All of the tokens: any `let`s, and then a value.
    pub fn statements(&mut self, cursor: &mut Cursor) -> Read {
        let outer = self.variables.len();
        while cursor.eat("let").is_some() {
            refuse_foreign(cursor)?;
            let name = cursor.name().ok_or_else(|| unexpected(cursor, "a name after `let`"))?;
            cursor.skip_real_type()?;
            cursor.eat("=").ok_or_else(|| unexpected(cursor, "`=` and a value"))?;
            self.text += &format!("let {name} = ");
            let value = self.sum(cursor)?;
            cursor.eat(";").ok_or_else(|| unexpected(cursor, "an operator or `;`"))?;
            self.text += "; ";
            self.variables.push((name.to_string(), value));
        }
        let value = self.sum(cursor)?;
        self.variables.truncate(outer);
        finished(cursor).map(|()| value)
    }

    /// Operands that these operators join, from the left.
    fn chain(
        &mut self,
        cursor: &mut Cursor,
        operators: [&str; 2],
        operand: fn(&mut Self, &mut Cursor) -> Read,
    ) -> Read {
        let mut left = operand(self, cursor)?;
        loop {
            refuse_foreign(cursor)?;
            let Some((operator, span)) = operators.into_iter().find_map(|text| Some((text, cursor.eat(text)?))) else {
                return Ok(left);
            };
            self.text += &format!(" {operator} ");
            let right = operand(self, cursor)?;
            left = self.build(operator, span, |formula| match operator {
                "+" => formula.push(Add(left, right)),
                "-" => formula.subtract(left, right),
                "*" => formula.push(Multiply(left, right)),
                _ => formula.push(Divide(left, right)),
            });
        }
    }

    fn sum(&mut self, cursor: &mut Cursor) -> Read {
        self.chain(cursor, ["+", "-"], |reader, cursor| {
            reader.chain(cursor, ["*", "/"], |reader, cursor| reader.nested(cursor, Self::signed))
        })
    }

    fn signed(&mut self, cursor: &mut Cursor) -> Read {
        if let Some(span) = cursor.eat("-") {
            self.text += "-";
            let size = self.nested(cursor, Self::signed)?;
            return Ok(self.build("-", span, |formula| formula.push(Apply(Primitive::Negate, size))));
        }
        let mut value = self.operand(cursor)?;
        while cursor.eat(".").is_some() {
            let own = cursor.name().ok_or_else(|| unexpected(cursor, "a method such as `ln()`"))?;
            let list = cursor
                .group(Delimiter::Parenthesis)
                .ok_or_else(|| unexpected(cursor, &format!("`()` after `{own}`")))?;
            self.text += &format!(".{own}");
            let arguments = [vec![value], self.arguments(list)?].concat();
            value = self.call(&Name { module: None, own }, &arguments)?;
        }
        Ok(value)
    }

    fn arguments(&mut self, mut list: Cursor) -> syn::Result<Vec<Term>> {
        let mut arguments = Vec::new();
        self.text += "(";
        while !list.rest().is_empty() {
            self.text += if arguments.is_empty() { "" } else { ", " };
            arguments.push(self.sum(&mut list)?);
            if list.eat(",").is_none() {
                finished(&list)?;
            }
        }
        self.text += ")";
        Ok(arguments)
    }

    fn block(&mut self, cursor: &mut Cursor, expected: &str) -> Read {
        let mut inside = cursor.group(Delimiter::Brace).ok_or_else(|| unexpected(cursor, expected))?;
        self.text += "{ ";
        self.statements(&mut inside).inspect(|_| self.text += " }")
    }

    fn operand(&mut self, cursor: &mut Cursor) -> Read {
        refuse_foreign(cursor)?;
        if let Some(mut inside) = cursor.group(Delimiter::Parenthesis).or_else(|| cursor.group(Delimiter::None)) {
            self.text += "(";
            let value = self.sum(&mut inside)?;
            self.text += ")";
            return finished(&inside).map(|()| value);
        }
        match cursor.rest().first().cloned() {
            Some(TokenTree::Literal(literal)) => {
                let (digits, exponent) = numbers::decimal(&literal)?;
                cursor.advance();
                self.text += &literal.to_string();
                Ok(self.build("", literal.span(), |formula| formula.decimal(digits, exponent)))
            }
            _ if cursor.is_at("if") => self.choice(cursor),
            Some(TokenTree::Ident(_)) => self.named(cursor),
            _ if cursor.eat("::").is_some() => self.named(cursor),
            _ => self.block(cursor, "a number, a name or `(`"),
        }
    }

    fn named(&mut self, cursor: &mut Cursor) -> Read {
        let segment = |cursor: &mut Cursor| cursor.name().ok_or_else(|| unexpected(cursor, "a name"));
        let mut name = Name { module: None, own: segment(cursor)? };
        while cursor.eat("::").is_some() {
            name = Name { module: Some(name.own), own: segment(cursor)? };
        }
        if cursor.is_at("!") && !cursor.is_at("!=") {
            return Err(syn::Error::new(
                name.own.span(),
                "a formula cannot call a macro: write out what it stands for",
            ));
        }
        // A variable may have the name of a constant.
        self.text += &name.path();
        let Some(list) = cursor.group(Delimiter::Parenthesis) else { return self.value_of(&name) };
        let arguments = self.arguments(list)?;
        self.call(&name, &arguments)
    }

    fn comparison(&mut self, cursor: &mut Cursor) -> syn::Result<Comparison> {
        if matches!(cursor.rest().get(1), Some(TokenTree::Group(block)) if block.delimiter() == Delimiter::Brace) {
            let bracketed = cursor.group(Delimiter::Parenthesis).or_else(|| cursor.group(Delimiter::None));
            if let Some(mut inside) = bracketed {
                let comparison = self.nested(&mut inside, Self::comparison)?;
                return finished(&inside).map(|()| comparison);
            }
        }
        let left = self.sum(cursor)?;
        let operator = ["<=", ">=", "<", ">"].into_iter().find(|operator| cursor.eat(operator).is_some());
        let operator = operator.ok_or_else(|| unexpected(cursor, "`<`, `<=`, `>` or `>=`"))?;
        self.text += &format!(" {operator} ");
        let right = self.sum(cursor)?;
        Ok((if operator.starts_with('<') { [left, right] } else { [right, left] }, operator.ends_with('=')))
    }

    fn choice(&mut self, cursor: &mut Cursor) -> Read {
        let mut arms = Vec::new();
        while let Some(span) = cursor.eat("if") {
            self.text += "if ";
            let comparison = self.comparison(cursor)?;
            self.text += " ";
            arms.push((span, comparison, self.block(cursor, "`{` and a value")?));
            let no_else =
                || syn::Error::new(span, "this `if` has no value where its condition fails: add `else { … }`");
            cursor.eat("else").ok_or_else(no_else)?;
            self.text += " else ";
        }
        let last = self.block(cursor, "`if` or `{` after `else`")?;
        Ok(arms.into_iter().rev().fold(last, |otherwise, (span, (sides, or_equal), value)| {
            self.build("if", span, |formula| formula.if_less(sides, or_equal, [value, otherwise]))
        }))
    }
}
