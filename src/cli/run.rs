//! `aetherpass run`: the bot.

use std::{path::Path, process::ExitCode};

use tokio_util::sync::CancellationToken;

use super::maintenance::stop_signal;
use crate::{
    app,
    config::{Config, LogFormat},
    logging,
};

pub async fn run(file: Option<&Path>) -> anyhow::Result<ExitCode> {
    let config = Config::load(file)?;
    logging::init(&config.log);
    let stop = stop_signal()?;
    let shutdown = CancellationToken::new();
    let trigger = shutdown.clone();
    tokio::spawn(async move {
        stop.await;
        tracing::info!("stopping");
        trigger.cancel();
    });
    let format = config.log.format;
    match app::run(config, shutdown).await {
        // The reason for a crash is the line that a log collector can least afford to drop.
        Err(error) if format == LogFormat::Json => {
            tracing::error!("{error:#}");
            Ok(ExitCode::FAILURE)
        }
        result => result.map(|()| ExitCode::SUCCESS),
    }
}
