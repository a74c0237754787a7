//! `aetherpass retire`: ends the links of a provider that is not used any more.

use std::{
    io::{self, Write},
    path::Path,
};

use anyhow::ensure;

use super::{maintenance::with_database, plural::count};
use crate::{config::Config, domain::ProviderId, proofs::unlink, store::oauth::oauth_proofs};

#[derive(clap::Args)]
pub struct Args {
    /// central_archives or xivauth
    provider: ProviderId,
    /// Go ahead. Without it, only the number of links is shown
    #[arg(long)]
    yes: bool,
}

pub async fn run(file: Option<&Path>, Args { provider, yes }: Args) -> anyhow::Result<()> {
    let config = Config::load(file)?;
    ensure!(
        config.providers.iter().all(|settings| settings.id != provider),
        "{provider} is still configured. Remove providers.{} and restart the bot first",
        provider.key(),
    );
    with_database(&config.storage, async |db| {
        let found = oauth_proofs::count(db, provider).await?;
        let links = count(found, "link");
        ensure!(
            yes || found == 0,
            "this would end {links} made through {provider}. Members with no other proof would lose \
             their roles, and be told to verify again. Add --yes to go ahead"
        );
        unlink::provider(db, provider).await?;
        Ok(writeln!(io::stdout(), "Ended {links}. The running bot takes back the roles.")?)
    })
    .await
}
