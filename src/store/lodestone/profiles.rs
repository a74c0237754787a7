//! Each character's Lodestone profile, and which is next to be read.

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{CompanyId, LodestoneId, ServerId, UserId, details::Profile},
    store::{Change, Db, Result, UserChange, db::queue::Job},
};

/// How the latest read of a profile went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProfileState {
    Public,
    Private,
    Hidden,
    NotFound,
}

impl ProfileState {
    pub const ALL: [Self; 4] = [Self::Public, Self::Private, Self::Hidden, Self::NotFound];

    pub fn key(self) -> &'static str {
        match self {
            Self::Public => "public",
            Self::Private => "private",
            Self::Hidden => "hidden",
            Self::NotFound => "not_found",
        }
    }
}

/// Has the profiles of these characters read ahead of all background work, where the user shows them.
/// If the wait has to be given up, they are still the first to be read.
pub async fn want(change: &mut UserChange, user: UserId, ids: &[LodestoneId]) -> Result<()> {
    change.run(Job::Lodestone);
    sqlx::query!(
        "UPDATE characters SET wanted_at = coalesce(wanted_at, clock_timestamp()), awaits_company = NULL,
                               profile_needed = true, profile_checked_at = '1900-01-01Z'
         WHERE lodestone_id = ANY($2) AND lodestone_id IN (SELECT lodestone_id FROM shares WHERE user_id = $1)",
        user.0,
        &LodestoneId::column(ids),
    )
    .execute(change.db())
    .await?;
    Ok(())
}

/// Has it decided afresh whether anything uses these profiles. With `at_once`, they are also the
/// first to be read in the background.
pub async fn reconsider(change: &mut UserChange, ids: &[LodestoneId], at_once: bool) -> Result<()> {
    sqlx::query!(
        "UPDATE characters SET profile_needed = true,
             profile_checked_at = CASE WHEN $2 THEN '1900-01-01Z' ELSE profile_checked_at END
         WHERE lodestone_id = ANY($1) AND ($2 OR NOT profile_needed)",
        &LodestoneId::column(ids),
        at_once,
    )
    .execute(change.db())
    .await?;
    Ok(())
}

/// The same for every character that is shown in a server, after a new rule.
pub(in crate::store) async fn reconsider_in(change: &mut Change, server: ServerId) -> Result<()> {
    change.run(Job::Lodestone);
    // A row that is locked is being read or shown just now, which reconsiders it too.
    sqlx::query!(
        "UPDATE characters SET profile_needed = true WHERE lodestone_id IN (
             SELECT lodestone_id FROM characters WHERE NOT profile_needed
               AND lodestone_id IN (SELECT lodestone_id FROM shares WHERE server_id = $1)
             FOR NO KEY UPDATE SKIP LOCKED
         )",
        server.0,
    )
    .execute(change.db())
    .await?;
    Ok(())
}

/// The profile that somebody has waited for longest.
pub async fn first_wanted(db: impl Db<'_>) -> Result<Option<LodestoneId>> {
    let id = sqlx::query_scalar!(
        "SELECT lodestone_id FROM characters WHERE wanted_at IS NOT NULL AND awaits_company IS NULL
         ORDER BY wanted_at LIMIT 1"
    );
    Ok(id.fetch_optional(db).await?.map(LodestoneId))
}

pub enum Due {
    /// The profile that has gone unread for longest, and since when.
    Profile(LodestoneId, DateTime<Utc>),
    /// One that nothing uses has been set aside.
    AskAgain,
    None,
}

