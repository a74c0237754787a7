//! Replies that are edited as a member's sync goes on.

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use super::welcomes;
use crate::{
    domain::{Language, LodestoneId, ServerId, UserId, messages::Progress},
    store::{
        Db, Result, Sealed, Tx, UserTx, db::queue::Job, proofs::member_languages,
        sync::backlog::Urgency,
    },
};

/// An interaction whose reply a job can edit.
pub struct ReplyTo {
    pub token: Sealed,
    pub language: Language,
    pub asked_at: DateTime<Utc>,
}

/// Has the interaction's reply edited once the sync of a member who has a link has an outcome.
pub async fn await_outcome(
    tx: &mut UserTx,
    server: ServerId,
    user: UserId,
    verified: &[LodestoneId],
    reply: &ReplyTo,
) -> Result<()> {
    tx.sync_as(server, user, Urgency::Access);
    welcomes::expect(tx.db(), server, user).await?;
    sqlx::query!(
        "INSERT INTO replies (server_id, user_id, interaction_token, language, characters, expires_at)
         VALUES ($1, $2, $3, $4, $6, $5::timestamptz + interval '14 minutes 50 seconds')",
        server.0,
        user.0,
        reply.token.as_bytes(),
        reply.language.tag(),
        reply.asked_at,
        &LodestoneId::column(verified),
    )
    .execute(tx.db())
    .await?;
    member_languages::note_first(tx, user, reply.language).await
}

/// Whether any reply waits for the outcome of this member's sync.
pub async fn awaits_outcome(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM replies WHERE server_id = $1 AND user_id = $2
                          AND (content IS NULL OR NOT final)) AS "waits!""#,
        server.0,
        user.0,
    )
    .fetch_one(db)
    .await
}

/// Has the replies edited that wait for this member's sync.
pub async fn tell(tx: &mut Tx, server: ServerId, user: UserId, progress: &Progress) -> Result<()> {
    let set = sqlx::query!(
        "UPDATE replies SET content = $3, final = $4, sent = false
         WHERE server_id = $1 AND user_id = $2 AND ($4 OR content IS NULL OR NOT final)",
        server.0,
        user.0,
        Json(progress) as _,
        progress.is_final(),
    );
    if set.execute(tx.db()).await?.rows_affected() > 0 {
        tx.run(Job::Replies { server });
    }
    Ok(())
}

pub struct Reply {
    pub id: i64,
    pub interaction_token: Sealed,
    pub language: Language,
    pub content: Json<Progress>,
    characters: Vec<i64>,
    /// The same as it is stored, which tells whether it has changed during the edit.
    stored: serde_json::Value,
}

impl Reply {
    /// The characters that the member has just verified.
    pub fn verified(&self) -> Vec<LodestoneId> {
        self.characters.iter().copied().map(LodestoneId).collect()
    }
}

/// Takes some replies that are due an edit. No other edit of them is made until the lease is over.
pub async fn claim_replies(
    db: impl Db<'_>,
    server: ServerId,
    lease: Duration,
) -> Result<Vec<Reply>> {
    sqlx::query_as!(
        Reply,
        r#"UPDATE replies SET not_before = now() + make_interval(secs => $2) WHERE id IN (
               SELECT id FROM replies
               WHERE server_id = $1 AND content IS NOT NULL AND NOT sent
                 AND not_before <= now() AND expires_at > now()
               ORDER BY id LIMIT 20 FOR UPDATE SKIP LOCKED
           ) RETURNING id, interaction_token, language, characters, content AS "content!: _", content AS "stored!""#,
        server.0,
        lease.as_secs_f64(),
    )
    .fetch_all(db)
    .await
}

/// When the next edit is due, if any is owed.
pub async fn next_edit(db: impl Db<'_>, server: ServerId) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!(
        "SELECT min(greatest(not_before, now())) FROM replies
         WHERE server_id = $1 AND content IS NOT NULL AND NOT sent AND expires_at > now()",
        server.0
    )
    .fetch_one(db)
    .await
}

/// Ends the lease after an edit, or with `retry_in` after one that failed. A reply that shows its
/// outcome is forgotten. Returns whether it is still owed an edit.
pub async fn end_edit(db: impl Db<'_>, reply: &Reply, retry_in: Option<Duration>) -> Result<bool> {
    let owed = sqlx::query_scalar!(
        r#"WITH done AS (
               DELETE FROM replies WHERE id = $1 AND content = $2 AND final AND $3::float8 IS NULL RETURNING id
           )
           UPDATE replies SET sent = content = $2 AND $3 IS NULL,
                              not_before = now() + make_interval(secs => coalesce($3, 0))
           WHERE id = $1 AND NOT EXISTS (SELECT FROM done) RETURNING NOT sent AS "owed!""#,
        reply.id,
        reply.stored,
        retry_in.map(|wait| wait.as_secs_f64()),
    );
    Ok(owed.fetch_optional(db).await? == Some(true))
}

pub async fn delete_reply(db: impl Db<'_>, reply: &Reply) -> Result<()> {
    sqlx::query!("DELETE FROM replies WHERE id = $1", reply.id).execute(db).await?;
    Ok(())
}
