//! `/block`: characters that earn nothing in this server, whoever proves them.

mod target;

use serenity::all as raw;

use self::target::{Named, Target, named};
use super::{
    Context, Outcome,
    action::{Action, List},
    call::{Call, answer, refusal},
    complete,
    reply::{Reply, button, cancel},
    wording::{self, moderators},
};
use crate::{
    domain::{
        LodestoneId, Rank,
        authority::{Act, BlockRank},
    },
    store::{
        Change,
        blocks::{self, Author},
        lookup::{self, Visible},
        outbox,
    },
    wording::log,
};

/// The most namesakes that one reply lists.
pub const MAX_CHOICES: usize = 10;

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
    character: Option<String>,
    #[description = "Block every character that this member shows here"] member: Option<
        raw::UserId,
    >,
    #[description = "Why, for the log and the list of blocks"]
    #[max_length = 200]
    reason: Option<String>,
) -> anyhow::Result<()> {
    // Postgres cannot store every control character.
    let reason = reason.map(|text| text.replace(char::is_control, " "));
    let reason = reason.as_deref().map(str::trim).filter(|text| !text.is_empty());
    answer(context, async |call| {
        match named(call, character.as_deref(), member.map(Into::into)).await? {
            Named::Characters(ids) => add_now(call, &ids, reason).await,
            // A button has no room for the reason.
            Named::Ambiguous(found) if reason.is_some() => {
                Ok(moderators::several(&found, MAX_CHOICES, moderators::GIVE_THE_ID).into())
            }
            Named::Ambiguous(found) => Ok(ask_which(&found, "Block", Action::Block)),
        }
    })
    .await
}

/// Let a blocked character earn roles again
#[poise::command(slash_command)]
async fn remove(
    context: Context<'_>,
    #[description = "The blocked character"]
    #[autocomplete = "complete::blocked_character"]
    #[max_length = 200]
    character: Option<String>,
    #[description = "Unblock every character that this member shows here"] member: Option<
        raw::UserId,
    >,
) -> anyhow::Result<()> {
    answer(context, async |call| {
        match named(call, character.as_deref(), member.map(Into::into)).await? {
            Named::Characters(ids) => remove_now(call, &ids).await,
            Named::Ambiguous(found) => Ok(ask_which(&found, "Unblock", Action::Unblock)),
        }
    })
    .await
}

/// List the characters that are blocked here, with who blocked them and why
#[poise::command(slash_command)]
async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |call| page(call, 0).await).await
}

fn ask_which(found: &[Visible], verb: &str, action: fn(LodestoneId) -> Action) -> Reply {
    let ids = found.iter().take(MAX_CHOICES).map(|shown| shown.character.id);
    let buttons = ids.map(|id| button(&format!("{verb} {id}"), &action(id)));
    Reply::from(moderators::several(found, MAX_CHOICES, moderators::PRESS_ONE))
        .buttons(buttons.chain([cancel()]))
}

pub async fn add_now(call: &Call, ids: &[LodestoneId], reason: Option<&str>) -> Outcome {
    if ids.iter().any(|id| id.looks_like_discord_id()) {
        return Err(refusal(moderators::DISCORD_ID));
    }
    let server = call.fresh_server().await?;
    let (layout, target) = (&server.policy.layout, Target::load(call, &server.policy, ids).await?);
    call.authorise(&server.policy, &Act::Block(target.holder))?;
    let caller = call.member().ok_or_else(|| refusal(wording::SERVER_ONLY))?;
    let rank = match target.holder {
        Some(holder) => BlockRank::Holder(holder.rank),
        None => BlockRank::Moderator(layout.rank(caller.id, &caller.roles)),
    };

    let mut change = Change::begin(&call.services.db).await?;
    let locked = blocks::lock(&mut change, server.id, ids).await?;
    if ids.len() - locked.ranks.len() > locked.room {
        return Err(refusal(moderators::too_many_blocks()));
    }
    let mut added = ids.to_vec();
    added.retain(|id| locked.ranks.get(id).is_none_or(|earlier| rank.replaces(layout, *earlier)));
    if added.is_empty() {
        return Ok(moderators::blocked_already(&target.describe(ids)).into());
    }
    for id in &added {
        locked.add(&mut change, *id, rank, Author::Moderator(call.user), reason).await?;
    }
    let added = target.describe(&added);
    let line = log::blocked(call.user, &added, reason);
    outbox::log_action(&mut change, server.id, call.user, &line).await?;
    change.commit().await?;

    let may_fall = matches!(rank, BlockRank::Moderator(own) if own != Rank::Owner);
    Ok((moderators::blocked(&added) + if may_fall { moderators::IN_ADVANCE } else { "" }).into())
}

pub async fn remove_now(call: &Call, ids: &[LodestoneId]) -> Outcome {
    let server = call.fresh_server().await?;
    let target = Target::load(call, &server.policy, ids).await?;
    let mut change = Change::begin(&call.services.db).await?;
    let locked = blocks::lock(&mut change, server.id, ids).await?;
    if locked.ranks.is_empty() {
        return Ok(moderators::not_blocked(&target.describe(ids)).into());
    }
    for (id, rank) in &locked.ranks {
        call.authorise(&server.policy, &Act::Unblock(target.holder, *rank))?;
        locked.remove(&mut change, *id).await?;
    }
    let lifted = target.describe(&Vec::from_iter(locked.ranks.keys().copied()));
    outbox::log_action(&mut change, server.id, call.user, &log::unblocked(call.user, &lifted))
        .await?;
    change.commit().await?;
    Ok(moderators::unblocked(&lifted).into())
}

pub async fn page(call: &Call, page: usize) -> Outcome {
    let (db, server) = (&call.services.db, call.server_id()?);
    let (all, visible) = (blocks::of(db, server).await?, lookup::blocked(db, server).await?);
    let (heading, lines) = moderators::blocks(&all, &visible);
    Ok(Reply::paged(&heading, &lines, List::Blocks, page))
}
