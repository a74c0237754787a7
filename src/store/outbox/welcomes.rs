//! Welcomes. One is expected when a member verifies, and comes due if that gives them access.

use chrono::{DateTime, Utc};

use crate::{
    domain::{ServerId, UserId, welcome::WelcomeText},
    store::{Db, Result, Tx, db::queue::Job},
};

pub struct Due {
    pub user: UserId,
    /// As it was when they verified, since that is what they were told of.
    pub text: Option<WelcomeText>,
}

/// Does nothing in a server that has no welcome, has welcomed them before, or saw them until their link ended.
pub(super) async fn expect(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!(
        "INSERT INTO welcomes (server_id, user_id, text)
         SELECT id, $2, settings ->> 'welcome_text' FROM servers WHERE id = $1 AND settings ->> 'welcome_channel' IS NOT NULL
           AND NOT EXISTS (SELECT FROM lost_shares WHERE user_id = $2 AND server_id = $1)
         ON CONFLICT DO NOTHING",
        server.0,
        user.0,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn note_access(tx: &mut Tx, server: ServerId, user: UserId) -> Result<()> {
    let due = sqlx::query!(
        "UPDATE welcomes SET due_at = now() WHERE server_id = $1 AND user_id = $2 AND due_at IS NULL",
        server.0,
        user.0
    );
    if due.execute(tx.db()).await?.rows_affected() > 0 {
        tx.run(Job::Welcomes { server });
    }
    Ok(())
}

/// For a verification that has ended without giving access.
pub async fn stop_expecting(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!(
        "DELETE FROM welcomes WHERE server_id = $1 AND user_id = $2 AND due_at IS NULL",
        server.0,
        user.0
    )
    .execute(db)
    .await
    .map(drop)
}

/// The oldest first.
pub async fn due(db: impl Db<'_>, server: ServerId, limit: i64) -> Result<Vec<Due>> {
    sqlx::query!(
        "SELECT user_id, text FROM welcomes WHERE server_id = $1 AND posted_at IS NULL AND due_at IS NOT NULL ORDER BY due_at LIMIT $2",
        server.0,
        limit,
    )
    .map(|row| Due { user: row.user_id.into(), text: row.text.and_then(|text| text.parse().ok()) })
    .fetch_all(db)
    .await
}

pub async fn last_posted_at(db: impl Db<'_>, server: ServerId) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!(
        "SELECT max(posted_at) FROM welcomes WHERE server_id = $1 AND posted_at <= now()",
        server.0
    )
    .fetch_one(db)
    .await
}

pub async fn mark_posted(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!(
        "UPDATE welcomes SET posted_at = now(), text = NULL WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0
    )
    .execute(db)
    .await
    .map(drop)
}
