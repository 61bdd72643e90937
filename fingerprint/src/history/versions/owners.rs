//! How the file names a member, whatever version it is in: `Save.mana` or `Event.Move.x`.

use std::collections::BTreeSet;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::file::File;
use crate::explain::text::print::Name;
use crate::history::model::declaration::{Declaration, Member};
use crate::history::model::keys::Keys;
use crate::history::model::side::Side;
use crate::names::texts::Kind;

/// A struct, an enum or a variant.
pub struct Owner<'a> {
    /// `Save` or `Event.Move`, then the same under each earlier name.
    pub paths: Vec<String>,
    pub keys: &'a Keys<'a>,
    pub members: Vec<&'a Member<'a>>,
}

/// Those of `current`, whose root also goes by each name that it has in `file`.
pub fn current_owners<'a>(current: &'a Side<'a>, file: &File) -> Vec<Owner<'a>> {
    let versions = file.versions.iter();
    let roots = BTreeSet::from_iter(versions.map(|version| &*version.description.types[0].name));
    owners(current, &Vec::from_iter(roots))
}

/// `roots` are earlier names of the root.
pub fn owners<'a>(side: &'a Side<'a>, roots: &[&str]) -> Vec<Owner<'a>> {
    let mut owners: Vec<Owner> = Vec::new();
    for index in 0..side.types.len() {
        if let Some(declaration) = side.declaration(index) {
            add_owners(
                declaration,
                if index == 0 { roots } else { &[] },
                &mut owners,
            );
        }
    }
    owners
}

fn add_owners<'a>(declaration: &'a Declaration<'a>, earlier: &[&str], owners: &mut Vec<Owner<'a>>) {
    let names = [&*declaration.ty.name]
        .into_iter()
        .chain(earlier.iter().copied());
    let paths = Vec::from_iter(names.map(|name| Name(name).to_string()));
    let is_enum = declaration.ty.kind == Kind::Enum;
    for variant in &declaration.variants {
        let names = [variant.member.name]
            .into_iter()
            .chain(variant.member.accepted());
        let inside = names.flat_map(|name| paths.iter().map(move |path| join(path, name)));
        owners.push(Owner {
            paths: if is_enum {
                inside.collect()
            } else {
                paths.clone()
            },
            keys: declaration.owner_of(variant),
            members: variant.fields.iter().map(|field| &field.member).collect(),
        });
    }
    if is_enum {
        owners.push(Owner {
            paths,
            keys: &declaration.keys,
            members: declaration
                .variants
                .iter()
                .map(|variant| &variant.member)
                .collect(),
        });
    }
}

pub fn join(path: &str, name: &str) -> String {
    format!("{path}.{}", Name(name))
}
