//! What a member is told before they show a character in a server.

use super::say;
use crate::domain::{Character, Language, details::Details, terms::Terms};

/// As plain text, a line for each. `main` is whom they would be named after, if that is known.
pub fn lines(language: Language, terms: &Terms, main: Option<&Character>) -> Vec<String> {
    let sample = Character { details: Details::sample(), ..Character::sample("Balmung") };
    let nickname = terms.nickname.as_ref().map(|template| {
        let name = template.render(main.unwrap_or(&sample));
        match terms.keeps_chosen_nicknames {
            true => say!(language, "note-nickname-unless-chosen", name = name),
            false => say!(language, "note-nickname", name = name),
        }
    });
    let history = (terms.history_days > 0)
        .then(|| say!(language, "note-history", count = terms.history_days));
    let api = terms.has_api_key.then(|| say!(language, "note-api"));
    let welcome = terms.announces_character.then(|| say!(language, "note-welcome"));
    [history, api, nickname, welcome].into_iter().flatten().collect()
}
