//! `/roles list`: the rules, with those marked that cannot be followed.

use super::wording;
use crate::commands::{
    action::List,
    invocation::{Context, Invocation, Outcome, answer},
    reply::Reply,
};

#[poise::command(slash_command)]
pub async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| list_page(invocation, 0).await).await
}

pub async fn list_page(invocation: &Invocation, page: usize) -> Outcome {
    let listing = wording::list(invocation.language, &invocation.fresh_server().await?.policy);
    Ok(Reply::paged(invocation.language, listing, List::Rules, page))
}
