//! The types that a type holds, as a list in the type system.
//!
//! Up to eight are one function, such as `of2::<u8, String>`, which is named and never called. More
//! are a tree of tuples over such functions, which keeps the walk through a wide type shallow.

use core::marker::PhantomData;

use super::Fingerprint;
use super::required::__field::Held;

/// Either up to eight types or up to eight smaller lists. The unused places hold fillers.
#[doc(hidden)]
pub trait Fields {
    const LEN: usize;
    const IS_NEST: bool;
    #[cfg(feature = "history")]
    const LINK: Option<super::was::Link> = None;
    type T0: Fingerprint + ?Sized;
    type T1: Fingerprint + ?Sized;
    type T2: Fingerprint + ?Sized;
    type T3: Fingerprint + ?Sized;
    type T4: Fingerprint + ?Sized;
    type T5: Fingerprint + ?Sized;
    type T6: Fingerprint + ?Sized;
    type T7: Fingerprint + ?Sized;
    type L0: Fields + ?Sized;
    type L1: Fields + ?Sized;
    type L2: Fields + ?Sized;
    type L3: Fields + ?Sized;
    type L4: Fields + ?Sized;
    type L5: Fields + ?Sized;
    type L6: Fields + ?Sized;
    type L7: Fields + ?Sized;
}

/// The items of a list that is the same as `$list`.
macro_rules! same_as {
    ($list:ident) => {
        const LEN: usize = $list::LEN;
        const IS_NEST: bool = $list::IS_NEST;
        same_as!($list: T0 T1 T2 T3 T4 T5 T6 T7 L0 L1 L2 L3 L4 L5 L6 L7);
    };
    ($list:ident: $($name:ident)*) => { $(type $name = $list::$name;)* };
}
pub(super) use same_as;

// A function's bounds make a missing impl one error, at the field's type. Were it called, or did
// its return type show the types, rustc would report that impl a second time.
impl<F: Fields, Function: Fn() -> F> Fields for Function {
    same_as!(F);
}

/// The list of no types. It also fills the unused places of other lists.
#[doc(hidden)]
pub struct Empty;

macro_rules! list {
    ($list:ty where $($used:ident: [$($bound:tt)*]),*; $len:literal $is_nest:literal, $($no_type:ident)*; $($no_list:ident)*) => {
        impl<$($used: $($bound)*),*> Fields for $list {
            const LEN: usize = $len;
            const IS_NEST: bool = $is_nest;
            $(type $used = $used;)*
            $(type $no_type = ();)*
            $(type $no_list = Empty;)*
        }
    };
}

macro_rules! of {
    ($($used:ident)*, $len:literal, $($unused:ident)*) => {{
        struct Of<$($used: ?Sized),*>($(PhantomData<$used>),*);
        list!(Of<$($used),*> where $($used: [Fingerprint + ?Sized]),*; $len false, $($unused)*; L0 L1 L2 L3 L4 L5 L6 L7);
        Of::<$($used),*>($(PhantomData::<$used>),*)
    }};
}

macro_rules! nest {
    ($($used:ident)*, $len:literal, $($unused:ident)*) => {
        list!(($($used,)*) where $($used: [Fields]),*; $len true, T0 T1 T2 T3 T4 T5 T6 T7; $($unused)*);
    };
}

list!(Empty where; 0 false, T0 T1 T2 T3 T4 T5 T6 T7; L0 L1 L2 L3 L4 L5 L6 L7);
nest!(L0, 1, L1 L2 L3 L4 L5 L6 L7);
nest!(L0 L1, 2, L2 L3 L4 L5 L6 L7);
nest!(L0 L1 L2, 3, L3 L4 L5 L6 L7);
nest!(L0 L1 L2 L3, 4, L4 L5 L6 L7);
nest!(L0 L1 L2 L3 L4, 5, L5 L6 L7);
nest!(L0 L1 L2 L3 L4 L5, 6, L6 L7);
nest!(L0 L1 L2 L3 L4 L5 L6, 7, L7);
nest!(L0 L1 L2 L3 L4 L5 L6 L7, 8,);

/// No macro writes the signatures, or each error for a missing impl would quote that macro too.
#[doc(hidden)]
#[rustfmt::skip]
pub mod of {
    use super::{Empty, Fields, Fingerprint, Held, PhantomData};

    pub fn of1<T0: Held + ?Sized>() -> impl Fields {
        of!(T0, 1, T1 T2 T3 T4 T5 T6 T7)
    }
    pub fn of2<T0: Held + ?Sized, T1: Held + ?Sized>() -> impl Fields {
        of!(T0 T1, 2, T2 T3 T4 T5 T6 T7)
    }
    pub fn of3<T0: Held + ?Sized, T1: Held + ?Sized, T2: Held + ?Sized>() -> impl Fields {
        of!(T0 T1 T2, 3, T3 T4 T5 T6 T7)
    }
    pub fn of4<T0: Held + ?Sized, T1: Held + ?Sized, T2: Held + ?Sized, T3: Held + ?Sized>() -> impl Fields {
        of!(T0 T1 T2 T3, 4, T4 T5 T6 T7)
    }
    pub fn of5<T0: Held + ?Sized, T1: Held + ?Sized, T2: Held + ?Sized, T3: Held + ?Sized, T4: Held + ?Sized>() -> impl Fields {
        of!(T0 T1 T2 T3 T4, 5, T5 T6 T7)
    }
    pub fn of6<T0: Held + ?Sized, T1: Held + ?Sized, T2: Held + ?Sized, T3: Held + ?Sized, T4: Held + ?Sized, T5: Held + ?Sized>() -> impl Fields {
        of!(T0 T1 T2 T3 T4 T5, 6, T6 T7)
    }
    pub fn of7<T0: Held + ?Sized, T1: Held + ?Sized, T2: Held + ?Sized, T3: Held + ?Sized, T4: Held + ?Sized, T5: Held + ?Sized, T6: Held + ?Sized>() -> impl Fields {
        of!(T0 T1 T2 T3 T4 T5 T6, 7, T7)
    }
    pub fn of8<T0: Held + ?Sized, T1: Held + ?Sized, T2: Held + ?Sized, T3: Held + ?Sized, T4: Held + ?Sized, T5: Held + ?Sized, T6: Held + ?Sized, T7: Held + ?Sized>() -> impl Fields {
        of!(T0 T1 T2 T3 T4 T5 T6 T7, 8,)
    }
}
