//! How a test picks out requests, and what it can have happen to them.

use std::{
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    time::Duration,
};

use super::{Logged, Reply, Route};
use crate::sync::Monitor;

/// A filter on requests. A [`Route`] converts into one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Match {
    pub(super) routes: Vec<Route>,
    method: Option<String>,
    path: Vec<String>,
    account: Option<u64>,
    grant_type: Option<String>,
}

impl Match {
    /// Every request.
    pub fn any() -> Self {
        Self::default()
    }

    /// Requests to one endpoint.
    pub fn route(route: Route) -> Self {
        Self::routes([route])
    }

    /// Requests to any of these endpoints.
    pub fn routes(routes: impl IntoIterator<Item = Route>) -> Self {
        Self { routes: routes.into_iter().collect(), ..Self::default() }
    }

    /// Only this method, such as `"PUT"`.
    pub fn method(self, method: &str) -> Self {
        Self { method: Some(method.to_uppercase()), ..self }
    }

    /// Only paths that contain this text or id. With several calls, all must be there.
    pub fn path(mut self, part: impl ToString) -> Self {
        self.path.push(part.to_string());
        self
    }

    /// Only requests that carry a code or token of this provider account.
    pub fn account(self, account: u64) -> Self {
        Self { account: Some(account), ..self }
    }

    /// Only token requests with this `grant_type`.
    pub fn grant_type(self, grant_type: &str) -> Self {
        Self { grant_type: Some(grant_type.to_owned()), ..self }
    }

    pub(super) fn is_by_route_alone(&self) -> bool {
        *self == Self::routes(self.routes.iter().copied())
    }

    pub(super) fn accepts(&self, request: &Logged) -> bool {
        (self.routes.is_empty() || self.routes.contains(&request.route))
            && self.method.as_ref().is_none_or(|method| *method == request.method)
            && self.path.iter().all(|part| request.path.contains(part))
            && (self.account.is_none() || self.account == request.account)
            && (self.grant_type.is_none() || self.grant_type == request.grant_type)
    }
}

impl From<Route> for Match {
    fn from(route: Route) -> Self {
        Self::route(route)
    }
}

/// What happens to a request in place of the usual. A [`Reply`] converts into [`Fault::Answer`].
#[derive(Clone, Debug)]
pub enum Fault {
    /// Answer with this. The request has no effect.
    Answer(Reply),
    /// Never answer. The request has no effect.
    Hang,
    /// Close the connection. The request has no effect.
    Disconnect,
    /// Wait, then go on as usual, even if the client has left.
    Delay(Duration),
    /// Let the request take effect, then close the connection.
    LoseResponse,
    /// Let the request take effect, then never answer.
    HangAfter,
    /// Let the request take effect, then answer with this.
    ReplaceResponse(Reply),
}

impl From<Reply> for Fault {
    fn from(reply: Reply) -> Self {
        Self::Answer(reply)
    }
}

/// A fault in force. Dropping this handle leaves it in force.
#[derive(Clone)]
pub struct Injection(Arc<Counts>);

struct Counts {
    limit: AtomicUsize,
    hits: Monitor<usize>,
}

impl Injection {
    pub(super) fn new(limit: usize) -> Self {
        Self(Arc::new(Counts { limit: limit.into(), hits: Monitor::default() }))
    }

    pub(super) fn is_spent(&self) -> bool {
        self.hits() >= self.0.limit.load(Ordering::SeqCst)
    }

    pub(super) fn hit(&self) {
        self.0.hits.update(|hits| *hits += 1);
    }

    /// How many requests have met the fault.
    pub fn hits(&self) -> usize {
        *self.0.hits.read()
    }

    /// Waits until `count` requests have met the fault.
    pub async fn wait_for_hits(&self, count: usize) {
        self.0
            .hits
            .until(
                |hits| *hits >= count,
                |hits| format!("{count} requests to meet a fault; {hits} did"),
            )
            .await;
    }

    /// Ends the fault.
    pub fn clear(&self) {
        self.0.limit.store(0, Ordering::SeqCst);
    }
}

/// Holds one request until the test lets go. Dropping the gate releases it.
#[must_use = "a gate opens when it is dropped"]
pub struct Gate {
    pub(super) filter: Match,
    pub(super) injection: Injection,
    pub(super) latch: Arc<Latch>,
}

pub(super) type Latch = Monitor<Held>;

#[derive(Default)]
pub(super) struct Held {
    pub request: Option<Logged>,
    /// Whether to go on, once the test has decided.
    pub proceed: Option<bool>,
}

impl Gate {
    /// Waits until a request is held, and returns it.
    pub async fn reached(&self) -> Logged {
        self.latch
            .until(|held| held.request.is_some(), |_| format!("a request like {:?}", self.filter))
            .await;
        self.latch.read().request.clone().expect("just awaited")
    }

    /// Lets the request go on. One held before its effect takes effect even if its sender has died.
    pub fn release(self) {}

    /// Closes the request's connection unanswered. One held before its effect never has any.
    pub fn discard(self) {
        self.latch.update(|held| held.proceed = Some(false));
    }
}

impl Drop for Gate {
    fn drop(&mut self) {
        self.injection.clear();
        self.latch.update(|held| held.proceed = held.proceed.or(Some(true)));
    }
}

/// Shows the request to the gate's owner and waits, without a time-out, for whether to go on.
pub(super) async fn hold(latch: &Latch, request: Logged) -> bool {
    latch.update(|held| held.request = Some(request));
    loop {
        let changed = latch.changed.notified();
        if let Some(proceed) = latch.read().proceed {
            return proceed;
        }
        changed.await;
    }
}
