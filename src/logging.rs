//! Sends logs to standard error, keeping out what dependencies would leak.

use std::io::{self, IsTerminal};

use tracing::{Level, level_filters::LevelFilter};
use tracing_subscriber::{filter::Targets, fmt, prelude::*};

use crate::config::{Log, LogFormat};

/// These print request URLs, and an interaction's URL holds its token.
const SILENCED: [&str; 4] = ["serenity", "poise", "tungstenite", "tokio_tungstenite"];

/// Installs the process's logger. If it already has one, that one stays.
pub fn init(log: &Log) {
    let colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let output = fmt::layer().with_writer(io::stderr).log_internal_errors(false);
    let output = match log.format {
        LogFormat::Text => output.with_ansi(colour).boxed(),
        LogFormat::Json => output.json().flatten_event(true).boxed(),
    };
    let _ = tracing_subscriber::registry().with(output).with(targets(log.level)).try_init();
}

fn targets(level: Level) -> Targets {
    Targets::new()
        .with_default(Level::WARN)
        .with_target("aetherpass", level)
        .with_targets(SILENCED.map(|target| (target, LevelFilter::OFF)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_level_opens_up_only_our_own_logs() {
        let targets = targets(Level::TRACE);
        assert!(targets.would_enable("aetherpass::jobs", &Level::TRACE));
        assert!(targets.would_enable("sqlx::query", &Level::WARN));
        assert!(!targets.would_enable("sqlx::query", &Level::INFO));
        assert!(!targets.would_enable("serenity::http", &Level::ERROR));
    }
}
