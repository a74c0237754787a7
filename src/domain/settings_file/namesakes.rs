//! A file names roles, and two can have the same name. Those are numbered: `Member [same name 2]`.

use std::collections::BTreeSet;

use crate::domain::{RoleId, plan::Policy, reader};

/// Without what editors change unseen, or people do not mind: accents, kinds of space and apostrophe, case, and the
/// sign of a mention.
pub fn folded(name: &str) -> String {
    reader::plain(name).trim_start_matches(['@', '#']).to_lowercase()
}

fn in_use(policy: &Policy) -> BTreeSet<RoleId> {
    policy.mapped_roles().into_iter().chain(policy.settings.exempt_role).collect()
}

/// The roles of this name in the order of their numbers: those in use, the oldest first, and then the others.
pub fn all_called(policy: &Policy, name: &str) -> Vec<RoleId> {
    let name = folded(name);
    let in_use = in_use(policy);
    let named = policy.layout.roles.iter().filter(|(_, role)| folded(&role.name) == name);
    let mut all: Vec<_> = named.map(|(id, _)| *id).collect();
    all.sort_by_key(|id| !in_use.contains(id));
    all
}

/// The roles in use that share their name with another in use, each with the name that a file gives it.
pub fn numbered(policy: &Policy) -> Vec<(RoleId, String)> {
    let in_use = in_use(policy);
    let number = |role: &RoleId| {
        let name = &policy.layout.roles.get(role)?.name;
        let mut all = all_called(policy, name);
        all.retain(|other| in_use.contains(other));
        let place = all.iter().position(|other| other == role).filter(|_| all.len() > 1)?;
        Some((*role, format!("{name} [same name {}]", place + 1)))
    };
    in_use.iter().filter_map(number).collect()
}

/// The role's own name, and its number if it has one.
pub fn split(written: &str) -> (&str, Option<usize>) {
    let numbered = || {
        let (name, number) = written.trim_end().strip_suffix(']')?.rsplit_once(" [same name ")?;
        Some((name, Some(number.parse().ok().filter(|number| *number > 0)?)))
    };
    numbered().unwrap_or((written, None))
}
