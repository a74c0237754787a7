//! The bot as a child process with a temporary data folder. `cargo run --example` does not build
//! the `aetherpass` binary, so the child is this executable again.

use std::{
    env,
    os::unix::process::{CommandExt, parent_id},
    process::{Command, ExitCode, ExitStatus},
    slice, thread,
    time::Duration,
};

use aetherpass_sandbox::{Bot, Deployment};
use anyhow::Context;
use nix::{sys::signal, unistd::Pid};
use tempfile::TempDir;

use crate::stage::{RECHECK_SECONDS, Stage};

pub const AS_BOT: &str = "--as-bot";
const POLL: Duration = Duration::from_millis(200);

/// The child's whole life.
pub fn be_the_bot() -> ExitCode {
    // A demo that is killed outright must not leave a bot and a Postgres running.
    let demo = parent_id();
    thread::spawn(move || {
        while parent_id() == demo {
            thread::sleep(POLL);
        }
        _ = signal::kill(Pid::this(), signal::SIGTERM);
    });
    aetherpass::main(["aetherpass", "run"].map(std::ffi::OsString::from))
}

/// Dropping it cleans up too.
pub struct Process {
    // First, so that the bot stops before its folder goes.
    pub bot: Bot,
    data_dir: TempDir,
}

impl Process {
    pub fn start(stage: &Stage) -> anyhow::Result<Self> {
        // Postgres's socket goes in there, and macOS's own temporary folder is long for that.
        let parent = if cfg!(target_os = "macos") { "/tmp".into() } else { env::temp_dir() };
        let data_dir = TempDir::with_prefix_in("aetherpass-demo-", parent)?;
        let mut command = Command::new(env::current_exe()?);
        // In a group of its own, Ctrl-C reaches only the demo, which stops things in order.
        command.arg(AS_BOT).process_group(0);
        let bot = Deployment::new(&stage.discord, slice::from_ref(&stage.provider))
            .set("data_dir", data_dir.path().display())
            .set("recheck.interval", format!("{RECHECK_SECONDS}s"))
            .set("recheck.requests_per_second", 20)
            .with_lodestone(&stage.lodestone)
            .set("api.enabled", true)
            .set("lodestone.roster_interval", format!("{RECHECK_SECONDS}s"))
            .set("lodestone.profile_interval", format!("{}s", 3 * RECHECK_SECONDS))
            .set("lodestone.requests_per_second", 5)
            .spawn(&mut command);
        Ok(Self { bot, data_dir })
    }

    /// Completes only if the bot ends by itself.
    pub async fn ended(&self) -> ExitStatus {
        while self.bot.status().is_none() {
            tokio::time::sleep(POLL).await;
        }
        self.bot.exited().await
    }

    pub async fn stop(self) -> anyhow::Result<()> {
        self.bot.stop().await;
        self.data_dir.close().context("its temporary folder could not be removed")
    }
}
