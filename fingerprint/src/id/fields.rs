//! The types that a type holds, as a list in the type system.
//!
//! Up to eight are one `Of`. More are a tree of `Nest`s over `Of`s, which keeps the walk through
//! a wide type shallow.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::Fingerprint;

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

macro_rules! list {
    ($name:ident<$($used:ident),*>: $bound:ident, $len:literal, $is_nest:literal, $($no_type:ident)*; $($no_list:ident)*) => {
        #[doc(hidden)]
        pub enum $name<$($used: ?Sized),*> {
            List,
            Never(Infallible, $(PhantomData<$used>),*),
        }

        impl<$($used: $bound + ?Sized),*> Fields for $name<$($used),*> {
            const LEN: usize = $len;
            const IS_NEST: bool = $is_nest;
            $(type $used = $used;)*
            $(type $no_type = ();)*
            $(type $no_list = Of0;)*
        }
    };
}

macro_rules! of {
    ($name:ident<$($used:ident),*>, $len:literal, $($unused:ident)*) => {
        list!($name<$($used),*>: Fingerprint, $len, false, $($unused)*; L0 L1 L2 L3 L4 L5 L6 L7);
    };
}

macro_rules! nest {
    ($name:ident<$($used:ident),*>, $len:literal, $($unused:ident)*) => {
        list!($name<$($used),*>: Fields, $len, true, T0 T1 T2 T3 T4 T5 T6 T7; $($unused)*);
    };
}

of!(Of0<>, 0, T0 T1 T2 T3 T4 T5 T6 T7);
of!(Of1<T0>, 1, T1 T2 T3 T4 T5 T6 T7);
of!(Of2<T0, T1>, 2, T2 T3 T4 T5 T6 T7);
of!(Of3<T0, T1, T2>, 3, T3 T4 T5 T6 T7);
of!(Of4<T0, T1, T2, T3>, 4, T4 T5 T6 T7);
of!(Of5<T0, T1, T2, T3, T4>, 5, T5 T6 T7);
of!(Of6<T0, T1, T2, T3, T4, T5>, 6, T6 T7);
of!(Of7<T0, T1, T2, T3, T4, T5, T6>, 7, T7);
of!(Of8<T0, T1, T2, T3, T4, T5, T6, T7>, 8,);
nest!(Nest1<L0>, 1, L1 L2 L3 L4 L5 L6 L7);
nest!(Nest2<L0, L1>, 2, L2 L3 L4 L5 L6 L7);
nest!(Nest3<L0, L1, L2>, 3, L3 L4 L5 L6 L7);
nest!(Nest4<L0, L1, L2, L3>, 4, L4 L5 L6 L7);
nest!(Nest5<L0, L1, L2, L3, L4>, 5, L5 L6 L7);
nest!(Nest6<L0, L1, L2, L3, L4, L5>, 6, L6 L7);
nest!(Nest7<L0, L1, L2, L3, L4, L5, L6>, 7, L7);
nest!(Nest8<L0, L1, L2, L3, L4, L5, L6, L7>, 8,);
