//! The wait between a member's uses of a command.

use std::time::Duration;

use chrono::{DateTime, Utc};

use crate::{
    domain::UserId,
    store::{Db, Result},
};

#[derive(Clone, Copy)]
pub enum Cooldown {
    Refresh,
    PostCard,
}

impl Cooldown {
    /// The name in rows.
    fn key(self) -> &'static str {
        match self {
            Self::Refresh => "refresh",
            Self::PostCard => "post_card",
        }
    }
}

/// When the user's cooldown ends, if one is running.
pub async fn running_until(
    db: impl Db<'_>,
    user: UserId,
    kind: Cooldown,
) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!(
        "SELECT expires_at FROM refresh_cooldowns
         WHERE user_id = $1 AND kind = $2 AND expires_at > clock_timestamp()",
        user.0,
        kind.key()
    )
    .fetch_optional(db)
    .await
}

pub async fn start(db: impl Db<'_>, user: UserId, kind: Cooldown, length: Duration) -> Result<()> {
    sqlx::query!(
        "INSERT INTO refresh_cooldowns (user_id, expires_at, kind)
         VALUES ($1, clock_timestamp() + make_interval(secs => $2), $3)
         ON CONFLICT (user_id, kind) DO UPDATE SET expires_at = excluded.expires_at",
        user.0,
        length.as_secs_f64(),
        kind.key(),
    )
    .execute(db)
    .await?;
    Ok(())
}
