//! Follows Postgres's clock, and brings waiting work forward when that clock is put back.

use chrono::{DateTime, TimeDelta, Utc};
use sqlx::AssertSqlSafe;

use crate::{
    domain::clock,
    store::{Db, Pool, Result},
};

/// A smaller step back delays nothing that anybody would notice.
const NOTICEABLE: TimeDelta = TimeDelta::seconds(5);

/// The times that work waits for. Lifetimes are not among them: one that was given after the step would end at once.
const WAITED_FOR: [(&str, &[&str]); 16] = [
    ("backlog", &["not_before", "singly_until", "queued_at", "member_at"]),
    ("buckets", &["closes_at"]),
    ("characters", &["observed_at", "profile_seen_at", "profile_checked_at", "clears_checked_at"]),
    ("companies", &["next_read_at", "read_at"]),
    ("grants", &["next_check_at", "checked_at", "confirmed_at", "wanted_at", "loss_seen_at"]),
    ("ledger", &["repair_at", "new_until"]),
    ("lodestone", &["paused_until"]),
    ("notices", &["dm_not_before"]),
    ("page_reads", &["created_at", "member_turn", "server_turn"]),
    ("profile_codes", &["next_look_at"]),
    ("providers", &["resume_at", "updates_resume_at", "failed_at", "confirmed_at"]),
    ("refresh_cooldowns", &["expires_at"]),
    ("replies", &["not_before"]),
    ("rules", &["made_at"]),
    ("servers", &["resume_at"]),
    ("setbacks", &["retry_at"]),
];

pub async fn read(db: impl Db<'_>) -> Result<DateTime<Utc>> {
    sqlx::query_scalar!(r#"SELECT clock_timestamp() AS "now!""#).fetch_one(db).await
}

/// How far Postgres's clock is ahead of this machine's, less what the round trip could explain.
pub async fn database_ahead(db: &Pool) -> Result<TimeDelta> {
    let mut connection = db.acquire().await?;
    let asked = Utc::now();
    let answer = read(&mut *connection).await?;
    Ok(answer - answer.max(asked).min(Utc::now()))
}

/// Sets [`clock::now`] by Postgres. Returns how far that has been put back since any process last looked, if it has.
pub async fn follow(db: &Pool) -> Result<Option<TimeDelta>> {
    clock::set_database_ahead(database_ahead(db).await?);
    let mut transaction = db.begin().await?;
    let seen = sqlx::query_scalar!("SELECT seen_at FROM clock FOR UPDATE");
    let seen = seen.fetch_optional(&mut *transaction).await?;
    let now = sqlx::query_scalar!(
        "INSERT INTO clock (seen_at) VALUES (clock_timestamp())
         ON CONFLICT (one) DO UPDATE SET seen_at = excluded.seen_at RETURNING seen_at"
    );
    let now = now.fetch_one(&mut *transaction).await?;
    let step = seen.map(|seen| seen - now).filter(|step| *step > NOTICEABLE);
    if let Some(step) = step {
        bring_forward(&mut transaction, step.as_seconds_f64()).await?;
    }
    transaction.commit().await?;
    Ok(step)
}

/// A row that is locked is being written just now, by the clock as it is.
async fn bring_forward(db: &mut sqlx::PgConnection, seconds: f64) -> Result<()> {
    for (table, columns) in WAITED_FOR {
        for column in columns {
            let update = format!(
                "UPDATE {table} SET {column} = greatest(now(), {column} - make_interval(secs => $1))
                 WHERE ctid = ANY(ARRAY(SELECT ctid FROM {table} WHERE {column} > now() FOR NO KEY UPDATE SKIP LOCKED))"
            );
            sqlx::query(AssertSqlSafe(update)).bind(seconds).execute(&mut *db).await?;
        }
    }
    sqlx::query!(
        "SELECT FROM graphile_worker.jobs job, graphile_worker.reschedule_jobs(ARRAY[job.id], run_at => now())
         WHERE job.run_at > now() AND job.locked_at IS NULL"
    )
    .execute(db)
    .await?;
    Ok(())
}
