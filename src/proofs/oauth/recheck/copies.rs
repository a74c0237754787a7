//! Asks a provider to update its stored copies of characters, and says when to read them again.
//! Nothing that happens here changes a verdict.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    time::Duration,
};

use chrono::{DateTime, Utc};
use futures_util::future::try_join_all;
use secrecy::SecretString;

use super::checker::{Checked, Checker, Reread};
use crate::{
    domain::{ListedCharacter, LodestoneId, clock},
    provider::CopyUpdates,
    store::{
        self,
        oauth::{
            oauth_proofs::{self, OAuthProof, UpdateAnswer, UpdateRequest},
            providers::{self, Health},
        },
    },
};

/// How long after an update is queued the copy is read, until it has changed.
const REREADS: [Duration; 3] =
    [Duration::from_secs(2), Duration::from_secs(10), Duration::from_secs(70)];
/// A check stays unfinished for the reads up to this long after, so that `/refresh` waits for them.
const PART_OF_CHECK: Duration = Duration::from_secs(10);
/// Keeps a route that hangs from slowing every re-check.
const PAUSE_AFTER_SILENCE: Duration = Duration::from_secs(300);

/// Asks for the updates that are due among the proofs just confirmed, and sets each grant's `reread`.
pub async fn request_updates(
    checker: &Checker<'_>,
    health: &Health,
    checked: &mut [Checked],
) -> store::Result<()> {
    let CopyUpdates::OnRequest { min_age } = checker.provider.copy_updates() else { return Ok(()) };
    let paused = health.updates_paused_until().is_some().into();
    let updater = Updater { checker, min_age, paused };
    for part in checked.chunks_mut(checker.at_once()) {
        try_join_all(part.iter_mut().map(|one| updater.update_grant(one))).await?;
    }
    Ok(())
}

struct Updater<'a> {
    checker: &'a Checker<'a>,
    min_age: Duration,
    paused: AtomicBool,
}

impl Updater<'_> {
    async fn update_grant(&self, one: &mut Checked) -> store::Result<()> {
        let Some(token) = &one.token else { return Ok(()) };
        let db = &self.checker.services.db;
        let mut rereads = Vec::new();
        for (proof, listed) in &one.found {
            let mut request = proof.update_request_about(listed.updated_at);
            let was_queued = request.is_some_and(|request| request.answer == UpdateAnswer::Queued);
            let answer = if self.is_due(proof, listed, one.grant.wanted_at) {
                self.ask(token, proof.copy.id).await?
            } else {
                // The update has landed, and left the copy's date as it was.
                let landed = was_queued && proof.copy.is_renamed_or_transferred(&listed.character);
                landed.then_some(UpdateAnswer::Fresh)
            };
            if let Some(answer) = answer {
                request = oauth_proofs::note_update_request(db, proof, listed, answer).await?;
            }
            rereads.extend(request.and_then(|request| next_reread(request, one.grant.read_at)));
        }
        one.reread = rereads.into_iter().min();
        Ok(())
    }

    /// Once for each `/refresh`, and once a day for an old copy even if its date never moves.
    fn is_due(
        &self,
        proof: &OAuthProof,
        listed: &ListedCharacter,
        wanted_at: Option<DateTime<Utc>>,
    ) -> bool {
        let wanted = wanted_at > proof.update_request.map(|request| request.at);
        let answered_lately =
            proof.update_request_about(listed.updated_at).is_some_and(|request| {
                request.answer != UpdateAnswer::Failed && request.at + self.min_age > clock::now()
            });
        wanted || (self.checker.provider.would_update_copy(listed.updated_at) && !answered_lately)
    }

    /// Sends one request, at the provider's rate. `None` if it was not sent.
    async fn ask(
        &self,
        token: &SecretString,
        id: LodestoneId,
    ) -> store::Result<Option<UpdateAnswer>> {
        let Checker { provider, services, .. } = self.checker;
        let paused = || self.paused.load(Ordering::Relaxed);
        if paused() || !self.checker.take_turn().await || paused() {
            return Ok(None);
        }
        let fault = match provider.update_copy(token, id).await {
            Ok(answer) => {
                tracing::debug!(provider = %provider.id(), answer = answer.key(), "asked to update a copy");
                return Ok(Some(answer));
            }
            Err(fault) => fault,
        };
        tracing::warn!(provider = %provider.id(), %fault, "a copy was not updated; re-checks go on");
        if let Some(pause) =
            fault.retry_after.or(fault.may_have_landed.then_some(PAUSE_AFTER_SILENCE))
        {
            self.paused.store(true, Ordering::Relaxed);
            providers::pause_updates(&services.db, provider.id(), pause).await?;
        }
        Ok(Some(UpdateAnswer::Failed))
    }
}

/// The first of a queued update's reads that comes after the one just made.
fn next_reread(request: UpdateRequest, last_read: DateTime<Utc>) -> Option<Reread> {
    let wait = REREADS.into_iter().find(|wait| request.at + *wait > last_read)?;
    (request.answer == UpdateAnswer::Queued)
        .then(|| Reread { at: request.at + wait, is_part_of_check: wait <= PART_OF_CHECK })
}
