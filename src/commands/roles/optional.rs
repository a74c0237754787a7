//! `/roles optional`: lets members decline a role.

use serenity::all as raw;

use crate::{
    commands::{
        invocation::{Context, answer},
        proposal::propose,
    },
    domain::proposal::Edit,
};

#[poise::command(slash_command)]
pub async fn optional(
    context: Context<'_>,
    role: raw::RoleId,
    enabled: Option<bool>,
) -> anyhow::Result<()> {
    let edit = Edit::SetOptional(role.into(), enabled.unwrap_or(true));
    answer(context, async |invocation| propose(invocation, edit).await).await
}
