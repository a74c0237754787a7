//! One connection to the gateway. twilight speaks the protocol, and is dropped before it can reconnect: it would wait
//! for up to 255 seconds between attempts, and start sessions without counting them.

use std::{error::Error, future::poll_fn, task::Poll, time::Duration};

use futures_util::StreamExt;
use tokio::{sync::oneshot, time::timeout};
use twilight_gateway::{
    CloseFrame, ConfigBuilder, Message, Session, Shard, ShardId, ShardState,
    error::ReceiveMessageErrorType, queue::Queue,
};

use super::{dispatch::Dispatch, rest_client::TIMEOUT};

/// Keeps a shutdown short when Discord does not answer the goodbye.
const CLOSE_TIMEOUT: Duration = Duration::from_millis(700);

/// Why a connection is of no more use.
#[derive(Debug, thiserror::Error)]
pub enum Lost {
    #[error("the connection failed: {0}")]
    Broken(String),
    #[error("Discord did not answer in time")]
    Silent,
    #[error("Discord closed the connection with code {0}")]
    Closed(u16),
    #[error("Discord asked for a new connection")]
    Reconnect,
    #[error("Discord ended the session")]
    InvalidSession,
}

/// The caller has waited for its turn to log in before it connects.
struct NoWait;

impl Queue for NoWait {
    fn enqueue(&self, _: u32) -> oneshot::Receiver<()> {
        let (sender, receiver) = oneshot::channel();
        _ = sender.send(());
        receiver
    }
}

pub struct Connection(Shard<NoWait>);

impl Connection {
    /// Connects, and waits for Discord's HELLO. It logs in or resumes when it is first asked for an event.
    pub async fn open(url: &str, id: ShardId, config: ConfigBuilder) -> Result<Self, Lost> {
        let url = url.trim_end_matches('/');
        // twilight panics on a bad one.
        if format!("{url}/").parse::<hyper::Uri>().is_err() {
            return Err(Lost::Broken("Discord named an address that is no URL".into()));
        }
        let config = config.proxy_url(url.into()).queue(NoWait).build();
        let mut connection = Self(Shard::with_config(id, config));
        timeout(TIMEOUT, connection.next_frame()).await.unwrap_or(Err(Lost::Silent))?;
        Ok(connection)
    }

    pub fn session(&self) -> Option<&Session> {
        self.0.session()
    }

    /// Known once READY has come on this connection.
    pub fn resume_url(&self) -> Option<&str> {
        self.0.resume_url()
    }

    /// Waits for the next event, and keeps the heartbeat going meanwhile.
    pub async fn next_event(&mut self) -> Result<Dispatch, Lost> {
        loop {
            let was_in_session = self.session().is_some();
            let frame = self.next_frame().await?;
            if self.is_down() {
                let goes_on = was_in_session && self.session().is_some();
                return Err(if goes_on { Lost::Reconnect } else { Lost::InvalidSession });
            }
            if let Some(dispatch) = Dispatch::read(frame) {
                return Ok(dispatch);
            }
        }
    }

    fn is_down(&self) -> bool {
        matches!(self.0.state(), ShardState::Disconnected { .. })
    }

    async fn next_frame(&mut self) -> Result<String, Lost> {
        let message = poll_fn(|context| {
            let was_down = self.is_down();
            match self.0.poll_next_unpin(context) {
                // The socket ended without a close frame, which twilight does not report.
                Poll::Pending if self.is_down() && !was_down => Poll::Ready(None),
                polled => polled,
            }
        });
        match message.await {
            Some(Ok(Message::Text(frame))) => Ok(frame),
            Some(Ok(Message::Close(Some(frame)))) => Err(Lost::Closed(frame.code)),
            Some(Ok(Message::Close(None))) | None => {
                Err(Lost::Broken("it was closed without a code".into()))
            }
            Some(Err(error)) => Err(Lost::Broken(match (error.kind(), error.source()) {
                (ReceiveMessageErrorType::Reconnect, Some(cause)) => cause.to_string(),
                // The error quotes the frame, which can hold an interaction's token.
                _ => "Discord sent an unreadable frame".into(),
            })),
        }
    }

    /// Closes the connection and ends its session. One that is only dropped can be resumed.
    pub async fn log_out(mut self) {
        self.0.close(CloseFrame::NORMAL);
        _ = timeout(CLOSE_TIMEOUT, async { while self.next_frame().await.is_ok() {} }).await;
    }
}
