//! `aetherpass rotate-key`: encrypts the stored tokens with a new key.
//!
//! The new key is on disk before the one transaction that uses it, so whenever this is stopped,
//! the key that opens the tokens exists.

use std::{
    fs,
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, bail, ensure};

use super::{maintenance::with_database, plural::count};
use crate::{
    config::Storage,
    private_file::IfExists,
    store::{self, Cipher, Pool, TokenKey, db::keys},
};

#[derive(clap::Args)]
pub struct Args {
    /// Needed when token_key is configured: the file with the new key. One is generated if it is missing
    #[arg(long, value_name = "FILE")]
    new_key_file: Option<PathBuf>,
}

pub async fn run(file: Option<&Path>, Args { new_key_file }: Args) -> anyhow::Result<()> {
    let storage = Storage::load(file)?;
    with_database(&storage, async |db| {
        ensure!(
            !store::bot_is_connected(db).await?,
            "the bot is running, and would go on using the old key. Stop every process of it first"
        );
        let report = match (&storage.token_key, &new_key_file) {
            (None, None) => generated(db, &storage.data_dir).await?,
            (Some(old), Some(path)) => configured(db, &storage.data_dir, old, path).await?,
            (Some(_), None) => {
                bail!("token_key is configured, so name a file for the new key with --new-key-file")
            }
            (None, Some(_)) => bail!("the key is kept in data_dir, so leave --new-key-file out"),
        };
        Ok(writeln!(io::stdout(), "{report}")?)
    })
    .await
}

async fn reseal(db: &Pool, old: Option<Cipher>, new: &TokenKey) -> anyhow::Result<String> {
    let old = old.context("no token is stored yet, so there is nothing to encrypt again")?;
    let values = keys::reseal(db, &old, &Cipher::new(new)).await?;
    Ok(format!("Encrypted {} with the new key.", count(values, "value")))
}

async fn generated(db: &Pool, data_dir: &Path) -> anyhow::Result<String> {
    let old = keys::unlock(db, None, data_dir).await?;
    let new = TokenKey::load_or_generate(&keys::rotation_dir(data_dir))?;
    let done = reseal(db, old, &new).await?;
    // Puts the new key in place.
    keys::unlock(db, None, data_dir).await?;
    Ok(format!("{done} Keep a copy of {}.\n{}", TokenKey::path(data_dir).display(), kept(data_dir)))
}

fn kept(data_dir: &Path) -> String {
    format!(
        "Earlier backups need the old key, which is kept in {}.",
        TokenKey::replaced_dir(data_dir).display()
    )
}

async fn configured(
    db: &Pool,
    data_dir: &Path,
    old: &TokenKey,
    path: &Path,
) -> anyhow::Result<String> {
    let new = read_or_generate(path).with_context(|| format!("the key in {}", path.display()))?;
    let done = match keys::unlock(db, Some(&new), data_dir).await {
        Ok(Some(_)) => "The tokens are encrypted with that key already.".to_owned(),
        _ => reseal(db, keys::unlock(db, Some(old), data_dir).await?, &new).await?,
    };
    // With a database of the operator's own, `data_dir` need not be writable.
    let old_key = match old.keep_as_replaced(data_dir) {
        Ok(()) => kept(data_dir),
        Err(error) => format!("Earlier backups need the old key, so copy it first ({error:#})."),
    };
    Ok(format!(
        "{done} Now set token_key to the key in {}, and start the bot.\n{old_key}",
        path.display()
    ))
}

fn read_or_generate(path: &Path) -> anyhow::Result<TokenKey> {
    match fs::read_to_string(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let key = TokenKey::generate();
            key.write_to(path, IfExists::Fail)?;
            Ok(key)
        }
        text => Ok(text?.parse()?),
    }
}
