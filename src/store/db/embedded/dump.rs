//! Copies the embedded database to and from a file, with `pg_dump` and `pg_restore`.

use std::fs::File;

use anyhow::{Context, bail, ensure};
use sqlx::{ConnectOptions, Connection, PgConnection, raw_sql};
use tokio::process::Command;

use super::{
    Embedded, binaries,
    directories::{self, DATABASE, PORT, USER},
};
use crate::store::Pool;

/// A backup is loaded here first, and takes the real database's place only once it is whole.
const STAGING: &str = "restoring";

impl Embedded {
    /// Writes a consistent snapshot in `pg_dump`'s custom format.
    pub async fn dump(&self, to: &File) -> anyhow::Result<()> {
        let mut command = self.client("pg_dump", DATABASE).await?;
        run(command.arg("--format=custom").stdout(to.try_clone()?)).await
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
        let mut command = self.client("pg_restore", STAGING).await?;
        run(command.args(["--single-transaction", "--no-owner", "--no-privileges"]).stdin(from))
            .await?;
        let is_ours = self.ask(STAGING, "SELECT to_regclass('_sqlx_migrations') IS NOT NULL");
        ensure!(is_ours.await?, "it is a Postgres dump, but not of an Aetherpass database");
        let loaded = Pool::connect_with(self.connect_options().database(STAGING)).await?;
        let accepted = accept(&loaded).await;
        loaded.close().await;
        let accepted = accepted?;
        // A token may have been replaced since the backup, and must not then read as revoked.
        let doubt = "WITH g AS (UPDATE grants SET refresh_in_doubt = true) SELECT true";
        self.ask(STAGING, doubt).await?;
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

    async fn client(&self, name: &str, database: &str) -> anyhow::Result<Command> {
        let program = binaries::find(&self.directories).await?.join(name);
        ensure!(program.is_file(), "{} is missing: install Postgres's client", program.display());
        let mut command = directories::bare_command(&program, None);
        command.arg("--host").arg(&self.directories.socket_folder);
        command.args(["--port", &PORT.to_string(), "--username", USER, "--dbname", database]);
        command.kill_on_drop(true);
        Ok(command)
    }
}

async fn drop_spares(admin: &mut PgConnection) -> sqlx::Result<()> {
    raw_sql("DROP DATABASE IF EXISTS restoring WITH (FORCE)").execute(&mut *admin).await?;
    raw_sql("DROP DATABASE IF EXISTS replaced WITH (FORCE)").execute(admin).await?;
    Ok(())
}

async fn run(command: &mut Command) -> anyhow::Result<()> {
    // `Command::output` would take over standard output, which may be the backup.
    let child = command.stderr(std::process::Stdio::piped()).spawn();
    let output = child.context("cannot run Postgres's client")?.wait_with_output().await?;
    if !output.status.success() {
        // Later lines can quote a row.
        match String::from_utf8_lossy(&output.stderr).lines().next() {
            Some(reason) => bail!("{reason}"),
            None => bail!("Postgres's client ended with {}", output.status),
        }
    }
    Ok(())
}