/// The next profile to read in the background. One is used if its character is shown somewhere, and
/// no list agrees with what is stored, or it is leaving one, or it is shown under a level rule. One
/// that is set aside loses its levels, which would grow old.
pub async fn next_due(db: impl Db<'_>) -> Result<Due> {
    let next = sqlx::query!(
        r#"WITH next AS (
               SELECT lodestone_id, profile_checked_at, wanted_at IS NOT NULL OR EXISTS (
                   SELECT FROM proofs JOIN shares s USING (user_id, lodestone_id)
                   JOIN servers ON servers.id = s.server_id AND removed_at IS NULL
                   WHERE lodestone_id = c.lodestone_id AND (
                       NOT EXISTS (SELECT FROM current_members
                                   WHERE (lodestone_id, name, world) = (c.lodestone_id, c.name, c.world)
                                     AND (c.profile IS NULL OR company_id = c.profile #>> '{company,id}'))
                       OR EXISTS (SELECT FROM company_members WHERE lodestone_id = c.lodestone_id AND missing_twice)
                       OR EXISTS (SELECT FROM rules WHERE server_id = s.server_id AND needs_levels)
                   )
               ) AS used
               FROM (SELECT * FROM characters WHERE profile_needed
                     ORDER BY profile_checked_at LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED) c
           ), set_aside AS (
               UPDATE characters SET profile_needed = false, profile_checked_at = 'epoch',
                                     profile = jsonb_set(profile, '{levels}', '{}')
               WHERE lodestone_id IN (SELECT lodestone_id FROM next WHERE NOT used)
           )
           SELECT lodestone_id, profile_checked_at, used AS "used!" FROM next"#
    );
    Ok(match next.fetch_optional(db).await? {
        Some(row) if row.used => Due::Profile(row.lodestone_id.into(), row.profile_checked_at),
        Some(_) => Due::AskAgain,
        None => Due::None,
    })
}

/// Takes back up all profiles that were set aside, in case a reason to read one has been missed.
pub async fn reconsider_all(db: impl Db<'_>) -> Result<()> {
    sqlx::query!(
        "UPDATE characters SET profile_needed = true WHERE lodestone_id IN (
             SELECT lodestone_id FROM characters WHERE NOT profile_needed FOR NO KEY UPDATE SKIP LOCKED
         )"
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The profile as last seen in public.
pub async fn load(db: impl Db<'_>, id: LodestoneId) -> Result<Option<Profile>> {
    let profile = sqlx::query_scalar!(
        r#"SELECT profile AS "profile: Json<Profile>" FROM characters WHERE lodestone_id = $1"#,
        id.0
    );
    Ok(profile.fetch_optional(db).await?.flatten().map(|json| json.0))
}

/// Records a read. Without a profile, the last one stays.
pub async fn store(
    change: &mut UserChange,
    id: LodestoneId,
    state: ProfileState,
    profile: Option<&Profile>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE characters SET profile_state = $2, profile = coalesce($3, profile), profile_checked_at = now(),
             profile_is_public = $2 = 'public' OR ($2 = 'not_found' AND profile_is_public),
             not_found_since = CASE WHEN $2 = 'not_found' THEN coalesce(not_found_since, now()) END,
             not_found_warned_at = CASE WHEN $2 = 'not_found' THEN not_found_warned_at END
         WHERE lodestone_id = $1",
        id.0,
        state.key(),
        profile.map(Json) as _,
    )
    .execute(change.db())
    .await?;
    Ok(())
}

/// Records a failed read, as if it had been made `ago`.
pub async fn note_failure(db: impl Db<'_>, id: LodestoneId, ago: Duration) -> Result<()> {
    sqlx::query!(
        "UPDATE characters SET profile_state = NULL, profile_checked_at = now() - make_interval(secs => $2)
         WHERE lodestone_id = $1",
        id.0,
        ago.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Has whoever waits for this character go on waiting, for a company's list.
pub async fn await_company(
    change: &mut UserChange,
    id: LodestoneId,
    company: CompanyId,
) -> Result<()> {
    sqlx::query!(
        "UPDATE characters SET awaits_company = $2 WHERE lodestone_id = $1 AND wanted_at IS NOT NULL",
        id.0,
        company.to_string(),
    )
    .execute(change.db())
    .await?;
    Ok(())
}

/// The characters that somebody waits for, and whose list has had its read. With `all`, every one.
pub async fn done_waiting(db: impl Db<'_>, all: bool) -> Result<Vec<LodestoneId>> {
    let ids = sqlx::query_scalar!(
        "SELECT lodestone_id FROM characters c WHERE wanted_at IS NOT NULL AND ($1 OR (
             awaits_company IS NOT NULL
             AND NOT EXISTS (SELECT FROM companies WHERE id = c.awaits_company AND wanted_at IS NOT NULL)
         ))",
        all,
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(LodestoneId).collect())
}

/// Ends the wait for these characters.
pub async fn end_wait(change: &mut UserChange, ids: &[LodestoneId]) -> Result<()> {
    sqlx::query!(
        "UPDATE characters SET wanted_at = NULL, awaits_company = NULL,
             profile_state = CASE WHEN profile_checked_at >= wanted_at THEN profile_state END
         WHERE lodestone_id = ANY($1) AND wanted_at IS NOT NULL",
        &LodestoneId::column(ids),
    )
    .execute(change.db())
    .await?;
    Ok(())
}

/// How the latest read went for each character that the user shows somewhere. `None` if it failed.
pub async fn states(
    db: impl Db<'_>,
    user: UserId,
) -> Result<Vec<(LodestoneId, Option<ProfileState>)>> {
    sqlx::query!(
        r#"SELECT lodestone_id, CASE WHEN wanted_at IS NULL OR profile_checked_at >= wanted_at
                                     THEN profile_state END AS "state: ProfileState"
           FROM characters WHERE lodestone_id IN (SELECT lodestone_id FROM shares WHERE user_id = $1)"#,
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
pub async fn note_warned(change: &mut UserChange, id: LodestoneId) -> Result<bool> {
    let noted = sqlx::query!(
        "UPDATE characters SET not_found_warned_at = coalesce(not_found_warned_at, now())
         WHERE lodestone_id = $1 AND not_found_since IS NOT NULL",
        id.0
    );
    Ok(noted.execute(change.db()).await?.rows_affected() > 0)
}
