//! What a vouch knows of its character. It has only the reads that were made for it, since a page may have been
//! opened for a moment, for another server.

use std::collections::BTreeSet;

use sqlx::types::Json;

use crate::{
    domain::{
        LodestoneId,
        clears::{self, ClearId, ClearsState},
        details::{Profile, ProfileState},
        pages::{Page, PageRequest},
    },
    store::{Db, Result, UserTx, proofs::ProofId},
};

/// The vouches that a read of the page is for: those whose server or member wants it, or with no `wants` those whose
/// turn it is. Ask before the read is stored.
pub async fn readers(
    db: impl Db<'_>,
    id: LodestoneId,
    page: &Page,
    requests: &[PageRequest],
) -> Result<Vec<ProofId>> {
    let askers = requests.iter().map(|request| request.asker);
    let servers: Vec<_> = askers.clone().filter_map(|asker| Some(asker.server?.0)).collect();
    let in_dms: Vec<_> = askers
        .filter(|asker| asker.server.is_none())
        .filter_map(|asker| Some(asker.user?.0))
        .collect();
    let ids = sqlx::query_scalar!(
        r#"SELECT proof_id AS "id!" FROM vouch_reads v JOIN characters c USING (lodestone_id)
           WHERE lodestone_id = $1 AND (server_id = ANY($2) OR user_id = ANY($3) OR $4 AND
               CASE WHEN $5 THEN v.clears_checked_at <= c.clears_checked_at ELSE v.profile_checked_at <= c.profile_checked_at END)"#,
        id.0,
        &servers,
        &in_dms,
        requests.is_empty(),
        matches!(page, Page::Achievements(_)),
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(ProofId).collect())
}

/// Without a profile, the last one stays. So does the clear of a title.
pub async fn store_profile(
    tx: &mut UserTx,
    vouches: &[ProofId],
    state: ProfileState,
    profile: Option<&Profile>,
    title: Option<&str>,
) -> Result<()> {
    sqlx::query!(
        "INSERT INTO vouch_facts AS v (proof_id, profile_state, profile, title, clears, profile_checked_at)
         SELECT unnest($1::bigint[]), $2, $3, $4, $5, now()
         ON CONFLICT (proof_id) DO UPDATE SET profile_state = $2, title = $4, profile_checked_at = now(),
             profile = coalesce(jsonb_set($3::jsonb, '{levels}', coalesce(v.profile -> 'levels', '{}') || ($3 -> 'levels')), v.profile),
             clears = ARRAY(SELECT unnest(v.clears) UNION SELECT unnest($5::integer[]))",
        &column(vouches),
        state.key(),
        profile.map(Json) as _,
        title,
        &ClearId::column(&title.map(clears::proved_by).unwrap_or_default()),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

pub async fn store_clears(
    tx: &mut UserTx,
    vouches: &[ProofId],
    seen: &BTreeSet<ClearId>,
    state: ClearsState,
) -> Result<()> {
    sqlx::query!(
        "UPDATE vouch_facts SET clears = ARRAY(SELECT unnest(clears) UNION SELECT unnest($2::integer[])), clears_state = $3,
             clears_read_at = CASE WHEN $3 = 'open' THEN clock_timestamp() ELSE clears_read_at END,
             clears_checked_at = clock_timestamp()
         WHERE proof_id = ANY($1)",
        &column(vouches),
        &ClearId::column(seen),
        state.key(),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// For a member who proves the character that they were vouched for. They keep the clears that it has shown.
pub async fn pass_to_proof(tx: &mut UserTx, vouch: ProofId) -> Result<()> {
    sqlx::query!(
        "UPDATE characters c SET clears = ARRAY(SELECT unnest(c.clears) UNION SELECT unnest(v.clears) ORDER BY 1),
             clears_state = coalesce(c.clears_state, v.clears_state), clears_read_at = greatest(c.clears_read_at, v.clears_read_at)
         FROM vouch_facts v JOIN proofs p ON id = proof_id WHERE proof_id = $1 AND c.lodestone_id = p.lodestone_id",
        vouch.0,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

pub(super) fn column(vouches: &[ProofId]) -> Vec<i64> {
    vouches.iter().map(|proof| proof.0).collect()
}
