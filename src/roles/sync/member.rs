//! One step of one member's sync: read them if need be, plan, write, and note what is left.

use std::time::{Duration, Instant};

use chrono::{DateTime, Utc};

use super::ServerSync;
use crate::{
    discord,
    domain::{
        RoleId,
        messages::{Progress, RoleReport},
        plan::{Hindrance, Member, MemberState, Plan, Step},
        schedule::back_off,
    },
    roles::{Error, Result, after_restore, blocking, erasure, withholding},
    store::{
        self, Tx, outbox,
        outbox::welcomes,
        servers::{history, role_choices, shares},
        sync::{
            backlog::{self, Entry, Line, Planned, Urgency},
            ledger,
        },
    },
};

/// Without the members intent no event says that a member has changed since they were read.
const UNWATCHED_TRUST_SECONDS: f64 = 30.0;
/// Events can also be late, by as long as a gateway outage lasts, and a mute must not be missed.
const TRUST_SECONDS_WITH_EXEMPT_ROLE: f64 = 5.0;
/// A write whose event has not come after half to all of this time is looked for with a read.
const CONFIRM_WITHIN: Duration = Duration::from_secs(8);
const LONGEST_RETRY: Duration = Duration::from_secs(300);

/// One member, with the plan that has just been made for them.
pub(super) struct MemberSync<'a> {
    pub sync: &'a ServerSync<'a>,
    pub entry: &'a Entry,
    pub member: Member,
    /// `None` if the member is as the backlog remembered them.
    pub read: Option<Read>,
    pub state: MemberState,
    pub plan: Plan,
}

#[derive(Clone, Copy)]
pub(super) struct Read {
    pub at: Instant,
    pub joined_at: Option<DateTime<Utc>>,
}

impl ServerSync<'_> {
    /// Does what the entry's line waits for. A Discord error that this returns concerns more than
    /// this member.
    pub(super) async fn advance(&self, mut entry: Entry) -> Result<()> {
        if entry.member_age_seconds.is_none_or(|age| age >= self.trust_seconds(entry.line)) {
            entry.member = None;
        }
        let advancing = async { self.plan(&entry).await?.advance().await };
        match advancing.await {
            Err(Error::Discord(discord::Error::UnknownMember)) => {
                Ok(self.finish_departed(&entry).await?)
            }
            Err(Error::Discord(error @ discord::Error::Unavailable(_))) => {
                tracing::warn!(user = %entry.user, %error, "this member's sync will be retried");
                let wait = back_off(Duration::from_secs(1), entry.attempts, LONGEST_RETRY);
                Ok(backlog::postpone(&self.services.db, &entry, wait).await?)
            }
            other => other,
        }
    }

    /// How old the backlog's copy of a member may be, to be used without reading them again.
    fn trust_seconds(&self, line: Line) -> f64 {
        let has_exempt_role = self.server.policy.settings.exempt_role.is_some();
        match line {
            Line::Whole => f64::NEG_INFINITY,
            Line::Roles if has_exempt_role => TRUST_SECONDS_WITH_EXEMPT_ROLE,
            _ if self.services.application.members_intent => f64::INFINITY,
            Line::Plan | Line::Roles | Line::Nickname => UNWATCHED_TRUST_SECONDS,
        }
    }

    async fn plan<'a>(&'a self, entry: &'a Entry) -> Result<MemberSync<'a>> {
        let (member, read) = match &entry.member {
            Some(member) => (member.0.clone(), None),
            None => {
                let fresh = self.discord.fresh_member(entry.server, entry.user).await?;
                (fresh.member, Some(Read { at: Instant::now(), joined_at: fresh.joined_at }))
            }
        };
        let db = &self.services.db;
        let mut state = blocking::state_with_blocks_decided(db, self.server, &member).await?;
        if state.restored {
            after_restore::review(db, self.server, &member).await?;
            state =
                ledger::member_state(&mut *db.acquire().await?, entry.server, member.id).await?;
        }
        if let Some(read) =
            read.filter(|_| withholding::needs_seen_roles(&self.server.policy, &state))
        {
            let mut tx = Tx::for_user(db, member.id).await?;
            // A newer request may come from an event that is later than this read.
            if backlog::is_current(tx.db(), entry).await? {
                let policy = &self.server.policy;
                withholding::compare(&mut tx, policy, entry.server, &member, read.joined_at)
                    .await?;
                state = ledger::member_state(tx.db(), entry.server, member.id).await?;
            }
            tx.commit().await?;
        }
        let plan = self.server.policy.plan(&member, &state);
        Ok(MemberSync { sync: self, entry, member, read, state, plan })
    }

    /// Whoever held a role when it became off by default counts as having taken it, also after leaving or a lapse.
    pub(super) async fn note_kept_roles(&self, tx: &mut Tx, entry: &Entry) -> store::Result<()> {
        if entry.erase {
            return Ok(());
        }
        role_choices::note_held(
            tx.db(),
            entry.server,
            entry.user,
            &self.server.policy.settings.off_by_default,
        )
        .await
    }

    async fn finish_departed(&self, entry: &Entry) -> store::Result<()> {
        let mut tx = Tx::for_user(&self.services.db, entry.user).await?;
        if backlog::settle(tx.db(), entry).await? {
            outbox::tell(&mut tx, entry.server, entry.user, &Progress::NotInServer).await?;
            self.note_kept_roles(&mut tx, entry).await?;
            ledger::clear(tx.db(), entry.server, entry.user).await?;
            welcomes::stop_expecting(tx.db(), entry.server, entry.user).await?;
            history::forget_if_untold(tx.db(), entry.server, entry.user).await?;
            shares::set_away(tx.db(), entry.server, entry.user).await?;
            outbox::note_presence(&mut tx, entry.server, entry.user, false).await?;
        }
        tx.commit().await
    }
}

