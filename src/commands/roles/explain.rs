//! `/roles explain`: why a member has or lacks each mapped role.

use serenity::all as raw;

use super::explain_wording as wording;
use crate::{
    commands::{
        action::{Action, List},
        error::Outcome,
        invocation::{Context, Invocation, answer},
        reply::{Reply, button},
    },
    domain::{
        RoleId, UserId,
        plan::withholding::{Withheld, WithheldButton},
    },
    store::sync::ledger,
    text::{self, roles::release_label, say},
};

#[poise::command(slash_command)]
pub async fn explain(
    context: Context<'_>,
    member: raw::UserId,
    role: Option<raw::RoleId>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        explained(invocation, member.into(), role.map(Into::into), 0).await
    })
    .await
}

pub async fn explain_page(invocation: &Invocation, user: UserId, page: usize) -> Outcome {
    explained(invocation, user, None, page).await
}

async fn explained(
    invocation: &Invocation,
    user: UserId,
    only: Option<RoleId>,
    page: usize,
) -> Outcome {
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
        only,
        invocation.bot_name(),
    );
    let release = |(role, withheld): (&RoleId, &Withheld)| {
        let label =
            release_label(invocation.language, &server.policy, *role, withheld.jail.is_some());
        button(&label, &Action::Withheld(WithheldButton::Release(user, *role)))
    };
    Ok(Reply::paged(invocation.language, listing, List::Explain(user), page)
        .buttons(state.withheld.iter().map(release)))
}
