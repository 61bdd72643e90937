//! Reads a description's text into items, in which types are still names.

use alloc::borrow::ToOwned;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::note::{Attributes, only_notes};
use super::scan::{ParseError, Result, Scanner};
use crate::explain::description::{Field, Note, Type, Variant};
use crate::id::shape::Number;
use crate::names::texts::{Kind, Style};

/// Twice what the printer nests, and far less than the stack holds.
const MOST_NESTING: usize = 128;

/// `Pos#2` is `Pos` and 2, and `Pos` alone is `Pos` and 1.
pub type Reference = (String, Number);

pub struct Item {
    pub line: usize,
    pub reference: Reference,
    /// `None` for an alias. A field's `held` is an index into `uses`.
    pub declared: Option<Type>,
    pub uses: Vec<Use>,
}

/// A type as a field spells it.
pub enum Use {
    /// An item or, if there is none and it has no quotes, a built-in without arguments.
    Named {
        line: usize,
        reference: Reference,
        is_quoted: bool,
    },
    Builtin {
        line: usize,
        name: String,
        arguments: Vec<Use>,
        consts: Vec<Number>,
    },
    Opaque(String),
}

/// `text` starts at `line` of some file.
pub fn items(text: &str, line: usize) -> Result<Vec<Item>> {
    let mut parser = Parser {
        scanner: Scanner::new(text, line),
        listed: BTreeSet::new(),
    };
    let mut items: Vec<Item> = vec![parser.item()?];
    while !parser.scanner.is_done() {
        items.push(parser.item()?);
    }
    Ok(items)
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    /// The attributes that count in the current item.
    listed: BTreeSet<String>,
}

