//! Why a role is or is not there.

use std::time::Duration;

use super::{MAX_MESSAGE, about, characters, clip, count, escape, role, some, user};
use crate::domain::{
    Obstacle, RoleId, UserId,
    plan::{Hindrance, Member, MemberState, Plan, Write},
};

/// The cause and its fix, for an admin.
pub fn obstacle(id: RoleId, obstacle: Obstacle, bot: &str) -> String {
    let (role, bot) = (role(id), escape(bot));
    match obstacle {
        Obstacle::Deleted => "That role has been deleted. Pick another.".into(),
        Obstacle::Everyone => {
            "Everyone has the everyone role already. Make a role for this, and pick that.".into()
        }
        Obstacle::Managed => format!(
            "I can't give {role}: Discord or another app manages it. Make an ordinary role, and pick that."
        ),
        Obstacle::Powerful(permission) => format!(
            "I won't give {role}: it has **{permission}**, and anyone with a character could earn it. \
             Turn that permission off in Server Settings > Roles, or pick another role."
        ),
        Obstacle::NoPermission => format!(
            "I can't give or take roles: I lack **Manage Roles**. In Server Settings > Roles, turn it \
             on for **{bot}**."
        ),
        Obstacle::AboveBot => format!(
            "I can't give or take {role}: it is above my own role. In Server Settings > Roles, drag \
             **{bot}** above it."
        ),
        Obstacle::Refused => format!(
            "Discord refused to change {role}. If this server requires 2FA for moderation, the bot's \
             owner must turn 2FA on. I try again every hour, and on `/roles sync`."
        ),
    }
}

pub fn hindrance(id: RoleId, hindrance: Hindrance, bot: &str) -> String {
    match hindrance {
        Hindrance::Screening => "Roles wait until the server's rules have been accepted.".into(),
        Hindrance::Exempt(exempt) => format!("Holders of {} are given nothing new.", role(exempt)),
        Hindrance::Obstacle(cause) => obstacle(id, cause, bot),
        Hindrance::Contested => format!(
            "Another bot or a moderator keeps undoing my change of {}, so I've stopped for now.",
            role(id),
        ),
        Hindrance::Refused => format!(
            "Discord refused to change {} for this member. I try again every hour.",
            role(id),
        ),
    }
}

/// For admins: a write to one member that is held back, and the fix.
pub fn setback(member: UserId, write: Write, refused: bool) -> String {
    let member = user(member);
    let (ours, theirs) = match write {
        Write::Give(id) => (format!("give {} to", role(id)), format!("taking {} from", role(id))),
        Write::Take(id) => (format!("take {} from", role(id)), format!("giving {} to", role(id))),
        Write::Nickname => ("rename".into(), "clearing the nickname of".into()),
    };
    match refused {
        true => format!(
            "Discord refused to let me {ours} {member}. I try again every hour, and on `/roles sync`."
        ),
        false => format!(
            "Another bot or a moderator keeps {theirs} {member}, so I've given way and try less and \
             less often. Server Settings > Audit Log shows who it is. Once that has stopped, run \
             `/roles sync`."
        ),
    }
}

/// The DM to somebody who has deleted their data, and keeps roles.
pub fn left_after_deletion(server: &str, roles: usize) -> String {
    format!(
        "I've deleted your data, but I couldn't take back {} in **{}**. If you still have any that I \
         gave you there, ask its staff to remove them.",
        count(roles, "role"),
        escape(server),
    )
}

pub const NOT_A_MEMBER: &str = "Your character is linked, but you are not in that server. \
    Your roles will be there when you rejoin.";

/// In place of a reply that Discord refuses.
pub const PLAIN_OUTCOME: &str = "Your character is linked, and its roles follow. Discord won't let \
    me show the details here: `/characters` has them.";

/// What the `/verify` reply says to a member who must wait for their first role.
pub fn waiting(wait: Duration) -> String {
    format!(
        "⏳ Your character is linked. Discord lets me give only a few roles at a time, so your turn \
         comes in {}. You don't need to do anything.",
        about(wait),
    )
}

/// What the reply says once the member has access, while more is still to be written.
pub fn access_given(member: &Member, state: &MemberState, plan: &Plan, wait: Duration) -> String {
    let mut lines = shown(state);
    lines.extend(held_roles(member, plan).map(|roles| format!("So far you have {roles}.")));
    lines.push(format!("⏳ The rest follows in {}.", about(wait)));
    clip(&lines.join("\n"), MAX_MESSAGE)
}

fn held_roles(member: &Member, plan: &Plan) -> Option<String> {
    let held = plan.earned.keys().filter(|id| member.roles.contains(id));
    Some(some(held.map(|id| role(*id)), 20)).filter(|roles| !roles.is_empty())
}

fn shown(state: &MemberState) -> Vec<String> {
    let mut lines = Vec::new();
    if !state.characters.is_empty() {
        lines.push(format!("✅ Verified: {}", characters(&state.characters)));
    }
    if !state.blocked.is_empty() {
        let blocked = characters(&state.blocked);
        lines.push(format!("⛔ Blocked in this server, and earning nothing here: {blocked}"));
    }
    if lines.is_empty() {
        lines.push("You show no character in this server. `/verify` adds one.".into());
    }
    lines
}

/// What a member's `/verify` reply becomes once their sync has ended.
pub fn outcome(member: &Member, state: &MemberState, plan: &Plan, bot: &str) -> String {
    let mut lines = shown(state);
    if let Some(roles) = held_roles(member, plan) {
        lines.push(format!("Your roles: {roles}"));
    } else if plan.earned.is_empty() && !state.characters.is_empty() {
        lines.push("No rule in this server gives a role for that yet.".into());
    }
    let mut problems: Vec<_> =
        plan.hindered.iter().map(|(id, h)| hindrance(*id, *h, bot)).collect();
    problems.dedup();
    lines.extend(problems.into_iter().take(3).map(|problem| format!("⚠️ {problem}")));
    if plan.hindered.values().any(|h| !matches!(h, Hindrance::Screening | Hindrance::Exempt(_))) {
        lines.push(
            "Show this to an admin. Once it is mended, the roles follow by themselves.".into(),
        );
    }
    clip(&lines.join("\n"), MAX_MESSAGE)
}
