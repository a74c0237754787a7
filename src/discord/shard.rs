//! Keeps one shard connected: it resumes its session while it can, and starts a new one if not.

use std::{convert::Infallible, time::Duration};

use secrecy::{ExposeSecret, SecretString};
use tokio::time::{Instant, sleep, timeout};
use tokio_util::sync::CancellationToken;
use twilight_gateway::{ConfigBuilder, Intents, Session, ShardId};

use super::{
    connection::{Connection, Lost},
    forwarder::Forwarder,
    identify_queue::IdentifyQueue,
    retry::BadToken,
};
use crate::domain::schedule::back_off;

const LONGEST_RECONNECT_WAIT: Duration = Duration::from_secs(30);
/// A connection that lasted this long was no failed attempt.
const STEADY: Duration = Duration::from_secs(60);
/// The longest silence before READY or RESUMED.
const LOGIN_TIMEOUT: Duration = Duration::from_secs(60);
/// After this many failures, every other attempt to resume goes to the general address, in case the
/// session's own host is gone.
const RESUME_HOST_ATTEMPTS: i32 = 3;
/// A session is given up after this many RESUMEs in a row that came to nothing. An attempt that
/// does not reach the gateway sends none, so an outage of any length costs no session.
const RESUME_ATTEMPTS: u32 = 3;

/// What connecting again cannot mend.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum Fatal {
    #[error(transparent)]
    BadToken(BadToken),
    #[error("Discord has withdrawn the members intent. Start again to run without it")]
    IntentWithdrawn,
    #[error(
        "Discord does not accept this number of shards. Raise discord.shard_count, or remove it"
    )]
    WrongShardCount,
    #[error("Discord's gateway no longer accepts this version of the bot. Upgrade it")]
    Outdated,
}

enum Interruption {
    Lost(Lost),
    Fatal(Fatal),
}

impl From<Lost> for Interruption {
    fn from(lost: Lost) -> Self {
        match lost {
            Lost::Closed(4004) => Self::Fatal(Fatal::BadToken(BadToken)),
            Lost::Closed(4010 | 4011) => Self::Fatal(Fatal::WrongShardCount),
            Lost::Closed(4012 | 4013) => Self::Fatal(Fatal::Outdated),
            Lost::Closed(4014) => Self::Fatal(Fatal::IntentWithdrawn),
            lost => Self::Lost(lost),
        }
    }
}

pub struct Shard<'a> {
    id: ShardId,
    token: &'a SecretString,
    intents: Intents,
    queue: &'a IdentifyQueue<'a>,
    forwarder: &'a Forwarder<'a>,
    connection: Option<Connection>,
    general_url: String,
    resume_url: Option<String>,
    session: Option<Session>,
    /// RESUMEs sent since a connection last proved itself, by lasting or by carrying a new event.
    resumes: u32,
    up_since: Option<Instant>,
    failures: i32,
}

impl<'a> Shard<'a> {
    pub fn new(
        id: ShardId,
        token: &'a SecretString,
        intents: Intents,
        queue: &'a IdentifyQueue<'a>,
        forwarder: &'a Forwarder<'a>,
    ) -> Self {
        Self {
            id,
            token,
            intents,
            queue,
            forwarder,
            connection: None,
            general_url: String::new(),
            resume_url: None,
            session: None,
            resumes: 0,
            up_since: None,
            failures: 0,
        }
    }

    /// Stays connected until it is stopped or cannot go on, and then logs out.
    pub async fn run(mut self, stop: &CancellationToken) -> Option<Fatal> {
        let fatal = stop.run_until_cancelled(self.stay_connected()).await;
        self.go_down();
        if let Some(connection) = self.connection {
            connection.log_out().await;
        }
        fatal
    }

    async fn stay_connected(&mut self) -> Fatal {
        loop {
            let Err(interruption) = self.connect_and_listen().await;
            if let Some(connection) = self.connection.take() {
                self.session = connection.session().cloned();
                self.resume_url =
                    connection.resume_url().map(String::from).or(self.resume_url.take());
            }
            let lost = match interruption {
                Interruption::Fatal(fatal) => return fatal,
                Interruption::Lost(lost) => lost,
            };
            if self.go_down() >= STEADY {
                self.failures = 0;
                self.resumes = 0;
            }
            let shard = self.id.number();
            match lost {
                Lost::Reconnect => tracing::debug!(shard, "{lost}"),
                _ => tracing::warn!(shard, "lost the gateway; reconnecting: {lost}"),
            }
            // Not authenticated, invalid sequence and timed out.
            if matches!(lost, Lost::InvalidSession | Lost::Closed(4003 | 4007 | 4009)) {
                self.session = None;
            } else if self.session.take_if(|_| self.resumes >= RESUME_ATTEMPTS).is_some() {
                tracing::warn!(shard, "resuming keeps failing; starting a new session");
            } else if self.failures > 0 {
                // The first attempt to resume is at once, since a command that was missed has three seconds.
                sleep(back_off(Duration::from_secs(1), self.failures, LONGEST_RECONNECT_WAIT))
                    .await;
            }
            self.failures = self.failures.saturating_add(1);
        }
    }

    /// Reports that the shard is down, and returns how long it was up.
    fn go_down(&mut self) -> Duration {
        let Some(since) = self.up_since.take() else { return Duration::ZERO };
        self.forwarder.shard_went_down();
        since.elapsed()
    }

    async fn connect_and_listen(&mut self) -> Result<Infallible, Interruption> {
        let connection = self.connect().await?;
        let connection = self.connection.insert(connection);
        loop {
            let next = connection.next_event();
            let dispatch = match self.up_since {
                Some(_) => next.await?,
                None => timeout(LOGIN_TIMEOUT, next).await.unwrap_or(Err(Lost::Silent))?,
            };
            if self.up_since.is_some() {
                self.resumes = 0;
            } else if matches!(dispatch.name.as_str(), "READY" | "RESUMED") {
                self.up_since = Some(Instant::now());
                self.forwarder.shard_went_up();
            }
            self.forwarder.forward(self.id, &dispatch);
        }
    }

    async fn connect(&mut self) -> Result<Connection, Interruption> {
        let config = ConfigBuilder::new(self.token.expose_secret().into(), self.intents);
        if let Some(session) = self.session.clone() {
            let own_host = self.failures <= RESUME_HOST_ATTEMPTS || self.failures % 2 == 1;
            let url = self.resume_url.as_ref().filter(|_| own_host).unwrap_or(&self.general_url);
            let connection = Connection::open(url, self.id, config.session(session)).await?;
            self.resumes += 1;
            return Ok(connection);
        }
        let permit = self.queue.permit(self.id.number()).await;
        let permit = permit.map_err(|error| Interruption::Fatal(Fatal::BadToken(error)))?;
        self.general_url.clone_from(&permit.url);
        let connection = Connection::open(&permit.url, self.id, config).await?;
        permit.spend();
        self.resumes = 0;
        Ok(connection)
    }
}
