//! The code inside another serializer's attribute, written as it is in Rust.
//!
//! Format 1 keeps no space in code but one between two words, so spacing is free here. This reads
//! words, plain strings and signs, which is all that most attributes hold. The rest, from lifetimes
//! to raw strings, goes into a string instead.

use alloc::string::String;
use alloc::vec::Vec;

use super::print::is_invisible;
use super::scan::{Result, Scanner, is_in_word};

/// `None` if it would not read back as `code`.
pub fn print(code: &str) -> Option<String> {
    let mut text = String::new();
    let mut scanner = Scanner::new(code, 1);
    while let Some(token) = scanner.token() {
        let is_assignment =
            text.ends_with(is_in_word) && !scanner.is_at("=") && !scanner.is_at(">");
        match token {
            "," if !scanner.is_done() => text += ", ",
            "=" if is_assignment => text += " = ",
            _ => push(token, &mut text),
        }
    }
    let mut scanner = Scanner::new(&text, 1);
    let reads_back = read(&mut scanner).is_ok_and(|read| read == code) && scanner.is_done();
    (reads_back && !code.contains(is_invisible)).then_some(text)
}

/// Up to the bracket that closes it, in the spelling of format 1.
pub fn read(scanner: &mut Scanner) -> Result<String> {
    let mut code = String::new();
    let mut closers: Vec<&str> = Vec::new();
    loop {
        let is_at_closer = [")", "]", "}"].iter().any(|closer| scanner.is_at(closer));
        if is_at_closer || scanner.is_done() {
            let Some(closer) = closers.pop() else {
                return Ok(code);
            };
            scanner.expect(closer)?;
            code += closer;
            continue;
        }
        let token = scanner.token().filter(|token| !matches!(*token, "'" | "#"));
        let token = token.ok_or_else(|| {
            scanner
                .error("code with `'`, `#` or an open quote goes in a string: `#[path \"code\"]`")
        })?;
        match token {
            "(" => closers.push(")"),
            "[" => closers.push("]"),
            "{" => closers.push("}"),
            _ => {}
        }
        push(token, &mut code);
    }
}

fn push(token: &str, text: &mut String) {
    if text.ends_with(is_in_word) && token.starts_with(is_in_word) {
        text.push(' ');
    }
    text.push_str(token);
}
