//! Why somebody may not do what they asked for.

use serenity::all::Permissions;

use super::{all_of, role, say, some, user};
use crate::domain::{Language, authority::Denial};

pub fn denied(language: Language, denial: &Denial) -> String {
    match denial {
        Denial::Lacks(needed) => needs_permission(language, *needed),
        Denial::RuleOutOfReach(id) => say!(language, "denied-rule", role = role(*id)),
        Denial::SettingOutOfReach(ids) => {
            let roles = some(language, ids.iter().copied().map(role), 5);
            say!(language, "denied-setting", count = ids.len(), roles = roles)
        }
        Denial::NewRolesOutOfReach => say!(language, "denied-new-roles"),
        Denial::GuestRoleOutOfReach(id) => say!(language, "denied-guest-role", role = role(*id)),
        Denial::UnlessOutOfReach(id) => say!(language, "denied-unless", role = role(*id)),
        Denial::NotTheOwner => say!(language, "denied-not-owner"),
        Denial::OwnVouch => say!(language, "denied-own-vouch"),
        Denial::VouchOutOfReach => say!(language, "denied-vouch"),
        Denial::ReleaseOutOfReach(id) => say!(language, "denied-release", role = role(*id)),
        Denial::OwnCharacter => say!(language, "denied-own-character"),
        Denial::HolderNotBelow(holder) => say!(language, "denied-holder", member = user(*holder)),
        Denial::BlockOutOfReach => say!(language, "denied-block"),
    }
}

pub fn needs_permission(language: Language, needed: Permissions) -> String {
    let name = |permission| match permission {
        Permissions::MANAGE_GUILD => say!(language, "permission-manage-server"),
        Permissions::MANAGE_ROLES => say!(language, "permission-manage-roles"),
        Permissions::MANAGE_NICKNAMES => say!(language, "permission-manage-nicknames"),
        Permissions::MODERATE_MEMBERS => say!(language, "permission-moderate-members"),
        other => other.to_string(),
    };
    let names =
        all_of(language, needed.iter().map(|permission| format!("**{}**", name(permission))));
    say!(language, "needs-permission", count = needed.iter().count(), permissions = names)
}