impl Parser<'_> {
    fn item(&mut self) -> Result<Item> {
        if self.scanner.eat_word("type") {
            let (line, reference) = (self.scanner.line, self.reference()?);
            self.scanner.expect("=")?;
            let uses = vec![self.used(0)?];
            self.scanner.expect(";")?;
            return Ok(Item {
                line,
                reference,
                declared: None,
                uses,
            });
        }
        let Attributes { notes, listed } = Attributes::read(&mut self.scanner)?;
        self.listed = listed;
        let line = self.scanner.line;
        let kind = [Kind::Struct, Kind::Enum, Kind::Union]
            .into_iter()
            .find(|kind| self.scanner.eat_word(kind.keyword()))
            .ok_or_else(|| self.scanner.expected("`struct`, `enum`, `union` or `type`"))?;
        let reference = self.reference()?;
        let mut ty = Type::new(kind, reference.0.clone());
        for note in notes {
            match (note.key.as_str(), &note.value) {
                ("fingerprint.unordered", None) => ty.unordered = true,
                ("fingerprint.version", Some(version)) if ty.version.is_none() => {
                    let mistake = |_| ParseError::at(line, "a version is a whole number");
                    ty.version = Some(version.parse().map_err(mistake)?);
                }
                _ => ty.notes.push(note),
            }
        }
        only_notes(&ty.notes, &self.listed, line)?;
        if self.scanner.eat("<") {
            ty.consts = self.list(">", |parser| parser.scanner.number())?;
        }
        let mut uses: Vec<Use> = Vec::new();
        if kind == Kind::Enum {
            ty.variants = self.variants(ty.unordered, &mut uses)?;
        } else if kind == Kind::Union && !self.scanner.is_at("{") {
            return Err(self.scanner.expected("`{`"));
        } else {
            ty.variants = vec![self.fields(String::new(), &mut uses)?];
            if ty.variants[0].style != Style::Braces {
                self.scanner.expect(";")?;
            }
        }
        if ty.unordered {
            ty.variants.sort_by(|a, b| a.name.cmp(&b.name));
            for variant in &mut ty.variants {
                variant.fields.sort_by(|a, b| a.name.cmp(&b.name));
            }
        }
        Ok(Item {
            line,
            reference,
            declared: Some(ty),
            uses,
        })
    }

    fn variants(&mut self, unordered: bool, uses: &mut Vec<Use>) -> Result<Vec<Variant>> {
        self.scanner.expect("{")?;
        let mut taken: BTreeSet<String> = BTreeSet::new();
        let mut implied: Number = 0;
        self.list("}", |parser| {
            let notes = parser.member_notes()?;
            let name = parser.member_name("a variant", &mut taken)?;
            let variant = parser.fields(name, uses)?;
            let discriminant = match parser.scanner.eat("=") {
                true => Some(parser.scanner.number()?),
                false => (!unordered).then_some(implied),
            };
            implied = discriminant.unwrap_or(0).wrapping_add(1);
            Ok(Variant {
                discriminant,
                notes,
                ..variant
            })
        })
    }

    fn fields(&mut self, name: String, uses: &mut Vec<Use>) -> Result<Variant> {
        let (style, close) = if self.scanner.eat("{") {
            (Style::Braces, "}")
        } else if self.scanner.eat("(") {
            (Style::Tuple, ")")
        } else {
            return Ok(Variant::new(name, Style::Unit));
        };
        let mut taken: BTreeSet<String> = BTreeSet::new();
        let fields = self.list(close, |parser| {
            let mut field = Field {
                name: None,
                notes: parser.member_notes()?,
                held: uses.len(),
            };
            if style == Style::Braces {
                field.name = Some(parser.member_name("a field", &mut taken)?);
                parser.scanner.expect(":")?;
            }
            uses.push(parser.used(0)?);
            Ok(field)
        })?;
        Ok(Variant {
            fields,
            ..Variant::new(name, style)
        })
    }

    fn member_name(&mut self, what: &str, taken: &mut BTreeSet<String>) -> Result<String> {
        let line = self.scanner.line;
        let name = self.scanner.name(what)?;
        match taken.insert(name.clone()) {
            true => Ok(name),
            false => Err(ParseError::at(
                line,
                format!("two members are named `{name}`"),
            )),
        }
    }

    fn member_notes(&mut self) -> Result<Vec<Note>> {
        let line = self.scanner.line;
        let Attributes { notes, listed } = Attributes::read(&mut self.scanner)?;
        if !listed.is_empty() {
            return Err(ParseError::at(line, "`attributes(…)` goes on the type"));
        }
        let notes = Vec::from_iter(notes);
        only_notes(&notes, &self.listed, line).map(|()| notes)
    }

    fn reference(&mut self) -> Result<Reference> {
        let name = self.scanner.name("a type")?;
        let suffix = self.scanner.eat("#").then(|| self.scanner.number());
        Ok((name, suffix.unwrap_or(Ok(1))?))
    }

    fn used(&mut self, depth: usize) -> Result<Use> {
        let line = self.scanner.line;
        if depth > MOST_NESTING {
            let cause = format!("a type is nested over {MOST_NESTING} deep");
            return Err(self.scanner.error(cause));
        }
        let builtin = |name: &str, arguments: Vec<Use>, consts: Vec<Number>| {
            Ok(Use::Builtin {
                line,
                name: name.to_owned(),
                arguments,
                consts,
            })
        };
        if let Some(pointer) = self.pointer()? {
            builtin(pointer, vec![self.used(depth + 1)?], Vec::new())
        } else if self.scanner.eat("[") {
            let element = self.used(depth + 1)?;
            let (name, consts) = match self.scanner.eat(";") {
                true => ("[;]", vec![self.scanner.number()?]),
                false => ("[]", Vec::new()),
            };
            self.scanner.expect("]")?;
            builtin(name, vec![element], consts)
        } else if self.scanner.eat("(") {
            let elements = self.list(")", |parser| parser.used(depth + 1))?;
            builtin("()", elements, Vec::new())
        } else if self.scanner.eat("opaque!") {
            self.scanner.expect("(")?;
            let label = self.scanner.string()?;
            self.scanner.expect(")").map(|()| Use::Opaque(label))
        } else {
            self.path(depth)
        }
    }

    fn pointer(&mut self) -> Result<Option<&'static str>> {
        Ok(if self.scanner.eat("&") {
            let is_mutable = self.scanner.eat_word("mut");
            Some(if is_mutable { "&mut" } else { "&" })
        } else if !self.scanner.eat("*") {
            None
        } else if self.scanner.eat_word("mut") {
            Some("*mut")
        } else {
            self.scanner.expect("const")?;
            Some("*const")
        })
    }

    fn path(&mut self, depth: usize) -> Result<Use> {
        let (line, is_quoted) = (self.scanner.line, self.scanner.is_at("\""));
        let reference = self.reference()?;
        if is_quoted || reference.1 != 1 || !(self.scanner.is_at("::") || self.scanner.is_at("<")) {
            return Ok(Use::Named {
                line,
                reference,
                is_quoted,
            });
        }
        let mut name = reference.0;
        while self.scanner.eat("::") {
            name.push_str("::");
            name.push_str(&self.scanner.name("a name")?);
        }
        let (mut arguments, mut consts) = (Vec::new(), Vec::new());
        if self.scanner.eat("<") {
            self.list(">", |parser| {
                match parser.scanner.is_at_number() || !consts.is_empty() {
                    true => consts.push(parser.scanner.number()?),
                    false => arguments.push(parser.used(depth + 1)?),
                }
                Ok(())
            })?;
        }
        Ok(Use::Builtin {
            line,
            name,
            arguments,
            consts,
        })
    }

    /// Entries between commas, up to and with `close`.
    fn list<T>(
        &mut self,
        close: &str,
        mut entry: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut entries: Vec<T> = Vec::new();
        while !self.scanner.eat(close) {
            entries.push(entry(self)?);
            if !self.scanner.eat(",") && !self.scanner.is_at(close) {
                return Err(self.scanner.expected(&format!("`,` or `{close}`")));
            }
        }
        // Most lists are short, and spare room would double the size of a description.
        entries.shrink_to_fit();
        Ok(entries)
    }
}
