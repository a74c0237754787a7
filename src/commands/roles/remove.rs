//! `/roles remove`: one rule, or a whole family.

use std::slice;

use super::{
    add::acts_to_toggle,
    family::{self, Scope},
};
use crate::{
    commands::{
        action::{Action, RoleFamily},
        complete, consequences,
        error::{CommandError, Outcome, refusal},
        input::rules_named,
        invocation::{Context, Invocation, answer},
        outlook::{self, Needs},
        reply::Reply,
    },
    domain::{Language, Requirement, RoleId, Rule, log_line::LogLine, plan::Policy},
    store::{
        outbox,
        servers::{self, rules},
    },
    text::{self, quoted, say},
};

#[poise::command(slash_command)]
pub async fn remove(
    context: Context<'_>,
    #[autocomplete = "complete::rule"] rule: Option<String>,
    kind: Option<RoleFamily>,
    #[autocomplete = "complete::area"] within: Option<String>,
    #[autocomplete = "complete::company"]
    #[max_length = 200]
    company: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| match (rule, kind) {
        (Some(typed), None) if within.is_none() && company.is_none() => {
            remove_named(invocation, &typed).await
        }
        (None, Some(kind)) => {
            let typed = family::scope_option(invocation, kind, within, company)?;
            ask_about_family(invocation, kind, typed.as_deref()).await
        }
        _ => Err(refusal(say!(invocation.language, "rules-rule-or-kind"))),
    })
    .await
}

async fn remove_named(invocation: &Invocation, typed: &str) -> Outcome {
    let (language, server) = (invocation.language, invocation.fresh_server().await?);
    let [rule] = rules_named(language, &server.policy, typed)[..] else {
        return Err(refusal(say!(language, "rules-no-such-rule", typed = quoted(language, typed))));
    };
    let gone = slice::from_ref(rule);
    authorise(invocation, &server.policy, gone)?;
    let warnings =
        consequences::warnings(invocation, &server, &server.policy.without_rules(gone)).await?;
    if warnings.is_empty() {
        return remove_where(invocation, |it| it.id == rule.id).await;
    }
    Ok(question(language, gone, &warnings.join("\n"), &Action::RemoveRule(rule.id)))
}

async fn ask_about_family(
    invocation: &Invocation,
    kind: RoleFamily,
    typed: Option<&str>,
) -> Outcome {
    let (language, scope) = (invocation.language, Scope::read(invocation, kind, typed).await?);
    let server = invocation.fresh_server().await?;
    let gone: Vec<_> =
        server.policy.rules.iter().filter(|rule| scope.has(kind, rule)).cloned().collect();
    let newest = gone.iter().map(|rule| rule.id).max();
    let newest = newest.ok_or_else(|| refusal(say!(language, "rules-no-such-family")))?;
    authorise(invocation, &server.policy, &gone)?;
    let after = server.policy.without_rules(&gone);
    let impact = consequences::of_change(invocation, &server, &after).await?;
    let mut lines = vec![consequences::losses(language, &impact)];
    lines.extend(consequences::ended_exceptions(language, &server.policy, &after, &impact));
    lines.extend(consequences::long_work(invocation, &server, &impact).await?);
    let action = Action::RemoveFamily(kind, scope.as_text(), newest);
    Ok(question(language, &gone, &lines.join("\n"), &action))
}

fn question(language: Language, gone: &[Rule], consequences: &str, action: &Action) -> Reply {
    let rules = text::roles::rules(language, &for_log(gone));
    let question = say!(language, "rules-ask-to-remove", count = gone.len(), rules = rules);
    let label = say!(language, "button-remove-rules", count = gone.len());
    Reply::from(format!("{consequences}\n{question}")).asking(language, &label, action)
}

pub async fn remove_rule(invocation: &Invocation, id: i64) -> Outcome {
    invocation.fresh_server().await?;
    remove_where(invocation, |rule| rule.id == id).await
}

/// Rules that were added after `newest` stay: the admin has not seen them in the question.
pub async fn remove_family(
    invocation: &Invocation,
    kind: RoleFamily,
    scope: Option<&str>,
    newest: i64,
) -> Outcome {
    let scope = Scope::read(invocation, kind, scope).await?;
    invocation.fresh_server().await?;
    remove_where(invocation, |rule| rule.id <= newest && scope.has(kind, rule)).await
}

async fn remove_where(invocation: &Invocation, goes: impl Fn(&Rule) -> bool) -> Outcome {
    let (mut change, server) = invocation.lock_server().await?;
    let gone: Vec<_> = server.policy.rules.iter().filter(|rule| goes(rule)).cloned().collect();
    if gone.is_empty() {
        return Err(refusal(say!(invocation.language, "rules-removed-already")));
    }
    authorise(invocation, &server.policy, &gone)?;
    rules::remove(&mut change, &server, &gone).await?;
    servers::start_sweep(&mut change, server.id).await?;
    let (by, rules) = (invocation.user, for_log(&gone));
    let language = invocation.language;
    let done = say!(
        language,
        "rules-removed",
        count = gone.len(),
        rules = text::roles::rules(language, &rules)
    );
    let promise = match gone.iter().any(|rule| rule.requirement == Requirement::NoCharacter) {
        true => say!(language, "rules-removed-unverified"),
        false => say!(language, "rules-removed-effect", count = gone.len()),
    };
    let needs = Needs::Roles(gone.iter().map(|rule| rule.role).collect());
    let reply =
        outlook::of_server(invocation, &server.policy.without_rules(&gone), needs, done, promise);
    outbox::log_action(&mut change, server.id, by, &LogLine::RulesRemoved { by, rules }).await?;
    change.commit().await?;
    Ok(reply.into())
}

fn authorise(invocation: &Invocation, policy: &Policy, gone: &[Rule]) -> Result<(), CommandError> {
    acts_to_toggle(policy, gone).iter().try_for_each(|act| invocation.authorise(policy, act))
}

pub fn for_log(rules: &[Rule]) -> Vec<(RoleId, Requirement)> {
    rules.iter().map(|rule| (rule.role, rule.requirement.clone())).collect()
}
