//! The manual's recipe for borsh. This package has neither serde nor the feature `serde`.

include!("recipe.rs");

#[test]
fn the_page_shows_this_block() {
    let block = format!("```rust,ignore\n{}```", include_str!("recipe.rs"));
    assert!(include_str!("../../../../docs/recipes.md").contains(&block));
}

#[test]
fn both_versions_are_read_and_no_other() {
    let released: fingerprint::Description = "struct Account { owner: String, euros: u32 }"
        .parse()
        .unwrap();
    let mut old = released.wire_id().to_le_bytes().to_vec();
    old.extend(b"\x02\0\0\0Al\x03\0\0\0");
    let new = write(&read(&old).unwrap()).unwrap();
    for bytes in [&old, &new] {
        let Account { owner, cents } = read(bytes).unwrap();
        assert_eq!((&*owner, cents), ("Al", 300));
    }
    assert!(read(&[&tag::<u8>(), &new[8..]].concat()).is_err());
}
