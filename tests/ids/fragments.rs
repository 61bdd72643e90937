//! What a `macro_rules!` macro puts into a declaration means to the derive what it means to rustc.

use std::marker::PhantomData;

use fingerprint::codec::Postcard;
use fingerprint::{Codec, Error, ErrorKind, Fingerprint, MessageSet, open, seal};
use serde::{Deserialize, Serialize};

const ONE: usize = 1;
const TWO: usize = 2;

#[derive(Fingerprint)]
struct Sized<const N: usize>;

#[derive(Fingerprint)]
struct Signed<T, const N: i32, const M: i32>(T);

/// The ids of a struct whose one field is `$ty`, and of one that names `$ty` through an alias,
/// which only rustc resolves.
macro_rules! agrees_with_rustc {
    ($($ty:tt)*) => {{
        type Resolved = $($ty)*;
        let expected = ids_of! { struct S(Resolved); };
        assert_eq!(ids_of! { struct S($($ty)*); }, expected, "{}", stringify!($($ty)*));
        assert_eq!(ids_of! { struct S(#[fingerprint(as = $($ty)*)] ()); }, expected);
        let replaced = ids_of! { #[fingerprint(transparent)] struct S($($ty)*); };
        assert_eq!(replaced.1, Resolved::WIRE_ID);
    }};
}

#[test]
fn an_expression_in_a_type_keeps_its_precedence() {
    macro_rules! times_four {
        ($($n:tt)*) => { [u8; $($n)* * 4] };
    }
    macro_rules! with {
        ($($n:expr),*) => {$(
            agrees_with_rustc!([u8; $n]);
            agrees_with_rustc!([u8; $n * 4]);
            agrees_with_rustc!(Vec<(u8, [u8; 20 - $n])>);
            agrees_with_rustc!([u8; $n.pow(2)]);
            agrees_with_rustc!([u8; $n as u8 as usize]);
            agrees_with_rustc!(Sized<{ 2 * $n }>);
            agrees_with_rustc!(times_four!($n));
            agrees_with_rustc!([u8; stringify!($n).len()]);
        )*};
    }
    macro_rules! passed_on {
        ($n:expr) => {
            with!($n, $n * 2);
        };
    }
    with!(
        TWO,
        3_usize,
        TWO + ONE,
        ONE << 2,
        3_u8 as usize,
        "abc".len()
    );
    with!(if ONE < TWO { TWO } else { ONE });
    passed_on!(TWO + 1);
}

#[test]
fn a_sign_keeps_its_precedence() {
    macro_rules! literal {
        ($n:literal) => { Signed<u8, $n, 0> };
    }
    macro_rules! with {
        ($n:literal, $m:expr) => {
            agrees_with_rustc!(Signed<u8, $n, { $m }>);
            agrees_with_rustc!(Signed<u8, { $n.pow(2) }, { $m.pow(2) }>);
            agrees_with_rustc!(literal!($n));
        };
    }
    with!(-3_i32, !1_i32);
}

#[test]
fn other_fragments_stay_what_they_are() {
    macro_rules! with {
        ($life:lifetime, $ty:ty, $object:ty, $int:ty, $path:path, $pattern:pat, $block:block) => {
            agrees_with_rustc!((&$life $ty, Option<$ty>, Option<$path>));
            agrees_with_rustc!(PhantomData<&$life $object>);
            agrees_with_rustc!([u8; 1 as $int << 2]);
            agrees_with_rustc!([u8; match (0, 2, 0) { (_, $pattern, _) => 1, _ => 2 }]);
            agrees_with_rustc!(Sized<$block>);
        };
    }
    with!('static, Vec<&'static str>, dyn Send + Sync, usize, std::string::String, 1 | 2, { 1 + 2 });
}

#[test]
fn a_discriminant_keeps_its_precedence() {
    macro_rules! with {
        ($n:expr) => {
            ids_of! { enum S { A = $n * 4, B, C = -$n } }
        };
    }
    assert_eq!(with!(2 + 1), ids_of! { enum S { A = 12, B, C = -3 } });
}

#[test]
fn a_bound_and_a_message_keep_their_precedence() {
    trait Twelve<T> {}
    impl<T> Twelve<T> for [u8; 12] {}
    macro_rules! with {
        ($n:expr) => {
            #[derive(Fingerprint)]
            struct Bounded<T>(T)
            where
                [u8; $n * 4]: Twelve<T>;

            #[derive(MessageSet)]
            enum Set {
                Bytes([u8; $n * 4]),
            }
        };
    }
    with!(2 + 1);
    both_differ!(Bounded<u8>, Bounded<u16>);
    assert_eq!(Set::from([0; 12]).id(), <[u8; 12]>::WIRE_ID);
}

#[rustfmt::skip]
macro_rules! commands {
    ($base:expr) => {
        #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
        enum Command { Read = $base * 4, Write }
    };
}
commands!(2 + 1);

fn open_command(bytes: &[u8]) -> Result<Command, Error> {
    const OLD_ID: u64 = 0x1fe4_ae2e_e484_3548;
    match bytes.strip_prefix(&OLD_ID.to_le_bytes()) {
        Some(payload) => Postcard.decode(payload),
        None => open(Postcard, bytes),
    }
}

#[test]
fn bytes_under_the_wrong_id_open_by_the_upgrade_step() {
    // Version 0.1.0 sealed it, and took `Read` for 6.
    let released = include_bytes!("stored/command.postcard");
    let refused = open::<Command>(Postcard, released).unwrap_err();
    assert_eq!(refused.kind(), ErrorKind::WrongType);
    assert_eq!(open_command(released), Ok(Command::Write));
    let sealed = seal(Postcard, &Command::Read).unwrap();
    assert_eq!(open_command(&sealed), Ok(Command::Read));
}

#[test]
fn as_keeps_the_wrong_id_of_an_array() {
    macro_rules! frame {
        ($words:expr) => {
            #[derive(Fingerprint, Serialize)]
            struct Frame {
                #[fingerprint(as = [u8; 6])]
                data: [u8; $words * 4],
            }
        };
    }
    frame!(2 + 1);
    // Version 0.1.0 sealed it, without the attribute.
    let released = include_bytes!("stored/frame.postcard");
    let data = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
    assert_eq!(fingerprint::untag::<Frame>(released), Ok(&data[..]));
    assert_eq!(seal(Postcard, &Frame { data }).unwrap(), released);
}
