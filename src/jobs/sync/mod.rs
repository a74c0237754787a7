//! The one job that writes roles. Each server has its own, and it never runs twice at once.
//!
//! It makes one write and then looks again at what is most urgent, because Discord's per-server
//! bucket is what members wait for: the next write must always be the one that matters most.

mod member;
mod sweep;

use std::time::{Duration, Instant};

use super::Next;
use crate::{
    discord,
    domain::ServerId,
    linking::layout,
    services::Services,
    store::{
        Change,
        backlog::{self, Urgency},
        outbox,
        servers::{self, Server},
    },
    wording::log,
};

/// After this long the job lets other servers have its slot.
const TURN: Duration = Duration::from_secs(2);
/// It comes back this much before the bucket fills, so that it is ready on time.
const HEAD_START: Duration = Duration::from_millis(100);

pub async fn run(services: &Services, id: ServerId) -> anyhow::Result<Next> {
    let began = Instant::now();
    while began.elapsed() < TURN && !services.shutdown.is_cancelled() {
        let server = servers::load(&mut *services.db.acquire().await?, id).await?;
        let Some(server) = server.filter(|server| !server.removed) else { return Ok(Next::Never) };
        if server.wait > 2 * HEAD_START {
            return Ok(Next::after(server.wait - HEAD_START));
        }
        if !server.wait.is_zero() {
            tokio::time::sleep(server.wait).await;
        }
        match advance(services, &server).await {
            Ok(true) => {}
            Ok(false) => return rest(services, id).await,
            Err(error) => {
                let error: discord::Error = error.downcast()?;
                tracing::warn!(%error, "pausing this server's sync");
                servers::pause(&services.db, id, error.pause()).await?;
            }
        }
    }
    Ok(Next::soon())
}

/// Does the one most urgent thing. False when nothing is due.
async fn advance(services: &Services, server: &Server) -> anyhow::Result<bool> {
    if server.stale {
        layout::refresh(services, server.id).await?;
        return Ok(true);
    }
    let entry = backlog::next(&services.db, server.id).await?;
    let is_bulk = entry.as_ref().is_none_or(|entry| entry.urgency == Urgency::Bulk);
    match (entry, server.sweep) {
        (_, Some(sweep)) if is_bulk => sweep::advance(services, server, sweep).await?,
        (Some(entry), _) => member::advance(services, server, &entry).await?,
        (None, _) => return Ok(false),
    }
    Ok(true)
}

async fn rest(services: &Services, id: ServerId) -> anyhow::Result<Next> {
    let due = backlog::next_due(&services.db, id).await?;
    let mut change = Change::begin(&services.db).await?;
    if let Some(changes) = servers::take_bulk_changes(change.db(), id).await? {
        outbox::log(&mut change, id, None, &log::bulk_summary(changes)).await?;
    }
    change.commit().await?;
    Ok(due.into())
}
