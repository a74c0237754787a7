//! The wait between a member's uses of `/refresh`.

use std::time::Duration;

use chrono::{DateTime, Utc};

use crate::{
    domain::UserId,
    store::{Db, Result},
};

/// When the user's cooldown ends, if one is running.
pub async fn running_until(db: impl Db<'_>, user: UserId) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!(
        "SELECT expires_at FROM refresh_cooldowns
         WHERE user_id = $1 AND expires_at > clock_timestamp()",
        user.0
    )
    .fetch_optional(db)
    .await
}

pub async fn start(db: impl Db<'_>, user: UserId, length: Duration) -> Result<()> {
    sqlx::query!(
        "INSERT INTO refresh_cooldowns (user_id, expires_at)
         VALUES ($1, clock_timestamp() + make_interval(secs => $2))
         ON CONFLICT (user_id) DO UPDATE SET expires_at = excluded.expires_at",
        user.0,
        length.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}
