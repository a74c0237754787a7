//! What jobs ask about the limits, so that they can do what has room and come back for the rest.

use std::time::Duration;

use super::RestClient;
use crate::domain::{
    ServerId,
    bucket::{Bucket, Window, Windows},
};

impl RestClient {
    /// How long until any request may go.
    pub fn global_wait(&self) -> Duration {
        self.limiter().global_wait()
    }

    /// Call before each step of bulk work, which must not use up the global limit. `Err` is how
    /// long to stay away.
    pub fn admit_bulk(&self) -> Result<(), Duration> {
        self.limiter().admit_bulk()
    }

    /// How many steps of bulk work this process makes in a second, at most.
    pub fn bulk_rate(&self) -> f64 {
        self.limiter().bulk_rate()
    }

    /// How long a sweep that nobody asked for should wait, so that those at start-up are spread out.
    pub fn sweep_delay(&self) -> Duration {
        self.limiter().sweep_line.join(Duration::ZERO)
    }

    /// Lets nothing through one bucket for a while.
    pub fn pause(&self, bucket: Bucket, server: ServerId, wait: Duration) {
        self.limiter().buckets.close((bucket, server.0), wait);
    }

    pub fn window(&self, bucket: Bucket, server: ServerId) -> Window {
        self.limiter().buckets.window((bucket, server.0))
    }

    pub fn windows(&self, server: ServerId) -> Windows {
        let round_trip = self.limiter().buckets.round_trip();
        Windows {
            round_trip,
            roles: self.window(Bucket::MemberRoles, server),
            edits: self.window(Bucket::MemberEdit, server),
            reads: self.window(Bucket::MemberRead, server),
            lists: self.window(Bucket::MemberList, server),
        }
    }

    /// Takes in what the process that last synced this server knew of its buckets.
    pub fn remember(&self, server: ServerId, stored: Vec<(Bucket, Window)>) {
        for (bucket, window) in stored {
            self.limiter().buckets.remember((bucket, server.0), window);
        }
    }
}
