//! The reply to `/roles explain`.

use super::Listing;
use crate::{
    domain::{
        Requirement, RoleId,
        plan::{Member, MemberState, Plan, Policy},
    },
    text::{
        Language, audit_log, character, characters, clip, escape, role, roles, say, sentences,
        some, user,
    },
};

pub fn explain(
    language: Language,
    policy: &Policy,
    member: &Member,
    state: &MemberState,
    bot: &str,
) -> Listing {
    let name = user(member.id);
    if member.bot {
        return (say!(language, "explain-bot", member = name), Vec::new());
    }
    let shown = match &state.characters[..] {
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
    let mut all: Vec<_> = policy.mapped_roles().union(&state.ledger).copied().collect();
    all.sort_by_key(|id| !member.roles.contains(id) && !plan.earned.contains_key(id));
    let line =
        |id: &RoleId| explain_role(language, *id, member.roles.contains(id), policy, &plan, bot);
    (clip(&heading, 900), all.iter().map(line).collect())
}

fn explain_role(
    language: Language,
    id: RoleId,
    held: bool,
    policy: &Policy,
    plan: &Plan,
    bot: &str,
) -> String {
    let role = role(id);
    let in_words = |required: &Requirement| escape(&roles::requirement(language, required));
    let hindrance = plan.hindered.get(&id).map(|it| roles::hindrance(language, id, *it, bot));
    if let Some(reason) = plan.removals.get(&id).map(|it| audit_log::removal(language, *it)) {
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
    let rules = some(language, policy.requirements_for(id).map(in_words), 4);
    match (plan.unknown.contains(&id), held) {
        _ if rules.is_empty() => say!(language, "explain-lacks-no-rule", role = role),
        (true, true) => say!(language, "explain-unknown-held", role = role, rules = rules),
        (true, false) => say!(language, "explain-unknown", role = role, rules = rules),
        (false, true) => say!(language, "explain-from-others", role = role, rules = rules),
        (false, false) => say!(language, "explain-lacks", role = role, rules = rules),
    }
}
