//! The command line: one file per subcommand.

mod backup;
mod check;
mod init;
mod maintenance;
mod manual;
mod plural;
mod privacy;
mod reset_key;
mod restore;
mod resume;
mod retire;
mod revocations;
mod rotate_key;
mod run;
mod servers;
mod status;
mod usage;

use std::{ffi::OsString, path::PathBuf, process::ExitCode, time::Duration};

use anyhow::Context;
use clap::{Parser, Subcommand};

use crate::config::service;

/// How subcommands print a time.
const TIME: &str = "%Y-%m-%d %H:%M:%S UTC";

const FILES: &str = "\
The settings are in config.toml in the current folder. Where there is none, the packaged service's \
are used: /etc/aetherpass/config.toml, with its data in /var/lib/aetherpass. That takes sudo.

An environment variable overrides a setting: discord.token is AETHERPASS_DISCORD__TOKEN.

README.md and config.example.toml explain the rest. The package has them in /usr/share/doc/aetherpass.";

/// A Discord bot that gives roles to verified Final Fantasy XIV characters.
#[derive(Parser)]
#[command(name = "aetherpass", version, after_long_help = FILES)]
struct Cli {
    /// The configuration file [default: config.toml, or else the service's]
    #[arg(long, global = true, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Run the bot; this is the default
    Run,
    /// Write a configuration file, asking for whatever the flags leave out
    Init(Box<init::Args>),
    /// Try the configuration against the real services, and say how to fix what fails
    Check(check::Pages),
    /// Print the bot's state and its problems; exits 1 if there is one
    Status,
    /// List the servers that have invited the bot, and decide which may use it
    #[command(subcommand)]
    Servers(servers::Command),
    /// Inspect or release revocations that the mass-revocation guard is holding
    #[command(subcommand)]
    Revocations(revocations::Command),
    /// Lift the pause of re-checks that a provider asked for with Retry-After
    Resume(resume::Args),
    /// End every link made through a provider that is gone from the configuration
    Retire(retire::Args),
    /// Encrypt the stored tokens with a new key; the bot must be stopped
    RotateKey(rotate_key::Args),
    /// Start again without the stored tokens, after their key has been lost; the bot must be stopped
    ResetKey(reset_key::Args),
    /// Copy the embedded database to a file; the bot may be running
    Backup(backup::Args),
    /// Load a backup into the embedded database; the bot must be stopped
    Restore(restore::Args),
    /// Run this after pg_restore into database.url, before the bot starts
    AfterRestore,
    /// Print the privacy page as text, to host elsewhere
    Privacy(privacy::Args),
    /// Print a script that completes commands in a shell
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// Write the man pages
    Manual {
        /// Where to put them
        folder: PathBuf,
    },
}

impl Command {
    /// Whether it reads or writes a file of the caller's, which the service's user may not reach.
    fn handles_files(&self) -> bool {
        matches!(self, Self::Init(_) | Self::Backup(_) | Self::Restore(_) | Self::RotateKey(_))
    }

    fn has_configuration(&self) -> bool {
        !matches!(self, Self::Completions { .. } | Self::Manual { .. })
    }
}

/// Runs `aetherpass` with these arguments, of which the first is the program's name.
pub fn main(args: impl IntoIterator<Item = OsString>) -> ExitCode {
    let cli = match Cli::try_parse_from(args) {
        Ok(cli) => cli,
        Err(error) => return usage::report(error),
    };
    // The service may listen on port 443. Threads and then Postgres would inherit that right.
    #[cfg(target_os = "linux")]
    let _ = caps::clear(None, caps::CapSet::Ambient);
    // An unoptimised build needs more than the usual 2 MB. Only what is used takes memory.
    let runtime =
        tokio::runtime::Builder::new_multi_thread().enable_all().thread_stack_size(8 << 20).build();
    let runtime = runtime.context("cannot start the async runtime");
    let result = runtime.and_then(|runtime| {
        let result = runtime.block_on(dispatch(cli));
        // A task that has outstayed the grace period must not hold up the exit.
        runtime.shutdown_timeout(Duration::from_millis(200));
        result
    });
    match result {
        Ok(code) => code,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

async fn dispatch(cli: Cli) -> anyhow::Result<ExitCode> {
    let command = cli.command.unwrap_or(Command::Run);
    let file = match cli.config {
        None if command.has_configuration() => service::file_by_default()?,
        named => named,
    };
    let file = file.as_deref();
    if command.has_configuration() && !command.handles_files() && service::owns(file) {
        service::become_user()?;
    }
    let done = match command {
        Command::Run => return run::run(file).await,
        Command::Status => return status::run(file).await,
        Command::Servers(command) => servers::run(file, command).await,
        Command::AfterRestore => restore::follow_up(file).await,
        Command::Check(pages) => check::run(file, pages).await,
        Command::Revocations(command) => revocations::run(file, command).await,
        Command::Resume(args) => resume::run(file, args).await,
        Command::Retire(args) => retire::run(file, args).await,
        Command::RotateKey(args) => rotate_key::run(file, args).await,
        Command::ResetKey(args) => reset_key::run(file, args).await,
        Command::Init(args) => init::run(file, *args),
        Command::Backup(args) => backup::run(file, args).await,
        Command::Restore(args) => restore::run(file, args).await,
        Command::Privacy(args) => privacy::run(file, args),
        Command::Completions { shell } => manual::print_completions(shell),
        Command::Manual { folder } => manual::write_pages(&folder),
    };
    done.map(|()| ExitCode::SUCCESS)
}
