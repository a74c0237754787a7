//! Spends a refresh token, exactly once.

use std::{collections::HashMap, sync::Arc, time::Duration};

use anyhow::Context;
use secrecy::{ExposeSecret, SecretString};
use tokio::sync::{mpsc, oneshot};

use super::verdict::Heard;
use crate::{
    domain::{ProviderId, failures::RequestFailure},
    http_client,
    proofs::oauth::tokens::{self, DroppedBy},
    provider::{Fault, Provider, Rotation, TokenError},
    services::Services,
    store::{
        self, Pool, Tx,
        oauth::{
            checks::LossKind,
            grants::{self, GrantId, RefreshClaim, SealedTokens},
        },
    },
};

const LEASE: Duration = http_client::TIMEOUT.saturating_add(Duration::from_secs(2));

type Wanted = (GrantId, oneshot::Sender<RefreshClaim>);

pub enum Refresh {
    /// The new access token. Its refresh token is stored.
    Done(SecretString),
    Failed(Heard),
}

/// Refreshes for one provider. Those that begin together are claimed in one commit, since commits
/// are what limits a fast re-check.
pub struct Refresher {
    services: Arc<Services>,
    provider: ProviderId,
    claims: mpsc::UnboundedSender<Wanted>,
}

impl Refresher {
    pub fn new(services: &Arc<Services>, provider: &Provider) -> Self {
        let (claims, wanted) = mpsc::unbounded_channel();
        tokio::spawn(claim_in_batches(services.db.clone(), provider.rotation(), wanted));
        Self { services: services.clone(), provider: provider.id(), claims }
    }

    /// It runs as a task of its own: cancelled between the provider's reply and the commit, it would
    /// lose the only valid token.
    pub async fn refresh(&self, grant: GrantId) -> anyhow::Result<Refresh> {
        let services = self.services.clone();
        let provider = self.provider;
        let (answer, claim) = oneshot::channel();
        self.claims.send((grant, answer)).ok().context("the claiming task has ended")?;
        let task = self.services.tasks.spawn(async move {
            match claim.await {
                Ok(claim) => spend(&services, provider, claim).await,
                Err(_) => Ok(Refresh::Failed(Heard::NotAsked)),
            }
        });
        Ok(task.await??)
    }
}

/// Whoever gets no claim has their sender dropped, and asks again later.
async fn claim_in_batches(
    db: Pool,
    rotation: Rotation,
    mut wanted: mpsc::UnboundedReceiver<Wanted>,
) {
    let mut batch = Vec::new();
    while wanted.recv_many(&mut batch, usize::MAX).await > 0 {
        let mut waiting: HashMap<_, _> = batch.drain(..).collect();
        let ids: Vec<_> = waiting.keys().copied().collect();
        match grants::claim_refreshes(&db, &ids, LEASE, rotation == Rotation::AtOnce).await {
            Ok(claims) => {
                for claim in claims {
                    if let Some(answer) = waiting.remove(&claim.grant) {
                        _ = answer.send(claim);
                    }
                }
            }
            Err(error) => tracing::warn!(%error, "refreshes could not be begun"),
        }
    }
}

async fn spend(services: &Services, id: ProviderId, claim: RefreshClaim) -> store::Result<Refresh> {
    let Some(provider) = services.provider(id) else { return Ok(Refresh::Failed(Heard::NotAsked)) };
    let result = match services.cipher.open(&claim.refresh_token) {
        Ok(token) => provider.refresh(&token).await,
        Err(_) => Err(TokenError::Fault(Fault::operator(RequestFailure::WrongTokenKey))),
    };
    let (heard, new_doubt) = match result {
        Ok(tokens) => {
            let seal = |token: &SecretString| services.cipher.seal(token.expose_secret());
            let sealed = SealedTokens {
                access: seal(&tokens.access),
                expires_at: tokens.expires_at,
                // Whether refresh tokens rotate is the provider's choice.
                refresh: tokens.refresh.as_ref().map_or(claim.refresh_token, seal),
            };
            let stored = store_tokens(services, id, claim.grant, &sealed).await?;
            return Ok(if stored {
                Refresh::Done(tokens.access)
            } else {
                Refresh::Failed(Heard::NotAsked)
            });
        }
        Err(TokenError::InvalidGrant) if claim.was_in_doubt => (Heard::RefusalInDoubt, false),
        Err(TokenError::InvalidGrant) => (Heard::Refusal(LossKind::InvalidGrant), false),
        Err(TokenError::Fault(fault)) => {
            let may_be_spent = fault.may_have_landed && provider.rotation() == Rotation::AtOnce;
            (Heard::Fault(fault), may_be_spent)
        }
    };
    // An answer about a token that has been replaced meanwhile says nothing about the grant.
    let is_current = grants::abandon_refresh(&services.db, &claim, new_doubt).await?;
    Ok(Refresh::Failed(if is_current { heard } else { Heard::NotAsked }))
}

/// Stores new tokens, waiting for Postgres as long as it takes. False if the grant has ended meanwhile.
async fn store_tokens(
    services: &Services,
    provider: ProviderId,
    grant: GrantId,
    sealed: &SealedTokens,
) -> store::Result<bool> {
    let stored =
        store::until_available(|| grants::store_refresh(&services.db, grant, sealed)).await?;
    if !stored {
        let mut tx = Tx::begin(&services.db).await?;
        tokens::discard(&mut tx, provider, &sealed.refresh, DroppedBy::Bot).await?;
        tx.commit().await?;
    }
    Ok(stored)
}
