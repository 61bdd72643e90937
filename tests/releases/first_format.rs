//! Files of format version 1, as 0.1.0 wrote them for forms of the pools.

use std::fs;

use crate::form::Form;
use crate::pools;

/// The result of the first update, by the form with this name.
fn update(text: &str, pool: &[Form], name: &str) -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    let path = &*Box::leak(folder.path().join("save.history").into_boxed_path());
    fs::write(path, text).unwrap();
    let form = pool.iter().find(|form| form.name == name).unwrap();
    (form.build)(path).check()
}

#[test]
fn a_name_that_one_type_drops_and_never_had_is_free_for_its_namesake() {
    crate::in_an_update(|| {
        let text = include_str!("namesakes.history");
        assert_eq!(update(text, &pools::namesakes(), "XY<BNoA, A>"), Ok(()));
    });
}

#[test]
fn a_renamed_field_is_not_dropped_by_its_old_name() {
    crate::in_an_update(|| {
        let (text, pool) = (include_str!("renamed.history"), pools::fields());
        assert_eq!(update(text, &pool, "BfromA"), Ok(()));
        assert!(
            update(text, &pool, "BNoA")
                .unwrap_err()
                .contains("would now be dropped")
        );
    });
}
