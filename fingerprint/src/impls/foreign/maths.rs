//! Numbers and vectors.

#[cfg(feature = "glam")]
if_present! {
    in "glam" from glam:
    Vec2 Vec3 Vec3A Vec4 Mat2 Mat3 Mat3A Mat4 Quat Affine2 Affine3 Affine3A EulerRot
    DVec2 DVec3 DVec4 DMat2 DMat3 DMat4 DQuat DAffine2 DAffine3
    BVec2 BVec3 BVec3A BVec4 BVec4A
    I8Vec2 I8Vec3 I8Vec4 I16Vec2 I16Vec3 I16Vec4 IVec2 IVec3 IVec4 I64Vec2 I64Vec3 I64Vec4
    U8Vec2 U8Vec3 U8Vec4 U16Vec2 U16Vec3 U16Vec4 UVec2 UVec3 UVec4 U64Vec2 U64Vec3 U64Vec4
    ISizeVec2 ISizeVec3 ISizeVec4 USizeVec2 USizeVec3 USizeVec4
}

#[cfg(feature = "ordered-float")]
fingerprint_derive::builtins! {
    in "ordered_float";
    impl<T> ordered_float::OrderedFloat<T>;
    impl<T> ordered_float::NotNan<T>;
}

#[cfg(feature = "rust_decimal")]
if_present!(in "rust_decimal" from rust_decimal: Decimal RoundingStrategy);
