//! A declaration as serde's derive sees it: which members it writes and reads, in which order and
//! under which names. An old one is known by its description alone.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::casing;
use super::current::{Ask, Ident, Unseen};
use super::keys::{self, Keys};
use super::layout::{Numeric, Primitive};
use crate::explain::description::{self, Note, Type};
use crate::id::shape::Number;
use crate::names::texts::{Kind, Style};
use crate::wire::codec::known::Properties;

/// In place of a key, for a type whose `Deserialize` is not like a derived one.
pub const OWN_CODE: &str = "Deserialize";

pub struct Declaration<'a> {
    /// Of `ty`, on its side.
    pub index: usize,
    pub ty: &'a Type,
    pub ask: &'a Ask,
    pub keys: Keys<'a>,
    /// In the order of the source, if that is known. A struct has one, with no name.
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    pub described: &'a description::Variant,
    /// Whether the description says that it lacks some of the fields.
    has_arity: bool,
    pub member: Member<'a>,
    pub form: Form,
    pub discriminant: Option<Number>,
    pub fields: Vec<Field<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Unit,
    Newtype,
    Tuple,
    Braces,
}

impl Form {
    pub fn described(self) -> &'static str {
        match self {
            Form::Unit => "no fields",
            Form::Newtype => "one unnamed field",
            Form::Tuple => "a tuple of fields",
            Form::Braces => "named fields",
        }
    }
}

pub struct Field<'a> {
    pub member: Member<'a>,
    /// `None` for a field with `fingerprint(skip)`.
    pub held: Option<usize>,
    /// Its own type is `Option`.
    pub is_option: bool,
    /// Its own type only counts as the described one.
    pub is_replaced: bool,
    /// Its index in `Type::held`.
    pub number: usize,
}

/// What variants and fields have in common.
#[derive(Default)]
pub struct Member<'a> {
    /// The hashed name. Empty in a tuple.
    pub name: &'a str,
    pub is_hidden: bool,
    pub notes: &'a [Note],
    pub keys: Keys<'a>,
    pub is_written: bool,
    pub is_read: bool,
    pub written_as: Cow<'a, str>,
    /// Other names that it was written under, while the id stayed the same.
    pub also_written_as: Vec<Cow<'a, str>>,
    pub read_as: Cow<'a, str>,
}

