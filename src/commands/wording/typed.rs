//! Replies to a character that was mistyped, or can be read in several ways.

use super::label;
use crate::{
    domain::{
        Character,
        reader::{Home, Reading, Unreadable},
    },
    text::{escape, quoted},
};

pub const WHICH_IS_THE_WORLD: &str =
    "I can read that in more than one way. Which character do you mean?";

pub fn unreadable(typed: &str, cause: Unreadable) -> String {
    let cause = match cause {
        Unreadable::Mention => "it is a Discord mention",
        Unreadable::OtherLink => "that link is not a character's page on the Lodestone",
        Unreadable::NotAnId => "that number is no Lodestone ID",
        Unreadable::OtherScript => "names and worlds are written with the letters A to Z",
        Unreadable::NotAName => "a name is two words of letters, apostrophes and hyphens",
    };
    format!(
        "I can't read {} as a character: {cause}. Give a Lodestone ID, a Lodestone URL or \
         `First Last @ World`.",
        quoted(typed),
    )
}

pub fn needs_world(name: &str) -> String {
    format!(
        "Which world is **{}** on? Give `{name} @ World`, a Lodestone ID or a Lodestone URL.",
        escape(name),
    )
}

pub fn is_datacenter(datacenter: &str, name: &str) -> String {
    format!("**{datacenter}** is a datacenter. Which of its worlds is **{}** on?", escape(name))
}

pub fn unknown_world(world: &str, suggestion: Option<&str>) -> String {
    format!(
        "I know no world called **{}**.{} If the game has just added it, I can go on as typed.",
        escape(world),
        suggestion.map(|world| format!(" Did you mean **{world}**?")).unwrap_or_default(),
    )
}

/// A sentence to follow "not found", if the world looks mistyped.
pub fn spelling_hint(readings: &[Reading]) -> String {
    let hint = |Reading { name, home }: &Reading| {
        Home::suggestion(home).map(|world| format!(" Did you mean `{name} @ {world}`?"))
    };
    readings.iter().find_map(hint).unwrap_or_default()
}

/// A label that tells the character from the others in a list, by its ID if it has a namesake.
pub fn label_among<'a>(
    character: &Character,
    all: impl IntoIterator<Item = &'a Character>,
) -> String {
    let Character { id, name, world, .. } = character;
    let is_namesake = |c: &Character| c.id != *id && (&c.name, &c.world) == (name, world);
    match all.into_iter().any(is_namesake) {
        true => format!("{} · ID {id}", label(name, world)),
        false => label(name, world),
    }
}
