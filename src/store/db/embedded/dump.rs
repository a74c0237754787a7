//! Copies the embedded database to and from a file, with `pg_dump` and `pg_restore`.

use std::{fmt, fs::File, io::Seek, process::Stdio};

use anyhow::{Context, bail, ensure};
use chrono::{DateTime, NaiveDateTime, Utc};
use sqlx::{ConnectOptions, Connection, PgConnection, raw_sql};
use tokio::process::Command;

use super::{
    Embedded, binaries,
    directories::{self, DATABASE, PORT, USER},
};
use crate::store::{Db, Pool};

/// A backup is loaded here first, and takes the real database's place only once it is whole.
const STAGING: &str = "restoring";
const IS_OURS: &str = "SELECT to_regclass('_sqlx_migrations') IS NOT NULL";

/// Tells one bot's database from another's, and outlasts a restore. It is when the first migration ran.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct DatabaseId(DateTime<Utc>);

impl DatabaseId {
    pub async fn of(db: impl Db<'_>) -> sqlx::Result<Option<Self>> {
        let first =
            sqlx::query_scalar("SELECT installed_on FROM _sqlx_migrations WHERE version = 1");
        Ok(first.fetch_optional(db).await?.map(Self))
    }
}

impl fmt::Display for DatabaseId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:08x}", self.0.timestamp_micros() as u32)
    }
}

impl Embedded {
    /// `None` until the bot has run on it.
    pub async fn id(&self) -> anyhow::Result<Option<DatabaseId>> {
        if !self.ask(DATABASE, IS_OURS).await? {
            return Ok(None);
        }
        let mut connection = self.connect_options().connect().await?;
        let id = DatabaseId::of(&mut connection).await?;
        connection.close().await?;
        Ok(id)
    }

    /// `None` if the file is no readable backup of Aetherpass.
    pub async fn id_of_dump(&self, file: File) -> Option<DatabaseId> {
        let rows = self
            .read_dump(file, &["--data-only", "--table=_sqlx_migrations", "--file=-"])
            .await
            .ok()?;
        let installed_on = rows.lines().find(|row| row.starts_with("1\t"))?.split('\t').nth(2)?;
        Some(DatabaseId(
            DateTime::parse_from_str(installed_on, "%Y-%m-%d %H:%M:%S%.f%#z").ok()?.to_utc(),
        ))
    }

    pub async fn time_of_dump(&self, file: File) -> Option<DateTime<Utc>> {
        let header = self.read_dump(file, &["--list"]).await.ok()?;
        let (_, time) = header.split_once("Archive created at ")?;
        Some(NaiveDateTime::parse_and_remainder(time, "%Y-%m-%d %H:%M:%S").ok()?.0.and_utc())
    }

    async fn read_dump(&self, mut file: File, options: &[&str]) -> anyhow::Result<String> {
        file.rewind()?;
        run(self.program("pg_restore").await?.args(options).stdin(file).stdout(Stdio::piped()))
            .await
    }

    /// Writes a consistent snapshot in `pg_dump`'s custom format, and reads all of it back.
    pub async fn dump(&self, to: &File) -> anyhow::Result<()> {
        let mut command = self.client("pg_dump", DATABASE).await?;
        run(command.arg("--format=custom").stdout(to.try_clone()?)).await?;
        self.read_dump(to.try_clone()?, &["--file=/dev/null"]).await.map(drop)
    }

    /// Loads a dump into an empty database, wholly or not at all.
    pub(super) async fn load(&self, from: File, database: &str) -> anyhow::Result<()> {
        let mut command = self.client("pg_restore", database).await?;
        run(command.args(["--single-transaction", "--no-owner", "--no-privileges"]).stdin(from))
            .await?;
        let mut connection = self.connect_options().database(database).connect().await?;
        raw_sql("ANALYZE").execute(&mut connection).await?;
        Ok(connection.close().await?)
    }

