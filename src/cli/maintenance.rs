//! What `backup` and `restore` have in common.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::bail;
use tokio::signal::unix::{SignalKind, signal};

use crate::{config::Storage, store::cipher::TokenKey};

/// Runs `work` until a signal drops it. Dying on the spot would leave Postgres running, since it
/// is in another process group.
pub async fn interruptible(work: impl Future<Output = anyhow::Result<()>>) -> anyhow::Result<()> {
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    tokio::select! {
        result = work => return result,
        _ = interrupt.recv() => {}
        _ = terminate.recv() => {}
    }
    bail!("interrupted")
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
