//! `/roles`: the rules of one server.

mod alerts;
pub mod combined;
mod company;
mod create;
pub mod create_wording;
pub mod creation;
mod explain;
mod explain_wording;
mod family;
mod list;
mod map;
mod optional;
mod release;
mod remove;
mod sync;
pub mod typed;
pub mod wording;

pub use self::{
    alerts::{answer_alert, end_unconfirmed},
    company::look_up,
    explain::explain_page,
    list::list_page,
    release::{ask_to_release_all, release, release_all},
    sync::{preview_page, sync_now, with_forecast},
};
use self::{
    combined::rule,
    company::{company, guest},
    create::create,
    explain::explain,
    list::list,
    map::{clear, datacenter, region, unverified, verified, world},
    optional::optional,
    remove::remove,
    sync::{preview, sync},
};
use super::invocation::Context;

#[poise::command(
    slash_command,
    guild_only,
    default_member_permissions = "MANAGE_ROLES",
    subcommands(
        "create",
        "verified",
        "unverified",
        "region",
        "datacenter",
        "world",
        "company",
        "guest",
        "clear",
        "rule",
        "optional",
        "list",
        "remove",
        "preview",
        "sync",
        "explain"
    )
)]
pub async fn roles(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}
