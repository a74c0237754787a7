//! `/roles list` and `/roles remove`.

use crate::{
    commands::{
        action::List,
        complete,
        input::rules_named,
        invocation::{Context, Invocation, Outcome, answer, refusal},
        reply::Reply,
        wording::roles as wording,
    },
    domain::authority::Act,
    store::{outbox, rules, servers},
    text::log,
};

/// List this server's rules
#[poise::command(slash_command)]
pub async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| list_page(invocation, 0).await).await
}

pub async fn list_page(invocation: &Invocation, page: usize) -> Outcome {
    let (heading, lines) = wording::list(&invocation.fresh_server().await?.policy);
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
    answer(context, async |invocation| {
        invocation.fresh_server().await?;
        let (mut change, server) = invocation.lock_server().await?;
        let [found] = rules_named(&server.policy, &rule)[..] else {
            return Err(refusal(wording::no_such_rule(&rule)));
        };
        invocation.authorise(&server.policy, &Act::ChangeRule(found.role))?;
        rules::remove(change.db(), server.id, found).await?;
        servers::start_sweep(&mut change, server.id).await?;
        outbox::log_action(
            &mut change,
            server.id,
            invocation.user,
            &log::rule_removed(invocation.user, found),
        )
        .await?;
        change.commit().await?;
        Ok(wording::removed(found).into())
    })
    .await
}
