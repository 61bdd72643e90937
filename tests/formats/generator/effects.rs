//! What the generator tells the test about a pair.

/// What the edits mean for a reader and a writer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effects {
    /// No format reads the old version.
    pub is_faulty: bool,
    /// JSON does not, though postcard does.
    pub defeats_json: bool,
    /// A field may be left out, which only a format that names fields must read.
    pub needs_names: bool,
    /// Bare serde_json may no longer read the old version.
    pub needs_plan: bool,
    /// The old type skips a variant, so that its own impls may disagree about the others' numbers.
    pub skips_variant: bool,
    /// Something was converted, or a field is gone that is no `Option`.
    pub is_one_way: bool,
}
