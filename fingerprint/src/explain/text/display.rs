//! Writes a description as text. Lock files hold this text, so `parse` must read it for ever.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use super::names::Names;
use super::note::write_listing;
use super::print::Name;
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
        write_listing(ty, out)?;
        write_notes(&ty.notes, "", out)?;
        let (keyword, name) = (ty.kind.keyword(), self.used(number));
        write!(out, "{keyword} {name}{}", consts(ty))?;
        if ty.kind != Kind::Enum {
            self.write_fields(&ty.variants[0], "", out)?;
            let has_braces = ty.variants[0].style == Style::Braces;
            return out.write_str(if has_braces { "\n" } else { ";\n" });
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
                    for note in &field.notes {
                        write!(out, "{note} ")?;
                    }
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
    match values.is_empty() {
        true => String::new(),
        false => format!("<{}>", values.join(", ")),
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
