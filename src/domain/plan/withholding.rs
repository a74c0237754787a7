//! Staff have the last word: a role that they take is withheld, and not repaired. This tells their
//! removals from all others.

use std::{collections::BTreeMap, time::Duration};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{Fate, MemberState, Policy};
use crate::domain::{Requirement, RoleId, UserId};

/// The two steps of a jail are at most this far apart, so a repair waits this long.
pub const EVIDENCE_WINDOW: Duration = Duration::from_secs(10);
/// A bot that removes a role this soon after it was given has written a list that it read before.
const STALE_LIST: Duration = Duration::from_secs(3);

/// A role that staff have taken from one member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Withheld {
    pub since: DateTime<Utc>,
    /// The role that the member gained as they lost this one. It withholds every role that they lack.
    pub jail: Option<RoleId>,
}

/// Who has changed a member's roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Actor {
    AnotherPerson(UserId),
    TheMember,
    ThisBot,
    /// Another bot, or anybody at all if the audit log does not say or cannot be read.
    Unknown,
}

/// One edit of a member's roles.
#[derive(Clone, Debug)]
pub struct RoleEdit {
    pub at: DateTime<Utc>,
    pub by: Actor,
    pub added: Vec<RoleId>,
    pub removed: Vec<RoleId>,
}

/// The latest change of one role, which may turn out to be half of a jail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecentChange {
    pub gained: bool,
    pub at: DateTime<Utc>,
}

pub type RecentChanges = BTreeMap<RoleId, RecentChange>;

/// What an edit calls for, apart from the change to what is withheld.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    TakenByHand {
        role: RoleId,
        by: UserId,
    },
    Jailed {
        role: RoleId,
        jail: RoleId,
    },
    /// Another bot has overwritten this role, which is repaired at once.
    StaleList(RoleId),
    /// The bot gave this role while it was withheld, and takes it back.
    GivenInError(RoleId),
}

/// A button under a log line about withheld roles. Its JSON is the button's id, and must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum WithheldButton {
    Release(UserId, RoleId),
    MakeExempt(RoleId),
}

impl WithheldButton {
    pub fn id(self) -> String {
        serde_json::json!(self).to_string()
    }
}

fn within(time: Duration, a: DateTime<Utc>, b: DateTime<Utc>) -> bool {
    (a - b).abs().to_std().is_ok_and(|apart| apart <= time)
}

impl Policy {
    /// Takes in the next edit of a member's roles, and updates `state.withheld` and `recent`.
    pub fn review_edit(
        &self,
        state: &mut MemberState,
        recent: &mut RecentChanges,
        edit: &RoleEdit,
    ) -> Vec<Finding> {
        let mut findings = Vec::new();
        recent.retain(|_, change| within(EVIDENCE_WINDOW, change.at, edit.at));
        for &role in &edit.added {
            recent.insert(role, RecentChange { gained: true, at: edit.at });
            if edit.by != Actor::ThisBot {
                state.withheld.remove(&role);
            } else if state.withholding(role).is_some() {
                findings.push(Finding::GivenInError(role));
            }
        }
        for &role in &edit.removed {
            let earlier = recent.remove(&role);
            if edit.by == Actor::ThisBot {
                continue;
            }
            state.withheld.retain(|_, withheld| withheld.jail != Some(role));
            if edit.by == Actor::TheMember || !self.would_repair(role, state) {
                continue;
            }
            let was_just_given = earlier
                .is_some_and(|change| change.gained && within(STALE_LIST, change.at, edit.at));
            let is_part_of_jail = state.withheld.values().any(|withheld| {
                withheld.jail.is_some() && within(EVIDENCE_WINDOW, withheld.since, edit.at)
            });
            match edit.by {
                Actor::Unknown if was_just_given => {
                    findings.push(Finding::StaleList(role));
                    continue;
                }
                _ if is_part_of_jail => continue,
                Actor::AnotherPerson(by) => {
                    state.withheld.insert(role, Withheld { since: edit.at, jail: None });
                    findings.push(Finding::TakenByHand { role, by });
                }
                _ => {}
            }
            recent.insert(role, RecentChange { gained: false, at: edit.at });
        }
        if let Some((role, jail)) = self.jail_among(recent, state) {
            // What was taken with it comes back with it.
            state.withheld.retain(|taken, _| recent.get(taken).is_none_or(|change| change.gained));
            state.withheld.insert(role, Withheld { since: edit.at, jail: Some(jail) });
            recent.clear();
            findings.retain(|finding| !matches!(finding, Finding::TakenByHand { .. }));
            findings.push(Finding::Jailed { role, jail });
        }
        findings
    }

