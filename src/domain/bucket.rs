//! Discord's rate-limit buckets: when one has room, and how long some work will take.

use std::{ops::Add, time::Duration};

/// Each write that is kept back is let go this long before the next one, and the last this long
/// before the window closes. It has to cover a round trip and the job's waking up.
const RELEASE_EVERY: Duration = Duration::from_millis(400);

/// Requests that share a limit. Each server or channel has its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bucket {
    /// Giving or taking one role.
    MemberRoles,
    /// Setting a nickname, or a member's whole list of roles.
    MemberEdit,
    MemberRead,
    MemberList,
    AuditLog,
    RoleCreation,
    Server,
    Post,
    ChannelRead,
    ChannelList,
    MessageRead,
    MessageEdit,
    OpenDm,
    Leave,
    Application,
    BotUser,
    Gateway,
    CommandList,
    Commands,
}

impl Bucket {
    /// Those that a server's sync uses, with the names they are stored under.
    pub const OF_SYNC: [(Self, &str); 4] = [
        (Self::MemberRoles, "member_roles"),
        (Self::MemberEdit, "member_edit"),
        (Self::MemberRead, "member_read"),
        (Self::MemberList, "member_list"),
    ];
}

/// The state of one bucket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub capacity: u32,
    pub length: Duration,
    pub remaining: u32,
    /// Zero when no window is open. The next request opens one.
    pub closes_in: Duration,
}

/// What Discord has been seen to allow for writes. It stands in until its headers say otherwise.
impl Default for Window {
    fn default() -> Self {
        let length = Duration::from_secs(10);
        Self { capacity: 10, length, remaining: 10, closes_in: Duration::ZERO }
    }
}

impl Window {
    /// How many requests of each window bulk work leaves for people who are waiting.
    pub fn reserve(&self) -> u32 {
        (self.capacity.saturating_mul(2) / 5).min(4)
    }

    /// How long until a request may go that leaves `reserve` to others. What they have not used is
    /// let go as the window closes, so that none of it is wasted.
    pub fn wait(&self, reserve: u32) -> Duration {
        match self.remaining > reserve {
            true => Duration::ZERO,
            false => self.closes_in.saturating_sub(RELEASE_EVERY * self.remaining),
        }
    }

    /// How long until the last of so many requests may go.
    pub fn time_for(&self, requests: u32) -> Duration {
        let (available, first) = match self.closes_in {
            Duration::ZERO => (self.capacity, self.length),
            closes_in => (self.remaining, closes_in),
        };
        match requests.saturating_sub(available).div_ceil(self.capacity.max(1)) {
            0 => Duration::ZERO,
            windows => first.saturating_add(self.length.saturating_mul(windows - 1)),
        }
    }

    fn per_second(&self) -> f64 {
        f64::from(self.capacity.max(1)) / self.length.as_secs_f64().max(0.001)
    }
}

/// The buckets of one server's sync.
#[derive(Clone, Copy, Debug, Default)]
pub struct Windows {
    pub roles: Window,
    pub edits: Window,
    pub reads: Window,
    pub lists: Window,
    /// How long Discord has lately taken to answer. A sync makes one request after another.
    pub round_trip: Duration,
}

/// Requests that a server's members are owed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    pub members: u32,
    pub reads: u32,
    pub role_writes: u32,
    pub renames: u32,
}

impl Work {
    /// In fast mode a member costs a read and a write at most.
    pub fn requests(&self, fast: bool) -> u32 {
        let singly = self.reads.saturating_add(self.role_writes).saturating_add(self.renames);
        if fast { singly.min(self.members.saturating_mul(2)) } else { singly }
    }
}

impl Add for Work {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            members: self.members.saturating_add(other.members),
            reads: self.reads.saturating_add(other.reads),
            role_writes: self.role_writes.saturating_add(other.role_writes),
            renames: self.renames.saturating_add(other.renames),
        }
    }
}

impl Windows {
    /// How long the work takes: as long as its buckets need, or its round trips.
    pub fn time_for(&self, work: Work, fast: bool) -> Duration {
        self.time_in_buckets(work, fast).max(self.round_trip.saturating_mul(work.requests(fast)))
    }

    /// How long until the last write may go. In fast mode the members are split between both write
    /// buckets, so that they finish together.
    fn time_in_buckets(&self, work: Work, fast: bool) -> Duration {
        let Work { members, role_writes, renames, .. } = work;
        if !fast || role_writes == 0 {
            return self.roles.time_for(role_writes).max(self.edits.time_for(renames));
        }
        let writes_each = f64::from(role_writes) / f64::from(members.max(1));
        let singly = self.roles.per_second() / writes_each;
        let whole = self.edits.per_second();
        let share = whole / (singly + whole);
        let edits = (f64::from(members) * share) as u32;
        let writes_left = (f64::from(role_writes) * (1.0 - share)) as u32;
        let split = self.roles.time_for(writes_left).max(self.edits.time_for(edits.max(renames)));
        split.min(self.time_in_buckets(work, false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn open(remaining: u32, closes_in_ms: u64) -> Window {
        Window { remaining, closes_in: Duration::from_millis(closes_in_ms), ..Window::default() }
    }

    #[test]
    fn the_reserve_is_let_go_one_by_one_as_the_window_closes() {
        let reserve = Window::default().reserve();
        let waits = [5, 4, 1, 0].map(|left| open(left, 9000).wait(reserve).as_millis());
        assert_eq!(waits, [0, 7400, 8600, 9000]);
        assert_eq!(open(1, 9000).wait(0), Duration::ZERO);
        assert_eq!(open(0, 0).wait(reserve), Duration::ZERO);
    }

    #[test]
    fn work_takes_as_many_windows_as_it_fills() {
        let seconds = |window: Window, writes| window.time_for(writes).as_secs();
        assert_eq!([10, 11, 90].map(|writes| seconds(Window::default(), writes)), [0, 10, 80]);
        assert_eq!([2, 3, 13].map(|writes| seconds(open(2, 4000), writes)), [0, 4, 14]);
    }

    #[test]
    fn a_slow_discord_takes_a_round_trip_for_each_request() {
        let rush = Work { members: 20, reads: 20, role_writes: 20, renames: 0 };
        let seconds = |round_trip| {
            Windows { round_trip, ..Windows::default() }.time_for(rush, false).as_secs()
        };
        assert_eq!([120, 3000].map(Duration::from_millis).map(seconds), [10, 120]);
    }

    #[test]
    fn fast_mode_shares_the_work_between_both_buckets() {
        let rush = Work { members: 30, role_writes: 90, ..Work::default() };
        let seconds = |fast| Windows::default().time_for(rush, fast).as_secs();
        assert_eq!((seconds(false), seconds(true)), (80, 20));
    }
}
