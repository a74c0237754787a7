//! What a member is told without having asked.

use std::time::Duration;

use super::{Card, character_names, escape, named, say, sentences};
use crate::domain::{
    Language,
    messages::{CharacterName, LossCause, Notice},
};

/// As part of a reply to a command.
pub fn in_reply(language: Language, what: &Notice) -> Card {
    let next = what.sign_in_button().map(|_| say!(language, "notice-verify-again"));
    sentences([notice(language, what)].into_iter().chain(next)).into()
}

/// As a DM, where `/verify` does not work. It goes with its [`Notice::sign_in_button`].
pub fn in_dm(language: Language, what: &Notice) -> Card {
    let text = notice(language, what);
    let next = match what.sign_in_button() {
        Some(_) => Some(say!(language, "notice-sign-in-again")),
        None => text.contains("`/verify`").then(|| say!(language, "notice-in-a-server")),
    };
    sentences([text].into_iter().chain(next)).into()
}

fn notice(language: Language, notice: &Notice) -> String {
    let name = |character: &CharacterName| named(&character.name, &character.world);
    match notice {
        Notice::Unconfirmed { provider, characters, lapses_in } => {
            let at = provider.to_string();
            let names = character_names(language, characters);
            match lapses_in.map(|left| time_left(language, left)) {
                Some(time) => say!(
                    language,
                    "notice-will-lapse",
                    provider = at,
                    characters = names,
                    time = time
                ),
                None => {
                    say!(language, "notice-cannot-be-checked", provider = at, characters = names)
                }
            }
        }
        Notice::Loss { provider, characters, cause } => {
            loss(language, *cause, provider.to_string(), character_names(language, characters))
        }
        Notice::Moved { character, provider } => {
            let at = provider.to_string();
            let name = name(character);
            say!(language, "notice-moved", character = name, provider = at)
        }
        Notice::Outranked { character, ours, theirs } => {
            let name = name(character);
            let ours = ours.to_string();
            let theirs = theirs.to_string();
            say!(language, "notice-outranked", character = name, ours = ours, theirs = theirs)
        }
        Notice::MovedByCode { character } => {
            say!(language, "notice-moved-by-code", character = name(character))
        }
        Notice::NotFound { character, lapses_in: Some(left) } => {
            say!(
                language,
                "notice-not-found",
                character = name(character),
                time = time_left(language, *left)
            )
        }
        Notice::NotFound { character, lapses_in: None } => {
            say!(language, "notice-not-found-ended", character = name(character))
        }
        Notice::Vouched { character, server, history_days, has_api_key } => {
            let vouched = say!(
                language,
                "notice-vouched",
                character = name(character),
                server = escape(server)
            );
            let history = (*history_days > 0)
                .then(|| say!(language, "notice-vouched-history", count = history_days));
            let api = has_api_key.then(|| say!(language, "notice-vouched-api"));
            sentences([vouched].into_iter().chain(history).chain(api))
        }
        Notice::VouchEnded { character, server, by_proof: true } => say!(
            language,
            "notice-vouch-replaced",
            character = name(character),
            server = escape(server)
        ),
        Notice::VouchEnded { character, server, by_proof: false } => say!(
            language,
            "notice-vouch-removed",
            character = name(character),
            server = escape(server)
        ),
        Notice::HiddenWhileAway { character, server } => say!(
            language,
            "notice-hidden-while-away",
            character = name(character),
            server = escape(server)
        ),
        Notice::RolesLeft { server, roles } => {
            say!(language, "notice-roles-left", count = roles, server = escape(server))
        }
        Notice::Text(text) => text.clone(),
    }
}

fn loss(language: Language, cause: LossCause, at: String, names: String) -> String {
    match cause {
        LossCause::Revoked => say!(language, "notice-revoked", provider = at, characters = names),
        LossCause::NotListed => {
            say!(language, "notice-not-listed", provider = at, characters = names)
        }
        LossCause::TokenRefused => {
            say!(language, "notice-token-refused", provider = at, characters = names)
        }
        LossCause::Lapsed => say!(language, "notice-lapsed", provider = at, characters = names),
        LossCause::ProviderRetired => {
            say!(language, "notice-retired", provider = at, characters = names)
        }
    }
}

fn time_left(language: Language, time: Duration) -> String {
    match time.as_secs() {
        seconds @ 172_800.. => say!(language, "time-days", count = ((seconds + 43_200) / 86_400)),
        seconds @ 7200.. => say!(language, "time-hours", count = (seconds / 3600)),
        seconds => say!(language, "time-minutes", count = seconds.div_ceil(60).max(1)),
    }
}
