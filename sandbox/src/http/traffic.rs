//! One server's request log, and the faults and gates set on it.

use std::{
    collections::HashMap,
    sync::Arc,
    time::{Duration, Instant},
};

use super::{Fault, Gate, Injection, Match, Route, faults::Latch};
use crate::sync::Monitor;

/// One request, logged as it arrives.
#[derive(Clone, Debug)]
pub struct Logged {
    /// Such as `PUT`.
    pub method: String,
    /// Decoded, without the query.
    pub path: String,
    /// As sent.
    pub query: String,
    /// The endpoint.
    pub route: Route,
    /// The endpoint's path with placeholders; empty for an unknown one.
    pub template: &'static str,
    /// `None` while there is no answer, and for good if it was lost.
    pub status: Option<u16>,
    /// When it arrived.
    pub at: Instant,
    /// The provider account whose code or token it carries.
    pub account: Option<u64>,
    /// The `grant_type` of a token request.
    pub grant_type: Option<String>,
}

/// What a server was asked, and the means to interfere. Where several faults match, gates come first, then the oldest.
#[derive(Default)]
pub struct Traffic(Monitor<State>);

#[derive(Default)]
struct State {
    log: Vec<Logged>,
    /// Counts the calls to `clear`, so that a late answer is not filed under a newer request.
    generation: u64,
    counters_only: bool,
    /// Something has been set that a bot may remember, such as a fault.
    disturbed: bool,
    round_trip: Duration,
    by_route: HashMap<Route, usize>,
    by_status: HashMap<u16, usize>,
    rules: Vec<(Match, Injection, Interference)>,
}

#[derive(Clone)]
pub(super) enum Interference {
    Fault(Fault),
    HoldBefore(Arc<Latch>),
    HoldAfter(Arc<Latch>),
}

/// Where to file a request's status.
pub(super) struct Ticket {
    generation: u64,
    index: Option<usize>,
}

impl State {
    fn count(&self, filter: &Match) -> usize {
        if filter.is_by_route_alone() {
            let wanted = |route| filter.routes.is_empty() || filter.routes.contains(route);
            return self
                .by_route
                .iter()
                .filter(|(route, _)| wanted(*route))
                .map(|(_, count)| count)
                .sum();
        }
        assert!(!self.counters_only, "with counters only, requests can be counted by route alone");
        self.log.iter().filter(|request| filter.accepts(request)).count()
    }
}

impl Traffic {
    /// Whether the server has behaved as usual all along, so that a bot has learnt nothing else of it.
    pub fn is_undisturbed(&self) -> bool {
        !self.0.read().disturbed
    }

    pub(crate) fn disturb(&self) {
        self.0.update(|state| state.disturbed = true);
    }

    pub(crate) fn begin_with_round_trip(&self, round_trip: Duration) {
        self.0.update(|state| state.round_trip = round_trip);
    }

    /// The matching requests, oldest first.
    pub fn requests(&self, filter: impl Into<Match>) -> Vec<Logged> {
        let filter = filter.into();
        self.0.read().log.iter().filter(|request| filter.accepts(request)).cloned().collect()
    }

    /// How many matching requests arrived.
    pub fn count(&self, filter: impl Into<Match>) -> usize {
        self.0.read().count(&filter.into())
    }

    /// How many requests were answered with this status, injected answers included.
    pub fn count_status(&self, status: u16) -> usize {
        self.0.read().by_status.get(&status).copied().unwrap_or(0)
    }

    /// Waits until `count` matching requests have arrived since the last [`clear`](Self::clear).
    pub async fn wait_for(&self, filter: impl Into<Match>, count: usize) {
        let filter = filter.into();
        let describe = |state: &State| {
            format!("{count} requests like {filter:?}; {} came", state.count(&filter))
        };
        self.0.until(|state| state.count(&filter) >= count, describe).await;
    }

    /// Empties the log and the counters. Faults stay.
    pub fn clear(&self) {
        self.0.update(|state| {
            state.generation += 1;
            state.log.clear();
            state.by_route.clear();
            state.by_status.clear();
        });
    }

    /// Stops or resumes keeping each request. The counters by route and by status always run.
    pub fn set_counters_only(&self, counters_only: bool) {
        self.disturb();
        self.0.update(|state| state.counters_only = counters_only);
    }

    /// Makes each request and each answer take half of this time on its way.
    pub fn set_round_trip(&self, round_trip: Duration) {
        self.disturb();
        self.0.update(|state| state.round_trip = round_trip);
    }

    /// Waits for as long as a request or an answer is on its way.
    pub(super) async fn travel(&self) {
        let one_way = self.0.read().round_trip / 2;
        if !one_way.is_zero() {
            tokio::time::sleep(one_way).await;
        }
    }

    /// Applies a fault to matching requests until it is cleared.
    pub fn inject(&self, filter: impl Into<Match>, fault: impl Into<Fault>) -> Injection {
        self.inject_times(filter, usize::MAX, fault)
    }

    /// Applies a fault to the next `times` matching requests.
    pub fn inject_times(
        &self,
        filter: impl Into<Match>,
        times: usize,
        fault: impl Into<Fault>,
    ) -> Injection {
        self.disturb();
        let injection = Injection::new(times);
        let rule = (filter.into(), injection.clone(), Interference::Fault(fault.into()));
        self.0.update(|state| state.rules.push(rule));
        injection
    }

    /// Ends every fault. Gates stay, and so do requests that already hang.
    pub fn clear_faults(&self) {
        self.0.update(|state| {
            state.rules.retain(|(.., action)| !matches!(action, Interference::Fault(_)))
        });
    }

    /// Holds the next matching request before it takes effect.
    pub fn hold_before(&self, filter: impl Into<Match>) -> Gate {
        self.gate(filter.into(), Interference::HoldBefore)
    }

    /// Lets the next matching request take effect, and holds its answer.
    pub fn hold_after(&self, filter: impl Into<Match>) -> Gate {
        self.gate(filter.into(), Interference::HoldAfter)
    }

    fn gate(&self, filter: Match, hold: fn(Arc<Latch>) -> Interference) -> Gate {
        self.disturb();
        let gate = Gate { filter, injection: Injection::new(1), latch: Arc::default() };
        self.0.update(|state| {
            let gates = state
                .rules
                .partition_point(|(.., action)| !matches!(action, Interference::Fault(_)));
            state.rules.insert(
                gates,
                (gate.filter.clone(), gate.injection.clone(), hold(gate.latch.clone())),
            );
        });
        gate
    }

    pub(super) fn arrive(&self, request: &Logged) -> (Ticket, Option<Interference>) {
        self.0.update(|state| {
            *state.by_route.entry(request.route).or_default() += 1;
            let index = (!state.counters_only).then(|| {
                state.log.push(request.clone());
                state.log.len() - 1
            });
            state.rules.retain(|(_, injection, _)| !injection.is_spent());
            let action = state.rules.iter().find(|(filter, ..)| filter.accepts(request)).map(
                |(_, injection, action)| {
                    injection.hit();
                    action.clone()
                },
            );
            (Ticket { generation: state.generation, index }, action)
        })
    }

    pub(super) fn answer(&self, ticket: Ticket, status: u16) {
        self.0.update(|state| {
            if ticket.generation == state.generation {
                *state.by_status.entry(status).or_default() += 1;
                if let Some(index) = ticket.index {
                    state.log[index].status = Some(status);
                }
            }
        });
    }
}
