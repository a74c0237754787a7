//! What holds for every plan, on servers and members drawn from a fixed seed.

use std::{collections::BTreeSet, slice};

use chrono::{DateTime, Utc};
use proptest::{
    collection::{btree_set, vec},
    option,
    prelude::*,
    sample::select,
    test_runner::RngSeed,
};
use serenity::all::Permissions;

use super::*;
use crate::domain::{
    Character, Company, Condition, Doubt, Evidence, LodestoneId, NotMetReason, Region, Requirement,
    RoleId, Rule, Truth, UserId,
    clears::{ClearId, Clears, ClearsState},
    details::{Details, Membership, Profile, ProfileState, Standing},
};

pub const ROLES: &[RoleId] = &[RoleId(11), RoleId(12), RoleId(13), RoleId(14)];
const POWERFUL: RoleId = RoleId(11);
/// The last is in no region that is known.
const WORLDS: &[&str] = &["Balmung", "Omega", "Innocence"];
const ULTIMATES: &[ClearId] = &[ClearId(1993), ClearId(2107)];
const RANKS: &[&str] = &["Officer", "Member"];

pub fn company() -> impl Strategy<Value = Company> {
    select(&["1", "2"][..]).prop_map(|id| Company { id: id.parse().unwrap(), name: id.into() })
}

fn clears() -> impl Strategy<Value = Clears> {
    let state = select(&[ClearsState::Open, ClearsState::Private, ClearsState::Unreadable][..]);
    (btree_set(select(ULTIMATES), 0..3), option::of(state), any::<bool>()).prop_map(
        |(seen, state, was_read)| Clears {
            seen,
            state,
            read_at: was_read.then_some(DateTime::<Utc>::MAX_UTC),
        },
    )
}

fn character() -> impl Strategy<Value = Character> {
    let standing = select(
        &[
            Standing::Listed,
            Standing::Contradicted,
            Standing::Missing,
            Standing::MissingTwice,
            Standing::Ended,
            Standing::Kept,
        ][..],
    );
    let membership = (company(), select(RANKS), standing).prop_map(|(company, rank, standing)| {
        Membership { company, tag: None, rank: rank.into(), standing, named: true }
    });
    let profile = (option::of(company()), select(&["Paladin", "Miner"][..]), 80..100_u8).prop_map(
        |(company, job, level)| Profile { company, levels: [(job.into(), level)].into() },
    );
    let state = option::of(select(
        &[ProfileState::Public, ProfileState::Private, ProfileState::NotFound][..],
    ));
    (
        select(WORLDS),
        option::of(profile),
        state,
        vec(membership, 0..3),
        any::<[bool; 3]>(),
        clears(),
    )
        .prop_map(
            |(
                world,
                profile,
                profile_state,
                memberships,
                [being_read, lodestone_down, vouched],
                clears,
            )| Character {
                details: Details {
                    profile,
                    profile_state,
                    memberships,
                    being_read,
                    lodestone_down,
                    vouched,
                    clears,
                    ..Details::default()
                },
                ..Character::sample(world)
            },
        )
}

pub fn rule() -> impl Strategy<Value = Rule> {
    let conditions = || {
        let condition = prop_oneof![
            select(WORLDS).prop_map(|world| Condition::World(world.into())),
            Just(Condition::Region(Region::Europe)),
            (company(), option::of(select(RANKS))).prop_map(|(company, rank)| Condition::Company {
                company,
                rank: rank.map(Into::into)
            }),
            Just(Condition::Level { job: None, at_least: 90 }),
            select(ULTIMATES).prop_map(Condition::Clear),
            Just(Condition::Ultimates(2)),
        ];
        vec(condition, 0..3)
    };
    let requirement = prop_oneof![
        5 => conditions().prop_map(Requirement::Character),
        2 => (conditions(), select(ROLES)).prop_map(|(all, role)| Requirement::Character(all).unless(Some(role))),
        1 => conditions().prop_map(Requirement::Outside),
        1 => Just(Requirement::Guest(BTreeSet::new())),
        1 => Just(Requirement::NoCharacter),
    ];
    (requirement, select(ROLES)).prop_map(|(requirement, role)| Rule {
        trusted: requirement.is_for_a_rank(),
        ..Rule::new(requirement, role)
    })
}

