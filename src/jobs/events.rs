//! Turns gateway events into rows and jobs. Events can be lost, repeated or reordered, so none is
//! taken at its word: each only causes a fresh look.

use std::{
    collections::{HashMap, VecDeque},
    sync::Arc,
    time::Duration,
};

use tokio::{
    sync::mpsc::UnboundedReceiver,
    time::{Instant, sleep, sleep_until},
};

use crate::{
    discord::{self, Event},
    domain::{ServerId, UserId, plan::Member},
    linking::{layout, sharing},
    services::Services,
    store::{
        self, Change,
        backlog::{self, Waiting},
        ledger, servers,
    },
};

/// The bot's own writes come back as events, each showing a half-finished member. Only the last
/// event of a run is worth looking at.
const QUIET: Duration = Duration::from_millis(400);

#[derive(Default)]
struct Changes {
    latest: HashMap<(ServerId, UserId), (Member, Instant)>,
    order: VecDeque<(Instant, ServerId, UserId)>,
}

impl Changes {
    fn note(&mut self, server: ServerId, member: Member) {
        let due = Instant::now() + QUIET;
        self.order.push_back((due, server, member.id));
        self.latest.insert((server, member.id), (member, due));
    }

    /// Safe to cancel.
    async fn next_quiet(&mut self) -> (ServerId, Member) {
        while let Some(&(due, server, user)) = self.order.front() {
            if due > Instant::now() {
                sleep_until(due).await;
            }
            self.order.pop_front();
            if self.latest.get(&(server, user)).is_some_and(|(_, latest)| *latest == due)
                && let Some((member, _)) = self.latest.remove(&(server, user))
            {
                return (server, member);
            }
        }
        std::future::pending().await
    }
}

pub async fn run(services: Arc<Services>, mut events: UnboundedReceiver<Event>) {
    let mut changes = Changes::default();
    loop {
        let event = tokio::select! {
            biased;
            event = events.recv() => match event {
                Some(Event::MemberChanged(server, member)) => {
                    changes.note(server, member);
                    continue;
                }
                Some(event) => event,
                None => return,
            },
            (server, member) = changes.next_quiet() => Event::MemberChanged(server, member),
        };
        while let Err(error) = handle(&services, &event).await {
            tracing::warn!("a gateway event could not be handled: {error:#}");
            if !error.downcast_ref().is_some_and(store::is_passing) {
                break;
            }
            sleep(Duration::from_secs(1)).await;
        }
    }
}

async fn handle(services: &Arc<Services>, event: &Event) -> anyhow::Result<()> {
    let db = &services.db;
    match event {
        Event::Ready { shard, shard_count, servers: listed } => {
            let missing = servers::missing_from(db, *shard, *shard_count, listed).await?;
            check_presence(services, missing);
        }
        Event::ServerLeft(server) | Event::ServerSeen { server, layout: None } => {
            check_presence(services, vec![*server]);
        }
        Event::ServerSeen { server, layout: Some((name, layout)) } => {
            layout::arrive(services, *server, name, layout).await?;
        }
        Event::LayoutChanged(server) => {
            let mut change = Change::begin(db).await?;
            servers::note_layout_change(&mut change, *server).await?;
            change.commit().await?;
        }
        Event::MemberJoined(server, member) | Event::MemberChanged(server, member) => {
            look_at(services, *server, member).await?;
        }
        Event::MemberLeft(server, user) => {
            let standing = ledger::standing(&mut *db.acquire().await?, *server, *user).await?;
            if standing.assumes_presence() {
                sync(services, *server, *user).await?;
            }
        }
        Event::MemberBanned(server, user) => sharing::block_banned(db, *server, *user).await?,
    }
    Ok(())
}

/// Asks Discord whether the bot is in each server. It may have to wait, so it runs apart from the
/// other events.
fn check_presence(services: &Arc<Services>, candidates: Vec<ServerId>) {
    let services = services.clone();
    tokio::spawn(async move {
        for server in candidates {
            while let Err(error) = layout::check_presence(&services, server).await {
                tracing::warn!(%server, "cannot tell yet whether the bot is in a server: {error:#}");
                let pause = error.downcast_ref().map(discord::Error::pause);
                sleep(pause.unwrap_or(Duration::from_secs(5))).await;
            }
        }
    });
}

async fn look_at(services: &Services, id: ServerId, member: &Member) -> store::Result<()> {
    let mut db = services.db.acquire().await?;
    if let Waiting::Yes { last_seen } = backlog::waiting(&mut *db, id, member.id).await? {
        if last_seen.as_ref() != Some(member) && !backlog::doubt(&mut *db, id, member.id).await? {
            // The sync ended in between, without having seen this.
            drop(db);
            return sync(services, id, member.id).await;
        }
        return Ok(());
    }
    let Some(server) = servers::load(&mut db, id).await? else { return Ok(()) };
    let standing = ledger::standing(&mut db, id, member.id).await?;
    drop(db);
    if server.policy.plan(member, &standing).is_settled() {
        return Ok(());
    }
    sync(services, id, member.id).await
}

async fn sync(services: &Services, server: ServerId, user: UserId) -> store::Result<()> {
    let mut change = Change::begin(&services.db).await?;
    change.sync(server, user);
    change.commit().await
}
