//! `/roles preview` and `/roles sync`.

use std::time::Duration;

use serenity::all::Permissions;

use super::wording;
use crate::{
    commands::{
        action::{Action, List},
        consequences::{self, Source},
        error::Outcome,
        invocation::{Context, Invocation, answer},
        outlook::{self, Needs},
        reply::Reply,
        watch::Watch,
    },
    domain::authority::Act,
    roles::forecast,
    store::{
        Tx, servers,
        sync::{backoffs, ledger},
    },
    text::{Card, Tone, say},
};

/// How long a reply is held back for the sweep that says how much work there is.
const SILENCE: Duration = Duration::from_secs(3);

#[poise::command(slash_command)]
pub async fn preview(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| preview_page(invocation, 0).await).await
}

pub async fn preview_page(invocation: &Invocation, page: usize) -> Outcome {
    invocation.take_turn().await?;
    invocation.require_members_intent(say!(invocation.language, "preview-needs-intent"))?;
    let mut server = invocation.fresh_server().await?;
    // A sync gives refused roles another try.
    server.policy.refused.clear();
    let impact = consequences::count(invocation, Source::Discord, None, &server.policy).await?;
    let time = forecast::time_for(&invocation.services, &server, impact.work);
    let card = wording::preview(invocation.language, &impact)
        .warnings(consequences::unproved(invocation.language, &impact))
        .lines(wording::long_sync(invocation.language, time));
    let reply = Reply::paged(invocation.language, card, List::Preview, page);
    Ok(if impact.work.members == 0 {
        reply
    } else {
        reply.asking(invocation.language, &say!(invocation.language, "button-sync"), &Action::Sync)
    })
}

#[poise::command(slash_command)]
pub async fn sync(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, sync_now).await
}

pub async fn sync_now(invocation: &Invocation) -> Outcome {
    let services = &invocation.services;
    let server = invocation.fresh_server().await?;
    invocation.authorise(&server.policy, &Act::Use(Permissions::MANAGE_ROLES))?;
    let mut tx = Tx::begin(&services.db).await?;
    servers::start_sweep(&mut tx, server.id).await?;
    tx.commit().await?;

    let mut watch = Watch::new(invocation);
    let mut most = 0;
    loop {
        let server = invocation.server().await?;
        let forecast = forecast::of_backlog(services, &server).await?;
        if forecast.is_done() {
            let language = invocation.language;
            let policy = &server.policy;
            let roles = ledger::unmapped_roles(&services.db, server.id).await?;
            let needs = Needs::Roles(policy.mapped_roles().into_iter().chain(roles).collect());
            let is_held_back = !backoffs::waiting(&services.db, server.id).await?.is_empty();
            return Ok(Tone::Done
                .card(say!(language, "sync-finished"))
                .warnings(outlook::hindrances(invocation, policy, &needs).0.into_iter().take(5))
                .warnings(is_held_back.then(|| say!(language, "sync-some-held-back")))
                .warnings(
                    (!services.application.members_intent)
                        .then(|| say!(language, "sync-without-intent")),
                )
                .into());
        }
        most = most.max(forecast.backlog.work.members);
        watch.show(wording::sync_progress(invocation.language, &forecast, most)).await;
        if !watch.pause().await {
            return Ok(wording::still_syncing(invocation.language, &forecast).into());
        }
    }
}

/// Adds to a reply how long the sweep that the command has started will take to carry out. That is
/// known once the members have been read, and in a large server the reply is shown before then.
pub async fn with_forecast(invocation: &Invocation, card: Card) -> Outcome {
    let mut watch = Watch::new(invocation);
    loop {
        let forecast =
            forecast::of_backlog(&invocation.services, &invocation.server().await?).await?;
        let takes = wording::takes(invocation.language, &forecast);
        let reply = Reply::from(card.clone().lines([takes.clone()]));
        if forecast.backlog.sweeping && watch.poll.began.elapsed() > SILENCE {
            watch.show_if_new(takes, reply.clone()).await;
        }
        if !forecast.backlog.sweeping || !watch.pause().await {
            return Ok(reply);
        }
    }
}
