//! What the admin is told once a proposal has been carried out.

use super::{Applied, apply::rule_lines, preview::Changes};
use crate::{
    commands::{
        error::{CommandError, Outcome, refusal},
        invocation::Invocation,
        outlook::{self, Needs},
        reply::Reply,
        roles::{create_wording, with_forecast, wording},
        settings,
    },
    domain::{
        Requirement, RoleId, Rule,
        plan::{ByDefault, Policy},
        proposal::{Edit, Effect},
    },
    store::{lodestone::companies, servers::proposals::Origin},
    text::{self, Card, Tone, log, roles, say, sentences, some},
};

pub async fn reply(invocation: &Invocation, origin: &Origin, applied: &Applied) -> Outcome {
    let language = invocation.language;
    let effect = applied.effect();
    match (origin, &effect.edits[..]) {
        (Origin::FamilyCreation { .. }, _) => {
            let text = create_wording::created(language, applied);
            match applied.made.interruption {
                None => with_forecast(invocation, Tone::Done.card(text)).await,
                Some(_) => {
                    with_forecast(invocation, Tone::Warning.card(text)).await.map(Reply::with_retry)
                }
            }
        }
        (Origin::File { left_out, .. }, _) => {
            Ok(imported(invocation, &effect, applied.made.count).warnings(left_out.clone()).into())
        }
        (Origin::RankRenamed { .. }, _) | (_, [Edit::EndMemberships(_)]) => {
            let lines = rule_lines(invocation.user, origin, &effect);
            let line = lines.first().ok_or_else(|| refusal(say!(language, "alert-answered")))?;
            let done = log::line(language, line, invocation.bot_name());
            let needs = Needs::Roles(effect.roles_at_stake().into_keys().collect());
            let promise = say!(language, "outlook-updating");
            with_forecast(
                invocation,
                outlook::of_server(invocation, &effect.after, needs, done, promise),
            )
            .await
        }
        (_, [Edit::Set(setting)] | [Edit::Set(setting), Edit::Set(_)]) => {
            Ok(settings::outcome::reply(invocation, &effect.after, setting))
        }
        (_, [Edit::SetOptional(role, by_default)]) => {
            Ok(optional(invocation, &effect.after, *role, *by_default).into())
        }
        (_, edits) => match (&effect.added[..], edits.last()) {
            ([], Some(Edit::AddRule(role, required))) if effect.removed.is_empty() => {
                let (hindrances, _) =
                    outlook::hindrances(invocation, &effect.after, &Needs::Roles([*role].into()));
                Ok(Card::from(wording::already_mapped(language, required, *role))
                    .warnings(hindrances)
                    .into())
            }
            ([], _) if effect.removed.is_empty() => {
                Err(refusal(say!(language, "rules-removed-already")))
            }
            ([rule], _)
                if effect.removed.len() <= 1
                    || effect.removed.iter().all(|old| old.role == rule.role) =>
            {
                with_forecast(invocation, added(invocation, &effect, rule).await?).await
            }
            _ => Ok(removed(invocation, &effect).into()),
        },
    }
}