    /// Whether the database has no tables yet.
    pub async fn is_empty(&self) -> anyhow::Result<bool> {
        self.ask(DATABASE, "SELECT NOT EXISTS (SELECT FROM pg_stat_user_tables)").await
    }

    /// Replaces the database with a dump, once `accept` has passed the loaded copy. A failure or an interruption leaves it as it was.
    pub async fn restore<T>(
        &self,
        from: File,
        accept: impl AsyncFnOnce(&Pool) -> anyhow::Result<T>,
    ) -> anyhow::Result<T> {
        // A database cannot be renamed from a connection to it.
        let mut admin = self.connect_options().database("template1").connect().await?;
        drop_spares(&mut admin).await?;
        raw_sql("CREATE DATABASE restoring TEMPLATE template0").execute(&mut admin).await?;
        let restored = self.load_and_swap(from, &mut admin, accept).await;
        // The next restore clears them too, so a failure here must not hide the result.
        let _ = drop_spares(&mut admin).await;
        let _ = admin.close().await;
        restored
    }

    async fn load_and_swap<T>(
        &self,
        from: File,
        admin: &mut PgConnection,
        accept: impl AsyncFnOnce(&Pool) -> anyhow::Result<T>,
    ) -> anyhow::Result<T> {
        self.load(from, STAGING).await?;
        let is_ours = self.ask(STAGING, IS_OURS);
        ensure!(is_ours.await?, "it is a Postgres dump, but not of an Aetherpass database");
        let loaded = Pool::connect_with(self.connect_options().database(STAGING)).await?;
        let accepted = accept(&loaded).await;
        loaded.close().await;
        let accepted = accepted?;
        // Statements sent together are one transaction.
        raw_sql(
            "ALTER DATABASE postgres RENAME TO replaced; ALTER DATABASE restoring RENAME TO postgres",
        )
        .execute(admin).await?;
        Ok(accepted)
    }

    async fn ask(&self, database: &str, question: &'static str) -> anyhow::Result<bool> {
        let mut connection = self.connect_options().database(database).connect().await?;
        let answer = sqlx::query_scalar(question).fetch_one(&mut connection).await?;
        connection.close().await?;
        Ok(answer)
    }

    async fn program(&self, name: &str) -> anyhow::Result<Command> {
        let program = match &self.bin {
            Some(bin) => bin.join(name),
            None => binaries::find(&self.directories).await?.join(name),
        };
        ensure!(program.is_file(), "{} is missing: install Postgres's client", program.display());
        let mut command = directories::bare_command(&program, None);
        // A dump records when it was made without a time zone.
        command.env("TZ", "UTC").kill_on_drop(true);
        Ok(command)
    }

    async fn client(&self, name: &str, database: &str) -> anyhow::Result<Command> {
        let mut command = self.program(name).await?;
        command.arg("--host").arg(&self.directories.socket_folder);
        command.args(["--port", &PORT.to_string(), "--username", USER, "--dbname", database]);
        Ok(command)
    }
}

async fn drop_spares(admin: &mut PgConnection) -> sqlx::Result<()> {
    raw_sql("DROP DATABASE IF EXISTS restoring WITH (FORCE)").execute(&mut *admin).await?;
    raw_sql("DROP DATABASE IF EXISTS replaced WITH (FORCE)").execute(admin).await?;
    Ok(())
}

/// Returns what it printed, if that was piped.
async fn run(command: &mut Command) -> anyhow::Result<String> {
    // `Command::output` would take over standard output, which may be the backup.
    let child = command.stderr(Stdio::piped()).spawn();
    let output = child.context("cannot run Postgres's client")?.wait_with_output().await?;
    if !output.status.success() {
        // Later lines can quote a row.
        match String::from_utf8_lossy(&output.stderr).lines().next() {
            Some(reason) => bail!("{reason}"),
            None => bail!("Postgres's client ended with {}", output.status),
        }
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
