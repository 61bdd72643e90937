//! serde hands a format the names of a type and its members as `'static` text, and an old type has
//! its names only in a description.
//!
//! A format that cannot look at them gets blanks. For any other, each name is kept for the rest of the
//! process, once. A description from a peer must not fill the memory that way, so all such
//! descriptions share one small allowance, and get blanks when it is spent.

use crate::history::model::habits::Habits;
use crate::history::plan::{Name, Node, OldNames, Plan};

/// Formats go by the length of the list.
pub static BLANKS: [Name; 256] = [""; 256];

/// `is_own` says that the old description is a part of this program.
pub fn lend_all(plan: &mut Plan, habits: &Habits, is_own: bool) {
    let lends = habits.may_read_names && plan.nodes.len() > 1 && !habits.is_flat();
    for linked in &mut plan.nodes {
        let old: Option<&mut OldNames> = match &mut linked.node {
            Node::Record(record) => record.declared.as_mut().map(|declared| &mut declared.old),
            Node::Enum(choice) | Node::Split(choice) => choice.old.as_mut(),
            Node::Newtype { old, .. } => old.as_mut(),
            _ => None,
        };
        let Some(old) = old else { continue };
        old.lent = &BLANKS[..old.members.len().min(BLANKS.len())];
        if lends {
            old.lent_ty = kept::name(&old.ty, is_own);
            old.lent = kept::list(&old.members, is_own).unwrap_or(old.lent);
        }
    }
}

/// For a name of a recorded version.
pub fn own(name: &str) -> Name {
    kept::name(name, true).unwrap_or_default()
}

#[cfg(feature = "std")]
mod kept {
    use std::boxed::Box;
    use std::collections::BTreeSet;
    use std::sync::{Mutex, MutexGuard, PoisonError};
    use std::vec::Vec;

    use super::Name;

    /// In bytes.
    const ALLOWANCE: usize = 16 << 10;
    /// About what a set spends on an entry.
    const OVERHEAD: usize = 32;

    struct Kept {
        names: BTreeSet<Name>,
        lists: BTreeSet<&'static [Name]>,
        allowance: usize,
    }

    fn kept() -> MutexGuard<'static, Kept> {
        static KEPT: Mutex<Kept> = Mutex::new(Kept {
            names: BTreeSet::new(),
            lists: BTreeSet::new(),
            allowance: ALLOWANCE,
        });
        KEPT.lock().unwrap_or_else(PoisonError::into_inner)
    }

    impl Kept {
        fn spend(&mut self, bytes: usize, is_own: bool) -> Option<()> {
            if !is_own {
                self.allowance = self.allowance.checked_sub(bytes + OVERHEAD)?;
            }
            Some(())
        }
    }

    pub fn name(name: &str, is_own: bool) -> Option<Name> {
        let mut kept = kept();
        if !kept.names.contains(name) {
            kept.spend(name.len(), is_own)?;
            kept.names.insert(Box::leak(name.into()));
        }
        kept.names.get(name).copied()
    }

    pub fn list(names: &[Box<str>], is_own: bool) -> Option<&'static [Name]> {
        let names: Vec<Name> = names
            .iter()
            .map(|each| name(each, is_own))
            .collect::<Option<_>>()?;
        let mut kept = kept();
        if let Some(list) = kept.lists.get(&names[..]) {
            return Some(list);
        }
        kept.spend(size_of_val(&names[..]), is_own)?;
        let list: &'static [Name] = names.leak();
        kept.lists.insert(list);
        Some(list)
    }
}

/// Without `std` there is no history, and no codec of the user's.
#[cfg(not(feature = "std"))]
mod kept {
    use super::Name;

    pub fn name(_: &str, _: bool) -> Option<Name> {
        None
    }

    pub fn list(_: &[alloc::boxed::Box<str>], _: bool) -> Option<&'static [Name]> {
        None
    }
}
