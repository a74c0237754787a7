//! Events on their way from the shards to their handler. While Postgres is away they pile up, so past
//! a limit a server's events are dropped, and one [`Event::Missed`] has it swept instead.

use std::{
    collections::{BTreeSet, VecDeque},
    sync::{Mutex, MutexGuard, PoisonError},
};

use tokio::sync::Notify;

use super::Event;
use crate::domain::ServerId;

/// For events that a sweep makes up for.
const LIMIT: usize = 5_000;
/// For the others, such as bans.
const HARD_LIMIT: usize = 50_000;

#[derive(Default)]
pub struct EventQueue {
    state: Mutex<State>,
    added: Notify,
}

#[derive(Default)]
struct State {
    events: VecDeque<Event>,
    /// The servers that have an [`Event::Missed`] waiting.
    missed: BTreeSet<ServerId>,
}

/// The event's server, if a sweep of it finds all that the event says.
fn found_by_sweep(event: &Event) -> Option<ServerId> {
    match *event {
        Event::LayoutChanged(server)
        | Event::MemberJoined(server, _)
        | Event::MemberChanged(server, _)
        | Event::RoleEditLogged { server, .. }
        | Event::BanLogged(server)
        | Event::MemberLeft(server, _) => Some(server),
        Event::Ready { .. }
        | Event::ServerSeen { .. }
        | Event::ServerLeft(_)
        | Event::BanChanged(..)
        | Event::Missed(_) => None,
    }
}

impl EventQueue {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn push(&self, event: Event) {
        let State { events, missed } = &mut *self.state();
        // Dragging one role moves all that it passes, and each of them is an event.
        if let (Some(Event::LayoutChanged(last)), Event::LayoutChanged(server)) =
            (events.back(), &event)
            && last == server
        {
            return;
        }
        match found_by_sweep(&event) {
            Some(server) if missed.contains(&server) => {}
            Some(server) if events.len() >= LIMIT => {
                tracing::warn!(%server, "too many events are waiting; this server is swept instead");
                events.retain(|event| found_by_sweep(event) != Some(server));
                events.push_back(Event::Missed(server));
                missed.insert(server);
            }
            None if events.len() >= HARD_LIMIT => {
                tracing::warn!("too many events are waiting; one is dropped");
            }
            Some(_) | None => events.push_back(event),
        }
        self.added.notify_one();
    }

    /// The oldest event. Safe to cancel.
    pub async fn next(&self) -> Event {
        loop {
            if let Some(event) = self.pop() {
                return event;
            }
            self.added.notified().await;
        }
    }

    fn pop(&self) -> Option<Event> {
        let mut state = self.state();
        let event = state.events.pop_front()?;
        if let Event::Missed(server) = &event {
            state.missed.remove(server);
        }
        Some(event)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{discord::BanChange, domain::UserId};

    #[test]
    fn a_flood_becomes_one_sweep_and_loses_neither_bans_nor_other_servers_events() {
        let queue = EventQueue::default();
        let busy = ServerId(1);
        let quiet = ServerId(2);
        queue.push(Event::MemberLeft(quiet, UserId(1)));
        queue.push(Event::BanChanged(
            busy,
            BanChange { user: UserId(2), is_banned: true, entry: None },
        ));
        (0..100_000).for_each(|user| queue.push(Event::MemberLeft(busy, UserId(user))));

        let waiting = Vec::from_iter(std::iter::from_fn(|| queue.pop()));
        assert!(
            matches!(
                waiting[..],
                [
                    Event::MemberLeft(ServerId(2), _),
                    Event::BanChanged(..),
                    Event::Missed(ServerId(1))
                ]
            ),
            "{waiting:?}"
        );
        queue.push(Event::MemberLeft(busy, UserId(3)));
        assert!(matches!(queue.pop(), Some(Event::MemberLeft(ServerId(1), _))));
    }
}
