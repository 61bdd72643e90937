//! Vectors, matrices and transformations.

use super::Samples;
use crate::reference::{Ty, leaf, of, sized};

/// A JSON array of `len` numbers that all differ, so that another order would show.
pub fn floats(len: usize) -> String {
    let numbers = Vec::from_iter((0..len).map(|index| format!("{index}.5")));
    format!("[{}]", numbers.join(","))
}

/// Two JSON arrays that take turns with the ends of a range.
fn ends(len: usize, low: impl ToString, high: impl ToString) -> [String; 2] {
    let ends = [low.to_string(), high.to_string()];
    [0, 1].map(|first| {
        let numbers = Vec::from_iter((0..len).map(|index| ends[(first + index) % 2].as_str()));
        format!("[{}]", numbers.join(","))
    })
}

pub fn add(it: &mut Samples) {
    glam(it);
    glamx(it);
    nalgebra(it);
}

#[rustfmt::skip]
fn glam(it: &mut Samples) {
    macro_rules! integers {
        ($krate:ident: $($scalar:ident $two:ident $three:ident $four:ident),+) => {$(
            let of_len = |len| ends(len, $scalar::MIN, $scalar::MAX);
            leaves!(it, $krate as "glam": $two of_len(2), $three of_len(3), $four of_len(4));
        )+};
    }
    let of_len = |len| [floats(len)];
    let masks = |len| ends(len, false, true);
    let orders = ["XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX", "XYX", "XZX", "YXY", "YZY", "ZXZ", "ZYZ"];
    let orders = orders.map(|order| [format!(r#""{order}""#), format!(r#""{order}Ex""#)]).concat();
    each_version!(it, "glam" glam, "glam-0_30" glam_0_30, "glam-0_31" glam_0_31, "glam-0_32" glam_0_32, "glam-0_33" glam_0_33 => {
        leaves! {
            it, krate as "glam":
            Vec2 of_len(2), Vec3 of_len(3), Vec3A of_len(3), Vec4 of_len(4), Quat of_len(4),
            Mat2 of_len(4), Mat3 of_len(9), Mat3A of_len(9), Mat4 of_len(16), Affine2 of_len(6), Affine3A of_len(12),
            DVec2 of_len(2), DVec3 of_len(3), DVec4 of_len(4), DQuat of_len(4),
            DMat2 of_len(4), DMat3 of_len(9), DMat4 of_len(16), DAffine2 of_len(6), DAffine3 of_len(12),
            BVec2 masks(2), BVec3 masks(3), BVec3A masks(3), BVec4 masks(4),
            EulerRot orders,
        }
        integers! {
            krate:
            i8 I8Vec2 I8Vec3 I8Vec4, i16 I16Vec2 I16Vec3 I16Vec4, i32 IVec2 IVec3 IVec4, i64 I64Vec2 I64Vec3 I64Vec4,
            u8 U8Vec2 U8Vec3 U8Vec4, u16 U16Vec2 U16Vec3 U16Vec4, u32 UVec2 UVec3 UVec4, u64 U64Vec2 U64Vec3 U64Vec4,
            usize USizeVec2 USizeVec3 USizeVec4
        }
    });
    leaves!(it.of("glam"), glam as "glam": BVec4A masks(4));
    each_version!(it, "glam-0_30" glam_0_30, "glam-0_31" glam_0_31, "glam-0_32" glam_0_32, "glam-0_33" glam_0_33 => {
        it.owned(leaf("glam::LossyBVec4A"), &[krate::BVec4A::new(false, true, false, true)]);
    });
    each_version!(it, "glam" glam, "glam-0_31" glam_0_31, "glam-0_32" glam_0_32, "glam-0_33" glam_0_33 => {
        leaves!(it, krate as "glam": Affine3 of_len(12));
    });
    each_version!(it, "glam" glam, "glam-0_32" glam_0_32, "glam-0_33" glam_0_33 => {
        integers!(krate: isize ISizeVec2 ISizeVec3 ISizeVec4);
    });
}

#[rustfmt::skip]
fn glamx(it: &mut Samples) {
    let [two, three, four, nine] = [2, 3, 4, 9].map(floats);
    let rot2 = r#"{"re":0.5,"im":1.5}"#;
    let pose2 = [format!(r#"{{"rotation":{rot2},"translation":{two}}}"#)];
    let pose3 = [format!(r#"{{"rotation":{four},"translation":{three}}}"#)];
    let padded = [0, 300].map(|padding| format!(r#"{{"rotation":{four},"translation":{three},"padding":{padding}}}"#));
    let svd2 = [format!(r#"{{"u":{four},"s":{two},"vt":{four}}}"#)];
    let svd3 = [format!(r#"{{"u":{nine},"s":{three},"vt":{nine}}}"#)];
    let eigen2 = [format!(r#"{{"eigenvalues":{two},"eigenvectors":{four}}}"#)];
    let eigen3 = [format!(r#"{{"eigenvalues":{three},"eigenvectors":{nine}}}"#)];
    leaves! {
        it.of("glamx"), glamx as "glamx":
        Rot2 [rot2], DRot2 [rot2], Pose2 pose2, DPose2 pose2, Pose3 padded, Pose3A pose3, DPose3 pose3,
        Svd2 svd2, DSvd2 svd2, Svd3 svd3, Svd3A svd3, DSvd3 svd3,
        SymmetricEigen2 eigen2, DSymmetricEigen2 eigen2,
        SymmetricEigen3 eigen3, SymmetricEigen3A eigen3, DSymmetricEigen3 eigen3,
    }
}

#[rustfmt::skip]
fn nalgebra(it: &mut Samples) {
    let real = || leaf("f32");
    let of_len = |len| [floats(len)];
    let fixed = |scalar, rows, columns| Ty::Builtin("nalgebra::SMatrix", vec![leaf(scalar)], vec![rows, columns]);
    let one = || sized("nalgebra::Const", [], 1);
    let dynamic = || leaf("nalgebra::Dyn");
    let unit = |inner| of("nalgebra::Unit", [inner]);
    let quaternion = || of("nalgebra::Quaternion", [real()]);
    let complex = || of("num_complex::Complex", [real()]);
    let rotation = || sized("nalgebra::Rotation", [real()], 3);
    let transform = |category| sized("nalgebra::Transform", [real(), leaf(category)], 2);
    let isometry = |rotation, translation| format!(r#"{{"rotation":{},"translation":{}}}"#, floats(rotation), floats(translation));

    it.of("num-complex").parse::<num_complex::Complex<f32>>(complex(), &of_len(2));
    each_version!(it, "nalgebra" nalgebra, "nalgebra-0_33" nalgebra_0_33, "nalgebra-0_34" nalgebra_0_34 => {
        // From rows, so that another order of the elements would show.
        it.owned(fixed("u16", 2, 3), &[krate::Matrix2x3::<u16>::new(1, 2, 300, 4, 5, 600)])
            .owned(of("nalgebra::DMatrix", [leaf("u16"), dynamic(), dynamic()]), &[
                krate::DMatrix::<u16>::from_row_slice(2, 3, &[1, 2, 300, 4, 5, 600]),
                krate::DMatrix::zeros(0, 200),
            ])
            .owned(quaternion(), &[krate::Quaternion::<f32>::new(1.0, 2.0, 3.0, 4.0)])
            .parse::<krate::Const<1>>(one(), &["null"])
            .parse::<krate::Dyn>(dynamic(), &["0", "300"])
            .parse::<krate::Vector3<f64>>(fixed("f64", 3, 1), &of_len(3))
            .parse::<krate::DVector<f32>>(of("nalgebra::DMatrix", [real(), dynamic(), one()]), &["[[0.5,1.5],2,null]"])
            .parse::<krate::Point2<f32>>(sized("nalgebra::Point", [real()], 2), &of_len(2))
            .parse::<krate::UnitVector3<f32>>(unit(fixed("f32", 3, 1)), &of_len(3))
            .parse::<krate::UnitComplex<f32>>(unit(complex()), &of_len(2))
            .parse::<krate::UnitQuaternion<f32>>(unit(quaternion()), &of_len(4))
            .parse::<krate::DualQuaternion<f32>>(of("nalgebra::DualQuaternion", [real()]), &of_len(8))
            .parse::<krate::Rotation3<f32>>(rotation(), &of_len(9))
            .parse::<krate::Translation3<f32>>(sized("nalgebra::Translation", [real()], 3), &of_len(3))
            .parse::<krate::Scale2<f32>>(sized("nalgebra::Scale", [real()], 2), &of_len(2))
            .parse::<krate::Isometry2<f32>>(sized("nalgebra::Isometry", [real(), unit(complex())], 2), &[isometry(2, 2)])
            .parse::<krate::IsometryMatrix3<f32>>(sized("nalgebra::Isometry", [real(), rotation()], 3), &[isometry(9, 3)])
            .parse::<krate::Similarity3<f32>>(
                sized("nalgebra::Similarity", [real(), unit(quaternion())], 3),
                &[format!(r#"{{"isometry":{},"scaling":2.5}}"#, isometry(4, 3))],
            )
            .parse::<krate::Perspective3<f32>>(of("nalgebra::Perspective3", [real()]), &of_len(16))
            .parse::<krate::Orthographic3<f32>>(of("nalgebra::Orthographic3", [real()]), &of_len(16))
            .parse::<krate::Affine2<f32>>(transform("nalgebra::TAffine"), &of_len(9))
            .parse::<krate::Projective2<f32>>(transform("nalgebra::TProjective"), &of_len(9))
            .parse::<krate::Transform2<f32>>(transform("nalgebra::TGeneral"), &of_len(9));
    });
}
