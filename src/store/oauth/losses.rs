//! Losses that a provider has reported: those that wait to be believed, and those acted on lately.

use std::{collections::BTreeSet, time::Duration};

use chrono::{DateTime, Utc};
use tokio::time::sleep;

use super::{
    checks::{Grant, LossKind},
    grants::GrantId,
    oauth_proofs::OAuthProof,
};
use crate::{
    domain::{ProviderId, UserId},
    store::{Db, Pool, Result},
};

/// Records that these proofs of a grant look lost, makes it due, and notes in `grant` since when.
/// That time starts afresh if one of the proofs was not lost at the last look.
pub async fn suspect(
    db: impl Db<'_>,
    grant: &mut Grant,
    loss: LossKind,
    proofs: &[OAuthProof],
) -> Result<()> {
    let characters: Vec<i64> = proofs.iter().map(|proof| proof.copy.id.0).collect();
    let stored = sqlx::query!(
        "UPDATE grants SET loss = $2, lost_characters = $3, next_check_at = least(next_check_at, now()),
             loss_seen_at = CASE WHEN NOT lost_characters @> $3 THEN now()
                                 ELSE coalesce(loss_seen_at, now()) END,
             hold_warned_at = CASE WHEN NOT lost_characters @> $3 THEN NULL ELSE hold_warned_at END
         WHERE id = $1 RETURNING loss_seen_at, hold_warned_at",
        grant.id.0,
        loss.key(),
        &characters,
    );
    let times = stored.fetch_optional(db).await?.map(|row| (row.loss_seen_at, row.hold_warned_at));
    (grant.loss_seen_at, grant.hold_warned_at) = times.unwrap_or_default();
    Ok(())
}

/// Records that the member was told when the hold will end their proof.
pub async fn mark_hold_warned(db: impl Db<'_>, id: GrantId, at: DateTime<Utc>) -> Result<()> {
    sqlx::query!("UPDATE grants SET warned = true, hold_warned_at = $2 WHERE id = $1", id.0, at)
        .execute(db)
        .await?;
    Ok(())
}

pub struct Suspect {
    pub provider: ProviderId,
    pub user: UserId,
    pub loss: LossKind,
    pub since: DateTime<Utc>,
    pub released: bool,
}

pub async fn suspects(db: impl Db<'_>) -> Result<Vec<Suspect>> {
    sqlx::query_as!(
        Suspect,
        r#"SELECT provider AS "provider: _", user_id AS user, loss AS "loss!: _",
                  loss_seen_at AS "since!", released
           FROM grants WHERE loss IS NOT NULL ORDER BY provider, loss_seen_at"#
    )
    .fetch_all(db)
    .await
}

/// Lets the provider's waiting losses past the guard, at their next check. It never waits for a row while it holds
/// another: those that are locked are left out, and taken in a later round.
pub async fn release(db: &Pool, provider: ProviderId) -> Result<u64> {
    let waiting = || {
        sqlx::query_scalar!(
            "SELECT id FROM grants WHERE provider = $1 AND loss IS NOT NULL",
            provider.key()
        )
    };
    let mut left: BTreeSet<i64> = waiting().fetch_all(db).await?.into_iter().collect();
    let count = left.len() as u64;
    loop {
        let released = sqlx::query_scalar!(
            "UPDATE grants SET released = true, next_check_at = 'epoch', wanted_at = clock_timestamp() WHERE id IN (
                 SELECT id FROM grants WHERE id = ANY($1) AND loss IS NOT NULL FOR NO KEY UPDATE SKIP LOCKED
             ) RETURNING id",
            &left.iter().copied().collect::<Vec<_>>()
        );
        for id in released.fetch_all(db).await? {
            left.remove(&id);
        }
        left = &left & &waiting().fetch_all(db).await?.into_iter().collect();
        if left.is_empty() {
            return Ok(count);
        }
        sleep(Duration::from_millis(100)).await;
    }
}

/// Has the member count towards a hold for `window`, and once however often they lose a grant.
pub async fn note_recent(
    db: impl Db<'_>,
    provider: ProviderId,
    user: UserId,
    window: Duration,
) -> Result<()> {
    sqlx::query!(
        "INSERT INTO recent_losses (user_id, provider, expires_at)
         VALUES ($1, $2, now() + make_interval(secs => $3))
         ON CONFLICT (user_id, provider) DO UPDATE SET expires_at = excluded.expires_at",
        user.0,
        provider.key(),
        window.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Counted in members, since one player may have a grant for each alt.
#[derive(Default)]
pub struct Losses {
    /// Members with a loss that is reported and not acted on.
    pub waiting: i64,
    /// Those of them whose refresh is not in doubt.
    pub explicit: i64,
    /// Other members, whose loss was acted on lately.
    pub recent: i64,
    /// Those of the recent who have no grant left.
    pub departed: i64,
}

pub async fn count(db: impl Db<'_>, provider: ProviderId) -> Result<Losses> {
    sqlx::query_as!(
        Losses,
        r#"WITH waiting AS (
               SELECT user_id, bool_or(NOT refresh_in_doubt) AS explicit FROM grants
               WHERE provider = $1 AND loss IS NOT NULL GROUP BY user_id
           ), recent AS (
               SELECT EXISTS (SELECT FROM grants WHERE user_id = r.user_id AND provider = $1) AS stays
               FROM recent_losses r WHERE provider = $1 AND expires_at > now()
                 AND NOT EXISTS (SELECT FROM waiting WHERE user_id = r.user_id)
           )
           SELECT (SELECT count(*) FROM waiting) AS "waiting!",
                  (SELECT count(*) FROM waiting WHERE explicit) AS "explicit!",
                  (SELECT count(*) FROM recent) AS "recent!",
                  (SELECT count(*) FROM recent WHERE NOT stays) AS "departed!""#,
        provider.key(),
    )
    .fetch_one(db)
    .await
}
