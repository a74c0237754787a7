//! The difference between what a member has and should have. One value serves as the preview,
//! the work list, the audit-log reason and the explanation.

mod setback;
mod step;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

pub use self::{
    setback::Setback,
    step::{Removal, Step, Write},
};
use super::{
    ChannelId, Character, Condition, Layout, LodestoneId, Obstacle, RoleId, Rule, UserId,
    nickname::{NicknameRecord, Template},
    overwrite::PutBack,
};

/// All that a server has decided, and all that stands in the bot's way there.
#[derive(Clone, Debug)]
pub struct Policy {
    pub rules: Vec<Rule>,
    pub settings: Settings,
    pub layout: Layout,
    pub refused: BTreeSet<RoleId>,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub main_only: bool,
    pub strict: bool,
    pub block_on_ban: bool,
    /// The bot may write a member's whole list of roles at once.
    pub fast: bool,
    pub nickname: Option<Template>,
    pub exempt_role: Option<RoleId>,
    pub log_channel: Option<ChannelId>,
}

/// A member as Discord has them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Member {
    pub id: UserId,
    pub roles: BTreeSet<RoleId>,
    pub nickname: Option<String>,
    /// Has not passed membership screening yet.
    pub pending: bool,
    pub bot: bool,
}

/// A member as the database has them, in one server.
#[derive(Clone, Debug, Default)]
pub struct MemberState {
    /// Shared here and not blocked, the main first.
    pub characters: Vec<Character>,
    pub blocked: Vec<Character>,
    pub ledger: BTreeSet<RoleId>,
    /// Those of the ledger's roles that the bot has only just given.
    pub just_given: BTreeSet<RoleId>,
    pub nickname: Option<NicknameRecord>,
    pub setbacks: BTreeMap<Write, Setback>,
    /// Other people's changes that a fast write undid.
    pub put_back: PutBack,
    /// Last seen leaving the server, or not seen there since sharing a character.
    pub away: bool,
}

/// Why a role stays as it is although the rules say otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hindrance {
    Screening,
    Exempt(RoleId),
    Obstacle(Obstacle),
    /// Somebody keeps undoing the write.
    Contested,
    /// Discord refused the write for this member.
    Refused,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    pub earned: BTreeMap<RoleId, Condition>,
    /// Discord writes, in order.
    pub steps: Vec<Step>,
    pub hindered: BTreeMap<RoleId, Hindrance>,
    /// Writes that are owed and wait, because of a setback. `None` if that is as it is stored.
    pub held_back: Option<BTreeSet<Write>>,
    /// Earned roles that the member already had: they go into the ledger.
    pub adopt: Vec<RoleId>,
    /// Ledger roles that are neither earned nor held.
    pub forget: Vec<RoleId>,
    pub forget_nickname: bool,
    /// Nothing that a fast write undid is left to put back.
    pub forget_put_back: bool,
    /// The member was away, and is back.
    pub returned: bool,
}

impl Settings {
    /// Whether every member's plan is the same under both.
    pub fn plans_like(&self, other: &Self) -> bool {
        (self.main_only, self.strict, &self.nickname, self.exempt_role)
            == (other.main_only, other.strict, &other.nickname, other.exempt_role)
    }
}

impl MemberState {
    /// Whether anything stored would be untrue of someone who has left the server.
    pub fn assumes_presence(&self) -> bool {
        let shows_any = !self.characters.is_empty() || !self.blocked.is_empty();
        let written =
            !self.ledger.is_empty() || !self.setbacks.is_empty() || self.nickname.is_some();
        (shows_any && !self.away) || written
    }

    pub fn shows(&self, id: LodestoneId) -> bool {
        self.characters.iter().chain(&self.blocked).any(|character| character.id == id)
    }
}

impl Policy {
    pub fn obstacle_to_giving(&self, role: RoleId) -> Option<Obstacle> {
        self.layout.obstacle_to_giving(role).or_else(|| self.refusal(role))
    }

    /// A role that Discord has refused for several members is still tried for each who must lose it.
    fn obstacle_to_taking(&self, role: RoleId, cause: Removal) -> Option<Obstacle> {
        let refusal = || self.refusal(role).filter(|_| cause == Removal::Strict);
        self.layout.obstacle_to_taking(role).or_else(refusal)
    }

