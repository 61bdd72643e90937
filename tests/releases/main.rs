//! Random sequences of releases of one type. After each, every old value is read right, or both `check`
//! and `open` refuse. A release that sends all old values where they went before is never refused.
//!
//! Each form of a type is compiled once, and the sequences are chosen among them at run time.

#[macro_use]
mod form;

mod first_format;
mod model;
mod play;
mod pools;
mod size;

use std::process::Command;
use std::{env, panic, thread};

/// Runs `test` in an update. Only the environment can ask for one, so the calling test starts itself again.
fn in_an_update(test: impl FnOnce()) {
    if env::var_os("TEST_IS_CHILD").is_some() {
        // Thousands of checks are meant to panic.
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if info
                .location()
                .is_none_or(|at| !at.file().ends_with("form.rs"))
            {
                report(info);
            }
        }));
        return test();
    }
    let output = Command::new(env::current_exe().unwrap())
        .args(["--exact", "--nocapture", thread::current().name().unwrap()])
        .envs([
            ("TEST_IS_CHILD", "1"),
            ("FINGERPRINT_UPDATE", "1"),
            ("RUST_BACKTRACE", "0"),
        ])
        .env_remove("CI")
        .output()
        .unwrap();
    let [printed, errors] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    println!("{printed}");
    assert!(printed.contains("1 passed"), "{errors}");
}

macro_rules! tests {
    ($($name:ident: $pool:ident,)*) => {$(
        #[test]
        fn $name() {
            in_an_update(|| play::sequences(&pools::$pool()));
        }
    )*};
}

tests! {
    fields_keep_their_values: fields,
    variants_keep_their_values: variants,
    types_of_one_name_keep_their_values_apart: namesakes,
    instances_of_a_generic_type_keep_their_values: instances,
    a_converted_field_stays_converted: converted_fields,
    a_converted_type_stays_converted: converted_types,
    converted_types_of_one_name_stay_converted: converted_inner_types,
    a_listed_copy_keeps_its_values: listed_copies,
}

#[test]
fn a_conversion_that_comes_late_to_one_of_two_readers_stays() {
    in_an_update(|| {
        let [plain, left, right] = [
            "XY<WideA, WideA>",
            "XY<WideAWas, WideA>",
            "XY<WideA, WideAWas>",
        ];
        let names = ["XY<A, A>", plain, left, plain, right];
        assert_eq!(
            play::chosen(&pools::converted_inner_types(), &names),
            [true, true, false, false]
        );
    });
}

#[test]
fn each_reader_of_one_old_type_keeps_its_own_names() {
    in_an_update(|| {
        let names = [
            "XY<A, A>",
            "XY<WasBfromA, A>",
            "XY<WasBfromA, WasA>",
            "XY<WasBA, WasA>",
        ];
        assert_eq!(
            play::chosen(&pools::converted_inner_types(), &names),
            [true, true, false]
        );
    });
}
