//! Asks the provider about grants, and says what each answer means.

use std::{
    collections::HashMap,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use anyhow::Context;
use chrono::{DateTime, TimeDelta, Utc};
use futures_util::{StreamExt, TryFutureExt, TryStreamExt, future::try_join, stream};
use secrecy::SecretString;

use super::{
    refresh::{Refresh, Refresher},
    verdict::{Heard, Verdict},
};
use crate::{
    domain::{ListedCharacter, LodestoneId, clock, failures::RequestFailure},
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
    pub fn usual(grant: &Grant) -> Self {
        Self { refresh: grant.loss.is_some(), by_id: grant.by_id }
    }
}

impl Checked {
    fn new(
        grant: Grant,
        by_id: Option<LodestoneId>,
        heard: Heard,
        proofs: Vec<OAuthProof>,
    ) -> Self {
        let mut token = None;
        let mut found = Vec::new();
        let verdict = match heard {
            Heard::Characters(accepted, mut all_listed) => {
                token = Some(accepted);
                let mut missing = Vec::new();
                for proof in
                    proofs.into_iter().filter(|proof| by_id.is_none_or(|id| id == proof.copy.id))
                {
                    let is_same = |listed: &ListedCharacter| {
                        listed.key == proof.key && listed.character.id == proof.copy.id
                    };
                    match all_listed.iter().position(is_same) {
                        Some(at) => found.push((proof, all_listed.remove(at))),
                        None => missing.push(proof),
                    }
                }
                match missing.is_empty() {
                    true => Verdict::Confirmed,
                    false => Verdict::Lost { kind: LossKind::Missing, proofs: missing },
                }
            }
            Heard::Refusal(kind) => Verdict::Lost { kind, proofs },
            Heard::RefusalInDoubt => Verdict::InDoubt(proofs),
            Heard::Fault(fault) => Verdict::Unknown(fault),
            Heard::NoToken => Verdict::NoToken,
            Heard::NotAsked => Verdict::NotAsked,
        };
        Self { grant, verdict, token, found, reread: None, ask_again_by: None }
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
        request: impl Fn(&Grant) -> CheckRequest,
    ) -> anyhow::Result<Vec<Checked>> {
        let ids: Vec<_> = grants.iter().map(|grant| grant.id).collect();
        let requests: Vec<_> = grants.into_iter().map(|grant| (request(&grant), grant)).collect();
        let asking = stream::iter(requests).map(async |(request, grant): (CheckRequest, Grant)| {
            let heard = self.ask(&grant, request).await?;
            if matches!(heard, Heard::Fault(Fault { retry_after: Some(_), .. })) {
                self.told_to_wait.store(true, Ordering::Relaxed);
            }
            anyhow::Ok((grant, request.by_id, heard))
        });
        // Postgres reads while the provider answers. A grant never gains a proof, so neither can be too late.
        let reading = oauth_proofs::of_grants(&self.services.db, &ids).err_into();
        let (all_proofs, answers): (_, Vec<_>) =
            try_join(reading, asking.buffer_unordered(self.at_once()).try_collect()).await?;
        let mut by_grant = HashMap::<_, Vec<_>>::new();
        all_proofs
            .into_iter()
            .for_each(|proof| by_grant.entry(proof.grant).or_default().push(proof));
        let checked: Vec<_> = answers
            .into_iter()
            .map(|(grant, by_id, heard)| {
                let proofs = by_grant.remove(&grant.id).unwrap_or_default();
                Checked::new(grant, by_id, heard, proofs)
            })
            .collect();
        self.report_faults(&checked).await?;
        Ok(checked)
    }

    /// How many grants are asked about at the same time.
    pub fn at_once(&self) -> usize {
        self.services.recheck.requests_per_second.clamp(2.0, MAX_AT_ONCE) as usize
    }

    async fn ask(&self, grant: &Grant, request: CheckRequest) -> anyhow::Result<Heard> {
        let usable = !request.refresh && grant.access_expires_at > clock::now() + EXPIRY_MARGIN;
        let mut stored = self.services.cipher.open(&grant.access_token).ok().filter(|_| usable);
        loop {
            let just_refreshed = stored.is_none();
            let token = match stored.take() {
                Some(token) => token,
                None if grant.access_token.is_lost() => return Ok(Heard::NoToken),
                None if !self.take_turn().await => return Ok(Heard::NotAsked),
                None => match self.refresher.refresh(grant.id).await? {
                    Refresh::Done(token) => token,
                    Refresh::Failed(heard) => return Ok(heard),
                },
            };
            if !self.take_turn().await {
                return Ok(Heard::NotAsked);
            }
            return Ok(match self.characters(&token, request.by_id).await? {
                Ok(Answer::Characters(all_listed)) => Heard::Characters(token, all_listed),
                Ok(Answer::Forbidden) => Heard::Refusal(LossKind::Forbidden),
                Ok(Answer::TokenRejected) if !just_refreshed => continue,
                Ok(Answer::TokenRejected) => {
                    Heard::Fault(Fault::new(RequestFailure::NewTokenRejected))
                }
                Err(fault) => Heard::Fault(fault),
            });
        }
    }

    /// In a task of its own, so that a batch's answers are read on every core.
    async fn characters(
        &self,
        token: &SecretString,
        by_id: Option<LodestoneId>,
    ) -> anyhow::Result<Result<Answer, Fault>> {
        let services = self.services.clone();
        let id = self.provider.id();
        let token = token.clone();
        let asking = tokio::spawn(async move {
            let provider = services.provider(id).context("the provider is not configured")?;
            Ok(provider.characters(&token, by_id).await)
        });
        asking.await?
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
        let provider = self.provider.id();
        let grants = faults.clone().count();
        if fault.operator {
            tracing::error!(%provider, grants, %fault, "re-checks cannot run; run `aetherpass check`");
        } else {
            tracing::warn!(%provider, grants, %fault, "no answer to a re-check; nothing changes");
        }
        let pause = faults.filter_map(|fault| fault.retry_after).max();
        Ok(providers::note_failure(&self.services.db, provider, &fault.cause, pause).await?)
    }
}
