//! A plugin with two messages, and no history.

use fingerprint::Fingerprint;
use plugins_api::{Plugin, World};
use serde::{Deserialize, Serialize};

#[derive(Fingerprint, Serialize, Deserialize)]
pub struct Award {
    pub player: String,
    pub points: u32,
}

#[derive(Fingerprint, Serialize, Deserialize)]
pub struct Ranking;

inventory::submit!(Plugin(|handlers| {
    handlers.on(award)?;
    handlers.on(|world, Ranking| format!("the scores are {:?}", world.scores))
}));

fn award(world: &mut World, Award { player, points }: Award) -> String {
    let score = world.scores.entry(player.clone()).or_default();
    *score = score.saturating_add(points);
    format!("{player} has {score} points")
}
