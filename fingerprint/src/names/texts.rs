//! Reads the texts that a shape keeps: its name, its members, then its notes, as format 1 lists
//! them, each after its length and a colon.

use super::const_str::as_str;
use crate::id::shape::HEAD;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Struct,
    Enum,
    Union,
    Builtin,
    Opaque,
}

impl Kind {
    /// As format 1 spells it.
    pub const fn keyword(self) -> &'static str {
        match self {
            Kind::Struct => "struct",
            Kind::Enum => "enum",
            Kind::Union => "union",
            Kind::Builtin => "builtin",
            Kind::Opaque => "opaque",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    Unit,
    Tuple,
    Braces,
}

#[cfg(feature = "explain")]
impl Style {
    /// As format 1 spells it.
    pub const fn keyword(self) -> &'static str {
        match self {
            Style::Unit => "unit",
            Style::Tuple => "tuple",
            Style::Braces => "braces",
        }
    }
}

/// What comes before the members.
#[derive(Clone, Copy)]
pub struct Head {
    pub kind: Kind,
    /// For an opaque type, its label.
    pub name: &'static str,
    /// Empty for none.
    pub version: &'static str,
    pub unordered: bool,
}

#[derive(Clone, Copy)]
pub enum Member {
    /// A struct or a union has one, with an empty name.
    Variant {
        name: &'static str,
        has_discriminant: bool,
        style: Style,
    },
    /// `name` is `None` in a tuple.
    Field {
        name: Option<&'static str>,
        index: usize,
    },
}

pub struct TextReader {
    pub head: Head,
    rest: &'static [u8],
    variants_left: usize,
    style: Style,
    field: usize,
    fields: usize,
}

impl TextReader {
    pub const fn new(text: &'static str) -> TextReader {
        let head = Head {
            kind: Kind::Struct,
            name: "",
            version: "",
            unordered: false,
        };
        let mut reader = TextReader {
            head,
            rest: match text.as_bytes() {
                packed @ [b'@'..=b'C', ..] => packed.split_at(HEAD).1,
                texts => texts,
            },
            variants_left: 0,
            style: Style::Unit,
            field: 0,
            fields: 0,
        };
        reader.head.name = reader.text();
        reader.head.kind = match reader.text().as_bytes() {
            b"struct" => Kind::Struct,
            b"enum" => Kind::Enum,
            b"union" => Kind::Union,
            b"builtin" => Kind::Builtin,
            _ => Kind::Opaque,
        };
        match reader.head.kind {
            Kind::Opaque => reader.head.name = reader.text(),
            Kind::Builtin => {
                reader.head.name = reader.text();
                reader.number();
            }
            kind => {
                reader.head.version = reader.text();
                reader.head.unordered = matches!(reader.text().as_bytes(), b"unordered");
                reader.variants_left = if let Kind::Enum = kind {
                    reader.number()
                } else {
                    1
                };
            }
        }
        reader
    }

    pub const fn member(&mut self) -> Option<Member> {
        if self.field < self.fields {
            let name = if let Style::Braces = self.style {
                Some(self.text())
            } else {
                None
            };
            self.field += 1;
            return Some(Member::Field {
                name,
                index: self.field - 1,
            });
        }
        if self.variants_left == 0 {
            return None;
        }
        self.variants_left -= 1;
        let (name, has_discriminant) = match self.head.kind {
            Kind::Enum => (self.text(), !self.text().is_empty()),
            _ => ("", false),
        };
        self.style = match self.text().as_bytes() {
            b"unit" => Style::Unit,
            b"tuple" => Style::Tuple,
            _ => Style::Braces,
        };
        self.field = 0;
        self.fields = self.number();
        Some(Member::Variant {
            name,
            has_discriminant,
            style: self.style,
        })
    }

    /// After the last member: a note's variant, field, key and value, as they are hashed.
    #[cfg(feature = "explain")]
    pub const fn note(&mut self) -> Option<[&'static str; 4]> {
        match self.rest {
            [] | [b'5', b':', b'f', ..] => None,
            _ => Some([self.text(), self.text(), self.text(), self.text()]),
        }
    }

    /// The keys and values after the text `facts`, which only reading old data needs. The macro
    /// crate's `reading_keys` lists them.
    #[cfg(feature = "history")]
    pub fn facts(mut self) -> impl Iterator<Item = [&'static str; 2]> {
        while self.member().is_some() {}
        while self.note().is_some() {}
        self.text();
        core::iter::from_fn(move || (!self.rest.is_empty()).then(|| [self.text(), self.text()]))
    }

    const fn text(&mut self) -> &'static str {
        let mut len: usize = 0;
        while let [byte, ref rest @ ..] = *self.rest {
            self.rest = rest;
            if byte == b':' {
                break;
            }
            len = len * 10 + (byte - b'0') as usize;
        }
        let (text, rest) = self.rest.split_at(len);
        self.rest = rest;
        as_str(text)
    }

    const fn number(&mut self) -> usize {
        match usize::from_str_radix(self.text(), 10) {
            Ok(number) => number,
            Err(_) => panic!("the derive writes counts in decimal"),
        }
    }
}
