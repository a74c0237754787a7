//! The bot's application in Discord's developer portal: who it is, how it is set up, and how to invite it.

use std::fmt::Display;

use serde::Deserialize;
use serenity::all::Permissions;

use super::{
    payloads,
    rest_client::{Error, RestClient},
};
use crate::domain::{UserId, bucket::Bucket};

const LEAST_PERMISSIONS: Permissions = Permissions::MANAGE_ROLES
    .union(Permissions::MANAGE_NICKNAMES)
    .union(Permissions::VIEW_CHANNEL)
    .union(Permissions::SEND_MESSAGES)
    .union(Permissions::EMBED_LINKS)
    .union(Permissions::READ_MESSAGE_HISTORY)
    .union(Permissions::VIEW_AUDIT_LOG);

#[derive(Clone, Debug)]
pub struct Application {
    pub id: serenity::all::ApplicationId,
    pub bot: UserId,
    pub name: String,
    /// Or its team's.
    pub owner: Option<UserId>,
    pub members_intent: bool,
    pub privacy_policy: Option<url::Url>,
    has_interactions_endpoint: bool,
    requires_code_grant: bool,
}

impl Application {
    /// The settings in the portal that keep the bot from working, each with its fix.
    pub fn faults(&self) -> impl Iterator<Item = &'static str> {
        let endpoint = "Interactions Endpoint URL is set, so no command reaches the bot. Clear it under General \
                        Information in Discord's developer portal";
        let code_grant = "Requires OAuth2 Code Grant is on, so the invite URL does not work. Turn it off under Bot \
                          in Discord's developer portal";
        self.has_interactions_endpoint
            .then_some(endpoint)
            .into_iter()
            .chain(self.requires_code_grant.then_some(code_grant))
    }
}

pub fn invite_url(application_id: impl Display) -> String {
    format!(
        "https://discord.com/oauth2/authorize?client_id={application_id}&scope=bot%20applications.commands&permissions={}",
        LEAST_PERMISSIONS.bits()
    )
}

impl RestClient {
    pub async fn application(&self) -> Result<Application, Error> {
        #[derive(Deserialize)]
        struct Raw {
            id: serenity::all::ApplicationId,
            name: String,
            flags: Option<i64>,
            interactions_endpoint_url: Option<String>,
            bot_require_code_grant: Option<bool>,
            privacy_policy_url: Option<String>,
            owner: Option<Owner>,
            team: Option<Team>,
        }
        #[derive(Deserialize)]
        struct Owner {
            id: serenity::all::UserId,
        }
        #[derive(Deserialize)]
        struct Team {
            owner_user_id: serenity::all::UserId,
        }
        const MEMBERS_INTENT: i64 = 1 << 14 | 1 << 15;
        let raw: Raw = self.get("applications/@me".into(), (Bucket::Application, 0)).await?;
        let user: payloads::User = self.get("users/@me".into(), (Bucket::BotUser, 0)).await?;
        Ok(Application {
            id: raw.id,
            bot: user.id.into(),
            name: raw.name,
            owner: raw
                .team
                .map(|team| team.owner_user_id)
                .or(raw.owner.map(|owner| owner.id))
                .map(UserId::from),
            members_intent: raw.flags.unwrap_or_default() & MEMBERS_INTENT != 0,
            privacy_policy: raw.privacy_policy_url.and_then(|url| url.parse().ok()),
            has_interactions_endpoint: raw
                .interactions_endpoint_url
                .is_some_and(|url| !url.is_empty()),
            requires_code_grant: raw.bot_require_code_grant.unwrap_or_default(),
        })
    }
}
