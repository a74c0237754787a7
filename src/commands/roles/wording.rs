//! Replies to the `/roles` subcommands that add, list and apply rules.

use std::time::Duration;

use crate::{
    domain::{
        Company, Condition, Language, Layout, Region, Requirement, RoleId, Rule,
        plan::{Impact, Policy, RoleCounts},
        worlds,
    },
    roles::forecast::Forecast,
    text::{
        Card, about, escape, quoted, region, role,
        roles::{requirement, rule, with_unless},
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

/// Whom a rule is for, as far as there is a sentence of its own for them.
enum Who {
    Verified,
    Unverified,
    Guest,
    In(String),
    On(String),
    Rank { company: String, rank: String },
    Meeting(String),
}

fn who(language: Language, required: &Requirement) -> Who {
    let meeting = || Who::Meeting(escape(&requirement(language, required)));
    let conditions = match required {
        Requirement::NoCharacter => return Who::Unverified,
        Requirement::Guest(_) => return Who::Guest,
        Requirement::Outside(_) | Requirement::Unless(..) => return meeting(),
        Requirement::Character(conditions) => conditions,
    };
    match &conditions[..] {
        [] => Who::Verified,
        [Condition::Company { company, rank: None }] => Who::In(escape(&company.name)),
        [Condition::Company { company, rank: Some(rank) }] => {
            Who::Rank { company: escape(&company.name), rank: escape(rank) }
        }
        [Condition::Region(it)] => Who::In(region(language, *it)),
        [Condition::Datacenter(name)] => Who::In(escape(name)),
        [Condition::World(name)] => Who::On(escape(name)),
        _ => meeting(),
    }
}

pub fn mapped(
    language: Language,
    required: &Requirement,
    id: RoleId,
    members_intent: bool,
) -> String {
    let role = role(id);
    let added = match who(language, required) {
        Who::Verified => say!(language, "mapped-verified", role = role),
        Who::Unverified => say!(language, "mapped-unverified", role = role),
        Who::Guest => say!(language, "mapped-guest", role = role),
        Who::Rank { company, rank } => {
            say!(language, "mapped-rank", company = company, rank = rank, role = role)
        }
        Who::In(name) => say!(language, "mapped-in", name = name, role = role),
        Who::On(name) => say!(language, "mapped-on", name = name, role = role),
        Who::Meeting(rule) => say!(language, "mapped-rule", rule = rule, role = role),
    };
    let unless = required
        .superseded_by()
        .map(|id| say!(language, "mapped-unless", other = crate::text::role(id)));
    let added = sentences([added].into_iter().chain(unless));
    match *required == Requirement::NoCharacter && !members_intent {
        true => format!("{added}\n{}", say!(language, "mapped-without-intent")),
        false => sentences([added, say!(language, "mapped-includes-present")]),
    }
}

pub fn already_mapped(language: Language, required: &Requirement, id: RoleId) -> String {
    let role = role(id);
    match who(language, required) {
        Who::Verified => say!(language, "mapped-already-verified", role = role),
        Who::Unverified => say!(language, "mapped-already-unverified", role = role),
        Who::In(name) => say!(language, "mapped-already-in", name = name, role = role),
        Who::On(name) => say!(language, "mapped-already-on", name = name, role = role),
        Who::Guest | Who::Rank { .. } | Who::Meeting(_) => {
            let rule = escape(&requirement(language, required));
            say!(language, "mapped-already-rule", rule = rule, role = role)
        }
    }
}

pub fn company_size(language: Language, company: &Company, size: i32) -> String {
    let (name, url) = (escape(&company.name), company.id.url());
    say!(language, "mapped-company-size", company = name, url = url, count = size)
}

pub fn unknown_rank(
    language: Language,
    company: &Company,
    typed: &str,
    ranks: &[String],
) -> String {
    let (company, typed) = (escape(&company.name), quoted(language, typed));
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
    let line = |it: &Rule| {
        let broken = policy.obstacle_to_rule(it).map(|_| say!(language, "rules-broken"));
        let line = format!("- {}", rule(language, &it.requirement, it.role));
        let optional = policy.is_optional(it.role).then(|| say!(language, "rules-optional"));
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
    let (count, time) = (forecast.backlog.work.members, about(language, forecast.time));
    match (forecast.backlog.sweeping, forecast.time.as_secs()) {
        (true, _) => say!(language, "sync-takes-so-far", count = count),
        (false, ..5) => say!(language, "sync-takes-little", time = time),
        (false, _) => say!(language, "sync-takes", count = count, time = time),
    }
}

pub fn sync_progress(language: Language, forecast: &Forecast, most: u32) -> String {
    let (done, time) = (most - forecast.backlog.work.members, about(language, forecast.time));
    match forecast.backlog.sweeping {
        true => say!(language, "sync-reading"),
        false => say!(language, "sync-progress", done = done, count = most, time = time),
    }
}

pub fn still_syncing(language: Language, forecast: &Forecast) -> String {
    let (count, time) = (forecast.backlog.work.members, about(language, forecast.time));
    say!(language, "sync-goes-on", count = count, time = time)
}
