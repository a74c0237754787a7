//! Asks the provider about grants, and says what each answer means.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
};

use chrono::{DateTime, TimeDelta, Utc};
use futures_util::{StreamExt, TryStreamExt, stream};
use secrecy::SecretString;

use super::{
    refresh::{Refresh, Refresher},
    verdict::Verdict,
};
use crate::{
    domain::{ListedCharacter, LodestoneId, failures::RequestFailure},
    pacer::Pacer,
    provider::{Answer, Fault, Provider},
    services::Services,
    store::oauth::{
        checks::{Grant, LossKind},
        oauth_proofs::{self, OAuthProof},
        providers,
    },
};

const MAX_AT_ONCE: f64 = 32.0;
const EXPIRY_MARGIN: TimeDelta = TimeDelta::seconds(30);

/// When a grant is to be read again, for an update that the provider has queued.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reread {
    pub at: DateTime<Utc>,
    pub is_part_of_check: bool,
}

pub struct Checked {
    pub grant: Grant,
    pub verdict: Verdict,
    /// The access token that the provider answered to.
    pub token: Option<SecretString>,
    /// The proofs that the provider still proves, each with what it says now.
    pub found: Vec<(OAuthProof, ListedCharacter)>,
    pub reread: Option<Reread>,
    /// When the guard next has something to decide about a waiting loss.
    pub ask_again_by: Option<DateTime<Utc>>,
}

#[derive(Clone, Copy)]
pub struct CheckRequest {
    /// Even if the access token is still good.
    pub refresh: bool,
    pub by_id: Option<LodestoneId>,
}

impl CheckRequest {
    /// A suspect starts from its refresh token, since its access token may be what is wrong.
    pub fn usual(grant: &Grant, _: &[OAuthProof]) -> Self {
        Self { refresh: grant.loss.is_some(), by_id: grant.by_id }
    }
}

pub struct Checker<'a> {
    pub services: &'a Arc<Services>,
    pub provider: &'a Provider,
    pacer: Pacer,
    refresher: Refresher,
    told_to_wait: AtomicBool,
}

impl<'a> Checker<'a> {
    pub fn new(services: &'a Arc<Services>, provider: &'a Provider) -> Self {
        let pacer = Pacer::evenly(services.recheck.requests_per_second).spent();
        let refresher = Refresher::new(services, provider);
        Self { services, provider, pacer, refresher, told_to_wait: AtomicBool::new(false) }
    }

    pub async fn check_all(
        &self,
        grants: Vec<Grant>,
        request: impl Fn(&Grant, &[OAuthProof]) -> CheckRequest,
    ) -> anyhow::Result<Vec<Checked>> {
        let ids: Vec<_> = grants.iter().map(|grant| grant.id).collect();
        let mut all_proofs = oauth_proofs::of_grants(&self.services.db, &ids).await?;
        let mut checks = Vec::new();
        for grant in grants {
            let proofs: Vec<_> =
                all_proofs.extract_if(.., |proof| proof.grant == grant.id).collect();
            checks.push((request(&grant, &proofs), grant, proofs));
        }
        let checks =
            stream::iter(checks).map(|(request, grant, proofs)| self.check(grant, proofs, request));
        let checked: Vec<Checked> = checks.buffer_unordered(self.at_once()).try_collect().await?;
        self.report_faults(&checked).await?;
        Ok(checked)
    }

    /// How many grants are asked about at the same time.
    pub fn at_once(&self) -> usize {
        self.services.recheck.requests_per_second.clamp(2.0, MAX_AT_ONCE) as usize
    }

