//! `aetherpass servers`: which servers may use the bot. The running bot acts on it within seconds.

use std::{
    io::{self, Write},
    path::Path,
};

use super::maintenance::with_database;
use crate::{
    config::Storage,
    domain::{ServerId, admission::Standing},
    store::{Pool, installation::admissions},
};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Show each server, and whether it may use the bot
    List,
    /// Let a server use the bot, also before it has invited it
    Allow {
        /// The server's ID
        #[arg(value_parser = clap::value_parser!(i64).range(1..))]
        id: i64,
    },
    /// Have the bot leave a server, and stay out until it is allowed
    Leave {
        /// The server's ID
        #[arg(value_parser = clap::value_parser!(i64).range(1..))]
        id: i64,
    },
}

pub async fn run(file: Option<&Path>, command: Command) -> anyhow::Result<()> {
    with_database(&Storage::load(file)?, async |db| match command {
        Command::List => list(db).await,
        Command::Allow { id } => decide(db, ServerId(id), Standing::Allowed).await,
        Command::Leave { id } => decide(db, ServerId(id), Standing::Refused).await,
    })
    .await
}

async fn list(db: &Pool) -> anyhow::Result<()> {
    let mut out = io::stdout();
    writeln!(out, "{:<20} {:<8} {:<10} {:<20} NAME", "ID", "STANDING", "JOINED", "OWNER")?;
    for admission in admissions::all(db).await? {
        let joined = admission
            .joined_at
            .map_or("not in it".into(), |time| time.format("%Y-%m-%d").to_string());
        let owner = admission.owner.map(|owner| owner.to_string()).unwrap_or_default();
        let name = admission.name.unwrap_or_default().replace(char::is_control, " ");
        writeln!(
            out,
            "{:<20} {:<8} {joined:<10} {owner:<20} {name}",
            admission.server.0,
            admission.standing.key()
        )?;
    }
    Ok(())
}

async fn decide(db: &Pool, server: ServerId, standing: Standing) -> anyhow::Result<()> {
    let name = admissions::decide(db, server, standing).await?;
    let outcome = match (standing, name) {
        (Standing::Allowed, Some(name)) => format!("{name:?} may use the bot."),
        (Standing::Allowed, None) => {
            format!("The bot is not in {server}. That server may invite it.")
        }
        (_, Some(name)) => format!("The bot leaves {name:?}, and stays out until you allow it."),
        (_, None) => format!("The bot is not in {server}, and stays out until you allow it."),
    };
    Ok(writeln!(io::stdout(), "{outcome}")?)
}
