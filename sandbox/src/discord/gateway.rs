//! The gateway's websocket: the handshake, heartbeats, identifying and resuming.

use std::{collections::VecDeque, sync::Arc, time::Duration};

use axum::{
    Router,
    extract::ws::{CloseFrame, Message, WebSocket, WebSocketUpgrade},
    http::{StatusCode, Uri},
    response::IntoResponse,
    routing::get,
};
use serde_json::{Value, json};
use tokio::{
    sync::mpsc,
    time::{Instant, sleep_until},
};

use super::{
    Shared,
    model::{BOT, Guild},
    payloads::text,
    sessions::{Frame, GUILD_MEMBERS, GUILDS, Outbox, ResumeCut, Session},
    state::State,
};
use crate::http::Stop;

const MAX_PAYLOAD_BYTES: usize = 4096;
const MAX_GUILDS_PER_SHARD: usize = 2500;
/// Presences and message content, which the application never has.
const OTHER_PRIVILEGED_INTENTS: u64 = 1 << 8 | 1 << 15;

/// A close code and its reason.
type Closing = (u16, &'static str);

const BAD_TOKEN: Closing = (4004, "Authentication failed.");
const DECODE_ERROR: Closing = (4002, "Error while decoding payload.");

pub(super) fn router(shared: Arc<Shared>, stop: Stop) -> Router {
    let connect = get(move |uri: Uri, upgrade: WebSocketUpgrade| async move {
        let refusing = shared.update(|state| {
            state.sessions.stats.connection_attempts += 1;
            state.sessions.refusing
        });
        if refusing {
            return StatusCode::SERVICE_UNAVAILABLE.into_response();
        }
        let version_10 =
            uri.query().is_some_and(|query| query.split('&').any(|pair| pair == "v=10"));
        upgrade.on_upgrade(move |socket| async move {
            tokio::select! {
                () = converse(&shared, socket, version_10) => {}
                () = stop.wait() => {}
            }
        })
    });
    Router::new().route("/ws", connect.clone()).route("/ws/", connect)
}

async fn converse(shared: &Shared, mut socket: WebSocket, version_10: bool) {
    let (outbox, mut frames) = mpsc::unbounded_channel();
    if version_10 {
        let interval = shared.read().options.heartbeat_interval.as_millis();
        send(&outbox, json!({ "op": 10, "d": { "heartbeat_interval": interval } }));
    } else {
        shared.update(|state| state.close(&outbox, (4012, "Invalid API version.")));
    }

    let one_way = shared.read().options.round_trip / 2;
    let mut on_their_way = VecDeque::new();
    let mut ends_session = false;
    loop {
        let due = on_their_way.front().map(|(due, _)| *due);
        tokio::select! {
            Some(frame) = frames.recv() => on_their_way.push_back((Instant::now() + one_way, frame)),
            () = sleep_until(due.unwrap_or_else(Instant::now)), if due.is_some() => match on_their_way.pop_front().expect("a frame that is due").1 {
                Frame::Text(text) => if socket.send(Message::Text(text)).await.is_err() { break },
                Frame::Close(code, reason) => {
                    let _ = socket.send(Message::Close(Some(CloseFrame { code, reason: reason.into() }))).await;
                    break;
                }
                Frame::Cut => return shared.update(|state| state.detach(&outbox, false)),
                Frame::Silence => {
                    while let Some(Ok(_)) = socket.recv().await {}
                    break;
                }
            },
            incoming = socket.recv() => match incoming {
                Some(Ok(Message::Text(text))) => shared.update(|state| state.receive(&outbox, &text)),
                Some(Ok(Message::Close(frame))) => {
                    ends_session = frame.is_some_and(|frame| matches!(frame.code, 1000 | 1001));
                    break;
                }
                Some(Ok(_)) => {}
                Some(Err(_)) | None => break,
            },
        }
    }
    shared.update(|state| state.detach(&outbox, ends_session));
    // Reading on completes the closing handshake, so that a reset does not overtake the close code.
    let _ = tokio::time::timeout(Duration::from_secs(1), async {
        while let Some(Ok(_)) = socket.recv().await {}
    })
    .await;
}

fn send(outbox: &Outbox, payload: Value) {
    let _ = outbox.send(Frame::Text(payload.to_string().into()));
}

impl State {
    fn receive(&mut self, outbox: &Outbox, payload: &str) {
        if let Err(closing) = self.obey(outbox, payload) {
            self.close(outbox, closing);
        }
    }

    fn obey(&mut self, outbox: &Outbox, payload: &str) -> Result<(), Closing> {
        let payload: Value = serde_json::from_str(payload)
            .ok()
            .filter(|_| payload.len() <= MAX_PAYLOAD_BYTES)
            .ok_or(DECODE_ERROR)?;
        let identified = self.sessions.by_id.values().any(|session| session.is_on(outbox));
        match payload["op"].as_u64() {
            Some(1) => {
                self.sessions.stats.heartbeats += 1;
                send(outbox, json!({ "op": 11 }));
            }
            Some(2 | 6) if identified => return Err((4005, "Already authenticated.")),
            Some(2) => self.identify(outbox, &payload["d"])?,
            Some(6) => self.resume(outbox, &payload["d"])?,
            Some(3) if identified => {}
            Some(3) => return Err((4003, "Not authenticated.")),
            _ => return Err((4001, "Unknown opcode.")),
        }
        Ok(())
    }

    /// A wrong token is the operator's mistake; any other reason to close is the bot's.
    fn close(&mut self, outbox: &Outbox, (code, reason): Closing) {
        if (code, reason) != BAD_TOKEN {
            self.violations.push(format!("gateway closed with {code}: {reason}"));
        }
        let _ = outbox.send(Frame::Close(code, reason));
    }

    fn detach(&mut self, outbox: &Outbox, ends_session: bool) {
        self.sessions.by_id.retain(|_, session| {
            let detached = session.outbox.take_if(|own| own.same_channel(outbox)).is_some();
            !(detached && ends_session)
        });
    }

    fn authenticate(&self, data: &Value) -> Result<(), Closing> {
        let token = text(&data["token"]);
        if token.strip_prefix("Bot ").unwrap_or(token) == self.options.token {
            Ok(())
        } else {
            Err(BAD_TOKEN)
        }
    }

    fn identify(&mut self, outbox: &Outbox, data: &Value) -> Result<(), Closing> {
        self.sessions.stats.identifies += 1;
        self.authenticate(data)?;
        let left = self.sessions.identifies_left.checked_sub(1);
        self.sessions.identifies_left =
            left.ok_or((4004, "Too many IDENTIFYs: the token is reset."))?;
        let intents = data["intents"]
            .as_u64()
            .filter(|bits| bits >> 26 == 0)
            .ok_or((4013, "Invalid intent(s)."))?;
        self.sessions.stats.last_intents = intents;
        let disallowed =
            OTHER_PRIVILEGED_INTENTS | if self.options.members_intent { 0 } else { GUILD_MEMBERS };
        if intents & disallowed != 0 {
            return Err((4014, "Disallowed intent(s)."));
        }
        let (shard, count) =
            match serde_json::from_value::<Option<(u32, u32)>>(data["shard"].clone()) {
                Ok(None) => (0, 1),
                Ok(Some((shard, count))) if shard < count => (shard, count),
                _ => return Err((4010, "Invalid shard.")),
            };

        let mut session = Session::new(shard, count, intents, outbox.clone());
        let guilds: Vec<_> =
            self.guilds.values().filter(|g| g.has_bot() && session.serves(Some(g.id))).collect();
        if guilds.len() > MAX_GUILDS_PER_SHARD {
            return Err((4011, "Sharding required."));
        }
        let id = format!("{:032x}", rand::random::<u128>());
        let listed: Value =
            guilds.iter().map(|g| json!({ "id": g.id.to_string(), "unavailable": true })).collect();
        let ready = json!({
            "v": 10, "user": self.user_json(BOT), "guilds": listed, "shard": [shard, count],
            "session_id": id, "resume_gateway_url": self.gateway_url(),
            "application": { "id": BOT.to_string(), "flags": self.application_flags() },
        });
        session.send("READY", &ready);
        for guild in guilds.into_iter().filter(|guild| guild.available && intents & GUILDS != 0) {
            session.send("GUILD_CREATE", self.guild_create_text(guild));
        }
        self.sessions.by_id.retain(|_, other| other.outbox.is_some() || other.shard != shard);
        self.sessions.by_id.insert(id, session);
        Ok(())
    }

    fn resume(&mut self, outbox: &Outbox, data: &Value) -> Result<(), Closing> {
        self.authenticate(data)?;
        let last_seen = data["seq"].as_u64().ok_or((4007, "Invalid seq."))?;
        self.sessions.stats.resume_attempts += 1;
        let cut = self.sessions.resume_cut;
        if cut == Some(ResumeCut::BeforeReplay) {
            let _ = outbox.send(Frame::Cut);
            return Ok(());
        }
        let session = self.sessions.by_id.get_mut(text(&data["session_id"]));
        if session.is_some_and(|session| session.resume(last_seen, outbox)) {
            self.sessions.stats.resumes += 1;
        } else {
            send(outbox, json!({ "op": 9, "d": false }));
        }
        if cut == Some(ResumeCut::AfterReplay) {
            let _ = outbox.send(Frame::Cut);
        }
        Ok(())
    }

    /// Threads are added as text, since megabytes of them are slow to build as JSON.
    pub(super) fn guild_create_text(&self, guild: &Guild) -> String {
        let event = self.guild_create_json(guild).to_string();
        let Some(bytes) = self.sessions.thread_bytes.get(&guild.id) else { return event };
        let thread = json!({ "id": "1", "type": 11, "name": "sample ".repeat(14) }).to_string();
        let others = format!(",{thread}").repeat(bytes / (thread.len() + 1));
        event.replacen(r#""threads":[]"#, &format!(r#""threads":[{thread}{others}]"#), 1)
    }
}
