//! Vectors, maps and sets that grow.

each_version!("bit-vec" bit_vec, "bit-vec-0_6" bit_vec_0_6, "bit-vec-0_8" bit_vec_0_8 => {
    fingerprint_derive::builtins! { in "bit_vec"; impl<B> krate::BitVec<B>; }
});

#[cfg(feature = "either")]
const _: () = {
    fingerprint_derive::builtins! { in "either"; impl<L, R> either::Either<L, R>; }
};

each_version!(
    "hashbrown" hashbrown, "hashbrown-0_14" hashbrown_0_14, "hashbrown-0_15" hashbrown_0_15,
    "hashbrown-0_16" hashbrown_0_16 => {
        fingerprint_derive::builtins! {
            in "hashbrown";
            impl<K, V, #[ignore] S> krate::HashMap<K, V, S>;
            impl<T, #[ignore] S> krate::HashSet<T, S>;
            impl<T> krate::HashTable<T>;
        }
    }
);
// In 0.14 it is a `BuildHasherDefault`, which has its impl.
each_version!(
    "hashbrown" hashbrown, "hashbrown-0_15" hashbrown_0_15, "hashbrown-0_16" hashbrown_0_16 => {
        fingerprint_derive::builtins! { in "hashbrown"; krate::DefaultHashBuilder; }
    }
);

#[cfg(feature = "indexmap")]
const _: () = {
    fingerprint_derive::builtins! {
        in "indexmap";
        impl<K, V, #[ignore] S> indexmap::IndexMap<K, V, S>;
        impl<T, #[ignore] S> indexmap::IndexSet<T, S>;
        impl<K, V> indexmap::map::Slice<K, V> as "map::Slice";
        impl<T> indexmap::set::Slice<T> as "set::Slice";
    }
};

// A map's key type is not written. It counts all the same, since it says whose slots these are.
#[cfg(feature = "slotmap")]
const _: () = {
    fingerprint_derive::builtins! {
        in "slotmap";
        slotmap::KeyData; slotmap::DefaultKey;
        impl<K: slotmap::Key, V> slotmap::SlotMap<K, V>;
        impl<K: slotmap::Key, V> slotmap::DenseSlotMap<K, V>;
        #[allow(deprecated)] impl<K: slotmap::Key, V> slotmap::HopSlotMap<K, V>;
        impl<K: slotmap::Key, V> slotmap::SecondaryMap<K, V>;
    }
    if_present!(from slotmap: SparseSecondaryMap<K, V, S> {
        in "slotmap";
        impl<K: slotmap::Key, V, #[ignore] S: core::hash::BuildHasher> SparseSecondaryMap<K, V, S>;
    });
};

#[cfg(feature = "smallvec")]
const _: () = {
    fingerprint_derive::builtins! { in "smallvec"; impl<A: smallvec::Array> smallvec::SmallVec<A>; }
};

#[cfg(feature = "thin-vec")]
const _: () = {
    fingerprint_derive::builtins! { in "thin_vec"; impl<T> thin_vec::ThinVec<T>; }
};

#[cfg(feature = "tinyvec")]
const _: () = {
    fingerprint_derive::builtins! { in "tinyvec"; impl<A: tinyvec::Array> tinyvec::ArrayVec<A>; }
    if_present!(from tinyvec: TinyVec<A> { in "tinyvec"; impl<A: tinyvec::Array> TinyVec<A>; });
};
