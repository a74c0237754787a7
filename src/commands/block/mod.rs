//! `/block`: characters that earn nothing in this server, whoever proves them.

mod target;

use serenity::all as raw;

use self::target::{Named, Target, named};
use super::{
    action::{Action, List},
    complete,
    invocation::{Context, Invocation, Outcome, answer, refusal},
    reply::{Reply, button, cancel},
    wording::{
        moderators, {self},
    },
};
use crate::{
    domain::{
        LodestoneId, Rank,
        authority::{Act, BlockRank},
    },
    store::{
        Change,
        blocks::{
            Author, {self},
        },
        lookup::{
            Visible, {self},
        },
        outbox,
    },
    text::log,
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
    answer(context, async |invocation| {
        match named(invocation, character.as_deref(), member.map(Into::into)).await? {
            Named::Characters(ids) => add_now(invocation, &ids, reason).await,
            // A button has no room for the reason.
            Named::Ambiguous(found) if reason.is_some() => {
                Ok(moderators::several(&found, moderators::GIVE_THE_ID).into())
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
    answer(context, async |invocation| {
        match named(invocation, character.as_deref(), member.map(Into::into)).await? {
            Named::Characters(ids) => remove_now(invocation, &ids).await,
            Named::Ambiguous(found) => Ok(ask_which(&found, "Unblock", Action::Unblock)),
        }
    })
    .await
}

/// List the characters that are blocked here, with who blocked them and why
#[poise::command(slash_command)]
async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| page(invocation, 0).await).await
}

fn ask_which(found: &[Visible], verb: &str, action: fn(LodestoneId) -> Action) -> Reply {
    let ids = found.iter().take(moderators::MAX_CHOICES).map(|shown| shown.character.id);
    let buttons = ids.map(|id| button(&format!("{verb} {id}"), &action(id)));
    Reply::from(moderators::several(found, moderators::PRESS_ONE))
        .buttons(buttons.chain([cancel()]))
}

pub async fn add_now(
    invocation: &Invocation,
    ids: &[LodestoneId],
    reason: Option<&str>,
) -> Outcome {
    if ids.iter().any(|id| id.looks_like_discord_id()) {
        return Err(refusal(moderators::DISCORD_ID));
    }
    let server = invocation.fresh_server().await?;
    let (layout, target) =
        (&server.policy.layout, Target::load(invocation, &server.policy, ids).await?);
    invocation.authorise(&server.policy, &Act::Block(target.holder))?;
    let caller = invocation.member().ok_or_else(|| refusal(wording::SERVER_ONLY))?;
    let rank = match target.holder {
        Some(holder) => BlockRank::Holder(holder.rank),
        None => BlockRank::Moderator(layout.rank(caller.id, &caller.roles)),
    };

    let mut change = Change::begin(&invocation.services.db).await?;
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
        locked.add(&mut change, *id, rank, Author::Moderator(invocation.user), reason).await?;
    }
    let added = target.describe(&added);
    let line = log::blocked(invocation.user, &added, reason);
    outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
    change.commit().await?;

    let may_fall = matches!(rank, BlockRank::Moderator(own) if own != Rank::Owner);
    Ok((moderators::blocked(&added) + if may_fall { moderators::IN_ADVANCE } else { "" }).into())
}

pub async fn remove_now(invocation: &Invocation, ids: &[LodestoneId]) -> Outcome {
    let server = invocation.fresh_server().await?;
    let target = Target::load(invocation, &server.policy, ids).await?;
    let mut change = Change::begin(&invocation.services.db).await?;
    let locked = blocks::lock(&mut change, server.id, ids).await?;
    if locked.ranks.is_empty() {
        return Ok(moderators::not_blocked(&target.describe(ids)).into());
    }
    for (id, rank) in &locked.ranks {
        invocation.authorise(&server.policy, &Act::Unblock(target.holder, *rank))?;
        locked.remove(&mut change, *id).await?;
    }
    let lifted = target.describe(&Vec::from_iter(locked.ranks.keys().copied()));
    outbox::log_action(
        &mut change,
        server.id,
        invocation.user,
        &log::unblocked(invocation.user, &lifted),
    )
    .await?;
    change.commit().await?;
    Ok(moderators::unblocked(&lifted).into())
}

pub async fn page(invocation: &Invocation, page: usize) -> Outcome {
    let (db, server) = (&invocation.services.db, invocation.server_id()?);
    let (all, visible) = (blocks::of(db, server).await?, lookup::blocked(db, server).await?);
    let (heading, lines) = moderators::blocks(&all, &visible);
    Ok(Reply::paged(&heading, &lines, List::Blocks, page))
}
