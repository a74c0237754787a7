//! The replies of `/setup`.

use crate::{
    domain::{ChannelId, Language, Requirement, RoleId, plan::Policy, proposal::Effect},
    text::{self, Card, Tone, channel, clip, escape, role, roles, say, some},
};

const MAX_RULES_NAMED: usize = 5;

/// What becomes of the panel or the log.
#[derive(Clone, Copy)]
pub enum Change {
    None,
    Keep(ChannelId),
    New(ChannelId),
}

impl Change {
    pub fn new(now: Option<ChannelId>, wanted: Option<ChannelId>) -> Self {
        match wanted.filter(|channel| Some(*channel) != now) {
            Some(id) => Self::New(id),
            None => now.map_or(Self::None, Self::Keep),
        }
    }
}

/// What the server has so far.
pub fn state(
    language: Language,
    policy: &Policy,
    log_problem: Option<String>,
    panels: &[ChannelId],
) -> Vec<String> {
    let mut lines = Vec::new();
    if let count @ 1.. = policy.rules.len() {
        let all =
            policy.rules.iter().map(|rule| roles::rule(language, &rule.requirement, rule.role));
        lines.push(say!(
            language,
            "setup-state-rules",
            count = count,
            rules = clip(&some(language, all, MAX_RULES_NAMED), 800)
        ));
    }
    if !panels.is_empty() {
        let channels = some(language, panels.iter().copied().map(channel), 3);
        lines.push(say!(language, "setup-state-panel", channels = channels));
    }
    lines.extend(policy.settings.log_channel.map(|id| match log_problem {
        Some(problem) => format!("- ⚠️ {problem}"),
        None => say!(language, "setup-state-log", channel = channel(id)),
    }));
    lines
}

pub fn roles(
    language: Language,
    kept: &[(RoleId, Requirement)],
    effect: &Effect,
) -> impl Iterator<Item = String> {
    let kept = kept.iter().map(move |(id, required)| {
        say!(language, "setup-keep-role", role = role(*id), who = roles::who(language, required))
    });
    let added = effect.added.iter().map(move |rule| {
        let who = roles::who(language, &rule.requirement);
        match effect.new_roles.get(&rule.role) {
            Some(name) => say!(language, "setup-make-role", name = escape(name), who = who),
            None => say!(language, "setup-use-role", role = role(rule.role), who = who),
        }
    });
    kept.chain(added)
}

pub fn channels(language: Language, panel: Change, log: Change) -> [String; 2] {
    [
        match panel {
            Change::None => say!(language, "setup-no-panel"),
            Change::Keep(id) => say!(language, "setup-keep-panel", channel = channel(id)),
            Change::New(id) => say!(language, "setup-post-panel", channel = channel(id)),
        },
        match log {
            Change::None => say!(language, "setup-no-log"),
            Change::Keep(id) => say!(language, "setup-keep-log", channel = channel(id)),
            Change::New(id) => say!(language, "setup-start-log", channel = channel(id)),
        },
    ]
}

/// The rules, how to gate channels with their roles, and a prompt to try it.
pub fn done(language: Language, rules: &[(RoleId, Requirement)], panel: Option<ChannelId>) -> Card {
    let each = rules.iter().map(|(id, requirement)| {
        say!(language, "setup-role", role = role(*id), who = roles::who(language, requirement))
    });
    let (gates, clears): (Vec<_>, Vec<_>) =
        rules.iter().partition(|(_, requirement)| requirement.clears().is_empty());
    let roles = text::one_of(language, gates.iter().map(|(id, _)| role(*id)));
    let entrance = match panel {
        Some(id) => say!(language, "setup-gate-panel", channel = channel(id)),
        None => say!(language, "setup-gate-no-panel"),
    };
    Tone::Done
        .card(Card::headed(say!(language, "setup-done")))
        .lines(each)
        .lines((!clears.is_empty()).then(|| say!(language, "mapped-clears-are-private")))
        .section(
            say!(language, "setup-gate-heading"),
            [say!(language, "setup-gate", roles = roles), entrance],
        )
        .section(say!(language, "setup-try-heading"), [say!(language, "setup-try")])
}
