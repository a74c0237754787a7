//! `aetherpass run`: the bot.

use std::path::Path;

use tokio_util::sync::CancellationToken;

use super::maintenance::stop_signal;
use crate::{app, config::Config, logging};

pub async fn run(file: Option<&Path>) -> anyhow::Result<()> {
    let config = Config::load(file)?;
    logging::init(&config.log);
    let (stop, shutdown) = (stop_signal()?, CancellationToken::new());
    let trigger = shutdown.clone();
    tokio::spawn(async move {
        stop.await;
        tracing::info!("stopping");
        trigger.cancel();
    });
    app::run(config, shutdown).await
}
