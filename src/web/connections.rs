//! The open connections of all listeners. There are never so many that the bot runs out of file descriptors, and a new
//! visitor takes the place of whoever has been idle for longest.

use std::{
    collections::HashMap,
    sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use nix::sys::resource::{Resource, getrlimit, setrlimit};
use tokio::{
    sync::{OwnedSemaphorePermit, Semaphore, watch},
    time::{Instant, timeout},
};

/// Each can buffer a request's head, so this also limits memory.
const MOST: u64 = 512;
/// Between requests. It ends a slow handshake, and a client that does not read its answer.
const IDLE_TIMEOUT: Duration = Duration::from_secs(15);

static ALL: LazyLock<Connections> = LazyLock::new(|| Connections {
    room: Arc::new(Semaphore::new(MOST.min(raise_descriptor_limit() / 2) as usize)),
    open: Mutex::default(),
});

/// Returns the limit. systemd's default is 1,024, with leave to raise it.
fn raise_descriptor_limit() -> u64 {
    let Ok((soft, hard)) = getrlimit(Resource::RLIMIT_NOFILE) else { return MOST };
    let wanted = soft.max(hard.min(8192));
    setrlimit(Resource::RLIMIT_NOFILE, wanted, hard).map_or(soft, |()| wanted)
}

struct Connections {
    room: Arc<Semaphore>,
    open: Mutex<HashMap<u64, watch::Sender<State>>>,
}

/// In the order in which connections are dropped.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    IdleSince(Instant),
    BusySince(Instant),
    Dropped,
}

fn open() -> MutexGuard<'static, HashMap<u64, watch::Sender<State>>> {
    ALL.open.lock().unwrap_or_else(PoisonError::into_inner)
}

/// One connection's place among them.
pub struct Place {
    id: u64,
    state: watch::Sender<State>,
    _room: Option<OwnedSemaphorePermit>,
}

impl Place {
    pub async fn take() -> Self {
        let room = match ALL.room.clone().try_acquire_owned() {
            Ok(room) => Some(room),
            Err(_) => {
                if let Some(first) = open().values().min_by_key(|state| *state.borrow()) {
                    first.send_replace(State::Dropped);
                }
                ALL.room.clone().acquire_owned().await.ok()
            }
        };
        let place = Self {
            id: rand::random(),
            state: watch::Sender::new(State::IdleSince(Instant::now())),
            _room: room,
        };
        open().insert(place.id, place.state.clone());
        place
    }

    /// The connection is busy for as long as this takes.
    pub async fn while_answering<T>(&self, answer: impl Future<Output = T>) -> T {
        self.set(State::BusySince(Instant::now()));
        let answer = answer.await;
        self.set(State::IdleSince(Instant::now()));
        answer
    }

    fn set(&self, new: State) {
        self.state
            .send_modify(|state| *state = if *state == State::Dropped { *state } else { new });
    }

    /// Returns when the connection has been idle for too long, or its place is needed.
    pub async fn lost(&self) {
        let mut state = self.state.subscribe();
        loop {
            let now = *state.borrow_and_update();
            let goes_on = match now {
                State::IdleSince(_) => timeout(IDLE_TIMEOUT, state.changed()).await.is_ok(),
                State::BusySince(_) => state.changed().await.is_ok(),
                State::Dropped => false,
            };
            if !goes_on {
                return;
            }
        }
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        open().remove(&self.id);
    }
}
