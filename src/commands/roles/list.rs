//! `/roles list` and `/roles remove`.

use super::map::out_of_reach;
use crate::{
    commands::{
        Context, Outcome,
        action::List,
        call::{Call, answer, refusal},
        complete,
        reply::Reply,
        wording::roles as wording,
    },
    domain::{Rule, plan::Policy, worlds::same_name},
    store::{Change, rules, servers},
};

/// List this server's rules
#[poise::command(slash_command)]
pub async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |call| list_page(call, 0).await).await
}

pub async fn list_page(call: &Call, page: usize) -> Outcome {
    let (heading, lines) = wording::list(&call.fresh_server().await?.policy);
    Ok(Reply::paged(&heading, &lines, List::Rules, page))
}

/// Remove a rule, and take back the roles that it gave
#[poise::command(slash_command)]
pub async fn remove(
    context: Context<'_>,
    #[description = "The rule"]
    #[autocomplete = "complete::rule"]
    rule: String,
) -> anyhow::Result<()> {
    answer(context, async |call| {
        let server = call.fresh_server().await?;
        let [found] = named(&server.policy, &rule)[..] else {
            return Err(refusal(wording::no_such_rule(&rule)));
        };
        if let Some(objection) = out_of_reach(call, &server.policy, found.role) {
            return Err(refusal(objection));
        }
        let mut change = Change::begin(&call.services.db).await?;
        rules::remove(change.db(), server.id, found).await?;
        servers::start_sweep(&mut change, server.id).await?;
        change.commit().await?;
        Ok(wording::removed(found).into())
    })
    .await
}

/// A suggestion sends the rule's id. Someone who types sends its label, or a part that names it.
fn named<'a>(policy: &'a Policy, typed: &str) -> Vec<&'a Rule> {
    let is_named = |rule: &&Rule| {
        let (kind, value) = rule.condition.parts();
        let label = wording::rule_label(rule, &policy.layout);
        let short = if value.is_empty() { kind } else { value };
        let names = [&rule.id.to_string(), &label, &rule.condition.to_string(), short];
        names.iter().any(|name| same_name(name, typed))
    };
    policy.rules.iter().filter(is_named).collect()
}
