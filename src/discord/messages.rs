//! Posting, editing and finding the bot's messages. Where Discord takes no embed, all of a message goes as text.

use std::time::Duration;

use reqwest::Method;
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, de::IgnoredAny};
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

pub const UNKNOWN_CHANNEL: u32 = 10003;
pub const UNKNOWN_MESSAGE: u32 = 10008;
const DMS_TOO_FAST: u32 = 40003;
/// The refusals that an embed can cause. Discord may drop it, and find the message empty.
const EMBED_REFUSED: [u32; 3] = [MISSING_PERMISSIONS, 50006, 50035];

/// What a job posts.
#[derive(Default)]
pub struct Message {
    pub cards: Vec<Card>,
    /// One row.
    pub buttons: Vec<CreateButton>,
    /// Only a welcome pings anybody.
    pub pings: Vec<UserId>,
}

impl<T: Into<Card>> From<T> for Message {
    fn from(card: T) -> Self {
        Self { cards: vec![card.into()], ..Self::default() }
    }
}

impl RestClient {
    /// There are none until the commands have been registered.
    pub fn command_mentions(&self) -> &CommandMentions {
        static NONE: CommandMentions = CommandMentions::NONE;
        self.command_mentions.get().unwrap_or(&NONE)
    }

    fn message_body(&self, Message { cards, buttons, pings }: &Message, as_text: bool) -> Value {
        let commands = self.command_mentions();
        let (content, embeds) = match as_text {
            true => (
                commands.within(
                    &cards.iter().map(Card::as_text).collect::<Vec<_>>().join("\n"),
                    MAX_MESSAGE,
                ),
                Vec::new(),
            ),
            false => Card::lay_out(cards, commands),
        };
        let row = (!buttons.is_empty()).then(|| CreateActionRow::Buttons(buttons.clone()));
        json!({
            "content": content,
            "embeds": embeds,
            "components": row.as_slice(),
            "allowed_mentions": { "parse": [], "users": pings.iter().map(UserId::to_string).collect::<Vec<_>>() },
        })
    }

    /// Returns Discord's answer, and whether the message that it took had embeds.
    async fn send_message(
        &self,
        (method, path): (Method, String),
        bucket: Option<(Bucket, i64)>,
        message: &Message,
    ) -> Result<(Response, bool), Error> {
        let send = |body| self.send(Request::new(method.clone(), path.clone(), bucket).body(body));
        let body = self.message_body(message, false);
        let has_embeds = body["embeds"] != json!([]);
        match send(body).await {
            Err(Error::Refused(code)) if has_embeds && EMBED_REFUSED.contains(&code) => {
                Ok((send(self.message_body(message, true)).await?, false))
            }
            sent => Ok((sent?, has_embeds)),
        }
    }

    pub async fn post(&self, channel: ChannelId, message: &Message) -> Result<MessageId, Error> {
        #[derive(Deserialize)]
        struct Posted {
            id: raw::MessageId,
            embeds: Option<Vec<IgnoredAny>>,
        }
        let route = (Method::POST, format!("channels/{channel}/messages"));
        let (response, had_embeds) =
            self.send_message(route, Some((Bucket::Post, channel.0)), message).await?;
        let Posted { id, embeds } = response.json()?;
        // Without Embed Links, Discord can drop the embeds and accept the rest. If mending that fails, the words still stand.
        if had_embeds && embeds.unwrap_or_default().is_empty() {
            let edit = Request::new(
                Method::PATCH,
                format!("channels/{channel}/messages/{id}"),
                (Bucket::MessageEdit, channel.0),
            );
            _ = self.send(edit.body(self.message_body(message, true))).await;
        }
        Ok(id.into())
    }

    pub async fn edit(
        &self,
        channel: ChannelId,
        id: MessageId,
        message: &Message,
    ) -> Result<(), Error> {
        let route = (Method::PATCH, format!("channels/{channel}/messages/{id}"));
        self.send_message(route, Some((Bucket::MessageEdit, channel.0)), message).await.map(drop)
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
