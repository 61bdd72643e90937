//! Types with the shapes and the serde forms of Bevy 0.20's, which is too large to build here.

pub mod prelude {
    pub use glam_0_33::{Quat, Vec3};
    use serde::{Deserialize, Serialize};

    pub use super::color::Color;

    #[derive(Serialize, Deserialize)]
    pub struct Transform {
        pub translation: Vec3,
        pub rotation: Quat,
        pub scale: Vec3,
    }

    #[derive(Serialize, Deserialize)]
    #[serde(transparent)]
    pub struct Entity(u64);
}

pub mod color {
    use serde::{Deserialize, Serialize};

    macro_rules! spaces {
        ($($($space:ident)|+: $first:ident $second:ident $third:ident,)*) => {
            #[derive(Serialize, Deserialize)]
            pub enum Color { $($($space($space),)+)* }

            $($(#[derive(Serialize, Deserialize)]
            pub struct $space { pub $first: f32, pub $second: f32, pub $third: f32, pub alpha: f32 })+)*
        };
    }

    spaces! {
        Srgba | LinearRgba: red green blue,
        Hsla: hue saturation lightness,
        Hsva: hue saturation value,
        Hwba: hue whiteness blackness,
        Laba: lightness a b,
        Lcha: lightness chroma hue,
        Oklaba: lightness a b,
        Oklcha: lightness chroma hue,
        Xyza: x y z,
        Okhsla: hue saturation lightness,
        Okhsva: hue saturation value,
        Okhwba: hue whiteness blackness,
    }
}
