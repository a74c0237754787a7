//! What the `/verify` reply says as the member's sync goes on.

use super::{Audience, Card, Tone, about, character_names, named, relative, role_report, say};
use crate::domain::{
    Language, LodestoneId,
    messages::{CharacterName, Progress, RoleReport},
    plan::Hindrance,
};

pub fn reply(language: Language, progress: &Progress, verified: &[LodestoneId], bot: &str) -> Card {
    let under_way = |so_far: &RoleReport, next| {
        let held = role_report::roles(language, &so_far.held);
        Tone::Waiting.card(
            shown(language, so_far, verified)
                .lines([next])
                .field(say!(language, "progress-so-far"), held),
        )
    };
    match progress {
        Progress::Waiting { wait } => {
            Tone::Waiting.card(say!(language, "progress-waiting", time = about(language, *wait)))
        }
        Progress::TimedOut { until } => {
            Tone::Waiting.card(say!(language, "progress-timed-out", when = relative(*until)))
        }
        Progress::AccessGiven { so_far, wait } => {
            under_way(so_far, say!(language, "progress-rest", time = about(language, *wait)))
        }
        Progress::ReadingLodestone(so_far) => {
            under_way(so_far, say!(language, "progress-reading-lodestone"))
        }
        Progress::Finished(report) => outcome(language, report, verified, bot),
        Progress::NotInServer => say!(language, "progress-not-in-server").into(),
        Progress::Text(text) => text.into(),
    }
}

/// It is headed by a character that the member has just `verified`, or else by their main.
fn shown(language: Language, report: &RoleReport, verified: &[LodestoneId]) -> Card {
    let is_new = |character: &CharacterName| verified.contains(&character.id);
    let mut counting = report.characters.clone();
    counting.sort_by_key(|character| !is_new(character));
    let blocked = (!report.blocked.is_empty()).then(|| {
        say!(language, "progress-blocked", characters = character_names(language, &report.blocked))
    });
    let also = |others: &[CharacterName]| {
        (!others.is_empty()).then(|| {
            say!(language, "progress-also", characters = character_names(language, others))
        })
    };
    match (counting.split_first(), blocked) {
        (Some((first, _)), Some(blocked))
            if !is_new(first) && report.blocked.iter().any(is_new) =>
        {
            Tone::Refused.card(blocked).lines(also(&counting))
        }
        (Some((first, others)), blocked) => {
            let name = named(&first.name, &first.world);
            let card = match report.locked_out {
                Some(_) => Tone::Warning.card("").heading(say!(
                    language,
                    "progress-locked-out",
                    characters = name
                )),
                None => Tone::Done.card("").heading(say!(
                    language,
                    "progress-verified",
                    characters = name
                )),
            };
            card.lines(also(others).into_iter().chain(blocked)).picture(first.picture.as_deref())
        }
        (None, Some(_)) if report.member_blocked => {
            Tone::Refused.card(say!(language, "member-blocked"))
        }
        (None, Some(blocked)) => Tone::Refused.card(blocked),
        (None, None) => say!(language, "progress-no-character").into(),
    }
}

fn outcome(language: Language, report: &RoleReport, verified: &[LodestoneId], bot: &str) -> Card {
    let has_prospect = report.earns_any
        || report.locked_out.is_some()
        || !report.held.is_empty()
        || !report.undecided.is_empty()
        || !report.near_misses.is_empty();
    let card = shown(language, report, verified)
        .lines(
            (!has_prospect && !report.characters.is_empty())
                .then(|| say!(language, "progress-no-rule")),
        )
        .lines(role_report::locked_out(language, report))
        .field(say!(language, "progress-roles"), role_report::roles(language, &report.held));
    let is_a_fault = |why: &Hindrance| {
        matches!(why, Hindrance::Obstacle(_) | Hindrance::Contested | Hindrance::Refused)
    };
    let needs_admin = report.hindered.iter().any(|(_, why)| is_a_fault(why));
    role_report::obstacles(card, language, report, Audience::Member, bot)
        .lines(needs_admin.then(|| say!(language, "progress-tell-admin")))
}
