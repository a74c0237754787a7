//! Why somebody may not do what they asked for.

use super::needs_permission;
use crate::{
    domain::authority::Denial,
    text::{role, some, user},
};

const ASK: &str = "Ask someone who ranks higher, or the server's owner.";

pub fn denied(denial: &Denial) -> String {
    match denial {
        Denial::Lacks(needed) => needs_permission(*needed),
        Denial::RuleOutOfReach(id) => format!(
            "{} is not below your own highest role, so its rules aren't yours to change. Ask \
             someone above it, or the server's owner.",
            role(*id),
        ),
        Denial::SettingOutOfReach(roles) => format!(
            "That setting decides who has {}, which {} not below your own highest role. {ASK}",
            some(roles.iter().map(|id| role(*id)), 5),
            if roles.len() == 1 { "is" } else { "are" },
        ),
        Denial::NewRolesOutOfReach => {
            format!("You have no role, so new ones would not be below your own highest. {ASK}")
        }
        Denial::OwnCharacter => format!("You can't block or unblock your own character. {ASK}"),
        Denial::HolderNotBelow(holder) => format!(
            "{} doesn't rank below you, counting any roles that a block keeps from them, so their \
             blocks aren't yours to change. {ASK}",
            user(*holder),
        ),
        Denial::BlockOutOfReach => format!(
            "That block was made by someone above you, or against someone who didn't rank below \
             you, so it isn't yours to lift. {ASK}"
        ),
    }
}
