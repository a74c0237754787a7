//! The mass-revocation guard. A provider that is broken can look just like one whose every user has
//! revoked, so a loss is believed only when the provider is seen to be well: a few old grants pass
//! the same question, and then the lost one fails it a second time.

use super::verdict::{Checked, Checker, Question, Verdict};
use crate::{
    linking::ending::{self, Cause},
    store::{
        self, Change,
        checks::{self, Grant, LossKind},
        links::Link,
        providers,
    },
};

/// Below this there are too few grants to tell a fault from a coincidence.
const MIN_GRANTS: i64 = 20;
const WITNESSES: usize = 5;
const WITNESSES_NEEDED: usize = 3;
/// Losses are abnormal when there are more than this, and more than a quarter of all grants.
const ORDINARY_LOSSES: i64 = 5;

/// The kind of question that drew a loss. A fault may be confined to one kind.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    refresh: bool,
    by_id: bool,
}

fn kind_of(one: &Checked) -> Option<Kind> {
    let Verdict::Lost { kind, .. } = one.verdict else { return None };
    Some(Kind { refresh: kind == LossKind::InvalidGrant, by_id: one.grant.by_id.is_some() })
}

/// Ends the links whose loss is believed. The others keep their verdict, and are asked again later.
pub async fn review(checker: &Checker<'_>, checked: &mut [Checked]) -> anyhow::Result<()> {
    let (db, id) = (&checker.services.db, checker.provider.id());
    for one in checked.iter_mut() {
        match one.verdict {
            Verdict::Lost { .. } if one.grant.released => end(checker, one).await?,
            Verdict::Lost { kind, .. } => checks::suspect(db, one.grant.id, kind).await?,
            _ => {}
        }
    }
    let kinds: std::collections::BTreeSet<_> = checked.iter().filter_map(kind_of).collect();
    if kinds.is_empty() {
        return Ok(());
    }

    let losses = providers::losses(db, id, checker.services.recheck.interval).await?;
    let lost = losses.waiting + losses.recent;
    let grants = providers::count_grants(db, id, MIN_GRANTS.max(4 * lost)).await?;
    if grants < MIN_GRANTS && providers::health(db, id).await?.held_since.is_none() {
        for one in checked {
            end(checker, one).await?;
        }
    } else if lost > ORDINARY_LOSSES && 4 * lost > grants + losses.recent {
        set_held(checker, true).await?;
    } else {
        for kind in kinds {
            if witnesses_pass(checker, kind).await? {
                ask_again(checker, checked, kind).await?;
            }
        }
    }
    Ok(())
}

async fn witnesses_pass(checker: &Checker<'_>, kind: Kind) -> anyhow::Result<bool> {
    let db = &checker.services.db;
    let witnesses = checks::witnesses(db, checker.provider.id(), WITNESSES).await?;
    let question = |_: &Grant, links: &[Link]| Question {
        refresh: kind.refresh,
        by_id: links.first().filter(|_| kind.by_id).map(|link| link.character.id),
    };
    let (mut passed, mut lost) = (0, 0);
    for witness in checker.check_all(witnesses, question).await? {
        match witness.verdict {
            Verdict::Confirmed => passed += 1,
            Verdict::Lost { kind, .. } => {
                lost += 1;
                checks::suspect(db, witness.grant.id, kind).await?;
            }
            _ => {}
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
    kind: Kind,
) -> anyhow::Result<()> {
    let (services, id) = (checker.services, checker.provider.id());
    let suspects = checked.iter().filter(|one| kind_of(one) == Some(kind));
    let ids: Vec<_> = suspects.map(|one| one.grant.id).collect();
    for mut second in
        checker.check_all(checks::by_ids(&services.db, &ids).await?, Question::usual).await?
    {
        if kind_of(&second) == Some(kind) {
            end(checker, &mut second).await?;
            providers::note_loss(&services.db, id, services.recheck.interval).await?;
        }
        if let Some(first) = checked.iter_mut().find(|first| first.grant.id == second.grant.id) {
            first.verdict = second.verdict;
        }
    }
    Ok(())
}

async fn end(checker: &Checker<'_>, one: &mut Checked) -> store::Result<()> {
    let Verdict::Lost { kind, links } = &one.verdict else { return Ok(()) };
    let mut change = Change::for_user(&checker.services.db, one.grant.user).await?;
    ending::end(&mut change, links, Cause::Revoked).await?;
    change.commit().await?;
    tracing::info!(user = %one.grant.user, answer = kind.key(), links = links.len(), "proof withdrawn");
    one.verdict = Verdict::Ended;
    Ok(())
}

pub async fn end_empty_hold(checker: &Checker<'_>) -> store::Result<()> {
    let (services, id) = (checker.services, checker.provider.id());
    if providers::losses(&services.db, id, services.recheck.interval).await?.waiting == 0 {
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