async fn added(
    invocation: &Invocation,
    effect: &Effect<'_>,
    rule: &Rule,
) -> Result<Card, CommandError> {
    let services = &invocation.services;
    let language = invocation.language;
    let required = &rule.requirement;
    let mut lines = match effect.after.by_default(rule.role) {
        Some(ByDefault::Off) => vec![
            roles::rule(language, required, rule.role),
            say!(language, "optional-off-by-default"),
        ],
        Some(ByDefault::On) | None => vec![wording::mapped(
            language,
            required,
            rule.role,
            services.application.members_intent,
        )],
    };
    if !effect.removed.is_empty() {
        let rules = roles::rules(language, &Rule::for_log(&effect.removed));
        lines.push(say!(language, "mapped-in-place-of", rules = rules));
    }
    let others =
        effect.after.requirements_for(rule.role).filter(|other| !other.is_same_as(required));
    let others: Vec<_> =
        others.map(|other| roles::requirement_with_unless(language, other)).collect();
    if !others.is_empty() {
        lines.push(say!(
            language,
            "mapped-also-by",
            role = text::role(rule.role),
            rules = some(language, others, 8)
        ));
    }
    if let Some((company, _)) = required.company() {
        let stored = companies::load(&services.db, company.id).await?;
        lines.extend(stored.map(|stored| wording::company_size(language, company, stored.size)));
    }
    let asks_for_clears = |requirement: &Requirement| !requirement.clears().is_empty();
    if asks_for_clears(required) {
        lines.push(say!(language, "mapped-clears-are-private"));
    } else if required
        .superseded_by()
        .is_some_and(|other| effect.after.requirements_for(other).any(asks_for_clears))
    {
        lines.push(say!(language, "mapped-unless-clears"));
    }
    if matches!(required, Requirement::Guest(_)) && effect.after.companies().is_empty() {
        lines.push(say!(language, "mapped-guest-without-company"));
    }
    Ok(Tone::Done.card(lines.join("\n")))
}

/// Any rules that were added have closed the gap.
fn removed(invocation: &Invocation, effect: &Effect) -> Card {
    let language = invocation.language;
    let mut gone = effect.removed.clone();
    gone.retain(|old| {
        !effect
            .added
            .iter()
            .any(|new| new.role == old.role && new.requirement.own() == old.requirement.own())
    });
    let [rules, mended] =
        [&gone, &effect.added].map(|rules| roles::rules(language, &Rule::for_log(rules)));
    let closed =
        (!effect.added.is_empty()).then(|| say!(language, "rules-gap-closed", rules = mended));
    let done = [say!(language, "rules-removed", count = gone.len(), rules = rules)]
        .into_iter()
        .chain(closed);
    let promise = match gone.iter().any(|rule| rule.requirement == Requirement::NoCharacter) {
        true => say!(language, "rules-removed-unverified"),
        false => say!(language, "rules-removed-effect", count = gone.len()),
    };
    let needs = Needs::Roles(gone.iter().map(|rule| rule.role).collect());
    outlook::of_server(invocation, &effect.after, needs, sentences(done), promise)
}

fn optional(
    invocation: &Invocation,
    policy: &Policy,
    id: RoleId,
    by_default: Option<ByDefault>,
) -> Card {
    let language = invocation.language;
    let role = text::role(id);
    let (done, promise) = match by_default {
        Some(ByDefault::Off) if !policy.is_mapped(id) => {
            (say!(language, "optional-on", role = role), say!(language, "optional-awaits-rule"))
        }
        Some(ByDefault::Off) => {
            (say!(language, "optional-on", role = role), say!(language, "optional-off-by-default"))
        }
        Some(ByDefault::On) => {
            (say!(language, "optional-on", role = role), say!(language, "optional-on-effect"))
        }
        None => {
            (say!(language, "optional-off", role = role), say!(language, "optional-off-effect"))
        }
    };
    outlook::of_server(invocation, policy, Needs::Roles([id].into()), done, promise)
}

fn imported(invocation: &Invocation, effect: &Effect, roles_made: usize) -> Card {
    let language = invocation.language;
    let policy = &effect.after;
    let Changes { added, removed, settings, .. } = Changes::of(language, effect);
    let counts = say!(
        language,
        "settings-imported",
        roles = roles_made,
        rules = added.len(),
        settings = settings.len()
    );
    let removed = (!removed.is_empty())
        .then(|| say!(language, "settings-imported-removed", count = removed.len()));
    let done = sentences([counts].into_iter().chain(removed));
    let needs = [
        policy.settings.nickname.is_some().then_some(Needs::Nicknames),
        policy.settings.block_on_ban.then_some(Needs::Bans),
    ];
    let unable =
        needs.iter().flatten().flat_map(|needs| outlook::hindrances(invocation, policy, needs).0);
    match effect.needs_a_sweep() {
        true => outlook::of_all_roles(invocation, policy, done).warnings(unable),
        false => Tone::Done.card(done).warnings(unable),
    }
}
