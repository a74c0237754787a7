//! What the `/verify` reply says as the member's sync goes on.

use super::{
    MAX_MESSAGE, about, causes, character_names, clip, relative, role, roles::hindrance, say,
    sentences, some,
};
use crate::domain::{
    Language,
    messages::{Progress, RoleReport},
    plan::Hindrance,
};

pub fn reply(language: Language, progress: &Progress, bot: &str) -> String {
    let lines = match progress {
        Progress::Waiting { wait } => {
            vec![say!(language, "progress-waiting", time = about(language, *wait))]
        }
        Progress::TimedOut { until } => {
            vec![say!(language, "progress-timed-out", when = relative(*until))]
        }
        Progress::AccessGiven { so_far, wait } => under_way(
            language,
            so_far,
            say!(language, "progress-rest", time = about(language, *wait)),
        ),
        Progress::ReadingLodestone(so_far) => {
            under_way(language, so_far, say!(language, "progress-reading-lodestone"))
        }
        Progress::Finished(report) => outcome(language, report, bot),
        Progress::NotInServer => vec![say!(language, "progress-not-in-server")],
        Progress::Text(text) => vec![text.clone()],
    };
    clip(&lines.join("\n"), MAX_MESSAGE)
}

fn under_way(language: Language, so_far: &RoleReport, next: String) -> Vec<String> {
    let held = held(language, so_far).map(|it| say!(language, "progress-so-far", roles = it));
    shown(language, so_far).into_iter().chain(held).chain([next]).collect()
}

fn held(language: Language, report: &RoleReport) -> Option<String> {
    (!report.held.is_empty()).then(|| some(language, report.held.iter().copied().map(role), 20))
}

fn shown(language: Language, report: &RoleReport) -> Vec<String> {
    let mut lines = Vec::new();
    if !report.characters.is_empty() {
        let names = character_names(language, &report.characters);
        lines.push(say!(language, "progress-verified", characters = names));
    }
    if !report.blocked.is_empty() {
        let names = character_names(language, &report.blocked);
        lines.push(say!(language, "progress-blocked", characters = names));
    }
    if lines.is_empty() {
        lines.push(say!(language, "progress-no-character"));
    }
    lines
}

fn outcome(language: Language, report: &RoleReport, bot: &str) -> Vec<String> {
    let mut lines = shown(language, report);
    if let Some(roles) = held(language, report) {
        lines.push(say!(language, "progress-roles", roles = roles));
    } else if !report.earns_any && report.undecided.is_empty() && !report.characters.is_empty() {
        lines.push(say!(language, "progress-no-rule"));
    }
    if !report.undecided.is_empty() {
        let roles = some(language, report.undecided.iter().copied().map(role), 10);
        let why = report
            .doubts
            .iter()
            .rev()
            .take(2)
            .map(|it| causes::doubt(language, *it).with_remedy(language));
        lines.push(sentences(
            [say!(language, "progress-undecided", roles = roles)].into_iter().chain(why),
        ));
    }
    let mut problems: Vec<_> =
        report.hindered.iter().map(|(id, why)| hindrance(language, *id, *why, bot)).collect();
    problems.dedup();
    lines.extend(problems.into_iter().take(3).map(|problem| format!("⚠️ {problem}")));
    let passes_by_itself =
        |why: &Hindrance| matches!(why, Hindrance::Screening | Hindrance::Exempt(_));
    if !report.hindered.iter().all(|(_, why)| passes_by_itself(why)) {
        lines.push(say!(language, "progress-tell-admin"));
    }
    lines
}
