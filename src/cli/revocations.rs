//! `aetherpass revocations`: the operator's say in a hold.

use std::{
    io::{self, Write},
    path::Path,
};

use super::{TIME, maintenance::with_database, plural::count, resume::describe_pause};
use crate::{
    config::Storage,
    domain::ProviderId,
    store::{
        Pool,
        db::queue::{self, Job},
        oauth::{losses, providers},
    },
};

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
        let health = providers::health(db, id).await?;
        if let Some(since) = health.held_since {
            let end = match health.hold_expires {
                true => {
                    ". The group is small, so each loss is acted on after recheck.max_unconfirmed"
                }
                false => "",
            };
            writeln!(out, "{id}: on hold since {}{end}", since.format(TIME))?;
        }
        if let Some(pause) = describe_pause(&health) {
            writeln!(out, "{id}: {pause}")?;
        }
    }
    let suspects = losses::suspects(db).await?;
    if suspects.is_empty() {
        return Ok(writeln!(out, "No revocation is waiting.")?);
    }
    writeln!(out, "{:<17} {:<20} {:<14} FIRST SEEN", "PROVIDER", "DISCORD USER", "ANSWER")?;
    for one in &suspects {
        let provider = one.provider.key();
        let user = one.user.to_string();
        let answer = one.loss.key();
        let note = if one.released { " (released)" } else { "" };
        writeln!(out, "{provider:<17} {user:<20} {answer:<14} {}{note}", one.since.format(TIME))?;
    }
    let waiting = count(suspects.len(), "revocation");
    Ok(writeln!(out, "{waiting} waiting. If they are real, run `aetherpass revocations release`.")?)
}

async fn release(db: &Pool, only: Option<ProviderId>) -> anyhow::Result<()> {
    let mut released = 0;
    let mut pauses = String::new();
    for provider in ProviderId::ALL.into_iter().filter(|id| only.is_none_or(|only| only == *id)) {
        released += losses::release(db, provider).await?;
        queue::now(db, Job::Recheck { provider }).await?;
        if let Some(pause) = describe_pause(&providers::health(db, provider).await?) {
            pauses += &format!("\n{provider}: {pause}");
        }
    }
    Ok(writeln!(
        io::stdout(),
        "Released {}. The bot asks about each once more, and ends those that are still reported lost.{pauses}",
        count(released, "revocation"),
    )?)
}
