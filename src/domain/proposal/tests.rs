use super::*;
use crate::domain::{
    Condition, Region,
    plan::tests::{BALMUNG, GUEST, OMEGA, VERIFIED, policy},
};

fn level(at_least: u8) -> Requirement {
    Condition::Level { job: None, at_least }.into()
}

fn world(name: &str) -> Requirement {
    Condition::World(name.into()).into()
}

fn after(policy: &Policy, edits: Vec<Edit>) -> Policy {
    let mut after = Proposal { edits }.effect_on(policy).after;
    after.rules.iter_mut().zip(1..).for_each(|(rule, id)| rule.id = id);
    after
}

#[test]
fn a_rule_covers_those_that_ask_for_more() {
    let outside = |requirement: Requirement| Requirement::Outside(requirement.conditions().into());
    let europe = Requirement::from(Condition::Region(Region::Europe));
    let job =
        |job: &str| Requirement::from(Condition::Level { job: Some(job.into()), at_least: 90 });
    for (wider, narrower) in [
        (level(50), level(90)),
        (level(90), job("Sage")),
        (level(50), level(50).unless(Some(GUEST))),
        (europe.clone(), world("Omega")),
        (Requirement::VERIFIED, outside(world("Omega"))),
        (outside(world("Omega")), outside(europe.clone())),
    ] {
        assert!(wider.covers(&narrower) && !narrower.covers(&wider), "{wider:?} and {narrower:?}");
    }
    for (one, other) in [
        (level(50), job("Miner")),
        (europe, world("Balmung")),
        (Requirement::VERIFIED, Requirement::NoCharacter),
        (level(50).unless(Some(OMEGA)), level(90).unless(Some(GUEST))),
    ] {
        assert!(!one.covers(&other) && !other.covers(&one), "{one:?} and {other:?}");
    }
}

#[test]
fn each_slip_is_a_flaw() {
    let before = after(&policy(), vec![Edit::Set(Setting::AccessRole(Some(OMEGA)))]);
    let omega = before.rules_for(OMEGA).next().unwrap().id;
    let unless = |role, other| Edit::AddRule(role, level(1).unless(Some(other)));
    let chaos = Requirement::from(Condition::Datacenter("Chaos".into()));
    for (edits, flaw) in [
        (vec![Edit::Set(Setting::AccessRole(Some(GUEST)))], Flaw::AccessForUnverified(GUEST)),
        (vec![Edit::RemoveRule(omega)], Flaw::AccessWithoutRule(OMEGA)),
        (vec![unless(OMEGA, BALMUNG), unless(BALMUNG, OMEGA)], Flaw::Circle(vec![BALMUNG, OMEGA])),
        (vec![Edit::AddRule(OMEGA, level(150))], Flaw::LevelTooHigh { role: OMEGA, level: 150 }),
        (vec![Edit::AddRule(GUEST, level(1))], Flaw::ForBoth(GUEST)),
        (
            vec![Edit::AddRule(VERIFIED, chaos.clone())],
            Flaw::Covered { role: VERIFIED, wider: Requirement::VERIFIED, narrower: chaos.clone() },
        ),
    ] {
        assert_eq!(Proposal { edits }.effect_on(&before).new_flaws(), [flaw]);
    }
    assert_eq!(Proposal::from(Edit::AddRule(OMEGA, chaos)).effect_on(&before).new_flaws(), []);
}

#[test]
fn a_gap_is_closed_with_the_next_rung_that_stays() {
    let rung = |role, at_least, above| Edit::AddRule(role, level(at_least).unless(above));
    let empty = Policy { rules: Vec::new(), ..policy() };
    let ladder = after(
        &empty,
        vec![rung(GUEST, 90, None), rung(OMEGA, 70, Some(GUEST)), rung(BALMUNG, 50, Some(OMEGA))],
    );
    let lowest_after_removing = |ids: &[i64]| {
        let removal = Proposal { edits: ids.iter().copied().map(Edit::RemoveRule).collect() };
        let closed = removal.effect_on(&ladder).closing_gaps()?.effect_on(&ladder).after;
        closed.requirements_for(BALMUNG).next().cloned()
    };
    assert_eq!(lowest_after_removing(&[2]), Some(level(50).unless(Some(GUEST))));
    assert_eq!(lowest_after_removing(&[1, 2]), Some(level(50)));
    assert_eq!(lowest_after_removing(&[3]), None);
}

#[test]
fn a_rule_that_is_replaced_by_itself_stays() {
    let before = policy();
    let mut proposal = Proposal::default();
    proposal.replace_rule(before.rules_for(OMEGA).next().unwrap(), OMEGA, world("omega"));
    assert!(!proposal.effect_on(&before).changes_rules());
}

#[test]
fn only_a_namesake_that_has_turned_up_since_takes_the_place_of_a_new_role() {
    let mut before = policy();
    let mut proposal = Proposal::default();
    for requirement in [level(50), level(90)] {
        let role = proposal.create_role(&before.layout, &OMEGA.to_string());
        proposal.edits.push(Edit::AddRule(role, requirement));
    }
    assert_eq!(proposal.effect_on(&before).roles_to_make().len(), 2);

    before.layout.roles.insert(RoleId(99), Role::newly_created(&OMEGA.to_string()));
    let effect = proposal.effect_on(&before);
    assert_eq!((effect.roles_to_make().len(), effect.added[0].role), (1, RoleId(99)));
}
