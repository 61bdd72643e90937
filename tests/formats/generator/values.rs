//! Writes a random value in its old type, and what reading and writing must make of it.

use fastrand::Rng;

use super::edits::range;
use super::model::{Declaration, Field, Module, Ty, Variant};

pub struct Values<'a> {
    pub modules: [&'a Module; 2],
    pub random: &'a mut Rng,
    /// Whether the value to write may be one that the old type cannot hold.
    pub may_exceed: bool,
}

/// Four expressions: an old value, what it must be read as, a new value to write for the old
/// version, and what the old type must get from that.
pub type Forms = [String; 4];

const MODULES: [&str; 4] = ["old", "new", "new", "old"];
const TO_WRITE: usize = 2;

/// Stands in a value to write, beside a part that the old type cannot hold.
pub const EXCEEDS: &str = "/* exceeds */";

fn each(form: impl Fn(usize) -> String) -> Forms {
    [0, 1, 2, 3].map(form)
}

/// Puts the forms of one module into a pointer, a newtype or a `Some`.
fn wrap(name: &str, module: &str, inner: Forms) -> Forms {
    each(|form| match (name, &inner[form]) {
        (_, inner) if MODULES[form] != module => inner.clone(),
        ("Option", inner) => format!("Some({inner})"),
        ("Box", inner) => format!("Box::new({inner})"),
        (_, inner) => format!("{module}::Wrap({inner})"),
    })
}

