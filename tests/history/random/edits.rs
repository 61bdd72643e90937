//! Edits declarations at random, and keeps track of whether each codec can still read the old ones.

use fastrand::Rng;

use super::model::{Declaration, Field, Module, Ty, Variant};

pub struct Edited {
    pub new: Module,
    /// With postcard, and with JSON.
    pub is_read: [bool; 2],
}

pub struct Editor<'a> {
    old: &'a Module,
    random: &'a mut Rng,
    is_read: [bool; 2],
    /// It is to make one edit that must be refused.
    owes_a_fault: bool,
}

impl Editor<'_> {
    pub fn edit(old: &Module, random: &mut Rng, is_faulty: bool) -> Edited {
        loop {
            let mut editor = Editor {
                old,
                random,
                is_read: [true; 2],
                owes_a_fault: is_faulty,
            };
            let new = Module(
                old.0
                    .iter()
                    .enumerate()
                    .map(|(index, old)| editor.declaration(old, index == 0))
                    .collect(),
            );
            if !editor.owes_a_fault {
                return Edited {
                    new,
                    is_read: editor.is_read,
                };
            }
        }
    }

    fn chance(&mut self, one_in: u8) -> bool {
        self.random.u8(..one_in) == 0
    }

    fn fault(&mut self) -> bool {
        let is_now = self.owes_a_fault && self.chance(40);
        if is_now {
            (self.owes_a_fault, self.is_read) = (false, [false; 2]);
        }
        is_now
    }

    fn declaration(&mut self, old: &Declaration, is_root: bool) -> Declaration {
        let mut new = old.clone();
        if (is_root && self.chance(5)) || (!is_root && self.fault()) {
            new.name += "Renamed";
        } else if self.fault() {
            new.attributes += "#[fingerprint(version = 2)]";
        }
        new.variants.clear();
        for (position, variant) in old.variants.iter().enumerate() {
            if position > 0 && self.chance(8) {
                new.attributes += &format!("#[fingerprint(dropped({}))]", variant.name);
                new.attributes = new.attributes.replace("))]#[fingerprint(dropped(", ", ");
            } else if position == 0 || !self.fault() {
                new.variants.push(self.variant(variant, old.is_enum));
            }
        }
        if old.is_enum && self.chance(3) {
            let added = Variant {
                name: "Added".into(),
                attributes: String::new(),
                is_skipped: self.chance(4),
                is_named: false,
                fields: vec![],
                origin: None,
            };
            new.variants
                .insert(self.random.usize(..=new.variants.len()), added);
        }
        if self.chance(3) {
            self.random.shuffle(&mut new.variants);
        }
        new
    }

    fn variant(&mut self, old: &Variant, is_enum: bool) -> Variant {
        let mut new = old.clone();
        if old.is_skipped {
            return new;
        } else if is_enum {
            self.rename(&mut new.name, &mut new.attributes);
        }
        let mut dropped: Vec<&str> = Vec::new();
        new.fields.clear();
        for field in &old.fields {
            let can_go = old.is_named && field.name != "link";
            if can_go && self.chance(7) {
                dropped.extend((!field.is_skipped).then_some(&*field.name));
            } else if !can_go || field.is_skipped || !self.fault() {
                new.fields.push(self.field(field, old.is_named));
            }
        }
        if !dropped.is_empty() {
            new.attributes += &format!("#[fingerprint(dropped({}))]", dropped.join(", "));
        }
        if (old.is_named || old.fields.len() > 1) && self.chance(3) {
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
        new
    }

    fn rename(&mut self, name: &mut String, attributes: &mut String) {
        match self.random.u8(..24) {
            0 | 1 => *attributes += &format!("#[serde(alias = \"{name}\")]"),
            2 => *attributes += &format!("#[serde(rename = \"{name}\")]"),
            3 => {
                self.is_read[1] = false;
                return *attributes += &format!("#[serde(rename = \"{name}_in_json\")]");
            }
            _ if self.fault() => {}
            _ => return,
        }
        *name += "x";
    }

    fn added(&mut self, is_named: bool) -> Field {
        let mut field = Field::new("added".into(), Ty::Leaf("u16"), false, None);
        match self.random.u8(..3) {
            _ if self.fault() => {}
            0 => field.attributes += "#[serde(default)]",
            1 => field.is_skipped = true,
            _ => {
                field.ty = Ty::Holder("Option", Box::new(field.ty));
                self.is_read[1] &= is_named;
            }
        }
        field
    }

    fn field(&mut self, old: &Field, is_named: bool) -> Field {
        let mut new = old.clone();
        if old.is_skipped {
            new.is_skipped = !self.fault();
        } else {
            if is_named {
                self.rename(&mut new.name, &mut new.attributes);
            }
            new.ty = self.whole(&old.ty);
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
                self.is_read[1] &= !matches!(old, Ty::Leaf("()" | "f32"));
                Ty::Holder("Option", Box::new(new))
            }
            (3..8, Ty::Holder("Box" | "Wrap", inner)) if !matches!(*inner, Ty::Holder(..)) => {
                *inner
            }
            (_, new) => new,
        }
    }

    fn is_newtype(&self, ty: &Ty) -> bool {
        let Ty::Declared(index) = ty else {
            return false;
        };
        let Declaration {
            is_enum, variants, ..
        } = &self.old.0[*index];
        !is_enum && !variants[0].is_named && variants[0].fields.len() == 1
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
            Ty::Declared(_) => old.clone(),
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
