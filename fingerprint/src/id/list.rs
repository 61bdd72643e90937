//! A list of `fields` as data, which rustc works out once for all walks.

use core::marker::PhantomData;

use super::fields::Fields;
use super::identity::{Depth, Key, key};
use super::xxh64::mix;

/// It has arrays of plain numbers, since rustc checks any other value of a const part by part.
#[derive(Clone, Copy)]
pub struct List {
    /// How many fields it has, with those of its `parts`.
    pub arity: usize,
    /// What tells the fields' types apart, if it has no parts. The unused places are 0.
    pub keys: [Key; 8],
    /// A bit for each key whose type is replaced.
    #[cfg(feature = "explain")]
    replaced: u8,
    /// The smaller lists of a wide type.
    pub parts: Option<&'static [List]>,
    /// To the conversions of the type that has these fields.
    #[cfg(feature = "history")]
    pub link: Option<super::was::Link>,
}

impl List {
    /// For reading old data: serde fills in a missing `Option`, but not a wrapper of one.
    #[cfg(feature = "explain")]
    pub const fn is_replaced(&self, mut field: usize) -> bool {
        let Some(parts) = self.parts else {
            return self.replaced & (1 << field) != 0;
        };
        let mut index: usize = 0;
        while field >= parts[index].arity {
            field -= parts[index].arity;
            index += 1;
        }
        parts[index].is_replaced(field)
    }

    /// Mixes every key, without its high word, into `state`.
    pub const fn fold(&self, mut state: u64) -> u64 {
        if let Some(mut parts) = self.parts {
            while let [first, rest @ ..] = parts {
                (state, parts) = (first.fold(state), rest);
            }
            return state;
        }
        let mut index: usize = 0;
        while index < self.arity {
            state = mix(state, self.keys[index] as u64);
            index += 1;
        }
        state
    }
}

pub struct Listed<F: ?Sized, D>(PhantomData<D>, PhantomData<F>);

impl<F: Fields + ?Sized, D: Depth> Listed<F, D> {
    // Through functions: a const evaluates every const that it names, even in a branch not taken,
    // and the filler lists name themselves.
    pub const LIST: &'static List = &if F::IS_NEST {
        nest::<F, D>()
    } else {
        of::<F, D>()
    };
}

const fn of<F: Fields + ?Sized, D: Depth>() -> List {
    let mut list = List {
        arity: F::LEN,
        keys: [0; 8],
        #[cfg(feature = "explain")]
        replaced: 0,
        parts: None,
        #[cfg(feature = "history")]
        link: F::LINK,
    };
    macro_rules! fill {
        ($($field:ident $index:literal),*) => {$(
            if list.arity == $index {
                return list;
            }
            list.keys[$index] = key::<F::$field, D>();
            #[cfg(feature = "explain")]
            if is_replaced::<F::$field>() {
                list.replaced |= 1 << $index;
            }
        )*};
    }
    fill!(T0 0, T1 1, T2 2, T3 3, T4 4, T5 5, T6 6, T7 7);
    list
}

/// A function, so that the fillers' shapes are not looked up.
#[cfg(feature = "explain")]
const fn is_replaced<T: super::Fingerprint + ?Sized>() -> bool {
    T::__SHAPE.identity.is_replaced
}

const fn nest<F: Fields + ?Sized, D: Depth>() -> List {
    macro_rules! parts {
        ($($list:ident),*) => { const { &[$(*Listed::<F::$list, D>::LIST),*] } };
    }
    let parts = parts!(L0, L1, L2, L3, L4, L5, L6, L7).split_at(F::LEN).0;
    let mut arity: usize = 0;
    let mut unseen = parts;
    while let [part, rest @ ..] = unseen {
        arity += part.arity;
        unseen = rest;
    }
    List {
        arity,
        keys: [0; 8],
        #[cfg(feature = "explain")]
        replaced: 0,
        parts: Some(parts),
        #[cfg(feature = "history")]
        link: F::LINK,
    }
}
