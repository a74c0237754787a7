//! What an admin is told, and asked, before a change of rules or settings that they may not have meant.

use super::invocation::{CommandError, Invocation};
use crate::{
    domain::{Language, RoleId, plan::Policy, worlds},
    roles::impact::{self, Impact},
    store::servers::Server,
    text::{role, say, some},
};

/// A change may take roles from this many members without a question.
const HANDFUL: usize = 5;
const MAX_ROLES_NAMED: usize = 10;

/// The reasons to ask before the server gets this policy. With none, the change can go ahead.
pub async fn warnings(
    invocation: &Invocation,
    server: &Server,
    after: &Policy,
) -> Result<Vec<String>, CommandError> {
    let (language, before) = (invocation.language, &server.policy);
    let impact = impact::of(&invocation.services, server.id, before, after).await?;
    let gains = |id: &RoleId| impact.gains.get(id).copied().unwrap_or_default();

    let mut lines = Vec::new();
    let for_both = after.roles_for_both();
    for id in for_both.difference(&before.roles_for_both()) {
        lines.push(say!(language, "ask-for-both", role = role(*id), count = gains(id)));
    }
    for id in after.mapped_roles().difference(&before.mapped_roles()) {
        if after.is_for_unverified(*id) && is_called_verified(after, *id) {
            lines.push(say!(language, "ask-called-verified", role = role(*id), count = gains(id)));
        }
    }
    for (id, count) in impact.strict_losses.iter().take(MAX_ROLES_NAMED) {
        lines.push(say!(language, "map-strict-would-take", role = role(*id), count = count));
    }
    if impact.losers > HANDFUL {
        lines.push(losses(language, &impact));
    }
    Ok(lines)
}

fn is_called_verified(policy: &Policy, id: RoleId) -> bool {
    let name = policy.layout.roles.get(&id).map_or("", |role| &role.name);
    Language::all().any(|language| worlds::same_name(name, &say!(language, "role-verified")))
}

/// How many members would lose which roles.
pub fn losses(language: Language, impact: &Impact) -> String {
    let each = impact
        .losses
        .iter()
        .map(|(id, count)| say!(language, "ask-losses-role", role = role(*id), count = count));
    say!(
        language,
        "ask-losses",
        count = impact.losers,
        roles = some(language, each, MAX_ROLES_NAMED)
    )
}
