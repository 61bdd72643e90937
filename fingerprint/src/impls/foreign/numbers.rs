//! Numbers.

#[cfg(feature = "bigdecimal")]
fingerprint_derive::builtins! { in "bigdecimal"; bigdecimal::BigDecimal; }

#[cfg(feature = "half")]
fingerprint_derive::builtins! { in "half"; half::f16; half::bf16; }

#[cfg(feature = "num-complex")]
fingerprint_derive::builtins! { in "num_complex"; impl<T> num_complex::Complex<T>; }

each_version!("ordered-float" ordered_float, "ordered-float-4" ordered_float_4 => {
    fingerprint_derive::builtins! {
        in "ordered_float";
        impl<T> krate::OrderedFloat<T>;
        impl<T> krate::NotNan<T>;
    }
});

#[cfg(feature = "rust_decimal")]
if_present!(in "rust_decimal" from rust_decimal: Decimal RoundingStrategy);
