//! `/roles optional`: lets members decline a role, or take one.

use serenity::all as raw;

use crate::{
    commands::{
        invocation::{Context, answer},
        proposal::propose,
    },
    domain::{plan::ByDefault, proposal::Edit},
};

#[derive(PartialEq, poise::ChoiceParameter)]
enum Switch {
    On,
    Off,
}

#[poise::command(slash_command)]
pub async fn optional(
    context: Context<'_>,
    role: raw::RoleId,
    enabled: Option<bool>,
    default: Option<Switch>,
) -> anyhow::Result<()> {
    let by_default = if default == Some(Switch::Off) { ByDefault::Off } else { ByDefault::On };
    let edit = Edit::SetOptional(role.into(), enabled.unwrap_or(true).then_some(by_default));
    answer(context, async |invocation| propose(invocation, edit).await).await
}
