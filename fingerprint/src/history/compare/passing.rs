//! How to pass over an old value in a format where nothing marks its end.
//!
//! The old description may be anyone's. So nothing here recurses through it, and whatever takes no
//! bytes is left out: each step of a pass then consumes a byte or goes a level deeper.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use crate::explain::description::Note;
use crate::history::model::current::Ask;
use crate::history::model::declaration::{Declaration, Variant};
use crate::history::model::habits::Habits;
use crate::history::model::keys::{self, SELF_DESCRIBING};
use crate::history::model::layout::{Layout, Scalar, Wire};
use crate::history::model::side::{Side, View};
use crate::history::plan::Pass;
use crate::names::texts::Kind;

/// How many parts a value that takes no bytes may have.
const MOST_EMPTY_PARTS: u64 = 65_536;

/// The one pass of a format that can pass over any value.
pub const ANY: usize = 0;

pub struct Passes {
    /// First one for each old type, then those for the insides of built-ins.
    pub table: Vec<Pass>,
    /// For each pass that cannot be made, an index into `causes`.
    faults: Vec<Option<usize>>,
    causes: Vec<String>,
}

impl Passes {
    pub fn any() -> Vec<Pass> {
        vec![Pass::Any]
    }

    /// For a flat format.
    pub fn of(old: &Side, habits: &Habits) -> Self {
        let mut passes = Passes {
            table: vec![Pass::Nothing; old.types.len()],
            faults: vec![None; old.types.len()],
            causes: Vec::new(),
        };
        for (index, view) in old.views.iter().enumerate() {
            let pass = match view {
                View::Declared(declaration) => declared(declaration, old, habits),
                View::Builtin(layout) => passes.builtin(layout).ok_or_else(|| {
                    format!("the bytes of `{}` are not known", old.types[index].name)
                }),
            };
            match pass {
                Ok(pass) => passes.table[index] = pass,
                Err(cause) => passes.fail([index], cause),
            }
        }
        let is_empty = passes.measure();
        passes.spread_faults();
        passes.leave_out(&is_empty);
        passes
    }

    /// Why the old type at `index` cannot be passed over, if it cannot.
    pub fn fault(&self, index: usize) -> Option<&str> {
        Some(&self.causes[self.faults[index]?])
    }

    fn fail(&mut self, indexes: impl IntoIterator<Item = usize>, cause: String) {
        for index in indexes {
            self.faults[index].get_or_insert(self.causes.len());
        }
        self.causes.push(cause);
    }

    fn builtin(&mut self, layout: &Layout) -> Option<Pass> {
        match layout {
            Layout::Pointer(inner) | Layout::Reference(inner) => Some(Pass::Inner(*inner)),
            Layout::Option(inner) => Some(Pass::Option(*inner)),
            Layout::Number(number) => Some(Pass::Scalar(Scalar::Number(number.primitive))),
            Layout::Text(_) => Some(Pass::Scalar(Scalar::Str)),
            Layout::Bytes => Some(Pass::Scalar(Scalar::Bytes)),
            Layout::Collection { items, .. } => Some(match items[..] {
                [key, value] => Pass::Map([key, value]),
                _ => Pass::List(items[0]),
            }),
            Layout::Own(wire) => self.wire(wire),
        }
    }

    fn wire(&mut self, wire: &Wire) -> Option<Pass> {
        let mut parts: Vec<usize> = Vec::new();
        for part in wire.parts() {
            let pass = self.wire(part)?;
            parts.push(self.table.len());
            self.table.push(pass);
            self.faults.push(None);
        }
        Some(match wire {
            Wire::Unknown | Wire::Varies => return None,
            Wire::Unit => Pass::Nothing,
            Wire::Scalar(scalar) => Pass::Scalar(*scalar),
            Wire::Type(index) => Pass::Inner(*index),
            Wire::Tuple(_) => Pass::Tuple(parts.into()),
            Wire::Array(_, 0) => Pass::Nothing,
            Wire::Array(_, len) => Pass::Array(parts[0], *len),
            Wire::List(_) => Pass::List(parts[0]),
            Wire::Map(_) => Pass::Map([parts[0], parts[1]]),
            Wire::Option(_) => Pass::Option(parts[0]),
            Wire::Enum(_) => Pass::Enum(parts.into_iter().map(|part| [part].into()).collect()),
        })
    }

    /// For each pass, those that have it among their `parts`.
    fn holders(&self, parts: impl Fn(&Pass) -> Vec<usize>) -> Vec<Vec<usize>> {
        let mut holders: Vec<Vec<usize>> = vec![Vec::new(); self.table.len()];
        for (index, pass) in self.table.iter().enumerate() {
            parts(pass)
                .into_iter()
                .for_each(|part| holders[part].push(index));
        }
        holders
    }

