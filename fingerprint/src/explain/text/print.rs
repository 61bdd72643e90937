//! Writes a description as text. Lock files hold this text, so `parse` must read it for ever.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter, Write};

use super::names::Names;
use super::note::Listing;
use crate::explain::description::{Description, Note, Type, Variant};
use crate::id::shape::Number;
use crate::names::texts::{Kind, Style};

impl Names<'_> {
    fn write_declared(&self, number: usize, out: &mut Formatter<'_>) -> fmt::Result {
        let ty = &self.types[number];
        if let Some(version) = ty.version {
            writeln!(out, "#[fingerprint(version = {version})]")?;
        }
        if ty.unordered {
            writeln!(out, "#[fingerprint(unordered)]")?;
        }
        Listing(ty).fmt(out)?;
        write_notes(&ty.notes, "", out)?;
        write!(
            out,
            "{} {}{}",
            ty.kind.keyword(),
            self.used(number),
            consts(ty)
        )?;
        if ty.kind != Kind::Enum {
            self.write_fields(&ty.variants[0], "", out)?;
            return writeln!(
                out,
                "{}",
                if ty.variants[0].style == Style::Braces {
                    ""
                } else {
                    ";"
                }
            );
        }
        write!(out, " {{{}", if ty.variants.is_empty() { "" } else { "\n" })?;
        // Implied discriminants are left out, so that a new variant is one new line.
        let mut implied: Number = 0;
        for variant in &ty.variants {
            write_notes(&variant.notes, "    ", out)?;
            write!(out, "    {}", Name(&variant.name))?;
            self.write_fields(variant, "    ", out)?;
            if let Some(value) = variant.discriminant {
                if ty.unordered || value != implied {
                    write!(out, " = {value}")?;
                }
                implied = value.wrapping_add(1);
            }
            writeln!(out, ",")?;
        }
        writeln!(out, "}}")
    }

    fn write_fields(
        &self,
        variant: &Variant,
        indent: &str,
        out: &mut Formatter<'_>,
    ) -> fmt::Result {
        match variant.style {
            Style::Unit => Ok(()),
            Style::Braces if variant.fields.is_empty() => write!(out, " {{}}"),
            Style::Braces => {
                writeln!(out, " {{")?;
                let inner = format!("{indent}    ");
                for field in &variant.fields {
                    write_notes(&field.notes, &inner, out)?;
                    let name = Name(field.name.as_deref().unwrap_or_default());
                    writeln!(out, "{inner}{name}: {},", self.used(field.held))?;
                }
                write!(out, "{indent}}}")
            }
            Style::Tuple => {
                write!(out, "(")?;
                for (index, field) in variant.fields.iter().enumerate() {
                    out.write_str(if index > 0 { ", " } else { "" })?;
                    field
                        .notes
                        .iter()
                        .try_for_each(|note| write!(out, "{note} "))?;
                    out.write_str(&self.used(field.held))?;
                }
                write!(out, ")")
            }
        }
    }
}

/// `<2, 3>`, or nothing.
pub fn consts(ty: &Type) -> String {
    let values: Vec<String> = ty.consts.iter().map(Number::to_string).collect();
    if values.is_empty() {
        String::new()
    } else {
        format!("<{}>", values.join(", "))
    }
}

fn write_notes(notes: &[Note], indent: &str, out: &mut Formatter<'_>) -> fmt::Result {
    notes
        .iter()
        .try_for_each(|note| writeln!(out, "{indent}{note}"))
}

impl Display for Description {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Names::of(self).fmt(out)
    }
}

/// The description with these names: the root, then the other declared types by name and suffix, so
/// that an edit moves none of them.
impl Display for Names<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &self.root_alias {
            Some(alias) => writeln!(out, "type {alias} = {};", self.used(0))?,
            None => self.write_declared(0, out)?,
        }
        let mut declared: Vec<usize> = (1..self.types.len())
            .filter(|&number| self.types[number].is_declared())
            .collect();
        declared.sort_by_key(|&number| (&self.types[number].name, self.suffixes[number]));
        for number in declared {
            writeln!(out)?;
            self.write_declared(number, out)?;
        }
        for &number in &self.aliased {
            let (alias, meaning) = (self.used(number), self.written_out(number));
            writeln!(out, "\ntype {alias} = {meaning};")?;
        }
        Ok(())
    }
}

/// In quotes, unless it reads as an identifier.
pub struct Name<'a>(pub &'a str);

pub fn is_plain(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|character| character == '_' || character.is_alphanumeric())
        // `&mut` would hide it.
        && name != "mut"
}

impl Display for Name<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if is_plain(self.0) {
            out.write_str(self.0)
        } else {
            Quoted(self.0).fmt(out)
        }
    }
}

/// Not `Debug`, whose escapes depend on the compiler's version of Unicode.
pub struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' | '\n' | '\r' | '\t' => character.escape_default().fmt(out)?,
                _ if is_invisible(character) => character.escape_unicode().fmt(out)?,
                _ => out.write_char(character)?,
            }
        }
        out.write_char('"')
    }
}

/// Or such that it would reorder a reviewer's screen.
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\0'..='\u{1f}'
            | '\u{7f}'..='\u{a0}'
            | '\u{200b}'..='\u{200f}'
            | '\u{2028}'..='\u{202f}'
            | '\u{2060}'..='\u{206f}'
            | '\u{feff}'
            | '\u{fffd}'
    )
}
