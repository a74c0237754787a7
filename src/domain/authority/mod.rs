//! Who may do what through the bot.
//!
//! Nobody can cause a change of roles that Discord would not let them make, except that moderators
//! may block members who rank below them. Every command and button that changes a server asks
//! [`check`].

use std::{collections::BTreeSet, mem::discriminant};

use serde::{Deserialize, Serialize};
use serenity::all::Permissions;

use super::{
    Character, Layout, Rank, RoleId, UserId,
    plan::{Member, MemberState, Policy},
    proposal::{Edit, Effect, Stake},
};

/// What it takes to make an API key, and to keep it.
pub const API_PERMISSIONS: Permissions =
    Permissions::MANAGE_GUILD.union(Permissions::MODERATE_MEMBERS);

pub enum Act<'a> {
    /// Something that decides no role, such as a list. A sync is one too: it only does now what the
    /// rules would do by themselves.
    Use(Permissions),
    /// Changing rules or settings.
    Propose(&'a Effect<'a>),
    /// Vouching for a member, which gives or takes these roles.
    Vouch(UserId, &'a BTreeSet<RoleId>),
    /// Taking back a vouch, which gives or takes these roles.
    Unvouch(&'a BTreeSet<RoleId>),
    /// Giving back these roles, which staff had taken.
    Release(&'a BTreeSet<RoleId>),
    /// Blocking a character, whose holder the actor may not know.
    Block(Option<Holder>),
    Unblock(Option<Holder>, BlockRank),
}

/// The member who holds a character.
#[derive(Clone, Copy, Debug)]
pub struct Holder {
    pub user: UserId,
    pub rank: Rank,
}

/// What a block remembers of rank. It is stored as JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum BlockRank {
    /// Made while nobody showed a proof of the character, by a moderator of this rank. It stands only if
    /// whoever shows one first ranks below that.
    Moderator(Rank),
    /// It has taken effect on a member of this rank, and now stands under any account.
    Holder(Rank),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Denial {
    Lacks(Permissions),
    /// The rule's role is not below the actor's highest.
    RuleOutOfReach(RoleId),
    /// The setting decides who has these roles, which are not below the actor's highest.
    SettingOutOfReach(Vec<RoleId>),
    /// The actor has no role, so a new one would be above them.
    NewRolesOutOfReach,
    GuestRoleOutOfReach(RoleId),
    /// The role gives way to one that would change, and is not below the actor's highest.
    UnlessOutOfReach(RoleId),
    NotTheOwner,
    OwnVouch,
    VouchOutOfReach,
    ReleaseOutOfReach(RoleId),
    OwnCharacter,
    HolderNotBelow(UserId),
    /// The block was made by someone above the actor, or against someone who was not below them.
    BlockOutOfReach,
}

pub fn check(policy: &Policy, actor: &Member, act: &Act) -> Result<(), Denial> {
    let layout = &policy.layout;
    let needed = permissions_for(act);
    if !layout.member_can(actor.id, &actor.roles, needed) {
        return Err(Denial::Lacks(needed));
    }
    let rank = layout.rank(actor.id, &actor.roles);
    let reaches = |role: &RoleId| layout.outranks(actor.id, &actor.roles, *role);
    let above_holder = |holder: &Option<Holder>| match holder {
        Some(holder) if holder.user == actor.id => Err(Denial::OwnCharacter),
        Some(holder) if !layout.is_above(rank, holder.rank) => {
            Err(Denial::HolderNotBelow(holder.user))
        }
        Some(_) | None => Ok(()),
    };
    match act {
        Act::Use(_) => Ok(()),
        Act::Propose(effect) => check_proposal(effect, actor, rank),
        Act::Vouch(member, _) if *member == actor.id && rank != Rank::Owner => {
            Err(Denial::OwnVouch)
        }
        Act::Vouch(_, roles) | Act::Unvouch(roles) => {
            unless(!roles.iter().all(reaches), Denial::VouchOutOfReach)
        }
        Act::Release(roles) => match roles.iter().find(|role| !reaches(role)) {
            Some(role) => Err(Denial::ReleaseOutOfReach(*role)),
            None => Ok(()),
        },
        Act::Block(holder) => above_holder(holder),
        Act::Unblock(..) if rank == Rank::Owner => Ok(()),
        // The block's own rank counts too, or its holder could unlink, lift it and link again.
        Act::Unblock(holder, block) => above_holder(holder).and_then(|()| {
            let reached = match *block {
                BlockRank::Holder(held) => layout.is_above(rank, held),
                BlockRank::Moderator(maker) => !layout.is_above(maker, rank),
            };
            unless(!reached, Denial::BlockOutOfReach)
        }),
    }
}

fn check_proposal(effect: &Effect, actor: &Member, rank: Rank) -> Result<(), Denial> {
    unless(!effect.new_roles.is_empty() && rank == Rank::Everyone, Denial::NewRolesOutOfReach)?;
    unless(
        effect.added.iter().any(|rule| rule.trusted) && rank != Rank::Owner,
        Denial::NotTheOwner,
    )?;
    let mut out_of_reach = effect.roles_at_stake();
    out_of_reach.retain(|role, _| !effect.after.layout.outranks(actor.id, &actor.roles, *role));
    match out_of_reach.iter().min_by_key(|(_, stake)| **stake) {
        None => Ok(()),
        Some((role, Stake::Rule)) => Err(Denial::RuleOutOfReach(*role)),
        Some((role, Stake::Guest)) => Err(Denial::GuestRoleOutOfReach(*role)),
        Some((role, Stake::Unless)) => Err(Denial::UnlessOutOfReach(*role)),
        Some((_, Stake::Setting)) => {
            Err(Denial::SettingOutOfReach(out_of_reach.into_keys().collect()))
        }
    }
}

fn unless(denied: bool, denial: Denial) -> Result<(), Denial> {
    if denied { Err(denial) } else { Ok(()) }
}

fn permissions_for(act: &Act) -> Permissions {
    match act {
        Act::Use(needed) => *needed,
        Act::Vouch(..) | Act::Unvouch(_) | Act::Release(_) => Permissions::MANAGE_ROLES,
        Act::Block(_) | Act::Unblock(..) => Permissions::MODERATE_MEMBERS,
        Act::Propose(effect) => {
            let changed = effect.changed_settings();
            let for_edit = |edit: &Edit| match edit {
                Edit::Set(setting)
                    if changed.iter().any(|(_, to)| discriminant(to) == discriminant(setting)) =>
                {
                    Permissions::MANAGE_GUILD | setting.permission()
                }
                Edit::Set(_) => Permissions::MANAGE_GUILD,
                _ => Permissions::MANAGE_ROLES,
            };
            effect.edits.iter().map(for_edit).collect()
        }
    }
}

impl Holder {
    /// The member, ranked by the roles they have and those that the proofs in `shown` earn when nothing is
    /// blocked. So a block does not lower the rank that protects them.
    pub fn new(policy: &Policy, member: &Member, shown: &[Character]) -> Self {
        let mut characters = shown.to_vec();
        characters.retain(|character| !character.details.vouched);
        // They can make any of them their main.
        let ways_to_count =
            characters.chunks(if policy.settings.main_only { 1 } else { usize::MAX });
        let mut earned = Vec::new();
        for characters in ways_to_count {
            let state = MemberState { characters: characters.into(), ..MemberState::default() };
            let judge = policy.judge(&state);
            let met = policy.rules.iter().filter(|rule| judge.test(rule).is_met());
            earned.extend(met.filter(|rule| policy.layout.obstacle_to_rule(rule).is_none()));
        }
        let roles =
            earned.iter().map(|rule| rule.role).chain(member.roles.iter().copied()).collect();
        Self { user: member.id, rank: policy.layout.rank(member.id, &roles) }
    }

    /// Whether a block with this reach leaves the member's other characters alone.
    pub fn is_spared(self, layout: &Layout, reach: Rank) -> bool {
        !layout.is_above(reach, self.rank)
    }
}

impl BlockRank {
    /// That of a block that a ban made: Discord has checked the ranks, and the member has none left.
    pub const BAN: Self = Self::Holder(Rank::Everyone);

    /// What the block becomes when this member shows the character. `None` if it falls.
    pub fn meeting(self, layout: &Layout, holder: Holder) -> Option<Self> {
        match self {
            Self::Moderator(maker) => {
                layout.is_above(maker, holder.rank).then_some(Self::Holder(holder.rank))
            }
            Self::Holder(_) => Some(self),
        }
    }

    /// Whether a second block of the same character takes the place of the `earlier`. If it never
    /// did, blocking one's own ID in advance would keep a superior from blocking it.
    pub fn replaces(self, layout: &Layout, earlier: Self) -> bool {
        match (self, earlier) {
            (Self::Holder(_), Self::Moderator(_)) => true,
            (Self::Moderator(new), Self::Moderator(old)) => layout.is_above(new, old),
            (_, Self::Holder(_)) => false,
        }
    }
}

#[cfg(test)]
mod tests;
