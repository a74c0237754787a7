//! What characters are like. Every source's word goes through [`record`].

use crate::{
    domain::{Character, facts::Observation, messages::LogLine, plan::Removal},
    roles::removals,
    store::{self, UserChange, characters, outbox, shares},
};

/// Stores an observation unless a later one stands, and queues the sync of everyone it affects.
pub async fn record(change: &mut UserChange, observation: &Observation) -> store::Result<()> {
    let after = &observation.character;
    let stored = characters::load(change.db(), after.id).await?;
    if stored.as_ref().is_some_and(|stored| !observation.replaces(stored)) {
        return Ok(());
    }
    characters::store(change, observation).await?;

    // The picture is the one fact that no server acts on.
    let before =
        stored.map(|it| Character { avatar_url: after.avatar_url.clone(), ..it.character });
    let Some(before) = before.filter(|before| before != after) else { return Ok(()) };
    for (server, member) in shares::of_character(change.db(), after.id).await? {
        removals::mark(change, (server, member), &before, Some(after), Removal::Transferred)
            .await?;
        if before.is_renamed_or_transferred(after) {
            let line = LogLine::Changed { member, before: (&before).into(), after: after.into() };
            outbox::log(change, server, Some(member), &line).await?;
        }
    }
    Ok(())
}
