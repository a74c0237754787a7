//! `/api`: the keys with which a server's other apps read what `/whois` shows.

use secrecy::ExposeSecret;

use super::{
    complete,
    error::refusal,
    invocation::{Context, answer},
    reply::done,
};
use crate::{
    domain::{
        authority::{API_PERMISSIONS, Act},
        log_line::LogLine,
        tidy_text,
    },
    store::{outbox, servers::api_keys},
    text::{self, Card, Tone, escape, quoted, relative, say},
};

const MAX_KEYS: usize = 10;

#[poise::command(
    slash_command,
    guild_only,
    default_member_permissions = "MANAGE_GUILD | MODERATE_MEMBERS",
    subcommands("create", "list", "revoke")
)]
pub async fn api(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

#[poise::command(slash_command)]
async fn create(context: Context<'_>, #[max_length = 40] name: String) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let language = invocation.language;
        let by = invocation.user;
        let name = tidy_text(&name);
        if !invocation.services.api_enabled {
            return Err(refusal(say!(language, "api-off")));
        } else if name.is_empty() {
            return Err(refusal(say!(language, "api-needs-name")));
        }
        invocation.require_members_intent(say!(language, "api-needs-intent"))?;
        invocation.fresh_server().await?;
        let (mut tx, server) = invocation.lock_server().await?;
        invocation.authorise(&server.policy, &Act::Use(API_PERMISSIONS))?;
        if api_keys::of(tx.db(), server.id).await?.len() >= MAX_KEYS {
            return Err(refusal(say!(language, "api-too-many", limit = MAX_KEYS)));
        }
        let key = api_keys::add(tx.db(), server.id, &name, by).await?;
        let key = key.ok_or_else(|| {
            refusal(say!(language, "api-name-taken", name = quoted(language, &name)))
        })?;
        let card = Tone::Done.card(say!(language, "api-key-made", name = escape(&name)));
        outbox::log_action(&mut tx, server.id, by, &LogLine::ApiKeyMade { by, name }).await?;
        tx.commit().await?;
        let address =
            invocation.services.public_url.as_ref().map(|url| {
                say!(language, "api-address", url = format!("{url}/api/v1/openapi.json"))
            });
        Ok(card.lines([format!("`{}`", key.expose_secret())]).lines(address).into())
    })
    .await
}

#[poise::command(slash_command)]
async fn list(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let language = invocation.language;
        let keys = api_keys::of(&invocation.services.db, invocation.server_id()?).await?;
        let lines = keys.iter().map(|key| {
            let used = key.used_at.map_or_else(
                || say!(language, "api-never-used"),
                |at| say!(language, "api-used", when = relative(at)),
            );
            say!(
                language,
                "api-key",
                name = escape(&key.name),
                by = text::user(key.made_by),
                when = relative(key.made_at),
                used = used
            )
        });
        let is_off = (!invocation.services.api_enabled).then(|| say!(language, "api-off"));
        Ok(Card::headed(say!(language, "api-keys", count = keys.len()))
            .warnings(is_off)
            .lines(lines)
            .into())
    })
    .await
}

#[poise::command(slash_command)]
async fn revoke(
    context: Context<'_>,
    #[autocomplete = "complete::api_key"]
    #[max_length = 40]
    name: String,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let language = invocation.language;
        let by = invocation.user;
        invocation.fresh_server().await?;
        let (mut tx, server) = invocation.lock_server().await?;
        invocation.authorise(&server.policy, &Act::Use(API_PERMISSIONS))?;
        let stored = api_keys::delete(tx.db(), server.id, &tidy_text(&name)).await?;
        let name = stored.ok_or_else(|| {
            refusal(say!(language, "api-no-such-key", name = quoted(language, &name)))
        })?;
        let reply = done(say!(language, "api-key-revoked", name = escape(&name)));
        outbox::log_action(&mut tx, server.id, by, &LogLine::ApiKeyRevoked { by, name }).await?;
        tx.commit().await?;
        Ok(reply)
    })
    .await
}
