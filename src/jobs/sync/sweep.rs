//! Goes through a server's members and puts those who need a change into the backlog.

use crate::{
    discord::{self, MEMBER_PAGE},
    domain::UserId,
    linking::survey,
    services::Services,
    store::{
        backlog, ledger,
        servers::{self, Server, Sweep},
    },
};

/// One page.
pub async fn advance(services: &Services, server: &Server, sweep: Sweep) -> anyhow::Result<()> {
    // A server with no rules and nobody verified is not worth reading.
    let in_use = !server.policy.rules.is_empty()
        || !ledger::known_members(&services.db, server.id, sweep.after, 1).await?.is_empty();
    let next = if services.application.members_intent && in_use {
        match from_discord(services, server, sweep.after).await {
            Err(error) if matches!(error.downcast_ref(), Some(discord::Error::Refused(_))) => {
                from_store(services, server, sweep.after).await?
            }
            result => result?,
        }
    } else {
        from_store(services, server, sweep.after).await?
    };
    Ok(servers::advance_sweep(&services.db, server.id, sweep, next).await?)
}

async fn from_discord(
    services: &Services,
    server: &Server,
    after: UserId,
) -> anyhow::Result<Option<UserId>> {
    let page = survey::page(services, server.id, &server.policy, after).await?;
    let unsettled = page.plans.iter().filter(|(_, plan)| !plan.is_settled());
    // Someone missing from the page is read once more, since they may have joined since.
    let departed = page.departed.iter().map(|user| (*user, None));
    let found: Vec<_> =
        unsettled.map(|(member, _)| (member.id, Some(member))).chain(departed).collect();
    backlog::add_bulk(&services.db, server.id, &found).await?;

    Ok(page.next)
}

/// Without the member list, each known member costs a read of their own.
async fn from_store(
    services: &Services,
    server: &Server,
    after: UserId,
) -> anyhow::Result<Option<UserId>> {
    let known = ledger::known_members(&services.db, server.id, after, MEMBER_PAGE).await?;
    let found: Vec<_> = known.iter().map(|user| (*user, None)).collect();
    backlog::add_bulk(&services.db, server.id, &found).await?;
    Ok(known.get(MEMBER_PAGE - 1).copied())
}
