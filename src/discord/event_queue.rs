//! Events on their way from the shards to their handler, in a lane for each server. While Postgres is away they pile
//! up, so past a limit the events of the longest lane are dropped, and one [`Event::Missed`] has it swept instead.

use std::{
    collections::{HashMap, VecDeque},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use tokio::sync::Notify;

use super::Event;
use crate::domain::ServerId;

/// For events that a sweep makes up for.
const LIMIT: usize = 5_000;
/// For the others, such as bans.
const HARD_LIMIT: usize = 50_000;

/// `None` for the events of a whole shard.
type Key = Option<ServerId>;

#[derive(Default)]
pub struct EventQueue {
    state: Mutex<State>,
    lane_opened: Notify,
}

#[derive(Default)]
struct State {
    lanes: HashMap<Key, Waiting>,
    /// The lanes that no handler has taken yet.
    untaken: VecDeque<Key>,
    total: usize,
}

#[derive(Default)]
struct Waiting {
    events: VecDeque<Event>,
    /// An [`Event::Missed`] is among them.
    is_swept: bool,
    added: Arc<Notify>,
}

fn key_of(event: &Event) -> Key {
    match *event {
        Event::Ready { .. } => None,
        Event::LayoutChanged(server)
        | Event::MemberJoined(server, _)
        | Event::MemberChanged(server, _)
        | Event::RoleEditLogged { server, .. }
        | Event::BanLogged(server)
        | Event::MemberLeft(server, _)
        | Event::ServerSeen { server, .. }
        | Event::ServerLeft(server)
        | Event::BanChanged(server, _)
        | Event::Missed(server) => Some(server),
    }
}

/// Whether a sweep of its server finds all that the event says.
fn is_found_by_sweep(event: &Event) -> bool {
    !matches!(
        event,
        Event::Ready { .. }
            | Event::ServerSeen { .. }
            | Event::ServerLeft(_)
            | Event::BanChanged(..)
            | Event::Missed(_)
    )
}

impl State {
    /// Whoever has the most waiting pays for the lack of room.
    fn make_room(&mut self) {
        let unswept =
            self.lanes.iter_mut().filter(|(_, lane)| !lane.is_swept && lane.events.len() > 1);
        if let Some((&Some(server), lane)) = unswept.max_by_key(|(_, lane)| lane.events.len()) {
            tracing::warn!(%server, "too many events are waiting; this server is swept instead");
            self.total -= lane.events.len();
            lane.events.retain(|event| !is_found_by_sweep(event));
            lane.events.push_back(Event::Missed(server));
            lane.is_swept = true;
            self.total += lane.events.len();
        }
        if self.total > HARD_LIMIT
            && let Some(lane) = self.lanes.values_mut().max_by_key(|lane| lane.events.len())
            && lane.events.pop_back_if(|event| !matches!(event, Event::Missed(_))).is_some()
        {
            tracing::warn!("too many events are waiting; one is dropped");
            self.total -= 1;
        }
    }
}

impl EventQueue {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn push(&self, event: Event) {
        let state = &mut *self.state();
        let key = key_of(&event);
        if state.lanes.is_empty() {
            tracing::debug!("handling events");
        }
        let lane = state.lanes.entry(key).or_insert_with(|| {
            state.untaken.push_back(key);
            self.lane_opened.notify_one();
            Waiting::default()
        });
        // Dragging one role moves all that it passes, and each of them is an event.
        let repeats = matches!(
            (lane.events.back(), &event),
            (Some(Event::LayoutChanged(_)), Event::LayoutChanged(_))
        );
        if repeats || lane.is_swept && is_found_by_sweep(&event) {
            return;
        }
        lane.events.push_back(event);
        lane.added.notify_one();
        state.total += 1;
        if state.total > LIMIT {
            state.make_room();
        }
    }

    /// A server that has events and no handler. Safe to cancel.
    pub async fn next_lane(self: &Arc<Self>) -> Lane {
        loop {
            if let Some(key) = self.state().untaken.pop_front() {
                return Lane { queue: self.clone(), key };
            }
            self.lane_opened.notified().await;
        }
    }
}

/// One server's events, in order. If any are left when this is dropped, the lane is handed out again.
pub struct Lane {
    queue: Arc<EventQueue>,
    key: Key,
}

impl Lane {
    pub fn is_of_a_shard(&self) -> bool {
        self.key.is_none()
    }

    pub fn has_events(&self) -> bool {
        self.queue.state().lanes.get(&self.key).is_some_and(|lane| !lane.events.is_empty())
    }

    /// The oldest event. Safe to cancel.
    pub async fn next(&self) -> Event {
        loop {
            match self.pop() {
                Ok(event) => return event,
                Err(added) => added.notified().await,
            }
        }
    }

    fn pop(&self) -> Result<Event, Arc<Notify>> {
        let state = &mut *self.queue.state();
        let lane = state.lanes.entry(self.key).or_default();
        let event = lane.events.pop_front().ok_or_else(|| lane.added.clone())?;
        lane.is_swept &= !matches!(event, Event::Missed(_));
        state.total -= 1;
        Ok(event)
    }
}

impl Drop for Lane {
    fn drop(&mut self) {
        let mut state = self.queue.state();
        if state.lanes.get(&self.key).is_some_and(|lane| lane.events.is_empty()) {
            state.lanes.remove(&self.key);
            if state.lanes.is_empty() {
                tracing::debug!("all events are handled");
            }
        } else {
            state.untaken.push_back(self.key);
            self.queue.lane_opened.notify_one();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{discord::BanChange, domain::UserId};

    fn drain(lane: &Lane) -> Vec<Event> {
        std::iter::from_fn(|| lane.pop().ok()).collect()
    }

    #[tokio::test]
    async fn a_flood_becomes_one_sweep_and_loses_neither_bans_nor_other_servers_events() {
        let queue = Arc::new(EventQueue::default());
        let busy = ServerId(1);
        let quiet = ServerId(2);
        queue.push(Event::BanChanged(
            busy,
            BanChange { user: UserId(2), is_banned: true, entry: None },
        ));
        (1..LIMIT as i64).for_each(|user| queue.push(Event::MemberLeft(busy, UserId(user))));
        // This is the one for which there is no room.
        queue.push(Event::MemberLeft(quiet, UserId(1)));
        (0..100_000).for_each(|user| queue.push(Event::MemberLeft(busy, UserId(user))));

        let of_busy = queue.next_lane().await;
        let of_quiet = queue.next_lane().await;
        assert!(matches!(drain(&of_quiet)[..], [Event::MemberLeft(ServerId(2), _)]));
        assert!(matches!(drain(&of_busy)[..], [Event::BanChanged(..), Event::Missed(ServerId(1))]));
        queue.push(Event::MemberLeft(busy, UserId(3)));
        assert!(matches!(drain(&of_busy)[..], [Event::MemberLeft(ServerId(1), _)]));
    }

    #[tokio::test]
    async fn an_event_that_comes_as_its_handler_ends_is_handed_out() {
        let queue = Arc::new(EventQueue::default());
        queue.push(Event::LayoutChanged(ServerId(1)));
        let ending = queue.next_lane().await;
        drain(&ending);
        queue.push(Event::BanLogged(ServerId(1)));
        drop(ending);
        assert!(matches!(drain(&queue.next_lane().await)[..], [Event::BanLogged(_)]));
        assert!(queue.state().lanes.is_empty());
    }
}
