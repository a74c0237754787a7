//! Each character's clears, and whose page of achievements is next to be read.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use chrono::{DateTime, Utc};
use sqlx::PgConnection;

use super::page_reads;
use crate::{
    domain::{
        LodestoneId,
        clears::{self, ClearId, ClearKind, ClearsState},
        pages::{Asker, Need, Page},
    },
    store::{
        Db, Pool, Result, Tx, UserTx,
        servers::{self, shares},
    },
};

/// Those of these characters that a server where they are shown has an unmet rule for clears for.
pub async fn awaited(db: &mut PgConnection, ids: &[LodestoneId]) -> Result<BTreeSet<LodestoneId>> {
    let asking = sqlx::query_scalar!(
        "SELECT DISTINCT s.server_id FROM proofs JOIN shares s USING (user_id, lodestone_id)
         JOIN servers ON servers.id = s.server_id AND removed_at IS NULL
         WHERE lodestone_id = ANY($1) AND EXISTS (SELECT FROM rules WHERE server_id = s.server_id AND clears <> '{}')",
        &LodestoneId::column(ids),
    );
    let mut rules = BTreeMap::new();
    for server in asking.fetch_all(&mut *db).await? {
        rules.insert(server, servers::rules(&mut *db, server.into()).await?);
    }
    if rules.is_empty() {
        return Ok(BTreeSet::new());
    }
    let mut shown = shares::of_characters(db, ids).await?;
    shown.retain(|share| {
        rules
            .get(&share.server.0)
            .into_iter()
            .flatten()
            .any(|rule| rule.awaits_clear(&share.character))
    });
    Ok(shown.iter().map(|share| share.character.id).collect())
}

/// Wants the page if it is [`awaited`], unless it was read within the time `fresh` or is about to be.
pub async fn request(
    tx: &mut UserTx,
    asker: Asker,
    id: LodestoneId,
    fresh: Duration,
) -> Result<()> {
    if awaited(tx.db(), &[id]).await?.is_empty() {
        return Ok(());
    }
    let is_due = sqlx::query_scalar!(
        r#"UPDATE characters SET clears_needed = true WHERE lodestone_id = $1
           RETURNING $2::float8 = 0 OR clears_checked_at <= now() - make_interval(secs => $2)
               AND NOT EXISTS (SELECT FROM page_reads WHERE lodestone_id = $1) AS "is_due!""#,
        id.0,
        fresh.as_secs_f64(),
    );
    if is_due.fetch_one(tx.db()).await? {
        page_reads::request(tx, &Page::Achievements(id), asker, Need::Facts(id)).await?;
    }
    Ok(())
}

/// Adds clears to those that were seen. With `state`, they come from a read of the page. A character that
/// is only vouched for keeps none here, or whoever proved it later would inherit them. It stays due for any vouch that
/// the read was not for.
pub async fn store(
    tx: &mut UserTx,
    id: LodestoneId,
    seen: &BTreeSet<ClearId>,
    state: Option<ClearsState>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE characters SET
             (clears, clears_state, clears_read_at) = (
                 SELECT CASE WHEN is_proved THEN ARRAY(SELECT unnest(clears) UNION SELECT unnest($2::integer[]) ORDER BY 1) ELSE '{}' END,
                        CASE WHEN is_proved THEN coalesce($3, clears_state) END,
                        CASE WHEN is_proved AND $3 = 'open' THEN clock_timestamp() ELSE clears_read_at END
                 FROM (SELECT coalesce(bool_or(server_id IS NULL), true) AS is_proved FROM proofs WHERE lodestone_id = $1) p),
             clears_checked_at = CASE WHEN $3 IS NULL THEN clears_checked_at
                 ELSE (SELECT least(clock_timestamp(), min(v.clears_checked_at)) FROM vouch_reads v WHERE lodestone_id = $1) END
         WHERE lodestone_id = $1",
        id.0,
        &ClearId::column(seen),
        state.map(ClearsState::key),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Records a failed read, as if it had been made `ago`.
pub async fn note_failure(db: impl Db<'_>, id: LodestoneId, ago: Duration) -> Result<()> {
    sqlx::query!(
        "UPDATE characters SET clears_checked_at = now() - make_interval(secs => $2) WHERE lodestone_id = $1",
        id.0,
        ago.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

pub struct Candidate {
    pub id: LodestoneId,
    pub checked_at: DateTime<Utc>,
}

/// Of the pages that are neither set aside nor about to be wanted, those that have gone unread for longest.
pub async fn longest_unread(db: impl Db<'_>, limit: i64) -> Result<Vec<Candidate>> {
    sqlx::query_as!(
        Candidate,
        r#"SELECT lodestone_id AS id, clears_checked_at AS checked_at
           FROM characters c WHERE clears_needed AND NOT EXISTS (SELECT FROM page_reads WHERE lodestone_id = c.lodestone_id)
           ORDER BY clears_checked_at LIMIT $1"#,
        limit
    )
    .fetch_all(db)
    .await
}

/// Stops reading these pages. It looks at the rules again under the locks of the servers that show the characters,
/// since one may be being added.
pub async fn set_aside(db: &Pool, ids: &[LodestoneId]) -> Result<()> {
    let mut tx = Tx::for_characters(db, ids, None).await?;
    let awaited = awaited(tx.db(), ids).await?;
    let unused = ids.iter().filter(|id| !awaited.contains(id));
    sqlx::query!(
        "UPDATE characters SET clears_needed = false WHERE lodestone_id = ANY($1)",
        &unused.map(|id| id.0).collect::<Vec<_>>(),
    )
    .execute(tx.db())
    .await?;
    tx.commit().await
}

/// Has rules for a number of ultimates ask about each that the table has now, and has it decided afresh which
/// pages are awaited, in case a reason has been missed.
pub async fn review(db: &mut PgConnection) -> Result<()> {
    sqlx::query!(
        "UPDATE rules SET clears = ARRAY(SELECT unnest(clears) UNION SELECT unnest($1::integer[])) WHERE id IN (
             SELECT id FROM rules WHERE clears <> '{}' AND requirement @? '$.**.ultimates' AND NOT clears @> $1
             FOR NO KEY UPDATE SKIP LOCKED
         )",
        &ClearId::column(&clears::of_kind(ClearKind::Ultimate).collect()),
    )
    .execute(&mut *db)
    .await?;
    sqlx::query!(
        "UPDATE characters SET clears_needed = true WHERE lodestone_id IN (
             SELECT lodestone_id FROM rules r JOIN shares USING (server_id) JOIN characters c USING (lodestone_id)
             WHERE r.clears <> '{}' AND NOT clears_needed AND NOT c.clears @> r.clears
             FOR NO KEY UPDATE OF c SKIP LOCKED
         )"
    )
    .execute(db)
    .await?;
    Ok(())
}
