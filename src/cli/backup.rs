//! `aetherpass backup`: copies the embedded database to a file.

use std::{
    fs::File,
    io::{self, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, ensure};

use super::maintenance::{interruptible, is_dump, key_location};
use crate::{
    config::Storage,
    private_file::{self, IfExists},
    store::db::embedded::Embedded,
};

#[derive(clap::Args)]
pub struct Args {
    /// Where to write the backup. An earlier backup of this database there is replaced
    file: PathBuf,
}

pub async fn run(config: Option<&Path>, Args { file }: Args) -> anyhow::Result<()> {
    let storage = Storage::load(config)?;
    ensure!(
        storage.database_url.is_none(),
        "`backup` covers only the embedded database, and database.url is set. Back that database \
         up with pg_dump, and keep token_key too"
    );
    ensure!(
        Embedded::exists(&storage.data_dir)?,
        "there is no database in {}. Run this as the bot's user, with the bot's configuration",
        storage.data_dir.display()
    );
    ensure!(
        is_replaceable(&file),
        "{} exists and is not a backup. Give the name of a new file",
        file.display()
    );
    interruptible(write(&storage.data_dir, &file))
        .await
        .with_context(|| format!("no backup was written to {}", file.display()))?;
    writeln!(
        io::stdout(),
        "Wrote {}.\nKeep a copy of the token key too ({}). It is not in the backup, and without \
         it every member has to verify again.",
        file.display(),
        key_location(&storage)
    )?;
    Ok(())
}

fn is_replaceable(file: &Path) -> bool {
    let Ok(existing) = file.symlink_metadata() else { return true };
    existing.is_file() && (existing.len() == 0 || is_dump(file).unwrap_or(false))
}

async fn write(data_dir: &Path, file: &Path) -> anyhow::Result<()> {
    let unfinished = private_file::beside(file)?;
    let database = Embedded::attach_or_start(data_dir).await?;
    let dumped = async {
        let own = database
            .id()
            .await?
            .context("the database holds no data yet, since the bot has never run on it")?;
        if let Some(earlier) = File::open(file)
            .ok()
            .filter(|earlier| earlier.metadata().is_ok_and(|file| file.len() > 0))
        {
            ensure!(
                database.id_of_dump(earlier).await == Some(own),
                "the backup that is there is of another database, or is damaged. Give the name of a new file"
            );
        }
        database.dump(unfinished.as_file()).await
    };
    let dumped = dumped.await;
    database.stop().await;
    dumped?;
    Ok(private_file::publish(unfinished, file, IfExists::Replace)?)
}
