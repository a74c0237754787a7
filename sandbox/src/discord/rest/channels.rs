//! The routes for opening DMs, and for reading and posting to channels.

use std::sync::Arc;

use serde_json::Value;

use super::{
    compose::Via,
    ok,
    refusal::{
        CANNOT_DM, MISSING_ACCESS, MISSING_PERMISSIONS, NO_MUTUAL_GUILD, Outcome, UNAVAILABLE,
        UNKNOWN_CHANNEL, UNKNOWN_MESSAGE, UNKNOWN_USER, invalid, require,
    },
};
use crate::{
    discord::{
        model::{Channel, Place},
        payloads::{items, number},
        permissions::{
            ATTACH_FILES, EMBED_LINKS, READ_MESSAGE_HISTORY, SEND_MESSAGES,
            SEND_MESSAGES_IN_THREADS, VIEW_CHANNEL,
        },
        state::State,
    },
    http::Request,
};

impl State {
    /// Closed DMs show only when a message is sent.
    pub(super) fn open_dm(&mut self, body: &Value) -> Outcome {
        let user =
            number(&body["recipient_id"]).ok_or_else(|| invalid("recipient_id is required"))?;
        self.users.get(&user).ok_or(UNKNOWN_USER)?;
        let channel = self.dm_channel(user);
        ok(self.channel_json(&self.channels[&channel]))
    }

    pub(super) fn create_message(&mut self, request: &Request, body: &Value) -> Outcome {
        let channel = request.id(0);
        self.check_access(self.channels.get(&channel).ok_or(UNKNOWN_CHANNEL)?, request)?;
        let body = &self.without_forbidden_embeds(request, body)?;
        let message = self.compose(channel, body, request, Via::Channel)?;
        require(!message.ephemeral, "only a reply to an interaction can be ephemeral")?;
        let json = self.message_json(&message);
        let post = self.publish(message, Arc::default());
        self.channel(channel).posts.push(post);
        ok(json)
    }

    /// A bot needs no Send Messages to edit its own.
    pub(super) fn edit_message(&mut self, request: &Request, body: &Value) -> Outcome {
        let channel = self.readable(request, VIEW_CHANNEL)?;
        let post = channel
            .posts
            .iter()
            .find(|it| it.current().id == request.id(1))
            .cloned()
            .ok_or(UNKNOWN_MESSAGE)?;
        let body = &self.without_forbidden_embeds(request, body)?;
        let message = self.revise(post.current(), body, request, Via::Channel)?;
        post.push(message.clone());
        ok(self.message_json(&message))
    }

    pub(super) fn get_channel(&self, request: &Request) -> Outcome {
        ok(self.channel_json(self.readable(request, VIEW_CHANNEL)?))
    }

    pub(super) fn get_message(&self, request: &Request) -> Outcome {
        let posts = &self.readable(request, VIEW_CHANNEL | READ_MESSAGE_HISTORY)?.posts;
        let found = posts.iter().map(|post| post.current()).find(|it| it.id == request.id(1));
        ok(self.message_json(&found.ok_or(UNKNOWN_MESSAGE)?))
    }

    /// Without Embed Links, Discord drops the embeds of a message that has text or a button, and accepts the rest.
    fn without_forbidden_embeds(&self, request: &Request, body: &Value) -> Outcome<Value> {
        let mut body = body.clone();
        if !items(&body["embeds"]).is_empty() && self.readable(request, EMBED_LINKS).is_err() {
            if body["content"].as_str().is_none_or(str::is_empty)
                && items(&body["components"]).is_empty()
            {
                return Err(MISSING_PERMISSIONS);
            }
            body["embeds"] = Value::Array(Vec::new());
        }
        Ok(body)
    }

    fn readable(&self, request: &Request, needed: u64) -> Outcome<&Channel> {
        let channel = self.channels.get(&request.id(0)).ok_or(UNKNOWN_CHANNEL)?;
        let Place::Guild(guild) = channel.place else { return Ok(channel) };
        let held = self.guilds[&guild].bot_permissions_in(self.overwrites_of(channel.id));
        if held & needed == needed { Ok(channel) } else { Err(MISSING_ACCESS) }
    }

    fn check_access(&self, channel: &Channel, request: &Request) -> Outcome<()> {
        match channel.place {
            Place::Dm { user } if !self.users[&user].dms_open => Err(CANNOT_DM),
            Place::Dm { user } => {
                let mutual = self
                    .guilds
                    .values()
                    .any(|guild| guild.has_bot() && guild.members.contains_key(&user));
                if mutual { Ok(()) } else { Err(NO_MUTUAL_GUILD) }
            }
            Place::Guild(guild) => {
                let guild = &self.guilds[&guild];
                let held = guild.bot_permissions_in(self.overwrites_of(channel.id));
                let needed =
                    if channel.parent.is_some() { SEND_MESSAGES_IN_THREADS } else { SEND_MESSAGES }
                        | if request.uploads.is_empty() { 0 } else { ATTACH_FILES };
                if !guild.has_bot() || held & VIEW_CHANNEL == 0 {
                    Err(MISSING_ACCESS)
                } else if !guild.available {
                    Err(UNAVAILABLE)
                } else if held & needed != needed {
                    Err(MISSING_PERMISSIONS)
                } else {
                    Ok(())
                }
            }
        }
    }
}
