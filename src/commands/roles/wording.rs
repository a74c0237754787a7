//! Replies to the `/roles` subcommands that add, list and apply rules.

use std::time::Duration;

use crate::{
    domain::{
        Company, Language, Layout, Region, Requirement, RoleId, Rule,
        plan::{ByDefault, Impact, Policy, RoleCounts},
        worlds,
    },
    roles::forecast::Forecast,
    text::{
        Card, about, escape, quoted, role,
        roles::{requirement, rule, who, with_unless},
        say, sentences, some,
    },
};

/// For suggestions, where Discord reads no markdown.
pub fn rule_label(language: Language, rule: &Rule, layout: &Layout) -> String {
    let name = |id| {
        layout
            .roles
            .get(&id)
            .map_or_else(|| say!(language, "deleted-role"), |role| role.name.clone())
    };
    let label = format!("{} → {}", requirement(language, &rule.requirement), name(rule.role));
    with_unless(language, label, rule.requirement.superseded_by().map(name))
}

pub fn mapped(
    language: Language,
    required: &Requirement,
    id: RoleId,
    members_intent: bool,
) -> String {
    let added =
        capitalised(&say!(language, "mapped", who = who(language, required), role = role(id)));
    let unless =
        required.superseded_by().map(|id| say!(language, "mapped-unless", other = role(id)));
    let added = sentences([added].into_iter().chain(unless));
    match *required == Requirement::NoCharacter && !members_intent {
        true => format!("{added}\n{}", say!(language, "mapped-without-intent")),
        false => sentences([added, say!(language, "mapped-includes-present")]),
    }
}

pub fn already_mapped(language: Language, required: &Requirement, id: RoleId) -> String {
    capitalised(&say!(language, "mapped-already", who = who(language, required), role = role(id)))
}

fn capitalised(sentence: &str) -> String {
    let mut letters = sentence.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub fn company_size(language: Language, company: &Company, size: i32) -> String {
    let name = escape(&company.name);
    let url = company.id.url();
    say!(language, "mapped-company-size", company = name, url = url, count = size)
}

pub fn unknown_rank(
    language: Language,
    company: &Company,
    typed: &str,
    ranks: &[String],
) -> String {
    let company = escape(&company.name);
    let typed = quoted(language, typed);
    let ranks = some(language, ranks.iter().map(|rank| escape(rank)), 15);
    sentences([
        say!(language, "company-no-such-rank", company = company, typed = typed, ranks = ranks),
        say!(language, "company-rank-as-typed"),
    ])
}

/// For a world or datacenter that is not in the table.
pub fn unknown_name(
    language: Language,
    name: &str,
    is_world: bool,
    nearest: Option<&str>,
) -> String {
    let unknown = match is_world {
        true => say!(language, "no-such-world", name = escape(name)),
        false => say!(language, "no-such-datacenter", name = escape(name)),
    };
    let hint = if worlds::world(name).is_some() {
        Some(say!(language, "map-is-world"))
    } else if Region::of_datacenter(name).is_some() {
        Some(say!(language, "map-is-datacenter"))
    } else {
        nearest.map(|name| say!(language, "did-you-mean", name = name))
    };
    sentences([unknown].into_iter().chain(hint).chain([say!(language, "map-use-as-typed")]))
}

pub fn list(language: Language, policy: &Policy) -> Card {
    let line = |listed: &Rule| {
        let broken = policy.obstacle_to_rule(listed).map(|_| say!(language, "rules-broken"));
        let line = format!("- {}", rule(language, &listed.requirement, listed.role));
        let optional = policy.by_default(listed.role).map(|by_default| match by_default {
            ByDefault::On => say!(language, "rules-optional"),
            ByDefault::Off => say!(language, "rules-off-by-default"),
        });
        sentences([line].into_iter().chain(optional).chain(broken))
    };
    Card::headed(say!(language, "rules-heading", count = policy.rules.len()))
        .lines(policy.rules.iter().map(line))
}

pub fn preview(language: Language, changes: &Impact) -> Card {
    let line = |(id, &RoleCounts { gain, lose, lose_to_strict, hindered }): (&RoleId, _)| {
        let lose = lose + lose_to_strict;
        let parts = [
            (gain > 0).then(|| say!(language, "preview-gain", count = gain)),
            (lose > 0).then(|| say!(language, "preview-lose", count = lose)),
            (hindered > 0).then(|| say!(language, "preview-hindered", count = hindered)),
        ];
        format!("- {}: {}", role(*id), some(language, parts.into_iter().flatten(), 3))
    };
    let mut lines: Vec<_> = changes.roles.iter().map(line).collect();
    if changes.work.renames > 0 {
        lines.push(format!(
            "- {}",
            say!(language, "preview-nicknames", count = changes.work.renames)
        ));
    }
    if changes.roles.values().any(|counts| counts.hindered > 0) {
        lines.push(say!(language, "preview-see-explain"));
    }
    Card::headed(say!(language, "preview-heading", count = changes.work.members)).lines(lines)
}

/// How long a sync that was previewed would take, unless that is under a minute.
pub fn long_sync(language: Language, time: Duration) -> Option<String> {
    (time.as_secs() >= 60).then(|| say!(language, "preview-takes", time = about(language, time)))
}

/// How long the work that a command has caused will take.
pub fn takes(language: Language, forecast: &Forecast) -> String {
    let count = forecast.backlog.work.members;
    let time = about(language, forecast.time);
    match (forecast.backlog.sweeping, forecast.time.as_secs()) {
        (true, _) => say!(language, "sync-takes-so-far", count = count),
        (false, ..5) => say!(language, "sync-takes-little", time = time),
        (false, _) => say!(language, "sync-takes", count = count, time = time),
    }
}

pub fn sync_progress(language: Language, forecast: &Forecast, most: u32) -> String {
    let done = most - forecast.backlog.work.members;
    let time = about(language, forecast.time);
    match forecast.backlog.sweeping {
        true => say!(language, "sync-reading"),
        false => say!(language, "sync-progress", done = done, count = most, time = time),
    }
}

pub fn still_syncing(language: Language, forecast: &Forecast) -> String {
    let count = forecast.backlog.work.members;
    let time = about(language, forecast.time);
    say!(language, "sync-goes-on", count = count, time = time)
}
