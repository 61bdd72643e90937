//! Two Rust types that count as one can still lead to different associated types.

use std::marker::PhantomData;

use fingerprint::Fingerprint;

trait Key {
    type Value: Fingerprint;
}

#[derive(Fingerprint)]
struct Rows<K: Key>(Vec<K::Value>);

/// It reaches `K::Value` without naming it.
#[derive(Fingerprint)]
struct Table<K: Key> {
    last: K,
    rows: Rows<K>,
    older: Option<Box<Table<K>>>,
}

#[derive(Fingerprint)]
struct Pair<K: Key>(Table<Id<u8>>, Table<K>);

#[derive(Fingerprint)]
#[fingerprint(transparent)]
struct Id<T>(u64, #[fingerprint(skip)] PhantomData<T>);
impl<T: Fingerprint> Key for Id<T> {
    type Value = T;
}

macro_rules! keys {
    ($($name:ident => $value:ty),*) => {$(
        #[derive(Fingerprint)]
        #[fingerprint(transparent)]
        struct $name(u64);
        impl Key for $name {
            type Value = $value;
        }
    )*};
}
keys!(UserId => u8, AdminId => u8, PostId => u16);
impl<K: Key> Key for PhantomData<K> {
    type Value = K::Value;
}
impl Key for u64 {
    type Value = u8;
}

#[test]
fn transparent_keys_with_different_values_stay_apart() {
    both_differ!(
        (Table<UserId>, Table<UserId>),
        (Table<UserId>, Table<PostId>)
    );
    both_differ!(
        (Vec<Table<u64>>, Vec<Table<u64>>),
        (Vec<Table<u64>>, Vec<Table<PostId>>)
    );
}

#[test]
fn transparent_keys_with_equal_values_are_one_type() {
    both_same!((Table<u64>, Table<u64>), (Table<u64>, Table<UserId>));
    both_same!(
        (Vec<Table<u64>>, Vec<Table<u64>>),
        (Vec<Table<AdminId>>, Vec<Table<UserId>>)
    );
}

#[test]
fn phantom_keys_with_different_values_stay_apart() {
    both_differ!(
        (Table<Id<u8>>, Table<Id<u8>>),
        (Table<Id<u8>>, Table<Id<u16>>)
    );
    both_differ!((Pair<Id<u8>>, Pair<Id<u8>>), (Pair<Id<u8>>, Pair<Id<u16>>));
}

#[test]
fn a_parameter_that_is_passed_on_as_a_phantom_is_followed() {
    #[derive(Fingerprint)]
    struct Hidden<K: Key>(Rows<PhantomData<K>>);
    both_differ!(
        (Hidden<UserId>, Hidden<UserId>),
        (Hidden<UserId>, Hidden<PostId>)
    );
}

#[derive(Fingerprint)]
struct BySelf<T: Fingerprint>(Rows<Self>, PhantomData<T>);
impl<T: Fingerprint> Key for BySelf<T> {
    type Value = T;
}

#[test]
fn a_parameter_that_no_field_names_is_followed() {
    macro_rules! unnamed {
        () => { Vec<T> };
    }
    #[derive(Fingerprint)]
    struct ByMacro<T: Fingerprint>(unnamed!());
    both_differ!((BySelf<u8>, BySelf<u8>), (BySelf<u8>, BySelf<u16>));
    both_differ!((ByMacro<u8>, ByMacro<u8>), (ByMacro<u8>, ByMacro<u16>));
}

#[test]
fn a_type_that_is_only_named_phantom_data_is_followed() {
    #[derive(Fingerprint)]
    struct PhantomData<T>(T);
    #[derive(Fingerprint)]
    struct Holder<T: Fingerprint>(PhantomData<T>);
    both_differ!((Holder<u8>, Holder<u8>), (Holder<u8>, Holder<u16>));
}
