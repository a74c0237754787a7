//! A server's role hierarchy, and what it lets the bot do.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serenity::all::Permissions;

use super::{RoleId, Rule, UserId};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Layout {
    pub everyone: RoleId,
    pub owner: UserId,
    pub roles: BTreeMap<RoleId, Role>,
    pub bot_roles: BTreeSet<RoleId>,
    /// The server's language in Discord.
    pub locale: String,
    /// The end of the bot's latest time-out, which may be in the past.
    pub timeout_ends: Option<DateTime<Utc>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Role {
    pub name: String,
    /// That of @everyone is 0, or in some servers -1.
    pub position: i32,
    pub permissions: Permissions,
    pub managed: bool,
}

impl Role {
    /// A role as the bot creates it: at the bottom, with no permissions.
    pub fn newly_created(name: &str) -> Self {
        Self { name: name.into(), position: 1, permissions: Permissions::empty(), managed: false }
    }
}

/// What one channel allows and denies to a role or a member.
pub struct ChannelOverwrite {
    pub id: i64,
    pub allow: Permissions,
    pub deny: Permissions,
}

/// Why the bot cannot, or will not, write a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Obstacle {
    Deleted,
    Everyone,
    Managed,
    /// The role carries this permission, which only a trusted rule for a rank may give.
    Powerful(Power),
    NoPermission,
    AboveBot,
    /// Discord said no although nothing above applies.
    Refused,
}

/// A permission with which a member could take over a server.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Power {
    Administrator,
    ManageServer,
    ManageRoles,
}

const POWERS: [(Permissions, Power); 3] = [
    (Permissions::ADMINISTRATOR, Power::Administrator),
    (Permissions::MANAGE_GUILD, Power::ManageServer),
    (Permissions::MANAGE_ROLES, Power::ManageRoles),
];

/// With any of these, or of [`POWERS`], a role is a staff role.
const MODERATION: Permissions = Permissions::BAN_MEMBERS
    .union(Permissions::KICK_MEMBERS)
    .union(Permissions::MODERATE_MEMBERS)
    .union(Permissions::MANAGE_MESSAGES)
    .union(Permissions::MANAGE_CHANNELS)
    .union(Permissions::MANAGE_NICKNAMES)
    .union(Permissions::MANAGE_WEBHOOKS);

/// Of two roles at one position, the older is the higher.
type Height = (i32, Reverse<RoleId>);

/// Where a member stands in the hierarchy. Compare two with [`Layout::is_above`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Rank {
    Everyone,
    /// Their highest role. The position counts only once the role has been deleted.
    Role {
        id: RoleId,
        position: i32,
    },
    Owner,
}

impl Layout {
    pub const MAX_ROLES: usize = 250;

    /// Empty if the role has been deleted.
    pub fn name_of(&self, role: RoleId) -> &str {
        self.roles.get(&role).map_or("", |role| &role.name)
    }

    /// Whether the role can moderate. Mapping one asks first, and a vouch never earns one.
    pub fn is_staff_role(&self, role: RoleId) -> bool {
        let staff = POWERS.iter().fold(MODERATION, |all, (permission, _)| all | *permission);
        self.roles.get(&role).is_some_and(|role| role.permissions.intersects(staff))
    }

    pub fn bot_can(&self, permission: Permissions) -> bool {
        self.grants(&self.bot_roles, permission)
    }

    /// When the bot's time-out ends, if it was timed out at that moment.
    pub fn timeout_at(&self, moment: DateTime<Utc>) -> Option<DateTime<Utc>> {
        self.timeout_ends.filter(|end| *end > moment)
    }

    /// Whether the member has all of these across the server, and not just through one channel's overwrites.
    pub fn member_can(
        &self,
        user: UserId,
        held: &BTreeSet<RoleId>,
        permission: Permissions,
    ) -> bool {
        user == self.owner || self.grants(held, permission)
    }

    fn permissions(&self, held: &BTreeSet<RoleId>) -> Permissions {
        let held = held.iter().chain([&self.everyone]);
        held.filter_map(|id| self.roles.get(id)).map(|role| role.permissions).collect()
    }

    fn grants(&self, held: &BTreeSet<RoleId>, permission: Permissions) -> bool {
        let held = self.permissions(held);
        held.contains(permission) || held.administrator()
    }

    /// Whether the bot may post in a channel. The overwrite for everyone counts first, then those of
    /// its roles together, and its own last.
    pub fn bot_can_post(&self, bot: UserId, overwrites: &[ChannelOverwrite]) -> bool {
        let across = self.permissions(&self.bot_roles);
        let tiers: [&dyn Fn(i64) -> bool; 3] = [
            &|id| id == self.everyone.0,
            &|id| id != self.everyone.0 && self.bot_roles.contains(&RoleId(id)),
            &|id| id == bot.0,
        ];
        let there = tiers.into_iter().fold(across, |held, applies| {
            let tier = || overwrites.iter().filter(|overwrite| applies(overwrite.id));
            (held - tier().map(|overwrite| overwrite.deny).collect())
                | tier().map(|overwrite| overwrite.allow).collect()
        });
        across.administrator()
            || there.contains(Permissions::VIEW_CHANNEL | Permissions::SEND_MESSAGES)
    }

