//! What a restored backup says of members, until Discord has shown whether that still holds.

use crate::{
    domain::{ServerId, UserId},
    store::{Db, Pool, Result},
};

/// Marks all that may have changed since the backup was made.
pub async fn mark_all(db: &Pool) -> Result<()> {
    sqlx::query!(
        // A token may have been replaced since, and must not then read as revoked.
        "WITH a AS (UPDATE grants SET refresh_in_doubt = true), b AS (UPDATE ledger SET restored = true),
              c AS (UPDATE backlog SET member = NULL, member_at = NULL), d AS (DELETE FROM problems),
              e AS (UPDATE installation SET admitted_shards = '{}'), f AS (DELETE FROM admissions WHERE standing = 'waiting')
         UPDATE servers SET restore_hid = 0, restore_withheld = 0, sweep_after = 0, sweep_started_at = clock_timestamp()"
    )
    .execute(db)
    .await?;
    Ok(())
}

/// These members are as the backup has them. One whose rows are locked stays marked, for their own sync.
pub async fn unmark(db: impl Db<'_>, server: ServerId, users: &[UserId]) -> Result<()> {
    sqlx::query!(
        "UPDATE ledger SET restored = false WHERE ctid = ANY(ARRAY(
             SELECT ctid FROM ledger WHERE server_id = $1 AND user_id = ANY($2) AND restored FOR NO KEY UPDATE SKIP LOCKED))",
        server.0,
        &users.iter().map(|user| user.0).collect::<Vec<_>>(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Whether a server has yet to show if this member has withdrawn since the backup.
pub async fn awaits_review(db: impl Db<'_>, user: UserId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM ledger JOIN servers ON id = server_id WHERE user_id = $1 AND restored AND removed_at IS NULL) AS "any!""#,
        user.0
    )
    .fetch_one(db)
    .await
}

pub async fn count(db: impl Db<'_>, server: ServerId, hid: bool, withheld: bool) -> Result<()> {
    sqlx::query!(
        "UPDATE servers SET restore_hid = coalesce(restore_hid, 0) + $2, restore_withheld = coalesce(restore_withheld, 0) + $3
         WHERE id = $1",
        server.0,
        i32::from(hid),
        i32::from(withheld),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// How many members had characters hidden and how many had roles withheld. It is given once.
pub async fn take_counts(db: impl Db<'_>, server: ServerId) -> Result<Option<(i32, i32)>> {
    sqlx::query!(
        r#"UPDATE servers new SET restore_hid = NULL, restore_withheld = NULL FROM servers old
           WHERE new.id = $1 AND old.id = $1 AND old.restore_hid IS NOT NULL
           RETURNING old.restore_hid AS "hid!", old.restore_withheld AS "withheld!""#,
        server.0
    )
    .map(|row| (row.hid, row.withheld))
    .fetch_optional(db)
    .await
}
