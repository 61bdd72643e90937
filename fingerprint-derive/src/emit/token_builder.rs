//! Builds tokens mostly from text. Cargo builds a macro without optimisation, so handing text to
//! the compiler's lexer is several times quicker than pushing token by token.

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;

/// Tokens, followed by text that is not lexed yet.
#[derive(Clone, Default)]
pub struct TokenBuilder {
    tokens: Vec<TokenStream>,
    text: String,
}

impl TokenBuilder {
    /// `text` has balanced brackets, and its tokens get the span of the derive.
    pub fn of(text: &str) -> Self {
        TokenBuilder {
            tokens: Vec::new(),
            text: text.to_owned(),
        }
    }

    pub fn text(mut self, text: &str) -> Self {
        self.text.push_str(text);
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

    pub fn trees(self, trees: Vec<TokenTree>) -> Self {
        self.stream(TokenStream::from_iter(trees))
    }

    pub fn append(mut self, other: TokenBuilder) -> Self {
        for tokens in other.tokens {
            self = self.stream(tokens);
        }
        self.text(&other.text)
    }

    pub fn code(self, other: &TokenBuilder) -> Self {
        if other.tokens.is_empty() {
            self.text(&other.text)
        } else {
            self.append(other.clone())
        }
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
        if inner.tokens.is_empty() {
            self.text(open).text(&inner.text).text(close)
        } else {
            self.stream(TokenTree::Group(Group::new(delimiter, inner.finish())).into())
        }
    }

    fn stream(mut self, tokens: TokenStream) -> Self {
        self.lex();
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

    pub fn finish(mut self) -> TokenStream {
        self.lex();
        self.tokens.into_iter().collect()
    }
}
