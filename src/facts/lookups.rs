//! Has a character or a company's member list read for somebody who is waiting.

use std::time::{Duration, Instant};

use crate::{
    domain::{
        CharacterQuery, CompanyId, UserId,
        lookup::{Found, Lookup, Unfound},
        profile_code::ProfileCode,
    },
    lodestone::ProfileVerdict,
    store::{
        self, Change, Pool,
        lodestone::{
            character_lookups::{self, LookupId},
            companies::{self, StoredCompany},
        },
    },
    worker_slot,
};

/// A list that was read this recently is not read again.
const FRESH: Duration = Duration::from_mins(5);
const CHARACTER_PATIENCE: Duration = Duration::from_secs(90);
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

/// Who a character is looked up for.
#[derive(Clone, Copy)]
pub enum Asker {
    /// Somebody who waits for the answer, and whose limit it counts towards.
    Member(UserId),
    Staff,
    /// A job. It takes turns with the routine reads.
    Bot,
}

/// Has the character read, and waits for that.
pub async fn character(db: &Pool, query: &CharacterQuery, asker: Asker) -> store::Result<Lookup> {
    let mut change = Change::begin(db).await?;
    let id = ask(&mut change, query, asker).await?;
    change.commit().await?;
    await_character(db, id).await
}

pub async fn ask(
    change: &mut Change,
    query: &CharacterQuery,
    asker: Asker,
) -> store::Result<LookupId> {
    let user = if let Asker::Member(user) = asker { Some(user) } else { None };
    character_lookups::ask(change, query, user, !matches!(asker, Asker::Bot)).await
}

pub async fn await_character(db: &Pool, id: LookupId) -> store::Result<Lookup> {
    let (began, mut answer) = (Instant::now(), None);
    while answer.is_none() && began.elapsed() < CHARACTER_PATIENCE {
        worker_slot::sleep((began.elapsed() / 8).clamp(POLL / 4, 5 * POLL)).await;
        answer = character_lookups::answer_to(db, id).await?;
    }
    character_lookups::close(db, id).await?;
    Ok(answer.unwrap_or(Err(Unfound::Busy)))
}

/// What a profile means to whoever asked for it. Nothing of the bio is kept but the hashes of its codes.
pub(super) fn answer(verdict: ProfileVerdict) -> Lookup {
    match verdict {
        ProfileVerdict::Public(character, profile, bio) => {
            let codes = ProfileCode::all_in(&bio).iter().map(ProfileCode::hash).collect();
            Ok(Found { character, profile: Some(profile), codes })
        }
        ProfileVerdict::Private(character) => {
            Ok(Found { character, profile: None, codes: Vec::new() })
        }
        ProfileVerdict::Hidden => Err(Unfound::Hidden),
        ProfileVerdict::NotFound => Err(Unfound::NoSuchId),
    }
}
