//! The reply to `/refresh`.

use std::{cmp::Reverse, mem::discriminant};

use chrono::{DateTime, Utc};

use crate::{
    domain::{Character, Language, LodestoneId, clock, details::ProfileState},
    provider::{CopyUpdates, Provider},
    store::oauth::{
        grants::Status,
        oauth_proofs::{OAuthProof, UpdateAnswer},
    },
    text::{
        Card, Tone, character, characters, escape, from_time, lodestone::membership, relative, say,
        sentences, some,
    },
};

const SHOWN: usize = 5;

pub fn refreshed(
    language: Language,
    before: &[Character],
    after: &[Character],
    proofs: &[OAuthProof],
    grants: &[Status],
    profiles: &[(LodestoneId, Option<ProfileState>)],
    providers: &[Provider],
) -> Card {
    let proved_by = |character: &Character, test: &dyn Fn(&Status) -> bool| {
        let mut own = proofs.iter().filter(|proof| proof.copy.id == character.id);
        own.any(|proof| grants.iter().any(|grant| grant.id == proof.grant && test(grant)))
    };
    let [mut confirmed, mut disputed, mut doubtful, mut unknown]: [Vec<&Character>; 4] =
        Default::default();
    for character in after {
        if proved_by(character, &|grant| grant.confirms(character.id)) {
            confirmed.push(character);
        } else if proved_by(character, &|grant| grant.suspect && grant.in_doubt) {
            doubtful.push(character);
        } else if proved_by(character, &|grant| grant.suspect) {
            disputed.push(character);
        } else if proved_by(character, &|_| true) {
            unknown.push(character);
        }
    }
    let ended = before.iter().filter(|old| after.iter().all(|new| new.id != old.id)).collect();
    let names = |group: Vec<&Character>| (!group.is_empty()).then(|| characters(language, group));
    let others = [
        names(ended).map(|names| say!(language, "refresh-ended", characters = names)),
        names(disputed).map(|names| say!(language, "refresh-disputed", characters = names)),
        names(doubtful).map(|names| say!(language, "refresh-in-doubt", characters = names)),
        names(unknown).map(|names| say!(language, "refresh-no-answer", characters = names)),
    ];
    let tone = if others.iter().all(Option::is_none) { Tone::Done } else { Tone::Warning };
    let state = |character: &Character| {
        profiles.iter().find(|(id, _)| *id == character.id).map(|(_, state)| *state)
    };
    let has_name = |character: &Character| {
        matches!(state(character), Some(Some(ProfileState::Public | ProfileState::Private)))
    };
    let confirmed = still_yours(language, &confirmed, &has_name, proofs, providers);
    let read = after
        .iter()
        .filter_map(|character| Some(on_lodestone(language, character, state(character)?)))
        .take(SHOWN);
    let lines: Vec<_> = others.into_iter().flatten().chain(confirmed).chain(read).collect();
    let card = match lines.is_empty() {
        true => say!(language, "refresh-nothing").into(),
        false => tone.card("").lines(lines),
    };
    let picture = if let [only] = after { only.picture() } else { None };
    card.heading(say!(language, "refresh-heading")).picture(picture)
}

fn on_lodestone(language: Language, own: &Character, state: Option<ProfileState>) -> String {
    let name = character(own);
    match (state, membership(language, &own.details)) {
        (Some(ProfileState::Public), Some(company)) => {
            say!(language, "refresh-lodestone-company", character = name, company = company)
        }
        (Some(ProfileState::Public), None) => say!(language, "refresh-lodestone", character = name),
        (Some(ProfileState::Private), _) => {
            say!(language, "refresh-lodestone-private", character = name)
        }
        (Some(ProfileState::Hidden), _) => {
            say!(language, "refresh-lodestone-hidden", character = name)
        }
        (Some(ProfileState::NotFound), _) => {
            say!(language, "refresh-lodestone-not-found", character = name)
        }
        (None, _) => say!(language, "refresh-lodestone-no-answer", character = name),
    }
}

/// The lines about confirmed characters. A provider confirms whose they are; their names and worlds
/// are only as new as its copy, unless the Lodestone has just given them.
fn still_yours(
    language: Language,
    confirmed: &[&Character],
    is_current: &dyn Fn(&Character) -> bool,
    proofs: &[OAuthProof],
    providers: &[Provider],
) -> Vec<String> {
    if confirmed.is_empty() {
        return Vec::new();
    }
    let names = some(language, confirmed.iter().map(|c| format!("**{}**", escape(&c.name))), SHOWN);
    let mut lines = vec![say!(language, "refresh-confirmed", characters = names)];
    let mut advice = Vec::new();
    let latest_copy = |c: &&Character| proofs.iter().find(|proof| proof.copy.id == c.id);
    for proof in
        confirmed.iter().filter(|proof| !is_current(proof)).take(SHOWN).filter_map(latest_copy)
    {
        let at = proof.provider.to_string();
        let says = character(&proof.copy);
        lines.push(match proof.copied_at.map(relative) {
            Some(when) => {
                say!(language, "refresh-copy", provider = at, character = says, when = when)
            }
            None => say!(language, "refresh-copy-undated", provider = at, character = says),
        });
        let provider = providers.iter().find(|provider| provider.id() == proof.provider);
        advice.extend(provider.map(|provider| (provider, NextUpdate::of(proof, provider))));
    }
    // Of several copies that are too new to update, the one that comes free last is named.
    advice.sort_by_key(|(provider, next)| (provider.id(), Reverse(*next)));
    advice.dedup_by_key(|(provider, next)| (provider.id(), discriminant(next)));
    lines.extend(advice.into_iter().map(|(provider, next)| next.advice(language, provider)));
    lines
}

/// What a provider's copy waits for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum NextUpdate {
    OnlyMemberCan,
    BotCouldNot,
    Queued,
    NotBefore(DateTime<Utc>),
}

impl NextUpdate {
    fn of(proof: &OAuthProof, provider: &Provider) -> Self {
        let CopyUpdates::OnRequest { min_age } = provider.copy_updates() else {
            return Self::OnlyMemberCan;
        };
        let request = proof.update_request_about(proof.copied_at);
        let answered = |answer| request.filter(|request| request.answer == answer).map(|r| r.at);
        if answered(UpdateAnswer::Queued).is_some() {
            return Self::Queued;
        }
        let updated = [proof.copied_at, answered(UpdateAnswer::Fresh)].into_iter().flatten();
        let free_at = updated.map(|date| date + min_age).find(|at| *at > clock::now());
        free_at.map_or(Self::BotCouldNot, Self::NotBefore)
    }

    fn advice(self, language: Language, provider: &Provider) -> String {
        let at = provider.id().to_string();
        let on_site =
            |why| sentences([why, say!(language, "refresh-on-site", url = provider.site())]);
        let advice = match self {
            Self::OnlyMemberCan => {
                on_site(say!(language, "refresh-only-member-can", provider = at))
            }
            Self::BotCouldNot => on_site(say!(language, "refresh-bot-could-not", provider = at)),
            Self::Queued => say!(language, "refresh-queued", provider = at),
            Self::NotBefore(time) => {
                say!(
                    language,
                    "refresh-not-before",
                    provider = at,
                    when = from_time(language, time)
                )
            }
        };
        format!("-# {}", sentences([say!(language, "refresh-changed-since"), advice]))
    }
}
