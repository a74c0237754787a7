//! `/status`: what is wrong in this server, and how to mend it.

use super::{
    action::List,
    invocation::{Context, Invocation, Outcome, answer},
    reply::Reply,
    wording::status::Report,
};
use crate::{
    roles::forecast,
    store::{outbox, providers, setbacks, shares},
};

#[poise::command(slash_command, guild_only, default_member_permissions = "MANAGE_GUILD")]
pub async fn status(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| page(invocation, 0).await).await
}

pub async fn page(invocation: &Invocation, page: usize) -> Outcome {
    let (db, server) = (&invocation.services.db, invocation.fresh_server().await?);
    let mut health = Vec::new();
    for provider in &invocation.services.providers {
        health.push((provider.id(), providers::health(db, provider.id()).await?));
    }
    let report = Report {
        language: invocation.language,
        application: &invocation.services.application,
        policy: &server.policy,
        forecast: forecast::of_backlog(&invocation.services, &server).await?,
        setbacks: setbacks::waiting(db, server.id).await?,
        providers: health,
        datacenters: shares::by_datacenter(db, server.id).await?,
        past_problems: outbox::problems(db, server.id).await?,
    };

    Ok(Reply::paged(invocation.language, report.render(), List::Status, page))
}
