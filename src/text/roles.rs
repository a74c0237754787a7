//! Rules and settings in words, and why a role is not given or taken.

use super::{all_of, channel, clip, escape, region, role, say, user, welcome};
use crate::{
    domain::{
        Company, Condition, Language, Obstacle, Power, Requirement, RoleId, UserId, game_jobs,
        plan::{BlockReach, Hindrance, Policy, Setting, Write},
    },
    text::{game_words, some},
};

/// As plain text.
pub fn condition(language: Language, condition: &Condition) -> String {
    match condition {
        Condition::Region(named) => {
            say!(language, "condition-region", name = region(language, *named))
        }
        Condition::Datacenter(name) => say!(language, "condition-datacenter", name = name),
        Condition::World(name) => say!(language, "condition-world", name = name),
        Condition::Company { company, rank: None } => {
            say!(language, "condition-company", company = company.name.as_str())
        }
        Condition::Company { company, rank: Some(rank) } => {
            say!(language, "condition-rank", company = company.name.as_str(), rank = rank)
        }
        Condition::Level { job: None, at_least } => {
            say!(language, "condition-level", level = at_least)
        }
        Condition::Level { job: Some(job), at_least } => {
            let job = game_jobs::find(job)
                .map_or_else(|| job.clone(), |known| game_words::job(language, known));
            say!(language, "condition-job", job = job, level = at_least)
        }
        Condition::Clear(id) => {
            say!(language, "condition-clear", name = game_words::clear(language, *id))
        }
        Condition::Ultimates(count) => say!(language, "condition-ultimates", count = count),
    }
}

fn conditions(language: Language, requirement: &Requirement) -> String {
    all_of(language, requirement.conditions().iter().map(|part| condition(language, part)))
}

/// As plain text, and so without its `unless`.
pub fn requirement(language: Language, requirement: &Requirement) -> String {
    let conditions = || conditions(language, requirement);
    match requirement {
        Requirement::Unless(own, _) => self::requirement(language, own),
        Requirement::Guest(_) => say!(language, "rule-guest"),
        Requirement::Outside(_) => say!(language, "rule-outside", conditions = conditions()),
        Requirement::NoCharacter => say!(language, "rule-unverified"),
        Requirement::Character(all) if all.is_empty() => say!(language, "rule-verified"),
        Requirement::Character(_) => conditions(),
    }
}

/// Whom a rule is for, such as "members with a character on Balmung". It leaves out any `unless`.
pub fn who(language: Language, required: &Requirement) -> String {
    let bold = |name: &str| format!("**{}**", escape(name));
    let area = match required.conditions() {
        [
            Condition::Company { company: Company { name, .. }, rank: None }
            | Condition::Datacenter(name),
        ] => Some(bold(name)),
        [Condition::Region(named)] => Some(bold(&region(language, *named))),
        _ => None,
    };
    let all = || bold(&conditions(language, required));
    match (required.own(), area, required.conditions()) {
        (Requirement::NoCharacter, ..) => say!(language, "who-unverified"),
        (Requirement::Guest(_), ..) => say!(language, "who-guest"),
        (Requirement::Outside(_), Some(name), _) => say!(language, "who-not-in", name = name),
        (Requirement::Outside(_), _, [Condition::World(name)]) => {
            say!(language, "who-not-on", name = bold(name))
        }
        (Requirement::Outside(_), ..) => say!(language, "who-outside", conditions = all()),
        (_, Some(name), _) => say!(language, "who-in", name = name),
        (.., []) => say!(language, "who-verified"),
        (.., [Condition::World(name)]) => say!(language, "who-on", name = bold(name)),
        (.., [Condition::Company { company, rank: Some(rank) }]) => {
            say!(language, "who-rank", rank = bold(rank), company = bold(&company.name))
        }
        (.., [Condition::Clear(id)]) => {
            say!(language, "who-cleared", name = bold(&game_words::clear(language, *id)))
        }
        (.., [Condition::Ultimates(count)]) => say!(language, "who-ultimates", count = count),
        _ => say!(language, "who-meets", conditions = all()),
    }
}

pub fn rule(language: Language, required: &Requirement, id: RoleId) -> String {
    let rule = format!("{} → {}", escape(&requirement(language, required)), role(id));
    with_unless(language, rule, required.superseded_by().map(role))
}

/// A rule without its role, for a message.
pub fn requirement_with_unless(language: Language, required: &Requirement) -> String {
    let own = escape(&requirement(language, required));
    with_unless(language, own, required.superseded_by().map(role))
}

pub fn with_unless(language: Language, rule: String, other: Option<String>) -> String {
    other
        .into_iter()
        .fold(rule, |rule, other| say!(language, "rule-unless", rule = rule, other = other))
}

/// The first few of many rules.
pub fn rules(language: Language, all: &[(RoleId, Requirement)]) -> String {
    some(language, all.iter().map(|(id, required)| rule(language, required, *id)), 12)
}

