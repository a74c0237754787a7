//! `/roles list` and `/roles remove`.

use crate::{
    commands::{
        Context, Outcome,
        action::List,
        call::{Call, answer, refusal},
        complete,
        reply::Reply,
        wording::roles as wording,
    },
    domain::{
        Condition, Rule,
        authority::Act,
        plan::Policy,
        reader::{self, Place, search_key},
        worlds,
    },
    store::{outbox, rules, servers},
    wording::log,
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
        call.fresh_server().await?;
        let (mut change, server) = call.lock_server().await?;
        let [found] = rules_named(&server.policy, &rule)[..] else {
            return Err(refusal(wording::no_such_rule(&rule)));
        };
        call.authorise(&server.policy, &Act::ChangeRule(found.role))?;
        rules::remove(change.db(), server.id, found).await?;
        servers::start_sweep(&mut change, server.id).await?;
        outbox::log_action(&mut change, server.id, call.user, &log::rule_removed(call.user, found))
            .await?;
        change.commit().await?;
        Ok(wording::removed(found).into())
    })
    .await
}

/// The rules that the text names. A suggestion sends the rule's id. Someone who types sends its
/// label, or a part that names it.
pub fn rules_named<'a>(policy: &'a Policy, typed: &str) -> Vec<&'a Rule> {
    let key = search_key(typed);
    // In `Omega [Chaos]` it is the world that is meant.
    let place = match reader::place(typed, &worlds::world_names()) {
        Some(Place::Unknown(_)) => reader::area(typed),
        world => world,
    };
    let is_named = |rule: &&Rule| {
        let (kind, value) = rule.condition.parts();
        let label = wording::rule_label(rule, &policy.layout);
        let short = if value.is_empty() { kind } else { value };
        let names = [&rule.id.to_string(), &label, &rule.condition.to_string(), short];
        names.iter().any(|name| search_key(name) == key)
    };
    let is_for_place = |rule: &&Rule| {
        let name = match &rule.condition {
            Condition::Region(region) => region.name(),
            other => other.parts().1,
        };
        place.as_ref().is_some_and(|place| worlds::same_name(place.name(), name))
    };
    let named: Vec<_> = policy.rules.iter().filter(is_named).collect();
    if named.is_empty() { policy.rules.iter().filter(is_for_place).collect() } else { named }
}
