//! The mass-revocation guard. A provider that is broken can look just like one whose every user has
//! revoked, so a loss is believed only when the provider is seen to be well: other members' grants
//! pass the same question, and then the lost one fails it again. Where those witnesses are too few,
//! time stands in for them, and the loss must still be there at a second look.

use std::collections::BTreeSet;

use super::{
    checker::{CheckRequest, Checked, Checker},
    hold,
    loss::{self, BelievedBy},
    loss_count::LossCount,
    verdict::Verdict,
};
use crate::store::{
    self,
    oauth::{
        checks::{self, Grant},
        losses, oauth_proofs,
    },
};

const WITNESSES: usize = 5;
const WITNESSES_NEEDED: usize = 3;

/// Whether the loss came from the by-ID endpoint. A fault may be confined to one of the two.
fn lost_by_id(one: &Checked) -> Option<bool> {
    matches!(one.verdict, Verdict::Lost { .. }).then_some(one.grant.by_id.is_some())
}

/// Ends the proofs whose loss is believed. The others keep their verdict, and are asked again later.
pub async fn review(checker: &Checker<'_>, checked: &mut [Checked]) -> anyhow::Result<()> {
    let mut any = false;
    for one in checked.iter_mut() {
        if one.grant.released {
            loss::end(checker, one, BelievedBy::Operator).await?;
        } else {
            any |= note_if_lost(checker, one).await?;
        }
    }
    if !any {
        return Ok(());
    }

    let count = LossCount::take(&checker.services.db, checker.provider.id()).await?;
    if count.is_abnormal() {
        hold::begin(checker, &count).await?;
    } else {
        for by_id in checked.iter().filter_map(lost_by_id).collect::<BTreeSet<_>>() {
            judge(checker, checked, by_id).await?;
        }
    }
    Ok(hold::warn_and_expire(checker, checked).await?)
}

/// Records a reported loss, and has the grant asked again by its second look. False if there is none.
async fn note_if_lost(checker: &Checker<'_>, one: &mut Checked) -> store::Result<bool> {
    let Some((kind, proofs)) = one.verdict.reported_loss() else { return Ok(false) };
    losses::suspect(&checker.services.db, &mut one.grant, kind, proofs).await?;
    let second_look = one.grant.loss_seen_at.map(|at| at + checker.services.recheck.second_look());
    one.ask_again_by = second_look.filter(|at| *at > one.grant.read_at);
    Ok(true)
}

/// Hears the witnesses on the losses from one endpoint, and acts on what they say.
async fn judge(checker: &Checker<'_>, checked: &mut [Checked], by_id: bool) -> anyhow::Result<()> {
    let WitnessResults { asked, passed, lost } = ask_witnesses(checker, by_id).await?;
    let count = LossCount::take(&checker.services.db, checker.provider.id()).await?;
    if lost == WITNESSES || count.is_abnormal() {
        return Ok(hold::begin(checker, &count).await?);
    }
    let enough = passed >= WITNESSES_NEEDED;
    // A large group is short of witnesses only while its provider is failing.
    let too_few_but_all_pass = passed == asked && count.is_small_group();
    if !enough && !too_few_but_all_pass {
        return Ok(());
    }
    hold::end(checker).await?;
    let wait = checker.services.recheck.second_look();
    let has_lasted =
        |grant: &Grant| grant.loss_seen_at.is_some_and(|at| at + wait <= grant.read_at);
    let believable =
        |one: &&mut Checked| lost_by_id(one) == Some(by_id) && (enough || has_lasted(&one.grant));
    ask_again(checker, checked.iter_mut().filter(believable).collect()).await
}

/// Counts of witnesses, each of whom is a different member.
struct WitnessResults {
    asked: usize,
    passed: usize,
    lost: usize,
}

/// Witnesses refresh first: the fault may be in the token endpoint, or in the tokens it issues.
async fn ask_witnesses(checker: &Checker<'_>, by_id: bool) -> anyhow::Result<WitnessResults> {
    let witnesses =
        checks::witnesses(&checker.services.db, checker.provider.id(), WITNESSES).await?;
    let ids: Vec<_> = witnesses.iter().map(|grant| grant.id).filter(|_| by_id).collect();
    let proofs = oauth_proofs::of_grants(&checker.services.db, &ids).await?;
    let request = |grant: &Grant| CheckRequest {
        refresh: true,
        by_id: proofs.iter().find(|proof| proof.grant == grant.id).map(|proof| proof.copy.id),
    };
    let mut results = WitnessResults { asked: witnesses.len(), passed: 0, lost: 0 };
    for mut witness in checker.check_all(witnesses, request).await? {
        results.passed += usize::from(matches!(witness.verdict, Verdict::Confirmed));
        results.lost += usize::from(note_if_lost(checker, &mut witness).await?);
    }
    Ok(results)
}

/// Ends the suspects that are lost once more. Their first answer may have come from a fault that was
/// over before the witnesses were asked, and this one from a fault that has begun since.
async fn ask_again(checker: &Checker<'_>, mut suspects: Vec<&mut Checked>) -> anyhow::Result<()> {
    let ids: Vec<_> = suspects.iter().map(|one| one.grant.id).collect();
    let grants = checks::by_ids(&checker.services.db, &ids).await?;
    for second in checker.check_all(grants, CheckRequest::usual).await? {
        let Some(one) = suspects.iter_mut().find(|one| one.grant.id == second.grant.id) else {
            continue;
        };
        let lost_both_times = match (&one.verdict, &second.verdict) {
            (Verdict::Lost { proofs: before, .. }, Verdict::Lost { proofs: now, .. }) => {
                now.iter().all(|proof| before.iter().any(|earlier| earlier.key == proof.key))
            }
            _ => false,
        };
        one.verdict = second.verdict;
        if lost_both_times {
            loss::end(checker, one, BelievedBy::Guard).await?;
        } else {
            note_if_lost(checker, one).await?;
        }
    }
    Ok(())
}
