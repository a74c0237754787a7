//! `/roles explain`: why a member has or lacks each mapped role.

use serenity::all as raw;

use super::explain_wording as wording;
use crate::{
    commands::{
        action::List,
        invocation::{Context, Invocation, Outcome, answer},
        reply::Reply,
    },
    domain::UserId,
    store::sync::ledger,
    text::{self, say},
};

#[poise::command(slash_command)]
pub async fn explain(context: Context<'_>, member: raw::UserId) -> anyhow::Result<()> {
    answer(context, async |invocation| explain_page(invocation, member.into(), 0).await).await
}

pub async fn explain_page(invocation: &Invocation, user: UserId, page: usize) -> Outcome {
    let server = invocation.fresh_server().await?;
    let Some(member) = invocation.services.discord.member(server.id, user).await? else {
        return Ok(say!(invocation.language, "explain-not-here", member = text::user(user)).into());
    };
    let state =
        ledger::member_state(&mut *invocation.services.db.acquire().await?, server.id, user)
            .await?;
    let listing = wording::explain(
        invocation.language,
        &server.policy,
        &member,
        &state,
        invocation.bot_name(),
    );
    Ok(Reply::paged(invocation.language, listing, List::Explain(user), page))
}
