//! The manual's recipe for Bevy. `save.rs` and `opaque.rs` are its blocks.

#![allow(dead_code)]

#[path = "stand_ins.rs"]
mod bevy;

include!("save.rs");
include!("codec.rs");
include!("opaque.rs");

/// As the real crates write it.
const SAVE: &str = "(player:(translation:(1.0,2.0,3.0),rotation:(0.0,0.0,0.0,1.0),\
    scale:(1.0,1.0,1.0)),tint:Srgba((red:1.0,green:0.5,blue:0.0,alpha:1.0)),followers:[4294967288])";

#[test]
fn the_page_shows_these_blocks() {
    let page = include_str!("../../../../docs/recipes.md");
    for block in [include_str!("save.rs"), include_str!("opaque.rs")] {
        assert!(
            page.contains(&format!("```rust,ignore\n{block}```")),
            "{block}"
        );
    }
}

#[test]
fn a_save_opens_and_is_sealed_as_the_same_ron() {
    let bytes = [&fingerprint::tag::<Save>(), SAVE.as_bytes()].concat();
    let save: Save = fingerprint::open(RON, &bytes).unwrap();
    assert_eq!(fingerprint::seal(RON, &save), Ok(bytes));
}

#[test]
fn the_id_sees_inside_the_three_types() {
    let text = fingerprint::describe::<Save>().to_string();
    for part in [
        "rotation: glam::Quat",
        "Okhwba(Okhwba)",
        "whiteness: f32",
        "followers: Vec<u64>",
    ] {
        assert!(text.contains(part), "{part}\n{text}");
    }
}

#[test]
fn the_wrapper_has_the_id_and_the_bytes_of_the_opaque_field() {
    #[derive(Fingerprint, Serialize)]
    #[fingerprint(name = "Lamp", opaque(Color))]
    struct Before {
        light: Color,
        shade: Option<Color>,
    }
    #[derive(Fingerprint, Deserialize)]
    #[fingerprint(name = "Lamp")]
    struct Wrapped {
        light: OpaqueColor,
        shade: Option<OpaqueColor>,
    }

    let tint = || ron::from_str::<Save>(SAVE).unwrap().tint;
    let bytes = fingerprint::seal(
        RON,
        &Before {
            light: tint(),
            shade: Some(tint()),
        },
    )
    .unwrap();
    let Wrapped { light, shade } = fingerprint::open(RON, &bytes).unwrap();
    let lamp = Lamp {
        light: color(light),
        shade: optional_color(shade),
    };
    assert_eq!(fingerprint::seal(RON, &lamp).unwrap()[8..], bytes[8..]);
}

#[test]
fn old_saves_open() {
    #[derive(Fingerprint, Serialize)]
    #[fingerprint(name = "Lamp", opaque(Color))]
    struct Before {
        light: Color,
        shade: Option<Color>,
    }

    let text = "(light:Srgba((red:1.0,green:0.5,blue:0.0,alpha:1.0)),\
        shade:Some(Hsla((hue:1.0,saturation:0.5,lightness:0.2,alpha:1.0))))";
    let bytes = [&fingerprint::tag::<Before>(), text.as_bytes()].concat();
    let reader = fingerprint::Reader::<Lamp>::new(RON, &fingerprint::describe::<Before>());
    let lamp = reader.unwrap().open(&bytes).unwrap();
    assert_eq!(ron::to_string(&lamp).unwrap(), text);
}
