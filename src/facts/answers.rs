//! Ends the wait of those who wanted a page.

use super::Update;
use crate::{
    domain::{
        failures::LodestoneTrouble,
        lookup::{Answer, Unfound},
        pages::{Page, Want},
    },
    store::{
        self, Pool, UserChange,
        lodestone::{companies, page_reads, profiles},
        outbox,
    },
};

pub async fn give(db: &Pool, wants: &[Want], answer: &Answer) -> store::Result<()> {
    let characters: Vec<_> = wants.iter().filter_map(|want| want.character).collect();
    if characters.is_empty() {
        return page_reads::answer(db, wants, answer).await;
    }
    let (mut change, update) = Update::lock(db, characters).await?;
    give_within(&mut change, &update, wants, answer).await?;
    update.finish(&mut change).await?;
    change.commit().await
}

/// The same in an update of their characters. Each `/verify` reply that is still open gets its outcome.
pub async fn give_within(
    change: &mut UserChange,
    update: &Update,
    wants: &[Want],
    answer: &Answer,
) -> store::Result<()> {
    page_reads::answer(change.db(), wants, answer).await?;
    for share in update.shown() {
        if outbox::awaits_outcome(change.db(), share.server, share.user).await? {
            change.sync(share.server, share.user);
        }
    }
    Ok(())
}

/// Tells everybody of the trouble. What the facts need is the first routine work once it is over.
pub async fn turn_away(db: &Pool, wants: &[Want], trouble: LodestoneTrouble) -> store::Result<()> {
    for want in wants {
        match (&want.page, want.character) {
            (Page::Profile(_), Some(id)) => {
                profiles::note_failure(db, id, std::slice::from_ref(want), None).await?
            }
            (Page::MemberList(id), _) => companies::make_due(db, *id).await?,
            _ => {}
        }
    }
    give(db, wants, &Err(Unfound::Trouble(trouble))).await
}
