//! Posting, editing and finding the bot's messages. Where Discord takes no embed, they go as text.

use std::time::{Duration, Instant};

use reqwest::Method;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde_json::{Value, json};
use serenity::all::{self as raw, CreateActionRow, CreateButton, Permissions};

use super::{
    Application, Error, MISSING_PERMISSIONS, RestClient, payloads,
    rest_client::{Request, Response},
    routes::Created,
};
use crate::{
    domain::{ChannelId, ChannelOverwrite, MessageId, UserId, bucket::Bucket},
    text::{Card, CommandMentions, MAX_MESSAGE},
};

/// Opening DMs quickly can get a bot blocked.
const DM_SPACING: Duration = Duration::from_secs(1);
/// How long a channel that has refused an embed is sent text.
const TEXT_FOR: Duration = Duration::from_mins(10);

pub const UNKNOWN_CHANNEL: u32 = 10003;
pub const UNKNOWN_MESSAGE: u32 = 10008;
const DMS_TOO_FAST: u32 = 40003;
/// The refusals that an embed can cause. Discord may drop it, and find the message empty.
const EMBED_REFUSED: [u32; 3] = [MISSING_PERMISSIONS, 50006, 50035];

/// What a job posts. It pings nobody.
pub struct Message {
    pub cards: Vec<Card>,
    /// One row.
    pub buttons: Vec<CreateButton>,
}

impl<T: Into<Card>> From<T> for Message {
    fn from(card: T) -> Self {
        Self { cards: vec![card.into()], buttons: Vec::new() }
    }
}

impl RestClient {
    /// There are none until the commands have been registered.
    pub fn command_mentions(&self) -> &CommandMentions {
        static NONE: CommandMentions = CommandMentions::NONE;
        self.looks.commands.get().unwrap_or(&NONE)
    }

    fn message_body(&self, Message { cards, buttons }: &Message, as_text: bool) -> Value {
        let commands = self.command_mentions();
        let (plain, embedded) = cards.split_at(if as_text { cards.len() } else { 0 });
        let row = (!buttons.is_empty()).then(|| CreateActionRow::Buttons(buttons.clone()));
        json!({
            "content": commands.within(&plain.iter().map(Card::as_text).collect::<Vec<_>>().join("\n"), MAX_MESSAGE),
            "embeds": embedded.iter().map(|card| card.embed(commands)).collect::<Vec<_>>(),
            "components": Vec::from_iter(row),
            "allowed_mentions": { "parse": [] },
        })
    }

    /// With no channel, it is an interaction's reply.
    async fn send_message(
        &self,
        (method, path): (Method, String),
        place: Option<(Bucket, ChannelId)>,
        message: &Message,
    ) -> Result<Response, Error> {
        let bucket = place.map(|(it, id)| (it, id.0));
        let channel = place.map(|(_, id)| id);
        let send = |as_text| {
            let request = Request::new(method.clone(), path.clone(), bucket);
            self.send(request.body(self.message_body(message, as_text)))
        };
        if !self.looks.with_text_channels(|all| channel.is_some_and(|id| all.contains_key(&id))) {
            match send(false).await {
                Err(Error::Refused(code)) if EMBED_REFUSED.contains(&code) => {}
                other => return other,
            }
            self.looks.with_text_channels(|all| {
                all.extend(channel.map(|id| (id, Instant::now() + TEXT_FOR)))
            });
        }
        let sent = send(true).await;
        if matches!(sent, Err(Error::Refused(_))) {
            // The embed was not the cause.
            self.looks.with_text_channels(|all| all.retain(|id, _| Some(*id) != channel));
        }
        sent
    }

    pub async fn post(&self, channel: ChannelId, message: &Message) -> Result<MessageId, Error> {
        let route = (Method::POST, format!("channels/{channel}/messages"));
        let response = self.send_message(route, Some((Bucket::Post, channel)), message).await?;
        Ok(response.json::<Created<raw::MessageId>>()?.id.into())
    }

    pub async fn edit(
        &self,
        channel: ChannelId,
        id: MessageId,
        message: &Message,
    ) -> Result<(), Error> {
        let route = (Method::PATCH, format!("channels/{channel}/messages/{id}"));
        self.send_message(route, Some((Bucket::MessageEdit, channel)), message).await.map(drop)
    }

    /// Replaces an interaction's reply.
    pub async fn edit_reply(
        &self,
        app: &Application,
        token: &SecretString,
        message: &Message,
    ) -> Result<(), Error> {
        let path = format!("webhooks/{}/{}/messages/@original", app.id, token.expose_secret());
        self.send_message((Method::PATCH, path), None, message).await.map(drop)
    }

    /// The text outside its embeds.
    pub async fn content_of(&self, channel: ChannelId, id: MessageId) -> Result<String, Error> {
        #[derive(Deserialize)]
        struct Posted {
            content: String,
        }
        let path = format!("channels/{channel}/messages/{id}");
        Ok(self.get::<Posted>(path, (Bucket::MessageRead, channel.0)).await?.content)
    }

    /// Discord refuses this if the bot cannot see the channel.
    pub async fn overwrites(&self, channel: ChannelId) -> Result<Vec<ChannelOverwrite>, Error> {
        #[derive(Deserialize)]
        struct Channel {
            permission_overwrites: Option<Vec<Overwrite>>,
        }
        #[derive(Deserialize)]
        struct Overwrite {
            id: raw::GenericId,
            #[serde(deserialize_with = "payloads::permissions")]
            allow: Permissions,
            #[serde(deserialize_with = "payloads::permissions")]
            deny: Permissions,
        }
        let channel: Channel =
            self.get(format!("channels/{channel}"), (Bucket::ChannelRead, channel.0)).await?;
        let read = |Overwrite { id, allow, deny }| ChannelOverwrite {
            id: id.get().cast_signed(),
            allow,
            deny,
        };
        Ok(channel.permission_overwrites.into_iter().flatten().map(read).collect())
    }

    /// How long until the next DM may go.
    pub fn dm_wait(&self) -> Duration {
        let limiter = self.limiter();
        let opening = limiter.buckets.window((Bucket::OpenDm, 0)).wait(0);
        limiter.dm_pause.left().max(limiter.global_wait()).max(opening)
    }

    /// Sends a DM. Wait for [`dm_wait`](Self::dm_wait) first.
    pub async fn dm(&self, user: UserId, message: &Message) -> Result<(), Error> {
        let open = Request::new(Method::POST, "users/@me/channels".into(), (Bucket::OpenDm, 0));
        let discord = self.for_a_series();
        let sending = async {
            let opened =
                discord.send(open.body(json!({ "recipient_id": user.to_string() }))).await?;
            let channel: Created<raw::ChannelId> = opened.json()?;
            discord.post(channel.id.into(), message).await.map(drop)
        };
        let result = sending.await;
        let pause = &mut self.limiter().dm_pause;
        match result {
            Err(Error::Refused(DMS_TOO_FAST)) => return Err(Error::RateLimited(pause.back_off())),
            Err(_) => {}
            Ok(()) => pause.recover(),
        }
        pause.extend(DM_SPACING);
        result
    }
}
