//! A history remembers where a renamed member's values went.

use std::ffi::OsString;
use std::fs;

use fingerprint::codec::Postcard;
use fingerprint::{ErrorKind, history, seal};

use super::after;
use crate::kept_file::{KeptFile, UPDATE};
use crate::support::says;

pub fn run(program: &str, path: OsString) {
    match program {
        "names 1" => built!(path, Postcard, names::First).check(),
        "names 2" => built!(path, Postcard, names::Renamed).check(),
        "names 3" => built!(path, Postcard, names::RenamedAgain).check(),
        "names back" => built!(path, Postcard, names::Back).check(),
        "names reused" => built!(path, Postcard, names::Reused).check(),
        "names copied" => built!(path, Postcard, names::Reused, names::Renamed).check(),
        "copy with the alias" => {
            use names::Renamed as Old;
            built!(path, Postcard, names::Number, Old).check();
        }
        "copy with a reuse" => {
            use names::Reused as Old;
            built!(path, Postcard, names::Number, Old).check();
        }
        _ => unreachable!(),
    }
}

mod names {
    types! {
        pub enum First { Fast, Walk { pace: u8 } }
        pub enum Renamed {
            #[serde(alias = "Fast")] Run,
            Walk { #[serde(alias = "pace", default)] steps: u8 },
        }
        pub enum RenamedAgain {
            #[serde(alias = "Fast", alias = "Run")] Sprint,
            Walk { #[serde(rename = "steps", alias = "pace")] strides: u8 },
        }
        pub enum Back {
            #[serde(alias = "Run")] Fast,
            Walk { #[serde(alias = "steps")] pace: u8 },
        }
        pub enum Reused { Run, Fast, Walk { #[serde(default)] steps: u8, pace: Option<u8> } }
    }

    types! { pub struct Number { pub n: u8 } }

    impl From<Renamed> for Number {
        fn from(_: Renamed) -> Self {
            Number { n: 0 }
        }
    }

    impl From<Reused> for Number {
        fn from(_: Reused) -> Self {
            Number { n: 1 }
        }
    }

    impl From<Renamed> for Reused {
        fn from(old: Renamed) -> Self {
            match old {
                Renamed::Run => Reused::Run,
                Renamed::Walk { steps } => Reused::Walk { steps, pace: None },
            }
        }
    }
}

#[test]
fn the_former_name_of_a_member_goes_to_no_other() {
    let file = after(&["names 1", "names 2"]);
    let problems = [
        "`First.Fast` was renamed to `Run`, and `Fast` now has",
        "`First.Walk.pace` was renamed to `steps`",
    ];
    file.fails("names reused", &[UPDATE], &problems);
    let fast = seal(Postcard, &names::First::Fast).unwrap();
    let error = built!(file.path, Postcard, names::Reused).open(&fast);
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Incompatible);

    file.run("names copied", &[UPDATE]).unwrap();
    let copied = built!(file.path, Postcard, names::Reused, names::Renamed);
    assert_eq!(copied.open(&fast), Ok(names::Reused::Run));
}

#[test]
fn a_former_name_goes_to_no_other_member_of_a_copy() {
    let file = after(&["names 1", "names 2", "copy with the alias"]);
    file.fails("copy with a reuse", &[UPDATE], &["was renamed to `Run`"]);
    use names::Reused as Old;
    let fast = seal(Postcard, &names::First::Fast).unwrap();
    let error = built!(file.path, Postcard, names::Number, Old).open(&fast);
    says(&error.unwrap_err().to_string(), &["was renamed"]);
}

#[test]
fn a_member_is_renamed_again_or_back() {
    let fast = seal(Postcard, &names::First::Fast).unwrap();
    let file = after(&["names 1", "names 2", "names 3"]);
    let again = built!(file.path, Postcard, names::RenamedAgain);
    assert_eq!(again.open(&fast), Ok(names::RenamedAgain::Sprint));
    let file = after(&["names 1", "names 2", "names back"]);
    let back = built!(file.path, Postcard, names::Back);
    assert_eq!(back.open(&fast), Ok(names::Back::Fast));
}

#[test]
fn a_committed_rename_is_still_read_and_written_alike() {
    let text = include_str!("../format-2-renamed.history");
    assert_eq!(after(&["names 1", "names 2"]).text(), text);
    KeptFile::with(text).fails("names reused", &[UPDATE], &["was renamed"]);
}

#[test]
fn a_rename_in_a_file_of_version_1_holds_before_and_after_its_first_update() {
    let file = KeptFile::with(include_str!("../format-1-renamed.history"));
    file.run("names 2", &[]).unwrap();
    file.fails("names reused", &[UPDATE], &["was renamed"]);
    file.run("names 2", &[UPDATE]).unwrap();
    says(&file.text(), &["@history 2"]);
    file.fails("names reused", &[UPDATE], &["was renamed"]);
}
