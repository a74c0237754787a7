//! `aetherpass restore`: loads a backup into the embedded database.

use std::{
    fs::File,
    io::{self, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, bail, ensure};
use chrono::{DateTime, Utc};

use super::{
    TIME,
    maintenance::{interruptible, is_dump, key_location, with_any_schema},
    plural::{ago, count},
};
use crate::{
    config::Storage,
    store::{
        self, Pool, SchemaState,
        db::{
            cipher::TokenKey,
            embedded::Embedded,
            keys::{self, NoFittingKey},
        },
        installation,
        sync::restored,
    },
};

const WHAT_FOLLOWS: &str = "At its next start the bot compares each server with the backup:
- Members who have lost all their roles since get none back. Their characters are hidden there, and vouches wait for staff.
- Members whose token has been replaced since keep their roles, and are asked to verify again.
- Rules, blocks and links that were made since are gone. Those members count as unverified, and in strict mode lose their roles.
- Each server's log is told.";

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
         use pg_dump and pg_restore, and then `aetherpass after-restore`"
    );
    let name = args.file.display();
    ensure!(
        is_dump(&args.file).with_context(|| format!("cannot read {name}"))?,
        "{name} is not a file written by `aetherpass backup`. Nothing was changed"
    );
    let (has_key, holdings, made_at) = interruptible(async {
        let database = Embedded::start(&storage.data_dir).await?;
        let restored = restore(&database, &storage, &args).await;
        database.stop().await;
        restored
    })
    .await?;
    let age = made_at.map_or("of unknown age".into(), |time| {
        format!("made {} ({})", ago(time), time.format(TIME))
    });
    writeln!(io::stdout(), "Restored {name}, {age}. It holds {holdings}.\n{WHAT_FOLLOWS}")?;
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

/// Returns whether the backup's tokens open, what it holds, and when it was made.
async fn restore(
    database: &Embedded,
    storage: &Storage,
    args: &Args,
) -> anyhow::Result<(bool, String, Option<DateTime<Utc>>)> {
    ensure!(
        args.force || database.is_empty().await?,
        "the database already holds data, which a restore replaces. Save it with `aetherpass \
         backup` if you may want it, then run this again with --force"
    );
    let accept = async |backup: &Pool| {
        store::migrate(backup).await?;
        restored::mark_all(backup).await?;
        let holdings = describe(&installation::holdings(backup).await?);
        let has_key =
            match keys::fit_backup(backup, storage.token_key.as_ref(), &storage.data_dir).await {
                Err(error) if error.is::<NoFittingKey>() && args.without_key => Ok(false),
                Err(error) if error.is::<NoFittingKey>() => bail!(
                    "its tokens need a token key that is not here. Copy that key into {}. If it is \
                 lost, add --without-key, and then run `aetherpass reset-key`",
                    TokenKey::replaced_dir(&storage.data_dir).display()
                ),
                fitted => fitted.map(|()| true),
            };
        Ok((has_key?, holdings))
    };
    let (has_key, holdings) =
        database.restore(File::open(&args.file)?, accept).await.with_context(|| {
            format!("{} could not be restored, and nothing was changed", args.file.display())
        })?;
    Ok((has_key, holdings, database.time_of_dump(File::open(&args.file)?).await))
}

fn describe(holdings: &installation::Holdings) -> String {
    let servers = count(holdings.servers, "server");
    format!(
        "{servers}, {} and {}",
        count(holdings.rules, "rule"),
        count(holdings.members, "linked member")
    )
}

/// `aetherpass after-restore`: does for a database of the operator's own what `restore` does by itself.
pub async fn follow_up(config: Option<&Path>) -> anyhow::Result<()> {
    let storage = Storage::load(config)?;
    with_any_schema(&storage, async |database| {
        let db = &database.pool;
        ensure!(
            !store::bot_is_connected(db).await?,
            "the bot is running. Stop every process of it first"
        );
        ensure!(
            store::schema_state(db).await? != SchemaState::Empty,
            "the database is empty. Run pg_restore first"
        );
        database.upgrade(&storage.backups).await?;
        restored::mark_all(db).await?;
        let holdings = describe(&installation::holdings(db).await?);
        Ok(writeln!(io::stdout(), "The database holds {holdings}.\n{WHAT_FOLLOWS}")?)
    })
    .await
}
