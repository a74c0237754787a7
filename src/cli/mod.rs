//! The command line: one file per subcommand.

mod backup;
mod init;
mod maintenance;
mod restore;
mod usage;

use std::{ffi::OsString, path::PathBuf, process::ExitCode};

use anyhow::Context;
use clap::{Parser, Subcommand};

/// A Discord bot that gives roles to verified Final Fantasy XIV characters.
#[derive(Parser)]
#[command(name = "aetherpass", version)]
struct Cli {
    /// The configuration file [default: config.toml]
    #[arg(long, global = true, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write a configuration file, asking for whatever the flags leave out
    Init(Box<init::Args>),
    /// Copy the embedded database to a file; the bot may be running
    Backup(backup::Args),
    /// Load a backup into the embedded database; the bot must be stopped
    Restore(restore::Args),
}

pub fn main(args: impl IntoIterator<Item = OsString>) -> ExitCode {
    let cli = match Cli::try_parse_from(args) {
        Ok(cli) => cli,
        Err(error) => return usage::report(error),
    };
    let runtime = tokio::runtime::Runtime::new().context("cannot start the async runtime");
    match runtime.and_then(|runtime| runtime.block_on(dispatch(cli))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

async fn dispatch(cli: Cli) -> anyhow::Result<()> {
    let file = cli.config.as_deref();
    match cli.command {
        Command::Init(args) => init::run(file, *args),
        Command::Backup(args) => backup::run(file, args).await,
        Command::Restore(args) => restore::run(file, args).await,
    }
}
