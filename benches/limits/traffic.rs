//! Reads figures out of the sandbox's request log, whose clock is the benchmark's own.

use std::{collections::HashMap, time::Instant};

use aetherpass_sandbox::{Limit, Logged, Match, Route};

use crate::{
    report::Report,
    rig::{Rig, Server},
};

/// A role that was given or taken.
pub struct Write {
    pub role: u64,
    pub given: bool,
    pub at: Instant,
}

/// The role writes that Discord accepted in one server, by member and oldest first.
pub struct Writes(HashMap<u64, Vec<Write>>);

impl Writes {
    pub fn read(rig: &Rig, server: &Server) -> Self {
        let filter = Match::routes([Route::AddRole, Route::RemoveRole]).path(server.id);
        let mut by_member = HashMap::<_, Vec<_>>::new();
        for request in rig.discord.traffic().requests(filter) {
            // The path ends in `<user>/roles/<role>`.
            let id = |index| request.path.rsplit('/').nth(index).unwrap().parse::<u64>().unwrap();
            if request.status == Some(204) {
                let (user, role, given) = (id(2), id(0), request.route == Route::AddRole);
                let write = Write { role, given, at: request.at };
                by_member.entry(user).or_default().push(write);
            }
        }
        Self(by_member)
    }

    pub fn of(&self, user: u64) -> &[Write] {
        self.0.get(&user).map_or(&[], Vec::as_slice)
    }

    /// When the member was given this role.
    pub fn given(&self, user: u64, role: u64) -> Option<Instant> {
        self.of(user).iter().find(|write| write.given && write.role == role).map(|write| write.at)
    }

    pub fn all(&self) -> impl Iterator<Item = &Write> {
        self.0.values().flatten()
    }
}

/// Responses to interactions are outside the global limit.
pub fn counts_globally(request: &Logged) -> bool {
    !request.template.contains("_token}")
}

/// Judges all that Discord was asked since its log was last cleared.
pub fn judge_limits(report: &mut Report, rig: &Rig, case: &str) {
    let traffic = rig.discord.traffic();
    let requests = traffic.requests(Match::any());
    let mut times: Vec<_> = requests.iter().filter(|r| counts_globally(r)).map(|r| r.at).collect();
    times.sort();
    let in_window_from = |(index, start): (usize, &Instant)| {
        times.partition_point(|at| *at < *start + Limit::GLOBAL.window) - index
    };
    let busiest = times.iter().enumerate().map(in_window_from).max().unwrap_or(0);
    let refused = traffic.count_status(429);
    report.judge(
        format!("{case}: rate limits"),
        format!("{refused} answered 429; at most {busiest} requests in any second"),
        "no 429; under 50",
        refused == 0 && busiest < Limit::GLOBAL.requests as usize,
    );
}
