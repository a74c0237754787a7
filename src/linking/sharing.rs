//! Showing and hiding a linked character in one server.

use chrono::Utc;

use crate::{
    domain::{Character, LodestoneId, ServerId, UserId},
    store::{self, Change, Pool, Sealed, links, outbox, shares},
    wording::log,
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

    let line = match choice {
        Choice::Show | Choice::MakeMain => {
            let added = shares::add(&mut change, server, user, id).await?;
            added.then(|| log::linked(user, &[character], &[]))
        }
        Choice::Hide => {
            let removed = shares::remove(&mut change, server, user, id).await?;
            removed.then(|| log::withdrawn(user, &character))
        }
    };
    if choice == Choice::MakeMain {
        shares::make_main(&mut change, server, user, id).await?;
    }
    if let Some(line) = line {
        outbox::log(&mut change, server, Some(user), &line).await?;
    }
    if let Some(token) = reply {
        outbox::await_outcome(&mut change, server, user, &token, Utc::now()).await?;
    }
    change.commit().await?;
    Ok(true)
}

/// Each character once, however many providers prove it, in order of name.
pub async fn characters_of(db: &Pool, user: UserId) -> store::Result<Vec<Character>> {
    let mut all: Vec<_> =
        links::of_user(db, user).await?.into_iter().map(|l| l.character).collect();
    all.dedup_by_key(|character| character.id);
    all.sort_by(|a, b| (&a.name, a.id).cmp(&(&b.name, b.id)));
    Ok(all)
}
