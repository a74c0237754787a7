//! `/block`: characters that earn nothing in this server, whoever proves them.

use super::{
    Context, Outcome,
    action::List,
    call::{Call, answer, refusal},
    complete,
    reply::Reply,
    verify,
    wording::moderators,
};
use crate::{
    domain::CharacterQuery,
    store::{Change, blocks, lookup},
};

/// Keep a character from earning roles in this server
#[poise::command(
    slash_command,
    guild_only,
    default_member_permissions = "MODERATE_MEMBERS",
    subcommands("add", "remove", "list")
)]
pub async fn block(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

/// Block a character, under any Discord or provider account
#[poise::command(slash_command)]
async fn add(
    context: Context<'_>,
    #[description = "A Lodestone ID or URL, or the name of a character shown here"]
    #[autocomplete = "complete::shared_character"]
    #[max_length = 200]
    character: String,
) -> anyhow::Result<()> {
    answer(context, async |call| set(call, &character, true).await).await
}

/// Let a blocked character earn roles again
#[poise::command(slash_command)]
async fn remove(
    context: Context<'_>,
    #[description = "The blocked character"]
    #[autocomplete = "complete::blocked_character"]
    #[max_length = 200]
    character: String,
) -> anyhow::Result<()> {
    answer(context, async |call| set(call, &character, false).await).await
}

/// List the characters that are blocked here
#[poise::command(slash_command)]
async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |call| page(call, 0).await).await
}

async fn set(call: &Call, typed: &str, blocked: bool) -> Outcome {
    let (query, server) = (verify::query(typed)?, call.server().await?.id);
    let shown = lookup::find(&call.services.db, server, &query).await?;
    let id = match (&query, &shown) {
        (_, Some(shown)) => shown.id,
        (CharacterQuery::Id(id), None) => *id,
        (CharacterQuery::Named { .. }, None) => {
            return Err(refusal(moderators::needs_an_id(&query)));
        }
    };
    let mut change = Change::begin(&call.services.db).await?;
    let changed = blocks::set(&mut change, server, id, blocked).await?;
    change.commit().await?;
    Ok(moderators::block_set(id, shown.as_ref(), blocked, changed).into())
}

pub async fn page(call: &Call, page: usize) -> Outcome {
    let (heading, lines) =
        moderators::blocks(&blocks::of(&call.services.db, call.server_id()?).await?);
    Ok(Reply::paged(&heading, &lines, List::Blocks, page))
}
