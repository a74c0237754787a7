//! The REST calls that the bot makes.

use std::time::Duration;

use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde_json::{Value, json};
use serenity::all::CreateCommand;
use twilight_http_ratelimiting::Method;

use super::{
    payloads,
    rest::{Error, Request, Rest},
};
use crate::domain::{
    ChannelId, Layout, RoleId, ServerId, UserId,
    plan::{Member, Step},
};

pub const MEMBER_PAGE: usize = 1000;

/// Who the bot is.
#[derive(Clone, Debug)]
pub struct Application {
    pub id: serenity::all::ApplicationId,
    pub bot: UserId,
    pub name: String,
    pub members_intent: bool,
}

#[derive(Clone, Deserialize)]
pub struct GatewayInfo {
    pub url: String,
    pub shards: u32,
    pub session_start_limit: payloads::SessionStartLimit,
}

#[derive(Deserialize)]
struct Created<Id> {
    id: Id,
}

fn silent(content: &str) -> Value {
    json!({ "content": content, "allowed_mentions": { "parse": [] } })
}

impl Rest {
    async fn get<T: serde::de::DeserializeOwned>(&self, path: String) -> Result<T, Error> {
        self.send(Request::new(Method::Get, path)).await?.json()
    }

    pub async fn application(&self) -> Result<Application, Error> {
        #[derive(Deserialize)]
        struct Raw {
            id: serenity::all::ApplicationId,
            name: String,
            flags: Option<u64>,
        }
        const MEMBERS_INTENT: u64 = 1 << 14 | 1 << 15;
        let Raw { id, name, flags } = self.get("applications/@me".into()).await?;
        let user: payloads::User = self.get("users/@me".into()).await?;
        let members_intent = flags.unwrap_or_default() & MEMBERS_INTENT != 0;
        Ok(Application { id, bot: user.id.into(), name, members_intent })
    }

    pub(super) async fn gateway(&self) -> Result<GatewayInfo, Error> {
        self.get("gateway/bot".into()).await
    }

    pub async fn register(
        &self,
        app: &Application,
        commands: &[CreateCommand],
    ) -> Result<(), Error> {
        let path = format!("applications/{}/commands", app.id);
        self.send(Request::with_body(Method::Put, path, json!(commands))).await.map(drop)
    }

    /// The server's name and layout.
    pub async fn layout(&self, server: ServerId, bot: UserId) -> Result<(String, Layout), Error> {
        let guild: payloads::Guild = self.get(format!("guilds/{server}")).await?;
        let bot = self.member(server, bot).await?.ok_or(Error::UnknownServer)?;
        Ok(guild.into_layout(bot))
    }

    pub async fn member(&self, server: ServerId, user: UserId) -> Result<Option<Member>, Error> {
        match self.get::<payloads::Member>(format!("guilds/{server}/members/{user}")).await {
            Ok(member) => Ok(Some(member.into())),
            Err(Error::UnknownMember) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// One page, in id order. Needs the members intent.
    pub async fn members(&self, server: ServerId, after: UserId) -> Result<Vec<Member>, Error> {
        let path = format!("guilds/{server}/members?limit={MEMBER_PAGE}&after={after}");
        let page: Vec<payloads::Member> = self.get(path).await?;
        let mut page: Vec<Member> = page.into_iter().map(Into::into).collect();
        page.sort_by_key(|member| member.id);
        Ok(page)
    }

    /// Changes one role or the nickname, never the role list. Returns how long the bucket is empty.
    pub async fn write(
        &self,
        server: ServerId,
        user: UserId,
        step: &Step,
    ) -> Result<Option<Duration>, Error> {
        let member = format!("guilds/{server}/members/{user}");
        let rename = |to| Request::with_body(Method::Patch, member.clone(), json!({ "nick": to }));
        let request = match step {
            Step::Give { role, .. } => Request::new(Method::Put, format!("{member}/roles/{role}")),
            Step::Take { role, .. } => {
                Request::new(Method::Delete, format!("{member}/roles/{role}"))
            }
            Step::Rename { to } => rename(Some(to)),
            Step::RestoreNickname { to } => rename(to.as_ref()),
        };
        let reason = step.to_string();
        Ok(self.send(Request { reason: Some(&reason), ..request }).await?.bucket_empty_for)
    }

    pub async fn create_role(&self, server: ServerId, name: &str) -> Result<RoleId, Error> {
        // Left out, the permissions would be a copy of @everyone's.
        let body = json!({ "name": name, "permissions": "0" });
        let request = Request::with_body(Method::Post, format!("guilds/{server}/roles"), body);
        let response = self.send(Request { reason: Some("/roles create"), ..request }).await?;
        Ok(response.json::<Created<serenity::all::RoleId>>()?.id.into())
    }

    /// Returns how long the channel's bucket is empty.
    pub async fn post(&self, channel: ChannelId, content: &str) -> Result<Option<Duration>, Error> {
        self.post_with(channel, content, &[]).await
    }

    pub async fn post_with(
        &self,
        channel: ChannelId,
        content: &str,
        components: &[serenity::all::CreateActionRow],
    ) -> Result<Option<Duration>, Error> {
        let mut body = silent(content);
        body["components"] = json!(components);
        let path = format!("channels/{channel}/messages");
        Ok(self.send(Request::with_body(Method::Post, path, body)).await?.bucket_empty_for)
    }

    pub async fn dm(&self, user: UserId, content: &str) -> Result<(), Error> {
        let body = json!({ "recipient_id": user.to_string() });
        let open = Request::with_body(Method::Post, "users/@me/channels".into(), body);
        let channel: Created<serenity::all::ChannelId> = self.send(open).await?.json()?;
        self.post(channel.id.into(), content).await.map(drop)
    }

    /// Replaces the text of an interaction's reply, and removes its buttons.
    pub async fn edit_reply(
        &self,
        app: &Application,
        token: &SecretString,
        content: &str,
    ) -> Result<(), Error> {
        let mut body = silent(content);
        body["components"] = json!([]);
        let path = format!("webhooks/{}/{}/messages/@original", app.id, token.expose_secret());
        self.send(Request::with_body(Method::Patch, path, body)).await.map(drop)
    }
}