impl<'a> Declaration<'a> {
    /// For the type at `index`.
    pub fn of(index: usize, types: &'a [Type], unseen: &'a Unseen) -> Self {
        let (ty, mut numbers) = (&types[index], 0..);
        let mut field = |field: &'a description::Field| {
            let (number, held) = (numbers.next().unwrap_or_default(), &types[field.held]);
            let is_replaced = unseen.replaced.get(number) == Some(&true);
            Field {
                member: Member::of(field.name.as_deref().unwrap_or_default(), &field.notes),
                held: Some(field.held),
                is_option: !is_replaced && held.kind == Kind::Builtin && held.name == "Option",
                is_replaced,
                number,
            }
        };
        let variants = ty.variants.iter();
        let mut declaration = Declaration {
            index,
            ty,
            ask: &unseen.ask,
            keys: Keys::of(&ty.notes),
            variants: variants
                .map(|variant| Variant::of(ty, variant, &mut field))
                .collect(),
        };
        if !unseen.facts.is_empty() {
            declaration.learn(&unseen.facts);
        }
        for Ident {
            variant,
            field,
            ident,
        } in &unseen.idents
        {
            if let Some(member) = declaration.member_mut(variant, field.as_deref()) {
                member.keys.0.push(["ident", ident]);
            }
        }
        declaration.name_members();
        declaration
    }

    fn member_mut(&mut self, variant: &str, field: Option<&str>) -> Option<&mut Member<'a>> {
        let mut variants = self.variants.iter_mut();
        let variant = variants.find(|each| each.member.name == variant)?;
        let Some(field) = field else {
            return Some(&mut variant.member);
        };
        let mut members = variant.fields.iter_mut().map(|field| &mut field.member);
        members.find(|member| member.name == field)
    }

    /// Takes the keys, the order and the hidden fields from `facts`.
    fn learn(&mut self, facts: Facts) {
        let (own, variants) = split_before(facts, &["variant"]);
        self.keys = Keys(split_before(own, &FIELD_STARTS).0.to_vec());
        if self.ty.kind != Kind::Enum {
            return self.variants[0].learn(own);
        }
        let mut described = Vec::from_iter(self.variants.drain(..).rev());
        for facts in variants {
            let [_, name] = facts[0];
            if let Some(mut variant) = take(&mut described, |each| each.member.name == name) {
                variant.member.keys = Keys(split_before(facts, &FIELD_STARTS).0.to_vec());
                variant.learn(facts);
                self.variants.push(variant);
            }
        }
    }

    fn name_members(&mut self) {
        let all = self.keys.both_ways("serde.rename_all");
        let all_fields = self.keys.both_ways("serde.rename_all_fields");
        let is_enum = self.ty.kind == Kind::Enum;
        for variant in &mut self.variants {
            variant.member.settle(all, casing::of_variant);
            let own = variant.member.keys.both_ways("serde.rename_all");
            let rules = match is_enum {
                true => [0, 1].map(|way| own[way].or(all_fields[way])),
                false => all,
            };
            for Field { member, .. } in &mut variant.fields {
                member.settle(rules, casing::of_field);
                // serde ignores `skip` on the field of a newtype struct.
                if !is_enum && variant.form == Form::Newtype {
                    (member.is_written, member.is_read) = (true, true);
                }
            }
        }
    }

    /// The one field that a newtype or a `serde(transparent)` struct is written as.
    pub fn inner(&self, types: &[Type]) -> Option<(&Field<'a>, usize)> {
        let only = self
            .variants
            .first()
            .filter(|_| self.ty.kind == Kind::Struct)?;
        if only.form != Form::Newtype && !self.keys.has("serde.transparent") {
            return None;
        }
        let is_marked = |field: &&Field| field.member.keys.all("transparent").count() == 2;
        if let Some(marked) = only.fields.iter().find(is_marked) {
            return Some((marked, marked.held?));
        }
        let mut written = only.fields.iter().filter_map(|field| {
            let held = field.held.filter(|_| field.member.is_written)?;
            (only.form == Form::Newtype || types[held].name != "PhantomData")
                .then_some((field, held))
        });
        written.next().filter(|_| written.next().is_none())
    }

    /// The key that makes the bytes of the whole type unknown, if any.
    pub fn barrier(&self, types: &[Type]) -> Option<&'a str> {
        let is_struct = self.ty.kind == Kind::Struct;
        let is_wrapper = is_struct
            && (self.variants[0].form == Form::Newtype || self.keys.has("serde.transparent"));
        keys::barrier(&self.ty.notes)
            .or(matches!(self.ask, Ask::Other(_)).then_some(OWN_CODE))
            .or((self.ty.kind == Kind::Union).then_some("union"))
            .or_else(|| (is_wrapper && self.inner(types).is_none()).then_some("fingerprint(skip)"))
    }

    /// Its integer `repr`.
    pub fn repr(&self) -> Option<Primitive> {
        let mut reprs = self
            .ty
            .notes
            .iter()
            .filter_map(|note| note.key.strip_prefix("repr."));
        Some(reprs.find_map(Numeric::named)?.primitive)
    }

    /// The number that `serde_repr` would write for it, if it could be an enum of that crate's.
    pub fn discriminant_type(&self) -> Option<Primitive> {
        let has_no_fields = self
            .variants
            .iter()
            .all(|variant| variant.form == Form::Unit);
        self.repr().filter(|_| has_no_fields)
    }

    /// The number that it is known to be written as, as with `serde_repr`.
    pub fn written_discriminant(&self) -> Option<Primitive> {
        let is_asked =
            |number: &Primitive| matches!(self.ask, Ask::Other(ask) if ask == number.name());
        self.discriminant_type().filter(is_asked)
    }

    /// Its name for serde, as far as a description tells.
    pub fn written_as(&self) -> &'a str {
        self.keys.both_ways("serde.rename")[0].unwrap_or(&self.ty.name)
    }

    pub fn is_untagged(&self) -> bool {
        let mut variants = self.variants.iter();
        self.keys.has("serde.untagged")
            || variants.any(|each| each.member.keys.has("serde.untagged"))
    }

    /// Whether a format misreads what it wrote itself, because serde skips a member.
    pub fn is_misread_by(&self, format: Properties) -> bool {
        let mut after_unread = self
            .variants
            .iter()
            .skip_while(|variant| variant.member.is_read)
            .skip(1);
        let mut fields = self.variants.iter().flat_map(|variant| &variant.fields);
        (!format.names_variants && after_unread.any(|variant| variant.member.is_written))
            || (!format.names_fields
                && fields.any(|field| field.member.is_read != field.member.is_written))
    }

    /// The position of the variant that takes those which serde does not know.
    pub fn other(&self) -> Option<usize> {
        let mut variants = self.variants.iter();
        variants.position(|variant| variant.member.keys.has("serde.other"))
    }

    /// Where `dropped` stands for the fields of `variant`.
    pub fn owner_of<'b>(&'b self, variant: &'b Variant<'a>) -> &'b Keys<'a> {
        match self.ty.kind {
            Kind::Enum => &variant.member.keys,
            _ => &self.keys,
        }
    }
}

