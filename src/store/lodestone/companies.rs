//! Free Companies whose member list is read, and when each is due.

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{Company, CompanyId, failures::LodestoneTrouble},
    store::{Change, Db, Result, db::queue::Job},
};

pub struct StoredCompany {
    pub id: CompanyId,
    /// `None` until the list has been read.
    pub name: Option<String>,
    /// Highest first.
    pub ranks: Vec<String>,
    pub size: i32,
    pub read_at: Option<DateTime<Utc>>,
    /// Somebody is waiting for a read.
    pub wanted: bool,
    /// Why the latest read failed.
    pub trouble: Option<Json<LodestoneTrouble>>,
    pub failures: i32,
}

impl StoredCompany {
    pub fn company(&self) -> Option<Company> {
        Some(Company { id: self.id, name: self.name.clone()? })
    }
}

pub async fn load(db: impl Db<'_>, id: CompanyId) -> Result<Option<StoredCompany>> {
    sqlx::query_as!(
        StoredCompany,
        r#"SELECT id AS "id: _", name, ranks, size, read_at, wanted_at IS NOT NULL AS "wanted!",
                  trouble AS "trouble: _", failures
           FROM companies WHERE id = $1"#,
        id.to_string(),
    )
    .fetch_optional(db)
    .await
}

/// Has the list read ahead of all background work, unless it has been within `fresh`.
pub async fn want(change: &mut Change, id: CompanyId, fresh: Duration) -> Result<()> {
    change.run(Job::Lodestone);
    sqlx::query!(
        "INSERT INTO companies AS c (id, wanted_at) VALUES ($1, clock_timestamp())
         ON CONFLICT (id) DO UPDATE SET asked_for_at = now(), wanted_at = CASE
             WHEN c.read_at > now() - make_interval(secs => $2) THEN c.wanted_at
             ELSE coalesce(c.wanted_at, clock_timestamp())
         END",
        id.to_string(),
        fresh.as_secs_f64(),
    )
    .execute(change.db())
    .await?;
    Ok(())
}

/// The company that somebody has waited for longest.
pub async fn first_wanted(db: impl Db<'_>) -> Result<Option<CompanyId>> {
    sqlx::query_scalar!(
        r#"SELECT id AS "id: CompanyId" FROM companies WHERE wanted_at IS NOT NULL ORDER BY wanted_at LIMIT 1"#
    )
    .fetch_optional(db)
    .await
}

/// The list that is next to be read, and when. Only rules of servers that the bot is in count.
pub async fn next_due(db: impl Db<'_>) -> Result<Option<(CompanyId, DateTime<Utc>)>> {
    sqlx::query!(
        r#"SELECT id AS "id: CompanyId", next_read_at FROM companies c WHERE EXISTS (
               SELECT FROM rules JOIN servers s ON s.id = server_id WHERE company_id = c.id AND removed_at IS NULL
           ) ORDER BY next_read_at LIMIT 1"#
    )
    .map(|row| (row.id, row.next_read_at))
    .fetch_optional(db)
    .await
}

/// A company whose tag a nickname template uses, and that has not been asked for within `interval`.
pub async fn tag_due(db: impl Db<'_>, interval: Duration) -> Result<Option<CompanyId>> {
    sqlx::query_scalar!(
        r#"SELECT c.id AS "id: CompanyId"
           FROM servers s JOIN rules ON server_id = s.id JOIN companies c ON c.id = company_id
           WHERE nickname_template ~* '\{\s*tag\s*\}' AND removed_at IS NULL
             AND tag_checked_at < now() - make_interval(secs => $1) LIMIT 1"#,
        interval.as_secs_f64(),
    )
    .fetch_optional(db)
    .await
}

/// Records that the tag was asked for. Without one, the last stays.
pub async fn store_tag(db: impl Db<'_>, id: CompanyId, tag: Option<&str>) -> Result<()> {
    sqlx::query!(
        "UPDATE companies SET tag = coalesce($2, tag), tag_checked_at = now() WHERE id = $1",
        id.to_string(),
        tag,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub struct WholeRead<'a> {
    pub company: &'a Company,
    pub ranks: &'a [String],
    pub size: usize,
    pub began: DateTime<Utc>,
    pub next_in: Duration,
}

/// Records a whole read. Somebody who has begun to wait since it began gets another.
pub async fn note_read(db: impl Db<'_>, read: WholeRead<'_>) -> Result<()> {
    sqlx::query!(
        "UPDATE companies SET name = $2, ranks = $3, size = $4, read_at = now(), trouble = NULL, failures = 0,
                              next_read_at = now() + make_interval(secs => $6),
                              wanted_at = CASE WHEN wanted_at > $5 THEN wanted_at END
         WHERE id = $1",
        read.company.id.to_string(),
        read.company.name,
        read.ranks,
        read.size as i32,
        read.began,
        read.next_in.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn note_failure(
    db: impl Db<'_>,
    id: CompanyId,
    trouble: &LodestoneTrouble,
    retry_in: Duration,
) -> Result<()> {
    sqlx::query!(
        "UPDATE companies SET trouble = $2, failures = least(failures + 1, 1000), wanted_at = NULL,
                              next_read_at = now() + make_interval(secs => $3)
         WHERE id = $1",
        id.to_string(),
        Json(trouble) as _,
        retry_in.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Ends every wait for a list, with the trouble that keeps it from being read. They are due at once.
pub async fn turn_away_wanted(db: impl Db<'_>) -> Result<()> {
    sqlx::query!(
        "UPDATE companies SET wanted_at = NULL, trouble = (SELECT trouble FROM lodestone),
                              next_read_at = least(next_read_at, now())
         WHERE wanted_at IS NOT NULL"
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Brings forward the reads that were set under a longer interval.
pub async fn fit_to_interval(db: impl Db<'_>, interval: Duration) -> Result<()> {
    sqlx::query!(
        "UPDATE companies SET next_read_at = now() + make_interval(secs => $1 * random())
         WHERE next_read_at > now() + make_interval(secs => $1)",
        interval.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}
