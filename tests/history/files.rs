//! `History`: what its file gains, what it refuses, and what opens.

use std::{env, fs};

use fingerprint::codec::{Json, Postcard};
use fingerprint::{ErrorKind, Fingerprint, History, history, seal};

use crate::kept_file::{KeptFile, UPDATE};
use crate::support::says;

mod v1 {
    types! { pub struct Save { pub euros: u8, #[serde(rename = "m")] pub mana: u8 } }
}
mod v2 {
    types! { #[fingerprint(dropped(mana))] pub struct Save { pub euros: u16 } }
}
mod branch {
    types! { pub struct Save { pub euros: u8, #[serde(rename = "m")] pub mana: u8, pub pet: Option<u8> } }
}
mod merged {
    types! { #[fingerprint(dropped(mana))] pub struct Save { pub euros: u16, pub pet: Option<u8> } }
}
mod narrow {
    types! { #[fingerprint(dropped(mana))] pub struct Save { pub euros: i8 } }
}
mod reuse {
    types! { pub struct Game { pub euros: u16, pub mana: Option<u8> } }
}
mod reuse_for_serde {
    types! { pub struct Save { pub euros: u16, #[serde(rename = "m")] pub magic: Option<u8> } }
}
// From here on the field holds cents, and a copy can read it though it must not.
mod v3 {
    types! { #[fingerprint(version = 2)] pub struct Save { pub euros: u16 } }
}
mod v4 {
    types! { #[fingerprint(version = 2)] pub struct Save { pub euros: u32 } }
}

types! { #[fingerprint(dropped(mana))] pub struct InEuros { euros: u16 } }

macro_rules! conversions {
    ($($new:ty)*) => {$(
        impl From<InEuros> for $new {
            fn from(old: InEuros) -> Self {
                Self { euros: (old.euros * 100).into() }
            }
        }
    )*};
}
conversions!(v2::Save v3::Save v4::Save);

/// The history that a program would have if it were built with the file as it is now.
macro_rules! built {
    ($path:expr, $codec:expr, $($types:ty),*) => {{
        let path: &'static str = $path.to_str().unwrap().to_owned().leak();
        macro_rules! include_bytes { ($ignored:expr) => { fs::read(path).unwrap_or_default().leak() }; }
        history!($codec, path, $($types),*)
    }};
}

mod renames;
mod requests;
mod reverts;

#[test]
fn child() {
    let (Some(path), Ok(program)) = (env::var_os("TEST_PATH"), env::var("TEST_LIST")) else {
        return;
    };
    match &*program {
        "v1" => built!(path, Postcard, v1::Save).check(),
        "v2" => built!(path, Postcard, v2::Save).check(),
        "v2 with a copy" => built!(path, Postcard, v2::Save, InEuros).check(),
        "v3" => built!(path, Postcard, v3::Save, InEuros).check(),
        "v3 alone" => built!(path, Postcard, v3::Save).check(),
        "v4" => built!(path, Postcard, v4::Save, InEuros).check(),
        "branch" => built!(path, Postcard, branch::Save).check(),
        "merged" => built!(path, Postcard, merged::Save).check(),
        "narrow" => built!(path, Postcard, narrow::Save).check(),
        "reuse" => built!(path, Postcard, reuse::Game).check(),
        "reuse for serde" => built!(path, Postcard, reuse_for_serde::Save).check(),
        "units, a narrow copy" => built!(path, Postcard, units::C, units::A).check(),
        "units 1" => built!(path, Postcard, units::A).check(),
        "units 2" => built!(path, Postcard, units::B).check(),
        "units 3" => built!(path, Postcard, units::C, units::B, units::A).check(),
        "units 4" => built!(path, Postcard, units::D, units::C).check(),
        "units 5" => built!(path, Postcard, units::E, units::C).check(),
        other if other.starts_with("purse") => reverts::run(other, path),
        other => requests::run(other, path),
    }
}

fn after(programs: &[&str]) -> KeptFile {
    let file = KeptFile::with("");
    for program in programs {
        file.run(program, &[UPDATE]).unwrap();
    }
    file
}

fn first_save() -> Vec<u8> {
    seal(Postcard, &v1::Save { euros: 3, mana: 9 }).unwrap()
}

#[test]
fn a_version_is_recorded_only_by_an_update() {
    let file = KeptFile::with("");
    file.fails(
        "v1",
        &[],
        &[
            "does not record the current version of `Save`",
            "FINGERPRINT_UPDATE=1",
        ],
    );
    file.fails("v1", &[UPDATE, ("CI", "true")], &["`CI` is set"]);
    file.run("v1", &[UPDATE]).unwrap();
    file.run("v1", &[]).unwrap();
    let first = file.text();
    file.fails("v2", &[], &["does not record"]);
    file.run("v2", &[UPDATE]).unwrap();
    let kept = &first[first.find("@root").unwrap()..first.find("@end").unwrap()];
    says(&file.text(), &[kept, "@dropped Save.mana\n", "euros: u16"]);
}

#[test]
fn every_recorded_version_opens_and_no_other() {
    let file = after(&["v1", "v2"]);
    let saves = built!(file.path, Postcard, v2::Save);
    assert_eq!(saves.open(&first_save()), Ok(v2::Save { euros: 3 }));
    assert_eq!(
        saves.open(&seal(Postcard, &v2::Save { euros: 300 }).unwrap()),
        Ok(v2::Save { euros: 300 })
    );
    let newer = saves
        .open(&seal(Postcard, &v3::Save { euros: 1 }).unwrap())
        .unwrap_err();
    assert_eq!(
        (newer.kind(), newer.found_id()),
        (ErrorKind::UnknownId, Some(v3::Save::WIRE_ID))
    );
    says(&newer.to_string(), &["newer program", "never recorded"]);
    assert_eq!(saves.open(&[1]).unwrap_err().kind(), ErrorKind::TooShort);
    let json = seal(Json, &v1::Save { euros: 3, mana: 9 }).unwrap();
    assert_eq!(
        built!(file.path, Json, v2::Save).open(&json),
        Ok(v2::Save { euros: 3 })
    );
    let shallow = built!(file.path, Postcard.with_max_depth(0), v2::Save);
    assert_eq!(
        shallow.open(&first_save()).unwrap_err().kind(),
        ErrorKind::TooDeep
    );
}

#[test]
fn an_update_writes_nothing_while_a_version_cannot_be_read() {
    let file = after(&["v1", "v2"]);
    file.fails(
        "narrow",
        &[UPDATE],
        &[
            "`u8` became `i8`",
            "`u16` became `i8`",
            "keep a copy of the type",
            "nothing is written",
        ],
    );
    let error = built!(file.path, Postcard, narrow::Save)
        .open(&first_save())
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Incompatible);
}

#[test]
fn a_dropped_name_is_never_used_again() {
    let file = after(&["v1", "v2"]);
    file.fails(
        "reuse",
        &[UPDATE],
        &["`Save.mana` was dropped", "`Game.mana`"],
    );
    file.fails(
        "reuse for serde",
        &[UPDATE],
        &["`Save.mana` was dropped", "`Save.magic`"],
    );
    let error = built!(file.path, Postcard, reuse::Game)
        .open(&first_save())
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Incompatible);
}

#[test]
fn a_copy_converts_the_versions_before_it() {
    let file = after(&["v1", "v2"]);
    file.fails("v3 alone", &[UPDATE], &["`version` went from none to 2"]);
    file.run("v3", &[UPDATE]).unwrap();
    file.run("v4", &[UPDATE]).unwrap();
    let saves = built!(file.path, Postcard, v4::Save, InEuros);
    let all = [
        first_save(),
        seal(Postcard, &v2::Save { euros: 3 }).unwrap(),
        seal(Postcard, &v3::Save { euros: 300 }).unwrap(),
    ];
    for bytes in all {
        assert_eq!(saves.open(&bytes), Ok(v4::Save { euros: 300 }));
    }
}

/// Each type can read those before it, and each conversion leaves its mark.
mod units {
    types! {
        pub struct A { pub n: u8 }
        pub struct B { pub n: u16 }
        pub struct C { pub n: u32 }
        pub struct D { pub n: u32, #[serde(skip)] pub mark: u8 }
        pub struct E { pub n: u64 }
    }
    impl From<A> for C {
        fn from(old: A) -> C {
            C {
                n: u32::from(old.n) + 100,
            }
        }
    }
    impl From<B> for C {
        fn from(old: B) -> C {
            C {
                n: u32::from(old.n) + 10,
            }
        }
    }
    impl From<C> for D {
        fn from(old: C) -> D {
            D {
                n: old.n + 1000,
                mark: 0,
            }
        }
    }
    impl From<C> for E {
        fn from(old: C) -> E {
            E {
                n: u64::from(old.n) + 1000,
            }
        }
    }
}

#[test]
fn no_later_version_goes_to_a_copy_that_could_read_it() {
    let file = after(&["units 2", "units 4", "units 5"]);
    let saves = built!(file.path, Postcard, units::E, units::C);
    assert_eq!(
        saves.open(&seal(Postcard, &units::B { n: 1 }).unwrap()),
        Ok(units::E { n: 1001 })
    );
    // `C` could read it, but it was written after the conversion.
    let later = seal(Postcard, &units::D { n: 1, mark: 0 }).unwrap();
    assert_eq!(saves.open(&later), Ok(units::E { n: 1 }));
}

#[test]
fn of_two_new_copies_each_gets_the_version_that_it_was_made_of() {
    let file = after(&["units 1", "units 2", "units 3"]);
    let saves = built!(file.path, Postcard, units::C, units::B, units::A);
    assert_eq!(
        saves.open(&seal(Postcard, &units::A { n: 1 }).unwrap()),
        Ok(units::C { n: 101 })
    );
    assert_eq!(
        saves.open(&seal(Postcard, &units::B { n: 1 }).unwrap()),
        Ok(units::C { n: 11 })
    );
}

#[test]
fn a_copy_that_would_convert_nothing_is_refused() {
    let why = ["The copy `units::A` would not convert", "`u16` became `u8`"];
    after(&["units 2"]).fails("units, a narrow copy", &[UPDATE], &why);
    let part = ["would convert 1 of the 2 earlier versions"];
    after(&["units 1", "units 2"]).fails("units, a narrow copy", &[], &part);
}

#[test]
fn old_versions_stay_shut_while_the_list_and_the_file_disagree() {
    let (before, with_copy) = (after(&["v1", "v2"]), after(&["v1", "v2", "v3"]));
    with_copy.fails("v3 alone", &[UPDATE], &["names the copy `InEuros`"]);
    let all = [
        built!(before.path, Postcard, v3::Save, InEuros),
        built!(with_copy.path, Postcard, v3::Save),
    ];
    for saves in all {
        assert_eq!(
            saves.open(&first_save()).unwrap_err().kind(),
            ErrorKind::Incompatible
        );
        assert_eq!(
            saves.open(&seal(Postcard, &v3::Save { euros: 1 }).unwrap()),
            Ok(v3::Save { euros: 1 })
        );
    }
}

#[test]
fn a_conversion_needs_a_new_id() {
    after(&["v1", "v2"]).fails(
        "v2 with a copy",
        &[UPDATE],
        &["does not differ", "version = "],
    );
    after(&["v1", "v2", "v3"]).fails("v2 with a copy", &[UPDATE], &["is again as it was"]);
}

#[test]
fn an_update_keeps_both_sides_of_a_merge_conflict() {
    let [base, ours, theirs] = [
        after(&["v1"]),
        after(&["v1", "v2"]),
        after(&["v1", "branch"]),
    ];
    for style in ["--no-diff3", "--diff3", "--zdiff3"] {
        let mut git = std::process::Command::new("git");
        let merge = git
            .args(["merge-file", "-p", style])
            .args([&ours.path, &base.path, &theirs.path])
            .output()
            .unwrap();
        let file = KeptFile::with(merge.stdout);
        file.fails("merged", &[], &["merge conflict"]);
        file.run("merged", &[UPDATE]).unwrap();
        assert_eq!(file.text().matches("@root").count(), 4);
        let saves = built!(file.path, Postcard, merged::Save);
        let theirs = seal(
            Postcard,
            &branch::Save {
                euros: 1,
                mana: 2,
                pet: Some(3),
            },
        )
        .unwrap();
        assert_eq!(
            saves.open(&theirs),
            Ok(merged::Save {
                euros: 1,
                pet: Some(3)
            })
        );
        assert_eq!(
            saves.open(&seal(Postcard, &v2::Save { euros: 300 }).unwrap()),
            Ok(merged::Save {
                euros: 300,
                pet: None
            })
        );
    }
}

#[test]
fn an_update_leaves_any_other_damage_alone() {
    let whole = after(&["v1"]).text();
    let damaged = [
        (whole.replace("euros: u8", "euros: i8"), "does not match"),
        (whole.replace("@end\n", ""), "cut off"),
        (whole.replace("@history 2", "@history 3"), "newer"),
        (whole.replace("@history 2", "@format 1"), "lock"),
        (whole.replace("@root", "<<<<<<< ours\n@root"), "no end"),
    ];
    for (text, cause) in damaged {
        KeptFile::with(text).fails("v2", &[UPDATE], &[cause]);
    }
    KeptFile::missing().fails("v2", &[UPDATE], &["missing"]);
}

#[test]
fn a_damaged_file_gives_no_panic_and_no_wrong_value_and_the_current_version_opens() {
    let (whole, mut random) = (
        include_bytes!("format-1.history"),
        fastrand::Rng::with_seed(1),
    );
    let (file, current) = (
        KeptFile::missing(),
        seal(Postcard, &v4::Save { euros: 7 }).unwrap(),
    );
    for round in 0..2 * whole.len() {
        let mut bytes = whole.to_vec();
        match round % 2 {
            0 => bytes.truncate(round / 2),
            _ => bytes[round / 2] = random.u8(..),
        }
        fs::write(&file.path, bytes).unwrap();
        let saves = built!(file.path, Postcard, v4::Save, InEuros);
        assert_eq!(saves.open(&current), Ok(v4::Save { euros: 7 }));
        assert!(
            saves
                .open(&first_save())
                .ok()
                .is_none_or(|save| save.euros == 300)
        );
    }
}

static COMMITTED: History<v4::Save> = history!(
    Postcard,
    "tests/history/format-2.history",
    v4::Save,
    InEuros
);

#[test]
fn a_committed_file_of_version_2_is_still_read_and_written_alike() {
    COMMITTED.check();
    assert_eq!(COMMITTED.open(&first_save()), Ok(v4::Save { euros: 300 }));
    assert_eq!(
        after(&["v1", "v2", "v3", "v4"]).text(),
        include_str!("format-2.history")
    );
}

#[test]
fn a_committed_file_of_version_1_passes_as_it_is_and_an_update_carries_it_over() {
    let text = include_str!("format-1.history");
    let file = KeptFile::with(text);
    let open = || built!(file.path, Postcard, v4::Save, InEuros).open(&first_save());
    file.run("v4", &[]).unwrap();
    assert_eq!(
        (file.text(), open()),
        (text.into(), Ok(v4::Save { euros: 300 }))
    );

    file.run("v4", &[UPDATE]).unwrap();
    says(
        &file.text(),
        &["@history 2", "@codec postcard", "@dropped Save.mana"],
    );
    file.run("v4", &[]).unwrap();
    assert_eq!(open(), Ok(v4::Save { euros: 300 }));
}

#[test]
fn a_file_as_windows_saves_it_is_read() {
    let text = format!(
        "\u{feff}{}",
        include_str!("format-1.history").replace('\n', "\r\n")
    );
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    for file in [KeptFile::with(&text), KeptFile::with(utf16)] {
        file.run("v4", &[]).unwrap();
        assert_eq!(
            built!(file.path, Postcard, v4::Save, InEuros).open(&first_save()),
            Ok(v4::Save { euros: 300 })
        );
    }
}

#[test]
fn the_current_version_is_not_misread_when_serde_skips_a_variant() {
    types! { enum Mode { A, #[serde(skip)] Local, B, C } }
    let (file, bytes) = (KeptFile::with(""), seal(Postcard, &Mode::B).unwrap());
    assert_eq!(postcard::from_bytes(&bytes[8..]), Ok(Mode::C));
    assert_eq!(built!(file.path, Postcard, Mode).open(&bytes), Ok(Mode::B));
}
