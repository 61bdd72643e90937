//! The types of `alloc`.

use alloc::{borrow, boxed, collections, ffi, rc, string, vec};

use fingerprint_derive::builtins;

builtins! {
    string::String;
    ffi::CString;
    impl<T: ?Sized> boxed::Box<T>;
    impl<T: ?Sized + borrow::ToOwned> borrow::Cow<'_, T>;
    impl<T: ?Sized> rc::Rc<T>;
    impl<T: ?Sized> rc::Weak<T> as "rc::Weak";
    #[cfg(target_has_atomic = "ptr")] impl<T: ?Sized> alloc::sync::Arc<T>;
    #[cfg(target_has_atomic = "ptr")] impl<T: ?Sized> alloc::sync::Weak<T> as "sync::Weak";

    impl<T> vec::Vec<T>;
    impl<T> collections::VecDeque<T>;
    impl<T> collections::LinkedList<T>;
    impl<T> collections::BinaryHeap<T>;
    impl<T> collections::BTreeSet<T>;
    impl<K, V> collections::BTreeMap<K, V>;
}
