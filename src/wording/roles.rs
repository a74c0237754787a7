//! Why a role is or is not there.

use super::{MAX_MESSAGE, characters, clip, escape, role, some};
use crate::domain::{
    Obstacle, RoleId,
    plan::{Hindrance, Member, Plan, Standing},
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
    }
}

pub const NOT_A_MEMBER: &str = "Your character is linked, but you are not in that server. \
    Your roles will be there when you rejoin.";

/// What a member's `/verify` reply becomes once their sync has ended.
pub fn outcome(member: &Member, standing: &Standing, plan: &Plan, bot: &str) -> String {
    let mut lines = Vec::new();
    if !standing.characters.is_empty() {
        lines.push(format!("✅ Verified: {}", characters(&standing.characters)));
    }
    if !standing.blocked.is_empty() {
        let blocked = characters(&standing.blocked);
        lines.push(format!("⛔ Blocked in this server, and earning nothing here: {blocked}"));
    }
    if lines.is_empty() {
        lines.push("You show no character in this server. `/verify` adds one.".into());
    }
    let held: Vec<_> = plan.earned.keys().filter(|id| member.roles.contains(id)).collect();
    if !held.is_empty() {
        lines.push(format!("Your roles: {}", some(held.into_iter().map(|id| role(*id)), 20)));
    } else if plan.earned.is_empty() && !standing.characters.is_empty() {
        lines.push("No rule in this server gives a role for that yet.".into());
    }
    let mut problems: Vec<_> =
        plan.hindered.iter().map(|(id, h)| hindrance(*id, *h, bot)).collect();
    problems.dedup();
    lines.extend(problems.into_iter().take(3).map(|problem| format!("⚠️ {problem}")));
    if plan.hindered.values().any(|h| matches!(h, Hindrance::Obstacle(_))) {
        lines.push(
            "Show this to an admin. Once it is mended, the roles follow by themselves.".into(),
        );
    }
    clip(&lines.join("\n"), MAX_MESSAGE)
}
