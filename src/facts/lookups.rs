//! Has a page read for somebody, and waits for the answer.

use std::time::Duration;

use sqlx::types::Json;

use crate::{
    domain::{
        CharacterQuery, CompanyId,
        lookup::{Answer, Found, Unfound},
        pages::{Asker, Need, Page},
    },
    polling::Poll,
    store::{
        self, Pool, Tx,
        lodestone::{
            companies::{self, StoredCompany},
            page_reads,
        },
    },
};

/// How long anybody waits. It leaves time to edit their reply.
pub const PATIENCE: Duration = Duration::from_mins(10);
/// A list that was read this recently is not read again.
const FRESH: Duration = Duration::from_mins(5);

/// The company, with the trouble if its list could not be read. After `patience` it is read all the same.
pub async fn company(
    db: &Pool,
    id: CompanyId,
    asker: Asker,
    patience: Duration,
) -> store::Result<StoredCompany> {
    let mut tx = Tx::begin(db).await?;
    let stored = companies::note_asked_for(tx.db(), id).await?;
    if stored.was_read_within(FRESH) {
        return tx.commit().await.map(|()| stored);
    }
    let request = page_reads::request(&mut tx, &Page::MemberList(id), asker, Need::Reply).await?;
    tx.commit().await?;
    let answer = await_answer(db, request, patience).await?;
    let trouble =
        if let Err(Unfound::Trouble(trouble)) = answer { Some(Json(trouble)) } else { None };
    Ok(StoredCompany { trouble, ..companies::load(db, id).await?.unwrap_or(stored) })
}

pub async fn character(
    db: &Pool,
    query: &CharacterQuery,
    asker: Asker,
    need: Need,
) -> store::Result<Result<Found, Unfound>> {
    let mut tx = Tx::begin(db).await?;
    let request = page_reads::request(&mut tx, &query.into(), asker, need).await?;
    tx.commit().await?;
    await_character(db, request).await
}

pub async fn await_character(db: &Pool, request: i64) -> store::Result<Result<Found, Unfound>> {
    let answer = await_answer(db, request, PATIENCE).await?;
    if matches!(answer, Err(Unfound::Busy)) {
        page_reads::close(db, request).await?;
    }
    Ok(answer.and_then(|found| found.ok_or(Unfound::NoSuchId)))
}

async fn await_answer(db: &Pool, id: i64, patience: Duration) -> store::Result<Answer> {
    let poll = Poll::new(patience);
    while poll.again().await {
        if let Some(answer) = page_reads::answer_to(db, id).await? {
            page_reads::close(db, id).await?;
            return Ok(answer);
        }
    }
    Ok(Err(Unfound::Busy))
}
