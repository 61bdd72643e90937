//! Random declarations.

use fastrand::Rng;

pub const NUMBERS: [&str; 9] = ["u8", "u16", "u32", "u64", "i8", "i16", "i32", "i64", "f32"];

#[derive(Clone, PartialEq)]
pub enum Ty {
    /// A number, `bool`, `char`, `String`, `()`, `Vec<u8>` or `ByteBuf`.
    Leaf(&'static str),
    /// `Option`, `Box`, `Vec`, `VecDeque`, `BTreeSet`, or the newtype `Wrap`.
    Holder(&'static str, Box<Ty>),
    Array(Box<Ty>, usize),
    Map(Box<Ty>, Box<Ty>),
    Pair(Box<Ty>, Box<Ty>),
    Declared(usize),
    /// What a field's `was` makes of this type.
    Converted(Box<Ty>),
}

#[derive(Clone)]
pub struct Module(pub Vec<Declaration>);

#[derive(Clone, Default)]
pub struct Declaration {
    pub name: String,
    pub attributes: String,
    pub is_enum: bool,
    /// If it is a newtype.
    pub is_transparent: bool,
    /// Its last variant has `serde(other)`, if that is a unit.
    pub wants_other: bool,
    /// All of it is a copy, which a `was` converts to a struct.
    pub is_copied: bool,
    /// A struct has one.
    pub variants: Vec<Variant>,
}

#[derive(Clone, Default)]
pub struct Variant {
    pub name: String,
    pub attributes: String,
    pub is_skipped: bool,
    pub is_named: bool,
    /// Its named fields are in a struct that it holds.
    pub is_held: bool,
    /// It is in a copy of its enum, and not in the enum.
    pub is_copied: bool,
    /// The names of the fields that it has lost.
    pub dropped: Vec<String>,
    pub fields: Vec<Field>,
    /// Its position in the old enum.
    pub origin: Option<usize>,
}

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub attributes: String,
    pub is_skipped: bool,
    /// It is an `Option` that is left out when `None`.
    pub omits_none: bool,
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
                    is_skipped,
                    is_named,
                    fields,
                    origin: Some(position),
                    ..Variant::default()
                }
            });
            Declaration {
                name: format!("T{index}"),
                is_enum,
                variants: variants.collect(),
                ..Declaration::default()
            }
        };
        Module((0..count).map(declaration).collect())
    }

    pub fn root(&self) -> &str {
        &self.0[0].name
    }

    pub fn spell(&self, ty: &Ty) -> String {
        match ty {
            Ty::Leaf(name) => (*name).into(),
            Ty::Holder(name, inner) => format!("{name}<{}>", self.spell(inner)),
            Ty::Array(inner, len) => format!("[{}; {len}]", self.spell(inner)),
            Ty::Map(key, value) => format!("BTreeMap<{}, {}>", self.spell(key), self.spell(value)),
            Ty::Pair(first, second) => format!("({}, {})", self.spell(first), self.spell(second)),
            Ty::Declared(index) => self.0[*index].name.clone(),
            Ty::Converted(_) => "(i128, String)".into(),
        }
    }

    /// Whether JSON may have `null` for a value of it, other than for a float.
    pub fn may_be_null(&self, ty: &Ty) -> bool {
        match ty {
            Ty::Holder("Option", _) | Ty::Leaf("()") => true,
            Ty::Holder("Box" | "Wrap", inner) => self.may_be_null(inner),
            Ty::Declared(index) => {
                let declaration = &self.0[*index];
                let only = &declaration.variants[0];
                (!declaration.is_enum && only.is_unit())
                    || (declaration.is_newtype() && self.may_be_null(&only.fields[0].ty))
            }
            _ => false,
        }
    }

    /// Adds the forms and attributes that only some edits have to do with.
    pub fn vary(&mut self, random: &mut Rng) {
        let last = self.0.len() - 1;
        for (index, declaration) in self.0.iter_mut().enumerate() {
            (declaration.is_transparent, declaration.wants_other) = (random.bool(), random.bool());
            let only = &mut declaration.variants[0];
            if !declaration.is_enum && index == last && random.u8(..4) == 0 {
                (only.is_named, only.fields) = (false, Vec::new());
            } else if random.u8(..4) == 0 {
                declaration.attributes += "#[serde(deny_unknown_fields)]";
            }
            for variant in &mut declaration.variants {
                variant.is_held = declaration.is_enum
                    && variant.is_named
                    && !variant.is_skipped
                    && random.u8(..3) == 0;
                for field in variant
                    .fields
                    .iter_mut()
                    .filter(|it| !it.is_skipped && it.name != "link")
                {
                    match random.u8(..16) {
                        0 => field.ty = Ty::Leaf("Vec<u8>"),
                        1 => field.ty = Ty::Leaf("ByteBuf"),
                        2 | 3 => field.ty = Ty::Holder("Option", Box::new(field.ty.clone())),
                        _ => {}
                    }
                    field.omits_none =
                        variant.is_named && field.ty.is_option() && random.u8(..4) == 0;
                }
            }
        }
    }
}

impl Declaration {
    pub fn is_newtype(&self) -> bool {
        let only = &self.variants[0];
        !self.is_enum && !only.is_named && only.fields.len() == 1
    }

    /// The variant that has `serde(other)`.
    pub fn other(&self) -> Option<&Variant> {
        let last = self
            .variants
            .last()
            .filter(|_| self.is_enum && self.wants_other)?;
        (last.is_unit() && !last.is_skipped).then_some(last)
    }
}

impl Variant {
    pub fn is_unit(&self) -> bool {
        !self.is_named && self.fields.is_empty()
    }
}

impl Field {
    pub fn new(name: String, ty: Ty, is_skipped: bool, origin: Option<usize>) -> Field {
        Field {
            name,
            attributes: String::new(),
            is_skipped,
            omits_none: false,
            ty,
            origin,
        }
    }
}

impl Ty {
    pub fn is_option(&self) -> bool {
        matches!(self, Ty::Holder("Option", _))
    }

    pub fn has_declared(&self) -> bool {
        match self {
            Ty::Leaf(_) => false,
            Ty::Holder(_, inner) | Ty::Array(inner, _) | Ty::Converted(inner) => {
                inner.has_declared()
            }
            Ty::Map(first, second) | Ty::Pair(first, second) => {
                first.has_declared() || second.has_declared()
            }
            Ty::Declared(_) => true,
        }
    }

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
