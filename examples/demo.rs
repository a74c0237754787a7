//! `cargo run --example demo`: the real bot on its own Postgres, against a local Discord and provider.
//! It prints one verification and then, on a terminal, serves a page to play with.

#[path = "demo/actions.rs"]
mod actions;
#[path = "demo/commands.rs"]
mod commands;
#[path = "demo/game.rs"]
mod game;
#[path = "demo/markdown.rs"]
mod markdown;
#[path = "demo/members.rs"]
mod members;
#[path = "demo/process.rs"]
mod process;
#[path = "demo/site.rs"]
mod site;
#[path = "demo/stage.rs"]
mod stage;
#[path = "demo/story.rs"]
mod story;
#[path = "demo/views.rs"]
mod views;

use std::{
    env,
    io::{self, IsTerminal, Write},
    process::ExitCode,
    sync::Arc,
};

use anyhow::bail;
use tokio::{
    net::TcpListener,
    signal::unix::{SignalKind, signal},
};

use self::{process::Process, stage::Stage};

fn main() -> ExitCode {
    match env::args_os().nth(1) {
        None => {}
        Some(flag) if flag == process::AS_BOT => return process::be_the_bot(),
        Some(_) => {
            eprintln!("The demo takes no arguments: cargo run --example demo");
            return ExitCode::from(2);
        }
    }
    run().unwrap_or_else(|error| {
        // A reader such as `head` has seen enough.
        if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe) {
            return ExitCode::SUCCESS;
        }
        eprintln!("The demo failed: {error:#}");
        ExitCode::FAILURE
    })
}

#[tokio::main]
async fn run() -> anyhow::Result<ExitCode> {
    // Before anything starts, so that no signal can skip the clean-up.
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    let mut hangup = signal(SignalKind::hangup())?;

    let stage = Arc::new(Stage::build().await);
    let process = Process::start(&stage)?;
    tokio::select! {
        outcome = perform(&stage, &process) => outcome?,
        status = process.ended() => bail!("the bot stopped ({status}):\n{}", process.bot.log()),
        _ = interrupt.recv() => {}
        _ = terminate.recv() => {}
        _ = hangup.recv() => {}
    }
    // The terminal may be gone by now.
    _ = writeln!(io::stdout(), "\nStopping the bot and removing its database.");
    process.stop().await?;
    Ok(ExitCode::SUCCESS)
}

async fn perform(stage: &Arc<Stage>, process: &Process) -> anyhow::Result<()> {
    writeln!(
        io::stdout(),
        "Starting Aetherpass on a temporary Postgres. Discord, Central Archives and the\n\
         Lodestone are local stand-ins, and the people and characters are samples."
    )?;
    process.bot.ready().await;
    story::tell(stage).await?;

    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        // They tell of roles that the story has since taken back.
        stage.dismiss_replies();
        let listener = TcpListener::bind("127.0.0.1:0").await?;
        let address = listener.local_addr()?;
        writeln!(io::stdout(), "\nYour turn: open http://{address}/ (Ctrl-C stops everything)")?;
        axum::serve(listener, site::router(stage.clone())).await?;
    }
    Ok(())
}
