//! Turns a request's body into a message, and a message back into Discord's JSON.

use std::sync::Arc;

use serde_json::{Value, json};
use tokio::sync::Notify;

use super::{
    message_limits::{self, BUTTON, CHANNEL_SELECT, ROLE_SELECT, value_range},
    refusal::{EMPTY_MESSAGE, INVALID_BODY, Outcome, require},
};
use crate::{
    discord::{
        message::{
            Button, Embed, Field, File, Message, Ping, Post, Select, SelectOption,
            command_mentions, markup,
        },
        model::{BOT, Place},
        payloads::{items, number, text},
        state::State,
    },
    http::Request,
};

pub(super) const EPHEMERAL: u64 = 1 << 6;
const LOADING: u64 = 1 << 7;
/// Ephemeral, and suppressing embeds or notifications.
const SETTABLE_FLAGS: u64 = EPHEMERAL | 1 << 2 | 1 << 12;
const MAX_FILE_BYTES: usize = 10 << 20;

/// The way a message is sent, which decides whom it pings without `allowed_mentions`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Via {
    Channel,
    Interaction,
}

impl State {
    pub(super) fn compose(
        &mut self,
        channel: u64,
        body: &Value,
        request: &Request,
        via: Via,
    ) -> Outcome<Message> {
        let ephemeral = body["flags"].as_u64().unwrap_or(0) & EPHEMERAL != 0;
        let blank = Message { id: self.ids.current(), channel, ephemeral, ..Message::default() };
        self.revise(blank, body, request, via)
    }

    /// Applies an edit: what the body leaves out stays as it was.
    pub(super) fn revise(
        &mut self,
        mut message: Message,
        body: &Value,
        request: &Request,
        via: Via,
    ) -> Outcome<Message> {
        message_limits::check(body)?;
        let flags = body["flags"].as_u64().unwrap_or(0);
        require(flags & !SETTABLE_FLAGS == 0, "a message has flags that cannot be set")?;
        require(
            message.ephemeral || flags & EPHEMERAL == 0,
            "an edit cannot make a message ephemeral",
        )?;

        message.loading = false;
        if let Some(content) = body.get("content") {
            message.content = text(content).trim().to_owned();
            message.pings = pings(&message.content, &body["allowed_mentions"], via);
        }
        if let Some(embeds) = body.get("embeds").map(items) {
            message.embeds = embeds.iter().map(embed).collect();
            message.raw_embeds = embeds.to_vec();
        }
        if let Some(rows) = body.get("components").map(items) {
            let all = rows.iter().flat_map(|row| items(&row["components"]));
            let (buttons, menus): (Vec<_>, Vec<_>) = all.partition(|it| it["type"] == BUTTON);
            message.buttons = buttons.into_iter().map(button).collect();
            message.selects = menus
                .into_iter()
                .map(|it| self.menu(message.channel, it))
                .collect::<Outcome<_>>()?;
            message.raw_rows = rows.to_vec();
        }
        if let Some(kept) = body.get("attachments").map(items) {
            message
                .files
                .retain(|file| kept.iter().any(|kept| number(&kept["id"]) == Some(file.id)));
        }
        for (name, bytes) in &request.uploads {
            require(
                bytes.len() <= MAX_FILE_BYTES && message.files.len() < 10,
                "too large a file, or too many",
            )?;
            message.files.push(File {
                id: self.ids.current(),
                name: name.clone(),
                bytes: bytes.to_vec(),
            });
        }

        let headings = message.embeds.iter().flat_map(|it| {
            [&it.title, &it.footer].into_iter().chain(it.fields.iter().map(|field| &field.name))
        });
        let is_mention = |(_, inside): (_, &str)| {
            inside.starts_with(['@', '#', '/']) && inside.ends_with(|c: char| c.is_ascii_digit())
        };
        require(
            !headings.flat_map(|it| markup(it)).any(is_mention),
            "a mention is where Discord shows it raw",
        )?;
        for (_, name, id) in command_mentions(&format!("{}{:?}", message.content, message.embeds)) {
            require(
                self.can_be_run(name, id),
                &format!("/{name} is mentioned, and cannot be run"),
            )?;
        }

        let Message { content, embeds, raw_rows, files, .. } = &message;
        if content.is_empty() && embeds.is_empty() && raw_rows.is_empty() && files.is_empty() {
            return Err(EMPTY_MESSAGE.because("the message is empty"));
        }
        if via == Via::Interaction && self.refused_in_replies.iter().any(|part| message.has(*part))
        {
            return Err(INVALID_BODY);
        }
        Ok(message)
    }

    fn can_be_run(&self, name: &str, id: &str) -> bool {
        let (top, below) =
            name.split_once(' ').map_or((name, None), |(top, below)| (top, Some(below)));
        self.commands.iter().flatten().filter(|it| it["name"] == top && it["id"] == id).any(
            |command| {
                let mut subcommands =
                    items(&command["options"]).iter().filter(|it| it["type"] == 1);
                match below {
                    Some(below) => subcommands.any(|it| it["name"] == below),
                    None => subcommands.next().is_none(),
                }
            },
        )
    }

