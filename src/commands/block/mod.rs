//! `/block`: characters that earn nothing in this server, whoever proves them.

mod target;
pub mod wording;

use serenity::all as raw;

use self::target::{Named, Target, named};
pub use self::{target::known_as, wording::Namesake};
use super::{
    action::{Action, List},
    complete,
    invocation::{Context, Invocation, answer},
    reply::{Reply, button, cancel},
};
use crate::{
    commands::error::{Outcome, refusal},
    domain::{
        LodestoneId, Rank, UserId,
        authority::{Act, BlockRank},
        log_line::{BlockButton, LogLine},
        plan::BlockReach,
    },
    store::{
        outbox,
        servers::blocks::{self, Author, Cause},
    },
    text::{Card, Tone, say},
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
    #[autocomplete = "complete::known_character"]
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
            Named::Characters(ids) => match member {
                Some(member) => add_for_member(invocation, ids, member.into(), reason).await,
                None => add_now(invocation, &ids, None, reason).await,
            },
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

pub fn ask_which(
    invocation: &Invocation,
    found: &[Namesake],
    choice: impl Fn(LodestoneId) -> raw::CreateButton,
) -> Reply {
    let ids = found.iter().take(wording::MAX_CHOICES).map(|shown| shown.character.id);
    Reply::from(wording::several(invocation.language, found, true))
        .buttons(ids.map(choice).chain([cancel(invocation.language)]))
}

/// Leaves out a character that somebody else has proved since, and offers to block it all the same.
async fn add_for_member(
    invocation: &Invocation,
    mut ids: Vec<LodestoneId>,
    member: UserId,
    reason: Option<&str>,
) -> Outcome {
    let language = invocation.language;
    let passed_on =
        blocks::passed_on(&invocation.services.db, invocation.server_id()?, member).await?;
    if passed_on.is_empty() {
        return add_now(invocation, &ids, Some(member), reason).await;
    }
    ids.retain(|id| passed_on.iter().all(|holder| holder.character.id != *id));
    let spared = passed_on.iter().take(wording::MAX_CHOICES);
    let note =
        Card::default().warnings(spared.clone().map(|holder| wording::passed_on(language, holder)));
    let reply = match ids.is_empty() {
        true => Reply::from(note),
        false => add_now(invocation, &ids, Some(member), reason).await?.card(note),
    };
    Ok(reply.buttons(spared.map(|holder| {
        let label = say!(language, "button-block-anyway", name = holder.character.name.as_str());
        button(&label, &Action::BlockAnyway(BlockButton { block_anyway: holder.character.id }))
    })))
}

pub async fn add_now(
    invocation: &Invocation,
    ids: &[LodestoneId],
    member: Option<UserId>,
    reason: Option<&str>,
) -> Outcome {
    let language = invocation.language;
    if ids.iter().any(|id| id.looks_like_discord_id()) {
        return Err(refusal(say!(language, "discord-id")));
    }
    let server = invocation.fresh_server().await?;
    let policy = &server.policy;
    let layout = &server.policy.layout;
    let mut target = Target::load(invocation, policy, ids, member).await?;
    invocation.authorise(policy, &Act::Block(None))?;
    target
        .holders(ids)
        .into_iter()
        .try_for_each(|holder| invocation.authorise(policy, &Act::Block(Some(holder))))?;
    let caller = invocation.member().ok_or_else(|| refusal(say!(language, "server-only")))?;
    let own_rank = layout.rank(caller.id, &caller.roles);

    let (mut tx, locked) = blocks::lock(&invocation.services.db, server.id, ids).await?;
    if ids.len() - locked.ranks.len() > locked.room {
        return Err(refusal(say!(language, "block-too-many", limit = blocks::MAX_PER_SERVER)));
    }
    target.learn_names(&mut tx, &server, &locked, ids).await?;
    let mut added = Vec::new();
    let mut amended = Vec::new();
    let mut outlasts_bans = false;
    for &id in ids {
        let rank = target
            .prover(id)
            .map_or(BlockRank::Moderator(own_rank), |holder| BlockRank::Holder(holder.rank));
        match locked.ranks.get(&id).filter(|earlier| !rank.replaces(layout, **earlier)) {
            None => added.push(id),
            // Whoever could lift it and block again may as well give a new reason.
            Some(standing) if reason.is_some() => {
                invocation.authorise(policy, &Act::Unblock(target.holder(id), *standing))?;
                amended.push(id);
            }
            Some(_) => {}
        }
        if locked.is_only_by_bans(tx.db(), id).await? && !added.contains(&id) {
            outlasts_bans = true;
            amended.extend(reason.is_none().then_some(id));
        }
        let cause = Cause {
            author: Author::Moderator(invocation.user),
            against: member,
            rank,
            reach: own_rank,
        };
        locked.add(&mut tx, layout, (id, target.known(id)), cause, reason).await?;
    }

    let (characters, holders) = target.describe(&[&added[..], &amended].concat());
    if !characters.is_empty() {
        let line = LogLine::Blocked {
            by: invocation.user,
            characters,
            reason: reason.map(String::from),
            holders,
        };
        outbox::log_action(&mut tx, server.id, invocation.user, &line).await?;
    }
    let card = match added.is_empty() {
        true => Card::from(say!(
            language,
            "block-already",
            count = ids.len(),
            characters = wording::subjects(language, &target.describe(ids).0)
        ))
        .lines(reason.map(|_| say!(language, "block-new-reason")))
        .lines(outlasts_bans.then(|| say!(language, "block-outlasts-ban"))),
        false => {
            let may_fall =
                own_rank != Rank::Owner && added.iter().any(|id| target.holder(*id).is_none());
            let is_vouched =
                |id: &LodestoneId| target.holder(*id).is_some() && target.prover(*id).is_none();
            let reach = (policy.settings.block_reach == BlockReach::Member).then(|| {
                match member.is_none() && added.iter().any(is_vouched) {
                    true => say!(language, "block-misses-vouched"),
                    false => say!(language, "block-reaches"),
                }
            });
            let card = Tone::Done
                .card(wording::blocked(language, &target.describe(&added).0, may_fall))
                .lines(reach);
            target.outlook(invocation, &mut tx, &server, card).await?
        }
    };
    tx.commit().await?;
    Ok(card.into())
}

pub async fn remove_now(invocation: &Invocation, ids: &[LodestoneId]) -> Outcome {
    let language = invocation.language;
    let server = invocation.fresh_server().await?;
    let mut target = Target::load(invocation, &server.policy, ids, None).await?;
    let (mut tx, locked) = blocks::lock(&invocation.services.db, server.id, ids).await?;
    target.learn_names(&mut tx, &server, &locked, ids).await?;
    if locked.ranks.is_empty() {
        let characters = wording::subjects(language, &target.describe(ids).0);
        return Ok(
            say!(language, "block-not-blocked", count = ids.len(), characters = characters).into()
        );
    }
    for (id, rank) in &locked.ranks {
        invocation.authorise(&server.policy, &Act::Unblock(target.holder(*id), *rank))?;
    }
    let (characters, holders) = target.describe(&locked.ranks.keys().copied().collect::<Vec<_>>());
    let names = wording::subjects(language, &characters);
    let done = Tone::Done.card(say!(
        language,
        "block-lifted",
        count = characters.len(),
        characters = names
    ));
    let line = LogLine::Unblocked { by: invocation.user, characters, holders };
    outbox::log_action(&mut tx, server.id, invocation.user, &line).await?;
    for id in locked.ranks.keys() {
        locked.remove(&mut tx, *id).await?;
    }
    let card = target.outlook(invocation, &mut tx, &server, done).await?;
    tx.commit().await?;
    Ok(card.into())
}

pub async fn page(invocation: &Invocation, page: usize) -> Outcome {
    let db = &invocation.services.db;
    let server = invocation.server_id()?;
    let listing = wording::blocks(invocation.language, &blocks::of(db, server).await?);
    Ok(Reply::paged(invocation.language, listing, List::Blocks, page))
}
