//! Values of any shape.

#[cfg(feature = "serde_json")]
const _: () = {
    fingerprint_derive::builtins! {
        in "serde_json";
        serde_json::Value; serde_json::Number;
        impl<K, V> serde_json::Map<K, V>;
    }
    if_present!(in "serde_json" from serde_json::value: RawValue);
};

each_version!("bson" bson, "bson-2" bson_2 => {
    fingerprint_derive::builtins! {
        in "bson";
        krate::Bson; krate::Document; krate::oid::ObjectId; krate::DateTime; krate::Timestamp;
        krate::Decimal128; krate::Uuid; krate::Binary; krate::Regex; krate::DbPointer;
        krate::JavaScriptCodeWithScope;
        krate::RawBson; krate::RawDocument; krate::RawDocumentBuf; krate::RawArray; krate::RawArrayBuf;
    }
});
