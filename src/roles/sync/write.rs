//! Sends one write for one member, and keeps the ledger true on both sides of it.

use std::time::Duration;

use sqlx::PgConnection;

use super::member::MemberSync;
use crate::{
    discord,
    domain::{
        Language, clock,
        nickname::NicknameRecord,
        overwrite::Overwrite,
        plan::{Member, Step},
    },
    roles::{Error, Result},
    store::{
        self, Tx, UserTx, servers,
        sync::{
            backlog::{self, Entry, Urgency},
            backoffs, ledger, overwrites,
        },
    },
    text::audit_log,
};

/// Other bots give their roles to somebody who has just joined, and a whole list would undo that.
const SETTLING_IN: Duration = Duration::from_secs(60);
/// A whole list is sent only this soon after the read that it is built on.
const FRESH: Duration = Duration::from_secs(1);
/// After a whole write that was not made, single writes take over for this long.
const SINGLY: Duration = Duration::from_secs(10);
/// The same, when trying again would end the same way.
const SINGLY_FOR_LONG: Duration = Duration::from_secs(3600);

impl MemberSync<'_> {
    /// Writes one role or the nickname. Returns the step, if it was made.
    pub(super) async fn write_one(&self, step: Step) -> Result<Vec<Step>> {
        let discord = self.sync.discord;
        let Entry { server, user, .. } = self.entry;
        let steps = vec![step.clone()];
        let Some(tx) = self.before_write(&steps).await? else { return Ok(Vec::new()) };
        tx.commit().await?;
        let reason = audit_log::reason(self.sync.server.policy.language(), &steps);
        let result = match step.role() {
            Some(role) => discord.write_role(*server, *user, role, &reason).await,
            None => discord.edit_member(*server, &self.member_after(&steps), &steps, &reason).await,
        };
        match result {
            Ok(()) => return Ok(steps),
            Err(discord::Error::Refused(code)) => {
                tracing::warn!(%user, code, "Discord refused a write");
                backlog::cancel_write(&self.sync.services.db, self.entry).await?;
                self.refused(&step, code).await?;
            }
            Err(error) => return Err(self.failed(error).await),
        }
        Ok(Vec::new())
    }

    /// Fast mode: writes all roles and the nickname at once. Returns the steps, if they were made.
    pub(super) async fn write_whole(&self) -> Result<Vec<Step>> {
        let db = &self.sync.services.db;
        let Entry { server, user, .. } = self.entry;
        let singly = async |time| {
            backlog::write_singly(db, self.entry, time).await?;
            Ok(Vec::new())
        };
        let Some(read) = self.read else { return singly(SINGLY).await };
        // A role that it gives is what tells the write's event from that of a mute that strips all.
        if !self.plan.steps.iter().any(|step| matches!(step.role(), Some((_, true)))) {
            return singly(SINGLY_FOR_LONG).await;
        }
        let here_for = read.joined_at.and_then(|joined| (clock::now() - joined).to_std().ok());
        if let Some(left) = SETTLING_IN.checked_sub(here_for.unwrap_or_default()) {
            return singly(left).await;
        }

        let steps = &self.plan.steps;
        let after = self.member_after(&self.plan.steps);
        let Some(mut tx) = self.before_write(steps).await? else { return Ok(Vec::new()) };
        let read_roles = self.member.roles.clone();
        let written = after.roles.clone();
        let overwrite = Overwrite { read: read_roles, written, seen: None };
        if !overwrites::begin(tx.db(), *server, *user, &overwrite).await? {
            drop(tx);
            return singly(SINGLY).await;
        }
        tx.commit().await?;
        let reason = audit_log::reason(self.sync.server.policy.language(), steps);
        let result = match read.at.elapsed() < FRESH {
            true => {
                self.sync.discord.edit_member(*server, &after, steps, &reason).await.map(|()| true)
            }
            false => Ok(false),
        };
        if matches!(
            result,
            Ok(false) | Err(discord::Error::Refused(_) | discord::Error::RateLimited(_))
        ) {
            overwrites::end(db, *server, *user).await?;
        }
        match result {
            Ok(true) => Ok(steps.clone()),
            Ok(false) => {
                backlog::cancel_write(db, self.entry).await?;
                singly(SINGLY).await
            }
            Err(discord::Error::Refused(_)) => {
                backlog::forget_last_seen(db, *server, *user).await?;
                // Single writes find out which part Discord objects to.
                singly(SINGLY_FOR_LONG).await
            }
            Err(error) => Err(self.failed(error).await),
        }
    }

    fn member_after(&self, steps: &[Step]) -> Member {
        let mut member = self.member.clone();
        steps.iter().for_each(|step| member.apply(step));
        member
    }

    /// The record of the nickname, as it is while this step is on its way.
    pub(super) fn nickname_record(&self, step: &Step) -> NicknameRecord {
        let record = self.state.nickname.clone().unwrap_or_default();
        match step {
            Step::Rename { to } => record.about_to_replace(self.member.nickname.as_ref(), to),
            _ => record,
        }
    }

    /// Returns what must be committed before the write, or `None` if the plan is out of date. The
    /// ledger goes first: after a crash it may claim a role too many, but never one too few.
    async fn before_write(&self, steps: &[Step]) -> store::Result<Option<UserTx>> {
        let Entry { server, user, .. } = *self.entry;
        self.sync.lock.confirm().await?;
        let mut tx = Tx::for_user(&self.sync.services.db, user).await?;
        for step in steps {
            match step {
                Step::Give { role, .. } => {
                    ledger::note_giving(tx.db(), server, user, *role).await?
                }
                Step::Rename { .. } => {
                    let record = self.nickname_record(step);
                    ledger::store_nickname(tx.db(), server, user, &record).await?;
                }
                Step::Take { .. } | Step::PutBack { .. } | Step::RestoreNickname { .. } => {}
            }
        }
        let after = self.member_after(steps);
        Ok(backlog::begin_write(tx.db(), self.entry, &self.member, &after).await?.then_some(tx))
    }

    /// Records the steps that Discord has accepted.
    pub(super) async fn after_write(
        &self,
        db: &mut PgConnection,
        steps: &[Step],
    ) -> store::Result<()> {
        if self.entry.urgency == Urgency::Bulk && !steps.is_empty() {
            servers::count_bulk_changes(&mut *db, self.entry.server, steps.len()).await?;
        }
        for step in steps {
            tracing::debug!(user = %self.entry.user, "{}", audit_log::reason(Language::ENGLISH, [step]));
            self.update_backoffs(db, step).await?;
            self.update_ledger(db, step).await?;
        }
        Ok(())
    }

    async fn update_backoffs(&self, db: &mut PgConnection, step: &Step) -> store::Result<()> {
        let Entry { server, user, urgency, .. } = *self.entry;
        if let Some((role, _)) = step.role() {
            backoffs::clear_blame_of_role(&mut *db, server, role).await?;
        }
        let earlier = self.state.backoffs.get(&step.write());
        // A sweep passes each member once, so it starts no fight.
        if self.state.is_repair(step) && (urgency != Urgency::Bulk || earlier.is_some()) {
            let rounds = earlier.map_or(0, |backoff| backoff.rounds).saturating_add(1);
            backoffs::note_repair(db, server, user, step.write(), rounds).await?;
        }
        Ok(())
    }

    async fn update_ledger(&self, db: &mut PgConnection, step: &Step) -> store::Result<()> {
        let Entry { server, user, .. } = *self.entry;
        match step {
            // A role that was taken stays in the ledger until it is seen gone.
            Step::Give { .. } | Step::Take { .. } => {}
            Step::PutBack { role, .. } => {
                overwrites::forget_put_back(&mut *db, server, user, &[*role].into()).await?;
            }
            Step::Rename { to } => {
                let applied = Some(to.clone());
                let record =
                    NicknameRecord { applied, intended: None, ..self.nickname_record(step) };
                ledger::store_nickname(&mut *db, server, user, &record).await?;
            }
            Step::RestoreNickname { .. } => ledger::forget_nickname(&mut *db, server, user).await?,
        }
        Ok(())
    }

    /// Passes on the error of a write. One that met a limit has changed nothing, so the member need
    /// not be read again.
    async fn failed(&self, error: discord::Error) -> Error {
        if matches!(error, discord::Error::RateLimited(_)) {
            let db = &self.sync.services.db;
            let entry = self.entry;
            let unsent = async {
                backlog::cancel_write(db, entry).await?;
                backlog::progress(db, entry, self.planned(), entry.urgency).await
            };
            if let Err(error) = unsent.await {
                return error.into();
            }
        }
        error.into()
    }
}
