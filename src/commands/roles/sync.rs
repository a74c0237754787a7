//! `/roles preview` and `/roles sync`.

use std::time::{Duration, Instant};

use crate::{
    commands::{
        Context, Outcome,
        action::{Action, List},
        call::{Call, answer},
        reply::Reply,
        wording::roles as wording,
    },
    linking::survey,
    store::{Change, backlog, servers},
};

/// A reply can be edited for fifteen minutes.
const WATCH_FOR: Duration = Duration::from_secs(14 * 60);

/// Show what a sync would change, and change nothing
#[poise::command(slash_command)]
pub async fn preview(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |call| preview_page(call, 0).await).await
}

pub async fn preview_page(call: &Call, page: usize) -> Outcome {
    call.require_members_intent("A preview")?;
    let mut server = call.fresh_server().await?;
    // A sync gives refused roles another try.
    server.policy.refused.clear();
    let summary = survey::summarise(&call.services, server.id, &server.policy, |_| true).await?;
    let (heading, lines) = wording::preview(&summary);
    let reply = Reply::paged(&heading, &lines, List::Preview, page);
    Ok(if summary.members == 0 { reply } else { reply.asking("Sync now", &Action::Sync) })
}

/// Bring every member's roles in line with the rules now
#[poise::command(slash_command)]
pub async fn sync(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, sync_now).await
}

pub async fn sync_now(call: &Call) -> Outcome {
    let (services, id) = (&call.services, call.fresh_server().await?.id);
    let mut change = Change::begin(&services.db).await?;
    servers::start_sweep(&mut change, id).await?;
    change.commit().await?;

    let began = Instant::now();
    let (mut most, mut shown) = (0, String::new());
    loop {
        let size = backlog::size(&services.db, id).await?;
        if size.members == 0 && !size.sweeping {
            let policy = call.server().await?.policy;
            return Ok(wording::synced(&policy, services.application.members_intent).into());
        }
        if began.elapsed() > WATCH_FOR || services.shutdown.is_cancelled() {
            return Ok(wording::still_syncing(size.members).into());
        }
        most = most.max(size.members);
        let progress = wording::sync_progress(&size, most);
        if progress != shown {
            call.show(progress.as_str().into()).await;
            shown = progress;
        }
        let pause = (began.elapsed() / 2).clamp(Duration::from_millis(500), Duration::from_secs(5));
        services.shutdown.run_until_cancelled(tokio::time::sleep(pause)).await;
    }
}
