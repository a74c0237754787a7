//! Lists, times and names, which messages take as arguments.

use std::time::Duration;

use chrono::{DateTime, TimeDelta, Utc};

use super::{character, clip, escape, label, named, say};
use crate::domain::{
    Character, CharacterQuery, Language, Region, clock, failures::RequestFailure,
    messages::CharacterName,
};

/// The most characters that one sentence names.
const MAX_NAMED: usize = 5;

/// Whole sentences, one after another.
pub fn sentences(all: impl IntoIterator<Item = String>) -> String {
    // A Japanese full stop brings its own space.
    let gap = |text: &str| {
        if text.is_empty() || text.ends_with(['。', '？', '！']) { "" } else { " " }
    };
    all.into_iter().fold(String::new(), |text, next| [&text, gap(&text), &next].concat())
}

/// "a, b and 3 more".
pub fn some(language: Language, items: impl IntoIterator<Item = String>, at_most: usize) -> String {
    let mut items = items.into_iter();
    let listed =
        items.by_ref().take(at_most).collect::<Vec<_>>().join(&say!(language, "list-separator"));
    match items.count() {
        0 => listed,
        rest => say!(language, "list-and-more", items = listed, rest = rest),
    }
}

/// "a, b and c".
pub fn all_of(language: Language, items: impl IntoIterator<Item = String>) -> String {
    list(language, items, |first, last| say!(language, "list-and", first = first, last = last))
}

/// "a, b or c".
pub fn one_of(language: Language, items: impl IntoIterator<Item = String>) -> String {
    list(language, items, |first, last| say!(language, "list-or", first = first, last = last))
}

fn list(
    language: Language,
    items: impl IntoIterator<Item = String>,
    join_last: impl Fn(String, String) -> String,
) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { join_last(some(language, items, usize::MAX), last) }
}

/// What somebody typed, quoted back to them.
pub fn quoted(language: Language, typed: &str) -> String {
    say!(language, "quoted", text = escape(&clip(typed.trim(), 80)))
}

pub fn characters<'a>(language: Language, all: impl IntoIterator<Item = &'a Character>) -> String {
    some(language, all.into_iter().map(character), MAX_NAMED)
}

pub fn character_names(language: Language, all: &[CharacterName]) -> String {
    some(language, all.iter().map(|character| named(&character.name, &character.world)), MAX_NAMED)
}

/// A character that was asked for, as plain text.
pub fn query(language: Language, query: &CharacterQuery) -> String {
    match query {
        CharacterQuery::Id(id) => say!(language, "lodestone-id", id = id.to_string()),
        CharacterQuery::Named { name, world } => label(name, world),
    }
}

pub fn region(language: Language, region: Region) -> String {
    match region {
        Region::NorthAmerica => say!(language, "region-na"),
        Region::Europe => say!(language, "region-eu"),
        Region::Japan => say!(language, "region-jp"),
        Region::Oceania => say!(language, "region-oc"),
    }
}

/// "a few seconds", "about 20 seconds" or "about 3 hours".
pub fn about(language: Language, time: Duration) -> String {
    let rounded = |unit: u64| (time.as_secs() + unit / 2) / unit;
    match time.as_secs() {
        ..5 => say!(language, "time-few-seconds"),
        5..55 => say!(language, "time-seconds", count = (5 * rounded(5))),
        55..5400 => say!(language, "time-minutes", count = rounded(60)),
        5400..172_800 => say!(language, "time-hours", count = rounded(3600)),
        _ => say!(language, "time-days", count = rounded(86_400)),
    }
}

/// Why a request failed, as plain text to follow a colon.
pub fn request_failure(language: Language, failure: &RequestFailure) -> String {
    use RequestFailure as Failure;
    match failure {
        Failure::NotSent => say!(language, "failure-not-sent"),
        Failure::Unreachable | Failure::NoConnection(_) => say!(language, "failure-unreachable"),
        Failure::TimedOut => say!(language, "failure-timed-out"),
        Failure::ConnectionBroke => say!(language, "failure-connection-broke"),
        Failure::Status(status) => say!(language, "failure-status", status = status),
        Failure::TooLarge(status) => say!(language, "failure-too-large", status = status),
        Failure::NotJson(status) => say!(language, "failure-not-json", status = status),
        Failure::UnreadableCharacter => say!(language, "failure-unreadable-character"),
        Failure::UnreadableTokenReply => say!(language, "failure-unreadable-token-reply"),
        Failure::TokenRequestRefused => say!(language, "failure-token-request-refused"),
        Failure::NewTokenRejected => say!(language, "failure-new-token-rejected"),
        Failure::RegistrationRejected(code) => {
            say!(language, "failure-registration-rejected", code = code)
        }
        Failure::WrongTokenKey => say!(language, "failure-wrong-token-key"),
        Failure::Text(text) => text.clone(),
    }
}

/// "from 14:05:30". A relative time would go on to read "try again 20 seconds ago".
pub fn from_time(language: Language, time: DateTime<Utc>) -> String {
    let style = if time - clock::now() < TimeDelta::hours(12) { 'T' } else { 'f' };
    say!(language, "time-from", time = format!("<t:{}:{style}>", time.timestamp() + 1))
}
