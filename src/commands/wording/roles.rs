//! Replies to `/roles`.

use super::{Listing, TURN_INTENT_ON};
use crate::{
    domain::{
        Condition, Layout, Region, RoleId, Rule, UserId,
        plan::{Member, MemberState, Plan, Policy, Step},
        worlds,
    },
    roles::{
        forecast::Forecast,
        server_plans::{ChangeCounts, RoleCounts},
    },
    text::{about, characters, count, escape, quoted, role, roles::hindrance, some, user},
};

pub const REACHES_EVERYONE: &str = "\n⚠️ That role now goes to verified and unverified members alike, \
    which is everyone. If you didn't mean that, use `/roles remove`.";

fn condition(condition: &Condition) -> String {
    escape(&condition.to_string())
}

fn who(condition: &Condition) -> String {
    match condition {
        Condition::Verified => "Members with a verified character".into(),
        Condition::Unverified => "Members with no character here".into(),
        Condition::Region(region) => format!("Members with a character in **{region}**"),
        Condition::Datacenter(name) => format!("Members with a character in **{}**", escape(name)),
        Condition::World(name) => format!("Members with a character on **{}**", escape(name)),
    }
}

/// For suggestions, where Discord reads no markdown.
pub fn rule_label(rule: &Rule, layout: &Layout) -> String {
    let name = layout.roles.get(&rule.role).map_or("a deleted role", |role| &role.name);
    format!("{} → {name}", rule.condition)
}

pub fn mapped(condition: &Condition, id: RoleId, members_intent: bool) -> String {
    let rule = format!("{} get {}.", who(condition), role(id));
    match condition {
        Condition::Unverified if !members_intent => format!(
            "{rule}\n⚠️ Discord doesn't show me the members or tell me who joins, so only those who \
             remove a character will get it. {TURN_INTENT_ON}"
        ),
        _ => format!("{rule} That includes those who are here already."),
    }
}

pub fn strict_would_take(id: RoleId, members: usize) -> String {
    format!(
        "Strict mode is on, so this rule would also take {} from **{}** not meeting it.",
        role(id),
        count(members, "member"),
    )
}

pub fn already_mapped(condition: &Condition, id: RoleId) -> String {
    format!("{} get {} already.", who(condition), role(id))
}

pub fn too_many_rules(limit: usize) -> String {
    format!("A server can have {limit} rules. Remove some with `/roles remove` first.")
}

pub fn not_a_name(typed: &str) -> String {
    format!(
        "{} can't be a world or datacenter: give one name, of up to 32 letters and digits. Pick one of the \
         suggestions.",
        quoted(typed),
    )
}

pub fn unknown_name(condition: &Condition, nearest: Option<&str>) -> String {
    let (kind, name) = condition.parts();
    let hint = if worlds::world(name).is_some() {
        " It is a world: `/roles world` maps those.".into()
    } else if Region::of_datacenter(name).is_some() {
        " It is a datacenter: `/roles datacenter` maps those.".into()
    } else {
        nearest.map(|nearest| format!(" Did you mean **{nearest}**?")).unwrap_or_default()
    };
    format!(
        "I know no {kind} called **{}**.{hint} If the game has just added it, I can use it as typed.",
        escape(name),
    )
}

pub fn is_exempt_role(id: RoleId) -> String {
    format!(
        "{} is the exempt role. Pick another, or change that with `/settings exempt`.",
        role(id)
    )
}

pub fn list(policy: &Policy) -> Listing {
    let line = |rule: &Rule| {
        let broken = policy
            .obstacle_to_giving(rule.role)
            .map_or("", |_| " ⚠️ can't be given: `/roles explain` says why");
        format!("- {} → {}{broken}", condition(&rule.condition), role(rule.role))
    };
    let heading = match policy.rules.len() {
        0 => {
            "No rules yet. `/roles create` makes a set, and `/roles verified` maps one role.".into()
        }
        rules => format!("**{}**", count(rules, "rule")),
    };
    (heading, policy.rules.iter().map(line).collect())
}

pub fn no_such_rule(typed: &str) -> String {
    format!("{} doesn't name exactly one rule. Pick one of the suggestions.", quoted(typed))
}

pub fn removed(rule: &Rule) -> String {
    format!(
        "Removed the rule {} → {}. Members who qualified only that way lose the role, whoever gave it to them.",
        condition(&rule.condition),
        role(rule.role),
    )
}

