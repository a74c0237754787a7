//! Each character's Lodestone profile, and which is next to be read.

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use super::{achievements, page_reads, vouch_facts};
use crate::{
    domain::{
        LodestoneId, ServerId, UserId, clears,
        details::{Profile, ProfileState},
        pages::{Asker, Need, Page, PageRequest, ProfileUses},
    },
    store::{Db, Pool, Result, Tx, UserTx, db::queue::Job},
};

/// Wants the profiles of those of these characters that their holder shows somewhere.
pub async fn request(
    tx: &mut UserTx,
    asker: Asker,
    holder: UserId,
    ids: &[LodestoneId],
) -> Result<()> {
    for (id, _) in states(tx.db(), holder).await?.into_iter().filter(|(id, _)| ids.contains(id)) {
        page_reads::request(tx, &Page::Profile(id), asker, Need::Facts(id)).await?;
    }
    Ok(())
}

/// Has it decided afresh whether anything uses these profiles and their achievements. With `at_once`, they are also the
/// first to be read in the background. Achievements that were last read before a rule for clears are due again.
pub async fn reconsider(tx: &mut UserTx, ids: &[LodestoneId], at_once: bool) -> Result<()> {
    sqlx::query!(
        "WITH vouches AS (
             UPDATE vouch_facts SET profile_checked_at = '1900-01-01Z' WHERE $2 AND proof_id IN (
                 SELECT p.id FROM proofs p JOIN rules USING (server_id) WHERE lodestone_id = ANY($1) AND company_id IS NOT NULL)
         )
         UPDATE characters SET profile_needed = true,
             (clears_needed, clears_checked_at) = (
                 SELECT count(*) > 0, least(
                     CASE WHEN max(r.made_at) > clears_checked_at OR clears_state IS NULL THEN 'epoch' ELSE clears_checked_at END,
                     (SELECT min(v.clears_checked_at) FROM vouch_reads v WHERE v.lodestone_id = characters.lodestone_id))
                 FROM proofs JOIN shares s USING (user_id, lodestone_id)
                 JOIN rules r ON r.server_id = s.server_id AND r.clears <> '{}'
                 WHERE lodestone_id = characters.lodestone_id),
             profile_checked_at = CASE WHEN $2 THEN '1900-01-01Z' ELSE profile_checked_at END
         WHERE lodestone_id = ANY($1)",
        &LodestoneId::column(ids),
        at_once,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// The same for every character that is shown in a server, after a new rule.
pub(in crate::store) async fn reconsider_in(
    tx: &mut Tx,
    server: ServerId,
    asks_for_clears: bool,
) -> Result<()> {
    tx.run(Job::Lodestone);
    // A row that is locked is being read or shown just now, which reconsiders it too.
    sqlx::query!(
        "UPDATE characters SET profile_needed = true, clears_needed = clears_needed OR $2,
             clears_checked_at = CASE WHEN $2 THEN 'epoch' ELSE clears_checked_at END
         WHERE lodestone_id IN (
             SELECT lodestone_id FROM characters
             WHERE (NOT profile_needed OR $2 AND (NOT clears_needed OR clears_checked_at > 'epoch'))
               AND lodestone_id IN (SELECT lodestone_id FROM shares WHERE server_id = $1)
             FOR NO KEY UPDATE SKIP LOCKED
         )",
        server.0,
        asks_for_clears,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

pub struct Candidate {
    pub id: LodestoneId,
    pub checked_at: DateTime<Utc>,
    pub uses: ProfileUses,
}

macro_rules! select_candidates {
    ($db:expr, $rest:tt, $($argument:expr),*) => {
        sqlx::query!(
            r#"SELECT c.lodestone_id, profile_checked_at,
                   EXISTS (SELECT FROM page_reads WHERE lodestone_id = c.lodestone_id) AS "is_requested!",
                   EXISTS (SELECT FROM current_members m
                           WHERE (lodestone_id, name, world) = (c.lodestone_id, c.name, c.world)
                             AND (c.profile IS NULL OR company_id = c.profile #>> '{company,id}')
                             -- A vouch opens only the lists that its own server reads.
                             AND NOT EXISTS (SELECT FROM proofs p WHERE lodestone_id = c.lodestone_id AND server_id IS NOT NULL
                                 AND NOT EXISTS (SELECT FROM rules WHERE server_id = p.server_id AND company_id = m.company_id))
                          ) AS "is_listed!",
                   EXISTS (SELECT FROM company_members WHERE lodestone_id = c.lodestone_id AND missing_twice) AS "is_leaving!",
                   (SELECT bool_or(card_viewed_at IS NOT NULL
                                      OR EXISTS (SELECT FROM rules WHERE server_id = s.server_id AND needs_levels))
                    FROM proofs JOIN shares s USING (user_id, lodestone_id)
                    JOIN servers ON servers.id = s.server_id AND removed_at IS NULL
                    WHERE lodestone_id = c.lodestone_id) AS shown_with_levels
               FROM characters c WHERE "# + $rest,
            $($argument),*
        )
        .map(|row| Candidate {
            id: row.lodestone_id.into(),
            checked_at: row.profile_checked_at,
            uses: ProfileUses {
                is_requested: row.is_requested,
                is_shown: row.shown_with_levels.is_some(),
                is_listed: row.is_listed,
                is_leaving: row.is_leaving,
                needs_levels: row.shown_with_levels == Some(true),
            },
        })
        .fetch_all($db)
        .await
    };
}

/// Of the profiles that are not set aside, those that have gone unread for longest.
pub async fn longest_unread(db: impl Db<'_>, limit: i64) -> Result<Vec<Candidate>> {
    select_candidates!(db, "profile_needed ORDER BY profile_checked_at LIMIT $1", limit)
}

/// The profiles that are set aside, in the order of their IDs.
pub async fn aside(db: impl Db<'_>, after: LodestoneId, limit: i64) -> Result<Vec<Candidate>> {
    select_candidates!(
        db,
        "NOT profile_needed AND lodestone_id > $1 ORDER BY lodestone_id LIMIT $2",
        after.0,
        limit
    )
}

/// Stops reading these profiles and forgets their levels. It looks at their uses again under the locks of the servers
/// that show them, so that a level rule which is being added either keeps the levels or has them read again.
pub async fn set_aside(db: &Pool, ids: &[LodestoneId]) -> Result<()> {
    let mut tx = Tx::for_characters(db, ids, None).await?;
    let candidates: Vec<Candidate> =
        select_candidates!(tx.db(), "lodestone_id = ANY($1)", &LodestoneId::column(ids))?;
    let unused = candidates.iter().filter(|candidate| !candidate.uses.any());
    sqlx::query!(
        "UPDATE characters SET profile_needed = false, profile_checked_at = 'epoch',
                               profile = jsonb_set(profile, '{levels}', '{}')
         WHERE lodestone_id = ANY($1)",
        &unused.map(|candidate| candidate.id.0).collect::<Vec<_>>(),
    )
    .execute(tx.db())
    .await?;
    tx.commit().await
}

/// The profile as last seen in public.
pub async fn load(db: impl Db<'_>, id: LodestoneId) -> Result<Option<Profile>> {
    let profile = sqlx::query_scalar!(
        r#"SELECT profile AS "profile: Json<Profile>" FROM characters WHERE lodestone_id = $1"#,
        id.0
    );
    Ok(profile.fetch_optional(db).await?.flatten().map(|json| json.0))
}

/// Records a read. Without a profile, the last one stays. So do the clear of a title, and the level of a job that the
/// page lacks. It stays due for any vouch that the read was not for.
pub async fn store(
    tx: &mut UserTx,
    id: LodestoneId,
    state: ProfileState,
    profile: Option<&Profile>,
    title: Option<&str>,
) -> Result<()> {
    if let Some(proved) = title.map(clears::proved_by).filter(|proved| !proved.is_empty()) {
        achievements::store(tx, id, &proved, None).await?;
    }
    sqlx::query!(
        "UPDATE characters SET profile_state = $2, title = $4,
             profile_checked_at = (SELECT least(now(), min(v.profile_checked_at)) FROM vouch_reads v WHERE lodestone_id = $1),
             profile = coalesce(jsonb_set($3::jsonb, '{levels}', coalesce(profile -> 'levels', '{}') || ($3 -> 'levels')), profile),
             profile_seen_at = CASE WHEN $3 IS NULL THEN profile_seen_at ELSE clock_timestamp() END,
             profile_needed = true,
             not_found_since = CASE WHEN $2 = 'not_found' THEN coalesce(not_found_since, now()) END,
             not_found_warned_at = CASE WHEN $2 = 'not_found' THEN not_found_warned_at END
         WHERE lodestone_id = $1",
        id.0,
        state.key(),
        profile.map(Json) as _, title,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Records a failed read, as if it had been made `ago`. With `None`, it is the first to be tried again.
pub async fn note_failure(
    db: &Pool,
    id: LodestoneId,
    requests: &[PageRequest],
    ago: Option<Duration>,
) -> Result<()> {
    let vouches = vouch_facts::readers(db, id, &Page::Profile(id), requests).await?;
    sqlx::query!(
        "WITH failed AS (SELECT coalesce(now() - make_interval(secs => $2), '1900-01-01Z') AS at),
         vouches AS (
             UPDATE vouch_facts SET profile_state = NULL, profile_checked_at = at FROM failed
             WHERE proof_id IN (SELECT proof_id FROM vouch_facts WHERE proof_id = ANY($3) FOR NO KEY UPDATE SKIP LOCKED)
         )
         UPDATE characters SET profile_state = NULL, profile_needed = true, profile_checked_at = at FROM failed
         WHERE lodestone_id = $1",
        id.0,
        ago.map(|ago| ago.as_secs_f64()),
        &vouch_facts::column(&vouches),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// How the latest read went for each character that the user shows somewhere. `None` if it failed
/// or is still to come.
pub async fn states(
    db: impl Db<'_>,
    user: UserId,
) -> Result<Vec<(LodestoneId, Option<ProfileState>)>> {
    sqlx::query!(
        r#"SELECT DISTINCT ON (lodestone_id) lodestone_id, CASE WHEN NOT EXISTS (
                      SELECT FROM page_reads r WHERE lodestone_id = s.lodestone_id AND page ? 'profile'
                          AND (details -> 'vouched' = 'false' OR coalesce(r.server_id = s.server_id, r.user_id = $1))
                  ) THEN details ->> 'profile_state' END AS "state: ProfileState"
           FROM shares s, character_details(lodestone_id, server_id) details WHERE user_id = $1
           ORDER BY lodestone_id, details -> 'vouched'"#,
        user.0,
    )
    .map(|row| (row.lodestone_id.into(), row.state))
    .fetch_all(db)
    .await
}

/// The characters that the Lodestone has not had for half of `limit`, while it has had other pages.
/// Each comes once to be warned of, and with `true` once its time is up.
pub async fn long_not_found(db: impl Db<'_>, limit: Duration) -> Result<Vec<(LodestoneId, bool)>> {
    sqlx::query!(
        r#"SELECT lodestone_id, not_found_warned_at IS NOT NULL AS "warned!" FROM characters c, lodestone
           WHERE not_found_since IS NOT NULL AND found_at IS NOT NULL AND profile_state = 'not_found'
             AND least(profile_checked_at, found_at)
                 > coalesce(not_found_warned_at, not_found_since) + make_interval(secs => $1)
             AND EXISTS (SELECT FROM proofs WHERE lodestone_id = c.lodestone_id AND provider IS NULL)"#,
        limit.as_secs_f64() / 2.0,
    )
    .map(|row| (row.lodestone_id.into(), row.warned))
    .fetch_all(db)
    .await
}

/// Records that the holders are warned, unless they were. False if the character has been found since.
pub async fn note_warned(tx: &mut UserTx, id: LodestoneId) -> Result<bool> {
    let noted = sqlx::query!(
        "UPDATE characters SET not_found_warned_at = coalesce(not_found_warned_at, now())
         WHERE lodestone_id = $1 AND not_found_since IS NOT NULL",
        id.0
    );
    Ok(noted.execute(tx.db()).await?.rows_affected() > 0)
}
