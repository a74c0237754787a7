//! Gateway sessions: which events each one gets, and what it can replay.

use std::{
    collections::{BTreeMap, HashSet, VecDeque},
    fmt::Display,
};

use axum::extract::ws::Utf8Bytes;
use serde_json::Value;
use tokio::sync::mpsc::UnboundedSender;

use super::model::shard_of;

pub(super) const GUILDS: u64 = 1 << 0;
pub(super) const GUILD_MEMBERS: u64 = 1 << 1;
pub(super) const GUILD_MODERATION: u64 = 1 << 2;

pub(super) const IDENTIFIES_PER_DAY: usize = 1000;

/// A session that missed more events than this cannot be resumed.
const REPLAY_LIMIT: usize = 10_000;

/// What the gateway has seen since it started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GatewayStats {
    /// Websocket handshakes, refused ones included.
    pub connection_attempts: usize,
    /// IDENTIFY payloads, refused ones included.
    pub identifies: usize,
    /// RESUME payloads, refused ones included.
    pub resume_attempts: usize,
    /// Sessions that were resumed.
    pub resumes: usize,
    /// Heartbeats that were answered.
    pub heartbeats: usize,
    /// Sessions that are connected now.
    pub connected: usize,
    /// The intents of the latest IDENTIFY.
    pub last_intents: u64,
}

/// Where a connection that resumes is cut off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResumeCut {
    /// Before any missed event is sent.
    BeforeReplay,
    /// Straight after RESUMED.
    AfterReplay,
}

pub(super) enum Frame {
    Text(Utf8Bytes),
    Close(u16, &'static str),
    /// Ends the connection without a close frame.
    Cut,
    /// From here on the connection stays open and carries nothing.
    Silence,
}

pub(super) type Outbox = UnboundedSender<Frame>;

pub(super) struct Session {
    pub shard: u32,
    pub shard_count: u32,
    pub intents: u64,
    pub outbox: Option<Outbox>,
    sequence: u64,
    recent: VecDeque<Utf8Bytes>,
}

impl Session {
    pub fn new(shard: u32, shard_count: u32, intents: u64, outbox: Outbox) -> Self {
        Self {
            shard,
            shard_count,
            intents,
            outbox: Some(outbox),
            sequence: 0,
            recent: VecDeque::new(),
        }
    }

    pub fn serves(&self, guild: Option<u64>) -> bool {
        guild.map_or(0, |guild| shard_of(guild, self.shard_count)) == self.shard
    }

    pub fn is_on(&self, connection: &Outbox) -> bool {
        self.outbox.as_ref().is_some_and(|outbox| outbox.same_channel(connection))
    }

    pub fn send(&mut self, name: &str, data: impl Display) {
        self.sequence += 1;
        let frame =
            Utf8Bytes::from(format!(r#"{{"op":0,"s":{},"t":"{name}","d":{data}}}"#, self.sequence));
        if let Some(outbox) = &self.outbox {
            let _ = outbox.send(Frame::Text(frame.clone()));
        }
        if self.recent.len() == REPLAY_LIMIT {
            self.recent.pop_front();
        }
        self.recent.push_back(frame);
    }

    /// Moves the session to a new connection and replays what came after `last_seen`, if it still can.
    pub fn resume(&mut self, last_seen: u64, outbox: &Outbox) -> bool {
        let missed = self.sequence.checked_sub(last_seen);
        let Some(first) = missed.and_then(|missed| self.recent.len().checked_sub(missed as usize))
        else {
            return false;
        };
        for frame in self.recent.range(first..) {
            let _ = outbox.send(Frame::Text(frame.clone()));
        }
        if let Some(previous) = self.outbox.replace(outbox.clone()) {
            let _ = previous.send(Frame::Close(4000, "Session resumed elsewhere."));
        }
        self.send("RESUMED", "{}");
        true
    }
}

pub(super) struct Sessions {
    pub by_id: BTreeMap<String, Session>,
    pub refusing: bool,
    pub resume_cut: Option<ResumeCut>,
    /// By guild, the bytes of threads in its GUILD_CREATE.
    pub thread_bytes: BTreeMap<u64, usize>,
    pub stats: GatewayStats,
    pub identifies_left: usize,
}

impl Sessions {
    pub fn new() -> Self {
        Self {
            by_id: BTreeMap::new(),
            refusing: false,
            resume_cut: None,
            thread_bytes: BTreeMap::new(),
            stats: GatewayStats::default(),
            identifies_left: IDENTIFIES_PER_DAY,
        }
    }

    /// Sends a payload that is no event to every connected session.
    pub fn broadcast(&self, payload: &Value) {
        for outbox in self.by_id.values().filter_map(|session| session.outbox.as_ref()) {
            let _ = outbox.send(Frame::Text(payload.to_string().into()));
        }
    }

    pub fn silence_all(&mut self) {
        for outbox in self.by_id.values_mut().filter_map(|session| session.outbox.take()) {
            let _ = outbox.send(Frame::Silence);
        }
    }

    /// Sends an event to the sessions of its shard that have `intent`, and keeps it for those that are away.
    pub fn dispatch(&mut self, name: &str, guild: Option<u64>, intent: u64, data: impl Display) {
        for session in self.by_id.values_mut() {
            if session.serves(guild) && session.intents & intent == intent {
                session.send(name, &data);
            }
        }
    }

    pub fn connected(&self) -> impl Iterator<Item = &Session> {
        self.by_id.values().filter(|session| session.outbox.is_some())
    }

    pub fn all_shards_connected(&self) -> bool {
        let shards: HashSet<_> =
            self.connected().map(|session| (session.shard, session.shard_count)).collect();
        shards.iter().any(|&(_, count)| (0..count).all(|shard| shards.contains(&(shard, count))))
    }

    pub fn close_all(&mut self, code: u16, reason: &'static str) {
        for outbox in self.by_id.values_mut().filter_map(|session| session.outbox.take()) {
            let _ = outbox.send(Frame::Close(code, reason));
        }
    }
}
