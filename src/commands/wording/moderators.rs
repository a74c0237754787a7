//! Replies to moderators.

use std::collections::BTreeMap;

use super::{Listing, typed::spelling_hint};
use crate::{
    domain::{Character, LodestoneId, UserId, reader::TypedCharacter},
    store::{
        blocks::{Author, Block, MAX_PER_SERVER},
        lookup::Visible,
    },
    text::{character, count, escape, lodestone, quoted, relative, some, user},
};

/// The most namesakes that one reply lists.
pub const MAX_CHOICES: usize = 10;

pub const MEMBER_OR_CHARACTER: &str = "Give either `member:` or `character:`.";
pub const DISCORD_ID: &str =
    "That number is too long for a Lodestone ID. If it is a Discord ID, give it as `member:`.";
pub const PRESS_ONE: &str = "Which do you mean?";
pub const GIVE_THE_ID: &str = "Run the command again with the ID of the one you mean.";
pub const IN_ADVANCE: &str = "\n-# Nobody shows it here now. If the first to show it doesn't rank \
    below you, I'll lift the block and log that.";

fn line(shown: &Character) -> String {
    format!("- {} ({}) · {}", character(shown), escape(&shown.datacenter), lodestone(shown.id))
}

pub fn shows_none(member: UserId) -> String {
    format!("{} shows no character in this server.", user(member))
}

pub fn whois(member: UserId, shown: &[Visible]) -> Listing {
    let noted = |(at, shown): (usize, &Visible)| {
        let note = match (shown.blocked, at) {
            (true, _) => " · ⛔ blocked",
            (false, 0) => " · ⭐ main",
            (false, _) => "",
        };
        line(&shown.character) + note
    };
    let heading = match shown.len() {
        0 => shows_none(member),
        shown => format!("{} shows {} here:", user(member), count(shown, "character")),
    };
    (heading, shown.iter().enumerate().map(noted).collect())
}

/// Lists the first few of the characters that fit what was typed.
pub fn several(found: &[Visible], next: &str) -> String {
    let line = |shown: &Visible| format!("{} · {}\n", line(&shown.character), user(shown.user));
    let lines: String = found.iter().take(MAX_CHOICES).map(line).collect();
    let rest = match found.len().saturating_sub(MAX_CHOICES) {
        0 => String::new(),
        rest => format!("- and {rest} more: add the world to narrow it down\n"),
    };
    format!("{} here fit that:\n{lines}{rest}{next}", count(found.len(), "character"))
}

pub fn nobody_shows(text: &str, typed: &TypedCharacter) -> String {
    let subject = typed.id().map_or(text.to_owned(), |id| format!("Lodestone ID {id}"));
    format!("Nobody shows {} in this server.{}", quoted(&subject), spelling_hint(typed.readings()))
}

pub fn needs_an_id(text: &str, typed: &TypedCharacter) -> String {
    format!("{} Give its Lodestone ID or URL instead.", nobody_shows(text, typed))
}

pub fn too_many_blocks() -> String {
    format!("A server can have {MAX_PER_SERVER} blocks. Lift some with `/block remove` first.")
}

/// Each character by name if the server can see it, and else by ID.
type Subjects<'a> = [(LodestoneId, Option<&'a Character>)];

fn subjects(all: &Subjects) -> String {
    let subject = |(id, shown): &(LodestoneId, Option<&Character>)| {
        shown.map_or_else(|| format!("Lodestone ID {}", lodestone(*id)), character)
    };
    some(all.iter().map(subject), 5)
}

pub fn blocked(all: &Subjects) -> String {
    let they_earn = if all.len() == 1 { "It earns" } else { "They earn" };
    format!("Blocked {}. {they_earn} nothing here, under any account.", subjects(all))
}

pub fn blocked_already(all: &Subjects) -> String {
    format!("{} {} blocked already.", subjects(all), if all.len() == 1 { "is" } else { "are" })
}

pub fn unblocked(all: &Subjects) -> String {
    let they = if all.len() == 1 { "It" } else { "They" };
    format!("Unblocked {}. {they} can earn roles here again.", subjects(all))
}

pub fn not_blocked(all: &Subjects) -> String {
    let are_not = if all.len() == 1 { "isn't" } else { "aren't" };
    format!("{} {are_not} blocked. `/block list` shows those that are.", subjects(all))
}

pub fn blocks(all: &[Block], visible: &BTreeMap<LodestoneId, Character>) -> Listing {
    let line = |block: &Block| {
        let name = visible.get(&block.id);
        let name = name.map(|c| format!(" · {} @ {}", escape(&c.name), escape(&c.world)));
        let author = match block.author {
            Author::Moderator(moderator) => format!(" by {}", user(moderator)),
            Author::Ban => " by a ban".into(),
            Author::Unknown => String::new(),
        };
        format!(
            "- {}{} · blocked {}{author}{}",
            lodestone(block.id),
            name.unwrap_or_default(),
            relative(block.blocked_at),
            block.reason.as_deref().map(|why| format!(": {}", escape(why))).unwrap_or_default(),
        )
    };
    let heading = match all.len() {
        0 => "No character is blocked here.".to_owned(),
        blocked => format!("**{} blocked here**", count(blocked, "character")),
    };
    (heading, all.iter().map(line).collect())
}
