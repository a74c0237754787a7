use super::*;
use crate::domain::{
    Condition, Requirement, Role, Rule,
    plan::{Setting, Settings},
    proposal::Proposal,
};

const WORLD: RoleId = RoleId(10);
const STAFF: RoleId = RoleId(20);
const VERIFIED: RoleId = RoleId(30);
const OWNER: UserId = UserId(2);

/// Each role's position is its id. Staff is between the two mapped roles.
fn policy(staff_has: Permissions) -> Policy {
    let role = |id: RoleId| {
        let permissions = if id == STAFF { staff_has } else { Permissions::empty() };
        (id, Role { position: id.0 as i32, permissions, ..Role::newly_created("Sample") })
    };
    let rules =
        [(Condition::World("Omega".into()).into(), WORLD), (Requirement::VERIFIED, VERIFIED)];
    Policy {
        rules: rules
            .map(|(requirement, role)| Rule { id: role.0, ..Rule::new(requirement, role) })
            .into(),
        settings: Settings::default(),
        layout: Layout {
            timeout_ends: None,
            everyone: RoleId(1),
            owner: OWNER,
            roles: [WORLD, STAFF, VERIFIED].map(role).into(),
            bot_roles: BTreeSet::new(),
            locale: String::new(),
        },
        refused: BTreeSet::new(),
    }
}

fn staff() -> Member {
    Member {
        id: UserId(3),
        username: None,
        roles: [STAFF].into(),
        nickname: None,
        pending: false,
        bot: false,
    }
}

fn rank(role: RoleId) -> Rank {
    Rank::Role { id: role, position: role.0 as i32 }
}

#[test]
fn a_setting_needs_reach_over_just_the_roles_that_it_decides() {
    let policy = policy(Permissions::ADMINISTRATOR);
    let change = |to| {
        check(&policy, &staff(), &Act::Propose(&Proposal::from(Edit::Set(to)).effect_on(&policy)))
    };
    let denied = Err(Denial::SettingOutOfReach(vec![VERIFIED]));
    assert_eq!(change(Setting::MainOnly(true)), Ok(()));
    assert_eq!(change(Setting::Strict(true)), denied);
    assert_eq!(change(Setting::Fast(true)), denied);
    assert_eq!(change(Setting::ExemptRole(Some(RoleId(5)))), denied);
}

#[test]
fn a_role_that_unless_keeps_from_a_member_is_not_their_rank() {
    let mut policy = policy(Permissions::empty());
    policy.layout.roles.insert(
        RoleId(99),
        Role { position: 99, permissions: Permissions::MANAGE_ROLES, ..Role::newly_created("Bot") },
    );
    policy.layout.bot_roles.insert(RoleId(99));
    policy.rules[1].requirement = Requirement::VERIFIED.unless(Some(WORLD));
    let member = Member { roles: BTreeSet::new(), ..staff() };
    let rank_on = |world| Holder::new(&policy, &member, &[Character::sample(world)]).rank;
    assert_eq!([rank_on("Omega"), rank_on("Odin")], [rank(WORLD), rank(VERIFIED)]);
}

#[test]
fn one_of_two_permissions_is_not_enough() {
    let both = Permissions::MANAGE_GUILD | Permissions::MANAGE_ROLES;
    let allowed = |held| check(&policy(held), &staff(), &Act::Use(both)).is_ok();
    assert_eq!([both, Permissions::MANAGE_GUILD].map(allowed), [true, false]);
}

#[test]
fn a_block_made_in_advance_stands_only_against_a_lower_rank() {
    let layout = policy(Permissions::empty()).layout;
    let block = BlockRank::Moderator(rank(STAFF));
    let stands = |rank| block.meeting(&layout, Holder { user: UserId(4), rank }).is_some();
    assert_eq!(
        [Rank::Everyone, rank(WORLD), rank(STAFF), rank(VERIFIED), Rank::Owner].map(stands),
        [true, true, false, false, false]
    );
}

#[test]
fn a_stored_rank_follows_its_role_and_outlives_it() {
    let mut layout = policy(Permissions::empty()).layout;
    layout.roles.entry(WORLD).and_modify(|role| role.position = 25);
    assert!(layout.is_above(rank(WORLD), rank(STAFF)));
    layout.roles.remove(&VERIFIED);
    assert!(layout.is_above(rank(VERIFIED), rank(STAFF)));
}

#[test]
fn stored_ranks_keep_their_meaning() {
    for (stored, block) in [
        (r#"{"holder":"everyone"}"#, BlockRank::BAN),
        (r#"{"moderator":"owner"}"#, BlockRank::Moderator(Rank::Owner)),
        (r#"{"holder":{"role":{"id":20,"position":20}}}"#, BlockRank::Holder(rank(STAFF))),
    ] {
        assert_eq!(serde_json::from_str::<BlockRank>(stored).unwrap(), block);
    }
}
