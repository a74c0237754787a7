//! Turns gateway events into rows and jobs. Events can be lost, repeated or reordered, so none is
//! taken at its word: each only causes a fresh look.

use std::{
    collections::{HashMap, VecDeque},
    sync::Arc,
    time::Duration,
};

use tokio::{
    sync::Semaphore,
    task::JoinSet,
    time::{Instant, sleep, sleep_until},
};

use crate::{
    discord::{Event, EventQueue, Lane},
    domain::{
        Requirement, ServerId, UserId,
        log_line::LogLine,
        plan::{Member, MemberState, Plan, Policy, Step},
    },
    roles::{self, bans, server_updates, server_updates::Presence, withholding},
    services::Services,
    store::{
        self, Tx,
        db::queue::{self, Job},
        installation::admissions,
        oauth::logins,
        outbox, servers,
        servers::api_keys,
        sync::{
            audit_log,
            backlog::{self, Urgency, Waiting},
            ledger, overwrites, seen_roles,
        },
    },
};

/// Other bots change a member in several steps, and only the last event of a run is worth looking at.
const QUIET: Duration = Duration::from_millis(400);
/// A run that never goes quiet is looked at when it has this many events.
const LONGEST_RUN: usize = 32;

/// How many servers have an event handled at the same time. Each takes a database connection.
const AT_ONCE: usize = 2;

/// One member's latest events.
#[derive(Default)]
struct Run {
    /// Oldest first.
    seen: Vec<Member>,
    joined: bool,
    /// The last is that of the bot's own write.
    ends_in_echo: bool,
}

/// Each member's run, until it goes quiet.
#[derive(Default)]
struct Runs {
    by_member: HashMap<(ServerId, UserId), (Run, Instant)>,
    order: VecDeque<(Instant, ServerId, UserId)>,
}

impl Runs {
    fn note(&mut self, server: ServerId, member: Member) -> &mut Run {
        let user = member.id;
        let due = Instant::now() + QUIET;
        let (run, quiet_at) = self.by_member.entry((server, user)).or_insert((Run::default(), due));
        run.seen.push(member);
        run.ends_in_echo = false;
        if run.seen.len() <= LONGEST_RUN {
            *quiet_at = due;
            self.order.push_back((due, server, user));
        }
        run
    }

    /// The next run that has gone quiet. Safe to cancel.
    async fn next_quiet(&mut self) -> Option<(ServerId, Run)> {
        while let Some(&(due, server, user)) = self.order.front() {
            if due > Instant::now() {
                sleep_until(due).await;
            }
            self.order.pop_front();
            if self.by_member.get(&(server, user)).is_some_and(|(_, latest)| *latest == due)
                && let Some((run, _)) = self.by_member.remove(&(server, user))
            {
                return Some((server, run));
            }
        }
        None
    }
}

/// Each server's events are handled in order. Servers take turns, so that a flood in one holds up no other.
pub async fn run(services: Arc<Services>, events: Arc<EventQueue>) {
    let turns = Arc::new(Semaphore::new(AT_ONCE));
    let mut lanes = JoinSet::new();
    loop {
        tokio::select! {
            lane = events.next_lane() => match lane.is_of_a_shard() {
                // A shard's list of servers decides what becomes of each, so it goes first.
                true => work_off(services.clone(), lane, turns.clone()).await,
                false => _ = lanes.spawn(work_off(services.clone(), lane, turns.clone())),
            },
            Some(_) = lanes.join_next() => {}
        }
    }
}

async fn work_off(services: Arc<Services>, lane: Lane, turns: Arc<Semaphore>) {
    let mut runs = Runs::default();
    while !runs.order.is_empty() || lane.has_events() {
        // Runs first, so that whatever piles up does so in the queue, which has a limit.
        tokio::select! {
            biased;
            quiet = runs.next_quiet(), if !runs.order.is_empty() => if let Some((server, run)) = quiet {
                let _turn = turns.acquire().await;
                retry(|| handle_run(&services, server, &run)).await;
            },
            event = lane.next() => {
                let _turn = turns.acquire().await;
                let is_echo = retry(|| handle(&services, &event)).await;
                match event {
                    Event::MemberJoined(server, member) => runs.note(server, member).joined = true,
                    Event::MemberChanged(server, member) => runs.note(server, member).ends_in_echo = is_echo,
                    _ => {}
                }
            }
        }
    }
}