/// A setting's command and its value.
pub fn setting(language: Language, setting: &Setting) -> (String, String) {
    let or_off = |value: Option<String>| value.unwrap_or_else(|| say!(language, "setting-off"));
    let on_or_off = |on: bool| or_off(on.then(|| say!(language, "setting-on")));
    let (command, value) = match setting {
        Setting::Nickname(template) => ("nickname", or_off(template.as_deref().map(escape))),
        Setting::KeepChosenNicknames(keeps) => ("nickname replace_chosen:", on_or_off(!keeps)),
        Setting::WelcomeChannel(id) => ("welcome", or_off(id.map(channel))),
        Setting::WelcomeText(text) => {
            let text = text.clone().unwrap_or_else(|| welcome::own_text(language));
            ("welcome text:", escape(&clip(text.as_str(), 150)))
        }
        Setting::MainOnly(true) => ("characters", say!(language, "setting-main-only")),
        Setting::MainOnly(false) => ("characters", say!(language, "setting-all-characters")),
        Setting::ExemptRole(id) => ("exempt", or_off(id.map(role))),
        Setting::AccessRole(id) => {
            ("access", id.map_or_else(|| say!(language, "setting-verified-role"), role))
        }
        Setting::LogChannel(id) => ("log", or_off(id.map(channel))),
        Setting::Strict(on) => ("strict", on_or_off(*on)),
        Setting::BlockOnBan(on) => ("bans", on_or_off(*on)),
        Setting::Language(Some(it)) => ("language", say!(*it, "language-name")),
        Setting::Language(None) => ("language", say!(language, "setting-server-language")),
        Setting::HistoryDays(days) => {
            ("history", or_off((*days > 0).then(|| say!(language, "setting-days", count = days))))
        }
        Setting::BlockReach(BlockReach::Character) => {
            ("blocks", say!(language, "choice-character"))
        }
        Setting::BlockReach(BlockReach::Member) => ("blocks", say!(language, "choice-member")),
        Setting::Profiles(on) => ("profiles", on_or_off(*on)),
        Setting::Fast(true) => ("speed", say!(language, "setting-fast")),
        Setting::Fast(false) => ("speed", say!(language, "setting-safe")),
    };
    (format!("`/settings {command}`"), value)
}

pub fn power(language: Language, power: Power) -> String {
    match power {
        Power::Administrator => say!(language, "permission-administrator"),
        Power::ManageServer => say!(language, "permission-manage-server"),
        Power::ManageRoles => say!(language, "permission-manage-roles"),
    }
}

/// The cause and its fix, for an admin.
pub fn obstacle(language: Language, id: RoleId, obstacle: Obstacle, bot: &str) -> String {
    let role = role(id);
    let bot = escape(bot);
    match obstacle {
        Obstacle::Deleted => say!(language, "obstacle-deleted"),
        Obstacle::Everyone => say!(language, "obstacle-everyone"),
        Obstacle::Managed => say!(language, "obstacle-managed", role = role),
        Obstacle::Powerful(permission) => {
            say!(
                language,
                "obstacle-powerful",
                role = role,
                permission = power(language, permission)
            )
        }
        Obstacle::NoPermission => say!(language, "obstacle-no-permission", bot = bot),
        Obstacle::AboveBot => say!(language, "obstacle-above-bot", role = role, bot = bot),
        Obstacle::Refused => say!(language, "obstacle-refused", role = role),
    }
}

pub fn hindrance(language: Language, id: RoleId, hindrance: Hindrance, bot: &str) -> String {
    match hindrance {
        Hindrance::Screening => say!(language, "hindrance-screening"),
        Hindrance::Exempt(exempt) => say!(language, "hindrance-exempt", role = role(exempt)),
        Hindrance::TakenByHand => say!(language, "hindrance-taken-by-hand", role = role(id)),
        Hindrance::Jailed(jail) => say!(language, "hindrance-jailed", role = role(jail)),
        Hindrance::JustRemoved => say!(language, "hindrance-just-removed", role = role(id)),
        Hindrance::Obstacle(cause) => obstacle(language, id, cause, bot),
        Hindrance::Contested => say!(language, "hindrance-contested", role = role(id)),
        Hindrance::Refused => say!(language, "hindrance-refused", role = role(id)),
    }
}

/// For the button that ends the withholding of one role, or the jail that began with it.
pub fn release_label(language: Language, policy: &Policy, id: RoleId, is_jail: bool) -> String {
    match is_jail {
        true => say!(language, "button-release-jail"),
        false => say!(language, "button-release-role", role = policy.layout.name_of(id)),
    }
}

/// A write to one member that is held back, and the fix, for an admin.
pub fn backoff(language: Language, member: UserId, write: Write, refused: bool) -> String {
    let member = user(member);
    match (write, refused) {
        (Write::Give(id), true) => {
            say!(language, "setback-refused-give", role = role(id), member = member)
        }
        (Write::Take(id), true) => {
            say!(language, "setback-refused-take", role = role(id), member = member)
        }
        (Write::Nickname, true) => say!(language, "setback-refused-rename", member = member),
        (Write::Give(id), false) => {
            say!(language, "setback-contested-give", role = role(id), member = member)
        }
        (Write::Take(id), false) => {
            say!(language, "setback-contested-take", role = role(id), member = member)
        }
        (Write::Nickname, false) => say!(language, "setback-contested-rename", member = member),
    }
}
