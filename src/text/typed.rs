//! Replies to a character that was mistyped, or can be read in several ways.

use super::{escape, label, quoted, say, sentences};
use crate::domain::{
    Character, Language,
    reader::{Reading, Unreadable},
};

pub fn unreadable(language: Language, typed: &str, cause: Unreadable) -> String {
    let typed = quoted(language, typed);
    match cause {
        Unreadable::Mention => say!(language, "typed-mention", typed = typed),
        Unreadable::OtherLink => say!(language, "typed-other-link", typed = typed),
        Unreadable::NotAnId => say!(language, "typed-not-an-id", typed = typed),
        Unreadable::OtherScript => say!(language, "typed-other-script", typed = typed),
        Unreadable::NotAName => say!(language, "typed-not-a-name", typed = typed),
    }
}

pub fn needs_world(language: Language, name: &str) -> String {
    say!(language, "typed-needs-world", name = escape(name), plain = name)
}

pub fn unknown_world(language: Language, world: &str, suggestion: Option<&str>) -> String {
    let unknown = say!(language, "no-such-world", name = escape(world));
    let hint = suggestion.map(|name| say!(language, "did-you-mean", name = name));
    sentences([unknown].into_iter().chain(hint).chain([say!(language, "typed-go-on")]))
}

/// A sentence to follow "not found", if the world looks mistyped.
pub fn spelling_hint(language: Language, readings: &[Reading]) -> Option<String> {
    let meant = readings
        .iter()
        .find_map(|reading| Some(label(&reading.name, reading.home.suggestion()?)))?;
    Some(say!(language, "typed-did-you-mean", character = meant))
}

/// A label that tells the character from the others in a list, by its ID if it has a namesake.
pub fn label_among(language: Language, character: &Character, all: &[Character]) -> String {
    let Character { id, name, world, .. } = character;
    let is_namesake = |c: &Character| c.id != *id && (&c.name, &c.world) == (name, world);
    match all.iter().any(is_namesake) {
        true => {
            say!(language, "label-with-id", character = label(name, world), id = id.to_string())
        }
        false => label(name, world),
    }
}
