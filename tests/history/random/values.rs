//! Writes a random value twice: in its old type, and as the new type must read it.

use fastrand::Rng;

use super::edits::range;
use super::model::{Module, Ty};

pub struct Values<'a> {
    pub modules: [&'a Module; 2],
    pub random: &'a mut Rng,
}

type Both = [String; 2];

fn wrap(name: &str, side: &str, inner: &str) -> String {
    match name {
        "Option" => format!("Some({inner})"),
        "Box" => format!("Box::new({inner})"),
        _ => format!("{side}::Wrap({inner})"),
    }
}

impl Values<'_> {
    /// `None` if the value has a variant that was dropped.
    pub fn of(&mut self, [old, new]: [&Ty; 2], depth: u8) -> Option<Both> {
        Some(match (old, new) {
            (Ty::Holder("Option", old), Ty::Holder("Option", new)) => {
                let some = self.of([old, new], depth)?;
                // JSON cannot give back a `Some` of what it writes as `null`.
                match self.random.bool() && !self.may_be_null(old) {
                    true => some.map(|inner| format!("Some({inner})")),
                    false => ["None"; 2].map(String::from),
                }
            }
            (Ty::Holder(name @ ("Box" | "Wrap"), old), _) => {
                let [old, new] = self.of([old, new], depth)?;
                [wrap(name, "old", &old), new]
            }
            (_, Ty::Holder(name @ ("Box" | "Wrap" | "Option"), new)) => {
                let [old, new] = self.of([old, new], depth)?;
                [old, wrap(name, "new", &new)]
            }
            (Ty::Leaf(old), Ty::Leaf(new)) => self.leaf([old, new]),
            (Ty::Holder(name, old), Ty::Holder(_, new)) => {
                let most = if *name == "BTreeSet" {
                    1
                } else {
                    usize::from(depth)
                };
                let len = self.random.usize(..=most);
                self.list([old, new], len, depth.saturating_sub(1))?
                    .map(|list| format!("FromIterator::from_iter({list})"))
            }
            (Ty::Array(old, len), Ty::Array(new, _)) => self.list([old, new], *len, depth)?,
            (Ty::Map(a, b), Ty::Map(c, d)) => {
                let entry = self.of(
                    [
                        &Ty::Pair(a.clone(), b.clone()),
                        &Ty::Pair(c.clone(), d.clone()),
                    ],
                    depth,
                )?;
                entry.map(|entry| format!("[{entry}].into()"))
            }
            (Ty::Pair(a, b), Ty::Pair(c, d)) => {
                let (first, second) = (self.of([a, c], depth)?, self.of([b, d], depth)?);
                [0, 1].map(|side| format!("({}, {})", first[side], second[side]))
            }
            (Ty::Declared(index), Ty::Declared(_)) => self.declared(*index, depth)?,
            _ => unreachable!("no allowed edit does that"),
        })
    }

    fn may_be_null(&self, ty: &Ty) -> bool {
        match ty {
            Ty::Holder("Option", _) | Ty::Leaf("()") => true,
            Ty::Holder("Box" | "Wrap", inner) => self.may_be_null(inner),
            Ty::Declared(index) => {
                let declaration = &self.modules[0].0[*index];
                let only = &declaration.variants[0];
                !declaration.is_enum
                    && !only.is_named
                    && only.fields.len() == 1
                    && self.may_be_null(&only.fields[0].ty)
            }
            _ => false,
        }
    }

    fn leaf(&mut self, names: [&str; 2]) -> Both {
        let literal = match names[0] {
            "bool" => self.random.bool().to_string(),
            "char" => format!("{:?}", self.random.choice(['a', '"', '🦀']).unwrap()),
            "String" => format!("String::from({:?})", "é\\".repeat(self.random.usize(..3))),
            "()" => "()".into(),
            "f32" => format!("{:?}", f32::from(self.random.i8(..)) / 4.0),
            name => {
                let [least, most] = range(name).unwrap();
                let numbers = [
                    least,
                    most,
                    self.random.i128(least..=most),
                    self.random.i128(0..100),
                ];
                let number = self.random.choice(numbers).unwrap();
                return names.map(|name| format!("{number}_{name}"));
            }
        };
        [literal.clone(), literal]
    }

    fn list(&mut self, elements: [&Ty; 2], len: usize, depth: u8) -> Option<Both> {
        let all = (0..len)
            .map(|_| self.of(elements, depth))
            .collect::<Option<Vec<Both>>>()?;
        Some([0, 1].map(|side| match len {
            0 => "None".into(),
            _ => format!(
                "[{}]",
                String::from_iter(all.iter().map(|both| format!("{},", both[side])))
            ),
        }))
    }

    fn declared(&mut self, index: usize, depth: u8) -> Option<Both> {
        let declarations @ [old, new] = self.modules.map(|module| &module.0[index]);
        let old = self.random.choice(Vec::from_iter(
            old.variants.iter().filter(|variant| !variant.is_skipped),
        ))?;
        let new = new.variants.iter().find(|new| new.origin == old.origin)?;
        let mut fields: Vec<Both> = Vec::new();
        for field in &old.fields {
            fields.push(
                match new.fields.iter().find(|new| new.origin == field.origin) {
                    _ if field.is_skipped => ["9", "0"].map(String::from),
                    Some(new) => self.of([&field.ty, &new.ty], depth)?,
                    None => {
                        let mut unchanged = Values {
                            modules: [self.modules[0]; 2],
                            random: self.random,
                        };
                        unchanged.of([&field.ty; 2], depth)?
                    }
                },
            );
        }
        let kept = new.fields.iter().map(|field| {
            field.origin.map_or("Default::default()".into(), |origin| {
                fields[origin][1].clone()
            })
        });
        let bodies = [
            old.enclose(fields.iter().map(|[old, _]| old.clone()), ""),
            new.enclose(kept, ""),
        ];
        Some([0, 1].map(|side| {
            let variant = if declarations[side].is_enum {
                format!("::{}", [old, new][side].name)
            } else {
                String::new()
            };
            format!(
                "{}::{}{variant}{}",
                ["old", "new"][side],
                declarations[side].name,
                bodies[side]
            )
        }))
    }
}
