//! Moving the log, or turning it on or off, without a gap in what it records.

use std::time::Duration;

use super::wording;
use crate::{
    commands::{
        error::{CommandError, not_now},
        invocation::Invocation,
    },
    discord,
    domain::{log_line::LogLine, plan::Settings},
    polling::Poll,
    store::{outbox, servers::Server},
    text::{log, say},
};

const DRAIN_PATIENCE: Duration = Duration::from_secs(15);

/// Says in the new channel and in the old one who is changing the log. Call it before storing the
/// change: the log job posts only to the channel that is set.
pub async fn announce_change(
    invocation: &Invocation,
    server: &Server,
    to: &Settings,
) -> Result<(), CommandError> {
    let discord = &invocation.services.discord;
    let from = &server.policy.settings;
    let changes = from.changes(to);
    let line = (!changes.is_empty())
        .then(|| log::settings_changed(server.policy.language(), invocation.user, &changes));
    let farewell = from.log_channel.zip(line.as_deref());
    if farewell.is_some() {
        drain(invocation, server).await?;
    }
    if let Some(channel) = to.log_channel {
        match discord
            .post(channel, &wording::log_greeting(server.policy.language(), line.as_deref()).into())
            .await
        {
            Err(discord::Error::Refused(_)) => {
                return Err(not_now(wording::cannot_post(invocation.language, channel, None)));
            }
            result => _ = result?,
        }
    }
    // An old channel that is closed or deleted must not keep the log from moving.
    if let Some((channel, line)) = farewell
        && let Err(error) = discord.post(channel, &line.into()).await
        && error.is_transient()
    {
        return Err(error.into());
    }
    Ok(())
}

/// Waits until the lines logged so far are posted, or a quick change of channel would hide them.
async fn drain(invocation: &Invocation, server: &Server) -> Result<(), CommandError> {
    let db = &invocation.services.db;
    let poll = Poll::new(DRAIN_PATIENCE);
    while outbox::unposted(db, server.id)
        .await?
        .iter()
        .any(|entry| entry.created_at <= server.loaded_at)
    {
        if !poll.again().await {
            return Err(not_now(say!(invocation.language, "log-busy")));
        }
    }
    Ok(())
}

/// What keeps the log from being posted now, if Discord shows that anything does.
pub async fn problem(invocation: &Invocation, server: &Server) -> Option<LogLine> {
    let services = &invocation.services;
    let channel = server.policy.settings.log_channel?;
    match services.discord.overwrites(channel).await {
        Err(discord::Error::Refused(discord::UNKNOWN_CHANNEL)) => Some(LogLine::LogChannelDeleted),
        Ok(all) if server.policy.layout.bot_can_post(services.application.bot, &all) => None,
        Ok(_) | Err(discord::Error::Refused(_)) => Some(LogLine::LogChannelClosed { channel }),
        Err(_) => None,
    }
}
