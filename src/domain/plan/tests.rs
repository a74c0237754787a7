use std::collections::BTreeSet;

use serenity::all::Permissions;

use super::*;
use crate::domain::{
    Character, Condition, Layout, LodestoneId, NotMetReason, Obstacle, Power, Region, Requirement,
    Role, RoleId, Rule, UserId, plan::Departure,
};

pub const VERIFIED: RoleId = RoleId(11);
pub const BALMUNG: RoleId = RoleId(12);
pub const OMEGA: RoleId = RoleId(13);
pub const GUEST: RoleId = RoleId(14);
const BOT: RoleId = RoleId(20);

pub fn policy() -> Policy {
    let role = |id: RoleId| {
        let permissions = if id == BOT { Permissions::MANAGE_ROLES } else { Permissions::empty() };
        (id, Role { name: id.to_string(), position: id.0 as i32, permissions, managed: id == BOT })
    };
    let rules = [
        (Condition::World("Balmung".into()).into(), BALMUNG),
        (Condition::World("Omega".into()).into(), OMEGA),
        (Requirement::NoCharacter, GUEST),
        (Requirement::VERIFIED, VERIFIED),
    ];
    Policy {
        rules: rules
            .map(|(requirement, role)| Rule { id: role.0, ..Rule::new(requirement, role) })
            .into(),
        settings: Settings::default(),
        layout: Layout {
            timeout_ends: None,
            everyone: RoleId(1),
            owner: UserId(2),
            roles: [VERIFIED, BALMUNG, OMEGA, GUEST, BOT].map(role).into(),
            bot_roles: [BOT].into(),
            locale: String::new(),
        },
        refused: BTreeSet::new(),
    }
}

fn plan(policy: &Policy, worlds: &[&str], held: &[RoleId], ledger: &[RoleId]) -> Plan {
    let character = |world: &&str| Character {
        id: LodestoneId(1),
        name: "Sample Alt".into(),
        world: world.to_string(),
        datacenter: "Crystal".into(),
        region: Some(Region::NorthAmerica),
        avatar_url: None,
        portrait_url: None,
        details: Default::default(),
    };
    let roles = held.iter().copied().collect();
    let member =
        Member { id: UserId(3), username: None, roles, nickname: None, pending: false, bot: false };
    let state = MemberState {
        characters: worlds.iter().map(character).collect(),
        ledger: ledger.iter().copied().collect(),
        ..MemberState::default()
    };
    policy.plan(&member, &state)
}

#[test]
fn removals_and_the_verified_role_go_before_the_rest() {
    let plan = plan(&policy(), &["Balmung"], &[GUEST, OMEGA], &[GUEST, OMEGA]);
    assert_eq!(
        plan.steps,
        [
            Step::Take { role: OMEGA, cause: Removal::NotMet(NotMetReason::Elsewhere) },
            Step::Give { role: VERIFIED, earned_by: Requirement::VERIFIED },
            Step::Take { role: GUEST, cause: Removal::NotMet(NotMetReason::Verified) },
            Step::Give { role: BALMUNG, earned_by: Condition::World("Balmung".into()).into() },
        ]
    );
}

#[test]
fn a_role_outside_the_ledger_is_taken_only_in_strict_mode() {
    let mut policy = policy();
    assert!(plan(&policy, &[], &[GUEST, OMEGA], &[]).is_settled());

    policy.settings.strict = true;
    let steps = plan(&policy, &[], &[GUEST, OMEGA], &[]).steps;
    assert_eq!(steps, [Step::Take { role: OMEGA, cause: Removal::Strict }]);
}

#[test]
fn a_role_already_held_is_adopted_without_a_write() {
    let plan = plan(&policy(), &["omega"], &[VERIFIED, OMEGA], &[VERIFIED, BALMUNG]);
    assert_eq!((plan.steps, plan.adopt, plan.forget), (vec![], vec![OMEGA], vec![BALMUNG]));
}

#[test]
fn a_role_that_became_powerful_is_not_given_but_can_be_taken() {
    let mut policy = policy();
    policy.layout.roles.get_mut(&OMEGA).unwrap().permissions = Permissions::MANAGE_GUILD;

    let hindered = plan(&policy, &["Omega"], &[], &[]).hindered;
    assert_eq!(hindered[&OMEGA], Hindrance::Obstacle(Obstacle::Powerful(Power::ManageServer)));
    let steps = plan(&policy, &[], &[GUEST, OMEGA], &[OMEGA]).steps;
    assert_eq!(
        steps,
        [Step::Take { role: OMEGA, cause: Removal::NotMet(NotMetReason::NoCharacter) }]
    );
}

