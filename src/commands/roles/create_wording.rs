//! Replies to `/roles create`.

use crate::{
    commands::proposal::{Applied, new_roles::Interruption},
    discord,
    domain::{Language, RoleId, clock, proposal::Effect, schedule::after},
    text::{Card, escape, from_time, quoted, role, say, sentences, some},
};

const NAMES_PER_LINE: usize = 40;

pub fn unknown_area(language: Language, typed: &str, nearest: Option<&str>) -> String {
    let hint = match nearest {
        Some(name) => say!(language, "did-you-mean", name = name),
        None => say!(language, "pick-a-suggestion"),
    };
    sentences([say!(language, "create-unknown-area", typed = quoted(language, typed)), hint])
}

pub fn preview(
    language: Language,
    effect: &Effect,
    warnings: Vec<String>,
    notes: &[String],
) -> Card {
    let new: Vec<_> = effect.roles_to_make().into_iter().map(|(_, name)| escape(name)).collect();
    let refitted: Vec<_> = effect.removed.iter().map(|rule| rule.role).collect();
    let is_reused =
        |id: &RoleId| effect.before.layout.roles.contains_key(id) && !refitted.contains(id);
    let reused: Vec<_> =
        effect.added.iter().map(|rule| rule.role).filter(is_reused).map(role).collect();
    let heading = match effect.added.len() {
        0 => say!(language, "create-nothing"),
        mapped => say!(language, "create-heading", count = new.len(), mapped = mapped),
    };
    let listed = |names: &[String]| some(language, names.to_vec(), NAMES_PER_LINE);
    let mut lines = warnings;
    lines.extend(
        new.chunks(NAMES_PER_LINE).map(|part| say!(language, "create-new", roles = listed(part))),
    );
    lines.extend(
        reused
            .chunks(NAMES_PER_LINE)
            .map(|part| say!(language, "create-reused", roles = listed(part))),
    );
    if effect.added.iter().any(|rule| rule.requirement.superseded_by().is_some()) {
        lines.push(say!(language, "create-ladder"));
    }
    if !refitted.is_empty() {
        let roles = some(language, refitted.into_iter().map(role), NAMES_PER_LINE);
        lines.push(say!(language, "create-refitted", roles = roles));
    }
    if effect.added.iter().any(|rule| !rule.requirement.clears().is_empty()) {
        lines.push(say!(language, "mapped-clears-are-private"));
    }
    Card::headed(heading).lines(lines).lines(notes.to_vec())
}

pub fn created(language: Language, applied: &Applied) -> String {
    let made = &applied.made;
    let mapped = applied.effect().added.len();
    let next = match &made.interruption {
        Some(cause) => interrupted(language, cause, made.left.len()),
        None => say!(language, "create-next"),
    };
    sentences([say!(language, "create-done", count = made.count, mapped = mapped), next])
}

/// Why it stopped with so many roles `left` to make, and what to do.
pub fn interrupted(language: Language, interruption: &Interruption, left: usize) -> String {
    match interruption {
        Interruption::Bot => say!(language, "create-interrupted", left = left),
        Interruption::Discord(discord::Error::RateLimited(wait)) => {
            let when = from_time(language, after(clock::now(), *wait));
            say!(language, "create-rate-limited", left = left, when = when)
        }
        Interruption::Discord(error) => {
            sentences([say!(language, "create-stopped", left = left), fix(language, error)])
        }
    }
}

fn fix(language: Language, error: &discord::Error) -> String {
    match error {
        discord::Error::Refused(30005) => say!(language, "create-fix-role-limit"),
        discord::Error::Refused(60003) => say!(language, "create-fix-2fa"),
        discord::Error::Refused(_) => say!(language, "create-fix-permission"),
        _ => say!(language, "create-fix-wait"),
    }
}
