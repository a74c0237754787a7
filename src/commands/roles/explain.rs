//! `/roles explain`: why a member has or lacks each mapped role.

use serenity::all as raw;

use crate::{
    commands::{
        Context, Outcome,
        action::List,
        call::{Call, answer},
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
    answer(context, async |call| explain_page(call, member.into(), 0).await).await
}

pub async fn explain_page(call: &Call, user: UserId, page: usize) -> Outcome {
    let server = call.fresh_server().await?;
    let Some(member) = call.services.discord.member(server.id, user).await? else {
        return Ok(wording::not_here(user).into());
    };
    let standing =
        ledger::standing(&mut *call.services.db.acquire().await?, server.id, user).await?;
    let (heading, lines) = wording::explain(&server.policy, &member, &standing, call.bot_name());
    Ok(Reply::paged(&heading, &lines, List::Explain(user), page))
}