    fn refusal(&self, role: RoleId) -> Option<Obstacle> {
        self.refused.contains(&role).then_some(Obstacle::Refused)
    }

    pub fn mapped_roles(&self) -> BTreeSet<RoleId> {
        self.rules.iter().map(|rule| rule.role).collect()
    }

    pub fn conditions_for(&self, role: RoleId) -> impl Iterator<Item = &Condition> {
        self.rules.iter().filter(move |rule| rule.role == role).map(|rule| &rule.condition)
    }

    fn earned(&self, state: &MemberState) -> BTreeMap<RoleId, Condition> {
        let counted = match &state.characters[..] {
            [main, ..] if self.settings.main_only => std::slice::from_ref(main),
            all => all,
        };
        let mut met: Vec<_> =
            self.rules.iter().filter(|r| r.condition.is_met_by(counted)).collect();
        // Of several rules for one role, the widest is inserted last and stays.
        met.sort_by(|a, b| b.condition.cmp(&a.condition));
        met.into_iter().map(|rule| (rule.role, rule.condition.clone())).collect()
    }

    fn gets_nothing_new(&self, member: &Member) -> Option<Hindrance> {
        let exempt = self.settings.exempt_role.filter(|role| member.roles.contains(role));
        member.pending.then_some(Hindrance::Screening).or(exempt.map(Hindrance::Exempt))
    }

    pub fn plan(&self, member: &Member, state: &MemberState) -> Plan {
        if member.bot {
            return Plan::default();
        }
        let mut plan = Plan { earned: self.earned(state), returned: state.away, ..Plan::default() };
        let member = &self.plan_put_back(member, state, &mut plan);
        self.plan_removals(member, state, &mut plan);
        self.plan_additions(member, state, &mut plan);
        plan.steps.sort_by_key(|step| self.order(step));
        self.plan_nickname(member, state, &mut plan);
        plan.hold_back(state);
        plan
    }

    /// Returns the member as they will be once other people's changes are back. A change that the
    /// rules would reverse at once is left out.
    fn plan_put_back(&self, member: &Member, state: &MemberState, plan: &mut Plan) -> Member {
        let mut restored = member.clone();
        for held in [true, false] {
            let reversed = |role: &RoleId| match (held, plan.earned.contains_key(role)) {
                (true, earned) => !earned && self.takes_from_anyone(*role, state).is_some(),
                (false, earned) => earned && self.gets_nothing_new(&restored).is_none(),
            };
            let steps: Vec<_> = (state.put_back.iter())
                .filter(|(role, wanted)| **wanted == held && member.roles.contains(role) != held)
                .filter(|(role, _)| {
                    !reversed(role) && self.layout.obstacle_to_taking(**role).is_none()
                })
                .map(|(&role, _)| Step::PutBack { role, held })
                .collect();
            steps.iter().for_each(|step| restored.apply(step));
            plan.steps.extend(steps);
        }
        plan.forget_put_back = plan.steps.is_empty() && !state.put_back.is_empty();
        restored
    }

    /// Why an unearned role goes even if the bot does not answer for it.
    fn takes_from_anyone(&self, role: RoleId, state: &MemberState) -> Option<Removal> {
        if self.is_for_unverified(role) && !state.characters.is_empty() {
            Some(Removal::Verified)
        } else {
            let is_mapped = self.conditions_for(role).next().is_some();
            (self.settings.strict && is_mapped).then_some(Removal::Strict)
        }
    }

    fn is_for_unverified(&self, role: RoleId) -> bool {
        self.conditions_for(role).any(|condition| *condition == Condition::Unverified)
    }

    fn plan_removals(&self, member: &Member, state: &MemberState, plan: &mut Plan) {
        let exempt = self.settings.exempt_role.is_some_and(|role| member.roles.contains(&role));
        for &role in member.roles.union(&state.ledger) {
            let in_ledger = state.ledger.contains(&role);
            let cause = match (plan.earned.contains_key(&role), in_ledger) {
                (true, _) => {
                    (exempt && state.just_given.contains(&role)).then_some(Removal::Exempt)
                }
                (false, true) => Some(Removal::Unearned),
                (false, false) => self.takes_from_anyone(role, state),
            };
            let Some(cause) = cause else { continue };
            match (member.roles.contains(&role), self.obstacle_to_taking(role, cause)) {
                (false, _) | (true, Some(Obstacle::Deleted)) => {
                    plan.forget.extend(in_ledger.then_some(role));
                }
                (true, Some(obstacle)) => {
                    plan.hindered.insert(role, Hindrance::Obstacle(obstacle));
                }
                (true, None) => plan.steps.push(Step::Take { role, cause }),
            }
        }
    }

