//! Whether a member meets a server's rules, and why not.

use std::{collections::BTreeSet, slice};

use super::{MemberState, Policy, Removal};
use crate::domain::{
    Character, LodestoneId, Obstacle, Requirement, RoleId, Rule, Shortfall, Truth,
};

impl Policy {
    /// Those of a member's unblocked characters, the main first, that the rules look at.
    pub fn counted<'a, T>(&self, characters: &'a [T]) -> &'a [T] {
        match characters {
            [main, ..] if self.settings.main_only => slice::from_ref(main),
            all => all,
        }
    }

    /// Whether these characters meet a rule. A vouch never earns a role that has power over the server.
    fn test_characters(&self, rule: &Rule, characters: &[Character]) -> Truth {
        let truth = rule.requirement.test(characters);
        if !characters.iter().any(|it| it.details.vouched)
            || rule.requirement.is_negated()
            || rule.requirement == Requirement::NoCharacter
            || !self.is_powerful(rule.role)
        {
            return truth;
        }
        let proved: Vec<_> = characters.iter().filter(|it| !it.details.vouched).cloned().collect();
        match (rule.requirement.test(&proved), truth) {
            (Truth::NotMet(_), Truth::Met | Truth::Unknown(_)) => {
                Truth::NotMet(Shortfall::OnlyVouched)
            }
            (Truth::NotMet(_), not_met) => not_met,
            (of_proved, _) => of_proved,
        }
    }

    /// Whether the member meets a rule, and wants its role.
    pub fn test(&self, rule: &Rule, state: &MemberState) -> Truth {
        let is_declined = state.declined.contains(&rule.role) && self.is_optional(rule.role);
        Truth::all([
            self.test_earned(rule, state),
            Truth::met_if(!is_declined, Shortfall::Declined),
        ])
    }

    /// A role that decides who gets in cannot be, whatever it was when it was marked.
    pub fn can_be_optional(&self, role: RoleId) -> bool {
        let is_door =
            |it: &Requirement| [Requirement::VERIFIED, Requirement::NoCharacter].contains(it);
        self.settings.access_role != Some(role) && !self.requirements_for(role).any(is_door)
    }

    pub fn is_optional(&self, role: RoleId) -> bool {
        self.settings.optional_roles.contains(&role) && self.can_be_optional(role)
    }

    /// The optional roles that the member earns, or keeps while that is unknown, in the order of their rules.
    pub fn choices(&self, state: &MemberState) -> Vec<RoleId> {
        let is_choice = |rule: &&Rule| {
            self.is_optional(rule.role)
                && match self.test_earned(rule, state) {
                    Truth::Met => true,
                    Truth::Unknown(_) => {
                        state.ledger.contains(&rule.role) || state.declined.contains(&rule.role)
                    }
                    Truth::NotMet(_) => false,
                }
        };
        let mut seen = BTreeSet::new();
        self.rules
            .iter()
            .filter(is_choice)
            .map(|rule| rule.role)
            .filter(|it| seen.insert(*it))
            .collect()
    }

    fn test_earned(&self, rule: &Rule, state: &MemberState) -> Truth {
        let own = self.test_own(rule, state);
        let Some(other) = rule.requirement.superseded_by() else { return own };
        let its_rules = self.rules.iter().filter(|it| it.role == other);
        let meets_other = Truth::any(its_rules.map(|it| self.test_own(it, state)));
        // Otherwise a private alt, or a title, would leave a proved clear with no rung of its ladder.
        let is_rung = !rule.requirement.is_negated() && !rule.requirement.clears().is_empty();
        let is_left =
            match if is_rung { meets_other.as_shown() } else { meets_other.as_last_read() } {
                Truth::Met => Truth::NotMet(Shortfall::Superseded),
                other => other.negated(),
            };
        Truth::all([own, is_left])
    }

    /// The same without its `unless`. A character that does not count can only be the cause of a no.
    pub(super) fn test_own(&self, rule: &Rule, state: &MemberState) -> Truth {
        let counted = self.counted(&state.characters);
        let would_meet = |others: &[Character]| {
            others.iter().any(|it| self.test_characters(rule, slice::from_ref(it)).is_met())
        };
        match self.test_characters(rule, counted) {
            // No further character can mend these.
            truth @ Truth::NotMet(Shortfall::Verified | Shortfall::OnlyVouched) => truth,
            Truth::NotMet(_) if would_meet(&state.characters[counted.len()..]) => {
                Truth::NotMet(Shortfall::NotMain)
            }
            truth @ Truth::NotMet(Shortfall::Excluded) => truth,
            Truth::NotMet(_) if would_meet(&state.blocked) => Truth::NotMet(state.why_blocked()),
            Truth::NotMet(Shortfall::NoCharacter) if !state.blocked.is_empty() => {
                Truth::NotMet(Shortfall::NoneCounts)
            }
            truth => truth,
        }
    }

    /// Whether the member meets any of the role's rules.
    pub fn test_role(&self, role: RoleId, state: &MemberState) -> Truth {
        Truth::any(
            self.rules.iter().filter(|it| it.role == role).map(|rule| self.test(rule, state)),
        )
    }

    /// The rules that a character meets by itself, or met when it was last seen.
    pub fn rules_backed_by(&self, character: &Character) -> impl Iterator<Item = &Rule> + use<'_> {
        let last_seen =
            [Character { details: character.details.as_last_seen(), ..character.clone() }];
        self.rules.iter().filter(move |rule| self.test_characters(rule, &last_seen).is_met())
    }

    /// The roles that a character backed `before` and does not earn `after` its facts have changed.
    pub fn lost_by_change(&self, before: &Character, after: &Character) -> Vec<(RoleId, Removal)> {
        let lost = |rule: &Rule| {
            let now = self.test_characters(rule, slice::from_ref(after)).shortfall()?;
            Some((rule.role, Removal::after_change(now)))
        };
        self.rules_backed_by(before).filter_map(lost).collect()
    }

    /// The roles that were backed by characters that stay shown, and that a block, another main or
    /// this policy stops from counting.
    pub fn lost_by_not_counting(
        &self,
        counted_before: &[Character],
        after: &MemberState,
    ) -> Vec<(RoleId, Removal)> {
        let among = |all: &[Character], id| all.iter().any(|it| it.id == id);
        let mut lost = Vec::new();
        for character in counted_before {
            let cause = match character.id {
                id if among(&after.blocked, id) => after.why_blocked(),
                id if among(self.counted(&after.characters), id) => continue,
                _ => Shortfall::NotMain,
            };
            lost.extend(
                self.rules_backed_by(character).map(|rule| (rule.role, Removal::NotMet(cause))),
            );
        }
        lost
    }

    /// Why a role of the ledger goes, if it does. An unknown answer
    /// keeps it, unless the character that earned it is on record as having stopped, and no other backs it.
    pub(super) fn takes_back(&self, role: RoleId, state: &MemberState) -> Option<Removal> {
        let marked = state.removals.get(&role).copied();
        let is_backed = || {
            let mut counted = self.counted(&state.characters).iter();
            counted.any(|it| {
                self.rules_backed_by(it)
                    .any(|rule| rule.role == role && !rule.requirement.is_negated())
            })
        };
        match self.test_role(role, state) {
            Truth::Met => None,
            Truth::NotMet(cause) => marked.or(Some(Removal::NotMet(cause))),
            // A removed rule marks its role for everyone, whichever rule they earned it by.
            Truth::Unknown(_) => {
                marked.filter(|cause| *cause != Removal::RuleRemoved && !is_backed())
            }
        }
    }

    /// The mapped roles that have power over the server.
    pub fn powerful_roles(&self) -> BTreeSet<RoleId> {
        self.rules.iter().map(|rule| rule.role).filter(|role| self.is_powerful(*role)).collect()
    }

    fn is_powerful(&self, role: RoleId) -> bool {
        matches!(self.layout.obstacle_to_giving(role), Some(Obstacle::Powerful(_)))
    }

    /// Whether the member could earn a powerful role only by proving a character, so that the bot
    /// cannot tell when they should lose it.
    pub fn lacks_proof(&self, role: RoleId, state: &MemberState) -> bool {
        let has_none = self.counted(&state.characters).iter().all(|it| it.details.vouched);
        has_none || self.test_role(role, state) == Truth::NotMet(Shortfall::OnlyVouched)
    }

    /// The roles that hang on one of a member's characters: now, once more is known, or if it is
    /// unblocked or made their main.
    pub fn roles_at_stake(
        &self,
        without: &MemberState,
        with: &MemberState,
        id: LodestoneId,
    ) -> BTreeSet<RoleId> {
        let characters =
            with.characters.iter().chain(&with.blocked).filter(|it| it.id == id).cloned().collect();
        let alone = MemberState { characters, ..MemberState::default() };
        let is_at_stake = |rule: &&Rule| {
            let truths = [without, with, &alone].map(|state| self.test(rule, state));
            !matches!(
                truths,
                [Truth::Met, Truth::Met, _]
                    | [Truth::NotMet(_), Truth::NotMet(_), Truth::NotMet(_)]
            )
        };
        self.rules.iter().filter(is_at_stake).map(|rule| rule.role).collect()
    }
}
