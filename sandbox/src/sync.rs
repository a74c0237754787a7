//! Shared state that can be waited on, with one time-out for every wait in the crate.

use std::{
    pin::pin,
    sync::{Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use tokio::{
    sync::Notify,
    time::{Instant, timeout_at},
};

pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

/// Ignores poisoning, so that a failed assertion is not buried under the panics that would follow it.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `check` after every notification until it yields, and panics with `describe` if it never does.
pub(crate) async fn until<T>(
    changed: &Notify,
    mut check: impl FnMut() -> Option<T>,
    describe: impl FnOnce() -> String,
) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        let mut notified = pin!(changed.notified());
        notified.as_mut().enable();
        if let Some(value) = check() {
            return value;
        }
        if timeout_at(deadline, notified).await.is_err() {
            panic!("waited {PATIENCE:?} for {}", describe());
        }
    }
}

/// A mutex that announces its changes.
#[derive(Default)]
pub(crate) struct Monitor<T> {
    value: Mutex<T>,
    pub changed: Notify,
}

impl<T> Monitor<T> {
    pub fn new(value: T) -> Self {
        Self { value: Mutex::new(value), changed: Notify::new() }
    }

    pub fn read(&self) -> MutexGuard<'_, T> {
        lock(&self.value)
    }

    pub fn update<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        let result = change(&mut lock(&self.value));
        self.changed.notify_waiters();
        result
    }

    pub async fn until(&self, holds: impl Fn(&T) -> bool, describe: impl FnOnce(&T) -> String) {
        until(&self.changed, || holds(&self.read()).then_some(()), || describe(&self.read())).await;
    }
}
