//! What a reviewer sees of an edit: the lines of a failing `lock!`, and those of the file.

use std::path::Path;

use fingerprint::{Fingerprint, describe, lock};

use crate::kept_file::{KeptFile, UPDATE};

#[derive(Fingerprint)]
enum OneOf<A, B> {
    Left(A),
    Right(B),
}

#[derive(Fingerprint)]
#[fingerprint(name = "OneOf")]
enum Grown<A, B> {
    Left(A),
    Right(B),
    Neither,
}

macro_rules! versions {
    ($($version:ident $fields:tt)*) => {
        $(mod $version {
            use super::*;
            #[derive(Fingerprint)]
            pub struct Root $fields
        })*

        pub fn call(path: &Path, list: &str) {
            match list {
                $(stringify!($version) => lock!(path, $version::Root),)*
                "shop" => lock!(path, shop::Cart, shop::Order, shop::Note),
                _ => lock!(path, dearer::Cart, dearer::Order, dearer::Note),
            }
        }
    };
}

versions! {
    one { x: OneOf<u8, bool> }
    two { y: OneOf<u16, bool>, x: OneOf<u8, bool> }
    three { z: Vec<OneOf<OneOf<u8, bool>, ()>>, y: OneOf<u16, bool>, x: OneOf<u8, bool> }
    grown { y: Grown<u16, bool>, x: Grown<u8, bool> }
    boxed { x: Box<OneOf<u16, bool>> }
    retyped { y: OneOf<u16, char>, x: OneOf<u8, bool> }
}

macro_rules! shop {
    ($version:ident, $cents:ty) => {
        mod $version {
            use super::*;
            #[derive(Fingerprint)]
            struct Item {
                cents: $cents,
            }
            #[derive(Fingerprint)]
            pub struct Order {
                item: Item,
            }
            #[derive(Fingerprint)]
            pub struct Cart {
                orders: Vec<Order>,
            }
            #[derive(Fingerprint)]
            pub struct Note(String);
        }
    };
}
shop!(shop, u32);
shop!(dearer, u64);

fn written(list: &str) -> KeptFile {
    let file = KeptFile::missing();
    assert_eq!(file.run(list, &[UPDATE]), Ok(()));
    file
}

/// The lines of the report.
fn report(old: &str, new: &str) -> Vec<String> {
    let said = written(old).run(new, &[]).unwrap_err();
    let lines = said.lines().filter(|line| line.contains("(both ids)"));
    lines.map(|line| line.trim().into()).collect()
}

/// Those of `old` that `new` lacks or has moved, apart from the ids.
fn rewritten<'a>(old: &'a str, new: &str) -> Vec<&'a str> {
    let mut later = new.lines();
    let lines = old.lines().filter(|line| !line.starts_with('@'));
    lines
        .filter(|line| !later.any(|each| each == *line))
        .collect()
}

#[track_caller]
fn update_only_adds(file: &KeptFile, list: &str) {
    let before = file.text();
    assert_eq!(file.run(list, &[UPDATE]).and(file.run(list, &[])), Ok(()));
    assert_eq!(rewritten(&before, &file.text()), [""; 0], "{}", file.text());
}

#[test]
fn one_edit_is_listed_once_with_the_roots_that_it_reaches() {
    assert_eq!(
        report("shop", "dearer"),
        ["Item.cents at Order.item.cents: u32 -> u64 (both ids), reaching Cart, Order"]
    );
}

#[test]
fn an_edit_to_a_generic_type_is_listed_once_and_one_to_an_instance_names_it() {
    assert_eq!(
        report("two", "grown"),
        ["OneOf.Neither, in 2 places such as Root.y.Neither: added variant (both ids)"]
    );
    assert_eq!(
        report("two", "retyped"),
        ["OneOf{u16, char}.Right.0 at Root.y.Right.0: bool -> char (both ids)"]
    );
}

#[test]
fn a_new_wrapper_hides_no_edit_inside_it() {
    assert_eq!(
        report("one", "boxed"),
        [
            "Root.x: OneOf -> Box<OneOf> (both ids)",
            "OneOf.Left.0 at Root.x.Left.0: u8 -> u16 (both ids)",
        ]
    );
}

#[test]
fn one_more_instance_rewrites_no_other_line() {
    let file = written("one");
    update_only_adds(&file, "two");
    update_only_adds(&file, "three");
    // Nor do two files that were written afresh differ in them.
    let [two, three] = ["two", "three"].map(|list| written(list).text());
    assert_eq!(rewritten(&two, &three), [""; 0]);
}

#[test]
fn an_edited_instance_keeps_its_suffix() {
    update_only_adds(&written("two"), "grown");
    let file = written("two");
    let before = file.text();
    assert_eq!(file.run("retyped", &[UPDATE]), Ok(()));
    assert_eq!(
        before
            .lines()
            .zip(file.text().lines())
            .filter(|(a, b)| a != b)
            .count(),
        3
    );
}

#[test]
fn a_file_with_counted_instances_passes_and_keeps_its_numbers() {
    let released = include_str!("format-1-instances.lock");
    assert!(released.contains(&describe::<two::Root>().to_string()));
    let file = KeptFile::with(released);
    assert_eq!(file.run("two", &[UPDATE]), Ok(()));
    assert_eq!(file.text(), released);
    update_only_adds(&file, "three");
}
