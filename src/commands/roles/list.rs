//! `/roles list` and `/roles remove`.

use super::add::acts_to_toggle;
use crate::{
    commands::{
        action::List,
        complete,
        input::rules_named,
        invocation::{Context, Invocation, Outcome, answer, refusal},
        reply::Reply,
        wording::roles as wording,
    },
    domain::messages::LogLine,
    store::{outbox, rules, servers},
    text::{quoted, say},
};

#[poise::command(slash_command)]
pub async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| list_page(invocation, 0).await).await
}

pub async fn list_page(invocation: &Invocation, page: usize) -> Outcome {
    let listing = wording::list(invocation.language, &invocation.fresh_server().await?.policy);
    Ok(Reply::paged(invocation.language, listing, List::Rules, page))
}

#[poise::command(slash_command)]
pub async fn remove(
    context: Context<'_>,
    #[autocomplete = "complete::rule"] rule: String,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        invocation.fresh_server().await?;
        let (mut change, server) = invocation.lock_server().await?;
        let [found] = rules_named(invocation.language, &server.policy, &rule)[..] else {
            return Err(refusal(say!(
                invocation.language,
                "rules-no-such-rule",
                typed = quoted(invocation.language, &rule)
            )));
        };
        for act in acts_to_toggle(&server.policy, found) {
            invocation.authorise(&server.policy, &act)?;
        }
        rules::remove(change.db(), &server, found).await?;
        servers::start_sweep(&mut change, server.id).await?;
        let (by, requirement) = (invocation.user, found.requirement.clone());
        let line = LogLine::RuleRemoved { by, role: found.role, requirement };
        outbox::log_action(&mut change, server.id, by, &line).await?;
        change.commit().await?;
        Ok(wording::removed(invocation.language, found).into())
    })
    .await
}
