//! `/status`: what is wrong in this server, and how to mend it.

use super::{
    Context, Outcome,
    action::List,
    call::{Call, answer},
    reply::Reply,
    wording::status::Report,
};
use crate::{
    linking::forecast,
    store::{outbox, providers, setbacks, shares},
};

/// Check this server's set-up, and see how to fix what is wrong
#[poise::command(slash_command, guild_only, default_member_permissions = "MANAGE_GUILD")]
pub async fn status(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |call| page(call, 0).await).await
}

pub async fn page(call: &Call, page: usize) -> Outcome {
    let (db, server) = (&call.services.db, call.fresh_server().await?);
    let mut health = Vec::new();
    for provider in &call.services.providers {
        health.push((provider.id(), providers::health(db, provider.id()).await?));
    }
    let report = Report {
        application: &call.services.application,
        policy: &server.policy,
        forecast: forecast::of_backlog(&call.services, &server).await?,
        setbacks: setbacks::waiting(db, server.id).await?,
        providers: health,
        datacenters: shares::by_datacenter(db, server.id).await?,
        past_problems: outbox::problems(db, server.id).await?,
    };
    let (heading, lines) = report.render();
    Ok(Reply::paged(&heading, &lines, List::Status, page))
}
