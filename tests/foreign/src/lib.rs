//! Tests of the covered crates' types, against the real crates.

#![cfg(any(test, doctest))]

#[cfg(doctest)]
#[doc = include_str!("../../../docs/other-crates.md")]
mod other_crates {}
#[cfg(doctest)]
#[doc = include_str!("../../../docs/recipes.md")]
mod recipes_page {}

#[macro_use]
#[path = "../../support/standard_values.rs"]
mod standard_values;

mod bevy_recipe;
#[path = "../../support/check.rs"]
mod check;
mod flat;
mod ids;
mod layouts;
mod recipes;
#[path = "../../support/reference.rs"]
#[expect(dead_code, reason = "these tests declare no types")]
mod reference;
#[path = "../../support/round_trip.rs"]
mod round_trip;
mod samples;
mod versions;
