//! Numbers.

#[cfg(feature = "bigdecimal")]
const _: () = {
    fingerprint_derive::builtins! { in "bigdecimal"; bigdecimal::BigDecimal; }
};

#[cfg(feature = "half")]
const _: () = {
    fingerprint_derive::builtins! { in "half"; half::f16; half::bf16; }
};

#[cfg(feature = "num-complex")]
const _: () = {
    fingerprint_derive::builtins! { in "num_complex"; impl<T> num_complex::Complex<T>; }
};

each_version!("ordered-float" ordered_float, "ordered-float-4" ordered_float_4 => {
    fingerprint_derive::builtins! {
        in "ordered_float";
        impl<T> krate::OrderedFloat<T>;
        impl<T> krate::NotNan<T>;
    }
});

#[cfg(feature = "rust_decimal")]
const _: () = {
    if_present!(in "rust_decimal" from rust_decimal: Decimal RoundingStrategy);
};
