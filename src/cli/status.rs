//! `aetherpass status`: the bot's state on one screen.

use std::{
    io::{self, Write},
    path::Path,
    process::ExitCode,
};

use super::{
    maintenance::with_database,
    plural::{ago, count},
};
use crate::{
    config::{Config, Storage},
    domain::admission::Standing,
    store::{
        self, Pool,
        db::embedded::DatabaseId,
        installation::{self, admissions, problems},
    },
};

pub const DMS_CLOSED: &str = "Discord refused the last DM to you. Join a server that the bot is in and allow DMs from its \
    members, or set operator.discord_id. Then restart the bot";

pub async fn run(file: Option<&Path>) -> anyhow::Result<ExitCode> {
    let config = Config::load(file)?;
    let mut is_well = false;
    with_database(&config.storage, async |db| {
        is_well = print(&config, db).await?;
        Ok(())
    })
    .await?;
    Ok(if is_well { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Returns whether all is well.
async fn print(config: &Config, db: &Pool) -> anyhow::Result<bool> {
    let installation = installation::load(db).await?;
    let holdings = installation::holdings(db).await?;
    let waiting = admissions::unsettled(db)
        .await?
        .iter()
        .filter(|server| server.standing == Standing::Waiting)
        .count();
    let mut troubles = Vec::new();
    let connection = if !store::bot_is_connected(db).await? {
        troubles.push("The bot is not running.".to_owned());
        "the bot is not running"
    } else if installation.gateway_connected {
        "connected"
    } else {
        troubles.push(
            "The bot is not connected to Discord. It keeps trying, and its log says why."
                .to_owned(),
        );
        "not connected"
    };
    for stored in problems::lasting(db).await? {
        let parts = [
            &stored.problem.what(),
            &format!("It began {}.", ago(stored.since)),
            &stored.details,
            stored.problem.fix(),
        ];
        troubles.push(
            parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n  "),
        );
    }
    troubles.extend(installation.operator_dm_refused_at.map(|_| format!("{DMS_CLOSED}.")));
    let certificate = match &config.https {
        Some(https) => https.describe_certificate().await.unwrap_or_else(|failure| failure),
        None => "https.enabled is off".into(),
    };
    let servers = match waiting {
        0 => holdings.servers.to_string(),
        _ => format!("{}, and {waiting} waiting for `aetherpass servers allow`", holdings.servers),
    };

    let mut out = io::stdout();
    for (subject, state) in [
        ("Version", env!("CARGO_PKG_VERSION")),
        ("Discord", connection),
        ("Servers", &servers),
        ("Linked members", &holdings.members.to_string()),
        ("Last backup", &last_backup(&config.storage, db).await?),
        ("Certificate", &certificate),
    ] {
        writeln!(out, "{subject:<15} {state}")?;
    }
    writeln!(
        out,
        "\n{}",
        if troubles.is_empty() {
            "No problems.".into()
        } else {
            format!("{}:", count(troubles.len(), "problem"))
        }
    )?;
    for trouble in &troubles {
        writeln!(out, "- {trouble}")?;
    }
    Ok(troubles.is_empty())
}

async fn last_backup(storage: &Storage, db: &Pool) -> anyhow::Result<String> {
    let Some(backups) = storage.own_backups() else {
        return Ok("yours to make, since database.url is set".into());
    };
    let all = DatabaseId::of(db).await?.map(|database| backups.of(database)).unwrap_or_default();
    Ok(all.first().map_or("none yet".into(), |last| {
        format!("{}: {}", ago(last.made_at), last.path.display())
    }))
}
