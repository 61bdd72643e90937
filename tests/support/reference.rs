//! Format 1, written from `docs/format.md` with none of the crate's code.

use std::collections::HashMap;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    Builtin(&'static str, Vec<Ty>, Vec<i128>),
    Opaque(&'static str),
    /// An index into the declarations.
    Declared(usize),
}

pub type Note = (&'static str, Option<&'static str>);

/// With members and notes in the order in which they are hashed.
#[derive(Clone, Debug, Default)]
pub struct Declaration {
    pub kind: &'static str,
    pub name: String,
    pub version: Option<u64>,
    pub unordered: bool,
    pub notes: Vec<Note>,
    pub variants: Vec<Variant>,
    pub consts: Vec<i128>,
}

#[derive(Clone, Debug, Default)]
pub struct Variant {
    pub name: String,
    pub style: &'static str,
    pub discriminant: Option<i128>,
    pub notes: Vec<Note>,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub ty: Ty,
    pub notes: Vec<Note>,
}

pub fn leaf(name: &'static str) -> Ty {
    of(name, [])
}

pub fn of<const N: usize>(name: &'static str, arguments: [Ty; N]) -> Ty {
    Ty::Builtin(name, arguments.into(), vec![])
}

pub fn sized<const N: usize>(name: &'static str, arguments: [Ty; N], number: i128) -> Ty {
    Ty::Builtin(name, arguments.into(), vec![number])
}

pub fn label<S: AsRef<str>>(texts: &[S]) -> u64 {
    let mut hasher = blake3::Hasher::new();
    for text in texts.iter().map(AsRef::as_ref) {
        hasher.update(&(text.len() as u64).to_le_bytes());
        hasher.update(text.as_bytes());
    }
    u64::from_le_bytes(hasher.finalize().as_bytes()[..8].try_into().unwrap())
}

pub fn hash(words: &[u64]) -> u64 {
    xxhash_rust::xxh64::xxh64(
        &words
            .iter()
            .flat_map(|word| word.to_le_bytes())
            .collect::<Vec<_>>(),
        0,
    )
}

/// `FINGERPRINT` and `WIRE_ID`.
pub fn ids(root: &Ty, declarations: &[Declaration]) -> [u64; 2] {
    ["FINGERPRINT", "WIRE_ID"].map(|id| hash(&stream(id, root, declarations)))
}

pub fn stream(id: &str, root: &Ty, declarations: &[Declaration]) -> Vec<u64> {
    let mut stream = Stream {
        declarations,
        is_wire: id == "WIRE_ID",
        numbers: HashMap::from([(root.clone(), 0)]),
        words: vec![label(&["fingerprint", "1", id])],
    };
    stream.visit(root);
    stream.words
}

struct Stream<'a> {
    declarations: &'a [Declaration],
    is_wire: bool,
    numbers: HashMap<Ty, u64>,
    words: Vec<u64>,
}

impl Stream<'_> {
    fn visit(&mut self, ty: &Ty) {
        let (members, name, notes, numbers, held) = match ty {
            Ty::Opaque(text) => (label(&["opaque", text]), 0, 0, vec![], vec![]),
            Ty::Builtin(name, held, numbers) => (
                label(&["builtin", name, &held.len().to_string()]),
                0,
                0,
                numbers.clone(),
                held.clone(),
            ),
            Ty::Declared(index) => {
                let it = &self.declarations[*index];
                let discriminants = it
                    .variants
                    .iter()
                    .filter_map(|variant| variant.discriminant);
                let fields = it.variants.iter().flat_map(|variant| &variant.fields);
                let numbers = discriminants.chain(it.consts.clone()).collect();
                (
                    members(it),
                    label(&[&it.name]),
                    notes(it),
                    numbers,
                    fields.map(|field| field.ty.clone()).collect(),
                )
            }
        };
        self.words.push(members);
        self.words.push(if !self.is_wire && self.numbers[ty] == 0 {
            0
        } else {
            name
        });
        self.words.extend(self.is_wire.then_some(notes));
        self.words.push(numbers.len() as u64);
        self.words.extend(
            numbers
                .iter()
                .flat_map(|number| [*number as u64, (number >> 64) as u64]),
        );
        let mut new = vec![];
        for ty in &held {
            if !self.numbers.contains_key(ty) {
                self.numbers.insert(ty.clone(), self.numbers.len() as u64);
                new.push(ty);
            }
            self.words.push(self.numbers[ty]);
        }
        new.into_iter().for_each(|ty| self.visit(ty));
    }
}

fn decimal(number: Option<impl ToString>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}

fn members(it: &Declaration) -> u64 {
    let order = if it.unordered { "unordered" } else { "ordered" };
    let mut texts = vec![it.kind.into(), decimal(it.version), order.into()];
    texts.extend((it.kind == "enum").then(|| it.variants.len().to_string()));
    for variant in &it.variants {
        if it.kind == "enum" {
            texts.extend([
                variant.name.clone(),
                variant.discriminant.map_or("", |_| "=").into(),
            ]);
        }
        texts.extend([variant.style.into(), variant.fields.len().to_string()]);
        if variant.style == "braces" {
            texts.extend(variant.fields.iter().map(|field| field.name.clone()));
        }
    }
    label(&texts)
}

fn notes(it: &Declaration) -> u64 {
    let mut texts = vec![];
    let mut add = |variant: Option<usize>, field: Option<usize>, notes: &[Note]| {
        for (key, value) in notes {
            let value = value.map(|value| format!("={value}")).unwrap_or_default();
            texts.extend([decimal(variant), decimal(field), key.to_string(), value]);
        }
    };
    add(None, None, &it.notes);
    for (index, variant) in it.variants.iter().enumerate() {
        let index = (it.kind == "enum").then_some(index);
        add(index, None, &variant.notes);
        for (position, field) in variant.fields.iter().enumerate() {
            add(index, Some(position), &field.notes);
        }
    }
    if texts.is_empty() { 0 } else { label(&texts) }
}
