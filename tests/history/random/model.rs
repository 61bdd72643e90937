//! Random declarations, and their source.

use std::fmt::{self, Display, Formatter};

use fastrand::Rng;

pub const NUMBERS: [&str; 9] = ["u8", "u16", "u32", "u64", "i8", "i16", "i32", "i64", "f32"];

#[derive(Clone, PartialEq)]
pub enum Ty {
    /// A number, `bool`, `char`, `String` or `()`.
    Leaf(&'static str),
    /// `Option`, `Box`, `Vec`, `VecDeque`, `BTreeSet`, or the newtype `Wrap`.
    Holder(&'static str, Box<Ty>),
    Array(Box<Ty>, usize),
    Map(Box<Ty>, Box<Ty>),
    Pair(Box<Ty>, Box<Ty>),
    Declared(usize),
}

#[derive(Clone)]
pub struct Module(pub Vec<Declaration>);

#[derive(Clone)]
pub struct Declaration {
    pub name: String,
    pub attributes: String,
    pub is_enum: bool,
    /// A struct has one.
    pub variants: Vec<Variant>,
}

#[derive(Clone)]
pub struct Variant {
    pub name: String,
    pub attributes: String,
    pub is_skipped: bool,
    pub is_named: bool,
    pub fields: Vec<Field>,
    /// Its position in the old enum.
    pub origin: Option<usize>,
}

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub attributes: String,
    pub is_skipped: bool,
    pub ty: Ty,
    pub origin: Option<usize>,
}

impl Module {
    /// A declaration holds later ones, and inside a `Vec` any.
    pub fn random(random: &mut Rng) -> Module {
        let count = random.usize(1..4);
        let declaration = |index: usize| {
            let is_enum = random.u8(..3) == 0;
            let variants = (0..if is_enum { random.usize(1..4) } else { 1 }).map(|position| {
                let (is_named, is_skipped) =
                    (random.u8(..3) > 0, position > 0 && random.u8(..8) == 0);
                let mut fields =
                    Vec::from_iter((0..random.usize(!is_enum as usize..4)).map(|position| {
                        let is_skipped = is_named && random.u8(..10) == 0;
                        let ty = if is_skipped {
                            Ty::Leaf("u8")
                        } else {
                            Ty::random(random, 2, index, count)
                        };
                        Field::new(format!("f{position}"), ty, is_skipped, Some(position))
                    }));
                // Every declaration is reached, and by a path that is never dropped.
                if position == 0 && index + 1 < count {
                    fields.push(Field::new(
                        "link".into(),
                        Ty::Declared(index + 1),
                        false,
                        Some(fields.len()),
                    ));
                }
                Variant {
                    name: format!("V{position}"),
                    attributes: String::new(),
                    is_skipped,
                    is_named,
                    fields,
                    origin: Some(position),
                }
            });
            Declaration {
                name: format!("T{index}"),
                attributes: String::new(),
                is_enum,
                variants: variants.collect(),
            }
        };
        Module((0..count).map(declaration).collect())
    }

    pub fn root(&self) -> &str {
        &self.0[0].name
    }

    fn spell(&self, ty: &Ty) -> String {
        match ty {
            Ty::Leaf(name) => (*name).into(),
            Ty::Holder(name, inner) => format!("{name}<{}>", self.spell(inner)),
            Ty::Array(inner, len) => format!("[{}; {len}]", self.spell(inner)),
            Ty::Map(key, value) => format!("BTreeMap<{}, {}>", self.spell(key), self.spell(value)),
            Ty::Pair(first, second) => format!("({}, {})", self.spell(first), self.spell(second)),
            Ty::Declared(index) => self.0[*index].name.clone(),
        }
    }
}

impl Field {
    pub fn new(name: String, ty: Ty, is_skipped: bool, origin: Option<usize>) -> Field {
        Field {
            name,
            attributes: String::new(),
            is_skipped,
            ty,
            origin,
        }
    }
}

impl Ty {
    fn random(random: &mut Rng, depth: u8, owner: usize, count: usize) -> Ty {
        let inner = |random: &mut Rng| Box::new(Ty::random(random, depth - 1, owner, count));
        let key =
            |random: &mut Rng| Box::new(Ty::Leaf(random.choice(["u8", "i16", "String"]).unwrap()));
        match random.u8(if depth == 0 { 0..7 } else { 0..15 }) {
            0..4 => Ty::Leaf(random.choice(NUMBERS).unwrap()),
            4 | 5 if owner + 1 == count || random.bool() => {
                Ty::Leaf(random.choice(["bool", "char", "String", "()"]).unwrap())
            }
            4 | 5 => Ty::Declared(random.usize(owner + 1..count)),
            6 => Ty::Holder("Vec", Box::new(Ty::Declared(random.usize(..count)))),
            7..11 => Ty::Holder(
                random.choice(["Option", "Box", "Vec", "Wrap"]).unwrap(),
                inner(random),
            ),
            11 => Ty::Holder("BTreeSet", key(random)),
            12 => Ty::Array(inner(random), random.usize(1..3)),
            13 => Ty::Map(key(random), inner(random)),
            _ => Ty::Pair(inner(random), inner(random)),
        }
    }
}

impl Variant {
    /// Its `parts` in its brackets.
    pub fn enclose(&self, parts: impl Iterator<Item = String>, visibility: &str) -> String {
        let part = |(field, part): (&Field, String)| {
            let (attributes, part) = part.rsplit_once('\n').unwrap_or(("", &part));
            let name = if self.is_named {
                format!("{}: ", field.name)
            } else {
                String::new()
            };
            format!("{attributes} {visibility} {name}{part},")
        };
        let parts = String::from_iter(self.fields.iter().zip(parts).map(part));
        match self.is_named {
            true => format!("{{{parts} }}"),
            false if parts.is_empty() => parts,
            false => format!("({parts})"),
        }
    }
}

impl Display for Module {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let derive = "#[derive(fingerprint::Fingerprint, serde::Serialize, serde::Deserialize, PartialEq, Debug)]";
        let skip = |is_skipped: bool| if is_skipped { "#[serde(skip)]" } else { "" };
        writeln!(
            out,
            "use std::collections::*;\n{derive} pub struct Wrap<T>(pub T);"
        )?;
        for Declaration {
            name,
            attributes,
            is_enum,
            variants,
        } in &self.0
        {
            let body = |variant: &Variant| {
                let fields = variant.fields.iter().map(|field| {
                    format!(
                        "{}{}\n{}",
                        field.attributes,
                        skip(field.is_skipped),
                        self.spell(&field.ty)
                    )
                });
                variant.enclose(fields, if *is_enum { "" } else { "pub" })
            };
            let first = &variants[0];
            if *is_enum {
                let variants = variants.iter().map(|each| {
                    format!(
                        "    {}{} {}{},\n",
                        each.attributes,
                        skip(each.is_skipped),
                        each.name,
                        body(each)
                    )
                });
                writeln!(
                    out,
                    "{derive}\n{attributes} pub enum {name} {{\n{}}}",
                    String::from_iter(variants)
                )?;
            } else {
                let end = if first.is_named { "" } else { ";" };
                writeln!(
                    out,
                    "{derive}\n{attributes}{} pub struct {name} {}{end}",
                    first.attributes,
                    body(first)
                )?;
            }
        }
        Ok(())
    }
}
