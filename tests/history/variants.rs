//! Variants that come, go, move or are renamed.

use fingerprint::{ErrorKind, Fingerprint};
use serde_repr::{Deserialize_repr, Serialize_repr};

use crate::support::*;

#[test]
fn variants_are_found_by_name_whatever_they_hold() {
    old! { pub enum Event { Stop, Key(u8), Move(u8, u8), Say { text: String, loud: bool } } }
    types! {
        enum Event {
            New,
            #[fingerprint(dropped(loud))] Say { to: Option<u8>, text: String },
            Move(u8, i16, #[serde(default)] u8),
            #[serde(alias = "Key")] Press(u32),
            Stop,
        }
    }
    let old = vec![
        old::Event::Stop,
        old::Event::Key(200),
        old::Event::Move(1, 200),
        old::Event::Say {
            text: "a".into(),
            loud: true,
        },
    ];
    reads(
        old,
        vec![
            Event::Stop,
            Event::Press(200),
            Event::Move(1, 200, 0),
            Event::Say {
                to: None,
                text: "a".into(),
            },
        ],
    );
}

#[test]
fn a_variant_that_did_not_change_is_read_at_its_new_index() {
    old! { pub enum Shape { One(u8), Two(u8, u8), Named { a: u8 } } }
    types! { enum Shape { Named { a: u8 }, One(u8), Two(u8, u8) } }
    let old = [
        old::Shape::One(1),
        old::Shape::Two(2, 3),
        old::Shape::Named { a: 4 },
    ];
    reads(
        old,
        [Shape::One(1), Shape::Two(2, 3), Shape::Named { a: 4 }],
    );
}

#[test]
fn only_an_appended_variant_is_direct() {
    types! { enum Mode { A, B } enum Appended { A, B, C } enum Inserted { A, C, B } #[fingerprint(dropped(B))] enum Cut { A, C } }
    assert!(is_direct::<Mode, Appended>());
    assert!(!is_direct::<Mode, Inserted>());
    assert!(!is_direct::<Mode, Cut>());
}

#[test]
fn a_value_of_a_dropped_variant_is_an_error() {
    old! { pub enum Mode { Easy, Hard(u8), Last } }
    types! { #[fingerprint(dropped(Hard))] enum Mode { Easy, Last } enum Forgot { Easy, Last } }
    reads(old::Mode::Last, Mode::Last);
    let error = open_postcard::<_, Option<Mode>>(&Some(old::Mode::Hard(1))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Incompatible);
    says(&error.to_string(), &["`Hard`", "`Mode`"]);
    assert_eq!(
        open_json::<_, Mode>(&old::Mode::Hard(1))
            .unwrap_err()
            .kind(),
        ErrorKind::Damaged
    );
    refuses::<old::Mode, Forgot>(&["Forgot.Hard", "dropped(Hard)"]);
}

#[test]
fn a_dropped_variant_never_becomes_the_other_one() {
    old! { pub enum Mode { Easy, Hard } }
    types! { #[fingerprint(dropped(Hard))] enum Mode { Easy, #[serde(other)] Unknown } }
    assert_eq!(
        open_postcard::<_, Mode>(&old::Mode::Hard)
            .unwrap_err()
            .kind(),
        ErrorKind::Incompatible
    );
    json_refuses::<old::Mode, Mode>(&["Mode.Hard", "serde(other)"]);
}

#[test]
fn a_skipped_variant_shifts_no_other() {
    types! { enum Mode { A, #[serde(skip)] Local, B(u8), #[serde(skip_deserializing)] Sent, C, D } }
    reads(
        [Mode::A, Mode::B(1), Mode::C, Mode::D],
        [Mode::A, Mode::B(1), Mode::C, Mode::D],
    );
    assert!(!is_direct::<Mode, Mode>());
    assert_eq!(
        open_postcard::<_, Mode>(&Mode::Sent).unwrap_err().kind(),
        ErrorKind::Incompatible
    );
    types! { enum Unskipped { A, Local, B(u8), #[serde(skip_deserializing)] Sent, C, D } }
    refuses::<Mode, Unskipped>(&["Unskipped.Local", "was skipped"]);
}

#[test]
fn a_newtype_variants_field_that_is_not_read_is_passed_over() {
    types! { enum Held { A(#[serde(skip_deserializing)] u16), B(#[serde(skip)] u8) } }
    reads_postcard(
        &(Held::A(300), Held::B(1), 5_u8),
        &(Held::A(0), Held::B(0), 5_u8),
    );
    json_refuses::<Held, Held>(&["Held.A.0"]);
}

#[test]
fn a_variant_keeps_its_form_or_grows_from_a_unit() {
    types! { enum Unit { A } enum Newtype { A(Option<u8>) } enum Braces { A { a: Option<u8> } } }
    reads(Unit::A, Newtype::A(None));
    reads(Unit::A, Braces::A { a: None });
    refuses::<Newtype, Unit>(&["Unit.A", "now has no fields"]);
    refuses::<Newtype, Braces>(&["Braces.A"]);
}

#[test]
fn discriminants_count_only_with_an_integer_repr() {
    types! {
        enum Free { A = 1, B = 2 }
        enum Renumbered { A = 5, B = 1 }
        #[repr(u8)] enum Fixed { A = 1, B = 2 }
        #[repr(u16)] enum Wider { New = 9, A = 1, B = 2 }
        #[repr(u8)] #[fingerprint(dropped(B))] enum Reused { A = 1, C = 2 }
    }
    reads(Free::B, Renumbered::B);
    reads(Free::B, Fixed::B);
    reads(Fixed::B, Wider::B);
    refuses::<Fixed, Renumbered>(&["Renumbered.A", "`= 1`"]);
    refuses::<Renumbered, Fixed>(&["Fixed.B"]);
    refuses::<Fixed, Reused>(&["Reused.B", "discriminant"]);
}

#[test]
fn serde_repr_gives_the_right_value_or_an_error() {
    macro_rules! numbered {
        ($($item:item)*) => {$(#[derive(Fingerprint, Serialize_repr, Deserialize_repr, Debug, PartialEq)] $item)*};
    }
    numbered! {
        #[repr(u8)] enum Level { Low = 1, High = 200 }
        #[repr(u8)] enum Appended { Low = 1, High = 200, Top }
        #[repr(u8)] enum Inserted { Off, Low = 1, High = 200 }
        #[repr(u16)] enum Wider { Low = 1, High = 200 }
    }
    reads(Level::High, Appended::High);
    reads_json(&Level::High, &Inserted::High);
    assert_eq!(
        open_postcard::<_, Inserted>(&Level::Low)
            .unwrap_err()
            .kind(),
        ErrorKind::Incompatible
    );
    assert_eq!(
        open_postcard::<_, Wider>(&Level::High).unwrap_err().kind(),
        ErrorKind::Incompatible
    );
    assert!(!is_direct::<Level, Wider>());

    types! { struct Before { level: Level, after: u8 } #[fingerprint(dropped(level))] struct After { after: u8 } }
    reads(
        Before {
            level: Level::High,
            after: 3,
        },
        After { after: 3 },
    );
}
