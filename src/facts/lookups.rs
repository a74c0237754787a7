//! Has a company's member list read for somebody who is waiting.

use std::time::{Duration, Instant};

use crate::{
    domain::CompanyId,
    store::{
        self, Change, Pool,
        companies::{self, StoredCompany},
    },
};

/// A list that was read this recently is not read again.
const FRESH: Duration = Duration::from_mins(5);
const POLL: Duration = Duration::from_millis(200);

/// Asks for the list, and waits for it as [`await_company`] does.
pub async fn company(db: &Pool, id: CompanyId, patience: Duration) -> store::Result<StoredCompany> {
    let mut change = Change::begin(db).await?;
    companies::want(&mut change, id, FRESH).await?;
    change.commit().await?;
    await_company(db, id, patience).await
}

/// The company once its list has been read or has failed. After `patience` it is still `wanted`.
pub async fn await_company(
    db: &Pool,
    id: CompanyId,
    patience: Duration,
) -> store::Result<StoredCompany> {
    let began = Instant::now();
    loop {
        let stored = companies::load(db, id).await?.ok_or(sqlx::Error::RowNotFound)?;
        if !stored.wanted || began.elapsed() + POLL > patience {
            return Ok(stored);
        }
        tokio::time::sleep(POLL).await;
    }
}
