//! `/block`: characters that earn nothing in this server, whoever proves them.

mod target;
pub mod wording;

use serenity::all as raw;

use self::target::{Named, Target, named};
use super::{
    action::{Action, List},
    complete,
    invocation::{Context, Invocation, answer},
    reply::{Reply, button, cancel},
};
use crate::{
    commands::error::{Outcome, refusal},
    domain::{
        LodestoneId, Rank,
        authority::{Act, BlockRank},
        messages::LogLine,
    },
    roles::removals::Counted,
    store::{
        outbox,
        servers::{
            blocks::{self, Author},
            lookup::{self, Visible},
        },
    },
    text::say,
};

#[poise::command(
    slash_command,
    guild_only,
    default_member_permissions = "MODERATE_MEMBERS",
    subcommands("add", "remove", "list")
)]
pub async fn block(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

#[poise::command(slash_command)]
async fn add(
    context: Context<'_>,
    #[autocomplete = "complete::shared_character"]
    #[max_length = 200]
    character: Option<String>,
    member: Option<raw::UserId>,
    #[max_length = 200] reason: Option<String>,
) -> anyhow::Result<()> {
    // Postgres cannot store every control character.
    let reason = reason.map(|text| text.replace(char::is_control, " "));
    let reason = reason.as_deref().map(str::trim).filter(|text| !text.is_empty());
    answer(context, async |invocation| {
        match named(invocation, character.as_deref(), member.map(Into::into)).await? {
            Named::Characters(ids) => add_now(invocation, &ids, reason).await,
            // A button has no room for the reason.
            Named::Ambiguous(found) if reason.is_some() => {
                Ok(wording::several(invocation.language, &found, false).into())
            }
            Named::Ambiguous(found) => Ok(ask_which(invocation, &found, |id| {
                button(
                    &say!(invocation.language, "button-block", id = id.to_string()),
                    &Action::Block(id),
                )
            })),
        }
    })
    .await
}

#[poise::command(slash_command)]
async fn remove(
    context: Context<'_>,
    #[autocomplete = "complete::blocked_character"]
    #[max_length = 200]
    character: Option<String>,
    member: Option<raw::UserId>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        match named(invocation, character.as_deref(), member.map(Into::into)).await? {
            Named::Characters(ids) => remove_now(invocation, &ids).await,
            Named::Ambiguous(found) => Ok(ask_which(invocation, &found, |id| {
                button(
                    &say!(invocation.language, "button-unblock", id = id.to_string()),
                    &Action::Unblock(id),
                )
            })),
        }
    })
    .await
}

#[poise::command(slash_command)]
async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| page(invocation, 0).await).await
}

fn ask_which(
    invocation: &Invocation,
    found: &[Visible],
    choice: impl Fn(LodestoneId) -> raw::CreateButton,
) -> Reply {
    let ids = found.iter().take(wording::MAX_CHOICES).map(|shown| shown.character.id);
    Reply::from(wording::several(invocation.language, found, true))
        .buttons(ids.map(choice).chain([cancel(invocation.language)]))
}

pub async fn add_now(
    invocation: &Invocation,
    ids: &[LodestoneId],
    reason: Option<&str>,
) -> Outcome {
    if ids.iter().any(|id| id.looks_like_discord_id()) {
        return Err(refusal(say!(invocation.language, "discord-id")));
    }
    let server = invocation.fresh_server().await?;
    let (layout, target) =
        (&server.policy.layout, Target::load(invocation, &server.policy, ids).await?);
    invocation.authorise(&server.policy, &Act::Block(target.holder))?;
    let caller =
        invocation.member().ok_or_else(|| refusal(say!(invocation.language, "server-only")))?;
    // A vouch is a claim by staff, and must not make a block stand against whoever proves the character.
    let rank = |id: &LodestoneId| match target.holder.filter(|_| !target.is_vouched(*id)) {
        Some(holder) => BlockRank::Holder(holder.rank),
        None => BlockRank::Moderator(layout.rank(caller.id, &caller.roles)),
    };

    let (mut change, locked) = blocks::lock(&invocation.services.db, server.id, ids).await?;
    let counted = Counted::of(&mut change, server.id, &locked.holders).await?;
    if ids.len() - locked.ranks.len() > locked.room {
        return Err(refusal(say!(
            invocation.language,
            "block-too-many",
            limit = blocks::MAX_PER_SERVER
        )));
    }
    let mut added = ids.to_vec();
    added.retain(|id| {
        locked.ranks.get(id).is_none_or(|earlier| rank(id).replaces(layout, *earlier))
    });
    if added.is_empty() {
        return Ok(wording::blocked_already(invocation.language, &target.describe(ids)).into());
    }
    for id in &added {
        locked.add(&mut change, *id, rank(id), Author::Moderator(invocation.user), reason).await?;
    }
    let added = target.describe(&added);
    let line = LogLine::Blocked {
        by: invocation.user,
        characters: added.clone(),
        reason: reason.map(String::from),
    };
    outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
    counted.mark_dropped(&mut change).await?;
    let may_fall = target.holder.is_none() && layout.rank(caller.id, &caller.roles) != Rank::Owner;
    let done = wording::blocked(invocation.language, &added, may_fall);
    let card = target.outlook(invocation, &mut change, &server, done).await?;
    change.commit().await?;
    Ok(card.into())
}

pub async fn remove_now(invocation: &Invocation, ids: &[LodestoneId]) -> Outcome {
    let server = invocation.fresh_server().await?;
    let target = Target::load(invocation, &server.policy, ids).await?;
    let (mut change, locked) = blocks::lock(&invocation.services.db, server.id, ids).await?;
    let counted = Counted::of(&mut change, server.id, &locked.holders).await?;
    if locked.ranks.is_empty() {
        return Ok(wording::not_blocked(invocation.language, &target.describe(ids)).into());
    }
    for (id, rank) in &locked.ranks {
        invocation.authorise(&server.policy, &Act::Unblock(target.holder, *rank))?;
        locked.remove(&mut change, *id).await?;
    }
    let lifted = target.describe(&Vec::from_iter(locked.ranks.keys().copied()));
    let line = LogLine::Unblocked { by: invocation.user, characters: lifted.clone() };
    outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
    counted.mark_dropped(&mut change).await?;
    let done = wording::unblocked(invocation.language, &lifted);
    let card = target.outlook(invocation, &mut change, &server, done).await?;
    change.commit().await?;
    Ok(card.into())
}

pub async fn page(invocation: &Invocation, page: usize) -> Outcome {
    let (db, server) = (&invocation.services.db, invocation.server_id()?);
    let (all, visible) = (blocks::of(db, server).await?, lookup::blocked(db, server).await?);
    let listing = wording::blocks(invocation.language, &all, &visible);
    Ok(Reply::paged(invocation.language, listing, List::Blocks, page))
}