    /// A menu of roles or channels offers those that the guild has now.
    fn menu(&self, channel: u64, json: &Value) -> Outcome<Select> {
        let mut menu = select(json);
        let Some(Place::Guild(guild)) = self.channels.get(&channel).map(|it| it.place) else {
            return Ok(menu);
        };
        let guild = &self.guilds[&guild];
        let offered: Vec<_> = match menu.kind {
            ROLE_SELECT => guild
                .roles
                .values()
                .map(|role| (role.id, format!("@{}", role.name.trim_start_matches('@'))))
                .collect(),
            CHANNEL_SELECT => guild
                .channels
                .iter()
                .map(|id| (*id, format!("#{}", self.channels[id].name)))
                .collect(),
            _ => return Ok(menu),
        };
        let defaults: Vec<_> =
            items(&json["default_values"]).iter().filter_map(|it| number(&it["id"])).collect();
        require(
            defaults.iter().all(|id| offered.iter().any(|(it, _)| it == id)),
            "a menu's default does not exist",
        )?;
        let option = |(id, label): (u64, String)| SelectOption {
            label,
            value: id.to_string(),
            description: String::new(),
            default: defaults.contains(&id),
        };
        menu.options = offered.into_iter().map(option).collect();
        Ok(menu)
    }

    pub(super) fn publish(&mut self, message: Message, changed: Arc<Notify>) -> Arc<Post> {
        let id = message.id;
        let post = Post::new(message, changed);
        self.posts.insert(id, Arc::downgrade(&post));
        post
    }

    pub(in crate::discord) fn message_json(&self, message: &Message) -> Value {
        let attachment = |file: &File| {
            let url = format!("http://{}/attachments/{}", self.address, file.id);
            json!({ "id": file.id.to_string(), "filename": file.name, "size": file.bytes.len(), "url": url, "proxy_url": url })
        };
        json!({
            "id": message.id.to_string(), "channel_id": message.channel.to_string(), "author": self.user_json(BOT),
            "content": message.content, "embeds": message.raw_embeds, "components": message.raw_rows,
            "attachments": message.files.iter().map(attachment).collect::<Value>(),
            "flags": (u64::from(message.ephemeral) * EPHEMERAL) | (u64::from(message.loading) * LOADING),
            "timestamp": chrono::Utc::now().to_rfc3339(), "edited_timestamp": null, "type": 0,
            "tts": false, "pinned": false, "mention_everyone": false, "mentions": [], "mention_roles": [],
        })
    }
}

fn pings(content: &str, allowed: &Value, via: Via) -> Vec<Ping> {
    let parses = |kind: &str| match allowed {
        Value::Null => via == Via::Channel || kind == "users",
        _ => items(&allowed["parse"]).contains(&kind.into()),
    };
    let allows = |kind: &str, id: u64| {
        parses(kind) || items(&allowed[kind]).iter().any(|n| number(n) == Some(id))
    };
    let mention = |inside: &str| match inside.strip_prefix("@&") {
        Some(role) => role.parse().ok().filter(|id| allows("roles", *id)).map(Ping::Role),
        None => {
            let user = inside.strip_prefix('@')?.trim_start_matches('!');
            user.parse().ok().filter(|id| allows("users", *id)).map(Ping::User)
        }
    };
    let everyone =
        parses("everyone") && (content.contains("@everyone") || content.contains("@here"));
    markup(content)
        .filter_map(|(_, inside)| mention(inside))
        .chain(everyone.then_some(Ping::Everyone))
        .collect()
}

fn string(value: &Value) -> String {
    text(value).to_owned()
}

fn embed(json: &Value) -> Embed {
    let field = |json: &Value| Field { name: string(&json["name"]), value: string(&json["value"]) };
    Embed {
        author: string(&json["author"]["name"]),
        title: string(&json["title"]),
        url: string(&json["url"]),
        description: string(&json["description"]),
        fields: items(&json["fields"]).iter().map(field).collect(),
        footer: string(&json["footer"]["text"]),
        thumbnail: string(&json["thumbnail"]["url"]),
        image: string(&json["image"]["url"]),
        color: json["color"].as_u64(),
    }
}

fn button(json: &Value) -> Button {
    Button {
        label: json["label"].as_str().unwrap_or(text(&json["emoji"]["name"])).to_owned(),
        custom_id: json["custom_id"].as_str().map(String::from),
        url: json["url"].as_str().map(String::from),
        disabled: json["disabled"] == true,
        style: json["style"].as_u64().unwrap_or_default(),
    }
}

fn select(json: &Value) -> Select {
    let option = |json: &Value| SelectOption {
        label: string(&json["label"]),
        value: string(&json["value"]),
        description: string(&json["description"]),
        default: json["default"] == true,
    };
    let (min_values, max_values) = value_range(json);
    Select {
        kind: json["type"].as_u64().unwrap_or_default(),
        custom_id: string(&json["custom_id"]),
        placeholder: string(&json["placeholder"]),
        options: items(&json["options"]).iter().map(option).collect(),
        min_values,
        max_values,
        disabled: json["disabled"] == true,
    }
}
