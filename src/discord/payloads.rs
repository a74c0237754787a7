//! The few fields of Discord's objects that the bot reads. serenity's own models fail on fields
//! that do not matter here, and a page of 1,000 of them takes megabytes.

use serde::Deserialize;
use serenity::all::{GuildId, Permissions, RoleId, UserId};

use crate::domain::{self, Layout, plan};

#[derive(Deserialize)]
pub struct User {
    pub id: UserId,
    #[serde(default)]
    bot: bool,
}

#[derive(Deserialize)]
pub struct Member {
    user: User,
    roles: Vec<RoleId>,
    nick: Option<String>,
    pending: Option<bool>,
}

impl From<Member> for plan::Member {
    fn from(member: Member) -> Self {
        Self {
            id: member.user.id.into(),
            roles: member.roles.into_iter().map(Into::into).collect(),
            nickname: member.nick,
            pending: member.pending.unwrap_or_default(),
            bot: member.user.bot,
        }
    }
}

impl From<&serenity::all::Member> for plan::Member {
    fn from(member: &serenity::all::Member) -> Self {
        Self {
            id: member.user.id.into(),
            roles: member.roles.iter().map(|role| (*role).into()).collect(),
            nickname: member.nick.clone(),
            pending: member.pending,
            bot: member.user.bot,
        }
    }
}

#[derive(Deserialize)]
pub struct Role {
    pub id: RoleId,
    pub name: String,
    pub position: u16,
    pub permissions: Permissions,
    pub managed: bool,
}

#[derive(Deserialize)]
pub struct Guild {
    pub id: GuildId,
    pub name: String,
    pub owner_id: UserId,
    pub roles: Vec<Role>,
}

impl Guild {
    pub fn into_layout(self, bot: plan::Member) -> (String, Layout) {
        let role = |Role { id, name, position, permissions, managed }| {
            (id.into(), domain::Role { name, position, permissions, managed })
        };
        let layout = Layout {
            everyone: self.id.everyone_role().into(),
            owner: self.owner_id.into(),
            roles: self.roles.into_iter().map(role).collect(),
            bot_roles: bot.roles,
        };
        (self.name, layout)
    }
}
