//! The REST calls that the bot makes.

use chrono::{DateTime, Utc};
use reqwest::Method;
use serde::Deserialize;
use serde_json::{Value, json};
use serenity::all::CreateCommand;

use super::{
    application::Application,
    buckets::Key,
    payloads,
    payloads::Person,
    rest_client::{Error, Request, RestClient},
};
use crate::{
    domain::{
        ChannelId, Layout, RoleId, ServerId, UserId,
        bucket::Bucket,
        plan::{Member, Step},
    },
    text::CommandMentions,
};

pub const MEMBER_PAGE: usize = 1000;

pub const MISSING_PERMISSIONS: u32 = 50013;

/// The type of the command that launches an Activity.
const ENTRY_POINT: u8 = 4;

#[derive(Clone, Deserialize)]
pub struct GatewayInfo {
    pub url: String,
    pub shards: u32,
    pub session_start_limit: payloads::SessionStartLimit,
}

/// A member as Discord has just described them.
pub struct FreshMember {
    pub member: Member,
    /// `None` if Discord gave no readable date.
    pub joined_at: Option<DateTime<Utc>>,
}

#[derive(Deserialize)]
pub(super) struct Created<Id> {
    pub id: Id,
}

impl RestClient {
    pub(super) async fn get<T: serde::de::DeserializeOwned>(
        &self,
        path: String,
        bucket: Key,
    ) -> Result<T, Error> {
        self.send(Request::new(Method::GET, path, bucket)).await?.json()
    }

    pub(super) async fn gateway(&self) -> Result<GatewayInfo, Error> {
        self.get("gateway/bot".into(), (Bucket::Gateway, 0)).await
    }

    /// Replaces the application's commands. One with Activities has an Entry Point command, which is
    /// sent back as it is: Discord refuses a list without it.
    pub async fn register(
        &self,
        app: &Application,
        commands: &[CreateCommand],
    ) -> Result<(), Error> {
        let path = format!("applications/{}/commands", app.id);
        let present: Vec<Value> =
            self.get(format!("{path}?with_localizations=true"), (Bucket::CommandList, 0)).await?;
        let entry_point = present.into_iter().find(|command| command["type"] == ENTRY_POINT);
        let all = commands.iter().map(|command| json!(command)).chain(entry_point).collect();
        let request = Request::new(Method::PUT, path, (Bucket::Commands, 0));
        let registered: Vec<Value> = self.send(request.body(all)).await?.json()?;
        _ = self.command_mentions.set(CommandMentions::new(&registered));
        Ok(())
    }

    pub async fn leave(&self, server: ServerId) -> Result<(), Error> {
        let request =
            Request::new(Method::DELETE, format!("users/@me/guilds/{server}"), (Bucket::Leave, 0));
        self.send(request).await.map(drop)
    }

    /// The server's name and layout.
    pub async fn layout(&self, server: ServerId, bot: UserId) -> Result<(String, Layout), Error> {
        let discord = self.for_a_series();
        let path = format!("guilds/{server}");
        let guild: payloads::Guild = discord.get(path, (Bucket::Server, server.0)).await?;
        match discord.member_payload(server, bot).await {
            Err(Error::UnknownMember) => Err(Error::UnknownServer),
            bot => Ok(guild.into_layout(bot?)),
        }
    }

    /// `None` if the user is not in the server.
    pub async fn member(&self, server: ServerId, user: UserId) -> Result<Option<Member>, Error> {
        match self.fresh_member(server, user).await {
            Ok(fresh) => Ok(Some(fresh.member)),
            Err(Error::UnknownMember) => Ok(None),
            Err(error) => Err(error),
        }
    }

    pub async fn fresh_member(&self, server: ServerId, user: UserId) -> Result<FreshMember, Error> {
        let member = self.member_payload(server, user).await?;
        Ok(FreshMember { joined_at: member.joined_at(), member: member.into() })
    }

    async fn member_payload(
        &self,
        server: ServerId,
        user: UserId,
    ) -> Result<payloads::Member, Error> {
        self.get(format!("guilds/{server}/members/{user}"), (Bucket::MemberRead, server.0)).await
    }

