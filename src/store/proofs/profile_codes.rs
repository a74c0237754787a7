//! The codes that members have been given and have not used. Only their hashes are stored.

use std::time::Duration;

use chrono::{DateTime, Utc};

use crate::{
    domain::{LodestoneId, ServerId, UserId, profile_code::ProfileCode},
    store::{Db, Result, Tx, UserTx, db::queue::Job, outbox::ReplyTo},
};

pub const LIFETIME: Duration = Duration::from_mins(30);

/// Stores a code. The bot goes on looking by itself for this one alone of the member's.
pub async fn add(
    tx: &mut Tx,
    (server, user): (ServerId, UserId),
    id: LodestoneId,
    code: &ProfileCode,
    reply: &ReplyTo,
) -> Result<()> {
    tx.run(Job::Codes);
    sqlx::query!(
        "WITH earlier AS (UPDATE profile_codes SET next_look_at = NULL WHERE user_id = $3)
         INSERT INTO profile_codes (code_hash, server_id, user_id, lodestone_id, interaction_token, language, expires_at, next_look_at)
         VALUES ($1, $2, $3, $4, $5, $7, now() + make_interval(secs => $6), now() + interval '20 seconds')",
        code.hash(),
        server.0,
        user.0,
        id.0,
        reply.token.as_bytes(), LIFETIME.as_secs_f64(), reply.language.tag(),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

pub async fn has_open(
    db: impl Db<'_>,
    (server, user): (ServerId, UserId),
    id: LodestoneId,
) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM profile_codes WHERE user_id = $1 AND lodestone_id = $2 AND server_id = $3
                          AND expires_at > now()) AS "open!""#,
        user.0,
        id.0,
        server.0,
    )
    .fetch_one(db)
    .await
}

/// False if the member has had each of their codes for this character looked for within `cooldown`.
pub async fn note_check(
    db: impl Db<'_>,
    (server, user): (ServerId, UserId),
    id: LodestoneId,
    cooldown: Duration,
) -> Result<bool> {
    let noted = sqlx::query!(
        "UPDATE profile_codes SET checked_at = now() WHERE user_id = $1 AND lodestone_id = $2 AND server_id = $3
           AND (checked_at BETWEEN now() - make_interval(secs => $4) AND clock_timestamp()) IS NOT TRUE",
        user.0,
        id.0,
        server.0,
        cooldown.as_secs_f64(),
    );
    Ok(noted.execute(db).await?.rows_affected() > 0)
}

/// Takes some codes that are due a look. The looks come ever further apart, and stop once the code is seven minutes old.
pub async fn claim_due(db: impl Db<'_>) -> Result<Vec<(ServerId, UserId, LodestoneId)>> {
    sqlx::query!(
        "UPDATE profile_codes SET next_look_at = CASE WHEN created_at > now() - interval '7 minutes'
                                                      THEN now() + interval '10 seconds' + (now() - created_at) / 2 END
         WHERE id IN (SELECT id FROM profile_codes WHERE next_look_at <= now() ORDER BY next_look_at LIMIT 10)
         RETURNING server_id, user_id, lodestone_id"
    )
    .map(|row| (row.server_id.into(), row.user_id.into(), row.lodestone_id.into()))
    .fetch_all(db)
    .await
}

pub async fn next_look(db: impl Db<'_>) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!("SELECT min(next_look_at) FROM profile_codes").fetch_one(db).await
}

/// Where a code was asked for.
pub struct Asked {
    pub server: ServerId,
    pub reply: ReplyTo,
}

/// If one of the hashes is that of a code which the user has for this character, ends all such codes.
/// Returns where those among the hashes were asked for.
pub async fn use_up(
    tx: &mut UserTx,
    user: UserId,
    id: LodestoneId,
    hashes: &[String],
) -> Result<Vec<Asked>> {
    sqlx::query!(
        "WITH open AS (SELECT * FROM profile_codes WHERE user_id = $1 AND lodestone_id = $2 AND expires_at > now()),
              used AS (SELECT server_id FROM open WHERE code_hash = ANY($3)),
              ended AS (DELETE FROM profile_codes WHERE id IN (SELECT id FROM open) AND EXISTS (SELECT FROM used))
         SELECT server_id, interaction_token, language, created_at FROM open WHERE server_id IN (SELECT * FROM used)",
        user.0,
        id.0,
        hashes,
    )
    .map(|row| {
        let token = row.interaction_token.into();
let language = row.language.into();
        Asked { server: row.server_id.into(), reply: ReplyTo { token, language, asked_at: row.created_at } }
    })
    .fetch_all(tx.db())
    .await
}

/// Deletes the codes that anybody else has for a character. One left in its bio must not win it back.
pub async fn delete_others(tx: &mut UserTx, user: UserId, ids: &[LodestoneId]) -> Result<()> {
    sqlx::query!(
        "DELETE FROM profile_codes WHERE user_id <> $1 AND lodestone_id = ANY($2)",
        user.0,
        &LodestoneId::column(ids)
    )
    .execute(tx.db())
    .await?;
    Ok(())
}
