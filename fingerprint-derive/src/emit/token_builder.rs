//! Builds tokens mostly from text. Cargo builds a macro without optimisation, so handing text to
//! the compiler's lexer is several times quicker than pushing token by token.

use proc_macro::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Tokens, followed by loose trees or by text, which are not handed to the compiler yet.
#[derive(Clone, Default)]
pub struct TokenBuilder {
    tokens: Vec<TokenStream>,
    trees: Vec<TokenTree>,
    text: String,
}

impl TokenBuilder {
    /// `text` has balanced brackets, and its tokens get the span of the derive.
    pub fn of(text: &str) -> Self {
        TokenBuilder {
            tokens: Vec::new(),
            trees: Vec::new(),
            text: text.to_owned(),
        }
    }

    pub fn text(mut self, text: &str) -> Self {
        if !text.is_empty() {
            self.gather();
            self.text.push_str(text);
        }
        self
    }

    /// One punctuation mark, as text or as a tree, whichever came last.
    pub fn sign(mut self, sign: char) -> Self {
        if self.text.is_empty() {
            self.trees.push(Punct::new(sign, Spacing::Alone).into());
        } else {
            self.text.extend([' ', sign]);
        }
        self
    }

    /// For the user's tokens, which keep their spans.
    pub fn tokens(self, tokens: impl ToTokens) -> Self {
        let tokens = tokens.into_token_stream();
        if tokens.is_empty() {
            self
        } else {
            self.stream(tokens.into())
        }
    }

    /// As `tokens`, for the compiler's own.
    pub fn trees(mut self, trees: &[TokenTree]) -> Self {
        self.lex();
        self.trees.extend_from_slice(trees);
        self
    }

    pub fn append(mut self, mut other: TokenBuilder) -> Self {
        if !other.is_text() {
            other.gather();
            self = other.tokens.into_iter().fold(self, TokenBuilder::stream);
        }
        self.text(&other.text)
    }

    pub fn code(self, other: &TokenBuilder) -> Self {
        if other.is_text() {
            self.text(&other.text)
        } else {
            self.append(other.clone())
        }
    }

    fn is_text(&self) -> bool {
        self.tokens.is_empty() && self.trees.is_empty()
    }

    /// Each item with a comma after it.
    pub fn list<'a>(self, items: impl IntoIterator<Item = &'a TokenBuilder>) -> Self {
        items
            .into_iter()
            .fold(self, |code, item| code.code(item).text(","))
    }

    pub fn parens(self, inner: TokenBuilder) -> Self {
        self.group(Delimiter::Parenthesis, ["(", ")"], inner)
    }

    pub fn brackets(self, inner: TokenBuilder) -> Self {
        self.group(Delimiter::Bracket, ["[", "]"], inner)
    }

    pub fn braces(self, inner: TokenBuilder) -> Self {
        self.group(Delimiter::Brace, ["{", "}"], inner)
    }

    fn group(self, delimiter: Delimiter, [open, close]: [&str; 2], inner: TokenBuilder) -> Self {
        if inner.is_text() {
            self.text(open).text(&inner.text).text(close)
        } else {
            self.stream(TokenTree::Group(Group::new(delimiter, inner.finish())).into())
        }
    }

    pub fn stream(mut self, tokens: TokenStream) -> Self {
        self.lex();
        self.gather();
        self.tokens.push(tokens);
        self
    }

    fn lex(&mut self) {
        if !self.text.is_empty() {
            self.tokens
                .push(self.text.parse().expect("generated text is balanced"));
            self.text.clear();
        }
    }

    fn gather(&mut self) {
        if !self.trees.is_empty() {
            self.tokens.push(self.trees.drain(..).collect());
        }
    }

    pub fn finish(mut self) -> TokenStream {
        self.lex();
        self.gather();
        self.tokens.into_iter().collect()
    }
}
