//! Finds every mistake in a declaration, so that the later stages cannot fail.

mod contradictions;
mod conversions;
mod dropped;
mod lists;
mod missed_changes;
pub mod promises;
pub mod unlisted;
mod was;

use self::contradictions::{distinct_names, field, replaced};
use self::missed_changes::{no_setting_is_dropped, rewriters_have_run, untagged_is_ordered};
use crate::input::declaration::Item;
use crate::input::errors::Errors;

pub fn item(item: &Item, errors: &mut Errors) {
    if item.heads().all(|head| head.written.is_empty()) {
        return;
    }
    item.heads()
        .for_each(|head| lists::paths_are_distinct(head, errors));
    lists::attributes_can_count(&item.head, errors);
    was::entries_can_convert(item, errors);
    if let Some(key) = item.head.attrs.replacing().next() {
        replaced(item, key, errors);
        if key != "opaque" {
            no_setting_is_dropped(item, key, errors);
        }
    } else {
        item.fields().for_each(|each| field(each, errors));
        distinct_names(item.variants.iter().map(|each| &each.head), errors);
        for variant in &item.variants {
            distinct_names(variant.kept().map(|each| &each.head), errors);
        }
        untagged_is_ordered(item, errors);
        dropped::names_are_free(item, errors);
    }
    if item.head.attrs.opaque.is_none() {
        conversions::what_counts_is_named(item, errors);
        rewriters_have_run(item, errors);
    }
}
