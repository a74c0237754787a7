//! The link flow up to the confirm page: invitation, trip to the provider, callback.

use std::{collections::HashSet, time::Duration};

use chrono::{DateTime, Utc};
use secrecy::ExposeSecret;
use url::Url;

use super::{DeadEnd, offer::Offer, tokens};
use crate::{
    domain::{ProviderId, RequestedCharacters, ServerId, UserId, failures::RequestFailure},
    provider::{Answer, Fault, Provider, TokenError, Tokens},
    services::Services,
    store::{
        self, Secret, Tx,
        oauth::{
            logins::{self, Login, NewInvitation},
            revocations,
        },
        outbox::ReplyTo,
    },
};

/// For each step of the link flow. An interaction's token lives as long.
pub(super) const LIFETIME: Duration = Duration::from_secs(15 * 60);
pub const MAX_PENDING: usize = 10;

pub struct Applicant<'a> {
    /// `None` in a DM.
    pub server: Option<ServerId>,
    pub user: UserId,
    pub user_name: &'a str,
    pub reply_to: ReplyTo,
}

pub enum Invited {
    Links(Vec<(ProviderId, String)>),
    TooMany { next_free: DateTime<Utc> },
}

pub async fn invite(
    services: &Services,
    who: Applicant<'_>,
    requested: &RequestedCharacters,
) -> store::Result<Invited> {
    let mut tx = Tx::for_user(&services.db, who.user).await?;
    let pending = logins::pending(tx.db(), who.user).await?;
    if pending.len() >= MAX_PENDING {
        return Ok(Invited::TooMany { next_free: pending[0] });
    }
    let secret = Secret::in_language(who.reply_to.language);
    let invitation = NewInvitation {
        secret: &secret,
        server: who.server,
        user: who.user,
        user_name: who.user_name,
        requested,
        reply_to: &who.reply_to,
        lifetime: LIFETIME,
    };
    logins::invite(tx.db(), invitation).await?;
    tx.commit().await?;

    let url =
        format!("{}/link/{}", services.public_url.as_deref().unwrap_or_default(), secret.expose());
    let link = |provider: &Provider| match services.providers.len() {
        1 => (provider.id(), url.clone()),
        _ => (provider.id(), format!("{url}?provider={}", provider.id().key())),
    };
    Ok(Invited::Links(services.providers.iter().map(link).collect()))
}

/// The provider's consent page. This spends nothing, since link previewers open links too.
pub async fn open(
    services: &Services,
    secret: &Secret,
    provider: Option<ProviderId>,
) -> Result<Url, DeadEnd> {
    let invitation =
        DeadEnd::unless_unused(logins::invitation_by_secret(&services.db, secret).await?)?;
    if invitation.expired {
        return Err(DeadEnd::Expired);
    }
    let provider = provider.map_or(services.providers.first(), |id| services.provider(id));
    let provider = provider.ok_or(DeadEnd::Unknown)?;
    let state = Secret::in_language(invitation.language);
    let (url, verifier) = provider.authorize_url(&invitation.requested, state.expose());
    let verifier = services.cipher.seal(verifier.expose_secret());
    logins::start(&services.db, &invitation, provider.id(), &state, &verifier, LIFETIME).await?;
    Ok(url)
}

/// Takes the provider's `code` or `error`, and returns the confirm page's secret.
pub async fn finish_at_provider(
    services: &Services,
    id: ProviderId,
    state: &Secret,
    code: Result<&str, &str>,
) -> Result<Secret, DeadEnd> {
    let provider = services.provider(id).ok_or(DeadEnd::Unknown)?;
    let login = logins::spend_state(&services.db, id, state).await?.ok_or(DeadEnd::StaleLogin)?;
    let outcome = prepare_confirm_page(services, provider, &login, code).await;
    if outcome.is_err()
        && let Err(error) = abandon(services, &login).await
    {
        tracing::warn!(%error, "a failed sign-in is left to expire");
    }
    outcome
}

