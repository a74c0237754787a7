//! Where a character was shown when its link was lost or lapsed. Only its member is ever told, when they prove it again.

use crate::{
    domain::{ListedCharacter, LodestoneId, ProviderId, ServerId, UserId},
    store::{Db, Result, proofs::ProofId},
};

pub struct LostShare {
    pub server: ServerId,
    pub character: LodestoneId,
    /// And the member has chosen no other since.
    pub was_main: bool,
}

/// Whether other servers saw the character and this one did not, so that it may be an alt that was kept from it.
pub fn was_only_elsewhere(lost: &[LostShare], server: ServerId, character: LodestoneId) -> bool {
    let servers =
        || lost.iter().filter(|share| share.character == character).map(|share| share.server);
    servers().next().is_some() && servers().all(|other| other != server)
}

/// For a provider's proof that is about to end. It notes nothing if the member has another proof of the character.
pub async fn note(db: impl Db<'_>, proof: ProofId) -> Result<()> {
    sqlx::query!(
        "INSERT INTO lost_shares (user_id, lodestone_id, server_id, provider, persistent_key, was_main)
         SELECT user_id, lodestone_id, s.server_id, provider, persistent_key,
                lodestone_id = (SELECT lodestone_id FROM shares WHERE (server_id, user_id) = (s.server_id, s.user_id)
                                ORDER BY chosen_at DESC NULLS LAST, shared_at LIMIT 1)
                -- An alt that is first only because the main was lost before it.
                AND NOT EXISTS (SELECT FROM lost_shares WHERE (server_id, user_id) = (s.server_id, s.user_id) AND was_main
                                AND lodestone_id <> s.lodestone_id AND lost_at > coalesce(s.chosen_at, '-infinity'))
         FROM proofs p JOIN shares s USING (user_id, lodestone_id)
         WHERE p.id = $1 AND provider IS NOT NULL AND NOT away AND NOT EXISTS (
             SELECT FROM proofs WHERE (user_id, lodestone_id) = (p.user_id, p.lodestone_id) AND id <> $1 AND coalesce(server_id = s.server_id, true))
         ON CONFLICT ON CONSTRAINT lost_shares_pkey DO UPDATE
         SET provider = excluded.provider, persistent_key = excluded.persistent_key, was_main = excluded.was_main, lost_at = now()",
        proof.0
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Those of the last 30 days that this member had under the same keys, in servers that still have the bot.
pub async fn of(
    db: impl Db<'_>,
    user: UserId,
    provider: ProviderId,
    listed: &[ListedCharacter],
) -> Result<Vec<LostShare>> {
    let (ids, keys): (Vec<_>, Vec<_>) =
        listed.iter().map(|listed| (listed.character.id.0, listed.key.0.clone())).unzip();
    sqlx::query!(
        r#"SELECT server_id, lodestone_id,
                was_main AND NOT EXISTS (
                    SELECT FROM shares WHERE (server_id, user_id) = (lost.server_id, $1) AND chosen_at > lost.lost_at
                    UNION ALL SELECT FROM lost_shares WHERE (server_id, user_id) = (lost.server_id, $1) AND was_main AND lost_at > lost.lost_at
                ) AS "was_main!"
         FROM lost_shares lost JOIN servers s ON s.id = server_id
         WHERE user_id = $1 AND provider = $2 AND (lodestone_id, persistent_key) IN (SELECT * FROM unnest($3::bigint[], $4::text[]))
           AND lost_at > now() - interval '30 days' AND removed_at IS NULL ORDER BY s.name, server_id, lodestone_id"#,
        user.0,
        provider.key(),
        &ids,
        &keys,
    )
    .map(|row| LostShare { server: row.server_id.into(), character: row.lodestone_id.into(), was_main: row.was_main })
    .fetch_all(db)
    .await
}

/// For characters that are linked again, after which the member chooses as usual.
pub async fn forget(db: impl Db<'_>, user: UserId, ids: &[LodestoneId]) -> Result<()> {
    let ids = LodestoneId::column(ids);
    sqlx::query!(
        "DELETE FROM lost_shares WHERE user_id = $1 AND lodestone_id = ANY($2)",
        user.0,
        &ids
    )
    .execute(db)
    .await
    .map(drop)
}

/// Returns whether there were any.
pub async fn forget_all(db: impl Db<'_>, user: UserId) -> Result<bool> {
    Ok(sqlx::query!("DELETE FROM lost_shares WHERE user_id = $1", user.0)
        .execute(db)
        .await?
        .rows_affected()
        > 0)
}
