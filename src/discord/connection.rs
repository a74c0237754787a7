//! One websocket to the gateway: its frames and its heartbeat.

use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};
use tokio::{
    net::TcpStream,
    time::{Instant, sleep_until, timeout},
};
use tokio_tungstenite::{
    MaybeTlsStream, WebSocketStream, connect_async_with_config,
    tungstenite::{
        self, Message,
        error::CapacityError,
        protocol::{CloseFrame, WebSocketConfig, frame::coding::CloseCode},
    },
};

use super::rest_client::TIMEOUT;

/// What connecting again cannot mend.
#[derive(Clone, Copy, Debug)]
pub enum Fatal {
    BadToken,
    IntentWithdrawn,
    WrongShardCount,
    Outdated,
}

/// Keeps a shutdown short when Discord does not answer the goodbye.
const CLOSE_TIMEOUT: Duration = Duration::from_millis(700);

/// The largest event that is read. Reading one takes twice its size in memory, and the websocket
/// keeps half of that until the connection ends.
const MAX_EVENT_BYTES: usize = 64 << 20;

/// Discord's opcodes.
pub mod op {
    pub const DISPATCH: u8 = 0;
    pub const HEARTBEAT: u8 = 1;
    pub const IDENTIFY: u8 = 2;
    pub const RESUME: u8 = 6;
    pub const RECONNECT: u8 = 7;
    pub const INVALID_SESSION: u8 = 9;
    pub const HEARTBEAT_ACK: u8 = 11;
}

#[derive(Clone, Copy)]
pub struct ShardNumber {
    pub index: u32,
    pub total: u32,
}

/// Why a connection is of no more use.
#[derive(Debug, thiserror::Error)]
pub enum Lost {
    #[error("the connection failed: {0}")]
    Broken(String),
    #[error("an event of over {} MiB is too large to read", MAX_EVENT_BYTES >> 20)]
    TooLarge,
    #[error("Discord did not answer in time")]
    Silent,
    #[error("Discord closed the connection with code {0}")]
    Closed(u16),
    #[error("Discord asked for a new connection")]
    Reconnect,
    #[error("Discord ended the session")]
    InvalidSession,
}

impl From<tungstenite::Error> for Lost {
    fn from(error: tungstenite::Error) -> Self {
        match error {
            tungstenite::Error::Capacity(CapacityError::MessageTooLong { .. }) => Self::TooLarge,
            error => Self::Broken(error.to_string()),
        }
    }
}

/// An event, still as text, so that only the fields that are asked for are ever parsed.
pub struct Dispatch {
    pub name: String,
    pub frame: String,
}

impl Dispatch {
    pub fn data<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        data(&self.frame)
    }
}

fn data<T: DeserializeOwned>(frame: &str) -> serde_json::Result<T> {
    #[derive(Deserialize)]
    struct Frame<T> {
        d: T,
    }
    serde_json::from_str::<Frame<T>>(frame).map(|frame| frame.d)
}

#[derive(Deserialize)]
struct Header {
    op: u8,
    s: Option<u64>,
    t: Option<String>,
}

type Socket = WebSocketStream<MaybeTlsStream<TcpStream>>;

pub struct Connection {
    socket: Socket,
    heartbeat_interval: Duration,
    next_heartbeat: Instant,
    /// Whether anything has arrived since the last heartbeat.
    alive: bool,
    /// The number of the last event received.
    pub sequence: Option<u64>,
}

impl Connection {
    /// Connects, and waits for Discord's HELLO.
    pub async fn open(url: &str, sequence: Option<u64>) -> Result<Self, Lost> {
        #[derive(Deserialize)]
        struct Hello {
            heartbeat_interval: u32,
        }
        let url = format!("{}/?v=10&encoding=json", url.trim_end_matches('/'));
        let opening = async {
            let limits = WebSocketConfig {
                max_frame_size: Some(MAX_EVENT_BYTES),
                max_message_size: Some(MAX_EVENT_BYTES),
                ..WebSocketConfig::default()
            };
            let (mut socket, _) = connect_async_with_config(url, Some(limits), true).await?;
            let hello: Hello = data(&next_text(&mut socket).await?)
                .map_err(|_| Lost::Broken("it did not begin with HELLO".into()))?;
            // Discord allows 120 frames a minute.
            let interval = Duration::from_millis(hello.heartbeat_interval.max(1000).into());
            Ok(Self {
                socket,
                heartbeat_interval: interval,
                next_heartbeat: Instant::now() + interval.mul_f64(rand::random()),
                alive: true,
                sequence,
            })
        };
        timeout(TIMEOUT, opening).await.unwrap_or(Err(Lost::Silent))
    }

    pub async fn send(&mut self, op: u8, data: Value) -> Result<(), Lost> {
        let frame = Message::Text(json!({ "op": op, "d": data }).to_string());
        let sent = timeout(TIMEOUT, self.socket.send(frame)).await;
        Ok(sent.map_err(|_| Lost::Silent)??)
    }

    /// Waits for the next event, and keeps the heartbeat going meanwhile.
    pub async fn next_event(&mut self) -> Result<Dispatch, Lost> {
        loop {
            let frame = tokio::select! {
                frame = next_text(&mut self.socket) => frame?,
                () = sleep_until(self.next_heartbeat) => {
                    if !std::mem::take(&mut self.alive) {
                        return Err(Lost::Silent);
                    }
                    self.next_heartbeat = Instant::now() + self.heartbeat_interval;
                    self.send(op::HEARTBEAT, json!(self.sequence)).await?;
                    continue;
                }
            };
            let Ok(header) = serde_json::from_str::<Header>(&frame) else {
                tracing::warn!("unreadable gateway event");
                continue;
            };
            match header.op {
                op::DISPATCH => {
                    // In a flood of events, the heartbeat's answer is queued behind them.
                    self.alive = true;
                    self.sequence = header.s.or(self.sequence);
                    return Ok(Dispatch { name: header.t.unwrap_or_default(), frame });
                }
                op::HEARTBEAT => self.send(op::HEARTBEAT, json!(self.sequence)).await?,
                op::HEARTBEAT_ACK => self.alive = true,
                op::RECONNECT => return Err(Lost::Reconnect),
                op::INVALID_SESSION => {
                    let resumable = data(&frame).unwrap_or(false);
                    return Err(if resumable { Lost::Reconnect } else { Lost::InvalidSession });
                }
                _ => {}
            }
        }
    }

    /// Closes the connection and ends its session. One that is only dropped can be resumed.
    pub async fn log_out(mut self) {
        let goodbye = async {
            let frame = CloseFrame { code: CloseCode::Normal, reason: "".into() };
            _ = self.socket.close(Some(frame)).await;
            while let Some(Ok(_)) = self.socket.next().await {}
        };
        _ = timeout(CLOSE_TIMEOUT, goodbye).await;
    }
}

/// The next text frame. Safe to cancel.
async fn next_text(socket: &mut Socket) -> Result<String, Lost> {
    loop {
        match socket.next().await.transpose()? {
            Some(Message::Text(text)) => return Ok(text),
            Some(Message::Close(Some(frame))) => return Err(Lost::Closed(frame.code.into())),
            Some(Message::Close(None)) | None => {
                return Err(Lost::Broken("it was closed without a code".into()));
            }
            Some(_) => {}
        }
    }
}
