//! The replies of `/setup`.

use crate::{
    commands::roles::create_wording::CreationPlan,
    domain::{ChannelId, Language, Requirement, RoleId, plan::Policy},
    text::{self, channel, clip, escape, role, roles, say, some},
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
        match wanted.filter(|it| Some(*it) != now) {
            Some(id) => Self::New(id),
            None => now.map_or(Self::None, Self::Keep),
        }
    }
}

/// What the server has so far. `None` if that is nothing.
pub fn state(
    language: Language,
    policy: &Policy,
    log_deleted: bool,
    panels: &[ChannelId],
) -> Option<String> {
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
    lines.extend(policy.settings.log_channel.map(|id| match log_deleted {
        true => format!("- {}", say!(language, "log-channel-deleted")),
        false => say!(language, "setup-state-log", channel = channel(id)),
    }));
    (!lines.is_empty()).then(|| format!("{}\n{}", say!(language, "setup-state"), lines.join("\n")))
}

pub fn preview(language: Language, plan: &CreationPlan, panel: Change, log: Change) -> Vec<String> {
    let in_words = |required| escape(&roles::requirement(language, required));
    let mut lines = vec![say!(language, "setup-preview")];
    for (id, required) in &plan.already_mapped {
        lines.push(say!(language, "setup-keep-role", role = role(*id), rule = in_words(required)));
    }
    for (id, required) in &plan.reused {
        lines.push(say!(language, "setup-use-role", role = role(*id), rule = in_words(required)));
    }
    for (name, required) in &plan.new {
        lines.push(say!(
            language,
            "setup-make-role",
            name = escape(name),
            rule = in_words(required)
        ));
    }
    lines.push(match panel {
        Change::None => say!(language, "setup-no-panel"),
        Change::Keep(id) => say!(language, "setup-keep-panel", channel = channel(id)),
        Change::New(id) => say!(language, "setup-post-panel", channel = channel(id)),
    });
    lines.push(match log {
        Change::None => say!(language, "setup-no-log"),
        Change::Keep(id) => say!(language, "setup-keep-log", channel = channel(id)),
        Change::New(id) => say!(language, "setup-start-log", channel = channel(id)),
    });
    lines.extend(plan.unmappable.iter().map(|why| format!("⚠️ {why}")));
    lines
}

/// The rules, how to gate channels with their roles, and a prompt to try it.
pub fn done(
    language: Language,
    rules: &[(RoleId, Requirement)],
    panel: Option<ChannelId>,
) -> String {
    let mut lines = vec![say!(language, "setup-done")];
    lines.extend(
        rules.iter().map(|(id, required)| format!("- {}", roles::rule(language, required, *id))),
    );
    let roles = text::one_of(language, rules.iter().map(|(id, _)| role(*id)));
    lines.push(format!("\n{}", say!(language, "setup-gate", roles = roles)));
    lines.push(match panel {
        Some(id) => say!(language, "setup-gate-panel", channel = channel(id)),
        None => say!(language, "setup-gate-no-panel"),
    });
    lines.push(format!("\n{}", say!(language, "setup-try")));
    lines.join("\n")
}
