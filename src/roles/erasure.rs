//! The end of `/privacy delete` in one server: the last records go, and any role that is left is told of.

use crate::{
    domain::{RoleId, ServerId, UserId, log_line::LogLine, messages::Notice},
    store::{
        self, Pool, Tx, outbox, servers,
        sync::{erasures, ledger},
    },
};

/// Forgets the member in this server. `left` are the roles that could not be taken.
pub async fn finish(
    tx: &mut Tx,
    server: ServerId,
    user: UserId,
    left: &[RoleId],
) -> store::Result<()> {
    ledger::clear(tx.db(), server, user).await?;
    outbox::forget_lines_about(tx.db(), server, user).await?;
    if !left.is_empty() {
        outbox::report_problem(tx, server, &LogLine::RolesLeft { roles: left.to_vec() }).await?;
        let name = servers::name(tx.db(), server).await?;
        outbox::send_dm(tx, (server, user), &Notice::RolesLeft { server: name, roles: left.len() })
            .await?;
    }
    Ok(())
}

/// Finishes the erasures that no sync can.
pub async fn finish_stuck(db: &Pool) -> store::Result<()> {
    for stuck in erasures::stuck(db).await? {
        let mut tx = Tx::for_user(db, stuck.user).await?;
        if let Some(left) = erasures::give_up(tx.db(), &stuck).await? {
            finish(&mut tx, stuck.server, stuck.user, &left).await?;
        }
        tx.commit().await?;
    }
    Ok(())
}
