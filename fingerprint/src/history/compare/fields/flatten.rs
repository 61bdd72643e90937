//! A flattened field takes the keys that no other wants, in the order of the fields. So an edit beside
//! it can move a value between it and them.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::Body;
use crate::history::compare::matching::{Fate, Matching};
use crate::history::compare::problems::Hop;
use crate::history::compare::{At, Comparison};
use crate::history::model::declaration::{Field, Form, Variant};
use crate::history::model::keys;
use crate::history::model::side::Side;
use crate::names::texts::Kind;

impl<'a> Comparison<'a> {
    pub(super) fn beside_flatten(
        &mut self,
        [old, new]: [Body<'a>; 2],
        matching: &Matching,
        at: At<'a>,
    ) {
        let mut changed: Vec<&'a str> = Vec::new();
        let mut last_flattened: usize = 0;
        for (field, fate) in old.variant.fields.iter().zip(&matching.fates) {
            let member = &field.member;
            let is_changed = match *fate {
                Fate::Kept(kept) if member.keys.has("serde.flatten") => {
                    kept < core::mem::replace(&mut last_flattened, kept)
                }
                Fate::Kept(kept) => {
                    !member.is_read || member.written_as != new.variant.fields[kept].member.read_as
                }
                Fate::Dropped | Fate::Unknown => true,
                Fate::Refused => false,
            };
            changed.extend((is_changed && member.is_written).then_some(member.name));
        }
        let inner = [(self.old, old), (self.new, new)]
            .map(|(side, body)| flattened_keys(side, body.variant));
        for (position, member) in new.members().into_iter().enumerate() {
            let was_written = |(field, fate): (&Field, &Fate)| {
                field.member.is_written && *fate == Fate::Kept(position)
            };
            let is_added = match matching.is_taken[position] {
                true => {
                    member.is_written
                        && !matching.fates.contains(&Fate::Refused)
                        && !old
                            .variant
                            .fields
                            .iter()
                            .zip(&matching.fates)
                            .any(was_written)
                }
                false => !member.is_hidden,
            };
            let is_free = |keys: &Option<BTreeSet<&str>>| {
                keys.as_ref()
                    .is_some_and(|keys| !member.accepted().iter().any(|name| keys.contains(name)))
            };
            let is_harmless = !member.keys.has("serde.flatten") && inner.iter().all(is_free);
            changed.extend((is_added && member.is_read && !is_harmless).then_some(member.name));
        }
        for name in changed {
            let at = self.go(at, Hop::Member(name));
            let what = "this field came, went, moved or was renamed beside `flatten`, so another field could take an old value";
            self.refuse_edit(at, what.into());
        }
    }
}

/// Every key that the flattened fields of `outer` write or take, if all of them are plain structs.
fn flattened_keys<'a>(side: &'a Side<'a>, outer: &'a Variant<'a>) -> Option<BTreeSet<&'a str>> {
    let (mut keys, mut seen, mut waiting) = (BTreeSet::new(), BTreeSet::new(), Vec::from([outer]));
    while let Some(variant) = waiting.pop() {
        for field in variant
            .fields
            .iter()
            .filter(|field| !field.member.is_skipped())
        {
            if !field.member.keys.has("serde.flatten") {
                if !core::ptr::eq(variant, outer) {
                    keys.extend(field.member.written_names().chain(field.member.accepted()));
                }
                continue;
            }
            let held = field
                .held
                .filter(|_| keys::barrier(field.member.notes).is_none() && !field.is_replaced)?;
            let inner = side.declaration(side.layers(held, true).last()?)?;
            let is_plain = inner.ty.kind == Kind::Struct && inner.variants[0].form == Form::Braces;
            if !is_plain || inner.barrier(side.types).is_some() {
                return None;
            }
            keys.extend(inner.keys.get("serde.tag"));
            waiting.extend(seen.insert(inner.index).then_some(&inner.variants[0]));
        }
    }
    Some(keys)
}
