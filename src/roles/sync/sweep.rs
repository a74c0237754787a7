//! Goes through a server's members and puts those who need a change into the backlog.

use std::time::Duration;

use tokio::task::block_in_place;

use super::ServerSync;
use crate::{
    discord::{self, MEMBER_PAGE},
    domain::{UserId, bucket::Bucket},
    roles::{Error, Result, member_pages, withholding},
    store::{
        servers::{self, Sweep, shares},
        sync::{
            backlog::{self, Planned},
            ledger, restored, seen_roles,
        },
    },
};

/// How long the list of members is left alone after it has failed. Other work goes on.
const AFTER_FAILURE: Duration = Duration::from_secs(10);

impl ServerSync<'_> {
    pub(super) async fn sweep_page(&self, sweep: Sweep) -> Result<()> {
        let Self { services, server, .. } = *self;
        // A server with no rules and nobody verified is not worth reading.
        let in_use = !server.policy.rules.is_empty()
            || !ledger::known_members(&services.db, server.id, sweep.after, 1).await?.is_empty();
        let next = if services.application.members_intent && in_use {
            match self.page_from_discord(sweep.after).await {
                Err(Error::Discord(discord::Error::Refused(_))) => {
                    self.page_from_store(sweep.after).await?
                }
                Err(Error::Discord(error @ discord::Error::Unavailable(_))) => {
                    tracing::warn!(%error, "the list of members will be read again");
                    self.discord.pause(Bucket::MemberList, server.id, AFTER_FAILURE);
                    return Ok(());
                }
                other => other?,
            }
        } else {
            self.page_from_store(sweep.after).await?
        };
        Ok(servers::advance_sweep(&services.db, server.id, sweep, next).await?)
    }

    async fn page_from_discord(&self, after: UserId) -> Result<Option<UserId>> {
        let Self { services, discord, server, .. } = *self;
        let page = member_pages::from_discord(services, discord, server.id, after).await?;
        let verified =
            page.members.iter().filter(|(_, state)| state.shows_any()).map(|(member, _)| member);
        shares::note_usernames(&services.db, server.id, &verified.collect::<Vec<_>>()).await?;
        let watched: Vec<_> = (page.members.iter())
            .filter(|(_, state)| withholding::needs_seen_roles(&server.policy, state))
            .map(|(member, _)| member)
            .collect();
        // Whoever has changed unseen is read once more, to be compared. So is someone missing from the
        // page, since they may have joined since.
        let mut to_read =
            seen_roles::compare_page(&services.db, server.id, &page.range, &watched).await?;
        to_read.extend(&page.departed);
        let restored = page.members.iter().filter(|(_, state)| state.restored);
        let (gone, as_stored): (Vec<_>, Vec<_>) =
            restored.partition(|(member, state)| server.policy.is_gone_since_backup(member, state));
        to_read.extend(gone.iter().map(|(member, _)| member.id));
        if !as_stored.is_empty() {
            let users: Vec<_> = as_stored.iter().map(|(member, _)| member.id).collect();
            restored::unmark(&services.db, server.id, &users).await?;
        }
        let others = page.members.iter().filter(|(member, _)| !to_read.contains(&member.id));
        let plans = others.map(|(member, state)| (member, server.policy.plan(member, state)));
        let unsettled: Vec<_> =
            block_in_place(|| plans.filter(|(_, plan)| !plan.is_settled()).collect());
        let planned = (unsettled.iter())
            .map(|(member, plan)| (member.id, Some(Planned { member, steps: &plan.steps })));
        let found: Vec<_> = planned.chain(to_read.iter().map(|user| (*user, None))).collect();
        backlog::add_bulk(&services.db, server.id, &found).await?;
        Ok(page.next)
    }

    /// Without the member list, each known member costs a read of their own.
    async fn page_from_store(&self, after: UserId) -> Result<Option<UserId>> {
        let db = &self.services.db;
        let server = self.server.id;
        let known = ledger::known_members(db, server, after, MEMBER_PAGE).await?;
        let found: Vec<_> = known.iter().map(|user| (*user, None)).collect();
        backlog::add_bulk(db, server, &found).await?;
        Ok(known.get(MEMBER_PAGE - 1).copied())
    }
}
