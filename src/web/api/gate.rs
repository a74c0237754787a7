//! Lets in requests with a valid key, at its rate, and so few at once that the bot's own work keeps the database.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use axum::{
    extract::FromRequestParts,
    http::{header::AUTHORIZATION, request::Parts},
};
use tokio::{
    sync::{OwnedSemaphorePermit, Semaphore},
    time::timeout,
};

use super::error::{Code, Error};
use crate::{
    domain::ServerId,
    pacer::Turns,
    services::Services,
    store::servers::api_keys::{self, KeyHash},
};

/// For each key, in each process.
const REQUESTS: usize = 100;
const WINDOW: Duration = Duration::from_secs(10);
/// How long a request waits for its turn at the database.
const PATIENCE: Duration = Duration::from_secs(2);

pub struct Gate {
    services: Arc<Services>,
    /// Only of keys that were valid when last used, so strangers cannot fill it.
    rates: Mutex<HashMap<KeyHash, Turns>>,
    known: Arc<Semaphore>,
    /// Other keys have a line of their own, so that guessing holds up no known one.
    unknown: Arc<Semaphore>,
}

/// A request that has been let in.
pub struct Caller {
    pub services: Arc<Services>,
    pub server: ServerId,
    _turn: OwnedSemaphorePermit,
}

impl Gate {
    pub fn new(services: Arc<Services>) -> Self {
        Self {
            services,
            rates: Mutex::default(),
            known: Semaphore::new(2).into(),
            unknown: Semaphore::new(1).into(),
        }
    }

    fn rates(&self) -> MutexGuard<'_, HashMap<KeyHash, Turns>> {
        self.rates.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn take_turn(turns: &mut Turns) -> Result<(), Error> {
    match turns.wait_for(1) {
        Duration::ZERO => {
            turns.take();
            Ok(())
        }
        wait => Err(Error::new(Code::RateLimited, "A key may make 100 requests in 10 seconds.")
            .retry_after(wait.as_secs() + 1)),
    }
}

impl FromRequestParts<Arc<Gate>> for Caller {
    type Rejection = Error;

    async fn from_request_parts(request: &mut Parts, gate: &Arc<Gate>) -> Result<Self, Error> {
        let invalid =
            || Error::new(Code::Unauthorized, "Send a valid key as `Authorization: Bearer <key>`.");
        let header = request
            .headers
            .get(AUTHORIZATION)
            .and_then(|value| value.to_str().ok()?.split_once(' '));
        let key = header
            .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"))
            .and_then(|(_, key)| KeyHash::of(key.trim()))
            .ok_or_else(invalid)?;
        let is_known = gate.rates().get_mut(&key).map(take_turn).transpose()?.is_some();
        let line = if is_known { &gate.known } else { &gate.unknown };
        let turn = timeout(PATIENCE, line.clone().acquire_owned())
            .await
            .ok()
            .and_then(Result::ok)
            .ok_or_else(Error::busy)?;
        let Some(server) = api_keys::redeem(&gate.services.db, key).await? else {
            gate.rates().remove(&key);
            return Err(invalid());
        };
        if !is_known {
            take_turn(gate.rates().entry(key).or_insert_with(|| Turns::new(REQUESTS, WINDOW)))?;
        }
        if !gate.services.application.members_intent {
            return Err(Error::new(
                Code::Unavailable,
                "Without the Server Members intent the bot cannot tell who has left.",
            )
            .retry_after(3600));
        }
        Ok(Self { services: gate.services.clone(), server, _turn: turn })
    }
}
