//! Notes why a role is to go at the moment that its cause is known. The sync comes later, and by
//! then the character may have been deleted. It unmarks what another character earns.

use std::slice;

use crate::{
    domain::{
        Character, Rule, ServerId, UserId,
        plan::{Departure, Removal},
    },
    store::{self, UserChange, servers, sync::ledger},
};

/// Marks the roles that a character earned which the server no longer sees, and queues the sync.
pub async fn mark_departed(
    change: &mut UserChange,
    (server, user): (ServerId, UserId),
    character: &Character,
    cause: Departure,
) -> store::Result<()> {
    change.sync(server, user);
    let rules = servers::rules(change.db(), server).await?;
    let roles: Vec<_> = met_by(&rules, character).map(|rule| rule.role).collect();
    ledger::mark_removal(change, server, user, &roles, Some(Removal::Departed(cause))).await
}

/// Marks the roles that a character earned `before` and does not earn `after`, and queues the sync.
pub async fn mark_changed(
    change: &mut UserChange,
    (server, user): (ServerId, UserId),
    rules: &[Rule],
    before: &Character,
    after: &Character,
) -> store::Result<()> {
    change.sync(server, user);
    for rule in met_by(rules, before) {
        if let Some(cause) = Removal::after_change(&rule.requirement, after) {
            ledger::mark_removal(change, server, user, &[rule.role], Some(cause)).await?;
        }
    }
    Ok(())
}

fn met_by<'a>(
    rules: &'a [Rule],
    character: &Character,
) -> impl Iterator<Item = &'a Rule> + use<'a> {
    let last_seen = Character { details: character.details.as_last_seen(), ..character.clone() };
    rules.iter().filter(move |rule| rule.requirement.is_met_by(slice::from_ref(&last_seen)))
}