    async fn check(
        &self,
        grant: Grant,
        proofs: Vec<OAuthProof>,
        request: CheckRequest,
    ) -> anyhow::Result<Checked> {
        let usable = !request.refresh && grant.access_expires_at > Utc::now() + EXPIRY_MARGIN;
        let mut stored = self.services.cipher.open(&grant.access_token).ok().filter(|_| usable);
        let (mut accepted, mut found) = (None, Vec::new());
        let verdict = loop {
            let just_refreshed = stored.is_none();
            let token = match stored.take() {
                Some(token) => token,
                None if grant.access_token.is_lost() => break Verdict::NoToken,
                None if !self.take_turn().await => break Verdict::NotAsked,
                None => match self.refresher.refresh(grant.id).await? {
                    Refresh::Done(token) => token,
                    Refresh::InvalidGrant => {
                        break Verdict::Lost { kind: LossKind::InvalidGrant, proofs };
                    }
                    Refresh::InDoubt => break Verdict::InDoubt(proofs),
                    Refresh::Failed(fault) => break Verdict::Unknown(fault),
                    Refresh::Skipped => break Verdict::NotAsked,
                },
            };
            if !self.take_turn().await {
                break Verdict::NotAsked;
            }
            break match self.provider.characters(&token, request.by_id).await {
                Ok(Answer::Characters(all_listed)) => {
                    accepted = Some(token);
                    compare(proofs, request.by_id, &all_listed, &mut found)
                }
                Ok(Answer::Forbidden) => Verdict::Lost { kind: LossKind::Forbidden, proofs },
                Ok(Answer::TokenRejected) if !just_refreshed => continue,
                Ok(Answer::TokenRejected) => {
                    Verdict::Unknown(Fault::new(RequestFailure::NewTokenRejected))
                }
                Err(fault) => Verdict::Unknown(fault),
            };
        };
        if matches!(verdict, Verdict::Unknown(Fault { retry_after: Some(_), .. })) {
            self.told_to_wait.store(true, Ordering::Relaxed);
        }
        Ok(Checked { grant, verdict, token: accepted, found, reread: None, ask_again_by: None })
    }

    /// After a `Retry-After`, this checker asks nothing more.
    pub fn was_told_to_wait(&self) -> bool {
        self.told_to_wait.load(Ordering::Relaxed)
    }

    /// Waits for the provider's rate to allow a request. False if none should be made after all.
    pub async fn take_turn(&self) -> bool {
        let free = || !self.was_told_to_wait();
        free()
            && self.services.shutdown.run_until_cancelled(self.pacer.wait()).await.is_some()
            && free()
    }

    /// One line and one row for a whole batch.
    async fn report_faults(&self, checked: &[Checked]) -> anyhow::Result<()> {
        let faults = checked.iter().filter_map(|one| match &one.verdict {
            Verdict::Unknown(fault) => Some(fault),
            _ => None,
        });
        let Some(fault) = faults.clone().max_by_key(|fault| fault.operator) else { return Ok(()) };
        let (provider, grants) = (self.provider.id(), faults.clone().count());
        if fault.operator {
            tracing::error!(%provider, grants, %fault, "re-checks cannot run; run `aetherpass check`");
        } else {
            tracing::warn!(%provider, grants, %fault, "no answer to a re-check; nothing changes");
        }
        let pause = faults.filter_map(|fault| fault.retry_after).max();
        Ok(providers::note_failure(&self.services.db, provider, &fault.cause, pause).await?)
    }
}

/// Puts the proofs that the provider lists into `found`. Any other that it was asked about is lost.
fn compare(
    proofs: Vec<OAuthProof>,
    by_id: Option<LodestoneId>,
    all_listed: &[ListedCharacter],
    found: &mut Vec<(OAuthProof, ListedCharacter)>,
) -> Verdict {
    let mut missing = Vec::new();
    for proof in proofs.into_iter().filter(|proof| by_id.is_none_or(|id| id == proof.copy.id)) {
        match all_listed.iter().find(|it| it.key == proof.key && it.character.id == proof.copy.id) {
            Some(listed) => found.push((proof, listed.clone())),
            None => missing.push(proof),
        }
    }
    match missing.is_empty() {
        true => Verdict::Confirmed,
        false => Verdict::Lost { kind: LossKind::Missing, proofs: missing },
    }
}
