//! What holds for every proposal, on servers and members drawn from a fixed seed.

use proptest::{collection::vec, option, prelude::*, sample::select, test_runner::RngSeed};
use serenity::all::Permissions;

use super::*;
use crate::domain::{
    UserId,
    authority::{self, Act},
    company::Sighting,
    details::Standing,
    plan::{
        BlockReach, Member, MemberState,
        properties::{ROLES, company, rule, scene},
    },
};

const JUNIOR: RoleId = RoleId(15);

fn edit() -> impl Strategy<Value = Edit> {
    let role = || option::of(select(ROLES));
    let setting = prop_oneof![
        any::<bool>().prop_map(Setting::MainOnly),
        any::<bool>().prop_map(Setting::Strict),
        role().prop_map(Setting::ExemptRole),
        role().prop_map(Setting::AccessRole),
        select(&[BlockReach::Character, BlockReach::Member][..]).prop_map(Setting::BlockReach),
    ];
    let departures = (company(), any::<bool>()).prop_map(|(company, is_rank)| {
        let sighting = Sighting::RankRenamed { from: "Officer".into(), to: "Warden".into() };
        let alert = is_rank.then(|| Alert { id: 1, company: company.clone(), sighting, kept: 1 });
        Departures { company, characters: Vec::new(), alert }
    });
    prop_oneof![
        4 => rule().prop_map(|rule| Edit::AddRule(rule.role, rule.requirement)),
        4 => (1..6_i64).prop_map(Edit::RemoveRule),
        2 => setting.prop_map(Edit::Set),
        1 => (select(ROLES), any::<bool>()).prop_map(|(role, on)| Edit::SetOptional(role, on.then_some(crate::domain::plan::ByDefault::On))),
        1 => departures.prop_map(Edit::EndMemberships),
    ]
}

/// The member once the memberships have ended, as the store would then load them.
fn after_departures(effect: &Effect, state: &MemberState) -> MemberState {
    let mut state = state.clone();
    let Some(departures) = effect.departures().filter(|departures| departures.alert.is_none())
    else {
        return state;
    };
    for character in state.characters.iter_mut().chain(&mut state.blocked) {
        let rows = character.details.memberships.iter_mut();
        for row in
            rows.filter(|row| row.company == departures.company && row.standing == Standing::Kept)
        {
            row.standing = Standing::Ended;
        }
    }
    state
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 6000, rng_seed: RngSeed::Fixed(33), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn nothing_that_a_junior_may_propose_changes_a_role_at_or_above_their_own(
        (mut policy, member, state) in scene(),
        edits in vec(edit(), 1..3),
        position in 12..15,
        access_role in option::of(select(ROLES)),
    ) {
        policy.settings.access_role = access_role;
        let role = Role { position, permissions: Permissions::ADMINISTRATOR, ..Role::newly_created("Junior") };
        policy.layout.roles.insert(JUNIOR, role);
        let junior = Member { id: UserId(4), username: None, roles: [JUNIOR].into(), nickname: None, pending: false, bot: false };
        let effect = Proposal { edits }.effect_on(&policy);
        if effect.objection().is_some() || authority::check(&policy, &junior, &Act::Propose(&effect)).is_err() {
            return Ok(());
        }

        let before = policy.plan(&member, &state);
        let after = effect.after.plan(&member, &after_departures(&effect, &state));
        // Each role's position is its ID, and of two at one position the older is the higher.
        for role in ROLES.iter().filter(|role| role.0 >= position.into()) {
            let outcomes = [&before, &after].map(|plan| {
                let write = plan.steps.iter().filter_map(|step| step.role()).find(|(id, _)| id == role);
                (write, plan.earned.contains_key(role), plan.hindered.get(role).copied())
            });
            prop_assert_eq!(outcomes[0], outcomes[1], "{}", role);
        }
    }

    #[test]
    fn deleting_a_role_gives_no_other((policy, member, state) in scene(), deleted in select(ROLES)) {
        // Who is a guest follows the companies that have a rule.
        let edits = policy.rules_for(deleted).map(|rule| Edit::RemoveRule(rule.id)).collect();
        let after = Proposal { edits }.effect_on(&policy).after;
        let earned_before = policy.plan(&member, &state).earned;
        for role in after.plan(&member, &state).earned.keys() {
            prop_assert!(earned_before.contains_key(role) || policy.companies() != after.companies(), "{role}");
        }
    }
}
