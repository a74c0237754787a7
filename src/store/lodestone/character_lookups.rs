//! Characters that somebody wants read on the Lodestone, and the answers.

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{CharacterQuery, UserId, lookup::Lookup},
    store::{Change, Db, Result, db::queue::Job},
};

#[derive(Clone, Copy)]
pub struct LookupId(i64);

/// Queues a lookup. With `user`, it counts towards their limit.
pub async fn ask(
    change: &mut Change,
    query: &CharacterQuery,
    user: Option<UserId>,
    urgent: bool,
) -> Result<LookupId> {
    change.run(Job::Lodestone);
    let id = sqlx::query_scalar!(
        "INSERT INTO character_lookups (user_id, urgent, query) VALUES ($1, $2, $3) RETURNING id",
        user.map(|user| user.0),
        urgent,
        Json(query) as _,
    );
    Ok(LookupId(id.fetch_one(change.db()).await?))
}

/// When the user made each of their lookups that are still stored, the latest first.
pub async fn times(db: impl Db<'_>, user: UserId) -> Result<Vec<DateTime<Utc>>> {
    sqlx::query_scalar!(
        "SELECT created_at FROM character_lookups WHERE user_id = $1 ORDER BY id DESC",
        user.0
    )
    .fetch_all(db)
    .await
}

/// The oldest of those that have no answer.
pub async fn next(db: impl Db<'_>, urgent: bool) -> Result<Option<(LookupId, CharacterQuery)>> {
    sqlx::query!(
        r#"SELECT id, query AS "query!: Json<CharacterQuery>" FROM character_lookups
           WHERE query IS NOT NULL AND answer IS NULL AND urgent = $1 ORDER BY id LIMIT 1"#,
        urgent,
    )
    .map(|row| (LookupId(row.id), row.query.0))
    .fetch_optional(db)
    .await
}

/// Replaces a name with the ID that the search has found for it.
pub async fn narrow(db: impl Db<'_>, id: LookupId, query: &CharacterQuery) -> Result<()> {
    sqlx::query!(
        "UPDATE character_lookups SET query = $2 WHERE id = $1 AND query IS NOT NULL",
        id.0,
        Json(query) as _
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Answers one lookup, or with `None` all that wait.
pub async fn answer(db: impl Db<'_>, id: Option<LookupId>, answer: &Lookup) -> Result<()> {
    sqlx::query!(
        "UPDATE character_lookups SET answer = $2 WHERE coalesce(id = $1, true) AND query IS NOT NULL AND answer IS NULL",
        id.map(|id| id.0),
        Json(answer) as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn answer_to(db: impl Db<'_>, id: LookupId) -> Result<Option<Lookup>> {
    let answer = sqlx::query_scalar!(
        r#"SELECT answer AS "answer: Json<Lookup>" FROM character_lookups WHERE id = $1"#,
        id.0
    );
    Ok(answer.fetch_optional(db).await?.flatten().map(|json| json.0))
}

/// Forgets all of a lookup but that its user made one.
pub async fn close(db: impl Db<'_>, id: LookupId) -> Result<()> {
    sqlx::query!(
        "WITH uncounted AS (DELETE FROM character_lookups WHERE id = $1 AND user_id IS NULL)
         UPDATE character_lookups SET query = NULL, answer = NULL WHERE id = $1 AND user_id IS NOT NULL",
        id.0
    )
    .execute(db)
    .await?;
    Ok(())
}
