//! What a member's plan will do to their roles, and what stands in the way.

use super::{
    Audience, Card, causes, role,
    roles::{hindrance, who},
    say, some,
};
use crate::domain::{Language, RoleId, messages::RoleReport};

const MAX_ROLES: usize = 20;
const MAX_CAUSES: usize = 3;

pub fn roles(language: Language, all: &[RoleId]) -> Option<String> {
    (!all.is_empty()).then(|| some(language, all.iter().copied().map(role), MAX_ROLES))
}

/// Tells a member what the server asks for, if they lack the role that opens it.
pub fn locked_out(language: Language, report: &RoleReport) -> Option<String> {
    let (access, requirements) = report.locked_out.as_ref()?;
    let who =
        some(language, requirements.iter().map(|required| who(language, required)), MAX_CAUSES);
    Some(say!(language, "locked-out", role = role(*access), who = who))
}

/// Adds the roles that come and go, and [`obstacles`]. If there is none of either, it says so.
pub fn changes(
    card: Card,
    language: Language,
    report: &RoleReport,
    audience: Audience,
    bot: &str,
) -> Card {
    let RoleReport { coming, going, hindered, undecided, .. } = report;
    let is_settled =
        coming.is_empty() && going.is_empty() && hindered.is_empty() && undecided.is_empty();
    let card = card
        .lines(is_settled.then(|| say!(language, "report-no-change")))
        .section(say!(language, "report-coming"), roles(language, coming))
        .section(say!(language, "report-going"), roles(language, going));
    obstacles(card, language, report, audience, bot)
}

/// Adds each role that is held back, undecided or nearly earned, with its cause and remedy.
pub fn obstacles(
    card: Card,
    language: Language,
    report: &RoleReport,
    audience: Audience,
    bot: &str,
) -> Card {
    let mut problems: Vec<_> =
        report.hindered.iter().map(|(id, why)| hindrance(language, *id, *why, bot)).collect();
    problems.dedup();
    let doubts = report.doubts.iter().rev().take(MAX_CAUSES);
    let doubts =
        doubts.map(|doubt| causes::doubt(language, *doubt).with_remedy(language, audience));
    let undecided = roles(language, &report.undecided).into_iter().chain(doubts);
    let mut near_misses = report.near_misses.clone();
    near_misses.sort_by_key(|(_, cause)| *cause);
    let near_misses = near_misses.chunk_by(|a, b| a.1 == b.1).flat_map(|alike| {
        let all = roles(language, &alike.iter().map(|(id, _)| *id).collect::<Vec<_>>());
        all.into_iter()
            .chain([causes::not_met(language, alike[0].1).with_remedy(language, audience)])
    });
    card.warnings(problems.into_iter().take(MAX_CAUSES))
        .section(say!(language, "report-undecided"), undecided)
        .section(say!(language, "report-withheld"), near_misses)
}