    /// Whether the bot answers for the role and does not mean to take it itself.
    pub fn would_repair(&self, role: RoleId, state: &MemberState) -> bool {
        state.ledger.contains(&role)
            && !self.is_for_unverified(role)
            && !matches!(self.judge(state).fate(role), Fate::Goes(_))
    }

    /// The role that the member has lost and the one that they have gained, if together they are a jail.
    fn jail_among(&self, recent: &RecentChanges, state: &MemberState) -> Option<(RoleId, RoleId)> {
        let is_lost = |role: &RoleId| recent.get(role).is_some_and(|change| !change.gained);
        let access = self.access_of(state);
        let lost = access.iter().copied().find(is_lost)?;
        let has_no_access =
            access.iter().all(|role| is_lost(role) || state.withheld.contains_key(role));
        let could_be_jail = |(role, change): &(&RoleId, &RecentChange)| {
            change.gained
                && !self.is_mapped(**role)
                && !self.layout.roles.get(role).is_some_and(|role| role.managed)
        };
        let candidates = recent.iter().filter(could_be_jail);
        let (jail, _) = candidates
            .max_by_key(|(role, change)| (self.settings.exempt_role == Some(**role), change.at))?;
        (has_no_access && state.jail().is_none()).then_some((lost, *jail))
    }