impl MemberSync<'_> {
    async fn advance(mut self) -> Result<()> {
        self.update_records().await?;
        let first = |for_role: bool| {
            let mut steps = self.plan.steps.iter();
            steps.find(|step| step.role().is_some() == for_role).cloned()
        };
        let written = match (self.entry.line, first(true), first(false)) {
            (Line::Whole, Some(_), _) => self.write_whole().await?,
            (Line::Roles, Some(step), _) | (Line::Nickname, _, Some(step)) => {
                self.write_one(step).await?
            }
            _ => Vec::new(),
        };

        let mut tx = Tx::for_user(&self.sync.services.db, self.entry.user).await?;
        self.after_write(tx.db(), &written).await?;
        let policy = &self.sync.server.policy;
        if policy.settings.welcome_channel.is_some()
            && self.entry.urgency != Urgency::Bulk
            && written.iter().any(|step| policy.gives_access(step, &self.member))
        {
            welcomes::note_access(&mut tx, self.entry.server, self.entry.user).await?;
        }
        written.iter().for_each(|step| self.member.apply(step));
        self.plan.steps.retain(|step| !written.contains(step));
        match self.plan.steps.is_empty() {
            true => self.finish(&mut tx, &written).await?,
            false => self.note_progress(&mut tx, &written).await?,
        }
        Ok(tx.commit().await?)
    }

    pub(super) fn planned(&self) -> Planned<'_> {
        Planned { member: &self.member, steps: &self.plan.steps }
    }

    /// Keeps the member in the backlog, and tells them when they have been given access.
    async fn note_progress(&self, tx: &mut Tx, written: &[Step]) -> store::Result<()> {
        let urgency = self.urgency_after(written);
        let kept = backlog::progress(tx.db(), self.entry, self.planned(), urgency).await?;
        if kept && urgency == Urgency::Remainder && self.entry.urgency < urgency {
            self.tell_of_access(tx).await?;
        }
        Ok(())
    }

    /// A fresh change is urgent until its first role is written and a verified member holds one that they
    /// have earned, and for as long as the next one opens or closes a door.
    fn urgency_after(&self, written: &[Step]) -> Urgency {
        let next = self.plan.steps.iter().find(|step| step.role().is_some());
        let has_a_role = self.plan.earned.keys().any(|role| self.member.roles.contains(role));
        let lacks_access = !has_a_role && !self.state.characters.is_empty();
        let fresh = self.entry.urgency.max(Urgency::Access);
        match next {
            Some(next) if next.is_undo() => Urgency::Undo,
            _ if fresh >= Urgency::Remainder => fresh,
            Some(next) if self.sync.server.policy.changes_access(next) => fresh,
            Some(_) if lacks_access || written.iter().all(|step| step.role().is_none()) => fresh,
            Some(_) | None => Urgency::Remainder,
        }
    }

    /// Whether Discord has shown the member as they are here, before any write of this step.
    pub(super) fn is_confirmed(&self) -> bool {
        self.read.is_some() || !self.entry.unconfirmed
    }

    /// Keeps the member in the backlog if a write of theirs has yet to be seen. An erasure has more to
    /// do after that, so it reads them again, as a bot without events must.
    async fn awaits_confirmation(&self, tx: &mut Tx, written: &[Step]) -> store::Result<bool> {
        if written.is_empty() && self.is_confirmed() {
            return Ok(false);
        }
        let by_event = self.sync.services.application.members_intent && !self.entry.erase;
        let wait = match (by_event, self.entry.attempts) {
            (false, 0) => Duration::ZERO,
            (_, attempts) => back_off(CONFIRM_WITHIN, attempts, LONGEST_RETRY),
        };
        backlog::await_confirmation(tx.db(), self.entry, wait, by_event).await
    }

    async fn finish(&self, tx: &mut Tx, written: &[Step]) -> store::Result<()> {
        let Self { entry, member, state, plan, .. } = self;
        let policy = &self.sync.server.policy;
        let report = RoleReport::new(policy, member, state, plan);
        // The end of that read queues another sync, which has the outcome.
        let awaits_read = policy.needs_lodestone()
            && self.sync.services.lodestone.is_some()
            && state.characters.iter().any(|character| character.details.being_read);
        let outcome = if awaits_read {
            Progress::ReadingLodestone(report)
        } else {
            Progress::Finished(report)
        };
        let erasing = entry.erase && !state.shows_any();
        let unconfirmed = match plan.repair_in {
            Some(wait) => backlog::await_repair(tx.db(), entry, wait).await?,
            None => self.awaits_confirmation(tx, written).await?,
        };
        if !unconfirmed && !backlog::settle(tx.db(), entry).await? {
            return Ok(());
        }
        outbox::tell(tx, entry.server, entry.user, &outcome).await?;
        // Access can still follow from this verification, once they have accepted the rules or opened a page.
        let may_follow = awaits_read
            || plan.hindered.values().any(|why| *why == Hindrance::Screening)
            || policy.access_role().is_some_and(|access| plan.unknown.contains_key(&access));
        if policy.settings.welcome_channel.is_some() && !may_follow {
            welcomes::stop_expecting(tx.db(), entry.server, entry.user).await?;
        }
        if erasing && !unconfirmed {
            let left = plan.hindered.keys().filter(|role| member.roles.contains(role));
            let left: Vec<_> = left.copied().collect();
            erasure::finish(tx, entry.server, entry.user, &left).await?;
            // The setback that would have brought another try at a role has just been deleted.
            let is_contested =
                |role: &RoleId| plan.hindered.get(role) == Some(&Hindrance::Contested);
            if plan.earned.keys().any(is_contested) {
                tx.sync_as(entry.server, entry.user, Urgency::Repair);
            }
        }
        Ok(())
    }
}
