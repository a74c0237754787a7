//! `aetherpass reset-key`: starts again after the token key has been lost, at the cost of the tokens alone.

use std::{
    collections::BTreeSet,
    io::{self, Write},
    path::Path,
};

use anyhow::{bail, ensure};

use super::{maintenance::with_any_schema, plural::count};
use crate::{
    config::Storage,
    domain::messages::Notice,
    store::{
        self, Tx,
        db::keys::{self, NoFittingKey},
        outbox,
    },
};

#[derive(clap::Args)]
pub struct Args {
    /// Go ahead. Without it, this only says what would happen
    #[arg(long)]
    yes: bool,
}

pub async fn run(file: Option<&Path>, Args { yes }: Args) -> anyhow::Result<()> {
    let storage = Storage::load(file)?;
    with_any_schema(&storage, async |database| {
        let db = &database.pool;
        ensure!(!store::bot_is_connected(db).await?, "the bot is running, so it has a key that works. Stop it first");
        match keys::unlock(db, storage.token_key.as_ref(), &storage.data_dir).await {
            Err(error) if error.is::<NoFittingKey>() => {}
            Err(error) => return Err(error),
            Ok(_) => bail!("the token key is not lost, so nothing was changed. `aetherpass rotate-key` replaces it"),
        }
        ensure!(
            yes,
            "this would delete the stored tokens, which cannot be read without their key. Rules, blocks, links and \
             roles would stay, and everyone who verified at a provider would be asked to verify again. If the key \
             is really lost, add --yes to go ahead"
        );

        // The bot cannot do this itself while the key is wrong.
        database.upgrade(&storage.backups).await?;
        let mut tx = Tx::begin(db).await?;
        let mut members = BTreeSet::new();
        for (user, provider, characters) in keys::drop_tokens(&mut tx).await? {
            outbox::notify(&mut tx, user, &Notice::Unconfirmed { provider, characters, lapses_in: None }).await?;
            members.insert(user);
        }
        tx.commit().await?;
        Ok(writeln!(
            io::stdout(),
            "Deleted the tokens. Start the bot: it will ask {} to verify again.\nThen keep a copy of the token key ({}).",
            count(members.len(), "member"),
            super::maintenance::key_location(&storage)
        )?)
    })
    .await
}
