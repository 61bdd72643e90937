//! The types of `std`.

use std::{collections, ffi, hash, path, sync, time};

use fingerprint_derive::builtins;

builtins! {
    impl<T, #[ignore] S> collections::HashSet<T, S>;
    impl<K, V, #[ignore] S> collections::HashMap<K, V, S>;
    hash::RandomState;
    hash::DefaultHasher;

    impl<T: ?Sized> sync::Mutex<T>;
    impl<T: ?Sized> sync::RwLock<T>;
    impl<T> sync::OnceLock<T>;

    path::Path; path::PathBuf;
    ffi::OsStr; ffi::OsString;
    time::Instant; time::SystemTime;
}
