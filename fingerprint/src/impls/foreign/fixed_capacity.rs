//! Collections whose capacity is part of their type.

#[cfg(feature = "arrayvec")]
const _: () = {
    fingerprint_derive::builtins! {
        in "arrayvec";
        impl<T, const N: usize> arrayvec::ArrayVec<T, N>;
        impl<const N: usize> arrayvec::ArrayString<N>;
    }
};

each_version!("heapless" heapless, "heapless-0_7" heapless_0_7, "heapless-0_8" heapless_0_8 => {
    fingerprint_derive::builtins! {
        in "heapless";
        impl<T, const N: usize> krate::Deque<T, N>;
        impl<K, V, const N: usize> krate::LinearMap<K, V, N>;
        impl<K, V, #[ignore] S, const N: usize> krate::IndexMap<K, V, S, N>;
        impl<T, #[ignore] S, const N: usize> krate::IndexSet<T, S, N>;
        impl<T, K, const N: usize> krate::BinaryHeap<T, K, N>;
        krate::binary_heap::Min;
        krate::binary_heap::Max;
        krate::sorted_linked_list::Min as "sorted_linked_list::Min";
        krate::sorted_linked_list::Max as "sorted_linked_list::Max";
    }
});

#[cfg(feature = "heapless")]
const _: () = {
    fingerprint_derive::builtins! {
        in "heapless";
        impl<T, L: heapless::LenType, const N: usize> heapless::Vec<T, N, L>;
        impl<T, L: heapless::LenType> heapless::VecView<T, L>;
        impl<L: heapless::LenType, const N: usize> heapless::String<N, L>;
        impl<L: heapless::LenType> heapless::string::StringView<L>;
        impl<L: heapless::LenType, const N: usize> heapless::CString<N, L>;
        impl<T, const N: usize> heapless::HistoryBuf<T, N>;
        impl<T, K, L: heapless::LenType, const N: usize>
            heapless::sorted_linked_list::SortedLinkedList<T, K, N, L>;
    }
};

// Before 0.9 a length was always a `usize`, and a list's index had a wrapper.
each_version!("heapless-0_7" heapless_0_7, "heapless-0_8" heapless_0_8 => {
    use krate::sorted_linked_list::{LinkedIndexU8, LinkedIndexU16, LinkedIndexUsize, SortedLinkedList};
    fingerprint_derive::builtins! {
        in "heapless";
        impl<T, const N: usize> krate::Vec<T, N> as "Vec"(T, usize);
        impl<const N: usize> krate::String<N> as "String"(usize);
        impl<T, const N: usize> krate::HistoryBuffer<T, N> as "HistoryBuf";
        impl<T, K, const N: usize> SortedLinkedList<T, LinkedIndexU8, K, N>
            as "SortedLinkedList"(T, K, u8);
        impl<T, K, const N: usize> SortedLinkedList<T, LinkedIndexU16, K, N>
            as "SortedLinkedList"(T, K, u16);
        impl<T, K, const N: usize> SortedLinkedList<T, LinkedIndexUsize, K, N>
            as "SortedLinkedList"(T, K, usize);
    }
});
