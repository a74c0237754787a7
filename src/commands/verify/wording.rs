//! Replies to `/verify`, `/characters` and `/unlink`.

use crate::{
    domain::{Character, Language, ProviderId, RequestedCharacters, plan::MemberState},
    store::{oauth::grants::Status, servers::Server},
    text,
    text::{
        Card, characters, clip, escape, lodestone::membership, one_of, query, relative, say,
        sentences,
    },
};

pub fn invitation(
    language: Language,
    requested: &RequestedCharacters,
    providers: &[ProviderId],
) -> String {
    let at = one_of(language, providers.iter().map(ToString::to_string));
    let what = match requested {
        RequestedCharacters::Any => say!(language, "verify-any", providers = at),
        RequestedCharacters::All => say!(language, "verify-all", providers = at),
        RequestedCharacters::One(one) => {
            say!(language, "verify-one", providers = at, character = escape(&query(language, one)))
        }
    };
    sentences([what, say!(language, "verify-about", count = providers.len())])
}

pub fn paragraphs(all: impl IntoIterator<Item = String>) -> String {
    all.into_iter().collect::<Vec<_>>().join("\n\n")
}

/// Tells a member of the blocks that keep their characters from counting.
pub fn blocked(language: Language, here: &MemberState) -> Option<String> {
    (!here.blocked.is_empty()).then(|| match here.member_blocked {
        true => say!(language, "member-blocked"),
        false => {
            say!(language, "progress-blocked", characters = characters(language, &here.blocked))
        }
    })
}

/// What a member agrees to by showing a character in a server, a line each. `main` is whom they would be named after.
pub fn server_notes(language: Language, server: &Server, main: Option<&Character>) -> Vec<String> {
    let terms = server.terms();
    text::terms::lines(language, &terms, main)
        .iter()
        .map(|line| format!("-# {}", escape(line)))
        .collect()
}

/// Adds those notes, and in a server that has no rules that verifying earns nothing there yet.
pub fn with_server_notes(
    language: Language,
    server: &Server,
    main: Option<&Character>,
    text: String,
) -> String {
    let hint = server.policy.rules.is_empty().then(|| say!(language, "verify-not-set-up"));
    hint.into_iter()
        .chain([text])
        .chain(server_notes(language, server, main))
        .collect::<Vec<_>>()
        .join("\n")
}

fn last_check(language: Language, grant: &Status) -> String {
    let at = grant.provider.to_string();
    let when = relative(grant.confirmed_at);
    match grant {
        Status { failing: false, .. } => {
            say!(language, "characters-confirmed", provider = at, when = when)
        }
        Status { in_doubt: true, suspect: true, .. } => {
            say!(language, "characters-in-doubt", provider = at, when = when)
        }
        Status { .. } => say!(language, "characters-still-asking", provider = at, when = when),
    }
}

pub fn character_card<'a>(
    language: Language,
    character: &Character,
    here: &MemberState,
    grants: impl Iterator<Item = &'a Status>,
    other_servers: &[String],
) -> Card {
    let place = match here.characters.iter().position(|shown| shown.id == character.id) {
        Some(0) => say!(language, "characters-main"),
        Some(_) => say!(language, "characters-shown"),
        None if here.shows(character.id) => say!(language, "characters-blocked"),
        None => say!(language, "characters-hidden"),
    };
    let names = other_servers.iter().map(|name| escape(&clip(name, 40)));
    let elsewhere = match other_servers.is_empty() {
        true => say!(language, "characters-nowhere-else"),
        false => say!(language, "characters-elsewhere", servers = text::some(language, names, 15)),
    };
    let [name, world, datacenter] = [&character.name, &character.world, &character.datacenter]
        .map(|text| escape(&clip(text, 60)));
    let mut checks: Vec<_> = grants.map(|grant| last_check(language, grant)).collect();
    match (checks.is_empty(), character.details.vouched) {
        (true, true) => checks.push(say!(language, "characters-vouched")),
        (true, false) => checks.push(say!(language, "characters-by-code")),
        (false, _) => {}
    }
    Card::from(format!("{world} · {datacenter}"))
        .heading(name)
        .link(character.id.url())
        .picture(character.picture())
        .lines(
            membership(language, &character.details)
                .into_iter()
                .chain([place, elsewhere])
                .chain(checks),
        )
}
