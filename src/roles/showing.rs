//! Showing and hiding a linked character in one server.

use chrono::Utc;

use crate::{
    domain::{Character, LodestoneId, ServerId, UserId, messages::LogLine, plan::Departure},
    roles::removals,
    store::{self, Change, Pool, Sealed, UserChange, outbox, profiles, proofs, queue::Job, shares},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Show,
    MakeMain,
    Hide,
}

/// Carries out a member's choice. False if they have no such character. With `reply`, that
/// interaction's message is edited to show the outcome.
pub async fn choose(
    db: &Pool,
    (server, user): (ServerId, UserId),
    id: LodestoneId,
    choice: Choice,
    reply: Option<Sealed>,
) -> store::Result<bool> {
    let mut change = Change::begin(db).await?;
    change.lock_characters([id].into()).await?;
    let mut change = change.lock_users([user].into()).await?;
    let mut held = proofs::characters_of(change.db(), user).await?.into_iter();
    let Some(character) = held.find(|character| character.id == id) else { return Ok(false) };

    match choice {
        Choice::Hide => hide(&mut change, (server, user), &character, Departure::Withdrawn).await?,
        Choice::Show | Choice::MakeMain => {
            shares::add(&mut change, server, user, id).await?;
            profiles::reconsider(&mut change, &[id], false).await?;
            change.run(Job::Lodestone);
        }
    }
    if choice == Choice::MakeMain {
        shares::make_main(&mut change, server, user, id).await?;
    }
    if let Some(token) = reply {
        outbox::await_outcome(&mut change, server, user, &token, Utc::now()).await?;
    }
    change.commit().await?;
    Ok(true)
}

/// Hides a character in one server, if it is shown there, and logs why.
pub async fn hide(
    change: &mut UserChange,
    (server, member): (ServerId, UserId),
    character: &Character,
    cause: Departure,
) -> store::Result<()> {
    if shares::remove(change, server, member, character.id).await? {
        removals::mark_departed(change, (server, member), character, cause).await?;
        let line = LogLine::Departed { member, character: character.into(), cause };
        outbox::log(change, server, Some(member), &line).await?;
    }
    Ok(())
}
