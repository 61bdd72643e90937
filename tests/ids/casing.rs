//! Each crate has a copy of serde's `rename_all`. Both must give the names that serde writes.

#[path = "../../fingerprint-derive/src/input/casing.rs"]
mod in_macro;
#[path = "../../fingerprint/src/history/model/casing.rs"]
mod in_runtime;

use serde::Serialize;
use serde_json::{json, to_string};

macro_rules! agree {
    ($($rule:literal)*) => {$(
        agree!($rule, fields: a two_words _lead trail_ a__b x_1 camelCase größe_übel);
        agree!($rule, variants: A TwoWords HTTPCode Snake_Case V2Beta lower GrößeÜbel);
    )*};
    ($rule:literal, fields: $($name:ident)*) => {{
        #[derive(Default, Serialize)]
        #[serde(rename_all = $rule)]
        struct Fields { $($name: ()),* }
        for of_field in [in_macro::of_field, in_runtime::of_field] {
            let keys = [$(format!("{}:null", json!(of_field(stringify!($name), $rule)))),*];
            let written = to_string(&Fields::default()).unwrap();
            assert_eq!(format!("{{{}}}", keys.join(",")), written);
        }
    }};
    ($rule:literal, variants: $($name:ident)*) => {{
        #[derive(Serialize)]
        #[serde(rename_all = $rule)]
        enum Variants { $($name),* }
        for of_variant in [in_macro::of_variant, in_runtime::of_variant] {
            let names = [$(of_variant(stringify!($name), $rule)),*];
            assert_eq!(json!(names), json!([$(Variants::$name),*]));
        }
    }};
}

#[test]
#[allow(nonstandard_style)]
fn both_crates_rename_as_serde_does() {
    agree! {
        "lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE"
        "kebab-case" "SCREAMING-KEBAB-CASE"
    }
}
