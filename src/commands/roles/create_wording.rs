//! Replies to `/roles create`.

use chrono::Utc;

use crate::{
    discord,
    domain::{Language, Layout, Requirement, RoleId, schedule::after},
    text::{Card, escape, quoted, relative, role, say, sentences, some},
};

const NAMES_PER_LINE: usize = 40;

/// What creating a family would do, as things stand.
#[derive(Default)]
pub struct CreationPlan {
    pub new: Vec<(String, Requirement)>,
    pub reused: Vec<(RoleId, Requirement)>,
    pub already_mapped: Vec<(RoleId, Requirement)>,
    /// Why roles that have the right name cannot be used.
    pub unmappable: Vec<String>,
    /// Each rule that is to give way to another's role, and that other.
    pub ladder: Vec<(Requirement, Requirement)>,
}

impl CreationPlan {
    /// These rules, each with the `unless` that the ladder gives it.
    pub fn with_ladder(&self, mapped: &[(RoleId, Requirement)]) -> Vec<(RoleId, Requirement)> {
        let higher = |own: &Requirement| {
            let (_, higher) = self.ladder.iter().find(|(lower, _)| lower == own)?;
            mapped
                .iter()
                .chain(&self.already_mapped)
                .find(|(_, it)| it == higher)
                .map(|(role, _)| *role)
        };
        mapped.iter().map(|(role, own)| (*role, own.clone().unless(higher(own)))).collect()
    }
}

/// What came of carrying out a plan.
pub struct Created {
    pub plan: CreationPlan,
    pub made: usize,
    /// The rules that were added.
    pub mapped: Vec<(RoleId, Requirement)>,
    pub interruption: Option<Interruption>,
}

/// Why not every role of a plan was made.
pub enum Interruption {
    Discord(discord::Error),
    /// The bot is stopping, or lost its lease.
    Bot,
}

pub fn unknown_area(language: Language, typed: &str, nearest: Option<&str>) -> String {
    let hint = match nearest {
        Some(name) => say!(language, "did-you-mean", name = name),
        None => say!(language, "pick-a-suggestion"),
    };
    sentences([say!(language, "create-unknown-area", typed = quoted(language, typed)), hint])
}

pub fn no_room(language: Language, needed: usize, room: usize) -> String {
    let (limit, excess) = (Layout::MAX_ROLES, needed - room);
    say!(language, "create-no-room", needed = needed, limit = limit, room = room, excess = excess)
}

pub fn preview(language: Language, plan: &CreationPlan, warnings: Vec<String>) -> Card {
    let heading = match plan.new.len() + plan.reused.len() {
        0 => say!(language, "create-nothing"),
        mapped => say!(language, "create-heading", count = plan.new.len(), mapped = mapped),
    };
    let mut lines = warnings;
    for part in plan.new.chunks(NAMES_PER_LINE) {
        let names = some(language, part.iter().map(|(name, _)| escape(name)), NAMES_PER_LINE);
        lines.push(say!(language, "create-new", roles = names));
    }
    for part in plan.reused.chunks(NAMES_PER_LINE) {
        let names = some(language, part.iter().map(|(id, _)| role(*id)), NAMES_PER_LINE);
        lines.push(say!(language, "create-reused", roles = names));
    }
    lines.extend((!plan.ladder.is_empty()).then(|| say!(language, "create-ladder")));
    let has_clears = plan
        .new
        .iter()
        .map(|it| &it.1)
        .chain(plan.reused.iter().map(|it| &it.1))
        .any(|it| !it.clears().is_empty());
    lines.extend(has_clears.then(|| say!(language, "mapped-clears-are-private")));
    if let count @ 1.. = plan.already_mapped.len() {
        lines.push(say!(language, "create-already-mapped", count = count));
    }
    lines.extend(plan.unmappable.iter().map(|why| say!(language, "create-skipped", why = why)));
    Card::headed(heading).lines(lines)
}

pub fn created(
    language: Language,
    Created { plan, made, mapped, interruption }: &Created,
) -> String {
    let (mapped, left) = (mapped.len(), plan.new.len() - made);
    let next = interruption
        .as_ref()
        .map_or_else(|| say!(language, "create-next"), |it| interrupted(language, it, left));
    sentences([say!(language, "create-done", count = made, mapped = mapped), next])
}

/// Why it stopped with so many roles `left` to make, and what to do.
pub fn interrupted(language: Language, interruption: &Interruption, left: usize) -> String {
    match interruption {
        Interruption::Bot => say!(language, "create-interrupted", left = left),
        Interruption::Discord(discord::Error::RateLimited(wait)) => {
            let when = relative(after(Utc::now(), *wait));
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
