//! Primitives, and the types that have syntax of their own.

use fingerprint_derive::builtins;

builtins! {
    bool; char; str; f32; f64;
    i8; i16; i32; i64; i128; isize;
    u8; u16; u32; u64; u128; usize;

    impl<T: ?Sized> &T as "&";
    impl<T: ?Sized> &mut T as "&mut";
    impl<T: ?Sized> *const T as "*const";
    impl<T: ?Sized> *mut T as "*mut";
    impl<T> [T] as "[]";
    impl<T, const N: usize> [T; N] as "[;]";
    () as "()";
}

macro_rules! tuples {
    ([$($before:ident)*]) => {};
    ([$($before:ident)*] $last:ident $($after:ident)*) => {
        builtins! {
            impl<$($before,)* $last> ($($before,)* $last,) as "()";
        }
        tuples!([$($before)* $last] $($after)*);
    };
}

tuples!([] A B C D E F G H I J K L M N O P);
