//! Edits declarations at random, and keeps track of which formats can still read and write the old ones.

use fastrand::Rng;

use super::effects::Effects;
use super::model::{Declaration, Field, Module, Ty, Variant};

/// Which edits are made. Each from `Reshaping` on includes those of `Reshaping`.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Edits {
    /// The plain ones, and one that must be refused.
    Faulty,
    /// Members are added, dropped, renamed and reordered, and their types get wider.
    Plain,
    /// Also, forms change and serde's attributes come and go.
    Reshaping,
    ConvertingFields,
    ConvertingTypes,
}

pub struct Editor<'a> {
    old: &'a Module,
    random: &'a mut Rng,
    edits: Edits,
    /// It drops only `Option`s, so that the old version can be written.
    drops_little: bool,
    effects: Effects,
}

impl Editor<'_> {
    pub fn edit(
        old: &Module,
        random: &mut Rng,
        edits: Edits,
        drops_little: bool,
    ) -> (Module, Effects) {
        loop {
            let effects = Effects {
                needs_plan: edits >= Edits::Reshaping,
                ..Effects::default()
            };
            let mut editor = Editor {
                old,
                random,
                edits,
                drops_little,
                effects,
            };
            let declarations = old.0.iter().enumerate();
            let new = Module(
                declarations
                    .map(|(index, old)| editor.declaration(old, index == 0))
                    .collect(),
            );
            if editor.effects.is_faulty == (edits == Edits::Faulty) {
                return (new, editor.effects);
            }
        }
    }

    fn chance(&mut self, one_in: u8) -> bool {
        self.random.u8(..one_in) == 0
    }

    fn reshapes(&mut self, one_in: u8) -> bool {
        self.edits >= Edits::Reshaping && self.chance(one_in)
    }

    fn fault(&mut self) -> bool {
        let is_now = self.edits == Edits::Faulty && !self.effects.is_faulty && self.chance(40);
        self.effects.is_faulty |= is_now;
        is_now
    }

    fn declaration(&mut self, old: &Declaration, is_root: bool) -> Declaration {
        let mut new = old.clone();
        let may_rename = is_root && self.edits <= Edits::Reshaping;
        if (may_rename && self.chance(5)) || (!is_root && self.fault()) {
            new.name += "Renamed";
        } else if self.fault() {
            new.attributes += "#[fingerprint(version = 2)]";
        }
        new.is_transparent = old.is_newtype() && old.is_transparent != self.reshapes(2);
        new.wants_other ^= self.reshapes(2);
        new.variants.clear();
        let mut dropped: Vec<&str> = Vec::new();
        for (position, variant) in old.variants.iter().enumerate() {
            self.effects.skips_variant |= variant.is_skipped;
            self.effects.needs_names |= variant.fields.iter().any(|field| field.omits_none);
            if position > 0 && self.chance(8) {
                dropped.push(&variant.name);
            } else if position == 0 || !self.fault() {
                new.variants.push(self.variant(variant, old));
            }
        }
        new.is_transparent &= new.is_newtype();
        if !dropped.is_empty() {
            new.attributes += &format!("#[fingerprint(dropped({}))]", dropped.join(", "));
        }
        if old.is_enum && self.chance(3) {
            let added = Variant {
                name: "Added".into(),
                is_skipped: self.chance(4),
                ..Variant::default()
            };
            new.variants
                .insert(self.random.usize(..=new.variants.len()), added);
        }
        if self.chance(3) {
            self.random.shuffle(&mut new.variants);
        }
        if self.edits == Edits::ConvertingTypes && !self.chance(3) {
            self.copy(&mut new);
        }
        new
    }

    /// Makes a copy of all of it, or of some of its variants.
    fn copy(&mut self, new: &mut Declaration) {
        (self.effects.is_one_way, new.wants_other) = (true, false);
        new.is_copied = !new.is_enum || self.chance(4);
        if !new.is_copied {
            let kept = new
                .variants
                .iter_mut()
                .filter(|it| it.origin.is_some() && !it.is_skipped);
            let mut kept = Vec::from_iter(kept);
            self.random.shuffle(&mut kept);
            let count = self.random.usize(1..=kept.len());
            kept[..count].iter_mut().for_each(|it| it.is_copied = true);
        }
    }

    fn variant(&mut self, old: &Variant, owner: &Declaration) -> Variant {
        let (mut new, is_enum) = (old.clone(), owner.is_enum);
        let can_grow = is_enum || !owner.is_transparent;
        if old.is_skipped {
            return new;
        } else if is_enum {
            self.rename(&mut new.name, &mut new.attributes);
        }
        new.fields.clear();
        for field in &old.fields {
            let can_go = old.is_named && field.name != "link";
            if can_go && self.drops(field) {
                new.dropped
                    .extend((!field.is_skipped).then(|| field.name.clone()));
                if matches!(field.ty, Ty::Leaf(_)) && self.reshapes(2) {
                    new.fields.push(Field {
                        is_skipped: true,
                        ..field.clone()
                    });
                }
            } else if !can_go || field.is_skipped || !self.fault() {
                new.fields.push(self.field(field, old.is_named));
            }
        }
        if old.is_unit() && self.reshapes(2) {
            new.is_named = self.random.bool();
            let ty = Ty::Holder("Option", Box::new(Ty::Leaf("u16")));
            new.fields.push(match new.is_named {
                true => self.added(true),
                false => Field::new("added".into(), ty, false, None),
            });
        } else if !old.is_named && old.fields.len() == 1 && can_grow && self.reshapes(2) {
            new.fields.push(self.added(true));
        } else if (old.is_named || old.fields.len() > 1) && self.chance(3) {
            let at = if old.is_named {
                self.random.usize(..=new.fields.len())
            } else {
                new.fields.len()
            };
            new.fields.insert(at, self.added(old.is_named));
        }
        if old.is_named && self.chance(3) {
            self.random.shuffle(&mut new.fields);
        }
        if !old.is_named && !old.fields.is_empty() && self.fault() {
            new.is_named = true;
        }
        new.is_held ^= is_enum && new.is_named && self.reshapes(2);
        new
    }

    fn drops(&mut self, field: &Field) -> bool {
        let is_writable = field.is_skipped || field.ty.is_option();
        // An `Option` behind a pointer is neither one thing nor the other.
        let is_boxed = matches!(field.ty, Ty::Holder("Box", _));
        let drops = match self.drops_little {
            true => is_writable && self.chance(3),
            false => (!is_boxed || self.effects.is_one_way) && self.chance(6),
        };
        self.effects.is_one_way |= drops && !is_writable;
        drops
    }

    fn rename(&mut self, name: &mut String, attributes: &mut String) {
        match self.random.u8(..24) {
            0 | 1 => *attributes += &format!("#[serde(alias = \"{name}\")]"),
            2 => *attributes += &format!("#[serde(rename = \"{name}\")]"),
            3 => {
                self.effects.defeats_json = true;
                return *attributes += &format!("#[serde(rename = \"{name}_in_json\")]");
            }
            _ if self.fault() => {}
            _ => return,
        }
        *name += "x";
    }

    /// `may_lack` says that JSON can do without an `Option` there.
    fn added(&mut self, may_lack: bool) -> Field {
        let mut field = Field::new("added".into(), Ty::Leaf("u16"), false, None);
        match self.random.u8(..3) {
            _ if self.fault() => {}
            0 => field.attributes += "#[serde(default)]",
            1 => field.is_skipped = true,
            _ => {
                field.ty = Ty::Holder("Option", Box::new(field.ty));
                self.effects.defeats_json |= !may_lack;
            }
        }
        field
    }

    fn field(&mut self, old: &Field, is_named: bool) -> Field {
        let mut new = old.clone();
        if old.is_skipped {
            new.is_skipped = !self.fault();
            if self.reshapes(2) {
                new.is_skipped = false;
                new.attributes += "#[serde(default)]";
            }
            return new;
        } else if is_named {
            self.rename(&mut new.name, &mut new.attributes);
        }
        // A declared type with another `version` is no longer the one that the entry lists.
        let converts = match self.edits {
            Edits::ConvertingFields => self.chance(3),
            Edits::ConvertingTypes => !old.ty.has_declared() && self.chance(6),
            _ => false,
        };
        match &old.ty {
            _ if converts => {
                self.effects.is_one_way = true;
                (new.ty, new.omits_none) = (Ty::Converted(Box::new(old.ty.clone())), false);
            }
            _ if old.omits_none => new.ty = self.ty(&old.ty),
            Ty::Leaf(name) if self.reshapes(10) => {
                new.attributes +=
                    &format!("#[serde(with = \"crate::as_it_is\")] #[fingerprint(as = {name})]");
            }
            _ => {
                new.ty = self.whole(&old.ty);
                new.omits_none = is_named && new.ty.is_option() && self.reshapes(5);
                self.effects.needs_names |= new.omits_none;
            }
        }
        new
    }

    /// Edits a type that is inside no `Option`, pointer or newtype, and perhaps its layers.
    fn whole(&mut self, old: &Ty) -> Ty {
        let new = self.ty(old);
        let is_plain =
            !matches!(old, Ty::Holder("Option" | "Box" | "Wrap", _)) && !self.is_newtype(old);
        match (self.random.u8(..14), new) {
            (0, new) => Ty::Holder("Box", Box::new(new)),
            (1, new) if is_plain => Ty::Holder("Wrap", Box::new(new)),
            (2, new) if is_plain => {
                self.effects.defeats_json |= *old == Ty::Leaf("f32") || self.old.may_be_null(old);
                Ty::Holder("Option", Box::new(new))
            }
            (3..8, Ty::Holder("Box" | "Wrap", inner)) if !matches!(*inner, Ty::Holder(..)) => {
                *inner
            }
            (_, new) => new,
        }
    }

    fn is_newtype(&self, ty: &Ty) -> bool {
        matches!(ty, Ty::Declared(index) if self.old.0[*index].is_newtype())
    }

    fn ty(&mut self, old: &Ty) -> Ty {
        match old {
            Ty::Leaf(name) if self.fault() => Ty::Leaf(match *name {
                "u8" | "f32" => "i8",
                "u16" | "i8" | "bool" => "u8",
                "i16" | "u32" => "u16",
                "i32" => "f32",
                "u64" => "i64",
                "i64" => "f64",
                "String" => "char",
                _ => "String",
            }),
            Ty::Leaf("Vec<u8>" | "ByteBuf") => {
                Ty::Leaf(self.random.choice(["Vec<u8>", "ByteBuf"]).unwrap())
            }
            Ty::Leaf(name) => self.wider(
                name,
                &["u16", "u32", "u64", "u128", "i16", "i32", "i64", "f64"],
            ),
            Ty::Holder("Vec", inner)
                if matches!(**inner, Ty::Leaf(name) if name != "f32") && self.fault() =>
            {
                Ty::Holder("BTreeSet", inner.clone())
            }
            Ty::Holder("Vec", inner) => Ty::Holder(
                if self.chance(5) { "VecDeque" } else { "Vec" },
                Box::new(self.whole(inner)),
            ),
            Ty::Holder("BTreeSet", key) => Ty::Holder(
                if self.chance(3) { "Vec" } else { "BTreeSet" },
                self.key(key),
            ),
            Ty::Holder(name, inner) => Ty::Holder(name, Box::new(self.ty(inner))),
            Ty::Array(inner, len) => {
                Ty::Array(Box::new(self.whole(inner)), len + usize::from(self.fault()))
            }
            Ty::Map(key, value) => Ty::Map(self.key(key), Box::new(self.whole(value))),
            Ty::Pair(first, second) => {
                Ty::Pair(Box::new(self.whole(first)), Box::new(self.whole(second)))
            }
            Ty::Declared(_) | Ty::Converted(_) => old.clone(),
        }
    }

    fn key(&mut self, old: &Ty) -> Box<Ty> {
        let Ty::Leaf(name) = old else { unreachable!() };
        Box::new(self.wider(name, &["i32", "i64"]))
    }

    /// Perhaps one of `choices` that holds the old number's range.
    fn wider(&mut self, old: &'static str, choices: &[&'static str]) -> Ty {
        let holds = |new: &&str| match (range(old), range(new)) {
            (Some(old), Some(new)) => new[0] <= old[0] && old[1] <= new[1],
            _ => old == "f32" && *new == "f64",
        };
        let wider = Vec::from_iter(choices.iter().copied().filter(holds));
        Ty::Leaf(
            self.random
                .choice(wider)
                .filter(|_| self.chance(3))
                .unwrap_or(old),
        )
    }
}

/// The whole numbers that a type holds exactly.
pub fn range(name: &str) -> Option<[i128; 2]> {
    let bits: u32 = name.get(1..)?.parse().ok()?;
    match &name[..1] {
        "u" => Some([0, i128::MAX >> 127_u32.saturating_sub(bits)]),
        "i" => Some([-1 << (bits - 1), (1 << (bits - 1)) - 1]),
        _ => (bits == 64).then_some([-1 << 53, 1 << 53]),
    }
}
