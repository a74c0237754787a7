//! Writes the file. It has nothing about members.

use toml::Value;

use super::{namesakes, read::FORMAT};
use crate::domain::{
    ChannelId, Condition, Requirement, RoleId, Rule,
    plan::{BlockReach, ByDefault, Policy, Setting},
    welcome::WelcomeText,
};

/// A rule whose `unless` names a role with no rule cannot be added, and would be wider without it.
pub fn is_exported(policy: &Policy, rule: &Rule) -> bool {
    rule.requirement.superseded_by().is_none_or(|other| policy.is_mapped(other))
}

/// `comment` goes at the top. `channels` are those that the bot can see.
pub fn write(policy: &Policy, channels: &[(ChannelId, String)], comment: &str) -> String {
    let numbered = namesakes::numbered(policy);
    let name = |id: RoleId| match numbered.iter().find(|(role, _)| *role == id) {
        Some((_, name)) => Some(name.as_str()),
        None => policy.layout.roles.get(&id).map(|role| role.name.as_str()),
    };
    let role = |id: Option<RoleId>| Value::from(id.and_then(name).unwrap_or_default());
    let optional = |by_default| {
        let roles = policy
            .mapped_roles()
            .into_iter()
            .filter(|role| policy.by_default(*role) == Some(by_default));
        Value::from(roles.filter_map(name).collect::<Vec<_>>())
    };
    let channel = |id: Option<ChannelId>| {
        channels.iter().find(|(own, _)| Some(*own) == id).map(|(_, name)| name.as_str())
    };
    let mut lines: Vec<_> = comment.lines().map(|line| format!("# {line}")).collect();
    lines.extend([
        format!("format = {FORMAT}"),
        format!("optional_roles = {}", optional(ByDefault::On)),
        format!("optional_roles_off = {}", optional(ByDefault::Off)),
        "\n[settings]".into(),
    ]);
    for setting in policy.settings.values() {
        let (key, value) = match setting {
            Setting::Nickname(template) => ("nickname", template.unwrap_or_default().into()),
            Setting::MainOnly(on) => ("characters", if on { "main" } else { "all" }.into()),
            Setting::ExemptRole(id) => ("exempt", role(id)),
            Setting::AccessRole(_) => ("access", role(policy.access_role())),
            // An empty name would turn it off.
            Setting::LogChannel(id @ Some(_)) | Setting::WelcomeChannel(id @ Some(_))
                if channel(id).is_none() =>
            {
                continue;
            }
            Setting::LogChannel(id) => ("log", channel(id).unwrap_or_default().into()),
            Setting::WelcomeChannel(id) => ("welcome", channel(id).unwrap_or_default().into()),
            Setting::WelcomeText(text) => {
                ("welcome_text", text.as_ref().map_or("", WelcomeText::as_str).into())
            }
            Setting::KeepChosenNicknames(keeps) => ("replace_chosen", (!keeps).into()),
            Setting::HistoryDays(days) => ("history", i64::from(days).into()),
            Setting::Strict(on) => ("strict", on.into()),
            Setting::BlockOnBan(on) => ("bans", on.into()),
            Setting::BlockReach(reach) => {
                ("blocks", if reach == BlockReach::Member { "member" } else { "character" }.into())
            }
            Setting::Profiles(on) => ("profiles", on.into()),
            Setting::Fast(on) => ("speed", if on { "fast" } else { "safe" }.into()),
            Setting::Language(language) => {
                ("language", language.map_or("", |language| language.tag()).into())
            }
        };
        lines.push(format!("{key} = {value}"));
    }
    for rule in policy.rules.iter().filter(|rule| is_exported(policy, rule)) {
        lines.push(format!("\n[[rules]]\nrole = {}", role(Some(rule.role))));
        lines.extend(options(rule.requirement.own()));
        lines.extend(
            rule.requirement.superseded_by().map(|other| format!("unless = {}", role(Some(other)))),
        );
    }
    lines.join("\n") + "\n"
}

fn options(requirement: &Requirement) -> Vec<String> {
    let text = |key: &str, text: &str| format!("{key} = {}", Value::from(text));
    let mut lines = Vec::new();
    let mut clears = Vec::new();
    for condition in requirement.conditions() {
        match condition {
            Condition::Region(region) => lines.push(text("region", region.name())),
            Condition::Datacenter(name) => lines.push(text("datacenter", name)),
            Condition::World(name) => lines.push(text("world", name)),
            Condition::Company { company, rank } => {
                lines.push(format!(
                    "{} # {}",
                    text("company", &company.id.to_string()),
                    company.name.replace(char::is_control, " ")
                ));
                lines.extend(rank.iter().map(|rank| text("rank", rank)));
            }
            Condition::Level { job, at_least } => {
                lines.extend(
                    job.iter().map(|job| text("job", job)).chain([format!("level = {at_least}")]),
                );
            }
            Condition::Clear(id) => {
                clears.push(id.known().map_or(id.to_string(), |clear| clear.label()))
            }
            Condition::Ultimates(count) => lines.push(format!("ultimates = {count}")),
        }
    }
    lines.extend((!clears.is_empty()).then(|| text("clear", &clears.join(", "))));
    lines.extend(match requirement {
        Requirement::NoCharacter => Some(text("who", "unverified")),
        Requirement::Guest(_) => Some(text("who", "guest")),
        Requirement::Outside(_) => Some("outside = true".into()),
        Requirement::Character(_) | Requirement::Unless(..) => {
            lines.is_empty().then(|| text("who", "verified"))
        }
    });
    lines
}
