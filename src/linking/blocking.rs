//! Blocking characters in a server.

use crate::{
    domain::{ServerId, UserId},
    store::{self, Change, Pool, blocks, ledger, outbox, servers},
    wording::log,
};

/// Blocks what a banned member had shared, if the server asked for that.
pub async fn block_banned(db: &Pool, server: ServerId, user: UserId) -> store::Result<()> {
    let mut change = Change::begin(db).await?;
    let loaded = servers::load(change.db(), server).await?;
    let shared = ledger::standing(change.db(), server, user).await?.characters;
    if shared.is_empty() || !loaded.is_some_and(|server| server.policy.settings.block_on_ban) {
        return Ok(());
    }
    change.lock_characters(shared.iter().map(|character| character.id).collect()).await?;
    for character in &shared {
        blocks::set(&mut change, server, character.id, true).await?;
    }
    outbox::log_action(&mut change, server, user, &log::blocked_by_ban(user, &shared)).await?;
    change.commit().await
}
