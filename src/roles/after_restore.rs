//! After a restore, Discord knows more than the backup. A member who holds none of the roles that it has for them has
//! withdrawn or been removed since, and must not be given their roles and nickname back.

use crate::{
    domain::{
        clock,
        plan::{Member, withholding::Withheld},
    },
    store::{
        self, Pool, Tx,
        servers::{Server, shares},
        sync::{ledger, restored, withheld},
    },
};

/// For a member who is in the server. They get no DM, and the log does not name them.
pub async fn review(db: &Pool, server: &Server, member: &Member) -> store::Result<()> {
    let policy = &server.policy;
    let mut tx = Tx::for_holder(db, member.id, &[server.id]).await?;
    let state = ledger::member_state(tx.db(), server.id, member.id).await?;
    if policy.is_gone_since_backup(member, &state) {
        let (vouched, proved): (Vec<_>, Vec<_>) =
            state.shown().into_iter().partition(|character| character.details.vouched);
        for character in &proved {
            shares::remove(&mut tx, server.id, member.id, character).await?;
        }
        // Only staff can make a vouch again, so it stays, and its roles wait for them.
        if !vouched.is_empty() {
            let waiting = Withheld { since: clock::now(), jail: None };
            let now = ledger::member_state(tx.db(), server.id, member.id).await?;
            let plan = policy.plan(member, &now);
            let roles = plan
                .earned
                .into_keys()
                .chain(plan.unknown.into_keys())
                .chain(state.ledger.iter().copied());
            let after = roles
                .filter(|role| !policy.is_for_unverified(*role))
                .map(|role| (role, waiting))
                .collect();
            withheld::store(&mut tx, (server.id, member.id), &state.withheld, &after).await?;
        }
        restored::count(tx.db(), server.id, !proved.is_empty(), !vouched.is_empty()).await?;
    }
    restored::unmark(tx.db(), server.id, &[member.id]).await?;
    tx.commit().await
}
