//! One step of one member's sync: read, plan, note in the ledger, write.

use std::time::Duration;

use crate::{
    discord,
    domain::{
        Obstacle, RoleId,
        nickname::Record,
        plan::{Member, Plan, Standing, Step},
        schedule::back_off,
    },
    linking::layout,
    services::Services,
    store::{
        self, Change,
        backlog::{self, Entry, Urgency},
        ledger, outbox,
        servers::{self, Server},
        shares,
    },
    wording::{self, log},
};

/// Without the members intent no event says that a member has changed since they were read.
const UNWATCHED_TRUST_SECONDS: f64 = 30.0;

/// A Discord error that this returns concerns the whole server.
pub async fn advance(services: &Services, server: &Server, entry: &Entry) -> anyhow::Result<()> {
    let sync = MemberSync { services, server, entry };
    let Err(error) = sync.advance().await else { return Ok(()) };
    match error.downcast_ref() {
        Some(discord::Error::UnknownMember) => Ok(sync.finish_departed().await?),
        Some(error @ discord::Error::Unavailable(_)) => {
            tracing::warn!(user = %entry.user, %error, "this member's sync will be retried");
            let wait = back_off(Duration::from_secs(1), entry.attempts, Duration::from_secs(300));
            Ok(backlog::postpone(&services.db, entry, wait).await?)
        }
        _ => Err(error),
    }
}

struct MemberSync<'a> {
    services: &'a Services,
    server: &'a Server,
    entry: &'a Entry,
}

