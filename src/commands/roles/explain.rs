//! `/roles explain`: why a member has or lacks each mapped role.

use serenity::all as raw;

use crate::{
    commands::{
        action::List,
        invocation::{Context, Invocation, Outcome, answer},
        reply::Reply,
        wording::roles as wording,
    },
    domain::UserId,
    store::ledger,
};

/// Say why a member has or lacks each mapped role
#[poise::command(slash_command)]
pub async fn explain(
    context: Context<'_>,
    #[description = "The member"] member: raw::UserId,
) -> anyhow::Result<()> {
    answer(context, async |invocation| explain_page(invocation, member.into(), 0).await).await
}

pub async fn explain_page(invocation: &Invocation, user: UserId, page: usize) -> Outcome {
    let server = invocation.fresh_server().await?;
    let Some(member) = invocation.services.discord.member(server.id, user).await? else {
        return Ok(wording::not_here(user).into());
    };
    let state =
        ledger::member_state(&mut *invocation.services.db.acquire().await?, server.id, user)
            .await?;
    let (heading, lines) = wording::explain(&server.policy, &member, &state, invocation.bot_name());
    Ok(Reply::paged(&heading, &lines, List::Explain(user), page))
}
