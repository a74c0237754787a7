//! Opening the database and bringing its schema up to date.

use std::{path::Path, time::Duration};

use anyhow::{Context, anyhow, bail};
use secrecy::{ExposeSecret, SecretString};
use sqlx::{
    ConnectOptions, Connection,
    migrate::Migrator,
    postgres::{PgConnectOptions, PgPoolOptions},
};

use super::{Pool, embedded::Embedded};

static MIGRATIONS: Migrator = sqlx::migrate!();

/// Short, so that people hear "try again" while they are still looking.
const ACQUIRE_TIMEOUT: Duration = Duration::from_secs(5);

const BOT: &str = "aetherpass";
const SUBCOMMAND: &str = "aetherpass subcommand";

pub struct Database {
    pub pool: Pool,
    embedded: Option<Embedded>,
}

impl Database {
    /// For the bot, which owns the embedded cluster.
    pub async fn open(
        url: Option<&SecretString>,
        data_dir: &Path,
        size: u32,
    ) -> anyhow::Result<Self> {
        match url {
            Some(url) => Self::external(url, BOT, size).await,
            None => Self::embedded(Embedded::start(data_dir).await?, BOT, size).await,
        }
    }

    /// For a subcommand, which may run beside the bot.
    pub async fn visit(url: Option<&SecretString>, data_dir: &Path) -> anyhow::Result<Self> {
        match url {
            Some(url) => Self::external(url, SUBCOMMAND, 4).await,
            None => Self::embedded(Embedded::attach_or_start(data_dir).await?, SUBCOMMAND, 4).await,
        }
    }

    async fn external(url: &SecretString, name: &str, size: u32) -> anyhow::Result<Self> {
        let options = url.expose_secret().parse().map_err(|_| {
            anyhow!("database.url is not of the form postgres://user:password@host/database")
        })?;
        let pool = connect(options, name, size).await.context("cannot connect to database.url")?;
        Ok(Self { pool, embedded: None })
    }

    async fn embedded(cluster: Embedded, name: &str, size: u32) -> anyhow::Result<Self> {
        match connect(cluster.connect_options(), name, size).await {
            Ok(pool) => Ok(Self { pool, embedded: Some(cluster) }),
            Err(error) => {
                cluster.stop().await;
                Err(anyhow!(error).context("cannot connect to the embedded database"))
            }
        }
    }

    pub async fn close(self) {
        _ = tokio::time::timeout(Duration::from_millis(300), self.pool.close()).await;
        if let Some(cluster) = self.embedded {
            cluster.stop().await;
        }
    }
}

async fn connect(options: PgConnectOptions, name: &str, size: u32) -> sqlx::Result<Pool> {
    let options = options.application_name(name).disable_statement_logging();
    // A pool reports only that it timed out. One connection reports the cause.
    let first = tokio::time::timeout(2 * ACQUIRE_TIMEOUT, options.connect()).await;
    first.map_err(|_| sqlx::Error::Io(std::io::ErrorKind::TimedOut.into()))??.close().await?;
    let pool = PgPoolOptions::new().max_connections(size).acquire_timeout(ACQUIRE_TIMEOUT);
    // Only a connection that has sat idle is worth a round trip to test.
    let pool = pool.test_before_acquire(false).before_acquire(|connection, meta| {
        Box::pin(async move {
            Ok(meta.idle_for < Duration::from_millis(200) || connection.ping().await.is_ok())
        })
    });
    // The backlog and the job queue are empty most of the time and then hold thousands of rows at
    // once. Plans made in a quiet moment are cached, and would scan all of those for every write.
    // A scan that cannot be avoided now looks costly enough to be compiled, hence no JIT.
    let pool = pool.after_connect(|connection, _| {
        Box::pin(async move {
            sqlx::raw_sql("SET enable_seqscan = off; SET jit = off")
                .execute(connection)
                .await
                .map(drop)
        })
    });
    Ok(pool.connect_lazy_with(options))
}

/// Whether the same statement may work later: anything but a complaint about the statement itself.
pub fn is_transient(error: &sqlx::Error) -> bool {
    match error {
        sqlx::Error::Database(error) => error
            .code()
            .is_some_and(|code| ["08", "40", "53", "57"].iter().any(|c| code.starts_with(c))),
        sqlx::Error::Io(_) | sqlx::Error::Tls(_) | sqlx::Error::Protocol(_) => true,
        other => matches!(other, sqlx::Error::PoolTimedOut),
    }
}

pub async fn bot_is_connected(pool: &Pool) -> sqlx::Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM pg_stat_activity
                          WHERE datname = current_database() AND application_name = $1) AS "e!""#,
        BOT
    )
    .fetch_one(pool)
    .await
}

pub async fn ping(pool: &Pool) -> sqlx::Result<()> {
    pool.acquire().await?.ping().await
}

#[derive(Debug, PartialEq, Eq)]
pub enum SchemaState {
    Empty,
    Behind,
    Current,
}

/// Fails when the schema is newer than this binary.
pub async fn schema_state(pool: &Pool) -> anyhow::Result<SchemaState> {
    let exists =
        sqlx::query_scalar!(r#"SELECT to_regclass('_sqlx_migrations') IS NOT NULL AS "e!""#);
    if !exists.fetch_one(pool).await? {
        return Ok(SchemaState::Empty);
    }
    let stored = sqlx::query_scalar!("SELECT max(version) FROM _sqlx_migrations").fetch_one(pool);
    let known = MIGRATIONS.iter().map(|migration| migration.version).max().unwrap_or_default();
    match stored.await? {
        None => Ok(SchemaState::Empty),
        Some(stored) if stored < known => Ok(SchemaState::Behind),
        Some(stored) if stored == known => Ok(SchemaState::Current),
        Some(stored) => bail!(
            "the database is at schema version {stored}, and this binary knows only {known}. \
             Run the newer Aetherpass, or restore a backup from before the upgrade"
        ),
    }
}

pub async fn migrate(pool: &Pool) -> anyhow::Result<()> {
    // Held until the connection closes: processes that start together take turns.
    let mut turn = pool.acquire().await?.detach();
    sqlx::query!("SELECT FROM pg_advisory_lock(1, 0)").execute(&mut turn).await?;
    schema_state(pool).await?;
    let queue = graphile_worker::WorkerUtils::new(pool.clone(), "graphile_worker");
    queue.migrate().await.context("cannot set up the job queue's tables")?;
    MIGRATIONS.run(pool).await.context("cannot apply the migrations")?;
    Ok(turn.close().await?)
}
