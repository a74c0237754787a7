//! Buttons that run a command, and ids that are too long for a button.

use std::{
    collections::VecDeque,
    sync::{Mutex, MutexGuard, PoisonError},
    time::{Duration, Instant},
};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use serenity::all::CommandData;

use crate::text::length;

const MAX_ID: usize = 100;
const MAX_KEPT: usize = 1000;
const KEEP_FOR: Duration = Duration::from_hours(1);

const SUBCOMMAND: u8 = 1;
const USER: u8 = 6;
const CHANNEL: u8 = 7;
const ROLE: u8 = 8;
const ATTACHMENT: u8 = 11;

/// A slash command, such as `roles world`, with each option's name, type and value. Its JSON is the id
/// of a button that runs it, as if the presser had typed it.
#[derive(Serialize, Deserialize)]
pub struct CommandCall(String, Vec<(String, u8, Value)>);

impl CommandCall {
    pub fn new(command: &str) -> Self {
        Self(command.into(), Vec::new())
    }

    /// An item of a member's menu is the command of the same name with `member:`.
    pub fn of(data: &CommandData) -> Self {
        let mut call = Self::new(&data.name.to_lowercase());
        call.1.extend(data.target_id.map(|id| ("member".into(), USER, json!(id))));
        let mut options = json!(data.options);
        if options[0]["type"] == SUBCOMMAND {
            call.0 = format!("{} {}", call.0, options[0]["name"].as_str().unwrap_or_default());
            options = options[0]["options"].take();
        }
        let files = json!(data.resolved.attachments);
        call.1.extend(options.as_array().into_iter().flatten().filter_map(|option| {
            let kind = option["type"].as_u64()?.try_into().ok()?;
            let mut value = option["value"].clone();
            if kind == ATTACHMENT {
                let file = &files[value.as_str()?];
                value = json!({ "size": file["size"], "url": file["url"] });
            }
            Some((option["name"].as_str()?.to_owned(), kind, value))
        }));
        call
    }

    pub fn button_id(&self) -> String {
        json!(self).to_string()
    }

    /// The `data` that Discord would send for the command.
    pub(super) fn into_data(self) -> Value {
        let mut resolved = json!({});
        let mut options = Vec::new();
        for (name, kind, mut value) in self.1 {
            let id = value.as_str().unwrap_or("1").to_owned();
            match kind {
                USER => resolved["users"][&id] = json!({ "id": id, "username": "" }),
                CHANNEL => resolved["channels"][&id] = json!({ "id": id, "type": 0 }),
                ROLE => resolved["roles"][&id] = json!({}),
                ATTACHMENT => {
                    resolved["attachments"][&id] = std::mem::replace(&mut value, json!(id))
                }
                _ => {}
            }
            options.push(json!({ "name": name, "type": kind, "value": value }));
        }
        let (name, options) = match self.0.split_once(' ') {
            Some((name, below)) => {
                (name, vec![json!({ "name": below, "type": SUBCOMMAND, "options": options })])
            }
            None => (self.0.as_str(), options),
        };
        json!({ "id": "1", "name": name, "type": 1, "options": options, "resolved": resolved })
    }
}

/// Each with its stand-in and its time, the oldest first. They are in memory, since a retry must
/// work when Postgres was the cause.
fn kept() -> MutexGuard<'static, VecDeque<(String, String, Instant)>> {
    static KEPT: Mutex<VecDeque<(String, String, Instant)>> = Mutex::new(VecDeque::new());
    let mut all = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    while all.len() > MAX_KEPT || all.front().is_some_and(|(.., at)| at.elapsed() > KEEP_FOR) {
        all.pop_front();
    }
    all
}

/// The id, or for one that is too long a stand-in that works for an hour in this process.
pub fn fitted_id(id: String) -> String {
    if length(&id) <= MAX_ID {
        return id;
    }
    let stand_in = json!({ "expired": rand::random::<u64>() }).to_string();
    kept().push_back((stand_in.clone(), id, Instant::now()));
    stand_in
}

/// What a stand-in stands for, as long as that is kept. Any other id is itself.
pub(super) fn whole_id(id: String) -> String {
    kept().iter().find(|(stand_in, ..)| *stand_in == id).map_or(id, |(_, whole, _)| whole.clone())
}
