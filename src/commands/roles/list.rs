//! `/roles list`: the rules, with those marked that cannot be followed.

use super::wording;
use crate::commands::{
    action::List,
    error::Outcome,
    invocation::{Context, Invocation, answer},
    outlook::{self, Needs},
    reply::Reply,
};

#[poise::command(slash_command)]
pub async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| list_page(invocation, 0).await).await
}

pub async fn list_page(invocation: &Invocation, page: usize) -> Outcome {
    let policy = invocation.fresh_server().await?.policy;
    let (hindrances, _) =
        outlook::hindrances(invocation, &policy, &Needs::Roles(policy.mapped_roles()));
    let listing = wording::list(invocation.language, &policy).warnings(hindrances);
    Ok(Reply::paged(invocation.language, listing, List::Rules, page))
}
