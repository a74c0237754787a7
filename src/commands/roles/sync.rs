//! `/roles preview` and `/roles sync`.

use std::time::Duration;

use serenity::all::Permissions;

use super::wording;
use crate::{
    commands::{
        action::{Action, List},
        consequences::{self, Source},
        invocation::{CommandError, Context, Invocation, Outcome, answer},
        reply::Reply,
        watch::Watch,
    },
    domain::authority::Act,
    roles::forecast,
    store::{Change, servers},
    text::say,
};

/// How long a reply is held back for the sweep that says how much work there is.
const SILENCE: Duration = Duration::from_secs(3);

#[poise::command(slash_command)]
pub async fn preview(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| preview_page(invocation, 0).await).await
}

pub async fn preview_page(invocation: &Invocation, page: usize) -> Outcome {
    invocation.require_members_intent(say!(invocation.language, "preview-needs-intent"))?;
    let mut server = invocation.fresh_server().await?;
    // A sync gives refused roles another try.
    server.policy.refused.clear();
    let impact = consequences::count(invocation, Source::Discord, None, &server.policy).await?;
    let (heading, mut lines) = wording::preview(invocation.language, &impact);
    let time = forecast::time_for(&invocation.services, &server, impact.work);
    lines.extend(
        consequences::unproved(invocation.language, &impact)
            .into_iter()
            .map(|line| format!("⚠️ {line}")),
    );
    lines.extend(wording::long_sync(invocation.language, time));
    let reply = Reply::paged(invocation.language, (heading, lines), List::Preview, page);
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
    let (services, server) = (&invocation.services, invocation.fresh_server().await?);
    invocation.authorise(&server.policy, &Act::Use(Permissions::MANAGE_ROLES))?;
    let mut change = Change::begin(&services.db).await?;
    servers::start_sweep(&mut change, server.id).await?;
    change.commit().await?;

    let mut watch = Watch::new(invocation);
    let mut most = 0;
    loop {
        let server = invocation.server().await?;
        let forecast = forecast::of_backlog(services, &server).await?;
        if forecast.is_done() {
            return Ok(wording::synced(
                invocation.language,
                &server.policy,
                services.application.members_intent,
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
pub async fn with_forecast(invocation: &Invocation, text: &str) -> Result<String, CommandError> {
    let mut watch = Watch::new(invocation);
    loop {
        let forecast =
            forecast::of_backlog(&invocation.services, &invocation.server().await?).await?;
        let reply = format!("{text}\n{}", wording::takes(invocation.language, &forecast));
        if forecast.backlog.sweeping && watch.poll.began.elapsed() > SILENCE {
            watch.show(reply.clone()).await;
        }
        if !forecast.backlog.sweeping || !watch.pause().await {
            return Ok(reply);
        }
    }
}
