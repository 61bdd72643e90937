//! A history file grows with each release's own edits, and not with those before it.

use std::fs;

use crate::form::Modelled;
use crate::model::{Content, Place, Shape};

/// Each release renames a field, and replaces another. The third field is converted from the first release.
macro_rules! releases {
    ([$($name:ident)*] [$($alias:tt)*] [$($gone:ident)*]) => {
        vec![form!(First), $(form!($name)),*]
    };
    ([$($done:ident)*] [$($alias:tt)*] [$($gone:ident)*] $name:ident $kept:ident $text:tt $new:ident $($rest:tt)*) => {{
        structs! {
            #[fingerprint(dropped($($gone),*))]
            $name {
                $(#[serde(alias = $alias)])* $kept: Option<u8>,
                $new: Option<u8>,
                #[fingerprint(was(Option<u16> => narrowed))] count: Option<u8>
            }
        }
        releases!([$($done)* $name] [$($alias)* $text] [$($gone)* $new] $($rest)*)
    }};
}

structs! { First { a0: Option<u8>, b0: Option<u8>, count: Option<u16> } }

fn narrowed(old: Option<u16>) -> Option<u8> {
    old?.try_into().ok()
}

#[test]
fn each_release_adds_the_same_number_of_bytes() {
    crate::in_an_update(|| {
        let forms = releases!([] ["a0"] [b0]
            V1 a1 "a1" b1  V2 a2 "a2" b2  V3 a3 "a3" b3  V4 a4 "a4" b4  V5 a5 "a5" b5  V6 a6 "a6" b6
        );
        let folder = tempfile::tempdir().unwrap();
        let path = &*Box::leak(folder.path().join("save.history").into_boxed_path());
        fs::write(path, "").unwrap();
        let sizes = Vec::from_iter(forms.iter().map(|form| {
            (form.build)(path).check().unwrap();
            fs::read(path).unwrap().len()
        }));
        // The second release also has the conversion.
        let added = Vec::from_iter(sizes[1..].windows(2).map(|pair| pair[1] - pair[0]));
        assert_eq!(
            added,
            [added[0]; 5],
            "{}",
            fs::read_to_string(path).unwrap()
        );
    });
}
