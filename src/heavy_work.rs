//! Work that grows with a server: going through its members or its rules, or reading its files. It takes turns, so that
//! one server's staff cannot use up the database or the processor.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, PoisonError, Weak},
};

use tokio::sync::{self, OwnedMutexGuard, Semaphore, SemaphorePermit};

use crate::{domain::ServerId, worker_slot};

pub struct HeavyWork {
    by_server: Mutex<HashMap<ServerId, Weak<sync::Mutex<()>>>>,
    at_once: Semaphore,
}

/// While one command has this, the other heavy commands of its server wait.
pub type ServerTurn = OwnedMutexGuard<()>;

impl HeavyWork {
    /// It gets a fifth of the process's database connections.
    pub fn new(connections: u32) -> Self {
        Self {
            by_server: Mutex::default(),
            at_once: Semaphore::new((connections as usize / 5).max(1)),
        }
    }

    pub async fn turn_of(&self, server: ServerId) -> ServerTurn {
        self.line_of(server).lock_owned().await
    }

    fn line_of(&self, server: ServerId) -> Arc<sync::Mutex<()>> {
        let mut lines = self.by_server.lock().unwrap_or_else(PoisonError::into_inner);
        lines.retain(|_, line| line.strong_count() > 0);
        let line = lines.get(&server).and_then(Weak::upgrade).unwrap_or_default();
        lines.insert(server, Arc::downgrade(&line));
        line
    }

    /// Held for one long query or computation, and never across a request to Discord. Only a few exist in all.
    pub async fn permit(&self) -> Option<SemaphorePermit<'_>> {
        worker_slot::give_back_if_slow(self.at_once.acquire()).await.ok()
    }

    /// Runs one query, or a few in a row, under a permit.
    pub async fn run<T>(&self, work: impl Future<Output = T>) -> T {
        let _permit = self.permit().await;
        work.await
    }
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use super::*;

    #[tokio::test]
    async fn a_server_waits_only_for_its_own_turns() {
        let heavy = HeavyWork::new(10);
        let first = heavy.turn_of(ServerId(1)).await;
        assert!(heavy.turn_of(ServerId(1)).now_or_never().is_none());
        assert!(heavy.turn_of(ServerId(2)).now_or_never().is_some());
        drop(first);
        assert!(heavy.turn_of(ServerId(1)).now_or_never().is_some());
    }
}