    /// Finds the passes that take no bytes, from the inside out. One that is never reached that way
    /// holds itself with no `Option`, list or enum to end it.
    fn measure(&mut self) -> Vec<bool> {
        let holders = self.holders(|pass| certain_parts(pass).to_vec());
        let mut missing = Vec::from_iter(self.table.iter().map(|pass| certain_parts(pass).len()));
        let mut ready =
            VecDeque::from_iter((0..missing.len()).filter(|&index| missing[index] == 0));
        // The count of parts, for a pass that takes no bytes.
        let mut empty: Vec<Option<u64>> = vec![None; missing.len()];
        while let Some(index) = ready.pop_front() {
            empty[index] = match &self.table[index] {
                Pass::Nothing => Some(1),
                Pass::Inner(inner) => empty[*inner],
                Pass::Array(element, len) => {
                    empty[*element].map(|count| count.saturating_mul(*len))
                }
                Pass::Tuple(parts) => {
                    let sum = |sum: u64, part: &usize| Some(sum.saturating_add(empty[*part]?));
                    parts.iter().try_fold(0, sum).map(|sum| sum.max(1))
                }
                _ => None,
            };
            if let Pass::Inner(inner) = self.table[index] {
                if let Pass::Inner(last) = self.table[inner] {
                    self.table[index] = Pass::Inner(last);
                }
            }
            for &holder in &holders[index] {
                missing[holder] -= 1;
                ready.extend((missing[holder] == 0).then_some(holder));
            }
        }
        let endless = (0..missing.len()).filter(|&index| missing[index] > 0);
        self.fail(endless, "its type holds itself without end".into());
        let huge = (0..empty.len()).filter(|&index| empty[index] > Some(MOST_EMPTY_PARTS));
        self.fail(
            huge,
            format!("it has over {MOST_EMPTY_PARTS} parts that take no bytes"),
        );
        empty.iter().map(Option::is_some).collect()
    }

    fn spread_faults(&mut self) {
        let holders = self.holders(parts);
        let mut waiting =
            Vec::from_iter((0..holders.len()).filter(|&index| self.faults[index].is_some()));
        while let Some(index) = waiting.pop() {
            for &holder in &holders[index] {
                if self.faults[holder].is_none() {
                    self.faults[holder] = self.faults[index];
                    waiting.push(holder);
                }
            }
        }
    }

    fn leave_out(&mut self, is_empty: &[bool]) {
        let trim = |parts: &mut Box<[usize]>| {
            *parts = parts
                .iter()
                .copied()
                .filter(|&part| !is_empty[part])
                .collect();
        };
        for (index, pass) in self.table.iter_mut().enumerate() {
            match pass {
                _ if is_empty[index] || self.faults[index].is_some() => *pass = Pass::Nothing,
                Pass::Tuple(parts) => trim(parts),
                Pass::Enum(variants) => variants.iter_mut().for_each(trim),
                _ => {}
            }
        }
    }
}

/// Those that every value has.
fn certain_parts(pass: &Pass) -> &[usize] {
    match pass {
        Pass::Inner(inner) | Pass::Array(inner, _) => core::slice::from_ref(inner),
        Pass::Tuple(parts) => parts,
        _ => &[],
    }
}

fn parts(pass: &Pass) -> Vec<usize> {
    match pass {
        Pass::List(inner) | Pass::Option(inner) => vec![*inner],
        Pass::Map(entry) => entry.to_vec(),
        Pass::Enum(variants) => variants.concat(),
        _ => certain_parts(pass).to_vec(),
    }
}

fn declared(declaration: &Declaration, old: &Side, habits: &Habits) -> Result<Pass, String> {
    if let Some(number) = declaration.written_discriminant() {
        return Ok(Pass::Scalar(Scalar::Number(number)));
    }
    let ty = declaration.ty;
    let unknown = |key: &str| {
        format!(
            "the bytes of `{}` are not known, because of `{key}`",
            ty.name
        )
    };
    let key = declaration
        .barrier(old.types)
        .or(hiding_key(&ty.notes))
        .or(ty.unordered.then_some("unordered"));
    if let Some(key) = key {
        return Err(unknown(key));
    }
    let parts = |variant: &Variant| -> Result<Box<[usize]>, String> {
        let fields = variant
            .fields
            .iter()
            .filter(|field| field.member.is_written && variant.member.is_written);
        let mut members = [&variant.member]
            .into_iter()
            .chain(fields.clone().map(|field| &field.member));
        match members.find_map(|member| hiding_key(member.notes)) {
            Some(key) => Err(unknown(key)),
            None => Ok(fields.filter_map(|field| field.held).collect()),
        }
    };
    let variants = declaration.variants.iter().map(parts);
    let mut variants = variants.collect::<Result<Vec<Box<[usize]>>, String>>()?;
    Ok(match declaration.inner(old.types) {
        _ if ty.kind == Kind::Enum => match declaration.discriminant_type() {
            // `serde_repr` writes the discriminant and serde's derive the index. Either may have
            // written this, so both must end where one number ends.
            Some(number) if *declaration.ask == Ask::Unknown => {
                let (number, count) = (number.unsigned(), variants.len().try_into());
                match count.is_ok_and(|count| habits.writes_index_as(number, count)) {
                    true => Pass::Scalar(Scalar::Number(number)),
                    false => return Err(unknown("repr")),
                }
            }
            _ => Pass::Enum(variants.into()),
        },
        Some((_, inner)) if declaration.keys.has("serde.transparent") => Pass::Inner(inner),
        _ => Pass::Tuple(variants.swap_remove(0)),
    })
}

/// The first of `notes` that keeps us from knowing where a value ends.
pub fn hiding_key(notes: &[Note]) -> Option<&str> {
    let mut keys = notes.iter().filter_map(keys::serde_key);
    keys::barrier(notes).or_else(|| keys.find(|key| SELF_DESCRIBING.contains(key)))
}
