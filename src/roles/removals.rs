//! Records why a role is to go at the moment that its character stops earning it. By the time of the
//! sync the character may be deleted, and another's unknown answer would keep the role. The sync drops
//! the mark if another character backs the role.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    discord::MEMBER_PAGE,
    domain::{
        Character, LodestoneId, ServerId, UserId,
        plan::{Departure, Policy, Removal},
    },
    store::{
        self, Change, UserChange,
        servers::{self, shares},
        sync::ledger,
    },
};

/// For a character that the server is about to stop seeing. Call it while its share stands.
pub async fn mark_departed(
    change: &mut UserChange,
    (server, user): (ServerId, UserId),
    character: &Character,
    cause: Departure,
) -> store::Result<()> {
    let Some(policy) = policy(change, server).await? else { return Ok(()) };
    if !counts(change, &policy, (server, user), character.id).await? {
        return Ok(());
    }
    let marks =
        policy.rules_backed_by(character).map(|rule| ((user, rule.role), Removal::Departed(cause)));
    ledger::mark_removals(change.db(), server, marks.collect()).await
}

/// For a character whose facts have changed. Queues the sync.
pub async fn mark_changed(
    change: &mut UserChange,
    (server, user): (ServerId, UserId),
    policy: &Policy,
    before: &Character,
    after: &Character,
) -> store::Result<()> {
    change.sync(server, user);
    let lost = policy.lost_by_change(before, after);
    if lost.is_empty() || !counts(change, policy, (server, user), after.id).await? {
        return Ok(());
    }
    let marks = lost.into_iter().map(|(role, cause)| ((user, role), cause));
    ledger::mark_removals(change.db(), server, marks.collect()).await
}

/// For a change of settings, after which fewer characters may count.
pub async fn mark_uncounted(
    change: &mut Change,
    server: ServerId,
    before: &Policy,
    after: &Policy,
) -> store::Result<()> {
    if before.settings.main_only || !after.settings.main_only {
        return Ok(());
    }
    let mut from = UserId(0);
    loop {
        let page = ledger::known_members(change.db(), server, from, MEMBER_PAGE).await?;
        let Some((first, last)) = page.first().zip(page.last()) else { return Ok(()) };
        let mut marks = BTreeMap::new();
        for (user, state) in ledger::member_states(change.db(), server, *first..=*last).await? {
            let lost = after.lost_by_not_counting(&state.characters, &state);
            marks.extend(lost.into_iter().map(|(role, cause)| ((user, role), cause)));
        }
        ledger::mark_removals(change.db(), server, marks).await?;
        from = *last;
    }
}

/// The characters that count for some members, before a change of their blocks or their main.
#[must_use]
pub struct Counted {
    server: ServerId,
    policy: Option<Policy>,
    before: Vec<(UserId, Vec<Character>)>,
}

impl Counted {
    pub async fn of(
        change: &mut UserChange,
        server: ServerId,
        users: &BTreeSet<UserId>,
    ) -> store::Result<Self> {
        let (policy, mut before) = (policy(change, server).await?, Vec::new());
        for user in users {
            let state = ledger::member_state(change.db(), server, *user).await?;
            before
                .extend(policy.as_ref().map(|it| (*user, it.counted(&state.characters).to_vec())));
        }
        Ok(Self { server, policy, before })
    }

    /// Marks the roles of those that count no longer.
    pub async fn mark_dropped(self, change: &mut UserChange) -> store::Result<()> {
        let (Some(policy), mut marks) = (self.policy, BTreeMap::new()) else { return Ok(()) };
        for (user, before) in self.before {
            let after = ledger::member_state(change.db(), self.server, user).await?;
            let lost = policy.lost_by_not_counting(&before, &after);
            marks.extend(lost.into_iter().map(|(role, cause)| ((user, role), cause)));
        }
        ledger::mark_removals(change.db(), self.server, marks).await
    }
}

async fn policy(change: &mut Change, server: ServerId) -> store::Result<Option<Policy>> {
    Ok(servers::load(change.db(), server).await?.map(|server| server.policy))
}

async fn counts(
    change: &mut Change,
    policy: &Policy,
    (server, user): (ServerId, UserId),
    id: LodestoneId,
) -> store::Result<bool> {
    Ok(policy.counted(&shares::unblocked(change.db(), server, user).await?).contains(&id))
}
