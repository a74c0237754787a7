//! Works out one member's plan from a server's rules, settings and layout.

use std::{borrow::Cow, collections::BTreeSet};

use super::{
    Fate, Hindrance, Judge, Member, MemberState, Plan, Removal, Repair, Settings, Step,
    withholding::EVIDENCE_WINDOW,
};
use crate::domain::{
    CompanyId, Language, Layout, LodestoneId, NotMetReason, Obstacle, Requirement, RoleId, Rule,
    Truth, authority::Holder, clears::ClearId, rule::Order,
};

/// All that a server has decided, and all that stands in the bot's way there.
#[derive(Clone, Debug)]
pub struct Policy {
    pub rules: Vec<Rule>,
    pub settings: Settings,
    pub layout: Layout,
    pub refused: BTreeSet<RoleId>,
}

/// One member's writes, in the order in which they are made.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Turn<'a> {
    /// What crossed with a moderator's change.
    Undo,
    CloseDoor,
    OpenDoor,
    TakeUnverified,
    Give(Order<'a>),
    Nickname,
}

/// Whether roles of the member's are withheld one by one, and they earn no other.
fn waits_for_staff(state: &MemberState, plan: &Plan) -> bool {
    let is_taken = |role: &RoleId| state.withholding(*role) == Some(Hindrance::TakenByHand);
    state.withheld.keys().any(is_taken) && plan.earned.keys().all(is_taken)
}

impl Policy {
    pub fn obstacle_to_rule(&self, rule: &Rule) -> Option<Obstacle> {
        self.layout.obstacle_to_rule(rule).or_else(|| self.refusal(rule.role))
    }

    /// What stands in the way of any of the role's rules.
    pub fn obstacle_to_giving(&self, role: RoleId) -> Option<Obstacle> {
        self.rules_for(role)
            .find_map(|rule| self.layout.obstacle_to_rule(rule))
            .or_else(|| self.refusal(role))
    }

    /// What stands in the way of all the rules by which the member earns the role.
    fn obstacle_to_earned(&self, role: RoleId, judge: &Judge) -> Option<Obstacle> {
        let rules = self.rules_for(role).filter(|rule| judge.test(rule).is_met());
        self.obstacle_to_rule(rules.max_by_key(|rule| rule.trusted)?)
    }

    /// The language of what the whole server or its staff read.
    pub fn language(&self) -> Language {
        self.settings.language.unwrap_or_else(|| Language::of_locale(&self.layout.locale))
    }

