//! Ends the API keys whose makers could no longer make them.

use crate::{
    domain::{
        ServerId,
        authority::{self, API_PERMISSIONS, Act},
        log_line::LogLine,
    },
    services::Services,
    store::{
        Tx,
        db::queue::Next,
        outbox,
        servers::{self, api_keys},
    },
};

pub async fn review(services: &Services, id: ServerId) -> anyhow::Result<Next> {
    let server = servers::load(&mut *services.db.acquire().await?, id).await?;
    let Some(server) = server.filter(|server| !server.removed) else { return Ok(Next::Never) };
    for key in api_keys::of(&services.db, id).await? {
        let maker = match services.discord.without_waiting().member(id, key.made_by).await {
            Ok(maker) => maker,
            Err(error) => return Ok(Next::after(error.pause())),
        };
        if maker.is_none_or(|member| {
            authority::check(&server.policy, &member, &Act::Use(API_PERMISSIONS)).is_err()
        }) {
            let mut tx = Tx::begin(&services.db).await?;
            if let Some(name) = api_keys::delete(tx.db(), id, &key.name).await? {
                outbox::report_problem(&mut tx, id, &LogLine::ApiKeyEnded { name }).await?;
            }
            tx.commit().await?;
        }
    }
    Ok(Next::Never)
}