prop_compose! {
    pub fn scene()(
        rules in vec(rule(), 1..6),
        [main_only, strict, main_blocked] in any::<[bool; 3]>(),
        mut characters in vec(character(), 0..3),
        mut blocked in vec(character(), 0..2),
        roles in btree_set(select(ROLES), 0..4),
        ledger in btree_set(select(ROLES), 0..4),
        optional in btree_set(select(ROLES), 0..3),
        declined in btree_set(select(ROLES), 0..2),
    ) -> (Policy, Member, MemberState) {
        let mut policy = Policy { rules, ..tests::policy() };
        policy.rules.iter_mut().zip(1..).for_each(|(rule, id)| rule.id = id);
        Rule::resolve_guests(&mut policy.rules);
        (policy.settings.main_only, policy.settings.strict) = (main_only, strict);
        policy.settings.optional_roles = optional;
        policy.layout.roles.get_mut(&POWERFUL).unwrap().permissions = Permissions::MANAGE_ROLES;
        characters.iter_mut().chain(&mut blocked).zip(1..).for_each(|(character, id)| character.id = LodestoneId(id));
        let member = Member { id: UserId(3), username: None, roles, nickname: None, pending: false, bot: false };
        let main_blocked = !blocked.is_empty() && (main_blocked || characters.is_empty());
        (policy, member, MemberState { characters, blocked, main_blocked, ledger, declined, ..MemberState::default() })
    }
}

fn writes(plan: &Plan) -> BTreeSet<Write> {
    plan.steps.iter().map(Step::write).collect()
}

/// Whether the input is as the cause says, worked out without the planner.
fn is_true(
    cause: NotMetReason,
    rule: &Rule,
    policy: &Policy,
    state: &MemberState,
    evidence: Evidence,
) -> bool {
    let counted =
        if rule.requirement.own().is_door() { &state.characters } else { policy.counted(state) };
    let shown = [&state.characters[..], &state.blocked].concat();
    let alone = |character: &Character| rule.test(slice::from_ref(character), evidence);
    let any_fails = |fails: &dyn Fn(&Condition, &Character) -> bool| {
        counted.iter().any(|character| {
            rule.requirement.conditions().iter().any(|condition| fails(condition, character))
        })
    };
    let rows = |character: &Character, company: &Company| {
        character
            .details
            .memberships
            .iter()
            .filter(|row| row.company == *company)
            .cloned()
            .collect::<Vec<_>>()
    };
    match cause {
        NotMetReason::NoRule => false,
        NotMetReason::NotSeen => {
            evidence == Evidence::LastSeen && !rule.test(counted, Evidence::Current).is_met()
        }
        NotMetReason::MemberBlocked => state.member_blocked,
        NotMetReason::NotTaken => {
            policy.settings.off_by_default.contains(&rule.role) && !state.taken.contains(&rule.role)
        }
        NotMetReason::Declined => {
            state.declined.contains(&rule.role)
                && policy.settings.optional_roles.contains(&rule.role)
        }
        NotMetReason::NotCleared => any_fails(&|condition, character| {
            character.details.clears.state == Some(ClearsState::Open)
                && match condition {
                    Condition::Clear(id) => !character.details.clears.seen.contains(id),
                    Condition::Ultimates(count) => {
                        character.details.clears.seen.len() < (*count).into()
                    }
                    _ => false,
                }
        }),
        NotMetReason::Superseded => policy.rules.iter().any(|other| {
            rule.requirement.superseded_by() == Some(other.role)
                && [
                    &shown[..],
                    counted,
                    shown.get(state.characters.len()..=state.characters.len()).unwrap_or_default(),
                ]
                .iter()
                .any(|all| other.test(all, evidence).is_met())
        }),
        NotMetReason::NoCharacter => state.characters.is_empty() && state.blocked.is_empty(),
        NotMetReason::NoneCounts => counted.is_empty() && !state.blocked.is_empty(),
        NotMetReason::Verified => {
            rule.requirement == Requirement::NoCharacter && !counted.is_empty()
        }
        NotMetReason::Elsewhere => any_fails(&|condition, character| match condition {
            Condition::World(world) => character.world != *world,
            Condition::Region(region) => character.region.is_some_and(|own| own != *region),
            _ => false,
        }),
        NotMetReason::NotInCompany => any_fails(
            &|condition, character| matches!(condition, Condition::Company { company, .. } if rows(character, company).iter().all(|row| matches!(row.standing, Standing::Ended | Standing::MissingTwice))),
        ),
        NotMetReason::OtherRank => any_fails(
            &|condition, character| matches!(condition, Condition::Company { company, rank: Some(rank) } if rows(character, company).iter().any(|row| row.rank != *rank)),
        ),
        NotMetReason::LevelTooLow => any_fails(&|condition, character| {
            let level = character
                .details
                .profile
                .as_ref()
                .and_then(|profile| profile.levels.get("Paladin"));
            matches!(condition, Condition::Level { at_least, .. } if level.is_some_and(|level| level < at_least))
        }),
        NotMetReason::Excluded => {
            rule.requirement.is_negated()
                && shown.iter().any(|character| alone(character).not_met_reason().is_some())
        }
        NotMetReason::Blocked => state.blocked.iter().any(|character| alone(character).is_met()),
        NotMetReason::NotMain => {
            policy.settings.main_only
                && state.characters[counted.len()..].iter().any(|alt| alone(alt).is_met())
        }
        NotMetReason::OnlyVouched => {
            rule.role == POWERFUL
                && counted.iter().any(|character| {
                    character.details.vouched && alone(character).not_met_reason().is_none()
                })
        }
    }
}