/// Deletes a login that has come to a dead end, and revokes the token that it may have got.
async fn abandon(services: &Services, login: &Login) -> store::Result<()> {
    let mut tx = Tx::begin(&services.db).await?;
    logins::delete(tx.db(), login).await?;
    revocations::queue_abandoned(&mut tx).await?;
    tx.commit().await
}

async fn prepare_confirm_page(
    services: &Services,
    provider: &Provider,
    login: &Login,
    code: Result<&str, &str>,
) -> Result<Secret, DeadEnd> {
    let db = &services.db;
    let id = provider.id();
    let invitation = DeadEnd::unless_unused(logins::invitation_of(db, login).await?)?;
    if login.expired {
        return Err(DeadEnd::Expired);
    }
    let code = code.map_err(|error| match error {
        "access_denied" => DeadEnd::Refused(id),
        "invalid_scope" | "invalid_client" | "unauthorized_client" | "invalid_request" => {
            DeadEnd::from_fault(
                id,
                &Fault::operator(RequestFailure::Text(format!("its consent page said {error}"))),
            )
        }
        _ => DeadEnd::from_fault(
            id,
            &Fault::new(RequestFailure::Text("its consent page sent no code".into())),
        ),
    })?;
    let verifier = services.cipher.open(&login.verifier)?;
    let issued = provider.exchange(code, &verifier).await.map_err(|error| match error {
        TokenError::InvalidGrant => DeadEnd::StaleLogin,
        TokenError::Fault(fault) => DeadEnd::from_fault(id, &fault),
    })?;
    let longest_lived = issued.refresh.as_ref().unwrap_or(&issued.access);
    tokens::note_sign_in(db, login, &services.cipher.seal(longest_lived.expose_secret())).await?;
    let offer = fetch_offer(provider, &invitation.requested, issued).await?;

    let secret = Secret::in_language(invitation.language);
    if logins::store_offer(db, login, &secret, &offer.seal(&services.cipher)?, LIFETIME).await? {
        return Ok(secret);
    }
    DeadEnd::unless_unused(logins::invitation_of(db, login).await?)?;
    Err(DeadEnd::StaleLogin)
}

async fn fetch_offer(
    provider: &Provider,
    requested: &RequestedCharacters,
    tokens: Tokens,
) -> Result<Offer, DeadEnd> {
    let id = provider.id();
    if !tokens.reads_characters {
        return Err(DeadEnd::NoCharacterScope(id));
    }
    let scope = provider.refresh_scope();
    let refresh = tokens.refresh.ok_or(DeadEnd::NoRefreshToken { provider: id, scope })?;

    let by_id = provider.reads_by_id(requested);
    let mut proofs = match provider.characters(&tokens.access, by_id).await {
        Ok(Answer::Characters(proofs)) => proofs,
        Ok(Answer::Forbidden) => return Err(DeadEnd::NoCharacterScope(id)),
        Ok(Answer::TokenRejected) => {
            return Err(DeadEnd::from_fault(id, &Fault::new(RequestFailure::NewTokenRejected)));
        }
        Err(fault) => return Err(DeadEnd::from_fault(id, &fault)),
    };
    let mut ids = HashSet::new();
    let mut keys = HashSet::new();
    proofs.retain(|proof| ids.insert(proof.character.id) && keys.insert(proof.key.0.clone()));
    if proofs.is_empty() {
        let wanted = requested.named().cloned();
        let empty_picker = provider.picker_starts_empty(requested);
        return Err(DeadEnd::NoCharacter {
            provider: id,
            site: provider.site(),
            wanted,
            empty_picker,
        });
    }
    Ok(Offer {
        access_token: tokens.access.expose_secret().to_owned(),
        expires_at: tokens.expires_at,
        refresh_token: refresh.expose_secret().to_owned(),
        by_id,
        proofs,
        answer: None,
    })
}
