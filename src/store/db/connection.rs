//! Connecting to Postgres: what a URL means, what may stand in between, and how the pools behave.

use std::{path::Path, time::Duration};

use anyhow::{Context, bail, ensure};
use secrecy::{ExposeSecret, SecretString};
use sqlx::{
    ConnectOptions, Connection, PgConnection, Row,
    postgres::{PgConnectOptions, PgPoolOptions, PgSslMode},
};
use url::Url;

use crate::store::Pool;

/// Short, so that people hear "try again" while they are still looking.
const ACQUIRE_TIMEOUT: Duration = Duration::from_secs(5);
const SSL_MODES: &str = "disable, allow, prefer, require, verify-ca or verify-full";
const SHARED_SESSIONS: &str = "it leads to a connection pooler in transaction mode, where the bot's locks and \
    notifications do not work. Use session mode (pool_mode = session in PgBouncer), or Postgres's own port";

/// The backlog and the job queue are empty most of the time and then hold thousands of rows at
/// once. Plans made in a quiet moment are cached, and would scan all of those for every write.
/// A scan that cannot be avoided now looks so costly that Postgres would compile it and start
/// processes to share it, as for the worker's check on its peers every two seconds.
const PLANNER: &str =
    "SET enable_seqscan = off; SET jit = off; SET max_parallel_workers_per_gather = 0";

/// Reads `database.url`. No error repeats a part of it.
pub fn options(url: &SecretString) -> anyhow::Result<PgConnectOptions> {
    const MALFORMED: &str =
        "database.url is not of the form postgres://user:password@host/database";
    let mut url = Url::parse(url.expose_secret()).ok().context(MALFORMED)?;
    let mut kept = Vec::new();
    let mut wants_public_roots = false;
    for (name, value) in url.query_pairs().into_owned() {
        match name.as_str() {
            "sslmode" | "ssl-mode" if value.parse::<PgSslMode>().is_err() => {
                bail!("sslmode in database.url must be {SSL_MODES}")
            }
            // sqlx has the public authorities built in, and would take this word for a file.
            "sslrootcert" if value == "system" => wants_public_roots = true,
            "sslrootcert" | "sslcert" | "sslkey"
                if !value.starts_with("-----") && !Path::new(&value).is_file() =>
            {
                bail!("{name} in database.url names a file that does not exist")
            }
            _ => kept.push((name, value)),
        }
    }
    url.query_pairs_mut().clear().extend_pairs(kept);
    let options = PgConnectOptions::from_url(&url).ok().context(MALFORMED)?;
    // As in libpq, since anyone can get a certificate from a public authority.
    Ok(if wants_public_roots { options.ssl_mode(PgSslMode::VerifyFull) } else { options })
}

/// The options as the bot connects with them, under this name.
pub fn named(options: PgConnectOptions, name: &str) -> PgConnectOptions {
    // PgBouncer refuses a start-up parameter that it does not know.
    options.application_name(name).extra_float_digits(None).disable_statement_logging()
}

/// Connects, for the cause of a failure: a pool reports only that it timed out.
pub async fn try_out(options: &PgConnectOptions) -> anyhow::Result<()> {
    let trial = async {
        let mut one = options.connect().await?;
        let mut other = options.connect().await?;
        // A pooler that lends sessions out gives one of these another, or gives both the same.
        let first = session(&mut one).await?;
        ensure!(
            session(&mut one).await? == first && session(&mut other).await? != first,
            SHARED_SESSIONS
        );
        one.close().await?;
        Ok(other.close().await?)
    };
    tokio::time::timeout(2 * ACQUIRE_TIMEOUT, trial)
        .await
        .ok()
        .context("it did not answer in time")?
}

/// Unprepared, since a prepared statement is one of the things that such a pooler loses.
async fn session(connection: &mut PgConnection) -> sqlx::Result<i32> {
    sqlx::raw_sql("SELECT pg_backend_pid()").fetch_one(connection).await?.try_get(0)
}

pub fn pool(options: PgConnectOptions, size: u32, idle_timeout: Duration) -> Pool {
    let pool = PgPoolOptions::new()
        .max_connections(size)
        .acquire_timeout(ACQUIRE_TIMEOUT)
        .idle_timeout(idle_timeout);
    // Only a connection that has sat idle is worth a round trip to test.
    let pool = pool.test_before_acquire(false).before_acquire(|connection, meta| {
        Box::pin(async move {
            Ok(meta.idle_for < Duration::from_millis(200) || connection.ping().await.is_ok())
        })
    });
    let pool = pool.after_connect(|connection, _| {
        Box::pin(async move { sqlx::raw_sql(PLANNER).execute(connection).await.map(drop) })
    });
    pool.connect_lazy_with(options)
}

#[cfg(test)]
mod tests {
    use aetherpass_sandbox::{Postgres, PostgresOptions};

    use super::*;

    #[tokio::test]
    async fn a_scan_that_cannot_be_avoided_starts_no_process_and_no_compiler() {
        let postgres = Postgres::start(PostgresOptions::default()).await;
        let db = pool(postgres.create_database().await.parse().unwrap(), 1, ACQUIRE_TIMEOUT);
        sqlx::raw_sql("CREATE TABLE jobs (id int)").execute(&db).await.unwrap();

        let explain =
            "EXPLAIN SELECT FROM jobs WHERE id = 1 UNION ALL SELECT FROM jobs WHERE id = 2";
        let plan: Vec<String> = sqlx::query_scalar(explain).fetch_all(&db).await.unwrap();

        let plan = plan.join("\n");
        assert!(plan.contains("Seq Scan"), "{plan}");
        assert!(!plan.contains("Gather") && !plan.contains("JIT"), "{plan}");
    }
}
