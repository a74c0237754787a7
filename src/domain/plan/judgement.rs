//! Whether a member meets a server's rules, and why not.

use std::{
    borrow::Cow,
    cell::{OnceCell, RefCell},
    collections::{BTreeMap, BTreeSet},
    slice,
};

use super::{ByDefault, MemberState, Policy, Removal};
use crate::domain::{
    Character, Doubt, Evidence, LodestoneId, NotMetReason, Requirement, RoleId, Rule, Truth,
};

/// One member before one server's rules.
pub struct Judge<'a> {
    policy: &'a Policy,
    state: &'a MemberState,
    evidence: Evidence,
    /// The characters that can keep the member from a role: those that would count if none were blocked.
    held_against: Cow<'a, [Character]>,
    /// The answer for each role that an `unless` has named. Hundreds of rules can name one role.
    named_by_unless: RefCell<BTreeMap<RoleId, Truth>>,
    /// The judge of what was last seen, which has answers of its own for those roles.
    by_last_seen: OnceCell<Box<Judge<'a>>>,
}

/// What becomes of a role that the bot answers for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Stays,
    /// It stays until a page has been read, or its rule has been mended.
    Undecided,
    Goes(Removal),
}

impl<'a> Judge<'a> {
    fn new(policy: &'a Policy, state: &'a MemberState, evidence: Evidence) -> Self {
        let held_against = match policy.settings.main_only {
            true if state.main_blocked => state.blocked.get(..1).unwrap_or_default().into(),
            false if !state.blocked.is_empty() => state.shown().into(),
            _ => policy.counted(state).into(),
        };
        Self {
            policy,
            state,
            evidence,
            held_against,
            named_by_unless: RefCell::default(),
            by_last_seen: OnceCell::new(),
        }
    }

    /// Whether the member meets a rule, and wants its role.
    pub fn test(&self, rule: &Rule) -> Truth {
        match (self.test_earned(rule), self.wants(rule.role)) {
            // Nobody can take a role before they are known to earn it.
            (unknown @ Truth::Unknown(_), Truth::NotMet(NotMetReason::NotTaken)) => unknown,
            (earned, wanted) => Truth::all([earned, wanted]),
        }
    }

    /// Whoever has a role that is off by default counts as having taken it.
    pub fn wants(&self, role: RoleId) -> Truth {
        let state = self.state;
        match self.policy.by_default(role) {
            Some(_) if state.declined.contains(&role) => Truth::NotMet(NotMetReason::Declined),
            Some(ByDefault::Off) => Truth::met_if(
                state.taken.contains(&role) || state.ledger.contains(&role),
                NotMetReason::NotTaken,
            ),
            Some(ByDefault::On) | None => Truth::Met,
        }
    }

    /// Whether the member meets any of the role's rules.
    pub fn test_role(&self, role: RoleId) -> Truth {
        Truth::any(self.policy.rules_for(role).map(|rule| self.test(rule)))
    }

    /// An unknown answer keeps a role only if what was last seen still earns it. A recorded reason
    /// words the removal, and never decides it. A fact that was never seen counts as lacking, so being a guest,
    /// `outside` and `unless` are presumed, and a rule's own conditions are not.
    pub fn fate(&self, role: RoleId) -> Fate {
        let now = self.test_role(role);
        if now.is_met() {
            return Fate::Stays;
        }
        let by_last_seen = self
            .by_last_seen
            .get_or_init(|| Self::new(self.policy, self.state, Evidence::LastSeen).into());
        let cause = match by_last_seen.test_role(role) {
            Truth::NotMet(cause) => cause,
            Truth::Met => return Fate::Stays,
            Truth::Unknown(_) => return Fate::Undecided,
        };
        let recorded = self.state.removal_reasons.get(&role).filter(|_| !cause.is_near_miss());
        Fate::Goes(recorded.copied().unwrap_or(Removal::NotMet(cause)))
    }

    /// The optional roles that the member earns, or keeps while that is unknown, in the order of their rules.
    pub fn choices(&self) -> Vec<RoleId> {
        let is_theirs = |role: RoleId| {
            self.state.declined.contains(&role)
                || self.state.ledger.contains(&role) && !matches!(self.fate(role), Fate::Goes(_))
        };
        let is_choice = |rule: &&Rule| {
            self.policy.is_optional(rule.role)
                && match self.test_earned(rule) {
                    Truth::Met => true,
                    Truth::Unknown(_) => is_theirs(rule.role),
                    Truth::NotMet(_) => false,
                }
        };
        let roles = self.policy.rules.iter().filter(is_choice).map(|rule| rule.role);
        let mut seen = BTreeSet::new();
        roles.filter(|role| seen.insert(*role)).collect()
    }

    /// Whether the member could earn a staff role only by proving a character, so that the bot
    /// cannot tell when they should lose it.
    pub fn lacks_proof(&self, role: RoleId) -> bool {
        let counted = self.policy.counted(self.state);
        counted.iter().all(|character| character.details.vouched)
            || self.test_role(role) == Truth::NotMet(NotMetReason::OnlyVouched)
    }