impl MemberSync<'_> {
    async fn advance(&self) -> anyhow::Result<()> {
        let Self { services, server, entry } = self;
        let mut member = self.member().await?;
        let standing =
            ledger::standing(&mut *services.db.acquire().await?, server.id, entry.user).await?;
        let plan = server.policy.plan(&member, &standing);
        self.keep_books(&plan).await?;
        let Some(step) = plan.steps.first() else {
            return Ok(self.finish(&member, &standing, &plan).await?);
        };

        let record = self.before_write(step, &member, &standing).await?;
        let bucket_empty_for = match services.discord.write(server.id, entry.user, step).await {
            Ok(empty_for) => empty_for,
            Err(error @ (discord::Error::RateLimited(_) | discord::Error::Refused(_))) => {
                backlog::progress(&services.db, entry, &member, entry.urgency).await?;
                return match error {
                    discord::Error::Refused(code) => self.refused(step, record, code).await,
                    _ => Err(error.into()),
                };
            }
            Err(error) => return Err(error.into()),
        };
        tracing::debug!(user = %entry.user, "{step}");
        if let Some(wait) = bucket_empty_for {
            servers::pause(&services.db, server.id, wait).await?;
        }
        self.after_write(step, record).await?;
        member.apply(step);

        if let Some(next) = plan.steps.get(1) {
            let urgency = match entry.urgency {
                Urgency::Access if !server.policy.changes_access(next) => Urgency::Rest,
                urgency => urgency,
            };
            backlog::progress(&services.db, entry, &member, urgency).await?;
        } else {
            self.finish(&member, &standing, &plan).await?;
        }
        if entry.urgency == Urgency::Bulk {
            services.discord.pace_bulk().await;
        }
        Ok(())
    }

    async fn member(&self) -> Result<Member, discord::Error> {
        let Self { services, server, entry } = self;
        let recent = entry.member_age_seconds.is_some_and(|age| age < UNWATCHED_TRUST_SECONDS);
        match &entry.member {
            Some(member) if services.application.members_intent || recent => Ok(member.0.clone()),
            _ => services
                .discord
                .member(server.id, entry.user)
                .await?
                .ok_or(discord::Error::UnknownMember),
        }
    }

    async fn keep_books(&self, plan: &Plan) -> store::Result<()> {
        let (db, server, user) = (&self.services.db, self.server.id, self.entry.user);
        if !plan.adopt.is_empty() {
            ledger::add(db, server, user, &plan.adopt).await?;
        }
        if !plan.forget.is_empty() {
            ledger::remove(db, server, user, &plan.forget).await?;
        }
        if plan.returned {
            shares::set_away(db, server, user, false).await?;
        }
        if plan.forget_nickname {
            ledger::forget_nickname(db, server, user).await?;
        }
        Ok(())
    }

    /// The ledger goes first: after a crash it may claim a role too many, but never one too few.
    async fn before_write(
        &self,
        step: &Step,
        member: &Member,
        standing: &Standing,
    ) -> store::Result<Record> {
        let (db, server, user) = (&self.services.db, self.server.id, self.entry.user);
        let mut record = standing.nickname.clone().unwrap_or_default();
        match step {
            Step::Give { role, .. } => ledger::add(db, server, user, &[*role]).await?,
            Step::Rename { to } => {
                record = record.about_to_replace(member.nickname.as_ref(), to);
                ledger::store_nickname(db, server, user, &record).await?;
            }
            Step::Take { .. } | Step::RestoreNickname { .. } => {}
        }
        backlog::begin_write(db, self.entry).await?;
        Ok(record)
    }

    async fn after_write(&self, step: &Step, record: Record) -> store::Result<()> {
        let (db, server, user) = (&self.services.db, self.server.id, self.entry.user);
        match step {
            Step::Give { .. } => {}
            Step::Take { role, .. } => ledger::remove(db, server, user, &[*role]).await?,
            Step::Rename { to } => {
                let record = Record { applied: Some(to.clone()), intended: None, ..record };
                ledger::store_nickname(db, server, user, &record).await?;
            }
            Step::RestoreNickname { .. } => ledger::forget_nickname(db, server, user).await?,
        }
        if self.entry.urgency == Urgency::Bulk {
            servers::count_bulk_change(db, server).await?;
        }
        Ok(())
    }

    /// Records the refusal, so that the next plan leaves this write out.
    async fn refused(&self, step: &Step, record: Record, code: u32) -> anyhow::Result<()> {
        let Self { services, server, entry } = self;
        tracing::warn!(user = %entry.user, code, "Discord refused a write");
        match step {
            Step::Give { role, .. } | Step::Take { role, .. } => self.role_refused(*role).await,
            Step::Rename { .. } | Step::RestoreNickname { .. } => {
                let mut change = Change::begin(&services.db).await?;
                let record = Record { refused: true, ..record };
                ledger::store_nickname(change.db(), server.id, entry.user, &record).await?;
                outbox::report_problem(&mut change, server.id, log::NICKNAME_REFUSED).await?;
                Ok(change.commit().await?)
            }
        }
    }

    async fn role_refused(&self, role: RoleId) -> anyhow::Result<()> {
        let (services, id) = (self.services, self.server.id);
        // Usually a change whose event is still on its way, and then the new layout explains it.
        layout::refresh(services, id).await?;
        let mut change = Change::begin(&services.db).await?;
        let server = servers::lock(&mut change, id).await?;
        if server.is_some_and(|server| server.policy.layout.obstacle_to_taking(role).is_none()) {
            servers::refuse_role(change.db(), id, role).await?;
            let line =
                wording::roles::obstacle(role, Obstacle::Refused, &services.application.name);
            outbox::report_problem(&mut change, id, &line).await?;
        }
        Ok(change.commit().await?)
    }

    async fn finish(&self, member: &Member, standing: &Standing, plan: &Plan) -> store::Result<()> {
        let outcome =
            wording::roles::outcome(member, standing, plan, &self.services.application.name);
        let erasing =
            self.entry.erase && standing.characters.is_empty() && standing.blocked.is_empty();
        let Some(mut change) = self.settle(&outcome).await? else { return Ok(()) };
        if erasing {
            ledger::clear(change.db(), self.server.id, member.id).await?;
            let stuck: Vec<_> =
                plan.hindered.keys().filter(|role| member.roles.contains(role)).collect();
            if !stuck.is_empty() {
                outbox::report_problem(&mut change, self.server.id, &log::left_behind(&stuck))
                    .await?;
            }
        }
        change.commit().await
    }

    async fn finish_departed(&self) -> store::Result<()> {
        let Some(mut change) = self.settle(wording::roles::NOT_A_MEMBER).await? else {
            return Ok(());
        };
        ledger::clear(change.db(), self.server.id, self.entry.user).await?;
        shares::set_away(change.db(), self.server.id, self.entry.user, true).await?;
        change.commit().await
    }

    /// Takes the member off the backlog, uncommitted. `None` if a newer request keeps them on it.
    async fn settle(&self, outcome: &str) -> store::Result<Option<Change>> {
        let mut change = Change::for_user(&self.services.db, self.entry.user).await?;
        if !backlog::settle(change.db(), self.entry).await? {
            return Ok(None);
        }
        outbox::set_outcome(&mut change, self.server.id, self.entry.user, outcome).await?;
        Ok(Some(change))
    }
}
