//! Keeps one shard connected: it resumes its session while it can, and starts a new one if not.

use std::{convert::Infallible, time::Duration};

use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde_json::json;
use serenity::all::GatewayIntents;
use tokio::time::{Instant, sleep, timeout};
use tokio_util::sync::CancellationToken;

use super::{
    connection::{Connection, Fatal, Lost, ShardNumber, op},
    forwarder::Forwarder,
    identify_queue::IdentifyQueue,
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

enum Interruption {
    Lost(Lost),
    Fatal(Fatal),
}

impl From<Lost> for Interruption {
    fn from(lost: Lost) -> Self {
        match lost {
            Lost::Closed(4004) => Self::Fatal(Fatal::BadToken),
            Lost::Closed(4010 | 4011) => Self::Fatal(Fatal::WrongShardCount),
            Lost::Closed(4012 | 4013) => Self::Fatal(Fatal::Outdated),
            Lost::Closed(4014) => Self::Fatal(Fatal::IntentWithdrawn),
            lost => Self::Lost(lost),
        }
    }
}

/// As READY gives it.
#[derive(Deserialize)]
struct Session {
    session_id: String,
    resume_gateway_url: Option<String>,
    /// RESUMEs sent since a connection last proved itself, by lasting or by carrying a new event.
    #[serde(skip)]
    resumes: u32,
}

pub struct Shard<'a> {
    number: ShardNumber,
    token: &'a SecretString,
    intents: GatewayIntents,
    queue: &'a IdentifyQueue<'a>,
    forwarder: &'a Forwarder<'a>,
    connection: Option<Connection>,
    general_url: String,
    session: Option<Session>,
    sequence: Option<u64>,
    up_since: Option<Instant>,
    failures: i32,
}

impl<'a> Shard<'a> {
    pub fn new(
        number: ShardNumber,
        token: &'a SecretString,
        intents: GatewayIntents,
        queue: &'a IdentifyQueue<'a>,
        forwarder: &'a Forwarder<'a>,
    ) -> Self {
        Self {
            number,
            token,
            intents,
            queue,
            forwarder,
            connection: None,
            general_url: String::new(),
            session: None,
            sequence: None,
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
            let lost = match self.connect_and_listen().await {
                Err(Interruption::Fatal(fatal)) => return fatal,
                Err(Interruption::Lost(lost)) => lost,
            };
            self.connection = None;
            if self.go_down() >= STEADY {
                self.failures = 0;
                self.trust_session();
            }
            let shard = self.number.index;
            match lost {
                Lost::Reconnect => tracing::debug!(shard, "{lost}"),
                _ => tracing::warn!(shard, "lost the gateway; reconnecting: {lost}"),
            }
            if matches!(lost, Lost::TooLarge) {
                // Resuming from before it would replay it, and a new session may begin with it.
                self.sequence = self.sequence.map(|last| last.saturating_add(1));
                self.trust_session();
            }
            // Not authenticated, invalid sequence and timed out.
            let ended = matches!(lost, Lost::InvalidSession | Lost::Closed(4003 | 4007 | 4009));
            let needs_new_session =
                self.session.take_if(|it| ended || it.resumes >= RESUME_ATTEMPTS).is_some();
            if needs_new_session && !ended {
                tracing::warn!(shard, "resuming keeps failing; starting a new session");
            }
            // The queue paces a new session. The first attempt to resume is at once, since a
            // command that was missed has three seconds.
            if !needs_new_session && self.failures > 0 {
                sleep(back_off(Duration::from_secs(1), self.failures, LONGEST_RECONNECT_WAIT))
                    .await;
            }
            self.failures = self.failures.saturating_add(1);
        }
    }

    fn trust_session(&mut self) {
        if let Some(session) = &mut self.session {
            session.resumes = 0;
        }
    }

    /// Reports that the shard is down, and returns how long it was up.
    fn go_down(&mut self) -> Duration {
        let Some(since) = self.up_since.take() else { return Duration::ZERO };
        self.forwarder.shard_went_down();
        since.elapsed()
    }

    async fn connect_and_listen(&mut self) -> Result<Infallible, Interruption> {
        let connection = match &self.session {
            Some(session) => self.resume(session).await?,
            None => self.identify().await?,
        };
        if let Some(session) = &mut self.session {
            session.resumes += 1;
        }
        let connection = self.connection.insert(connection);
        loop {
            let next = connection.next_event();
            let dispatch = match self.up_since {
                Some(_) => next.await?,
                None => timeout(LOGIN_TIMEOUT, next).await.unwrap_or(Err(Lost::Silent))?,
            };
            self.sequence = connection.sequence;
            if let (Some(session), Some(_)) = (&mut self.session, self.up_since) {
                session.resumes = 0;
            }
            if dispatch.name == "READY" {
                self.session = dispatch.data().ok();
            }
            if matches!(dispatch.name.as_str(), "READY" | "RESUMED") && self.up_since.is_none() {
                self.up_since = Some(Instant::now());
                self.forwarder.shard_went_up();
            }
            self.forwarder.forward(self.number, &dispatch);
        }
    }

    async fn resume(&self, session: &Session) -> Result<Connection, Lost> {
        let own_host = self.failures <= RESUME_HOST_ATTEMPTS || self.failures % 2 == 1;
        let url = session.resume_gateway_url.as_ref().filter(|_| own_host);
        let mut connection =
            Connection::open(url.unwrap_or(&self.general_url), self.sequence).await?;
        let resume = json!({
            "token": self.token.expose_secret(),
            "session_id": session.session_id,
            "seq": self.sequence,
        });
        connection.send(op::RESUME, resume).await?;
        Ok(connection)
    }

    async fn identify(&mut self) -> Result<Connection, Interruption> {
        let turn = self.queue.turn(self.number.index).await.map_err(Interruption::Fatal)?;
        self.general_url.clone_from(&turn.url);
        let mut connection = Connection::open(&turn.url, None).await?;
        let name = env!("CARGO_PKG_NAME");
        let identify = json!({
            "token": self.token.expose_secret(),
            "intents": self.intents.bits(),
            "shard": [self.number.index, self.number.total],
            "properties": { "os": std::env::consts::OS, "browser": name, "device": name },
        });
        let sent = connection.send(op::IDENTIFY, identify).await;
        turn.spend();
        sent?;
        Ok(connection)
    }
}
