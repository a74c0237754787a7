//! `/roles`: the rules of one server.

mod create;
mod explain;
mod list;
mod map;
mod sync;

use self::{
    create::create,
    explain::explain,
    list::{list, remove},
    map::{datacenter, region, unverified, verified, world},
    sync::{preview, sync},
};
pub use self::{
    create::{create_now, create_page},
    explain::explain_page,
    list::list_page,
    map::{map, map_strictly},
    sync::{preview_page, sync_now},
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