fn is_true_of(
    doubt: Doubt,
    policy: &Policy,
    Character { region, details, .. }: &Character,
) -> bool {
    let has =
        |standing| details.memberships.iter().any(|membership| membership.standing == standing);
    match doubt {
        Doubt::UnknownRegion => region.is_none(),
        Doubt::ClearsClosedAgain => {
            details.clears.state == Some(ClearsState::Private) && details.clears.read_at.is_some()
        }
        Doubt::ClearsPrivate => details.clears.state == Some(ClearsState::Private),
        Doubt::ClearsUnreadable => details.clears.state == Some(ClearsState::Unreadable),
        Doubt::ClearsNotRead => details.clears.state.is_none() || details.clears.read_at.is_none(),
        Doubt::UnknownJob => {
            details.profile.as_ref().is_some_and(|profile| !profile.levels.contains_key("Paladin"))
        }
        Doubt::NotRead => details.profile.is_none(),
        Doubt::NotListedYet => {
            details.profile.as_ref().is_some_and(|profile| profile.company.is_some())
        }
        Doubt::MayHaveLeft => has(Standing::Missing) || has(Standing::MissingTwice),
        Doubt::ProfileDisagrees => has(Standing::Contradicted),
        Doubt::LodestoneDown => details.lodestone_down,
        Doubt::NotOnLodestone => details.profile_state == Some(ProfileState::NotFound),
        Doubt::PrivateAndOffList => {
            details.profile_state == Some(ProfileState::Private)
                && (has(Standing::Missing) || has(Standing::MissingTwice))
        }
        Doubt::ProfilePrivate => details.profile_state == Some(ProfileState::Private),
        Doubt::UnlessWithoutRule => policy
            .rules
            .iter()
            .filter_map(|rule| rule.requirement.superseded_by())
            .any(|role| !policy.mapped_roles().contains(&role)),
        Doubt::AlertWaits => has(Standing::Kept),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000, rng_seed: RngSeed::Fixed(14), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn unknown_never_gives_and_takes_only_what_the_bot_gave((policy, member, state) in scene()) {
        for (role, gives) in policy.plan(&member, &state).steps.iter().filter_map(Step::role) {
            let truth = policy.judge(&state).test_role(role);
            prop_assert_eq!(gives, truth.is_met(), "{}: {:?}", role, truth);
            prop_assert!(truth.doubt().is_none() || state.ledger.contains(&role), "{role}: {truth:?}");
        }
    }

    #[test]
    fn a_recorded_reason_decides_nothing((policy, member, state) in scene()) {
        let removal_reasons = state.ledger.iter().map(|role| (*role, Removal::Transferred)).collect();
        let with_reasons = MemberState { removal_reasons, ..state.clone() };
        prop_assert_eq!(writes(&policy.plan(&member, &state)), writes(&policy.plan(&member, &with_reasons)));
    }

    #[test]
    fn a_character_that_does_not_count_earns_nothing((policy, member, state) in scene()) {
        let characters = policy.counted(&state).to_vec();
        let without = MemberState { characters, blocked: Vec::new(), main_blocked: false, ..state.clone() };
        let earned_without = policy.plan(&member, &without).earned;
        for (role, requirement) in policy.plan(&member, &state).earned {
            // A blocked character still shows that its holder is no guest, as it did before the block.
            let is_negated = |other| policy.requirements_for(other).any(Requirement::is_negated);
            let is_verified_by_an_alt = requirement.own().is_door() && policy.settings.main_only;
            prop_assert!(earned_without.contains_key(&role) || is_verified_by_an_alt || requirement.superseded_by().is_some_and(is_negated), "{role}");
        }
    }

    #[test]
    fn a_block_adds_no_role_but_the_unverified_one((policy, member, state) in scene(), which in 0..3_usize) {
        let mut blocked = state.clone();
        if which < state.characters.len() {
            let is_main = which == 0 && !state.main_blocked;
            let place = if is_main { 0 } else { blocked.blocked.len() };
            blocked.blocked.insert(place, blocked.characters.remove(which));
            blocked.main_blocked |= is_main;
        }
        let before = policy.plan(&member, &state).earned;
        for (role, requirement) in policy.plan(&member, &blocked).earned {
            prop_assert!(before.contains_key(&role) || requirement == Requirement::NoCharacter, "{role}");
        }
    }

    #[test]
    fn a_vouch_earns_no_staff_role((mut policy, member, mut state) in scene()) {
        policy.layout.roles.get_mut(&POWERFUL).unwrap().permissions = Permissions::BAN_MEMBERS;
        state.characters.iter_mut().for_each(|character| character.details.vouched = true);
        let earned_by = policy.plan(&member, &state).earned.remove(&POWERFUL);
        prop_assert!(earned_by.is_none_or(|requirement| requirement == Requirement::NoCharacter));
    }

    #[test]
    fn applying_a_plan_settles_it((policy, mut member, mut state) in scene(), marked in btree_set(select(ROLES), 0..3)) {
        state.repairs = (&state.ledger - &member.roles).into_iter().map(|role| (role, Repair::Due)).collect();
        state.removal_reasons = (&marked & &state.ledger).into_iter().map(|role| (role, Removal::Transferred)).collect();
        let plan = policy.plan(&member, &state);
        plan.steps.iter().for_each(|step| member.apply(step));
        let (given, taken): (Vec<_>, Vec<_>) = plan.steps.iter().filter_map(Step::role).partition(|(_, held)| *held);
        state.ledger.extend(given.iter().map(|(role, _)| role).chain(&plan.adopt));
        taken.iter().map(|(role, _)| role).chain(&plan.forget).for_each(|role| _ = state.ledger.remove(role));
        state.removal_reasons.retain(|role, _| state.ledger.contains(role) && !plan.forget_reasons.contains(role));
        state.repairs.clear();

        let next = policy.plan(&member, &state);
        prop_assert!(next.is_settled(), "{next:?}");
    }

    #[test]
    fn each_cause_is_true_of_its_input((policy, member, state) in scene()) {
        for rule in &policy.rules {
            let truth = policy.judge(&state).test(rule);
            let holds = match truth {
                Truth::Met => true,
                Truth::NotMet(cause) => is_true(cause, rule, &policy, &state, Evidence::Current),
                Truth::Unknown(doubt) => state.characters.iter().chain(&state.blocked).any(|character| is_true_of(doubt, &policy, character)),
            };
            prop_assert!(holds, "{truth:?} for {rule:?}");
        }
        for (role, removal) in policy.plan(&member, &state).removals {
            let mut rules = policy.rules.iter().filter(|rule| rule.role == role);
            let holds = match removal {
                Removal::NotMet(NotMetReason::NoRule) => rules.next().is_none(),
                Removal::NotMet(cause) => rules.any(|rule| is_true(cause, rule, &policy, &state, Evidence::LastSeen)),
                Removal::Strict => policy.settings.strict && !state.ledger.contains(&role),
                _ => false,
            };
            prop_assert!(holds, "{removal:?} for {role}");
        }
    }

    #[test]
    fn an_alt_of_which_nothing_is_known_keeps_no_role_that_needs_a_fact((policy, member, mut state) in scene()) {
        let mut alt = Character::sample("Balmung");
        alt.details.profile_state = Some(ProfileState::Private);
        alt.details.clears.state = Some(ClearsState::Private);
        state.blocked.append(&mut state.characters);
        state.characters.push(alt);

        let plan = policy.plan(&member, &state);
        let needs_a_fact = |rule: &Rule| !rule.requirement.is_negated()
            && rule.requirement.conditions().iter().any(|condition| *condition != Condition::World("Balmung".into()));
        for role in &member.roles & &state.ledger {
            prop_assert!(!policy.rules_for(role).all(needs_a_fact) || writes(&plan).contains(&Write::Take(role)), "{role}");
        }
    }
}
