//! The lines of the roster.

use std::collections::BTreeMap;

use super::gaps::{Gaps, name_key};
use crate::{
    commands::action::Show,
    discord::Person,
    domain::Language,
    store::servers::roster::{Entry, How},
    text::{self, Card, character, escape, lodestone::membership, lodestone_link, named, say},
};

pub const PER_PAGE: usize = 10;

pub fn heading(language: Language, show: Option<Show>, count: usize) -> String {
    match show {
        Some(Show::Vouched) => say!(language, "roster-vouched", count = count),
        Some(Show::Blocked) => say!(language, "roster-blocked", count = count),
        _ => say!(language, "roster-heading", count = count),
    }
}

pub fn how(language: Language, how: &How) -> String {
    match how {
        How::Provider(provider) => provider.to_string(),
        How::Code => say!(language, "roster-code"),
        How::Vouch(_) => say!(language, "roster-vouch"),
    }
}

pub fn line(language: Language, entry: &Entry) -> String {
    let proof = match entry.how {
        How::Vouch(Some(by)) => say!(language, "roster-vouched-by", by = text::user(by)),
        _ => how(language, &entry.how),
    };
    let mut parts =
        vec![text::known_user(entry.user, entry.username.as_deref()), character(&entry.character)];
    parts.extend(membership(language, &entry.character.details).into_iter().chain([proof]));
    parts.extend(entry.blocked.then(|| say!(language, "whois-blocked")));
    format!("- {}", parts.join(" · "))
}

/// A heading and a line for each character that nobody shows, with any of these people who goes by its name.
pub fn unclaimed(
    language: Language,
    gaps: &Gaps,
    people: &[Person],
) -> impl Iterator<Item = (String, String)> + use<> {
    let by_name: BTreeMap<_, _> = people
        .iter()
        .filter_map(|person| Some((name_key(person.shown_name.as_ref()?), person)))
        .collect();
    let mut lines = Vec::new();
    for (company, all) in &gaps.companies {
        let heading =
            say!(language, "roster-unshown", company = escape(&company.name), count = all.len());
        for listed in all {
            let mut parts = vec![
                named(&listed.name, &listed.world),
                escape(&listed.rank),
                lodestone_link(listed.id),
            ];
            parts.extend(by_name.get(&name_key(&listed.name)).map(|person| {
                say!(
                    language,
                    "roster-nickname-of",
                    member = text::known_user(person.id, Some(&person.username))
                )
            }));
            parts.extend(listed.blocked.then(|| say!(language, "whois-blocked")));
            lines.push((heading.clone(), format!("- {}", parts.join(" · "))));
        }
    }
    lines.into_iter()
}

/// Adds lines under their headings.
pub fn sections(card: Card, lines: &[(String, String)]) -> Card {
    lines
        .chunk_by(|a, b| a.0 == b.0)
        .fold(card, |card, alike| card.field(&alike[0].0, alike.iter().map(|row| row.1.clone())))
}
