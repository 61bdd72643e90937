//! Strings and buffers.

#[cfg(feature = "bstr")]
const _: () = {
    if_present!(in "bstr" from bstr: BStr BString);
};

#[cfg(feature = "bytes")]
const _: () = {
    fingerprint_derive::builtins! { in "bytes"; bytes::Bytes; bytes::BytesMut; }
};

each_version!(
    "compact_str" compact_str, "compact_str-0_8" compact_str_0_8,
    "compact_str-0_9" compact_str_0_9 => {
        fingerprint_derive::builtins! { in "compact_str"; krate::CompactString; }
    }
);

#[cfg(feature = "serde_bytes")]
const _: () = {
    fingerprint_derive::builtins! { in "serde_bytes"; impl<const N: usize> serde_bytes::ByteArray<N>; }
    if_present!(in "serde_bytes" from serde_bytes: Bytes ByteBuf);
};

each_version!("smol_str" smol_str, "smol_str-0_2" smol_str_0_2 => {
    fingerprint_derive::builtins! { in "smol_str"; krate::SmolStr; }
});