    /// `None` if the user is not in the server.
    pub async fn username(&self, server: ServerId, user: UserId) -> Result<Option<String>, Error> {
        match self
            .get(format!("guilds/{server}/members/{user}"), (Bucket::MemberRead, server.0))
            .await
        {
            Ok(payloads::NamedMember { user, .. }) => Ok(Some(user.username)),
            Err(Error::UnknownMember) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// One page, in id order. Needs the members intent.
    pub async fn members(&self, server: ServerId, after: UserId) -> Result<Vec<Member>, Error> {
        let page: Vec<payloads::Member> = self.member_page(server, after).await?;
        let mut page: Vec<Member> = page.into_iter().map(Into::into).collect();
        page.sort_by_key(|member| member.id);
        Ok(page)
    }

    /// The people of one page in id order, and where the next page begins. Needs the members intent.
    pub async fn people(
        &self,
        server: ServerId,
        after: UserId,
    ) -> Result<(Vec<Person>, Option<UserId>), Error> {
        let mut page: Vec<payloads::NamedMember> = self.member_page(server, after).await?;
        page.sort_by_key(|member| member.user.id);
        let next =
            page.last().map(|member| member.user.id.into()).filter(|_| page.len() >= MEMBER_PAGE);
        Ok((
            page.into_iter()
                .filter(|member| member.user.bot != Some(true))
                .map(Into::into)
                .collect(),
            next,
        ))
    }

    /// Discord's estimate, bots included.
    pub async fn member_count(&self, server: ServerId) -> Result<Option<usize>, Error> {
        #[derive(Deserialize)]
        struct Counted {
            approximate_member_count: Option<usize>,
        }
        let guild: Counted = self
            .get(format!("guilds/{server}?with_counts=true"), (Bucket::Server, server.0))
            .await?;
        Ok(guild.approximate_member_count)
    }

    /// The names of the text and announcement channels.
    pub async fn text_channels(&self, server: ServerId) -> Result<Vec<(ChannelId, String)>, Error> {
        #[derive(Deserialize)]
        struct Channel {
            id: serenity::all::ChannelId,
            #[serde(rename = "type")]
            kind: u8,
            name: Option<String>,
        }
        let all: Vec<Channel> =
            self.get(format!("guilds/{server}/channels"), (Bucket::ChannelList, server.0)).await?;
        Ok(all
            .into_iter()
            .filter(|channel| matches!(channel.kind, 0 | 5))
            .filter_map(|channel| Some((channel.id.into(), channel.name?)))
            .collect())
    }

    async fn member_page<T: serde::de::DeserializeOwned>(
        &self,
        server: ServerId,
        after: UserId,
    ) -> Result<Vec<T>, Error> {
        let path = format!("guilds/{server}/members?limit={MEMBER_PAGE}&after={after}");
        self.get(path, (Bucket::MemberList, server.0)).await
    }

    /// Gives or takes one role, and leaves the member's others alone.
    pub async fn write_role(
        &self,
        server: ServerId,
        user: UserId,
        (role, held): (RoleId, bool),
        reason: &str,
    ) -> Result<(), Error> {
        let method = if held { Method::PUT } else { Method::DELETE };
        let path = format!("guilds/{server}/members/{user}/roles/{role}");
        let request = Request::new(method, path, (Bucket::MemberRoles, server.0));
        self.send(request.reason(reason)).await.map(drop)
    }

    /// Makes the member's nickname, their whole list of roles, or both, what they are in `after`:
    /// whichever the steps change.
    pub async fn edit_member(
        &self,
        server: ServerId,
        after: &Member,
        steps: &[Step],
        reason: &str,
    ) -> Result<(), Error> {
        let mut body = json!({});
        for step in steps {
            match step.role() {
                Some(_) => body["roles"] = after.roles.iter().map(RoleId::to_string).collect(),
                None => body["nick"] = json!(after.nickname),
            }
        }
        let path = format!("guilds/{server}/members/{}", after.id);
        let request = Request::new(Method::PATCH, path, (Bucket::MemberEdit, server.0));
        self.send(request.body(body).reason(reason)).await.map(drop)
    }

    pub async fn create_role(
        &self,
        server: ServerId,
        name: &str,
        reason: &str,
    ) -> Result<RoleId, Error> {
        // Left out, the permissions would be a copy of @everyone's.
        let body = json!({ "name": name, "permissions": "0" });
        let path = format!("guilds/{server}/roles");
        let request = Request::new(Method::POST, path, (Bucket::RoleCreation, server.0));
        let response = self.send(request.body(body).reason(reason)).await?;
        Ok(response.json::<Created<serenity::all::RoleId>>()?.id.into())
    }
}
