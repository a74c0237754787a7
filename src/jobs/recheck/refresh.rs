//! Spends a refresh token, exactly once.

use std::{sync::Arc, time::Duration};

use secrecy::{ExposeSecret, SecretString};

use super::verdict::Verdict;
use crate::{
    domain::ProviderId,
    provider::{self, Fault, TokenError},
    services::Services,
    store::{
        self, Change,
        checks::LossKind,
        grants::{self, GrantId, SealedTokens},
    },
};

const LEASE: Duration = provider::TIMEOUT.saturating_add(Duration::from_secs(2));

/// The new access token, or the verdict that stands in for it. It runs as a task of its own:
/// cancelled between the provider's reply and the commit, it would lose the only valid token.
pub async fn refresh(
    services: &Arc<Services>,
    provider: ProviderId,
    grant: GrantId,
) -> anyhow::Result<Result<SecretString, Verdict>> {
    let owned = services.clone();
    Ok(services.tasks.spawn(async move { spend(&owned, provider, grant).await }).await??)
}

async fn spend(
    services: &Services,
    id: ProviderId,
    grant: GrantId,
) -> store::Result<Result<SecretString, Verdict>> {
    let Some(provider) = services.provider(id) else { return Ok(Err(Verdict::NotAsked)) };
    let Some(claim) = grants::claim_refresh(&services.db, grant, LEASE).await? else {
        return Ok(Err(Verdict::NotAsked));
    };
    let result = match services.cipher.open(&claim.refresh_token) {
        Ok(token) => provider.refresh(&token).await,
        Err(_) => {
            Err(TokenError::Fault(Fault::operator("a stored token does not open with token_key")))
        }
    };
    let (verdict, new_doubt) = match result {
        Ok(tokens) => {
            let seal = |token: &SecretString| services.cipher.seal(token.expose_secret());
            let sealed = SealedTokens {
                access: seal(&tokens.access),
                expires_at: tokens.expires_at,
                // Whether refresh tokens rotate is the provider's choice.
                refresh: tokens.refresh.as_ref().map_or(claim.refresh_token, seal),
            };
            let kept = keep(services, id, grant, &sealed).await?;
            return Ok(if kept { Ok(tokens.access) } else { Err(Verdict::NotAsked) });
        }
        Err(TokenError::InvalidGrant) if claim.was_in_doubt => {
            (Verdict::InDoubt(Vec::new()), false)
        }
        Err(TokenError::InvalidGrant) => {
            (Verdict::Lost { kind: LossKind::InvalidGrant, links: Vec::new() }, false)
        }
        Err(TokenError::Fault(fault)) => {
            let may_have_landed = fault.may_have_landed;
            (Verdict::Unknown(fault), may_have_landed)
        }
    };
    grants::abandon_refresh(&services.db, grant, &claim, new_doubt).await?;
    Ok(Err(verdict))
}

/// Waits for Postgres as long as it takes. False if the member unlinked meanwhile.
async fn keep(
    services: &Services,
    provider: ProviderId,
    grant: GrantId,
    tokens: &SealedTokens,
) -> store::Result<bool> {
    let stored = loop {
        match grants::store_refresh(&services.db, grant, tokens).await {
            Err(error) if store::is_passing(&error) => {}
            result => break result?,
        }
        tokio::time::sleep(Duration::from_millis(500)).await;
    };
    if !stored {
        let mut change = Change::begin(&services.db).await?;
        grants::discard(&mut change, provider, &tokens.refresh).await?;
        change.commit().await?;
    }
    Ok(stored)
}
