//! Whether members want the optional roles that they have been offered.

use std::{collections::BTreeSet, ops::RangeInclusive};

use crate::{
    domain::{RoleId, ServerId, UserId},
    store::{Db, Result, UserTx},
};

pub(in crate::store) async fn in_range(
    db: impl Db<'_>,
    server: ServerId,
    users: RangeInclusive<UserId>,
) -> Result<Vec<(UserId, RoleId, bool)>> {
    sqlx::query!(
        "SELECT user_id, role_id, wanted FROM role_choices WHERE server_id = $1 AND user_id BETWEEN $2 AND $3",
        server.0,
        users.start().0,
        users.end().0
    )
    .map(|row| (row.user_id.into(), row.role_id.into(), row.wanted))
    .fetch_all(db)
    .await
}

/// Stores the member's answer for each role that was offered.
pub async fn choose(
    tx: &mut UserTx,
    (server, user): (ServerId, UserId),
    offered: &[RoleId],
    wanted: &BTreeSet<RoleId>,
) -> Result<()> {
    tx.sync(server, user);
    sqlx::query!(
        "INSERT INTO role_choices SELECT $1, $2, id, id = ANY($4) FROM unnest($3::bigint[]) id
         ON CONFLICT (server_id, user_id, role_id) DO UPDATE SET wanted = excluded.wanted",
        server.0,
        user.0,
        &RoleId::column(offered),
        &RoleId::column(wanted),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Records that the member wants those of these roles that their ledger has, so that this outlasts the ledger.
pub async fn note_held(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: &BTreeSet<RoleId>,
) -> Result<()> {
    if roles.is_empty() {
        return Ok(());
    }
    sqlx::query!(
        "INSERT INTO role_choices SELECT server_id, user_id, role_id, true FROM ledger
         WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3) ON CONFLICT DO NOTHING",
        server.0,
        user.0,
        &RoleId::column(roles),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Forgets what members chose of these roles, which have lost their last rule or get their first.
pub async fn forget(db: impl Db<'_>, server: ServerId, roles: &BTreeSet<RoleId>) -> Result<()> {
    sqlx::query!(
        "DELETE FROM role_choices WHERE ctid = ANY(ARRAY(
             SELECT ctid FROM role_choices WHERE server_id = $1 AND role_id = ANY($2) FOR UPDATE SKIP LOCKED))",
        server.0,
        &RoleId::column(roles),
    )
    .execute(db)
    .await?;
    Ok(())
}
