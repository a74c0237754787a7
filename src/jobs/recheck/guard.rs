//! The mass-revocation guard. A provider that is broken can look just like one whose every user has
//! revoked, so a loss is believed only when the provider is seen to be well: a few old grants pass
//! the same question, and then the lost one fails it a second time.

use std::collections::BTreeSet;

use super::verdict::{Checked, Checker, Question, Verdict};
use crate::{
    linking::ending::{self, Cause},
    store::{
        self, Change,
        checks::{self, Grant},
        links::Link,
        providers::{self, Losses},
    },
};

/// Below this there are too few grants to tell a fault from a coincidence.
const MIN_GRANTS: i64 = 20;
const WITNESSES: usize = 5;
const WITNESSES_NEEDED: usize = 3;
/// Losses are abnormal when they hit more members than this, and more than a quarter of all grants.
const ORDINARY_LOSSES: i64 = 5;

/// Whether the loss came from the by-ID endpoint. A fault may be confined to one of the two.
fn lost_by_id(one: &Checked) -> Option<bool> {
    matches!(one.verdict, Verdict::Lost { .. }).then_some(one.grant.by_id.is_some())
}

/// Ends the links whose loss is believed. The others keep their verdict, and are asked again later.
pub async fn review(checker: &Checker<'_>, checked: &mut [Checked]) -> anyhow::Result<()> {
    let (db, id) = (&checker.services.db, checker.provider.id());
    let mut any = false;
    for one in checked.iter_mut() {
        let Some((kind, _)) = one.verdict.reported_loss() else { continue };
        if one.grant.released {
            end(checker, one).await?;
        } else {
            checks::suspect(db, one.grant.id, kind).await?;
            any = true;
        }
    }
    if !any {
        return Ok(());
    }

    let tally = Tally::take(checker).await?;
    if tally.grants < MIN_GRANTS && providers::health(db, id).await?.held_since.is_none() {
        for one in checked.iter_mut().filter(|one| lost_by_id(one).is_some()) {
            end(checker, one).await?;
        }
    } else if tally.is_abnormal() {
        set_held(checker, true).await?;
    } else {
        for by_id in checked.iter().filter_map(lost_by_id).collect::<BTreeSet<_>>() {
            if witnesses_pass(checker, by_id).await? {
                ask_again(checker, checked, by_id).await?;
            }
        }
    }
    Ok(())
}

struct Tally {
    losses: Losses,
    /// Counted only as far as the thresholds need.
    grants: i64,
}

impl Tally {
    async fn take(checker: &Checker<'_>) -> store::Result<Self> {
        let (services, id) = (checker.services, checker.provider.id());
        let losses = providers::losses(&services.db, id, services.recheck.interval).await?;
        let enough = MIN_GRANTS.max(4 * (losses.waiting + losses.recent));
        Ok(Self { grants: providers::count_grants(&services.db, id, enough).await?, losses })
    }

    fn is_abnormal(&self) -> bool {
        let lost = self.losses.waiting + self.losses.recent;
        lost > ORDINARY_LOSSES && 4 * lost > self.grants + self.losses.recent
    }
}

/// Witnesses refresh first: the fault may be in the token endpoint, or in the tokens it issues.
async fn witnesses_pass(checker: &Checker<'_>, by_id: bool) -> anyhow::Result<bool> {
    let db = &checker.services.db;
    let witnesses = checks::witnesses(db, checker.provider.id(), WITNESSES).await?;
    let question = |_: &Grant, links: &[Link]| Question {
        refresh: true,
        by_id: links.first().filter(|_| by_id).map(|link| link.character.id),
    };
    let (mut passed, mut lost) = (0, 0);
    for witness in checker.check_all(witnesses, question).await? {
        passed += usize::from(matches!(witness.verdict, Verdict::Confirmed));
        if let Some((kind, _)) = witness.verdict.reported_loss() {
            lost += 1;
            checks::suspect(db, witness.grant.id, kind).await?;
        }
    }
    if passed >= WITNESSES_NEEDED || lost == WITNESSES {
        set_held(checker, lost == WITNESSES).await?;
    }
    Ok(passed >= WITNESSES_NEEDED)
}

/// The first answer may have come from a fault that was over before the witnesses were asked.
async fn ask_again(
    checker: &Checker<'_>,
    checked: &mut [Checked],
    by_id: bool,
) -> anyhow::Result<()> {
    let (services, id) = (checker.services, checker.provider.id());
    let suspects = checked.iter().filter(|one| lost_by_id(one) == Some(by_id));
    let ids: Vec<_> = suspects.map(|one| one.grant.id).collect();
    let grants = checks::by_ids(&services.db, &ids).await?;
    for mut second in checker.check_all(grants, Question::usual).await? {
        if lost_by_id(&second).is_some() {
            end(checker, &mut second).await?;
            providers::note_loss(&services.db, id, &second.grant, services.recheck.interval)
                .await?;
        }
        if let Some(first) = checked.iter_mut().find(|first| first.grant.id == second.grant.id) {
            first.verdict = second.verdict;
        }
    }
    Ok(())
}

async fn end(checker: &Checker<'_>, one: &mut Checked) -> store::Result<()> {
    let Some((kind, links)) = one.verdict.reported_loss() else { return Ok(()) };
    let mut change = Change::for_user(&checker.services.db, one.grant.user).await?;
    ending::end(&mut change, links, Cause::Revoked).await?;
    change.commit().await?;
    tracing::info!(user = %one.grant.user, answer = kind.key(), links = links.len(), "proof withdrawn");
    one.verdict = Verdict::Ended;
    Ok(())
}

/// A few grants in doubt may never answer again, and must not keep a hold going.
pub async fn end_empty_hold(checker: &Checker<'_>) -> store::Result<()> {
    let tally = Tally::take(checker).await?;
    if tally.losses.explicit == 0 && (tally.losses.waiting == 0 || !tally.is_abnormal()) {
        set_held(checker, false).await?;
    }
    Ok(())
}

async fn set_held(checker: &Checker<'_>, held: bool) -> store::Result<()> {
    let provider = checker.provider.id();
    match (providers::set_held(&checker.services.db, provider, held).await?, held) {
        (true, true) => tracing::error!(
            %provider,
            "revocations are on hold: too many grants look lost at once, so nobody loses a role. \
             See `aetherpass revocations list`"
        ),
        (true, false) => tracing::info!(%provider, "the hold on revocations has ended"),
        (false, _) => {}
    }
    Ok(())
}
