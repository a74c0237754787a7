//! What the `/verify` reply says as the member's sync goes on.

use super::{Audience, Card, Tone, about, character_names, named, relative, role_report, say};
use crate::domain::{
    Language,
    messages::{Progress, RoleReport},
    plan::Hindrance,
};

pub fn reply(language: Language, progress: &Progress, bot: &str) -> Card {
    let under_way = |so_far: &RoleReport, next| {
        let held = role_report::roles(language, &so_far.held);
        Tone::Waiting.card(
            shown(language, so_far).lines([next]).field(say!(language, "progress-so-far"), held),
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
        Progress::Finished(report) => outcome(language, report, bot),
        Progress::NotInServer => say!(language, "progress-not-in-server").into(),
        Progress::Text(text) => text.into(),
    }
}

fn shown(
    language: Language,
    RoleReport { characters, blocked, member_blocked, .. }: &RoleReport,
) -> Card {
    let picture = characters.iter().chain(blocked).next().and_then(|it| it.picture.as_deref());
    let blocked = (!blocked.is_empty()).then(|| {
        say!(language, "progress-blocked", characters = character_names(language, blocked))
    });
    let card = match (characters.split_first(), blocked) {
        (Some((main, others)), blocked) => {
            let others = (!others.is_empty()).then(|| {
                say!(language, "progress-also", characters = character_names(language, others))
            });
            let heading =
                say!(language, "progress-verified", characters = named(&main.name, &main.world));
            Tone::Done.card("").heading(heading).lines(others.into_iter().chain(blocked))
        }
        (None, Some(_)) if *member_blocked => Tone::Refused.card(say!(language, "member-blocked")),
        (None, Some(blocked)) => Tone::Refused.card(blocked),
        (None, None) => say!(language, "progress-no-character").into(),
    };
    card.picture(picture)
}

fn outcome(language: Language, report: &RoleReport, bot: &str) -> Card {
    let has_prospect = report.earns_any
        || !report.held.is_empty()
        || !report.undecided.is_empty()
        || !report.near_misses.is_empty();
    let card = shown(language, report)
        .lines(
            (!has_prospect && !report.characters.is_empty())
                .then(|| say!(language, "progress-no-rule")),
        )
        .field(say!(language, "progress-roles"), role_report::roles(language, &report.held));
    let is_a_fault = |why: &Hindrance| {
        matches!(why, Hindrance::Obstacle(_) | Hindrance::Contested | Hindrance::Refused)
    };
    let needs_admin = report.hindered.iter().any(|(_, why)| is_a_fault(why));
    role_report::obstacles(card, language, report, Audience::Member, bot)
        .lines(needs_admin.then(|| say!(language, "progress-tell-admin")))
}
