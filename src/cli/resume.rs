//! `aetherpass resume`: lifts the pause that a provider asked for with `Retry-After`.

use std::{
    io::{self, Write},
    path::Path,
};

use super::{TIME, maintenance::with_database};
use crate::{
    config::Storage,
    domain::ProviderId,
    store::{Tx, db::queue::Job, oauth::providers},
};

#[derive(clap::Args)]
pub struct Args {
    /// Only this provider: central_archives or xivauth
    #[arg(long)]
    provider: Option<ProviderId>,
}

pub async fn run(file: Option<&Path>, Args { provider: only }: Args) -> anyhow::Result<()> {
    with_database(&Storage::load(file)?, async |db| {
        let mut tx = Tx::begin(db).await?;
        let mut lines = Vec::new();
        for provider in ProviderId::ALL {
            if only.is_none_or(|only| only == provider)
                && let Some(until) = providers::lift_pauses(tx.db(), provider).await?
            {
                tx.run(Job::Recheck { provider });
                let until = until.format(TIME);
                lines.push(format!("{provider} was paused until {until}. The bot asks it again."));
            }
        }
        tx.commit().await?;
        if lines.is_empty() {
            lines.push("There is no pause to lift.".into());
        }
        Ok(writeln!(io::stdout(), "{}", lines.join("\n"))?)
    })
    .await
}

/// What the other subcommands say of a provider's pause, if it has one.
pub fn describe_pause(health: &providers::Health) -> Option<String> {
    let of_rechecks = health.paused_until().map(|until| ("re-checks", until));
    let of_updates = || health.updates_paused_until().map(|until| ("updates of copies", until));
    let (what, until) = of_rechecks.or_else(of_updates)?;
    Some(format!("{what} are paused until {}. `aetherpass resume` lifts that", until.format(TIME)))
}
