//! Picks a sync's next request: the most urgent one whose bucket has room. No I/O.

use std::time::Duration;

use crate::{
    domain::bucket::{Window, Windows},
    store::{
        backlog::{Entry, Line, Urgency},
        servers::Sweep,
    },
};

/// Fast mode takes its risk only when a single write would have to wait longer than this.
const BOTTLENECK: Duration = Duration::from_secs(1);

pub struct PendingWork {
    /// The first member in each line of the backlog.
    pub firsts: Vec<Entry>,
    pub windows: Windows,
    pub stale_layout: bool,
    pub sweep: Option<Sweep>,
    pub backfilling: bool,
    /// The bot has the members intent.
    pub sees_members: bool,
    pub fast: bool,
    /// How long until repairs and bulk work may have their share of the global limit.
    pub bulk_wait: Duration,
}

pub enum Task {
    ReadLayout,
    Sweep(Sweep),
    Member(Entry),
}

impl Task {
    pub fn asks_discord(&self) -> bool {
        match self {
            Self::ReadLayout | Self::Sweep(_) => true,
            Self::Member(entry) => entry.line != Line::Plan || entry.member.is_none(),
        }
    }
}

pub enum Choice {
    Do(Urgency, Task),
    /// There is work, and its buckets have no room for this long.
    Wait(Duration),
    Idle,
}

struct Candidate {
    urgency: Urgency,
    task: Task,
    wait: Duration,
}

impl PendingWork {
    pub fn choose(&self) -> Choice {
        let mut candidates = self.candidates();
        for candidate in candidates.iter_mut().filter(|it| it.urgency >= Urgency::Repair) {
            candidate.wait = candidate.wait.max(self.bulk_wait);
        }
        // Stable: among equals, the order of `candidates` decides.
        candidates.sort_by_key(|candidate| (candidate.wait, candidate.urgency));
        match candidates.into_iter().next() {
            Some(Candidate { urgency, task, wait: Duration::ZERO }) => Choice::Do(urgency, task),
            Some(Candidate { wait, .. }) => Choice::Wait(wait),
            None => Choice::Idle,
        }
    }

    fn candidates(&self) -> Vec<Candidate> {
        if self.stale_layout {
            let most_urgent = self.firsts.iter().map(|entry| entry.urgency).min();
            let urgency = most_urgent.unwrap_or(Urgency::Bulk);
            return vec![Candidate {
                urgency,
                task: Task::ReadLayout,
                wait: self.windows.reads.wait(0),
            }];
        }
        let sweep = self.sweep.map(|sweep| Candidate {
            urgency: Urgency::Bulk,
            task: Task::Sweep(sweep),
            wait: self.windows.lists.wait(0),
        });
        let unplanned = self.first(Line::Plan);
        // Somebody more urgent may need these writes as soon as they have been read.
        let has_the_right = |entry: &&Entry| unplanned.is_none_or(|it| entry.urgency <= it.urgency);
        let roles = self.first(Line::Roles).filter(has_the_right).cloned();
        let nickname = self.first(Line::Nickname).filter(has_the_right).cloned();
        let whole = (self.first(Line::Whole).filter(has_the_right).into_iter())
            .chain(unplanned.filter(|entry| entry.member.is_none() && entry.may_be_written_whole))
            .min_by_key(|entry| (entry.urgency, entry.queued_at))
            .filter(|_| self.fast)
            .map(|entry| entry.in_line(Line::Whole));

        let entries = [roles, whole, unplanned.cloned(), nickname].into_iter().flatten();
        let members = entries.filter_map(|entry| {
            let wait = self.wait_for(&entry)?;
            Some(Candidate { urgency: entry.urgency, task: Task::Member(entry), wait })
        });
        sweep.into_iter().chain(members).collect()
    }

    fn first(&self, line: Line) -> Option<&Entry> {
        self.firsts.iter().find(|entry| entry.line == line)
    }

    /// How long until the entry's next request has room. `None` if it should not be made.
    fn wait_for(&self, entry: &Entry) -> Option<Duration> {
        let Windows { roles, edits, reads, .. } = self.windows;
        let [roles, edits, reads] = [roles, edits, reads].map(|it| self.wait(it, entry.urgency));
        match entry.line {
            Line::Roles => Some(roles),
            Line::Nickname => Some(edits),
            Line::Whole => Some(edits.max(reads)).filter(|wait| roles > *wait + BOTTLENECK),
            Line::Plan if entry.member.is_some() => Some(Duration::ZERO),
            Line::Plan if self.sees_members => Some(reads),
            // With no events to say that it has gone stale, a read is made only when it can be used.
            Line::Plan => Some(reads.max(roles).max(self.ahead_of(entry))),
        }
    }

    /// Without events, members who have been read are finished before the next is read.
    fn ahead_of(&self, entry: &Entry) -> Duration {
        let earlier = self.first(Line::Nickname).filter(|other| other.urgency <= entry.urgency);
        earlier.map_or(Duration::ZERO, |other| {
            // Never zero, so that the nickname goes first.
            self.wait(self.windows.edits, other.urgency) + Duration::from_millis(1)
        })
    }

    /// Repairs and backfills leave part of each window to those who have no access yet. A backfill
    /// never leaves a bucket idle, so while one runs, the rest of a fresh change does the same.
    fn wait(&self, window: Window, urgency: Urgency) -> Duration {
        let can_wait =
            urgency >= Urgency::Repair || (urgency == Urgency::Remainder && self.backfilling);
        window.wait(if can_wait { window.reserve() } else { 0 })
    }
}
