//! The four assertions. Each panics in its own expansion, so that the error points at the user's
//! line and not into this crate.

mod difference;

use crate::id::Fingerprint;
use crate::id::graph::{Graph, Id};
use crate::id::identity::Top;
use crate::id::walk::with_graph;
use crate::names::message::Message;

/// Fails the build unless a type's [`FINGERPRINT`](crate::Fingerprint::FINGERPRINT) has the given
/// value.
///
/// Start with `0`, and paste the value from the error.
///
/// ```
/// #[derive(fingerprint::Fingerprint)]
/// struct Point { x: i32, y: i32 }
///
/// fingerprint::assert_fingerprint!(Point, 0x2919445fe8dd6fb3);
/// ```
#[macro_export]
macro_rules! assert_fingerprint {
    ($ty:ty, $expected:expr $(,)?) => {
        $crate::__assert_pinned!(FINGERPRINT, $ty, $expected);
    };
}

/// Fails the build unless a type's [`WIRE_ID`](crate::Fingerprint::WIRE_ID) has the given value.
///
/// Start with `0`, and paste the value from the error.
///
/// ```
/// #[derive(fingerprint::Fingerprint)]
/// struct Point { x: i32, y: i32 }
///
/// fingerprint::assert_wire_id!(Point, 0xaa13ad53b48a9051);
/// ```
#[macro_export]
macro_rules! assert_wire_id {
    ($ty:ty, $expected:expr $(,)?) => {
        $crate::__assert_pinned!(WIRE_ID, $ty, $expected);
    };
}

/// Fails the build unless two types have one [`FINGERPRINT`](crate::Fingerprint::FINGERPRINT).
///
/// The error gives the path to the first difference, such as `items[].cents: u32 vs u64`.
///
/// ```
/// # use fingerprint::Fingerprint;
/// #[derive(Fingerprint)]
/// struct Row { id: u64, name: String }
/// #[derive(Fingerprint)]
/// struct Reply { id: u64, name: String }
///
/// fingerprint::assert_same!(Row, Reply);
/// ```
#[macro_export]
macro_rules! assert_same {
    ($a:ty, $b:ty $(,)?) => {
        $crate::__assert!($crate::__private::same::<
            $crate::__required!($a),
            $crate::__required!($b),
        >(
            $crate::__private::stringify!($a),
            $crate::__private::stringify!($b),
        ));
    };
}

/// Fails the build if any two of the types have one
/// [`FINGERPRINT`](crate::Fingerprint::FINGERPRINT).
///
/// ```
/// # use fingerprint::Fingerprint;
/// #[derive(Fingerprint)]
/// struct Start { job: u32 }
/// #[derive(Fingerprint)]
/// struct Stop { job: u32, force: bool }
///
/// fingerprint::assert_distinct!(Start, Stop, u32);
/// ```
#[macro_export]
macro_rules! assert_distinct {
    ($($ty:ty),+ $(,)?) => {
        $crate::__assert!($crate::__private::distinct(
            &[$($crate::__private::stringify!($ty)),+],
            &[$(<$crate::__required!($ty) as $crate::Fingerprint>::FINGERPRINT),+],
        ));
    };
}

/// `$ty`, or one short error if it has no impl.
#[doc(hidden)]
#[macro_export]
macro_rules! __required {
    ($ty:ty) => {
        <$ty as $crate::__root::Fingerprint<_>>::Is
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __assert_pinned {
    ($id:ident, $ty:ty, $expected:expr) => {
        $crate::__assert!($crate::__private::pinned(
            $crate::__private::stringify!($id),
            $crate::__private::stringify!($ty),
            <$crate::__required!($ty) as $crate::Fingerprint>::$id,
            $expected,
        ));
    };
}

/// Fails the build with `$failure`, an `Option<Message>`.
#[doc(hidden)]
#[macro_export]
macro_rules! __assert {
    ($failure:expr) => {
        const _: () = match $failure {
            $crate::__private::Some(ref __message) => {
                $crate::__private::panic!("{}", __message.as_str())
            }
            $crate::__private::None => {}
        };
    };
}

/// The failure of `assert_fingerprint!` or `assert_wire_id!`, if any.
pub const fn pinned(id: &str, ty: &str, found: u64, expected: u64) -> Option<Message> {
    if found == expected {
        return None;
    }
    let mut message = Message::of(&["the ", id, " of `", ty, "` is "]);
    message.push_id(found);
    message.push(", not ");
    message.push_id(expected);
    message.push(": undo the change to the type, or pin the new value");
    Some(message)
}

/// The failure of `assert_same!`, if any.
pub const fn same<A, B>(a: &str, b: &str) -> Option<Message>
where
    A: Fingerprint + ?Sized,
    B: Fingerprint + ?Sized,
{
    if A::FINGERPRINT == B::FINGERPRINT {
        return None;
    }
    let message = Message::of(&["`", a, "` and `", b, "` differ"]);
    with_graph!(A, Top, Id::Fingerprint, nodes: true, |graph| Some(against::<B>(graph, message)))
}

const fn against<B: Fingerprint + ?Sized>(a: &Graph, mut message: Message) -> Message {
    with_graph!(B, Top, Id::Fingerprint, nodes: true, |b| {
        difference::first([a, b], &mut message);
        message
    })
}

/// The failure of `assert_distinct!`, if any.
pub const fn distinct<const N: usize>(names: &[&str; N], ids: &[u64; N]) -> Option<Message> {
    let Some((first, second)) = first_clash(ids) else {
        return None;
    };
    let mut message = Message::of(&["`", names[first], "` and `", names[second]]);
    message.push("` have the same FINGERPRINT, ");
    message.push_id(ids[first]);
    message.push(": a type's own name does not count in it, so use WIRE_ID or change a field");
    Some(message)
}

/// The indexes of two equal ids. Hashed, since const evaluation has no time to try all pairs.
pub const fn first_clash<const N: usize>(ids: &[u64; N]) -> Option<(usize, usize)> {
    let mut slots: [[Option<usize>; 2]; N] = [[None; 2]; N];
    let mut index: usize = 0;
    while index < N {
        let mut slot = (ids[index] % (2 * N as u64)) as usize;
        while let Some(other) = slots[slot / 2][slot % 2] {
            if ids[other] == ids[index] {
                return Some((other, index));
            }
            slot = (slot + 1) % (2 * N);
        }
        slots[slot / 2][slot % 2] = Some(index);
        index += 1;
    }
    None
}
