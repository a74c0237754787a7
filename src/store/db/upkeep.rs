//! Deleting what has expired, and finding work that no job is looking at.

use crate::{
    domain::{LodestoneId, ServerId},
    store::{
        Db, Pool, Result, Tx,
        servers::{self, rules},
    },
};

/// docs/security.md states these periods.
pub async fn delete_expired(pool: &Pool) -> Result<()> {
    let statements = [
        sqlx::query!("DELETE FROM logins WHERE expires_at < now()"),
        // Kept for a while, so that a late visitor reads "expired" and not "unknown".
        sqlx::query!("DELETE FROM invitations WHERE expires_at < now() - interval '1 hour'"),
        sqlx::query!("DELETE FROM replies WHERE expires_at < now()"),
        sqlx::query!("DELETE FROM refresh_cooldowns WHERE expires_at < now()"),
        sqlx::query!("DELETE FROM recent_losses WHERE expires_at < now()"),
        sqlx::query!("DELETE FROM lost_shares WHERE lost_at < now() - interval '30 days'"),
        sqlx::query!("DELETE FROM overwrites WHERE created_at < now() - interval '10 minutes'"),
        sqlx::query!("DELETE FROM recent_role_changes WHERE at < now() - interval '10 minutes'"),
        sqlx::query!(
            "DELETE FROM notices WHERE (shown AND dm_tried) OR created_at < now() - interval '30 days'"
        ),
        sqlx::query!("DELETE FROM log_entries WHERE created_at < now() - interval '7 days'"),
        sqlx::query!("DELETE FROM panels WHERE deleted_at < now() - interval '7 days'"),
        sqlx::query!("DELETE FROM proposals WHERE created_at < now() - interval '7 days'"),
        // A list that was read for a suggestion or a preview, and never got a rule.
        sqlx::query!(
            "DELETE FROM companies WHERE id IN (
                 SELECT id FROM companies WHERE asked_for_at < now() - interval '1 hour'
                   AND NOT EXISTS (SELECT FROM rules WHERE company_id = companies.id) FOR UPDATE SKIP LOCKED
             )"
        ),
        sqlx::query!("DELETE FROM verifications WHERE week < current_date - 91"),
        sqlx::query!("DELETE FROM profile_codes WHERE expires_at < now()"),
        sqlx::query!("DELETE FROM page_reads WHERE lodestone_id IS NULL AND created_at < now() - interval '30 minutes'"),
        sqlx::query!(
            "DELETE FROM imports WHERE changed_at < now() - CASE state WHEN 'draft' THEN interval '1 hour'
                                                                       WHEN 'ended' THEN interval '7 days' END"
        ),
        sqlx::query!("DELETE FROM discarded_tokens WHERE created_at < now() - interval '1 day'"),
        // A job that is asked for again while it runs is replaced, and left behind if it then fails.
        sqlx::query!(
            "SELECT FROM graphile_worker.complete_jobs(ARRAY(
                 SELECT id FROM graphile_worker.jobs WHERE attempts >= max_attempts AND locked_at IS NULL
             ))"
        ),
    ];
    for statement in statements {
        statement.execute(pool).await?;
    }
    Ok(())
}

/// The servers that the bot was last known to have left, over 30 days ago.
pub async fn long_gone_servers(db: impl Db<'_>) -> Result<Vec<ServerId>> {
    let ids = sqlx::query_scalar!(
        "SELECT id FROM servers WHERE removed_at < now() - interval '30 days' LIMIT 50"
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(ServerId).collect())
}

/// Stops if the bot is invited back. The vouches go first, a few at a time, since Postgres has room for
/// only so many locks.
pub async fn delete_server(pool: &Pool, id: ServerId) -> Result<()> {
    let vouched = sqlx::query_scalar!("SELECT lodestone_id FROM proofs WHERE server_id = $1", id.0);
    let vouched: Vec<_> = vouched.fetch_all(pool).await?.into_iter().map(LodestoneId).collect();
    for ids in vouched.chunks(100) {
        let mut tx = Tx::for_characters(pool, ids, None).await?;
        sqlx::query!(
            "WITH vouch AS (
                 DELETE FROM proofs p USING servers s
                 WHERE s.id = $1 AND removed_at IS NOT NULL AND server_id = $1 AND lodestone_id = ANY($2) RETURNING p.*
             ) DELETE FROM shares WHERE server_id = $1 AND (user_id, lodestone_id) IN (SELECT user_id, lodestone_id FROM vouch)",
            id.0,
            &LodestoneId::column(ids),
        )
        .execute(tx.db())
        .await?;
        tx.commit().await?;
    }
    let mut tx = Tx::begin(pool).await?;
    if let Some(server) = servers::lock(&mut tx, id).await?.filter(|server| server.removed) {
        rules::lock_companies(&mut tx, &server).await?;
        sqlx::query!(
            "WITH forgotten AS (UPDATE admissions SET name = NULL WHERE server_id = $1) DELETE FROM servers WHERE id = $1", id.0).execute(tx.db()).await?;
    }
    tx.commit().await
}

/// Daily; hourly while Discord refuses a role, since no event says when that is mended.
pub async fn servers_due_a_sweep(db: impl Db<'_>) -> Result<Vec<ServerId>> {
    let ids = sqlx::query_scalar!(
        "SELECT id FROM servers
         WHERE removed_at IS NULL AND sweep_after IS NULL AND sweep_started_at < now()
             - CASE WHEN refused_roles = '{}' THEN interval '1 day' ELSE interval '1 hour' END
         ORDER BY sweep_started_at LIMIT 50"
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(ServerId).collect())
}

/// Brings forward the jobs that failed while Postgres was away: their back-off has lost its reason.
pub async fn retry_failed_jobs(db: impl Db<'_>) -> Result<()> {
    sqlx::query!(
        "SELECT FROM graphile_worker.reschedule_jobs(ARRAY(
             SELECT id FROM graphile_worker.jobs
             WHERE attempts > 0 AND attempts < max_attempts AND locked_at IS NULL
         ), run_at => now(), attempts => 0)"
    )
    .execute(db)
    .await?;
    Ok(())
}

pub struct Depth {
    pub jobs: i64,
    pub job_age: f64,
    pub members: i64,
    pub member_age: f64,
}

pub async fn depth(db: impl Db<'_>) -> Result<Depth> {
    sqlx::query_as!(
        Depth,
        r#"SELECT j.n AS "jobs!", j.age AS "job_age!", b.n AS "members!", b.age AS "member_age!" FROM
           (SELECT count(*) n, coalesce(extract(epoch FROM now() - min(run_at)), 0)::float8 age
            FROM graphile_worker.jobs WHERE run_at <= now() AND locked_at IS NULL) j,
           (SELECT count(*) n, coalesce(extract(epoch FROM now() - min(queued_at)), 0)::float8 age
            FROM backlog JOIN servers ON id = server_id WHERE removed_at IS NULL) b"#
    )
    .fetch_one(db)
    .await
}