    /// The roles that let this member in: the access role, or else the verified one, or else all that they have.
    fn access_of(&self, state: &MemberState) -> Vec<RoleId> {
        let mut theirs: Vec<_> = state.ledger.iter().copied().collect();
        theirs.retain(|role| self.would_repair(*role, state));
        let is_for_verified = |role: &RoleId| {
            self.requirements_for(*role).any(|requirement| *requirement == Requirement::VERIFIED)
        };
        let access = self.access_role().filter(|role| theirs.contains(role));
        let main = access.or_else(|| theirs.iter().copied().find(is_for_verified));
        main.map_or(theirs, |role| vec![role])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::{
        Character,
        plan::{
            Hindrance,
            tests::{BALMUNG, GUEST, VERIFIED, policy},
        },
    };

    const JAIL: RoleId = RoleId(30);
    const MODERATOR: Actor = Actor::AnotherPerson(UserId(5));
    const BOT: Actor = Actor::Unknown;
    const JAILED: [Option<Hindrance>; 2] = [Some(Hindrance::Jailed(JAIL)); 2];
    const FREE: [Option<Hindrance>; 2] = [None; 2];

    /// The second at which it happens, who does it, and what they add and remove.
    type Edit<'a> = (i64, Actor, &'a [RoleId], &'a [RoleId]);

    /// What then withholds the verified role and the world's, and what the last edit called for.
    fn after(policy: &Policy, edits: &[Edit]) -> ([Option<Hindrance>; 2], Vec<Finding>) {
        let mut state = MemberState {
            characters: vec![Character::sample("Balmung")],
            ledger: [VERIFIED, BALMUNG].into(),
            ..MemberState::default()
        };
        let mut recent = RecentChanges::new();
        let mut findings = Vec::new();
        for &(second, by, added, removed) in edits {
            let at = DateTime::from_timestamp(second, 0).unwrap();
            let edit = RoleEdit { at, by, added: added.into(), removed: removed.into() };
            findings = policy.review_edit(&mut state, &mut recent, &edit);
        }
        ([VERIFIED, BALMUNG].map(|role| state.withholding(role)), findings)
    }

    fn withheld_after(edits: &[Edit]) -> [Option<Hindrance>; 2] {
        after(&policy(), edits).0
    }

    #[test]
    fn only_another_person_takes_a_role_by_hand() {
        let taken_by = |actor| withheld_after(&[(0, actor, &[], &[BALMUNG, GUEST])]);
        assert_eq!(taken_by(MODERATOR), [None, Some(Hindrance::TakenByHand)]);
        for actor in [BOT, Actor::TheMember, Actor::ThisBot] {
            assert_eq!(taken_by(actor), FREE, "{actor:?}");
        }
        assert_eq!(
            withheld_after(&[(0, MODERATOR, &[], &[BALMUNG]), (99, BOT, &[BALMUNG], &[])]),
            FREE
        );
    }

    #[test]
    fn a_jail_is_the_loss_of_access_within_ten_seconds_of_an_unmapped_role() {
        for (gained_at, expected) in
            [(9, FREE), (10, JAILED), (20, JAILED), (30, JAILED), (31, FREE)]
        {
            let mut edits: [Edit; 2] =
                [(20, BOT, &[], &[VERIFIED]), (gained_at, BOT, &[JAIL], &[])];
            edits.sort_by_key(|edit| edit.0);
            assert_eq!(withheld_after(&edits), expected, "{gained_at}");
        }
        assert_eq!(withheld_after(&[(0, BOT, &[JAIL], &[BALMUNG])]), FREE);
        assert_eq!(withheld_after(&[(0, BOT, &[GUEST], &[VERIFIED])]), FREE);
        assert_eq!(withheld_after(&[(0, Actor::TheMember, &[JAIL], &[VERIFIED])]), FREE);
    }

    #[test]
    fn with_no_access_role_a_jail_takes_them_all() {
        let mut policy = policy();
        policy.rules.iter_mut().find(|rule| rule.role == VERIFIED).unwrap().requirement =
            crate::domain::Condition::Datacenter("Crystal".into()).into();
        assert_eq!(after(&policy, &[(0, BOT, &[JAIL], &[VERIFIED])]).0, FREE);
        assert_eq!(after(&policy, &[(0, BOT, &[JAIL], &[VERIFIED, BALMUNG])]).0, JAILED);
    }

    #[test]
    fn the_end_of_a_jail_releases_what_was_taken_with_it_and_nothing_else() {
        let jail: Edit = (20, MODERATOR, &[JAIL], &[VERIFIED]);
        for end in [(99, BOT, &[][..], &[JAIL][..]), (99, BOT, &[VERIFIED], &[])] {
            for (taken_at, stays) in [(0, true), (15, false), (25, false), (40, true)] {
                let mut edits = [jail, (taken_at, MODERATOR, &[], &[BALMUNG]), end];
                edits.sort_by_key(|edit| edit.0);
                let expected = [None, stays.then_some(Hindrance::TakenByHand)];
                assert_eq!(withheld_after(&edits), expected, "{taken_at}");
            }
        }
    }

    #[test]
    fn a_bot_that_removes_a_role_within_three_seconds_has_a_stale_list() {
        let given: Edit = (0, Actor::ThisBot, &[VERIFIED], &[]);
        let stale = after(&policy(), &[given, (3, BOT, &[JAIL], &[VERIFIED])]);
        assert_eq!(stale, (FREE, vec![Finding::StaleList(VERIFIED)]));
        assert_eq!(withheld_after(&[given, (4, BOT, &[JAIL], &[VERIFIED])]), JAILED);
        assert_eq!(withheld_after(&[given, (1, MODERATOR, &[JAIL], &[VERIFIED])]), JAILED);
    }

    #[test]
    fn a_write_of_the_bots_own_ends_no_withholding() {
        let edits: [Edit; 2] =
            [(0, BOT, &[JAIL], &[VERIFIED]), (1, Actor::ThisBot, &[VERIFIED], &[JAIL])];
        assert_eq!(after(&policy(), &edits), (JAILED, vec![Finding::GivenInError(VERIFIED)]));
    }
}
