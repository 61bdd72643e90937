//! Writes a description as text. Lock files hold this text, so `parse` must read it for ever.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter, Write};

use crate::explain::description::{Description, Note, Type, Variant};
use crate::id::shape::Number;
use crate::names::notation::spelling;
use crate::names::texts::{Kind, Style};

/// A built-in with more parts than this gets an alias. Written out, a tuple of two tuples of two
/// tuples and so on would double the text at each level.
const MOST_PARTS: usize = 64;

/// What the types of one description are called in its text.
pub struct Names<'a> {
    pub types: &'a [Type],
    /// By number: `None` for a type that is written out wherever it is used.
    names: Vec<Option<String>>,
    /// The types that have an alias, each before those inside it.
    aliased: Vec<usize>,
    root_alias: Option<String>,
}

impl<'a> Names<'a> {
    pub fn of(description: &'a Description) -> Self {
        let types = &description.types[..];
        // A declared type gives way to a built-in of its name.
        let builtins = types
            .iter()
            .filter(|ty| ty.kind == Kind::Builtin && is_plain(&ty.name));
        let mut uses: BTreeMap<&str, usize> = builtins.map(|ty| (ty.name.as_str(), 1)).collect();
        let mut unique = |name: &'a str| match *uses
            .entry(name)
            .and_modify(|count| *count += 1)
            .or_insert(1)
        {
            1 => Name(name).to_string(),
            count => format!("{}#{count}", Name(name)),
        };
        let mut names: Vec<Option<String>> = types
            .iter()
            .map(|ty| ty.is_declared().then(|| unique(&ty.name)))
            .collect();
        let root_alias = (!types[0].is_declared()).then(|| unique("Root"));
        let aliased = too_long(types);
        for &number in &aliased {
            names[number] = Some(unique("Part"));
        }
        Names {
            types,
            names,
            aliased,
            root_alias,
        }
    }

    /// Whether the type has an item of its own in the text.
    pub fn is_item(&self, number: usize) -> bool {
        self.names[number].is_some()
    }

    /// As a field's type.
    pub fn used(&self, number: usize) -> String {
        self.names[number]
            .clone()
            .unwrap_or_else(|| self.written_out(number))
    }

    fn written_out(&self, number: usize) -> String {
        let ty = &self.types[number];
        if ty.kind == Kind::Opaque {
            return format!("opaque!({})", Quoted(&ty.name));
        }
        let arguments = ty.held().map(|held| self.used(held));
        let parts: Vec<String> = arguments
            .chain(ty.consts.iter().map(Number::to_string))
            .collect();
        let spelling = spelling(&ty.name, parts.len());
        let name = if spelling.is_named { &ty.name } else { "" };
        [
            name,
            spelling.open,
            &parts.join(spelling.separator),
            spelling.close,
        ]
        .concat()
    }

    fn write_declared(&self, number: usize, out: &mut Formatter<'_>) -> fmt::Result {
        let ty = &self.types[number];
        if let Some(version) = ty.version {
            writeln!(out, "#[fingerprint(version = {version})]")?;
        }
        if ty.unordered {
            writeln!(out, "#[fingerprint(unordered)]")?;
        }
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

/// The built-ins that need an alias, each before those inside it. A loop, since parsed types can
/// nest without limit.
fn too_long(types: &[Type]) -> Vec<usize> {
    let mut parts: Vec<Option<usize>> = types
        .iter()
        .map(|ty| ty.is_declared().then_some(1))
        .collect();
    let mut aliased: Vec<usize> = Vec::new();
    let mut waiting: Vec<usize> = (0..types.len()).collect();
    while let Some(number) = waiting.pop() {
        if parts[number].is_some() {
            continue;
        }
        let ty = &types[number];
        match ty.held().map(|held| parts[held]).sum::<Option<usize>>() {
            Some(inside) if inside < MOST_PARTS => parts[number] = Some(inside + 1),
            Some(_) => {
                parts[number] = Some(1);
                aliased.push(number);
            }
            None => waiting.extend([number].into_iter().chain(ty.held())),
        }
    }
    aliased.reverse();
    aliased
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

/// The root, then the other declared types by name, so that an edit moves none of them.
impl Display for Description {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let names = Names::of(self);
        match &names.root_alias {
            Some(alias) => writeln!(out, "type {alias} = {};", names.used(0))?,
            None => names.write_declared(0, out)?,
        }
        let mut declared: Vec<usize> = (1..self.types.len())
            .filter(|&number| self.types[number].is_declared())
            .collect();
        declared.sort_by_key(|&number| &self.types[number].name);
        for number in declared {
            writeln!(out)?;
            names.write_declared(number, out)?;
        }
        for &number in &names.aliased {
            writeln!(
                out,
                "\ntype {} = {};",
                names.used(number),
                names.written_out(number)
            )?;
        }
        Ok(())
    }
}

/// `serde.rename.serialize` is `#[serde(rename(serialize = "…"))]`.
impl Display for Note {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut depth: usize = 0;
        for key in self.key.split('.') {
            out.write_str(if depth == 0 { "#[" } else { "(" })?;
            let is_number = !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_digit());
            if is_number {
                out.write_str(key)?
            } else {
                Name(key).fmt(out)?
            }
            depth += 1;
        }
        if let Some(value) = &self.value {
            write!(out, " = {}", Quoted(value))?;
        }
        write!(out, "{}]", ")".repeat(depth - 1))
    }
}

/// In quotes, unless it reads as an identifier.
pub struct Name<'a>(pub &'a str);

fn is_plain(name: &str) -> bool {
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
                // What is invisible, or would reorder a reviewer's screen.
                '\0'..='\u{1f}'
                | '\u{7f}'..='\u{a0}'
                | '\u{200b}'..='\u{200f}'
                | '\u{2028}'..='\u{202f}'
                | '\u{2060}'..='\u{206f}'
                | '\u{feff}'
                | '\u{fffd}' => character.escape_unicode().fmt(out)?,
                _ => out.write_char(character)?,
            }
        }
        out.write_char('"')
    }
}
