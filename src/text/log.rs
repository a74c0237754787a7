//! Lines for a server's log channel. They name only characters shared in that server.

use super::{channel, count, escape, lodestone, named, role, some, user};
use crate::domain::{
    ChannelId, Character, Condition, LodestoneId, RoleId, Rule, UserId, overwrite::PutBack,
    plan::Settings,
};

/// The name, and the ID that outlasts it.
fn character(character: &Character) -> String {
    format!("{} ({})", super::character(character), lodestone(character.id))
}

/// Each character by name if the server can see it, and else by ID alone.
fn named_if_visible(all: &[(LodestoneId, Option<&Character>)]) -> String {
    let one = |(id, shown): &(LodestoneId, Option<&Character>)| {
        shown.map_or_else(|| format!("Lodestone ID {}", lodestone(*id)), character)
    };
    some(all.iter().map(one), 8)
}

/// A member has shown characters: those that are `earning` roles, and those that are `blocked` here.
pub fn linked(member: UserId, earning: &[Character], blocked: &[Character]) -> String {
    let (member, list) = (user(member), |all: &[Character]| some(all.iter().map(character), 5));
    let is = if blocked.len() == 1 { "is" } else { "are" };
    let verified =
        (!earning.is_empty()).then(|| format!("🔗 {member} verified {}.", list(earning)));
    let refused = (!blocked.is_empty())
        .then(|| format!("⛔ {member} proved {}, which {is} blocked here.", list(blocked)));
    verified.into_iter().chain(refused).collect::<Vec<_>>().join("\n")
}

/// Hiding reads the same as unlinking: the server must not learn that the link lives on.
pub fn withdrawn(member: UserId, gone: &Character) -> String {
    format!("➖ {} removed {}.", user(member), character(gone))
}

pub fn moved(member: UserId, gone: &Character) -> String {
    format!("🔀 {} lost {}: another account proved it.", user(member), character(gone))
}

pub fn revoked(member: UserId, gone: &Character) -> String {
    format!("🚫 {} lost {}: its proof was withdrawn.", user(member), character(gone))
}

pub fn lapsed(member: UserId, gone: &Character) -> String {
    format!("⌛ {} lost {}: it could not be confirmed any more.", user(member), character(gone))
}

pub fn changed(member: UserId, before: &Character, after: &Character) -> String {
    let before = named(&before.name, &before.world);
    format!("✈️ {}: {before} is now {}.", user(member), character(after))
}

pub fn blocked(
    moderator: UserId,
    all: &[(LodestoneId, Option<&Character>)],
    reason: Option<&str>,
) -> String {
    let reason = reason.map(|why| format!(" Reason: {}", escape(why))).unwrap_or_default();
    format!("⛔ {} blocked {}.{reason}", user(moderator), named_if_visible(all))
}

pub fn unblocked(moderator: UserId, all: &[(LodestoneId, Option<&Character>)]) -> String {
    format!("✅ {} unblocked {}.", user(moderator), named_if_visible(all))
}

pub fn blocked_by_ban(member: UserId, all: &[(LodestoneId, Option<&Character>)]) -> String {
    format!("⛔ {} was banned, which blocks {}.", user(member), named_if_visible(all))
}

pub fn no_room_for_ban(limit: usize) -> String {
    format!(
        "A ban could not block a character: a server can have {limit} blocks. Lift some with \
         `/block remove`."
    )
}

pub fn block_fell(holder: UserId, id: LodestoneId) -> String {
    format!(
        "✅ I lifted the block on Lodestone ID {}: it belongs to {}, who doesn't rank below the \
         moderator who blocked it.",
        lodestone(id),
        user(holder),
    )
}

fn rule(condition: &Condition, id: RoleId) -> String {
    format!("{} → {}", escape(&condition.to_string()), role(id))
}

pub fn rules_added(admin: UserId, added: &[(RoleId, Condition)]) -> String {
    let what = match added.len() {
        1 => "the rule".to_owned(),
        rules => format!("{rules} rules:"),
    };
    let rules = some(added.iter().map(|(id, condition)| rule(condition, *id)), 20);
    format!("⚙️ {} added {what} {rules}.", user(admin))
}

pub fn rule_removed(admin: UserId, gone: &Rule) -> String {
    format!("⚙️ {} removed the rule {}.", user(admin), rule(&gone.condition, gone.role))
}

/// Each setting's name and value, as `/settings show` lists them.
pub fn setting_values(settings: &Settings) -> [(&'static str, String); 7] {
    let Settings { main_only, strict, block_on_ban, fast, nickname, exempt_role, log_channel } =
        settings;
    let or_off = |value: Option<String>| value.unwrap_or_else(|| "off".into());
    let either = |on: &bool, yes: &str, no: &str| if *on { yes } else { no }.to_owned();
    [
        ("`nickname`", or_off(nickname.as_ref().map(|template| escape(&template.to_string())))),
        ("`characters`", either(main_only, "the main only", "all that are shared")),
        ("`exempt`", or_off(exempt_role.map(role))),
        ("`log`", or_off(log_channel.map(channel))),
        ("`strict`", either(strict, "on", "off")),
        ("`bans` block characters", either(block_on_ban, "on", "off")),
        ("`speed`", either(fast, "fast", "safe")),
    ]
}

/// One line for each setting that differs. `None` if none does.
pub fn settings_changed(admin: UserId, before: &Settings, after: &Settings) -> Option<String> {
    let pairs = setting_values(before).into_iter().zip(setting_values(after));
    let lines = pairs.filter(|(before, after)| before != after).map(|((name, from), (_, to))| {
        format!("⚙️ {} changed {name} from {from} to {to}.", user(admin))
    });
    lines.reduce(|text, line| format!("{text}\n{line}"))
}

pub fn bulk_summary(changes: i64) -> String {
    format!("🔄 Sync finished: {} to roles and nicknames.", count(changes, "change"))
}

pub fn rule_dropped(rule: &Rule, role_name: Option<&str>) -> String {
    let role = role_name.map(|name| format!(" **{}**", escape(name))).unwrap_or_default();
    let condition = escape(&rule.condition.to_string());
    format!(
        "The role{role} was deleted, so I dropped its rule ({condition}). `/roles` maps another."
    )
}

pub fn left_behind(roles: &[&RoleId]) -> String {
    format!(
        "A member deleted their data while I could not take {} from them, so they keep that. \
         `/settings strict` finds holders who don't qualify.",
        some(roles.iter().map(|id| role(**id)), 10),
    )
}

pub fn nickname_refused(member: UserId, code: u32) -> String {
    const INVALID_VALUE: u32 = 50035;
    let advice = match code {
        INVALID_VALUE => {
            "Usually AutoMod has a rule for member profiles that blocks a word in it: allow that word in Server Settings > AutoMod."
        }
        _ => "Check that I have **Manage Nicknames**, and that my role is above theirs.",
    };
    format!("Discord refused the nickname of {}. {advice} `/roles sync` tries again.", user(member))
}

pub fn put_back(member: UserId, undone: &PutBack) -> String {
    let change = |(id, held): (&RoleId, &bool)| {
        format!("{} {}", if *held { "giving" } else { "taking" }, role(*id))
    };
    format!(
        "↩️ Somebody changed the roles of {} in the moment that fast mode wrote them, which undid \
         the change. I'm putting it back: {}.",
        user(member),
        some(undone.iter().map(change), 10),
    )
}

pub fn log_channel_closed(id: ChannelId) -> String {
    format!(
        "I can't post in the log channel {}. Give me **View Channel** and **Send Messages** there, \
         or pick another with `/settings log`.",
        channel(id),
    )
}