    pub fn needs_lodestone(&self) -> bool {
        self.rules.iter().any(|rule| rule.requirement.needs_lodestone())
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

    /// The clears that the rules ask about. The server knows of no others.
    pub fn clears(&self) -> BTreeSet<ClearId> {
        self.rules.iter().flat_map(|rule| rule.requirement.clears()).collect()
    }

    /// The companies that the rules name.
    pub fn companies(&self) -> BTreeSet<CompanyId> {
        self.rules.iter().filter_map(|rule| Some(rule.requirement.company()?.0.id)).collect()
    }

    pub fn is_mapped(&self, role: RoleId) -> bool {
        self.rules_for(role).next().is_some()
    }

    pub fn rules_for(&self, role: RoleId) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.role == role)
    }

    pub fn requirements_for(&self, role: RoleId) -> impl Iterator<Item = &Requirement> {
        self.rules_for(role).map(|rule| &rule.requirement)
    }

    fn test_rules(&self, judge: &Judge, plan: &mut Plan) {
        for rule @ Rule { requirement, role, .. } in &self.rules {
            let earlier = plan.earned.get(role);
            match judge.test(rule) {
                Truth::Met
                    if earlier.is_none_or(|earlier| requirement.order() < earlier.order()) =>
                {
                    plan.earned.insert(*role, requirement.clone());
                }
                Truth::Unknown(doubt) => {
                    let told = plan.unknown.entry(*role).or_insert(doubt);
                    *told = doubt.max(*told);
                }
                Truth::NotMet(cause) if cause.is_near_miss() => {
                    let told = plan.near_misses.entry(*role).or_insert(cause);
                    *told = cause.max(*told);
                }
                Truth::Met | Truth::NotMet(_) => {}
            }
        }
        plan.near_misses.retain(|role, _| !plan.earned.contains_key(role));
        plan.unknown.retain(|role, _| !plan.earned.contains_key(role));
    }

    fn gets_nothing_new(&self, member: &Member) -> Option<Hindrance> {
        let exempt = self.settings.exempt_role.filter(|role| member.roles.contains(role));
        member.pending.then_some(Hindrance::Screening).or(exempt.map(Hindrance::Exempt))
    }

    /// What staff have done to keep a role from the member. That never concerns the unverified role,
    /// except through the exempt one.
    fn barred_by_staff(
        &self,
        role: RoleId,
        member: &Member,
        state: &MemberState,
    ) -> Option<Hindrance> {
        let withholding = || state.withholding(role).filter(|_| !self.is_for_unverified(role));
        self.gets_nothing_new(member).or_else(withholding)
    }

    pub fn plan(&self, member: &Member, state: &MemberState) -> Plan {
        if member.bot {
            return Plan::default();
        }
        let mut plan = Plan { returned: state.away, ..Plan::default() };
        plan.no_longer_spared = !self.blocks_that_stop_sparing(member, state).is_empty();
        // Whoever holds a role that is off by default keeps it, whoever gave it.
        let mut state = Cow::Borrowed(state);
        for role in self.settings.off_by_default.intersection(&member.roles) {
            if !state.ledger.contains(role) {
                state.to_mut().taken.insert(*role);
            }
        }
        let state = &*state;
        let judge = self.judge(state);
        self.test_rules(&judge, &mut plan);
        let member = &self.plan_put_back(member, state, &mut plan);
        self.plan_removals(member, state, &judge, &mut plan);
        self.plan_additions(member, state, &judge, &mut plan);
        plan.steps.sort_by(|a, b| self.turn(a).cmp(&self.turn(b)));
        self.plan_nickname(member, state, &mut plan);
        plan.hold_back(state);
        plan
    }

    /// Whether a member whom a backup has with roles now holds none of them, and staff's withholding is not why.
    pub fn is_gone_since_backup(&self, member: &Member, state: &MemberState) -> bool {
        let counts = |role: &&RoleId| {
            self.layout.roles.contains_key(role) && !self.is_for_unverified(**role)
        };
        let mut expected =
            state.ledger.iter().filter(counts).filter(|role| state.withholding(**role).is_none());
        state.restored
            && expected.next().is_some()
            && !state.ledger.iter().filter(counts).any(|role| member.roles.contains(role))
    }

    pub fn blocks_that_stop_sparing(
        &self,
        member: &Member,
        state: &MemberState,
    ) -> Vec<LodestoneId> {
        let reaches =
            |reach| !Holder::new(self, member, &state.shown()).is_spared(&self.layout, reach);
        let sparing = state.blocked_links.iter().filter(|link| link.is_spared);
        sparing.filter(|link| reaches(link.reach)).map(|link| link.character).collect()
    }

    /// Returns the member as they will be once other people's changes are back. A change that the
    /// rules would reverse at once is left out.
    fn plan_put_back(&self, member: &Member, state: &MemberState, plan: &mut Plan) -> Member {
        let mut restored = member.clone();
        for held in [true, false] {
            let reversed = |role: &RoleId| match (held, plan.earned.contains_key(role)) {
                (true, earned) => !earned && self.takes_from_anyone(*role, state, plan).is_some(),
                (false, earned) => {
                    earned && self.barred_by_staff(*role, &restored, state).is_none()
                }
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
    fn takes_from_anyone(&self, role: RoleId, state: &MemberState, plan: &Plan) -> Option<Removal> {
        if plan.unknown.contains_key(&role) {
            None
        } else if plan.near_misses.get(&role) == Some(&NotMetReason::Declined) {
            Some(Removal::NotMet(NotMetReason::Declined))
        } else if self.is_for_unverified(role) && !state.characters.is_empty() {
            // Losing this role can open the server, which a vouch that waits for staff must not.
            let is_only_vouched =
                state.characters.iter().all(|character| character.details.vouched);
            (!is_only_vouched || !waits_for_staff(state, plan))
                .then_some(Removal::NotMet(NotMetReason::Verified))
        } else {
            (self.settings.strict && self.is_mapped(role)).then_some(Removal::Strict)
        }
    }

    pub fn is_for_unverified(&self, role: RoleId) -> bool {
        self.requirements_for(role).any(|requirement| *requirement == Requirement::NoCharacter)
    }

    fn plan_removals(&self, member: &Member, state: &MemberState, judge: &Judge, plan: &mut Plan) {
        for &role in member.roles.union(&state.ledger) {
            let in_ledger = state.ledger.contains(&role);
            let fate = match (plan.earned.contains_key(&role), in_ledger) {
                (true, _) if state.just_given.contains(&role) && member.roles.contains(&role) => {
                    match self.barred_by_staff(role, member, state) {
                        Some(Hindrance::Exempt(_)) => Fate::Goes(Removal::Exempt),
                        Some(Hindrance::TakenByHand | Hindrance::Jailed(_)) => {
                            Fate::Goes(Removal::Withheld)
                        }
                        _ => Fate::Stays,
                    }
                }
                (true, _) => Fate::Stays,
                (false, true) => judge.fate(role),
                (false, false) => {
                    self.takes_from_anyone(role, state, plan).map_or(Fate::Stays, Fate::Goes)
                }
            };
            let Fate::Goes(cause) = fate else {
                if fate == Fate::Stays && state.removal_reasons.contains_key(&role) {
                    plan.forget_reasons.push(role);
                }
                plan.undecided.extend((fate == Fate::Undecided).then_some(role));
                continue;
            };
            plan.removals.extend(member.roles.contains(&role).then_some((role, cause)));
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

    fn plan_additions(&self, member: &Member, state: &MemberState, judge: &Judge, plan: &mut Plan) {
        plan.seen_held.extend(state.repairs.keys().filter(|role| member.roles.contains(role)));
        for (&role, requirement) in &plan.earned {
            let in_ledger = state.ledger.contains(&role);
            let is_for_unverified = *requirement == Requirement::NoCharacter;
            if member.roles.contains(&role) {
                // An unverified role is not adopted. That would store a row
                // about people who never used the bot, or who asked to be forgotten.
                if !in_ledger && !is_for_unverified {
                    plan.adopt.push(role);
                }
                continue;
            }
            let obstacle = || self.obstacle_to_earned(role, judge).map(Hindrance::Obstacle);
            if let Some(hindrance) = self.barred_by_staff(role, member, state).or_else(obstacle) {
                plan.hindered.insert(role, hindrance);
                continue;
            }
            let wait = match state.repairs.get(&role) {
                Some(Repair::After(wait)) => *wait,
                None if in_ledger && !is_for_unverified => {
                    plan.seen_missing.push(role);
                    EVIDENCE_WINDOW
                }
                Some(Repair::Due) | None => {
                    plan.steps.push(Step::Give { role, earned_by: requirement.clone() });
                    continue;
                }
            };
            plan.hindered.insert(role, Hindrance::JustRemoved);
            plan.repair_in = Some(plan.repair_in.map_or(wait, |other| other.min(wait)));
        }
    }

    /// A nickname is set when the template's result changes, or when the member has none. One
    /// that somebody typed since then is theirs, and stays.
    fn plan_nickname(&self, member: &Member, state: &MemberState, plan: &mut Plan) {
        let current = member.nickname.as_ref();
        let record = state.nickname.as_ref();
        let possible = self.layout.can_rename(member.id, &member.roles)
            && !record.is_some_and(|record| record.refused);
        match (self.settings.nickname.as_ref().zip(self.counted(state).first()), record) {
            (Some((template, main)), _) => {
                let to = template.render(main);
                let applied = record.and_then(|record| record.applied.as_ref());
                let settled = current == Some(&to) || (current.is_some() && applied == Some(&to));
                let is_kept =
                    self.settings.keep_chosen_nicknames && state.has_chosen_nickname(member);
                if possible
                    && !settled
                    && !is_kept
                    && !waits_for_staff(state, plan)
                    && self.gets_nothing_new(member).is_none()
                {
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

    fn turn<'a>(&self, step: &'a Step) -> Turn<'a> {
        match step {
            Step::PutBack { .. }
            | Step::Take { cause: Removal::Exempt | Removal::Withheld, .. } => Turn::Undo,
            Step::Take { .. } if !self.lets_in(step) => Turn::CloseDoor,
            Step::Give { .. } if self.lets_in(step) => Turn::OpenDoor,
            Step::Take { .. } => Turn::TakeUnverified,
            Step::Give { earned_by, .. } => Turn::Give(earned_by.order()),
            Step::Rename { .. } | Step::RestoreNickname { .. } => Turn::Nickname,
        }
    }

    /// The role that the admins say opens the server, for as long as a rule gives it.
    pub fn access_role(&self) -> Option<RoleId> {
        self.settings.access_role.filter(|role| self.is_mapped(*role))
    }

    /// The access role and what its rules ask for, if the member's characters are known not to earn it. Another may.
    pub fn locked_out(&self, state: &MemberState) -> Option<(RoleId, Vec<Requirement>)> {
        let access = self.access_role().filter(|_| !state.characters.is_empty())?;
        self.judge(state).test_role(access).not_met_reason()?;
        Some((access, self.requirements_for(access).cloned().collect()))
    }

    /// Whether the step may be what lets a member in: the access role or else the verified one, and
    /// losing the unverified role, which can hide channels.
    pub fn lets_in(&self, step: &Step) -> bool {
        match (step, self.access_role()) {
            (Step::Take { role, .. }, _) => self.is_for_unverified(*role),
            (Step::Give { earned_by: Requirement::NoCharacter, .. }, _) => false,
            (Step::Give { role, .. }, Some(access)) => *role == access,
            (Step::Give { earned_by, .. }, None) => *earned_by == Requirement::VERIFIED,
            (Step::PutBack { .. } | Step::Rename { .. } | Step::RestoreNickname { .. }, _) => false,
        }
    }

    /// Whether the step gives the role that opens the server. Where none does, that is a member's first.
    pub fn gives_access(&self, step: &Step, member: &Member) -> bool {
        let Step::Give { role, .. } = step else { return false };
        let has_a_door = self.access_role().is_some()
            || self.rules.iter().any(|rule| rule.requirement == Requirement::VERIFIED);
        let is_for_members =
            |role: &RoleId| self.is_mapped(*role) && !self.is_for_unverified(*role);
        match has_a_door {
            true => self.lets_in(step),
            false => is_for_members(role) && !member.roles.iter().any(is_for_members),
        }
    }

    /// How many writes it takes to let one member in.
    pub fn writes_for_access(&self) -> i64 {
        1 + self.rules.iter().filter(|rule| rule.requirement == Requirement::NoCharacter).count()
            as i64
    }

    /// Steps that open or close a door. In a rush they go first, for everyone.
    pub fn changes_access(&self, step: &Step) -> bool {
        matches!(step, Step::Take { .. } | Step::PutBack { .. }) || self.lets_in(step)
    }
}