    fn plan_additions(&self, member: &Member, state: &MemberState, plan: &mut Plan) {
        let barred = self.gets_nothing_new(member);
        for (&role, condition) in &plan.earned {
            if member.roles.contains(&role) {
                // An unverified role is not adopted. That would store a row
                // about people who never used the bot, or who asked to be forgotten.
                if !state.ledger.contains(&role) && *condition != Condition::Unverified {
                    plan.adopt.push(role);
                }
            } else if let Some(hindrance) =
                barred.or_else(|| self.obstacle_to_giving(role).map(Hindrance::Obstacle))
            {
                plan.hindered.insert(role, hindrance);
            } else {
                plan.steps.push(Step::Give { role, earned_by: condition.clone() });
            }
        }
    }

    /// A nickname is set when the template's result changes, or when the member has none. One
    /// that somebody typed since then is theirs, and stays.
    fn plan_nickname(&self, member: &Member, state: &MemberState, plan: &mut Plan) {
        let current = member.nickname.as_ref();
        let record = state.nickname.as_ref();
        let possible = self.layout.can_rename(member.id, &member.roles)
            && !record.is_some_and(|record| record.refused);
        match (self.settings.nickname.as_ref().zip(state.characters.first()), record) {
            (Some((template, main)), _) => {
                let to = template.render(main);
                let applied = record.and_then(|record| record.applied.as_ref());
                let settled = current == Some(&to) || (current.is_some() && applied == Some(&to));
                if possible && !settled && self.gets_nothing_new(member).is_none() {
                    plan.steps.push(Step::Rename { to });
                }
            }
            (None, Some(record)) if !record.accounts_for(current) => plan.forget_nickname = true,
            (None, Some(record)) if possible => {
                plan.steps.push(Step::RestoreNickname { to: record.earlier.clone() });
            }
            (None, _) => {}
        }
    }

    fn order(&self, step: &Step) -> (u8, Option<Condition>) {
        match step {
            Step::PutBack { .. } | Step::Take { cause: Removal::Exempt, .. } => (0, None),
            Step::Take { .. } if self.changes_access(step) => (1, None),
            Step::Give { earned_by: Condition::Verified, .. } => (2, None),
            Step::Take { .. } => (3, None),
            Step::Give { earned_by, .. } => (4, Some(earned_by.clone())),
            Step::Rename { .. } | Step::RestoreNickname { .. } => (5, None),
        }
    }

    /// Steps that open or close a door. In a rush they go first, for everyone.
    pub fn changes_access(&self, step: &Step) -> bool {
        match step {
            Step::Take { role, .. } => !self.is_for_unverified(*role),
            Step::Give { earned_by, .. } => *earned_by == Condition::Verified,
            Step::PutBack { .. } => true,
            Step::Rename { .. } | Step::RestoreNickname { .. } => false,
        }
    }
}

impl Plan {
    /// The roles that go because the exempt role has arrived just after them.
    pub fn taken_for_exempt(&self) -> impl Iterator<Item = RoleId> {
        self.steps.iter().filter_map(|step| match step {
            Step::Take { role, cause: Removal::Exempt } => Some(*role),
            _ => None,
        })
    }

    pub fn is_settled(&self) -> bool {
        self.steps.is_empty()
            && self.adopt.is_empty()
            && self.forget.is_empty()
            && self.held_back.is_none()
            && !self.forget_nickname
            && !self.forget_put_back
            && !self.returned
    }
}

impl Member {
    pub fn apply(&mut self, step: &Step) {
        match step {
            Step::Take { role, .. } | Step::PutBack { role, held: false } => {
                _ = self.roles.remove(role)
            }
            Step::Give { role, .. } | Step::PutBack { role, held: true } => {
                _ = self.roles.insert(*role)
            }
            Step::Rename { to } => self.nickname = Some(to.clone()),
            Step::RestoreNickname { to } => self.nickname.clone_from(to),
        }
    }
}

#[cfg(test)]
mod tests;
