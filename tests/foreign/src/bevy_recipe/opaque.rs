#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(as(Color = seen::Color))] // This was `opaque(Color)`.
struct Lamp {
    #[fingerprint(was(OpaqueColor => color))]
    light: Color,
    #[fingerprint(was(Option<OpaqueColor> => optional_color))]
    shade: Option<Color>,
}

#[derive(Fingerprint, Deserialize)]
#[fingerprint(opaque = "Color")]
#[serde(transparent)]
struct OpaqueColor(Color);

fn color(old: OpaqueColor) -> Color {
    old.0
}

fn optional_color(old: Option<OpaqueColor>) -> Option<Color> {
    old.map(color)
}
