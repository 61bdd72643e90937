//! Each mistake gives one error, at the user's own tokens.
//!
//! The snapshots quote rustc, whose wording drifts. `TRYBUILD=overwrite` writes them again.

#[test]
fn mistakes_get_the_errors_in_the_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
