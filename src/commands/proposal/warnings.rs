//! The reasons to ask before a change that an admin may not have meant.

use super::review::with_names;
use crate::{
    commands::{consequences, error::CommandError, invocation::Invocation},
    domain::{
        Language, Obstacle, Requirement, RoleId, Rule,
        plan::{BlockReach, Impact, Policy, Setting},
        proposal::{Effect, Flaw},
        worlds,
    },
    store::servers::{Server, proposals::Origin, reach},
    text::{self, role, roles::who, say, some, user},
};

/// A change may take roles from this many members without a question.
const HANDFUL: usize = 5;

/// With none, a command goes ahead unasked.
pub async fn all(
    invocation: &Invocation,
    server: &Server,
    effect: &Effect<'_>,
    origin: &Origin,
) -> Result<Vec<String>, CommandError> {
    let language = invocation.language;
    let impact = match effect.needs_a_sweep() {
        true => consequences::of_change(invocation, server, &effect.after).await?,
        false => Impact::default(),
    };
    let mut lines = cautions(language, effect, &impact);
    let turns_on = |setting| effect.changed_settings().iter().any(|(_, to)| *to == setting);
    let turns_strict = turns_on(Setting::Strict(true));
    for (id, count) in impact.by_role(|counts| counts.lose_to_strict) {
        lines.push(match turns_strict {
            true => say!(language, "strict-preview-role", role = role(id), count = count),
            false => say!(language, "map-strict-would-take", role = role(id), count = count),
        });
    }
    if turns_strict {
        lines.extend(consequences::unproved(language, &impact));
    }
    if turns_on(Setting::BlockReach(BlockReach::Member)) {
        let reached =
            reach::reachable(&mut *invocation.services.db.acquire().await?, server.id).await?;
        let members = some(language, reached.iter().copied().map(user), 15);
        let count = reached.len();
        lines.extend(
            (count > HANDFUL)
                .then(|| say!(language, "reach-ask", count = count, members = members)),
        );
    }
    if effect.after.settings.may_replace_nicknames_of(&effect.before.settings) {
        let count = impact.chosen_nicknames;
        lines.extend((count > 0).then(|| say!(language, "ask-chosen-nicknames", count = count)));
        let is_unknown = !invocation.services.application.members_intent && impact.work.renames > 0;
        lines.extend(is_unknown.then(|| say!(language, "ask-unseen-nicknames")));
    }
    let is_many = impact.losers + impact.awaiting_a_read > HANDFUL;
    if (is_many && impact.losers > 0) || matches!(origin, Origin::FamilyRemoval) {
        lines.push(consequences::losses(language, &impact));
    }
    if is_many && impact.awaiting_a_read > 0 {
        lines.push(say!(language, "ask-awaiting-a-read", count = impact.awaiting_a_read));
    }
    lines.extend(consequences::long_work(invocation, server, &impact).await?);
    Ok(lines.into_iter().map(|line| with_names(effect, line)).collect())
}

/// The reasons that lie in the rules and settings alone, whoever the members are.
pub fn cautions(language: Language, effect: &Effect, impact: &Impact) -> Vec<String> {
    let gains = |id: RoleId| impact.roles.get(&id).map_or(0, |counts| counts.gain);
    let flaws = effect.new_flaws().into_iter().map(|flaw| match flaw {
        Flaw::ForBoth(id) => say!(language, "ask-for-both", role = role(id), count = gains(id)),
        flaw => format!("⚠️ {}", text::proposals::flaw(language, &flaw)),
    });
    let mut lines: Vec<_> = flaws.collect();
    for rule in &effect.added {
        lines.extend(about_power(language, &effect.after, rule));
        let id = rule.role;
        let required = &rule.requirement;
        if *required == Requirement::NoCharacter && is_called_verified(&effect.after, id) {
            lines.push(say!(language, "ask-called-verified", role = role(id), count = gains(id)));
        }
    }
    for change in effect.changed_settings() {
        match change {
            (Setting::HistoryDays(from), Setting::HistoryDays(to)) if to < from => {
                lines.push(say!(language, "ask-shorter-history", count = to));
                if effect.after.settings.block_reach == BlockReach::Member {
                    lines.push(say!(language, "ask-shorter-history-frees-alts"));
                }
            }
            (_, Setting::Fast(true)) => lines.push(say!(language, "fast-explanation")),
            _ => {}
        }
    }
    // Last, since its list of roles follows it.
    if effect.after.settings.strict && !effect.before.settings.strict {
        lines.push(say!(language, "strict-preview", count = impact.work.members));
    }
    lines
}

fn about_power(language: Language, policy: &Policy, rule: &Rule) -> Option<String> {
    let name = role(rule.role);
    match policy.layout.obstacle_to_giving(rule.role) {
        Some(Obstacle::Powerful(power)) => {
            let permission = text::roles::power(language, power);
            Some(say!(language, "company-trust-warning", role = name, permission = permission))
        }
        _ => policy.layout.is_staff_role(rule.role).then(|| {
            say!(language, "ask-staff-role", role = name, who = who(language, &rule.requirement))
        }),
    }
}

fn is_called_verified(policy: &Policy, id: RoleId) -> bool {
    let name = policy.layout.name_of(id);
    Language::all().any(|language| worlds::same_name(name, &say!(language, "role-verified")))
}
