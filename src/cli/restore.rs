//! `aetherpass restore`: loads a backup into the embedded database.

use std::{
    fs::File,
    io::{self, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, bail, ensure};

use super::maintenance::{interruptible, is_dump, key_location};
use crate::{
    config::Storage,
    store::{
        self, Pool,
        db::{
            cipher::TokenKey,
            embedded::Embedded,
            keys::{self, NoFittingKey},
        },
    },
};

#[derive(clap::Args)]
pub struct Args {
    /// A file written by `aetherpass backup`
    file: PathBuf,
    /// Replace the data that the database holds now
    #[arg(long)]
    force: bool,
    /// Restore even if no token key here opens the backup's tokens
    #[arg(long)]
    without_key: bool,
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
    let has_key = interruptible(async {
        let database = Embedded::start(&storage.data_dir).await?;
        let restored = restore(&database, &storage, &args).await;
        database.stop().await;
        restored
    })
    .await?;
    writeln!(io::stdout(), "Restored {name}.")?;
    if !has_key {
        let key = key_location(&storage);
        writeln!(
            io::stdout(),
            "Keep a copy of any present token key ({key}), and put the backup's in its place. \
             If that is lost, run `aetherpass reset-key`."
        )?;
    }
    Ok(())
}

/// Returns whether the backup's tokens open.
async fn restore(database: &Embedded, storage: &Storage, args: &Args) -> anyhow::Result<bool> {
    ensure!(
        args.force || database.is_empty().await?,
        "the database already holds data, which a restore replaces. Save it with `aetherpass \
         backup` if you may want it, then run this again with --force"
    );
    let accept = async |backup: &Pool| {
        store::migrate(backup).await?;
        match keys::fit_backup(backup, storage.token_key.as_ref(), &storage.data_dir).await {
            Err(error) if error.is::<NoFittingKey>() && args.without_key => Ok(false),
            Err(error) if error.is::<NoFittingKey>() => bail!(
                "its tokens need a token key that is not here. Copy that key into {}. If it is \
                 lost, add --without-key, and then run `aetherpass reset-key`",
                TokenKey::replaced_dir(&storage.data_dir).display()
            ),
            fitted => fitted.map(|()| true),
        }
    };
    database.restore(File::open(&args.file)?, accept).await.with_context(|| {
        format!("{} could not be restored, and nothing was changed", args.file.display())
    })
}
