//! Reads `key` and `key = value` lists, and goes on after a mistake.

use proc_macro2::{Delimiter, Group, Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, LitStr, Meta, Result, Token, token};

use super::errors::Errors;

/// A key that was written, with its value unless that was malformed.
pub struct Key<T> {
    pub ident: Ident,
    pub value: Option<T>,
}

/// A key that can be set once.
pub type OptionalKey<T> = Option<Key<T>>;

pub fn value<T>(target: &OptionalKey<T>) -> Option<&T> {
    target.as_ref()?.value.as_ref()
}

pub fn ident<T>(target: &OptionalKey<T>) -> Option<&Ident> {
    target.as_ref().map(|key| &key.ident)
}

/// One entry of a list, read up to the end of its key.
pub struct Entry<'a> {
    pub ident: Ident,
    input: ParseStream<'a>,
}

impl Entry<'_> {
    pub fn flag(self, target: &mut OptionalKey<()>) -> Result<()> {
        let message = format!("`{0}` takes no value: write `{0}` alone", self.ident);
        self.set(target, message, |_| Ok(()))
    }

    /// `example` is a right value, for the error.
    pub fn value<T>(
        self,
        target: &mut OptionalKey<T>,
        example: &str,
        parse: fn(ParseStream) -> Result<T>,
    ) -> Result<()> {
        let message = format!("expected `{} = {example}`", self.ident);
        self.set(target, message, |input| {
            input.parse::<Token![=]>()?;
            parse(input)
        })
    }

    /// For `key(a, b)`. `example` is a right list, for the error.
    pub fn list<T>(
        self,
        target: &mut OptionalKey<Vec<T>>,
        example: &str,
        parse: fn(ParseStream) -> Result<T>,
    ) -> Result<()> {
        let message = format!("expected `{}({example})`", self.ident);
        self.set(target, message, |input| {
            // As a group, since syn reports what a nested stream leaves unread as another error.
            match input.parse::<Group>()? {
                group if group.delimiter() == Delimiter::Parenthesis => {
                    let entries = |inner: ParseStream| inner.parse_terminated(parse, Token![,]);
                    Ok(entries.parse2(group.stream())?.into_iter().collect())
                }
                _ => Err(input.error("no list")),
            }
        })
    }

    /// For a list that may come in parts, such as a generator's and the author's.
    pub fn list_part<T>(
        self,
        target: &mut OptionalKey<Vec<T>>,
        example: &str,
        parse: fn(ParseStream) -> Result<T>,
    ) -> Result<()> {
        let earlier = target.take().and_then(|key| key.value);
        let read = self.list(target, example, parse);
        if let (Some(key), Some(mut all)) = (target, earlier) {
            all.extend(key.value.take().into_iter().flatten());
            key.value = Some(all);
        }
        read
    }

    pub fn is_list(&self) -> bool {
        self.input.peek(token::Paren)
    }

    pub fn is_empty_list(&self) -> bool {
        let list = self.input.fork().parse::<Group>();
        list.is_ok_and(|list| list.stream().is_empty())
    }

    fn set<T>(
        self,
        target: &mut OptionalKey<T>,
        malformed: String,
        parse: impl FnOnce(ParseStream) -> Result<T>,
    ) -> Result<()> {
        let Entry { ident, input } = self;
        let span = ident.span();
        if target.is_some() {
            let message = format!("`{ident}` is given twice: keep one");
            return Err(Error::new(span, message));
        }
        let key = target.insert(Key { ident, value: None });
        // A fork, so that a value which fails half-way is skipped from its start.
        let ahead = input.fork();
        match parse(&ahead) {
            Ok(value) if ahead.is_empty() || ahead.peek(Token![,]) => {
                syn::parse::discouraged::Speculative::advance_to(input, &ahead);
                key.value = Some(value);
                Ok(())
            }
            _ => Err(Error::new(span, malformed)),
        }
    }
}

/// Calls `each` for every entry of every `#[name(…)]` in `attrs`.
pub fn read(
    attrs: &[Attribute],
    name: &str,
    errors: &mut Errors,
    mut each: impl FnMut(Entry) -> Result<()>,
) {
    for attr in attrs.iter().filter(|attr| attr.path().is_ident(name)) {
        let Meta::List(list) = &attr.meta else {
            errors.at(&attr.meta, format!("expected a list: `#[{name}(…)]`"));
            continue;
        };
        let read = list.parse_args_with(|input: ParseStream| {
            while !input.is_empty() {
                let entry = match input.call(Ident::parse_any) {
                    Ok(ident) => each(Entry { ident, input }),
                    Err(_) => Err(input.error("expected `key` or `key = value`")),
                };
                if let Err(error) = entry {
                    errors.push(error);
                }
                skip_past_comma(input)?;
            }
            Ok(())
        });
        if let Err(error) = read {
            errors.push(error);
        }
    }
}

/// The commas in `Map<K, V>` end no entry.
fn skip_past_comma(input: ParseStream) -> Result<()> {
    let mut depth: usize = 0;
    while !input.is_empty() {
        if let TokenTree::Punct(punct) = input.parse()? {
            match punct.as_char() {
                '<' => depth += 1,
                '>' => depth = depth.saturating_sub(1),
                ',' if depth == 0 => break,
                _ => {}
            }
        }
    }
    Ok(())
}

pub fn string(input: ParseStream) -> Result<String> {
    Ok(input.parse::<LitStr>()?.value())
}

pub fn quoted_or_not<T: Parse>(input: ParseStream) -> Result<T> {
    if input.peek(LitStr) {
        input.parse::<LitStr>()?.parse()
    } else {
        input.parse()
    }
}