/// Waits for Postgres if it is away. An event that fails for another reason is dropped.
async fn retry<T: Default, F: Future<Output = store::Result<T>>>(handler: impl Fn() -> F) -> T {
    store::until_available(handler).await.unwrap_or_else(|error| {
        tracing::warn!("a gateway event could not be handled: {error:#}");
        T::default()
    })
}

async fn handle_run(services: &Services, server: ServerId, run: &Run) -> store::Result<()> {
    let Some(latest) = run.seen.last() else { return Ok(()) };
    review_keys_of(services, server, latest.id).await?;
    // In this order: the look stops a whole write that has not begun, and one that has is found next.
    if !run.ends_in_echo {
        look_at(services, server, latest, run.joined).await?;
    }
    let Some(mut write) = overwrites::load(&services.db, server, latest.id).await? else {
        return Ok(());
    };
    let Some(undone) = run.seen.iter().find_map(|member| write.observe(&member.roles)) else {
        return overwrites::store_seen(&services.db, server, latest.id, &write).await;
    };
    let mut tx = Tx::for_user(&services.db, latest.id).await?;
    overwrites::end(tx.db(), server, latest.id).await?;
    if !undone.is_empty() {
        tracing::info!(%server, user = %latest.id, "fast mode undid a change; putting it back");
        overwrites::put_back(&mut tx, server, latest.id, &undone).await?;
        // The write gave these back, which may have been between the two steps of a mute.
        let restored = undone.iter().filter(|(_, held)| !**held).map(|(role, _)| *role);
        ledger::keep_new(tx.db(), server, latest.id, restored, ledger::NEW_FOR).await?;
        let line = LogLine::PutBack { member: latest.id, undone };
        outbox::report_problem_of(&mut tx, server, latest.id, &line).await?;
    }
    tx.commit().await
}

/// Does what cannot wait for a run to end. Returns whether the event is that of the bot's own write.
async fn handle(services: &Arc<Services>, event: &Event) -> store::Result<bool> {
    let db = &services.db;
    match event {
        Event::Ready { shard, shard_count, servers: listed } => {
            admissions::admit_shard(db, *shard, listed).await?;
            let missing = servers::missing_from(db, *shard, *shard_count, listed).await?;
            check_presence(services, missing);
        }
        Event::ServerLeft(server) | Event::ServerSeen { server, layout: None } => {
            check_presence(services, vec![*server]);
        }
        Event::ServerSeen { server, layout: Some((name, layout)) } => {
            server_updates::announced(services, *server, name, layout).await?;
        }
        Event::LayoutChanged(server) => {
            let mut tx = Tx::begin(db).await?;
            servers::note_layout_change(&mut tx, *server).await?;
            tx.commit().await?;
        }
        Event::Missed(server) => {
            let mut tx = Tx::begin(db).await?;
            servers::note_layout_change(&mut tx, *server).await?;
            servers::start_sweep(&mut tx, *server).await?;
            audit_log::request_read(tx.db(), *server).await?;
            tx.commit().await?;
        }
        Event::MemberJoined(server, member) => {
            logins::note_presence(db, *server, member.id, true).await?;
            // Whatever they lack went when they left, which may not have been seen.
            let mut tx = Tx::for_user(db, member.id).await?;
            seen_roles::forget(tx.db(), *server, member.id).await?;
            ledger::repair_at_once(tx.db(), *server, member.id, None).await?;
            tx.commit().await?;
        }
        Event::MemberChanged(server, member) => {
            let is_echo = backlog::note_event(db, *server, member).await?;
            withholding::note_event(db, *server, member).await?;
            return Ok(is_echo);
        }
        Event::RoleEditLogged { server, member, entry, by_this_bot } => {
            let mut tx = Tx::begin(db).await?;
            audit_log::note_entry(&mut tx, (*server, *member), *entry, *by_this_bot).await?;
            tx.commit().await?;
        }
        Event::MemberLeft(server, user) => {
            review_keys_of(services, *server, *user).await?;
            logins::note_presence(db, *server, *user, false).await?;
            let state = ledger::member_state(&mut *db.acquire().await?, *server, *user).await?;
            // Somebody who is marked as away may have come back, and be about to be marked as present.
            if state.assumes_presence() || state.shows_any() {
                sync(services, *server, *user, Urgency::Repair).await?;
            }
        }
        Event::BanChanged(server, ban) => {
            let server = servers::load(&mut *db.acquire().await?, *server).await?;
            // Where the audit log can be read, it alone is followed, so that each ban counts once and in order.
            if let Some(server) = server.filter(|server| !server.policy.layout.bot_sees_audit_log())
            {
                bans::take_in(db, &server, ban).await?;
            }
        }
        Event::BanLogged(server) => {
            let mut tx = Tx::begin(db).await?;
            audit_log::request_read(tx.db(), *server).await?;
            tx.run(Job::Sync { server: *server });
            tx.commit().await?;
        }
    }
    Ok(false)
}

