//! A *pin* is a version's own `@renamed` or `@dropped` line. It says where a member's values went at
//! the last update, if no later version does: in a copy, that is.

use std::collections::BTreeMap;
use std::string::{String, ToString};
use std::vec::Vec;

use super::flows::{Flow, Reader, To};
use super::lines::{self, Kind, Line, Lines, join};
use super::steps::route_line;
use crate::explain::text::print::Name;

fn is_pin(line: &Line) -> bool {
    matches!(line.kind, Kind::Renamed | Kind::Dropped)
}

pub fn has(own: &Lines, path: &str) -> bool {
    lines::about(own, path).any(is_pin)
}

/// How a pin names the owner that it is about.
pub fn reader_of(flow: &Flow) -> String {
    Name(&flow.name).to_string()
}

/// Replaces the pins of `path`. `routes` has each owner that reads it, and where it goes there.
pub fn set(own: &mut Lines, path: &str, routes: &[(String, To)]) {
    let all_agree = routes.iter().all(|(_, to)| *to == routes[0].1);
    let pins = Vec::from_iter(routes.iter().filter_map(|(reader, to)| {
        let within = if all_agree { "" } else { reader };
        Some(Line {
            within: within.into(),
            ..route_line(path, to)?
        })
    }));
    if !pins.is_empty() {
        let earlier = Vec::from_iter(lines::about(own, path).filter(|line| is_pin(line)).cloned());
        earlier.iter().for_each(|line| _ = own.remove(line));
        own.extend(pins);
    }
}

/// Where a pin says that `member` went, if `flow` sends it elsewhere. `all` are the flows of its owner.
pub fn broken(
    own: &Lines,
    [owner, member]: [&str; 2],
    flow: &Flow,
    all: &BTreeMap<Reader, Flow>,
) -> Option<To> {
    let to = |pin: &Line| match pin.kind {
        Kind::Dropped => To::Dropped,
        _ => To::Member(pin.object.clone()),
    };
    let is_broken = |pin: &&Line| strays(&to(pin), member, flow);
    let is_for = |pin: &Line, flow: &Flow| pin.within == reader_of(flow);
    let path = join(owner, member);
    let pins = || lines::about(own, &path).filter(|line| is_pin(line));
    let named = || pins().filter(|pin| is_for(pin, flow));
    let has_named = named().next().is_some();
    // A copy that has another name now takes over the pins whose readers are gone.
    let is_inherited = |pin: &Line| !has_named && !all.values().any(|other| is_for(pin, other));
    let mut binding = pins().filter(|pin| pin.within.is_empty() || is_inherited(pin));
    // Two readers may have one name, and each pin then holds for one of them.
    let of_name = named()
        .next()
        .filter(|_| named().all(|pin| is_broken(&pin)));
    binding.find(is_broken).or(of_name).map(to)
}

/// Whether `flow` sends `member` elsewhere than it went `before`. If the member that took it is gone
/// from a copy, it does not: the compiler has then made its author write the conversion anew.
pub fn strays(before: &To, member: &str, flow: &Flow) -> bool {
    let now = &flow.fates[member].to;
    match (before, now) {
        (To::Dropped, To::Member(_)) => true,
        (To::Member(heir), To::Member(_) | To::Dropped) => {
            before != now && flow.members.contains(heir) && (heir != member || *now != To::Dropped)
        }
        _ => false,
    }
}

/// A copy that is the old declaration word for word has its names by right.
pub fn is_verbatim(member: &str, flow: &Flow) -> bool {
    flow.fates.keys().eq(&flow.members) && flow.fates[member].to == To::Member(member.into())
}
