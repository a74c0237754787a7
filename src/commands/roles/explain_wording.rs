//! The reply to `/roles explain`.

use std::collections::BTreeMap;

use crate::{
    domain::{
        Character, Doubt, Evidence, Language, NotMetReason, Requirement, RoleId, Rule, Truth,
        plan::{Member, MemberState, Plan, Policy},
    },
    text::{
        Audience, Card, audit_log, causes, character, characters, clip, escape, role, roles, say,
        sentences, some, user,
    },
};

const MAX_NAMED: usize = 8;

pub fn explain(
    language: Language,
    policy: &Policy,
    member: &Member,
    state: &MemberState,
    only: Option<RoleId>,
    bot: &str,
) -> Card {
    let name = user(member.id);
    if member.bot {
        return say!(language, "explain-bot", member = name).into();
    }
    let shown = match policy.counted(state) {
        [] => say!(language, "explain-no-character", member = name),
        [main, ..] if policy.settings.main_only => {
            say!(language, "explain-main-only", member = name, character = character(main))
        }
        all => say!(
            language,
            "explain-characters",
            member = name,
            characters = characters(language, all)
        ),
    };
    let blocked = (!state.blocked.is_empty()).then(|| {
        say!(language, "explain-blocked", characters = characters(language, &state.blocked))
    });
    let heading = sentences([shown].into_iter().chain(blocked));

    let plan = policy.plan(member, state);
    let judge = policy.judge(state);
    let concerns = |id: &RoleId| member.roles.contains(id) || plan.earned.contains_key(id);
    let all = only.map_or_else(|| &policy.mapped_roles() | &state.ledger, |id| [id].into());
    let (own, lacking): (Vec<_>, Vec<_>) = all.into_iter().partition(concerns);
    let lines = |roles: Vec<RoleId>| {
        let mut lines = Vec::new();
        let mut by_cause = BTreeMap::<_, Vec<_>>::new();
        for id in roles {
            // Which of several conditions fails is not plain from the cause.
            let is_combined =
                policy.requirements_for(id).any(|required| required.conditions().len() > 1);
            let is_changing = plan.earned.contains_key(&id) || plan.removals.contains_key(&id);
            match judge.test_role(id) {
                Truth::Unknown(doubt) if !is_changing && !is_combined => {
                    by_cause.entry(Err(doubt)).or_default().push(id)
                }
                Truth::NotMet(cause) if !concerns(&id) && !is_combined => {
                    by_cause.entry(Ok(cause)).or_default().push(id)
                }
                _ => lines.push(explain_role(
                    language,
                    id,
                    member.roles.contains(&id),
                    (policy, state),
                    &plan,
                    bot,
                )),
            }
        }
        for (cause, alike) in by_cause.into_iter().rev() {
            let held = member.roles.contains(&alike[0]);
            match alike[..] {
                [only] => {
                    lines.push(explain_role(language, only, held, (policy, state), &plan, bot))
                }
                _ => lines.push(explain_alike(language, &alike, held, cause)),
            }
        }
        lines
    };
    Card::from(clip(&heading, 900))
        .field(say!(language, "explain-own"), lines(own))
        .field(say!(language, "explain-lacking"), lines(lacking))
}

/// One line for several roles whose rules are not met, or have no answer, for the same cause.
fn explain_alike(
    language: Language,
    alike: &[RoleId],
    held: bool,
    cause: Result<NotMetReason, Doubt>,
) -> String {
    let count = alike.len();
    let roles = some(language, alike.iter().copied().map(role), MAX_NAMED);
    let words = match cause {
        Ok(reason) => causes::not_met(language, reason),
        Err(doubt) => causes::doubt(language, doubt),
    };
    let words = words.with_remedy(language, Audience::Staff);
    match (cause, held) {
        (Ok(_), _) => say!(language, "explain-rest", count = count, roles = roles, cause = words),
        (Err(_), true) => say!(language, "explain-alike-held", roles = roles, cause = words),
        (Err(_), false) => say!(language, "explain-alike-unknown", roles = roles, cause = words),
    }
}

fn explain_role(
    language: Language,
    id: RoleId,
    held: bool,
    (policy, state): (&Policy, &MemberState),
    plan: &Plan,
    bot: &str,
) -> String {
    let role = role(id);
    let in_words = |required: &Requirement| escape(&roles::requirement(language, required));
    let hindrance =
        plan.hindered.get(&id).map(|hindrance| roles::hindrance(language, id, *hindrance, bot));
    if let Some(reason) = plan.removals.get(&id).map(|reason| audit_log::removal(language, *reason))
    {
        return match hindrance {
            Some(why) => say!(
                language,
                "explain-leaving-hindered",
                role = role,
                reason = reason,
                hindrance = why
            ),
            None => say!(language, "explain-leaving", role = role, reason = reason),
        };
    }
    if let Some(rule) = plan.earned.get(&id).map(in_words) {
        return match (held, hindrance) {
            (true, _) => say!(language, "explain-has", role = role, rule = rule),
            (false, None) => say!(language, "explain-owed", role = role, rule = rule),
            (false, Some(why)) => {
                say!(language, "explain-earned-hindered", role = role, rule = rule, hindrance = why)
            }
        };
    }
    let judged = |rule| {
        by_condition(language, rule, policy.counted(state))
            .unwrap_or_else(|| in_words(&rule.requirement))
    };
    let rules = some(language, policy.rules_for(id).map(judged), 4);
    let (is_unknown, cause) = match policy.judge(state).test_role(id) {
        Truth::Met | Truth::NotMet(NotMetReason::NoRule) => {
            return match held {
                true => say!(language, "explain-has-no-rule", role = role),
                false => say!(language, "explain-lacks-no-rule", role = role),
            };
        }
        Truth::NotMet(cause) => (false, causes::not_met(language, cause)),
        Truth::Unknown(doubt) => (true, causes::doubt(language, doubt)),
    };
    let cause = cause.with_remedy(language, Audience::Staff);
    match (is_unknown, held) {
        (true, true) => {
            say!(language, "explain-unknown-held", role = role, rules = rules, cause = cause)
        }
        (true, false) => {
            say!(language, "explain-unknown", role = role, rules = rules, cause = cause)
        }
        (false, true) => {
            say!(language, "explain-from-others", role = role, rules = rules, cause = cause)
        }
        (false, false) => {
            say!(language, "explain-lacks", role = role, rules = rules, cause = cause)
        }
    }
}

/// How each of a rule's several conditions turns out, for the character that comes closest.
fn by_condition(language: Language, rule: &Rule, characters: &[Character]) -> Option<String> {
    let required = &rule.requirement;
    let test = |condition, character| rule.test_condition(condition, character, Evidence::Current);
    let conditions = Some(required.conditions()).filter(|all| all.len() > 1)?;
    let distance = |character| {
        let truths = || conditions.iter().map(|condition| test(condition, character));
        (
            truths().filter_map(Truth::not_met_reason).count(),
            truths().filter_map(Truth::doubt).count(),
        )
    };
    let closest = characters.iter().min_by_key(|character| distance(*character))?;
    let judged = conditions.iter().map(|part| {
        let condition = escape(&roles::condition(language, part));
        match test(part, closest) {
            Truth::Met => say!(language, "condition-met", condition = condition),
            Truth::NotMet(_) => say!(language, "condition-not-met", condition = condition),
            Truth::Unknown(_) => say!(language, "condition-unknown", condition = condition),
        }
    });
    let judged = judged.collect::<Vec<_>>().join("; ");
    Some(if required.is_negated() {
        say!(language, "rule-outside", conditions = judged)
    } else {
        judged
    })
}
