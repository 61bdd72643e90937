//! The layouts of other crates' types. One without a row counts as unknown.

use alloc::boxed::Box;

use super::{Instance, Layout, Wire};

pub fn layout(it: &Instance) -> Option<Layout> {
    Some(match (it.name, it.arguments, it.numbers) {
        ("uuid::Uuid", [], []) => Layout::Own(Wire::Counted),
        ("rust_decimal::Decimal", [], []) => Layout::Own(Wire::Varies),
        ("serde_json::Map", &[key, value], []) => {
            Layout::Own(Wire::Map(Box::new([key, value].map(Wire::Type))))
        }
        _ => return None,
    })
}

pub fn owner(name: &str) -> Option<&'static str> {
    (name == "camino::Utf8Path").then_some("camino::Utf8PathBuf")
}
