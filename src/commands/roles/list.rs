//! `/roles list`: the rules, with those marked that cannot be followed.

use serenity::all as raw;

use super::wording;
use crate::{
    commands::{
        action::List,
        error::Outcome,
        invocation::{Context, Invocation, answer},
        outlook::{self, Needs},
        reply::Reply,
    },
    domain::RoleId,
    text::{self, say},
};

#[poise::command(slash_command)]
pub async fn list(context: Context<'_>, role: Option<raw::RoleId>) -> anyhow::Result<()> {
    answer(context, async |invocation| list_page(invocation, role.map(RoleId::from), 0).await).await
}

pub async fn list_page(invocation: &Invocation, only: Option<RoleId>, page: usize) -> Outcome {
    let language = invocation.language;
    invocation.take_turn().await?;
    let mut policy = invocation.fresh_server().await?.policy;
    if let Some(role) = only {
        policy.rules.retain(|rule| rule.role == role);
        if policy.rules.is_empty() {
            return Ok(say!(language, "rules-none-for-role", role = text::role(role)).into());
        }
    }
    let (hindrances, _) =
        outlook::hindrances(invocation, &policy, &Needs::Roles(policy.mapped_roles()));
    let listing = wording::list(language, &policy).warnings(hindrances);
    Ok(Reply::paged(language, listing, List::Rules(only), page))
}
