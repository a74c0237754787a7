//! Lines for a server's log channel. They name only characters shared in that server.

use super::{channel, character, characters, count, escape, named, role, some, user};
use crate::domain::{ChannelId, Character, RoleId, Rule, UserId, overwrite::PutBack};

pub fn linked(member: UserId, shared: &[Character]) -> String {
    format!("🔗 {} verified {}.", user(member), characters(shared))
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

pub fn blocked_by_ban(member: UserId, blocked: &[Character]) -> String {
    format!("⛔ {} was banned, which blocks {}.", user(member), characters(blocked))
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
