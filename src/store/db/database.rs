//! Opening the database and bringing its schema up to date.

use std::{path::Path, time::Duration};

use anyhow::{Context, bail, ensure};
use secrecy::SecretString;
use sqlx::{Connection, migrate::Migrator, postgres::PgConnectOptions};

use super::{
    connection,
    embedded::{Embedded, backups},
};
use crate::store::Pool;

static MIGRATIONS: Migrator = sqlx::migrate!();

const BOT: &str = "aetherpass";
const SUBCOMMAND: &str = "aetherpass subcommand";

pub struct Database {
    pub pool: Pool,
    /// The job worker's own. In the main pool, its polls would use the connections in turn and keep
    /// them all open for ever.
    pub queue_pool: Pool,
    pub embedded: Option<Embedded>,
}

impl Database {
    /// For the bot, which owns the embedded cluster.
    pub async fn open(
        url: Option<&SecretString>,
        data_dir: &Path,
        backups: &backups::Settings,
        size: u32,
    ) -> anyhow::Result<Self> {
        match url {
            Some(url) => Self::external(url, BOT, size).await,
            None => Ok(Self::embedded(Embedded::start_newest(data_dir, backups).await?, BOT, size)),
        }
    }

    /// For a subcommand, which may run beside the bot.
    pub async fn visit(url: Option<&SecretString>, data_dir: &Path) -> anyhow::Result<Self> {
        match url {
            Some(url) => Self::external(url, SUBCOMMAND, 6).await,
            None => Ok(Self::embedded(Embedded::attach_or_start(data_dir).await?, SUBCOMMAND, 6)),
        }
    }

    async fn external(url: &SecretString, name: &str, size: u32) -> anyhow::Result<Self> {
        let options = connection::named(connection::options(url)?, name);
        connection::try_out(&options).await.context("cannot connect to database.url")?;
        Ok(Self::new(options, size, None))
    }

    fn embedded(cluster: Embedded, name: &str, size: u32) -> Self {
        Self::new(connection::named(cluster.connect_options(), name), size, Some(cluster))
    }

    fn new(options: PgConnectOptions, size: u32, embedded: Option<Embedded>) -> Self {
        // A connection is a process of Postgres's with megabytes of its own, and a local one is soon made.
        let idle_timeout = Duration::from_secs(if embedded.is_some() { 3 } else { 600 });
        // One of the worker's connections only listens.
        let for_queue = (size / 5).max(2);
        let queue_pool = connection::pool(options.clone(), for_queue, idle_timeout);
        Self {
            pool: connection::pool(options, size - for_queue, idle_timeout),
            queue_pool,
            embedded,
        }
    }

    /// Brings the schema up to date. An embedded database is backed up first.
    pub async fn upgrade(&self, backups: &backups::Settings) -> anyhow::Result<()> {
        if let Some(cluster) = &self.embedded
            && schema_state(&self.pool).await? == SchemaState::Behind
            && let Some(backup) = cluster
                .back_up(backups)
                .await
                .context("the data is upgraded only after a backup")?
        {
            tracing::info!(path = %backup.display(), "backed up before upgrading the data");
        }
        migrate(&self.pool).await
    }

    pub async fn close(self) {
        let closed = async { tokio::join!(self.pool.close(), self.queue_pool.close()) };
        _ = tokio::time::timeout(Duration::from_millis(300), closed).await;
        if let Some(cluster) = self.embedded {
            cluster.stop().await;
        }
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

/// Whether this user may create tables, and the job queue's schema if that is missing.
pub async fn may_create_tables(pool: &Pool) -> sqlx::Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT coalesce(has_schema_privilege(current_schema(), 'CREATE'), false)
               AND (to_regnamespace('graphile_worker') IS NOT NULL
                    OR has_database_privilege(current_database(), 'CREATE')) AS "may!""#
    )
    .fetch_one(pool)
    .await
}

pub const MAY_NOT_CREATE_TABLES: &str = "the user in database.url may not create tables. Make it the owner of the \
    database, or run `GRANT CREATE ON DATABASE <name> TO <user>` and `GRANT CREATE ON SCHEMA public TO <user>`";

pub async fn migrate(pool: &Pool) -> anyhow::Result<()> {
    // Held until the connection closes: processes that start together take turns.
    let mut turn = pool.acquire().await?.detach();
    sqlx::query!("SELECT FROM pg_advisory_lock(1, 0)").execute(&mut turn).await?;
    ensure!(
        schema_state(pool).await? == SchemaState::Current || may_create_tables(pool).await?,
        MAY_NOT_CREATE_TABLES
    );
    let queue = graphile_worker::WorkerUtils::new(pool.clone(), "graphile_worker");
    queue.migrate().await.context("cannot set up the job queue's tables")?;
    MIGRATIONS.run(pool).await.context("cannot apply the migrations")?;
    Ok(turn.close().await?)
}