async fn review_keys_of(services: &Services, server: ServerId, user: UserId) -> store::Result<()> {
    if services.api_enabled && api_keys::is_maker(&services.db, server, user).await? {
        queue::now(&services.db, Job::ApiKeys { server }).await?;
    }
    Ok(())
}

/// Asks Discord whether the bot is in each server. It may have to wait, so it runs apart from the
/// other events.
fn check_presence(services: &Arc<Services>, candidates: Vec<ServerId>) {
    let services = services.clone();
    tokio::spawn(async move {
        for server in candidates {
            loop {
                let error = match server_updates::check_presence(&services, server).await {
                    Ok(Presence::There) => break,
                    Ok(Presence::Gone) => {
                        break tracing::info!(%server, "removed from a server; its settings stay for 30 days");
                    }
                    Err(error) => error,
                };
                let pause = match &error {
                    roles::Error::Discord(error) => error.pause(),
                    roles::Error::Store(_) => Duration::from_secs(5),
                };
                let error = anyhow::Error::from(error);
                tracing::warn!(%server, "cannot tell yet whether the bot is in a server: {error:#}");
                sleep(pause).await;
            }
        }
    });
}

/// Queues a sync if the member is not as they should be, or not as a sync under way has them.
async fn look_at(
    services: &Services,
    id: ServerId,
    member: &Member,
    joined: bool,
) -> store::Result<()> {
    let mut db = services.db.acquire().await?;
    let waiting = backlog::waiting(&mut *db, id, member.id).await?;
    if !joined
        && matches!(&waiting, Waiting::Yes { last_seen } if last_seen.as_ref() == Some(member))
    {
        return Ok(());
    }
    let Some(server) = servers::load(&mut db, id).await? else { return Ok(()) };
    let state = ledger::member_state(&mut db, id, member.id).await?;
    drop(db);
    let plan = server.policy.plan(member, &state);
    let in_error = plan.given_in_error();
    ledger::keep_new(&services.db, id, member.id, in_error, ledger::TAKE_BACK_WITHIN).await?;
    let urgency = urgency_of(&server.policy, &state, &plan, joined);
    let needs_sync = match waiting {
        Waiting::No => !plan.is_settled(),
        // They keep their place and are read again, unless their sync has just ended without this.
        Waiting::Yes { .. } => {
            joined
                || urgency == Urgency::Undo
                || !backlog::forget_last_seen(&services.db, id, member.id).await?
        }
    };
    if needs_sync { sync(services, id, member.id, urgency).await } else { Ok(()) }
}

/// Somebody who has just joined lacks their roles through nobody's doing, so nothing of theirs is a repair.
fn urgency_of(policy: &Policy, state: &MemberState, plan: &Plan, joined: bool) -> Urgency {
    let for_unverified =
        |step: &Step| matches!(step, Step::Give { earned_by: Requirement::NoCharacter, .. });
    let is_return = |step: &Step| joined && step.role().is_some();
    if plan.steps.iter().any(Step::is_undo) {
        Urgency::Undo
    } else if !joined && plan.steps.iter().all(|step| state.is_repair(step)) {
        Urgency::Repair
    } else if plan.steps.iter().all(for_unverified) {
        Urgency::Joiner
    } else if plan.steps.iter().any(|step| is_return(step) || policy.lets_in(step)) {
        Urgency::Access
    } else {
        Urgency::Change
    }
}

async fn sync(
    services: &Services,
    server: ServerId,
    user: UserId,
    urgency: Urgency,
) -> store::Result<()> {
    let mut tx = Tx::begin(&services.db).await?;
    tx.sync_as(server, user, urgency);
    tx.commit().await
}
