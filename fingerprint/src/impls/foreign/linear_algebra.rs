//! Vectors, matrices and transformations.

each_version!(
    "glam" glam, "glam-0_30" glam_0_30, "glam-0_31" glam_0_31, "glam-0_32" glam_0_32,
    "glam-0_33" glam_0_33 => {
        if_present! {
            in "glam" from krate:
            Vec2 Vec3 Vec3A Vec4 Mat2 Mat3 Mat3A Mat4 Quat Affine2 Affine3 Affine3A EulerRot
            DVec2 DVec3 DVec4 DMat2 DMat3 DMat4 DQuat DAffine2 DAffine3
            BVec2 BVec3 BVec3A BVec4
            I8Vec2 I8Vec3 I8Vec4 I16Vec2 I16Vec3 I16Vec4 IVec2 IVec3 IVec4 I64Vec2 I64Vec3 I64Vec4
            U8Vec2 U8Vec3 U8Vec4 U16Vec2 U16Vec3 U16Vec4 UVec2 UVec3 UVec4 U64Vec2 U64Vec3 U64Vec4
            ISizeVec2 ISizeVec3 ISizeVec4 USizeVec2 USizeVec3 USizeVec4
        }
    }
);

// 0.34.0 and 0.34.1 have the fault below too, but their ids are released, and so stay.
#[cfg(feature = "glam")]
const _: () = {
    fingerprint_derive::builtins! { in "glam"; glam::BVec4A; }
};
// These write `z` a second time, in place of `w`.
each_version!(
    "glam-0_30" glam_0_30, "glam-0_31" glam_0_31, "glam-0_32" glam_0_32, "glam-0_33" glam_0_33 => {
        fingerprint_derive::builtins! { in "glam"; krate::BVec4A as "LossyBVec4A"; }
    }
);

#[cfg(feature = "glamx")]
const _: () = {
    if_present! {
        in "glamx" from glamx:
        Rot2 Pose2 Pose3 Pose3A Svd2 Svd3 Svd3A SymmetricEigen2 SymmetricEigen3 SymmetricEigen3A
        DRot2 DPose2 DPose3 DSvd2 DSvd3 DSymmetricEigen2 DSymmetricEigen3
    }
};

// A matrix writes its storage and nothing else, so each kind of storage gives it another name.
// A view, or a storage of the user's own, has no impl.
each_version!("nalgebra" nalgebra, "nalgebra-0_33" nalgebra_0_33, "nalgebra-0_34" nalgebra_0_34 => {
    use krate::allocator::Allocator;
    use krate::{Const, DefaultAllocator, DimNameAdd, DimNameSum, U1};
    fingerprint_derive::builtins! {
        in "nalgebra";
        impl<const N: usize> Const<N>;
        krate::Dyn;
        impl<T, const R: usize, const C: usize> krate::SMatrix<T, R, C>;
        impl<T: krate::Scalar, const D: usize> krate::Point<T, D>;
        impl<T> krate::Unit<T>;
        impl<T> krate::Quaternion<T>;
        impl<T> krate::DualQuaternion<T>;
        impl<T, const D: usize> krate::Rotation<T, D>;
        impl<T, const D: usize> krate::Translation<T, D>;
        impl<T, const D: usize> krate::Scale<T, D>;
        impl<T, R, const D: usize> krate::Isometry<T, R, D>;
        impl<T, R, const D: usize> krate::Similarity<T, R, D>;
        impl<T> krate::Perspective3<T>;
        impl<T> krate::Orthographic3<T>;
        krate::TAffine; krate::TGeneral; krate::TProjective;
        impl<T: krate::RealField, C: krate::TCategory, const D: usize> krate::Transform<T, C, D>
        where
            Const<D>: DimNameAdd<U1>,
            DefaultAllocator: Allocator<DimNameSum<Const<D>, U1>, DimNameSum<Const<D>, U1>>;
    }
    if_present!(from krate: VecStorage<T, R, C> {
        in "nalgebra";
        impl<T, R: krate::Dim, C: krate::Dim> Matrix<T, R, C, VecStorage<T, R, C>> as "DMatrix";
    });
});
