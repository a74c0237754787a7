//! Replies to moderators.

use super::Listing;
use crate::{
    domain::{Character, CharacterQuery, LodestoneId, UserId, plan::Standing},
    store::{blocks::Block, lookup::Match},
    wording::{character, count, escape, named, quoted, relative, user},
};

pub const MEMBER_OR_CHARACTER: &str = "Give either `member:` or `character:`.";

fn lodestone(id: LodestoneId) -> String {
    format!("[{id}](<{}>)", id.url())
}

pub fn whois(member: UserId, standing: &Standing) -> Listing {
    let line = |shown: &Character, note: &str| {
        format!(
            "- {} ({}) · {}{note}",
            character(shown),
            escape(&shown.datacenter),
            lodestone(shown.id)
        )
    };
    let standing = if standing.away { &Standing::default() } else { standing };
    let shown = standing.characters.iter().enumerate();
    let shown = shown.map(|(at, shown)| line(shown, if at == 0 { " · ⭐ main" } else { "" }));
    let lines: Vec<_> =
        shown.chain(standing.blocked.iter().map(|c| line(c, " · ⛔ blocked"))).collect();
    let heading = match lines.len() {
        0 => format!("{} shows no character in this server.", user(member)),
        shown => format!("{} shows {} here:", user(member), count(shown, "character")),
    };
    (heading, lines)
}

pub fn nobody_shows(query: &CharacterQuery) -> String {
    format!("Nobody shows {} in this server.", quoted(&query.to_string()))
}

pub fn needs_an_id(query: &CharacterQuery) -> String {
    format!("{} Give its Lodestone ID or URL instead.", nobody_shows(query))
}

pub fn block_set(id: LodestoneId, shown: Option<&Match>, blocked: bool, changed: bool) -> String {
    let subject = match shown {
        Some(shown) => named(&shown.name, &shown.world),
        None => format!("Lodestone ID {}", lodestone(id)),
    };
    match (blocked, changed) {
        (true, true) => format!("Blocked {subject}. It earns nothing here, under any account."),
        (true, false) => format!("{subject} is blocked already."),
        (false, true) => format!("Unblocked {subject}. It can earn roles here again."),
        (false, false) => format!("{subject} isn't blocked. `/block list` shows those that are."),
    }
}

pub fn blocks(all: &[Block]) -> Listing {
    let line = |block: &Block| {
        let name =
            block.name.as_deref().map(|name| format!(" · {}", escape(name))).unwrap_or_default();
        format!("- {}{name} · blocked {}", lodestone(block.id), relative(block.blocked_at))
    };
    let heading = match all.len() {
        0 => "No character is blocked here.".to_owned(),
        blocked => format!("**{} blocked here**", count(blocked, "character")),
    };
    (heading, all.iter().map(line).collect())
}