impl Values<'_> {
    /// `None` if the value has a variant that was dropped.
    pub fn of(&mut self, [old, new]: [&Ty; 2], depth: u8) -> Option<Forms> {
        Some(match (old, new) {
            (_, Ty::Converted(entry)) => {
                let mut forms = self.of([old, entry], depth)?;
                let entry = self.modules[1].spell(entry);
                forms[1] = format!("{{ use new::*; crate::shown::<{entry}>({}) }}", forms[1]);
                forms
            }
            (Ty::Holder("Option", old), Ty::Holder("Option", new)) => {
                let some = self.of([old, new], depth)?;
                // JSON cannot give back a `Some` of what it writes as `null`.
                match self.random.bool() && !self.modules[0].may_be_null(old) {
                    true => some.map(|inner| format!("Some({inner})")),
                    false => each(|_| "None".into()),
                }
            }
            (Ty::Holder(name @ ("Box" | "Wrap"), old), _) => {
                wrap(name, "old", self.of([old, new], depth)?)
            }
            (_, Ty::Holder(name @ ("Box" | "Wrap" | "Option"), new)) => {
                let mut forms = wrap(name, "new", self.of([old, new], depth)?);
                if *name == "Option" && self.exceeds() {
                    forms[TO_WRITE] = format!("None {EXCEEDS}");
                }
                forms
            }
            (Ty::Leaf(old), Ty::Leaf(new)) => self.leaf([old, new]),
            (Ty::Holder(name, old), Ty::Holder(new_name, new)) => {
                let most = if *name == "BTreeSet" {
                    1
                } else {
                    usize::from(depth)
                };
                let len = self.random.usize(..=most);
                let list = self.list([old, new], len, depth.saturating_sub(1))?;
                let mut forms = list
                    .clone()
                    .map(|list| format!("FromIterator::from_iter({list})"));
                if (*name, *new_name, len) == ("BTreeSet", "Vec", 1) && self.exceeds() {
                    forms[TO_WRITE] = format!("[{0}, {0}].concat() {EXCEEDS}", list[TO_WRITE]);
                }
                forms
            }
            (Ty::Array(old, len), Ty::Array(new, _)) => self.list([old, new], *len, depth)?,
            (Ty::Map(a, b), Ty::Map(c, d)) => {
                let entries = [
                    Ty::Pair(a.clone(), b.clone()),
                    Ty::Pair(c.clone(), d.clone()),
                ];
                let entry = self.of(entries.each_ref(), depth)?;
                entry.map(|entry| format!("[{entry}].into()"))
            }
            (Ty::Pair(a, b), Ty::Pair(c, d)) => {
                let (first, second) = (self.of([a, c], depth)?, self.of([b, d], depth)?);
                each(|form| format!("({}, {})", first[form], second[form]))
            }
            (Ty::Declared(index), Ty::Declared(_)) => self.declared(*index, depth)?,
            _ => unreachable!("no allowed edit does that"),
        })
    }

    fn exceeds(&mut self) -> bool {
        self.may_exceed && self.random.bool()
    }

    fn leaf(&mut self, [old, new]: [&str; 2]) -> Forms {
        let mut forms = self.literal([old, new]);
        if old != new && !matches!(old, "Vec<u8>" | "ByteBuf") && self.exceeds() {
            let beyond = match (range(old), new) {
                (Some([_, most]), _) if self.random.bool() => (most + 1).to_string(),
                (_, "f64") => "0.1".into(),
                (Some([least, _]), _) if new.starts_with('i') => (least - 1).to_string(),
                _ => range(new).unwrap()[1].to_string(),
            };
            forms[TO_WRITE] = format!("{beyond}_{new} {EXCEEDS}");
        }
        forms
    }

    fn literal(&mut self, [old, new]: [&str; 2]) -> Forms {
        let literal = match old {
            "bool" => self.random.bool().to_string(),
            "char" => format!("{:?}", self.random.choice(['a', '"', '🦀']).unwrap()),
            "String" => format!("String::from({:?})", "é\\".repeat(self.random.usize(..3))),
            "()" => "()".into(),
            "f32" => format!("{:?}", f32::from(self.random.i8(..)) / 4.0),
            "Vec<u8>" | "ByteBuf" => format!(
                "Vec::<u8>::from({:?}).into()",
                &[200, 0, 7][..self.random.usize(..4)]
            ),
            _ => {
                let [least, most] = range(old).unwrap();
                let numbers = [
                    least,
                    most,
                    self.random.i128(least..=most),
                    self.random.i128(0..100),
                ];
                let number = self.random.choice(numbers).unwrap();
                return [old, new, new, old].map(|name| format!("{number}_{name}"));
            }
        };
        each(|_| literal.clone())
    }

    fn list(&mut self, elements: [&Ty; 2], len: usize, depth: u8) -> Option<Forms> {
        let all = (0..len)
            .map(|_| self.of(elements, depth))
            .collect::<Option<Vec<Forms>>>()?;
        Some(each(|form| match len {
            0 => "None".into(),
            _ => format!(
                "[{}]",
                Vec::from_iter(all.iter().map(|forms| &*forms[form])).join(", ")
            ),
        }))
    }

    fn declared(&mut self, index: usize, depth: u8) -> Option<Forms> {
        let [was, is] = self.modules.map(|module| &module.0[index]);
        let old = self.random.choice(Vec::from_iter(
            was.variants.iter().filter(|it| !it.is_skipped),
        ))?;
        let new = is.variants.iter().find(|new| new.origin == old.origin)?;
        let fields = old.fields.iter().map(|field| self.field(field, new, depth));
        let fields = fields.collect::<Option<Vec<Forms>>>()?;
        let of_old =
            |form: usize| construct("old", was, old, fields.iter().map(|it| it[form].clone()));
        let of_new = |form: usize| {
            let value = |field: &Field| match field.origin {
                Some(origin) => fields[origin][form].clone(),
                None if form == TO_WRITE => "300_u16.into()".into(),
                None => "Default::default()".into(),
            };
            construct("new", is, new, new.fields.iter().map(value))
        };
        let mut forms = [of_old(0), of_new(1), of_new(2), of_old(3)];
        let added = is
            .variants
            .iter()
            .find(|it| it.origin.is_none() && !it.is_skipped);
        if let Some(added) = added.filter(|_| self.exceeds()) {
            forms[TO_WRITE] = construct("new", is, added, [].into_iter());
            match was.other() {
                Some(other) => forms[3] = construct("old", was, other, [].into_iter()),
                None => forms[TO_WRITE] += EXCEEDS,
            }
        }
        Some(forms)
    }

    fn field(&mut self, old: &Field, heir: &Variant, depth: u8) -> Option<Forms> {
        if old.is_skipped {
            return Some(["9", "0", "8", "0"].map(String::from));
        }
        match heir
            .fields
            .iter()
            .find(|new| new.origin == old.origin && !new.is_skipped)
        {
            Some(new) => self.of([&old.ty, &new.ty], depth),
            None => {
                let mut unchanged = Values {
                    modules: [self.modules[0]; 2],
                    random: self.random,
                    may_exceed: false,
                };
                let [value, ..] = unchanged.of([&old.ty; 2], depth)?;
                Some(each(|form| {
                    if form == 0 {
                        value.clone()
                    } else {
                        "Default::default()".into()
                    }
                }))
            }
        }
    }
}

fn construct(
    module: &str,
    it: &Declaration,
    variant: &Variant,
    fields: impl Iterator<Item = String>,
) -> String {
    let mut body = variant.enclose(fields.map(|value| (String::new(), value)));
    if variant.is_held {
        body = format!("({module}::{}{body})", it.held_by(variant));
    }
    if it.is_enum {
        body = format!("::{}{body}", variant.name);
    }
    match it.is_copied || variant.is_copied {
        true => format!("{module}::{0}::from({module}::{0}Copy{body})", it.name),
        false => format!("{module}::{}{body}", it.name),
    }
}
