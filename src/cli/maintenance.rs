//! What the subcommands that work on the database have in common.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{bail, ensure};
use tokio::signal::unix::{SignalKind, signal};

use crate::{
    config::Storage,
    domain::clock,
    store::{self, Database, Pool, SchemaState, TokenKey, db::embedded::Embedded},
};

/// Ends at SIGINT or SIGTERM. From this call on, neither kills the process.
pub fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

/// Runs `work` until a signal drops it. Dying on the spot would leave Postgres running, since it
/// is in another process group.
pub async fn interruptible<T>(work: impl Future<Output = anyhow::Result<T>>) -> anyhow::Result<T> {
    let stop = stop_signal()?;
    tokio::select! {
        result = work => result,
        () = stop => bail!("interrupted"),
    }
}

/// Runs `work` on the database of a bot that has been started at least once in this version.
pub async fn with_database(
    storage: &Storage,
    work: impl AsyncFnOnce(&Pool) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    with_any_schema(
        storage,
        async |Database { pool: db, .. }: &Database| match store::schema_state(db).await? {
            SchemaState::Current => {
                clock::set_database_ahead(store::db::clock::database_ahead(db).await?);
                work(db).await
            }
            SchemaState::Empty | SchemaState::Behind => {
                bail!("the database is not set up for this version. Start the bot once first")
            }
        },
    )
    .await
}

/// Like [`with_database`], for one that may be of another version.
pub async fn with_any_schema(
    storage: &Storage,
    work: impl AsyncFnOnce(&Database) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    ensure!(
        storage.database_url.is_some() || Embedded::exists(&storage.data_dir)?,
        "there is no database in {}. Run this as the bot's user, with the bot's configuration",
        storage.data_dir.display()
    );
    interruptible(async {
        let database = Database::visit(storage.database_url.as_ref(), &storage.data_dir).await?;
        let result = work(&database).await;
        database.close().await;
        result
    })
    .await
}

/// Whether the file starts as `pg_dump`'s custom format does.
pub fn is_dump(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(5).read_to_end(&mut start)?;
    Ok(start == b"PGDMP")
}

pub fn key_location(storage: &Storage) -> String {
    match storage.token_key {
        Some(_) => "token_key in the configuration".into(),
        None => TokenKey::path(&storage.data_dir).display().to_string(),
    }
}
