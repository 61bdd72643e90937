//! Values of any shape.

#[cfg(feature = "serde_json")]
fingerprint_derive::builtins! {
    in "serde_json";
    serde_json::Value; serde_json::Number;
    impl<K, V> serde_json::Map<K, V>;
}
#[cfg(feature = "serde_json")]
if_present!(in "serde_json" from serde_json::value: RawValue);
