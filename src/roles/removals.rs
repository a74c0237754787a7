//! Notes why a role is to go at the moment that its cause is known. The sync comes later, and by
//! then the character may have been deleted.

use std::slice;

use crate::{
    domain::{Character, ServerId, UserId, plan::Removal},
    store::{self, UserChange, ledger, servers},
};

/// Marks the roles that a character earned `before` and does not earn `after`, and queues the sync.
/// Without `after`, the server no longer sees it. The sync unmarks what another character earns.
pub async fn mark(
    change: &mut UserChange,
    (server, user): (ServerId, UserId),
    before: &Character,
    after: Option<&Character>,
    cause: Removal,
) -> store::Result<()> {
    change.sync(server, user);
    let mut lost = servers::rules(change.db(), server).await?;
    lost.retain(|rule| {
        rule.requirement.is_met_by(slice::from_ref(before))
            && after.is_none_or(|it| !rule.requirement.is_met_by(slice::from_ref(it)))
    });
    let roles: Vec<_> = lost.iter().map(|rule| rule.role).collect();
    ledger::mark_removal(change, server, user, &roles, Some(cause)).await
}