    fn test_earned(&self, rule: &Rule) -> Truth {
        let own = self.test_own(rule);
        let Some(other) = rule.requirement.superseded_by() else { return own };
        let meets_other = *self.named_by_unless.borrow_mut().entry(other).or_insert_with(|| {
            let test = |rule: &Rule| self.test_characters(rule, &self.held_against);
            match Truth::any(self.policy.rules_for(other).map(test)) {
                // Otherwise deleting that role would give this one to all whom it kept out.
                Truth::NotMet(NotMetReason::NoRule) => Truth::Unknown(Doubt::UnlessWithoutRule),
                truth => truth,
            }
        });
        // Otherwise a private alt, or a title, would leave a proved clear with no rung of its ladder.
        let is_rung = !rule.requirement.is_negated() && !rule.requirement.clears().is_empty();
        let is_left =
            match if is_rung { meets_other.as_shown() } else { meets_other.as_last_read() } {
                Truth::Met => Truth::NotMet(NotMetReason::Superseded),
                other => other.negated(),
            };
        Truth::all([own, is_left])
    }

    /// The same without its `unless`. A character that does not count never earns a role.
    fn test_own(&self, rule: &Rule) -> Truth {
        let state = self.state;
        let is_door = rule.requirement.own().is_door();
        let counted = if is_door { &state.characters } else { self.policy.counted(state) };
        let would_meet = |others: &[Character]| {
            others.iter().any(|other| self.test_characters(rule, slice::from_ref(other)).is_met())
        };
        let own = match self.test_characters(rule, counted) {
            truth @ Truth::NotMet(_) => truth,
            _ if rule.requirement.is_negated() => rule.test(&self.held_against, self.evidence),
            truth => truth,
        };
        match own {
            // No further character can mend these.
            truth @ Truth::NotMet(NotMetReason::Verified | NotMetReason::OnlyVouched) => truth,
            Truth::NotMet(_) if would_meet(&state.characters[counted.len()..]) => {
                Truth::NotMet(NotMetReason::NotMain)
            }
            truth @ Truth::NotMet(NotMetReason::Excluded) => truth,
            Truth::NotMet(_) if would_meet(&state.blocked) => Truth::NotMet(state.why_blocked()),
            Truth::NotMet(NotMetReason::NoCharacter) if !state.blocked.is_empty() => {
                Truth::NotMet(NotMetReason::NoneCounts)
            }
            truth => truth,
        }
    }

    /// Whether these characters meet a rule. A vouch never earns a staff role.
    fn test_characters(&self, rule: &Rule, characters: &[Character]) -> Truth {
        let truth = rule.test(characters, self.evidence);
        if !characters.iter().any(|character| character.details.vouched)
            || rule.requirement == Requirement::NoCharacter
            || !self.policy.layout.is_staff_role(rule.role)
        {
            return truth;
        }
        let mut proved = characters.to_vec();
        proved.retain(|character| !character.details.vouched);
        match (rule.test(&proved, self.evidence), truth) {
            (Truth::NotMet(_), Truth::Met | Truth::Unknown(_)) => {
                Truth::NotMet(NotMetReason::OnlyVouched)
            }
            (_, not_met @ Truth::NotMet(_)) => not_met,
            (of_proved, _) => of_proved,
        }
    }
}

impl Policy {
    pub fn judge<'a>(&'a self, state: &'a MemberState) -> Judge<'a> {
        Judge::new(self, state, Evidence::Current)
    }

    /// The characters that can earn the member roles, the main first. A block makes no alt the main.
    pub fn counted<'a>(&self, state: &'a MemberState) -> &'a [Character] {
        match &state.characters[..] {
            _ if self.settings.main_only && state.main_blocked => &[],
            [main, ..] if self.settings.main_only => slice::from_ref(main),
            all => all,
        }
    }

    /// A role that decides who gets in cannot be, whatever it was when it was marked.
    pub fn can_be_optional(&self, role: RoleId) -> bool {
        self.settings.access_role != Some(role)
            && !self.requirements_for(role).any(Requirement::is_door)
    }

    pub fn is_optional(&self, role: RoleId) -> bool {
        self.settings.optional_roles.contains(&role) && self.can_be_optional(role)
    }

    /// `None` if the role is not optional.
    pub fn by_default(&self, role: RoleId) -> Option<ByDefault> {
        let is_off = self.settings.off_by_default.contains(&role);
        self.is_optional(role).then_some(if is_off { ByDefault::Off } else { ByDefault::On })
    }

    /// The mapped roles that can moderate.
    pub fn staff_roles(&self) -> BTreeSet<RoleId> {
        self.rules
            .iter()
            .map(|rule| rule.role)
            .filter(|role| self.layout.is_staff_role(*role))
            .collect()
    }

    /// The roles that hang on one of a member's characters: now, once more is known, or if it is
    /// unblocked or made their main.
    pub fn roles_at_stake(
        &self,
        without: &MemberState,
        with: &MemberState,
        id: LodestoneId,
    ) -> BTreeSet<RoleId> {
        let shown = with.characters.iter().chain(&with.blocked);
        let characters = shown.filter(|character| character.id == id).cloned().collect();
        let alone = MemberState { characters, ..MemberState::default() };
        let judges = [without, with, &alone].map(|state| self.judge(state));
        let is_at_stake = |rule: &&Rule| {
            !matches!(
                judges.each_ref().map(|judge| judge.test(rule)),
                [Truth::Met, Truth::Met, _]
                    | [Truth::NotMet(_), Truth::NotMet(_), Truth::NotMet(_)]
            )
        };
        self.rules.iter().filter(is_at_stake).map(|rule| rule.role).collect()
    }
}
