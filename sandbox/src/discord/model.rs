//! Users, guilds, roles and channels, with Discord's rules for permissions and rank.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use super::{
    audit_log::{AuditOrder, LogEntry},
    message::Post,
    permissions::{ADMINISTRATOR, ALL, READ_MESSAGE_HISTORY, VIEW_CHANNEL},
};

/// The id of both the application and its bot user.
pub(super) const BOT: u64 = 900_000_000_000_000_001;

/// A person who is in no list of members, and acts wherever a test does not say who does.
pub(super) const MODERATOR: u64 = 900_000_000_000_000_002;
/// Who owns the bot's application.
pub(super) const OPERATOR: u64 = 900_000_000_000_000_003;

/// Where the bot's own role starts. New roles start at 1.
pub const BOT_ROLE_POSITION: u16 = 100;

pub(super) struct User {
    pub name: String,
    pub bot: bool,
    pub dms_open: bool,
    /// `None` is American English.
    pub locale: Option<String>,
    /// Whether they wear a decoration and a nameplate that came from no shop.
    pub decorated: bool,
    pub dm_channel: Option<u64>,
}

impl User {
    pub fn locale(&self) -> &str {
        self.locale.as_deref().unwrap_or("en-US")
    }
}

/// A role as it is now.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Role {
    /// For `@everyone`, the guild's id.
    pub id: u64,
    /// Not necessarily unique.
    pub name: String,
    /// Higher outranks lower; between equals, the lower id outranks.
    pub position: i32,
    /// Bits from [`permissions`](super::permissions).
    pub permissions: u64,
    /// Whether an integration owns it, so that nobody can give it.
    pub managed: bool,
}

impl Role {
    pub(super) fn rank(&self) -> (i32, Reverse<u64>) {
        (self.position, Reverse(self.id))
    }
}

#[derive(Default)]
pub(super) struct Member {
    pub roles: Vec<u64>,
    pub nick: Option<String>,
    pub pending: bool,
    /// `None` is long ago.
    pub joined_at: Option<chrono::DateTime<chrono::Utc>>,
    /// It stays once it has passed.
    pub timeout_ends: Option<chrono::DateTime<chrono::Utc>>,
}

/// One change that the bot made in a guild. A write that changes nothing leaves no entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AuditEntry {
    /// What changed.
    pub action: AuditAction,
    /// The decoded `X-Audit-Log-Reason`.
    pub reason: Option<String>,
}

/// The subject of an [`AuditEntry`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum AuditAction {
    RoleAdded { user: u64, role: u64 },
    RoleRemoved { user: u64, role: u64 },
    NickChanged { user: u64, nick: Option<String> },
    RoleCreated { role: u64 },
}

pub(super) struct Guild {
    pub id: u64,
    pub name: String,
    pub owner: u64,
    pub bot_role: u64,
    pub locale: String,
    pub available: bool,
    pub roles: BTreeMap<u64, Role>,
    pub members: BTreeMap<u64, Member>,
    pub channels: BTreeSet<u64>,
    /// What the bot has changed, for tests to look at.
    pub audit_log: Vec<AuditEntry>,
    /// What anybody has changed, for the bot to look at.
    pub log_entries: Vec<LogEntry>,
    pub audit_order: AuditOrder,
    /// What AutoMod refuses in a nickname.
    pub blocked_words: Vec<String>,
    /// Whether the bot may replace a member's list of roles without that being a violation.
    pub permits_role_lists: bool,
    /// Both this and its opposite have been reported.
    pub timeouts_take_permissions: bool,
}

impl Guild {
    pub fn has_bot(&self) -> bool {
        self.members.contains_key(&BOT)
    }

    pub fn member(&mut self, user: u64) -> &mut Member {
        self.members
            .get_mut(&user)
            .unwrap_or_else(|| panic!("user {user} is not a member of {}", self.name))
    }

    pub fn role(&mut self, role: u64) -> &mut Role {
        self.roles.get_mut(&role).unwrap_or_else(|| panic!("{} has no role {role}", self.name))
    }

    fn roles_with_everyone(&self, user: u64) -> impl Iterator<Item = &Role> {
        let held = self.members.get(&user).into_iter().flat_map(|member| &member.roles);
        held.chain([&self.id]).map(|role| &self.roles[role])
    }

    pub fn permissions(&self, user: u64) -> u64 {
        let bits = self.roles_with_everyone(user).fold(0, |bits, role| bits | role.permissions);
        let timeout_ends = self.members.get(&user).and_then(|member| member.timeout_ends);
        if user == self.owner || bits & ADMINISTRATOR != 0 {
            ALL
        } else if self.timeouts_take_permissions && timeout_ends > Some(chrono::Utc::now()) {
            bits & (VIEW_CHANNEL | READ_MESSAGE_HISTORY)
        } else {
            bits
        }
    }

    pub fn bot_permissions_in(&self, channel: &Channel) -> u64 {
        match self.permissions(BOT) {
            ALL => ALL,
            bits => bits & !channel.denied_to_bot,
        }
    }

    pub fn highest_role(&self, user: u64) -> &Role {
        self.roles_with_everyone(user)
            .max_by_key(|role| role.rank())
            .expect("everyone has @everyone")
    }

    pub fn bot_outranks(&self, role: &Role) -> bool {
        self.highest_role(BOT).rank() > role.rank()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Guild(u64),
    Dm { user: u64 },
}

pub(super) struct Channel {
    pub id: u64,
    pub name: String,
    pub place: Place,
    /// For a thread, the channel that it is in.
    pub parent: Option<u64>,
    pub denied_to_bot: u64,
    pub allowed_to_members: u64,
    pub posts: Vec<Arc<Post>>,
}

/// Makes snowflakes. Those of users, guilds, roles and channels are the same in every run.
pub(super) struct Ids {
    milliseconds: u64,
    counter: u64,
}

impl Ids {
    const EPOCH: u64 = 1_420_070_400_000;

    pub fn new() -> Self {
        Self { milliseconds: 250_000_000_000, counter: 0 }
    }

    /// Uneven steps, so that consecutive ids fall on any shard.
    pub fn lasting(&mut self) -> u64 {
        self.milliseconds += 1 + (self.milliseconds.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 54);
        self.milliseconds << 22 | self.milliseconds & 0xFFF
    }

    /// For interactions and messages, whose age is read from their id.
    pub fn current(&mut self) -> u64 {
        self.counter += 1;
        (chrono::Utc::now().timestamp_millis() as u64 - Self::EPOCH) << 22
            | self.counter & 0x3F_FFFF
    }
}

pub(super) fn shard_of(guild: u64, shard_count: u32) -> u32 {
    ((guild >> 22) % u64::from(shard_count)) as u32
}
