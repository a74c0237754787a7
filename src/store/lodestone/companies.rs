//! Free Companies whose member list is read, and when each is due.

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{Company, CompanyId, clock, failures::LodestoneTrouble},
    store::{Db, Result},
};

pub struct StoredCompany {
    pub id: CompanyId,
    /// `None` until the list has been read.
    pub name: Option<String>,
    /// Highest first.
    pub ranks: Vec<String>,
    pub size: i32,
    pub read_at: Option<DateTime<Utc>>,
    /// Why the latest read failed.
    pub trouble: Option<Json<LodestoneTrouble>>,
    pub failures: i32,
}

impl StoredCompany {
    pub fn company(&self) -> Option<Company> {
        Some(Company { id: self.id, name: self.name.clone()? })
    }

    pub fn was_read_within(&self, time: Duration) -> bool {
        self.read_at.is_some_and(|at| at + time > clock::now())
    }
}

pub async fn load(db: impl Db<'_>, id: CompanyId) -> Result<Option<StoredCompany>> {
    sqlx::query_as!(
        StoredCompany,
        r#"SELECT id AS "id: _", name, ranks, size, read_at, trouble AS "trouble: _", failures
           FROM companies WHERE id = $1"#,
        id.to_string(),
    )
    .fetch_optional(db)
    .await
}

/// Stores a company that somebody asks about. Without a rule, it stays for an hour from now.
pub async fn note_asked_for(db: impl Db<'_>, id: CompanyId) -> Result<StoredCompany> {
    sqlx::query_as!(
        StoredCompany,
        r#"INSERT INTO companies (id) VALUES ($1) ON CONFLICT (id) DO UPDATE SET asked_for_at = now()
           RETURNING id AS "id: _", name, ranks, size, read_at, trouble AS "trouble: _", failures"#,
        id.to_string(),
    )
    .fetch_one(db)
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

pub async fn set_name(db: impl Db<'_>, company: &Company) -> Result<()> {
    sqlx::query!(
        "UPDATE companies SET name = $2 WHERE id = $1",
        company.id.to_string(),
        company.name
    )
    .execute(db)
    .await?;
    Ok(())
}

pub struct WholeRead<'a> {
    pub id: CompanyId,
    pub ranks: &'a [String],
    pub size: usize,
    pub next_in: Duration,
}

pub async fn note_read(db: impl Db<'_>, read: WholeRead<'_>) -> Result<()> {
    sqlx::query!(
        "UPDATE companies SET ranks = $2, size = $3, read_at = now(), trouble = NULL, failures = 0,
                              next_read_at = now() + make_interval(secs => $4)
         WHERE id = $1",
        read.id.to_string(),
        read.ranks,
        read.size as i32,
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
        "UPDATE companies SET trouble = $2, failures = least(failures + 1, 1000),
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

pub async fn make_due(db: impl Db<'_>, id: CompanyId) -> Result<()> {
    let id = id.to_string();
    sqlx::query!(
        "UPDATE companies SET next_read_at = least(next_read_at, now()) WHERE id = $1",
        id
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
