//! The few fields of Discord's objects that the bot reads. serenity's own models fail on fields
//! that do not matter here, and a page of 1,000 of them takes megabytes.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Deserializer, de::Error};
use serenity::all::{GuildId, Permissions, RoleId, UserId};

use crate::domain::{self, Layout, plan};

#[derive(Deserialize)]
pub struct User {
    pub id: UserId,
    username: Option<String>,
    bot: Option<bool>,
}

impl User {
    pub fn is_bot(&self) -> bool {
        self.bot == Some(true)
    }
}

#[derive(Deserialize)]
pub struct Member {
    user: User,
    roles: Vec<RoleId>,
    nick: Option<String>,
    pending: Option<bool>,
    joined_at: Option<String>,
    communication_disabled_until: Option<String>,
}

impl Member {
    pub fn id(&self) -> domain::UserId {
        self.user.id.into()
    }

    /// `None` if Discord gave no readable date.
    pub fn joined_at(&self) -> Option<DateTime<Utc>> {
        self.joined_at.as_ref()?.parse().ok()
    }
}

impl From<Member> for plan::Member {
    fn from(member: Member) -> Self {
        Self {
            id: member.user.id.into(),
            username: member.user.username,
            roles: member.roles.into_iter().map(Into::into).collect(),
            nickname: member.nick,
            pending: member.pending.unwrap_or_default(),
            bot: member.user.bot.unwrap_or_default(),
        }
    }
}

impl From<&serenity::all::Member> for plan::Member {
    fn from(member: &serenity::all::Member) -> Self {
        Self {
            id: member.user.id.into(),
            username: Some(member.user.name.clone()),
            roles: member.roles.iter().map(|role| (*role).into()).collect(),
            nickname: member.nick.clone(),
            pending: member.pending,
            bot: member.user.bot,
        }
    }
}

/// A member, for the few who need to know what they are called.
#[derive(Deserialize)]
pub struct NamedMember {
    pub user: NamedUser,
    nick: Option<String>,
    #[serde(default)]
    roles: Vec<RoleId>,
    joined_at: Option<String>,
}

/// A member who is no bot, as staff know them.
pub struct Person {
    pub id: domain::UserId,
    pub username: String,
    /// Their nickname, or else their display name.
    pub shown_name: Option<String>,
    pub roles: Vec<domain::RoleId>,
    pub joined_at: Option<DateTime<Utc>>,
}

impl From<NamedMember> for Person {
    fn from(NamedMember { user, nick, roles, joined_at }: NamedMember) -> Self {
        Self {
            id: user.id.into(),
            username: user.username,
            shown_name: nick.or(user.global_name),
            roles: roles.into_iter().map(Into::into).collect(),
            joined_at: joined_at.and_then(|time| time.parse().ok()),
        }
    }
}

#[derive(Deserialize)]
pub struct NamedUser {
    pub id: UserId,
    pub username: String,
    global_name: Option<String>,
    pub bot: Option<bool>,
}

/// Reads a permission set, which Discord writes as a number of any width. Bits past 64 are dropped.
pub fn permissions<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Permissions, D::Error> {
    let append = |bits: u64, digit: char| {
        Some(bits.wrapping_mul(10).wrapping_add(digit.to_digit(10)?.into()))
    };
    let bits = String::deserialize(deserializer)?.chars().try_fold(0, append);
    bits.map(Permissions::from_bits_truncate).ok_or_else(|| D::Error::custom("not a number"))
}

#[derive(Deserialize)]
struct Role {
    id: RoleId,
    name: String,
    position: i32,
    #[serde(deserialize_with = "permissions")]
    permissions: Permissions,
    managed: bool,
}

#[derive(Deserialize)]
pub struct Guild {
    id: GuildId,
    name: String,
    owner_id: UserId,
    preferred_locale: Option<String>,
    roles: Vec<Role>,
}

impl Guild {
    pub fn into_layout(self, bot: Member) -> (String, Layout) {
        let role = |Role { id, name, position, permissions, managed }| {
            (id.into(), domain::Role { name, position, permissions, managed })
        };
        let layout = Layout {
            everyone: self.id.everyone_role().into(),
            owner: self.owner_id.into(),
            roles: self.roles.into_iter().map(role).collect(),
            bot_roles: bot.roles.into_iter().map(Into::into).collect(),
            timeout_ends: bot.communication_disabled_until.and_then(|date| date.parse().ok()),
            locale: self.preferred_locale.unwrap_or_default(),
        };
        (self.name, layout)
    }
}

/// How many IDENTIFYs are left today.
#[derive(Clone, Deserialize)]
pub struct SessionStartLimit {
    pub remaining: u32,
    /// In milliseconds.
    pub reset_after: u64,
}
