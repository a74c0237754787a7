//! The subcommands that add a rule for everyone, for one place or for a clear.

use serenity::all as raw;

use super::typed::{Typed, map_typed};
use crate::{
    commands::{
        complete,
        invocation::{Context, answer},
        proposal::propose,
    },
    domain::{Condition, Region, Requirement, proposal::Edit},
};

#[poise::command(slash_command)]
pub async fn verified(context: Context<'_>, role: raw::RoleId) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        propose(invocation, Edit::AddRule(role.into(), Requirement::VERIFIED)).await
    })
    .await
}

#[poise::command(slash_command)]
pub async fn unverified(context: Context<'_>, role: raw::RoleId) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        propose(invocation, Edit::AddRule(role.into(), Requirement::NoCharacter)).await
    })
    .await
}

#[derive(poise::ChoiceParameter)]
pub enum RegionChoice {
    #[name = "north-america"]
    NorthAmerica,
    Europe,
    Japan,
    Oceania,
}

impl From<RegionChoice> for Region {
    fn from(choice: RegionChoice) -> Self {
        match choice {
            RegionChoice::NorthAmerica => Self::NorthAmerica,
            RegionChoice::Europe => Self::Europe,
            RegionChoice::Japan => Self::Japan,
            RegionChoice::Oceania => Self::Oceania,
        }
    }
}

#[poise::command(slash_command)]
pub async fn region(
    context: Context<'_>,
    name: RegionChoice,
    role: raw::RoleId,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        propose(invocation, Edit::AddRule(role.into(), Condition::Region(name.into()).into())).await
    })
    .await
}

#[poise::command(slash_command)]
pub async fn datacenter(
    context: Context<'_>,
    #[autocomplete = "complete::datacenter"] name: String,
    role: raw::RoleId,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let datacenter = Typed::datacenter(invocation.language, &name)?;
        map_typed(invocation, vec![datacenter], Requirement::Character, role.into()).await
    })
    .await
}

#[poise::command(slash_command)]
pub async fn world(
    context: Context<'_>,
    #[autocomplete = "complete::world"] name: String,
    role: raw::RoleId,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let world = Typed::world(invocation.language, &name)?;
        map_typed(invocation, vec![world], Requirement::Character, role.into()).await
    })
    .await
}

#[poise::command(slash_command)]
pub async fn clear(
    context: Context<'_>,
    #[autocomplete = "complete::clears"]
    #[max_length = 400]
    name: String,
    role: raw::RoleId,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        map_typed(
            invocation,
            Typed::clears(invocation.language, &name)?,
            Requirement::Character,
            role.into(),
        )
        .await
    })
    .await
}
