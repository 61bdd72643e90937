//! Vectors, maps and sets.

#[cfg(feature = "arrayvec")]
fingerprint_derive::builtins! {
    in "arrayvec";
    impl<T, const N: usize> arrayvec::ArrayVec<T, N>;
    impl<const N: usize> arrayvec::ArrayString<N>;
}

#[cfg(feature = "either")]
fingerprint_derive::builtins! { in "either"; impl<L, R> either::Either<L, R>; }

#[cfg(feature = "hashbrown")]
fingerprint_derive::builtins! {
    in "hashbrown";
    impl<K, V, #[ignore] S> hashbrown::HashMap<K, V, S>;
    impl<T, #[ignore] S> hashbrown::HashSet<T, S>;
    impl<T> hashbrown::HashTable<T>;
    hashbrown::DefaultHashBuilder;
}

#[cfg(feature = "heapless")]
fingerprint_derive::builtins! {
    in "heapless";
    impl<T, L: heapless::LenType, const N: usize> heapless::Vec<T, N, L>;
    impl<T, L: heapless::LenType> heapless::VecView<T, L>;
    impl<L: heapless::LenType, const N: usize> heapless::String<N, L>;
    impl<L: heapless::LenType> heapless::string::StringView<L>;
    impl<L: heapless::LenType, const N: usize> heapless::CString<N, L>;
    impl<T, const N: usize> heapless::Deque<T, N>;
    impl<T, const N: usize> heapless::HistoryBuf<T, N>;
    impl<K, V, const N: usize> heapless::LinearMap<K, V, N>;
    impl<K, V, #[ignore] S, const N: usize> heapless::IndexMap<K, V, S, N>;
    impl<T, #[ignore] S, const N: usize> heapless::IndexSet<T, S, N>;
    impl<T, K, const N: usize> heapless::BinaryHeap<T, K, N>;
    heapless::binary_heap::Min;
    heapless::binary_heap::Max;
    impl<T, K, L: heapless::LenType, const N: usize>
        heapless::sorted_linked_list::SortedLinkedList<T, K, N, L>;
    heapless::sorted_linked_list::Min as "sorted_linked_list::Min";
    heapless::sorted_linked_list::Max as "sorted_linked_list::Max";
}

#[cfg(feature = "indexmap")]
fingerprint_derive::builtins! {
    in "indexmap";
    impl<K, V, #[ignore] S> indexmap::IndexMap<K, V, S>;
    impl<T, #[ignore] S> indexmap::IndexSet<T, S>;
    impl<K, V> indexmap::map::Slice<K, V> as "map::Slice";
    impl<T> indexmap::set::Slice<T> as "set::Slice";
}

#[cfg(feature = "smallvec")]
fingerprint_derive::builtins! { in "smallvec"; impl<A: smallvec::Array> smallvec::SmallVec<A>; }