pub fn preview(summary: &ChangeCounts) -> Listing {
    let line = |(id, counts): (&RoleId, &RoleCounts)| {
        let parts =
            [(counts.gain, "to give"), (counts.lose, "to take"), (counts.hindered, "held back")];
        let parts =
            parts.iter().filter(|(members, _)| *members > 0).map(|(n, what)| format!("{n} {what}"));
        format!("- {}: {}", role(*id), some(parts, 3))
    };
    let mut lines: Vec<_> = summary.roles.iter().map(line).collect();
    if summary.nicknames > 0 {
        lines.push(format!("- {} to change", count(summary.nicknames, "nickname")));
    }
    if summary.roles.values().any(|counts| counts.hindered > 0) {
        lines.push("`/roles explain` says why a role is held back.".into());
    }
    let heading = match summary.members {
        0 => "A sync would change nothing.".into(),
        members => format!("**A sync would change {}:**", count(members, "member")),
    };
    (heading, lines)
}

/// How long the work that a command has caused will take.
pub fn takes(forecast: &Forecast) -> String {
    let (members, time) = (count(forecast.backlog.work.members, "member"), about(forecast.time));
    match (forecast.backlog.sweeping, forecast.time.as_secs()) {
        (true, _) => format!("I'm still reading the members. Those so far take {time}."),
        (false, ..5) => format!("Updating members takes {time}."),
        (false, _) => format!(
            "Updating {members} takes {time}, at the pace that Discord allows. New verifications \
             go first."
        ),
    }
}

pub fn sync_progress(forecast: &Forecast, most: u32) -> String {
    let done = most - forecast.backlog.work.members;
    match forecast.backlog.sweeping {
        true => "Syncing: reading the members…".into(),
        false => format!(
            "Syncing: {done} of {} done, and {} to go…",
            count(most, "member"),
            about(forecast.time),
        ),
    }
}

pub fn still_syncing(forecast: &Forecast) -> String {
    format!(
        "The sync goes on, with {} and {} to go. `/status` shows how far it is.",
        count(forecast.backlog.work.members, "member"),
        about(forecast.time),
    )
}

pub fn synced(policy: &Policy, members_intent: bool) -> String {
    let mut text = "✅ Sync finished.".to_owned();
    if policy.rules.iter().any(|rule| policy.obstacle_to_giving(rule.role).is_some()) {
        text += "\n⚠️ Some roles can't be given. `/roles list` marks them.";
    }
    if !members_intent {
        text += &format!("\n⚠️ It covered only members who have verified. {TURN_INTENT_ON}");
    }
    text
}

pub fn not_here(member: UserId) -> String {
    format!("{} isn't in this server.", user(member))
}

pub fn explain(policy: &Policy, member: &Member, state: &MemberState, bot: &str) -> Listing {
    if member.bot {
        return (format!("{} is a bot, and I leave bots alone.", user(member.id)), Vec::new());
    }
    let mut heading = match state.characters.first() {
        None => format!("{} shows no character that counts here.", user(member.id)),
        Some(main) if policy.settings.main_only => {
            format!("{}: only their main counts, {}.", user(member.id), characters([main]))
        }
        Some(_) => format!("{} shows {}.", user(member.id), characters(&state.characters)),
    };
    if !state.blocked.is_empty() {
        heading += &format!(" Blocked: {}.", characters(&state.blocked));
    }
    let plan = policy.plan(member, state);
    let mut roles: Vec<_> = policy.mapped_roles().union(&state.ledger).copied().collect();
    roles.sort_by_key(|id| !member.roles.contains(id) && !plan.earned.contains_key(id));
    let line = |id: &RoleId| explain_role(*id, member.roles.contains(id), policy, &plan, bot);
    (crate::text::clip(&heading, 900), roles.iter().map(line).collect())
}

fn explain_role(id: RoleId, held: bool, policy: &Policy, plan: &Plan, bot: &str) -> String {
    let name = role(id);
    let needs = match some(policy.conditions_for(id).map(condition), 4) {
        none if none.is_empty() => "no rule gives it".to_owned(),
        conditions => format!("they don't meet its rule ({conditions})"),
    };
    let why = plan.hindered.get(&id).map(|cause| hindrance(id, *cause, bot));
    let leaving =
        plan.steps.iter().any(|step| matches!(step, Step::Take { role, .. } if *role == id));
    match (plan.earned.get(&id).map(condition), held, why) {
        (Some(rule), true, _) => format!("✅ {name}: has it, for {rule}"),
        (Some(rule), false, None) => format!("⏳ {name}: earned for {rule}, and not given yet"),
        (Some(rule), false, Some(why)) => format!("⚠️ {name}: earned for {rule}. {why}"),
        (None, true, Some(why)) => format!("⚠️ {name}: should go, since {needs}. {why}"),
        (None, true, None) if leaving => format!("⏳ {name}: to be taken, since {needs}"),
        (None, true, None) => {
            format!("➖ {name}: has it from someone else, so I leave it; {needs}")
        }
        (None, false, _) => format!("▫️ {name}: lacks it, since {needs}"),
    }
}
