//! A character's card.

use std::{cmp::Reverse, collections::BTreeSet};

use crate::{
    domain::{Character, Language, ProviderId, details::Details, game_jobs, plan::Policy},
    text::{self, Card, escape, game_words, lodestone::membership, say, some},
};

/// Of the jobs, those at so many of the highest levels are named.
const LEVELS_NAMED: usize = 2;
const JOBS_PER_LEVEL: usize = 8;
const MAX_CLEARS: usize = 25;

/// It has only the clears that the server's rules ask about.
pub fn card(
    language: Language,
    policy: &Policy,
    character: &Character,
    providers: BTreeSet<ProviderId>,
) -> Card {
    let Character { name, world, datacenter, details, .. } = character;
    let title = details.title.as_deref().map(|title| format!("*{}*", escape(title)));
    let home = format!("{} · {}", escape(world), escape(datacenter));
    let asked: BTreeSet<_> =
        policy.rules.iter().flat_map(|rule| rule.requirement.clears()).collect();
    let cleared: Vec<_> = details
        .cleared(asked)
        .into_iter()
        .rev()
        .map(|id| game_words::clear(language, id))
        .collect();
    let proof = match (details.vouched, providers.is_empty()) {
        (true, _) => say!(language, "card-vouched"),
        (false, true) => say!(language, "characters-by-code"),
        (false, false) => say!(
            language,
            "card-proved",
            providers = text::all_of(language, providers.iter().map(ToString::to_string))
        ),
    };
    Card::default()
        .heading(escape(name))
        .link(character.id.url())
        .picture(character.picture())
        .image(character.portrait())
        .lines(title.into_iter().chain([home]).chain(membership(language, details)))
        .field(say!(language, "card-jobs"), best_jobs(language, details))
        .field(
            say!(language, "card-clears"),
            (!cleared.is_empty()).then(|| some(language, cleared, MAX_CLEARS)),
        )
        .footer(proof)
}

fn best_jobs(language: Language, details: &Details) -> Vec<String> {
    let level_of = |job: &game_jobs::GameJob| {
        details.profile.as_ref()?.levels.get(job.name).copied().filter(|level| *level > 0)
    };
    let mut all: Vec<_> = game_jobs::all().filter_map(|job| Some((level_of(job)?, job))).collect();
    all.sort_by_key(|(level, _)| Reverse(*level));
    let line = |alike: &[(u8, &game_jobs::GameJob)]| {
        let jobs = some(
            language,
            alike.iter().map(|(_, job)| game_words::job(language, job)),
            JOBS_PER_LEVEL,
        );
        say!(language, "card-level", level = alike[0].0, jobs = jobs)
    };
    all.chunk_by(|a, b| a.0 == b.0).take(LEVELS_NAMED).map(line).collect()
}
