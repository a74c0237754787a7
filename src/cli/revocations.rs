//! `aetherpass revocations`: the operator's say in a hold.

use std::{
    io::{self, Write},
    path::Path,
};

use super::maintenance::with_database;
use crate::{
    config::Storage,
    domain::ProviderId,
    store::{Change, Pool, checks, providers, queue::Job},
    wording::count,
};

const TIME: &str = "%Y-%m-%d %H:%M:%S UTC";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Show the losses that have been reported and not acted on
    List,
    /// Act on them: those that the provider still reports lose their roles and tokens
    Release {
        /// Only this provider's: central_archives or xivauth
        #[arg(long)]
        provider: Option<ProviderId>,
    },
}

pub async fn run(file: Option<&Path>, command: Command) -> anyhow::Result<()> {
    with_database(&Storage::load(file)?, async |db| match command {
        Command::List => list(db).await,
        Command::Release { provider } => release(db, provider).await,
    })
    .await
}

async fn list(db: &Pool) -> anyhow::Result<()> {
    let mut out = io::stdout();
    for id in ProviderId::ALL {
        if let Some(since) = providers::health(db, id).await?.held_since {
            writeln!(out, "{id}: on hold since {}", since.format(TIME))?;
        }
    }
    let suspects = checks::suspects(db).await?;
    if suspects.is_empty() {
        return Ok(writeln!(out, "No revocation is waiting.")?);
    }
    writeln!(out, "{:<17} {:<20} {:<14} FIRST SEEN", "PROVIDER", "DISCORD USER", "ANSWER")?;
    for one in &suspects {
        let (provider, user, answer) = (one.provider.key(), one.user.to_string(), one.loss.key());
        let note = if one.released { " (released)" } else { "" };
        writeln!(out, "{provider:<17} {user:<20} {answer:<14} {}{note}", one.since.format(TIME))?;
    }
    let waiting = count(suspects.len(), "revocation");
    Ok(writeln!(out, "{waiting} waiting. If they are real, run `aetherpass revocations release`.")?)
}

async fn release(db: &Pool, only: Option<ProviderId>) -> anyhow::Result<()> {
    let mut change = Change::begin(db).await?;
    let mut released = 0;
    for provider in ProviderId::ALL.into_iter().filter(|id| only.is_none_or(|only| only == *id)) {
        released += checks::release(change.db(), provider).await?;
        change.run(Job::Recheck { provider });
    }
    change.commit().await?;
    Ok(writeln!(
        io::stdout(),
        "Released {}. The bot asks about each once more, and ends those that are still reported lost.",
        count(released, "revocation"),
    )?)
}