    pub fn bot_sees_audit_log(&self) -> bool {
        self.bot_can(Permissions::VIEW_AUDIT_LOG)
    }

    /// Discord sends ban events only to a bot with one of these.
    pub fn bot_sees_bans(&self) -> bool {
        self.bot_sees_audit_log() || self.bot_can(Permissions::BAN_MEMBERS)
    }

    fn top<'a>(&self, held: impl IntoIterator<Item = &'a RoleId>) -> Option<Height> {
        let held = held.into_iter().filter(|id| **id != self.everyone);
        held.filter_map(|id| Some((self.roles.get(id)?.position, Reverse(*id)))).max()
    }

    pub fn rank(&self, user: UserId, held: &BTreeSet<RoleId>) -> Rank {
        match self.top(held) {
            _ if user == self.owner => Rank::Owner,
            Some((position, Reverse(id))) => Rank::Role { id, position },
            None => Rank::Everyone,
        }
    }

    /// The least that a person with this permission ranks.
    pub fn lowest_rank_with(&self, permission: Permissions) -> Rank {
        let able = self
            .roles
            .iter()
            .filter(|(id, role)| !role.managed && self.grants(&[**id].into(), permission));
        let lowest = able.min_by_key(|(id, role)| (role.position, Reverse(**id)));
        lowest.map_or(Rank::Owner, |(id, role)| Rank::Role { id: *id, position: role.position })
    }

    /// Whether `rank` is higher than `other`, with the roles where they are now.
    pub fn is_above(&self, rank: Rank, other: Rank) -> bool {
        let order = |rank| match rank {
            Rank::Everyone => (false, None),
            Rank::Role { id, position } => {
                (false, self.top([&id]).or(Some((position, Reverse(id)))))
            }
            Rank::Owner => (true, None),
        };
        order(rank) > order(other)
    }

    /// Whether Discord would let this member hand out the role themselves.
    pub fn outranks(&self, user: UserId, held: &BTreeSet<RoleId>, role: RoleId) -> bool {
        user == self.owner || self.top(held) > self.top([&role])
    }

    pub fn can_rename(&self, user: UserId, held: &BTreeSet<RoleId>) -> bool {
        self.bot_can(Permissions::MANAGE_NICKNAMES)
            && user != self.owner
            && self.top(&self.bot_roles) > self.top(held)
    }

    pub fn obstacle_to_taking(&self, id: RoleId) -> Option<Obstacle> {
        match self.roles.get(&id) {
            _ if id == self.everyone => Some(Obstacle::Everyone),
            None => Some(Obstacle::Deleted),
            Some(role) if role.managed => Some(Obstacle::Managed),
            Some(_) if !self.bot_can(Permissions::MANAGE_ROLES) => Some(Obstacle::NoPermission),
            Some(_) if self.top(&self.bot_roles) <= self.top([&id]) => Some(Obstacle::AboveBot),
            Some(_) => None,
        }
    }

    pub fn obstacle_to_giving(&self, id: RoleId) -> Option<Obstacle> {
        let ordinary = self.roles.get(&id).filter(|role| !role.managed && id != self.everyone);
        let power = ordinary
            .and_then(|role| POWERS.iter().find(|(bit, _)| role.permissions.contains(*bit)));
        power.map(|(_, power)| Obstacle::Powerful(*power)).or_else(|| self.obstacle_to_taking(id))
    }

    /// Like [`Self::obstacle_to_giving`], except for the powers that the owner has trusted the rule with.
    pub fn obstacle_to_rule(&self, rule: &Rule) -> Option<Obstacle> {
        match self.obstacle_to_giving(rule.role) {
            Some(Obstacle::Powerful(Power::ManageServer | Power::ManageRoles)) if rule.trusted => {
                self.obstacle_to_taking(rule.role)
            }
            other => other,
        }
    }

    /// Whether the bot can now do something that `before` stood in the way of.
    pub fn removes_an_obstacle_of(&self, before: &Self) -> bool {
        let renames = |layout: &Self| layout.bot_can(Permissions::MANAGE_NICKNAMES);
        let below_bot = |layout: &Self, id| layout.top(&layout.bot_roles) > layout.top([id]);
        let eased = |id: &RoleId| {
            let cleared = |test: fn(&Self, RoleId) -> Option<Obstacle>| {
                test(before, *id).is_some() && test(self, *id).is_none()
            };
            cleared(Self::obstacle_to_giving) || cleared(Self::obstacle_to_taking)
        };
        (renames(self) && !renames(before))
            || self.owner != before.owner
            || before
                .roles
                .keys()
                .filter(|id| self.roles.contains_key(id))
                .any(|id| eased(id) || (below_bot(self, id) && !below_bot(before, id)))
    }
}