/// For each member, its index among those that serde reads.
pub fn read_indexes<'a>(members: impl Iterator<Item = &'a Member<'a>>) -> Vec<u32> {
    let mut next: u32 = 0;
    let index = |member: &Member| {
        next += u32::from(member.is_read);
        next - u32::from(member.is_read)
    };
    members.map(index).collect()
}

const FIELD_STARTS: [&str; 2] = ["field", "hidden"];

type Facts<'a> = &'a [[&'static str; 2]];

/// What comes before the first of these keys, then each stretch that starts with one.
fn split_before<'a>(
    facts: Facts<'a>,
    keys: &'a [&str],
) -> (Facts<'a>, impl Iterator<Item = Facts<'a>>) {
    let starts = |[key, _]: &[&str; 2]| keys.contains(key);
    let (before, rest) = facts.split_at(facts.iter().position(starts).unwrap_or(facts.len()));
    (before, rest.chunk_by(move |_, next| !starts(next)))
}

/// Removes a match from `reversed`, whose last entry nearly always is one.
fn take<T>(reversed: &mut Vec<T>, is_it: impl Fn(&T) -> bool) -> Option<T> {
    let index = reversed.iter().rposition(is_it)?;
    Some(reversed.remove(index))
}

impl<'a> Variant<'a> {
    fn of(
        ty: &Type,
        variant: &'a description::Variant,
        field: &mut impl FnMut(&'a description::Field) -> Field<'a>,
    ) -> Self {
        let notes = if ty.kind == Kind::Enum {
            &variant.notes
        } else {
            &ty.notes
        };
        let is_newtype = match Keys::of(notes).get("arity") {
            Some(declared) => declared == "1",
            None => variant.fields.len() == 1,
        };
        Variant {
            described: variant,
            has_arity: Keys::of(notes).has("arity"),
            member: Member::of(&variant.name, &variant.notes),
            form: match variant.style {
                Style::Unit => Form::Unit,
                Style::Tuple if is_newtype => Form::Newtype,
                Style::Tuple => Form::Tuple,
                Style::Braces => Form::Braces,
            },
            discriminant: variant.discriminant,
            fields: variant.fields.iter().map(field).collect(),
        }
    }

    /// The fields that serde writes.
    pub fn written(&self) -> impl Iterator<Item = &Field<'a>> + Clone {
        self.fields.iter().filter(|field| field.member.is_written)
    }

    /// serde writes a newtype variant whose field it skips as a unit.
    pub fn written_form(&self) -> Form {
        match self.form {
            Form::Newtype if self.written().next().is_none() => Form::Unit,
            form => form,
        }
    }

    pub fn has_field_with(&self, key: &str) -> bool {
        let mut members = self.fields.iter().map(|field| &field.member);
        members.any(|member| !member.is_skipped() && member.keys.has(key))
    }

    pub fn has_hidden_fields(&self) -> bool {
        self.has_arity || self.fields.iter().any(|field| field.member.is_hidden)
    }

    fn learn(&mut self, facts: Facts) {
        let mut described = Vec::from_iter(self.fields.drain(..).rev());
        for facts in split_before(facts, &FIELD_STARTS).1 {
            let ([role, name], keys) = (facts[0], Keys(facts.to_vec()));
            let found = take(&mut described, |each| {
                role == "field" && each.member.name == name
            });
            let mut field = found.unwrap_or_else(|| Field::hidden(name));
            field.is_option = keys
                .get("type")
                .map_or(field.is_option, |ty| ty == "option");
            field.member.keys = keys;
            self.fields.push(field);
        }
    }
}

impl<'a> Field<'a> {
    fn hidden(name: &'a str) -> Self {
        Field {
            member: Member {
                is_hidden: true,
                ..Member::of(name, &[])
            },
            held: None,
            is_option: false,
            is_replaced: false,
            number: usize::MAX,
        }
    }
}

impl<'a> Member<'a> {
    fn of(name: &'a str, notes: &'a [Note]) -> Self {
        Member {
            name,
            notes,
            keys: Keys::of(notes),
            ..Member::default()
        }
    }

    /// Works out what serde does with it, under the `rename_all` for writing and for reading.
    fn settle(&mut self, rules: [Option<&str>; 2], apply: fn(&str, &str) -> String) {
        let is_skipped = self.keys.has("serde.skip");
        self.is_written = !is_skipped && !self.keys.has("serde.skip_serializing");
        self.is_read = !is_skipped && !self.keys.has("serde.skip_deserializing");
        let renames = self.keys.both_ways("serde.rename");
        let name = |ident: &'a str, way: usize| match (renames[way], rules[way]) {
            (None, Some(rule)) => Cow::Owned(apply(ident, rule)),
            (name, _) => Cow::Borrowed(name.unwrap_or(ident)),
        };
        [self.written_as, self.read_as] = [0, 1].map(|way| name(self.ident(), way));
        let others = self.keys.all("ident").skip(1).map(|ident| name(ident, 0));
        self.also_written_as = others.filter(|other| *other != self.written_as).collect();
    }

    /// Every name that old bytes may have for it.
    pub fn written_names(&self) -> impl Iterator<Item = &str> {
        let all = [&self.written_as].into_iter().chain(&self.also_written_as);
        all.map(|name| &**name)
    }

    /// Its name in the source.
    pub fn ident(&self) -> &'a str {
        self.keys.get("ident").unwrap_or(self.name)
    }

    /// The names that serde takes for it.
    pub fn accepted(&self) -> Vec<&str> {
        let mut names: Vec<&str> = vec![&self.read_as];
        // serde takes each `rename` after the first for an alias.
        for key in ["serde.alias", "serde.rename", "serde.rename.deserialize"] {
            names.extend(self.keys.all(key).filter(|name| *name != self.read_as));
        }
        names
    }

    /// Whether it is left out exactly when it is `None`.
    pub fn omits_none(&self) -> bool {
        let predicate = self.keys.get("serde.skip_serializing_if");
        predicate.is_some_and(|path| path.replace(' ', "").ends_with("Option::is_none"))
    }

    pub fn is_skipped(&self) -> bool {
        !self.is_written && !self.is_read
    }
}
