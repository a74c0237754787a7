//! Picks a sync's next request: the most urgent one whose bucket has room. No I/O.

use std::time::Duration;

use chrono::{DateTime, Utc};

use crate::{
    domain::bucket::{Window, Windows},
    store::{
        servers::Sweep,
        sync::{
            audit_log::Unread,
            backlog::{Entry, Line, Urgency},
        },
    },
};

/// Fast mode takes its risk only when a single write would have to wait longer than this.
const BOTTLENECK: Duration = Duration::from_secs(1);
/// A change or a joiner that has waited this long gets the first write of each window.
const OVERDUE: Duration = Duration::from_secs(30);

pub struct PendingWork {
    pub now: DateTime<Utc>,
    /// The first member in each line of the backlog, the first change and the first joiner.
    pub firsts: Vec<Entry>,
    pub windows: Windows,
    pub stale_layout: bool,
    pub sweep: Option<Sweep>,
    pub audit_log: Option<Unread>,
    /// How long until the audit log may be read.
    pub audit_log_wait: Duration,
    pub backfilling: bool,
    /// The bot has the members intent.
    pub sees_members: bool,
    pub fast: bool,
    /// How long until joiners, repairs and bulk work may have their share of the global limit.
    pub bulk_wait: Duration,
}

pub enum Task {
    ReadLayout,
    ReadAuditLog(Unread),
    Sweep(Sweep),
    Member(Entry),
}

impl Task {
    pub fn asks_discord(&self) -> bool {
        match self {
            Self::ReadLayout | Self::ReadAuditLog(_) | Self::Sweep(_) => true,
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
        candidates.extend(self.overdue());
        for candidate in
            candidates.iter_mut().filter(|candidate| candidate.urgency >= Urgency::Joiner)
        {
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
        // Ahead of repairs and the sweep, since it says which roles staff have taken.
        let audit_log = self.audit_log.map(|unread| Candidate {
            urgency: Urgency::Joiner,
            task: Task::ReadAuditLog(unread),
            wait: self.audit_log_wait,
        });
        let sweep = self.sweep.map(|sweep| Candidate {
            urgency: Urgency::Bulk,
            task: Task::Sweep(sweep),
            wait: self.windows.lists.wait(0),
        });
        let unplanned = self.first(Line::Plan);
        // Somebody more urgent may need these writes as soon as they have been read.
        let has_the_right =
            |entry: &&Entry| unplanned.is_none_or(|unplanned| entry.urgency <= unplanned.urgency);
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
        audit_log.into_iter().chain(sweep).chain(members).collect()
    }

    fn first(&self, line: Line) -> Option<&Entry> {
        let in_line = self.firsts.iter().filter(|entry| entry.line == line);
        in_line.min_by_key(|entry| (entry.urgency, entry.queued_at))
    }

    /// The change or joiner that has waited longest.
    fn oldest_chore(&self) -> Option<&Entry> {
        let chores = self
            .firsts
            .iter()
            .filter(|entry| matches!(entry.urgency, Urgency::Change | Urgency::Joiner));
        chores.filter(|entry| entry.line != Line::Whole).min_by_key(|entry| entry.queued_at)
    }

    /// Keeps a rush, however long, from starving them. Only a role write ends a window's first turn.
    fn overdue(&self) -> Option<Candidate> {
        let entry = self.oldest_chore().filter(|entry| entry.queued_at + OVERDUE <= self.now)?;
        let Windows { roles, reads, .. } = self.windows;
        let has_room = match entry.line {
            Line::Plan => reads.remaining > reads.reserve(),
            Line::Roles => true,
            Line::Whole | Line::Nickname => false,
        };
        // The most urgent of all, and last among equals.
        (has_room && roles.closes_in.is_zero() && !self.stale_layout).then(|| Candidate {
            urgency: Urgency::Undo,
            task: Task::Member(entry.clone()),
            wait: Duration::ZERO,
        })
    }

    /// How long until the entry's next request has room. `None` if it should not be made.
    fn wait_for(&self, entry: &Entry) -> Option<Duration> {
        let Windows { roles, edits, reads, .. } = self.windows;
        let [roles, edits, reads] =
            [roles, edits, reads].map(|bucket| self.wait(bucket, entry.urgency));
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

    /// Chores leave part of each window to those who have no access yet, and changes leave half as much.
    /// A backfill or a crowd of joiners never leaves a bucket idle, so the rest of a fresh change then
    /// waits like them.
    fn wait(&self, window: Window, urgency: Urgency) -> Duration {
        let is_busy = self.backfilling || self.oldest_chore().is_some();
        window.wait(match urgency {
            Urgency::Undo | Urgency::Access => 0,
            Urgency::Change => window.reserve() / 2,
            Urgency::Remainder if !is_busy => 0,
            Urgency::Remainder | Urgency::Joiner | Urgency::Repair | Urgency::Bulk => {
                window.reserve()
            }
        })
    }
}