#[test]
fn of_two_roles_at_one_position_the_older_is_above() {
    let mut policy = policy();
    policy.layout.roles.get_mut(&OMEGA).unwrap().position = BOT.0 as i32;
    assert_eq!(policy.obstacle_to_giving(OMEGA), Some(Obstacle::AboveBot));
}

#[test]
fn an_unknown_condition_gives_nothing_and_keeps_only_what_was_last_seen() {
    let mut policy = policy();
    policy.settings.strict = true;
    policy.rules = vec![Rule::new(Condition::Region(Region::Europe), OMEGA)];
    let steps = |held: &[RoleId], ledger: &[RoleId], last_region, reason: Option<Removal>| {
        let roles = held.iter().copied().collect();
        let member = Member {
            id: UserId(3),
            username: None,
            roles,
            nickname: None,
            pending: false,
            bot: false,
        };
        let mut character = Character::sample("Innocence");
        character.details.last_region = last_region;
        let state = MemberState {
            characters: vec![character],
            ledger: ledger.iter().copied().collect(),
            removal_reasons: reason.map(|cause| (OMEGA, cause)).into_iter().collect(),
            ..MemberState::default()
        };
        policy.plan(&member, &state).steps
    };
    let europe = Some(Region::Europe);
    let cause = Removal::Departed(Departure::Revoked);
    assert_eq!(steps(&[], &[], europe, None), []);
    assert_eq!(steps(&[OMEGA], &[OMEGA], europe, Some(cause)), []);
    assert_eq!(steps(&[OMEGA], &[], None, None), []);

    assert_eq!(steps(&[OMEGA], &[OMEGA], None, Some(cause)), [Step::Take { role: OMEGA, cause }]);
    let cause = Removal::NotMet(NotMetReason::NotSeen);
    assert_eq!(
        steps(&[OMEGA], &[OMEGA], Some(Region::Japan), None),
        [Step::Take { role: OMEGA, cause }]
    );
}

#[test]
fn an_unread_page_keeps_a_role_only_while_its_read_is_coming() {
    let mut policy = policy();
    policy.rules = vec![Rule::new(Condition::Level { job: None, at_least: 90 }, OMEGA)];
    let made_at = policy.rules[0].made_at;
    let minute = chrono::Duration::minutes(1);
    for (shown_at, being_read, stays) in [
        (made_at - minute, false, true),
        (made_at + minute, true, true),
        (made_at + minute, false, false),
    ] {
        let mut character = Character::sample("Omega");
        character.details.shown_at = shown_at;
        character.details.being_read = being_read;
        let state = MemberState { characters: vec![character], ..MemberState::default() };
        assert_eq!(policy.judge(&state).fate(OMEGA) == Fate::Undecided, stays, "{being_read}");
    }
}

#[test]
fn a_reason_is_dropped_where_another_rule_earns_the_role() {
    let roles = BTreeSet::from([VERIFIED, OMEGA]);
    let state = MemberState {
        characters: vec![Character::sample("Omega")],
        ledger: roles.clone(),
        removal_reasons: [(OMEGA, Removal::RuleRemoved)].into(),
        ..MemberState::default()
    };
    let member =
        Member { id: UserId(3), username: None, roles, nickname: None, pending: false, bot: false };
    let plan = policy().plan(&member, &state);
    assert!(!plan.is_settled(), "a sweep would pass the member by");
    assert_eq!((plan.steps, plan.forget_reasons), (vec![], vec![OMEGA]));
}

#[test]
fn stored_reasons_keep_their_meaning() {
    for (stored, cause) in [
        (r#"{"departed":"revoked"}"#, Removal::Departed(Departure::Revoked)),
        (r#""transferred""#, Removal::Transferred),
        (r#""left_company""#, Removal::LeftCompany),
        (r#""rank_changed""#, Removal::RankChanged),
        (r#""level_too_low""#, Removal::NotMet(NotMetReason::LevelTooLow)),
        (r#""excluded""#, Removal::NotMet(NotMetReason::Excluded)),
        (r#""rule_removed""#, Removal::RuleRemoved),
    ] {
        assert_eq!(serde_json::from_str::<Removal>(stored).unwrap(), cause);
        assert_eq!(serde_json::to_string(&cause).unwrap(), stored);
    }
}
