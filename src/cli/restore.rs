//! `aetherpass restore`: loads a backup into the embedded database.

use std::{
    fs::File,
    io::{self, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, ensure};

use super::maintenance::{interruptible, is_dump, key_location};
use crate::{config::Storage, store::embedded::Embedded};

#[derive(clap::Args)]
pub struct Args {
    /// A file written by `aetherpass backup`
    file: PathBuf,
    /// Replace the data that the database holds now
    #[arg(long)]
    force: bool,
}

pub async fn run(config: Option<&Path>, args: Args) -> anyhow::Result<()> {
    let storage = Storage::load(config)?;
    ensure!(
        storage.database_url.is_none(),
        "`restore` covers only the embedded database, and database.url is set. For that database, \
         use pg_dump and pg_restore"
    );
    let name = args.file.display();
    ensure!(
        is_dump(&args.file).with_context(|| format!("cannot read {name}"))?,
        "{name} is not a file written by `aetherpass backup`. Nothing was changed"
    );
    interruptible(async {
        let database = Embedded::start(&storage.data_dir).await?;
        let restored = restore(&database, &args).await;
        database.stop().await;
        restored
    })
    .await?;
    writeln!(
        io::stdout(),
        "Restored {name}.\nBefore you start the bot, make sure that the token key ({}) is the one \
         that was in use when the backup was made.",
        key_location(&storage)
    )?;
    Ok(())
}

async fn restore(database: &Embedded, args: &Args) -> anyhow::Result<()> {
    ensure!(
        args.force || database.is_empty().await?,
        "the database already holds data, which a restore replaces. Save it with `aetherpass \
         backup` if you may want it, then run this again with --force"
    );
    database.restore(File::open(&args.file)?).await.with_context(|| {
        format!("{} could not be restored, and nothing was changed", args.file.display())
    })
}
