//! Ends the wait of those who wanted a page.

use super::Update;
use crate::{
    domain::{
        failures::LodestoneTrouble,
        lookup::{Answer, Unfound},
        pages::{Page, PageRequest},
    },
    store::{
        self, Pool, UserTx,
        lodestone::{companies, page_reads, profiles},
        outbox,
    },
};

pub async fn give(db: &Pool, requests: &[PageRequest], answer: &Answer) -> store::Result<()> {
    let characters: Vec<_> = requests.iter().filter_map(|request| request.character).collect();
    if characters.is_empty() {
        return page_reads::answer(db, requests, answer).await;
    }
    let (mut tx, update) = Update::lock(db, characters).await?;
    give_within(&mut tx, &update, requests, answer).await?;
    update.finish(&mut tx).await?;
    tx.commit().await
}

/// The same in an update of their characters. Each `/verify` reply that is still open gets its outcome.
pub async fn give_within(
    tx: &mut UserTx,
    update: &Update,
    requests: &[PageRequest],
    answer: &Answer,
) -> store::Result<()> {
    page_reads::answer(tx.db(), requests, answer).await?;
    for share in update.shown() {
        if outbox::awaits_outcome(tx.db(), share.server, share.user).await? {
            tx.sync(share.server, share.user);
        }
    }
    Ok(())
}

/// Tells everybody of the trouble. What the facts need is the first routine work once it is over.
pub async fn turn_away(
    db: &Pool,
    requests: &[PageRequest],
    trouble: LodestoneTrouble,
) -> store::Result<()> {
    for request in requests {
        match (&request.page, request.character) {
            (Page::Profile(_), Some(id)) => {
                profiles::note_failure(db, id, std::slice::from_ref(request), None).await?
            }
            (Page::MemberList(id), _) => companies::make_due(db, *id).await?,
            _ => {}
        }
    }
    give(db, requests, &Err(Unfound::Trouble(trouble))).await
}
