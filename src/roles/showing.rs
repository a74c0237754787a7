//! Showing and hiding a linked character in one server.

use chrono::Utc;

use crate::{
    domain::{Character, LodestoneId, ServerId, UserId},
    store::{
        Change, Pool, Sealed, links, outbox, shares, {self},
    },
    text::log,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Show,
    MakeMain,
    Hide,
}

/// False if the user has no such character. With `reply`, that interaction's message is edited to
/// show the outcome.
pub async fn choose(
    db: &Pool,
    (server, user): (ServerId, UserId),
    id: LodestoneId,
    choice: Choice,
    reply: Option<Sealed>,
) -> store::Result<bool> {
    let mut change = Change::begin(db).await?;
    change.lock_characters([id].into()).await?;
    change.lock_users([user].into()).await?;
    let mut held = links::of_user(change.db(), user).await?.into_iter().map(|link| link.character);
    let Some(character) = held.find(|character| character.id == id) else { return Ok(false) };

    match choice {
        Choice::Hide => hide(&mut change, server, user, &character).await?,
        Choice::Show | Choice::MakeMain => shares::add(&mut change, server, user, id).await?,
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

/// Hides a character in one server, if it is shown there.
pub async fn hide(
    change: &mut Change,
    server: ServerId,
    user: UserId,
    character: &Character,
) -> store::Result<()> {
    if shares::remove(change, server, user, character.id).await? {
        outbox::log(change, server, Some(user), &log::withdrawn(user, character)).await?;
    }
    Ok(())
}

/// Each character once, however many providers prove it, in order of name.
pub async fn characters_of(db: &Pool, user: UserId) -> store::Result<Vec<Character>> {
    let mut all: Vec<_> =
        links::of_user(db, user).await?.into_iter().map(|l| l.character).collect();
    all.dedup_by_key(|character| character.id);
    all.sort_by(|a, b| (&a.name, a.id).cmp(&(&b.name, b.id)));
    Ok(all)
}
