//! The forms that a sequence chooses from. A name lists the members, and `BfromA` has a `b` that was `a`.

use crate::form::{Form, Modelled};
use crate::model::{CONVERTED, Content, Place, Shape, from_copy};

type N = Option<u8>;
type Wide = Option<u16>;

/// Structs that all have one name for the crate.
macro_rules! configs {
    ($($(#[$($key:tt)*])* $name:ident $(<$param:ident>)? $(converts $copy:ty)? { $($fields:tt)* })*) => {
        structs! { $(#[fingerprint(name = "Config")] $(#[$($key)*])* $name $(<$param>)? $(converts $copy)? { $($fields)* })* }
    };
}

configs! {
    A { a: N }
    AB { a: N, b: N }
    BA { b: N, a: N }
    B { b: N }
    AC { a: N, c: N }
    AToC { a: N, b: N, c: N }
    BfromA { #[serde(alias = "a")] b: N }
    BfromAWithC { c: N, #[serde(alias = "a")] b: N }
    AfromB { #[serde(alias = "b")] a: N }
    CfromAB { #[serde(alias = "a")] #[serde(alias = "b")] c: N }
    CfromBWithA { a: N, #[serde(alias = "b")] c: N }
    CfromAWithB { #[serde(alias = "a")] c: N, b: N }
    #[fingerprint(dropped(a))] BNoA { b: N }
    #[fingerprint(dropped(b, c))] ANoBC { a: N }
    #[fingerprint(dropped(a, b))] CNoAB { c: N }
    #[fingerprint(dropped(b))] CfromANoB { #[serde(alias = "a")] c: N }
    #[serde(rename_all = "UPPERCASE")] UpperA { a: N }
    #[serde(rename_all = "UPPERCASE")] UpperBfromA { #[serde(alias = "a")] #[serde(alias = "A")] b: N }
    #[serde(rename_all = "UPPERCASE")] UpperAB { a: N, b: N }
    BHashedAsA { #[fingerprint(rename = "a")] b: N }
    BHashedAsAWithC { #[fingerprint(rename = "a")] b: N, c: N }
}

pub fn fields() -> Vec<Form> {
    vec![
        form!(A),
        form!(AB),
        form!(BA),
        form!(B),
        form!(AC),
        form!(AToC),
        form!(BfromA),
        form!(BfromAWithC),
        form!(AfromB),
        form!(CfromAB),
        form!(CfromBWithA),
        form!(CfromAWithB),
        form!(BNoA),
        form!(ANoBC),
        form!(CNoAB),
        form!(CfromANoB),
        form!(UpperA),
        form!(UpperBfromA),
        form!(UpperAB),
        form!(BHashedAsA),
        form!(BHashedAsAWithC),
    ]
}

// Each has a name of its own, so every release also renames the root.
enums! {
    MoveA { Move { a: N } }
    #[serde(rename_all = "UPPERCASE")] UpperMoveA { Move { a: N } }
    WalkAMoveA { Walk { a: N }, Move { a: N } }
    MoveBfromA { Move { #[serde(alias = "a")] b: N } }
    #[serde(rename_all = "UPPERCASE")] UpperMoveNoA { #[fingerprint(dropped(a, b))] Move {} }
    WalkAfromMove { #[serde(alias = "Move")] #[serde(alias = "MOVE")] Walk { a: N } }
    WalkBfromMoveA { #[serde(alias = "Move")] #[serde(alias = "MOVE")] Walk { #[serde(alias = "a")] b: N } }
    WalkBAfromMove { #[serde(alias = "Move")] #[serde(alias = "MOVE")] Walk { b: N, a: N } }
    #[fingerprint(dropped(Move))] WalkANoMove { Walk { a: N } }
    #[fingerprint(dropped(Walk))] MoveANoWalk { Move { a: N } }
    MoveAfromWalk { #[serde(alias = "Walk")] Move { #[serde(alias = "b")] a: N } }
    WalkHashedAsMove { #[fingerprint(rename = "Move")] Walk { a: N } }
}

pub fn variants() -> Vec<Form> {
    vec![
        form!(MoveA),
        form!(UpperMoveA),
        form!(WalkAMoveA),
        form!(MoveBfromA),
        form!(UpperMoveNoA),
        form!(WalkAfromMove),
        form!(WalkBfromMoveA),
        form!(WalkBAfromMove),
        form!(WalkANoMove),
        form!(MoveANoWalk),
        form!(MoveAfromWalk),
        form!(WalkHashedAsMove),
    ]
}

structs! {
    #[fingerprint(name = "Save")] #[serde(default)] XY<X, Y> { x: X, y: Y }
    #[fingerprint(name = "Save")] #[serde(default)] YZfromX<Y, Z> { y: Y, #[serde(alias = "x")] z: Z }
    #[fingerprint(name = "Save")] #[fingerprint(dropped(x, z))] YNoX<Y> { y: Y }
}

pub fn namesakes() -> Vec<Form> {
    vec![
        form!(XY<A, A>),
        form!(XY<A, AB>),
        form!(XY<AB, A>),
        form!(XY<BfromA, A>),
        form!(XY<A, BfromA>),
        form!(XY<BfromA, BfromA>),
        form!(XY<BfromA, BNoA>),
        form!(XY<BNoA, BfromA>),
        form!(XY<BNoA, A>),
        form!(XY<BA, AB>),
        form!(XY<BfromA, AB>),
        form!(XY<AfromB, ANoBC>),
        form!(XY<BHashedAsA, A>),
        form!(YZfromX<BfromA, BNoA>),
        form!(YZfromX<A, BfromA>),
        form!(YNoX<BfromA>),
        form!(YNoX<AB>),
    ]
}

configs! {
    OfA<T> { a: T }
    OfBfromA<T> { #[serde(alias = "a")] b: T }
    #[fingerprint(dropped(a))] OfBNoA<T> { b: Option<T> }
    OfBA<T> { b: Option<T>, a: Option<T> }
}

pub fn instances() -> Vec<Form> {
    vec![
        form!(XY<OfA<N>, OfA<N>>),
        form!(XY<OfA<N>, OfA<Wide>>),
        form!(XY<OfA<Wide>, OfA<Wide>>),
        form!(XY<OfBfromA<N>, OfBfromA<Wide>>),
        form!(XY<OfBfromA<Wide>, OfBfromA<Wide>>),
        form!(XY<OfBNoA<u8>, OfBNoA<u16>>),
        form!(XY<OfBA<u8>, OfBA<u16>>),
        form!(XY<OfBA<u16>, OfBA<u16>>),
    ]
}

fn widened(old: N) -> Wide {
    old.map(|number| (number + CONVERTED).into())
}

fn narrowed(old: Wide) -> N {
    old.map(|number| u8::try_from(number).unwrap() + CONVERTED)
}

configs! {
    WideA { a: Wide }
    WideAC { a: Wide, c: N }
    WideAWas { #[fingerprint(was(Option<u8> => widened))] a: Wide }
    WideACWas { #[fingerprint(was(Option<u8> => widened))] a: Wide, c: N }
    WideBfromA { #[serde(alias = "a")] b: Wide }
    WideBfromAWas { #[serde(alias = "a")] #[fingerprint(was(Option<u8> => widened))] b: Wide }
    AWas { #[fingerprint(was(Option<u16> => narrowed))] a: N }
}

pub fn converted_fields() -> Vec<Form> {
    vec![
        form!(A),
        form!(AC),
        form!(BfromA),
        form!(WideA),
        form!(WideAC),
        form!(WideAWas),
        form!(WideACWas),
        form!(WideBfromA),
        form!(WideBfromAWas),
        form!(AWas),
        form!(BNoA),
        form!(CNoAB),
        form!(ANoBC),
    ]
}

configs! {
    #[fingerprint(version = 2)] Second { a: N }
    #[fingerprint(version = 2)] SecondBfromA { #[serde(alias = "a")] b: N }
    #[fingerprint(version = 2)] #[fingerprint(was(A))] WasA converts A { a: N }
    #[fingerprint(version = 2)] #[fingerprint(was(BA))] WasBA converts BA { a: N }
    #[fingerprint(version = 2)] #[fingerprint(was(BfromA))] WasBfromA converts BfromA { a: N }
    #[fingerprint(version = 2)] #[fingerprint(was(BNoA))] WasBNoA converts BNoA { a: N }
    #[fingerprint(version = 2)] #[fingerprint(was(BfromA))] BWasBfromA converts BfromA { #[serde(alias = "a")] b: N }
    #[fingerprint(version = 2)] #[fingerprint(was(BA))] ABWasBA converts BA { a: N, b: N }
}

macro_rules! conversions {
    ($($copy:ident { $($field:ident),* } => $new:ident { $first:ident $(, $other:ident)? })*) => {$(
        impl From<$copy> for $new {
            fn from(old: $copy) -> Self {
                $new { $first: from_copy([$(old.$field),*]), $($other: None)? }
            }
        }
    )*};
}

conversions! {
    A { a } => WasA { a }
    BA { b, a } => WasBA { a }
    BfromA { b } => WasBfromA { a }
    BNoA { b } => WasBNoA { a }
    BfromA { b } => BWasBfromA { b }
    BA { b, a } => ABWasBA { a, b }
    A { a } => Second { a }
    BA { b, a } => Second { a }
    BfromA { b } => Second { a }
    BNoA { b } => Second { a }
    BfromA { b } => SecondBfromA { b }
    BA { b, a } => SecondBfromA { b }
}

pub fn converted_types() -> Vec<Form> {
    vec![
        form!(A),
        form!(AB),
        form!(BfromA),
        form!(BNoA),
        form!(AfromB),
        form!(Second),
        form!(WasA),
        form!(WasBA),
        form!(WasBfromA),
        form!(WasBNoA),
        form!(BWasBfromA),
        form!(ABWasBA),
    ]
}

/// A history tells two copies of one old type apart by their names, so no copy moves from `x` to `y`.
pub fn converted_inner_types() -> Vec<Form> {
    vec![
        form!(XY<A, A>),
        form!(XY<BfromA, A>),
        form!(XY<BNoA, A>),
        form!(XY<WasBA, A>),
        form!(XY<WasBfromA, A>),
        form!(XY<WasBNoA, A>),
        form!(XY<WasBA, WasA>),
        form!(XY<WasBfromA, WasA>),
        form!(XY<WideA, WideA>),
        form!(XY<WideAWas, A>),
        form!(XY<WideAWas, WideA>),
        form!(XY<WideA, WideAWas>),
    ]
}

pub fn listed_copies() -> Vec<Form> {
    vec![
        form!(A),
        form!(AB),
        form!(BfromA),
        form!(BNoA),
        form!(AfromB),
        form!(Second, A),
        form!(Second, BA),
        form!(Second, BfromA),
        form!(Second, BNoA),
        form!(SecondBfromA, BfromA),
        form!(SecondBfromA, BA),
    ]
}
