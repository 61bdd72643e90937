use bevy::prelude::{Color, Entity, Quat, Transform, Vec3};
use fingerprint::Fingerprint;
use serde::{Deserialize, Serialize};

#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(as(Transform = seen::Transform, Color = seen::Color, Entity = u64))]
struct Save {
    player: Transform,
    tint: Color,
    followers: Vec<Entity>,
}

/// Copies of Bevy's declarations, for the ids alone.
#[allow(dead_code)]
mod seen {
    use super::*;

    #[derive(Fingerprint)]
    pub struct Transform { translation: Vec3, rotation: Quat, scale: Vec3 }

    impl From<super::Transform> for Transform {
        fn from(super::Transform { translation, rotation, scale }: super::Transform) -> Self {
            Transform { translation, rotation, scale }
        }
    }

    macro_rules! colors {
        ($($space:ident { $($channel:ident),* })*) => {
            #[derive(Fingerprint)]
            pub enum Color { $($space($space)),* }

            $(#[derive(Fingerprint)]
            pub struct $space { $($channel: f32),* })*

            impl From<super::Color> for Color {
                fn from(color: super::Color) -> Self {
                    match color {
                        $(super::Color::$space(bevy::color::$space { $($channel),* }) => {
                            Color::$space($space { $($channel),* })
                        })*
                    }
                }
            }
        };
    }

    colors! {
        Srgba { red, green, blue, alpha }
        LinearRgba { red, green, blue, alpha }
        Hsla { hue, saturation, lightness, alpha }
        Hsva { hue, saturation, value, alpha }
        Hwba { hue, whiteness, blackness, alpha }
        Laba { lightness, a, b, alpha }
        Lcha { lightness, chroma, hue, alpha }
        Oklaba { lightness, a, b, alpha }
        Oklcha { lightness, chroma, hue, alpha }
        Xyza { x, y, z, alpha }
        Okhsla { hue, saturation, lightness, alpha }
        Okhsva { hue, saturation, value, alpha }
        Okhwba { hue, whiteness, blackness, alpha }
    }
}
