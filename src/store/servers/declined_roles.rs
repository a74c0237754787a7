//! The optional roles that members do not want.

use std::{collections::BTreeSet, ops::RangeInclusive};

use crate::{
    domain::{RoleId, ServerId, UserId},
    store::{Db, Result, UserTx},
};

pub(in crate::store) async fn in_range(
    db: impl Db<'_>,
    server: ServerId,
    users: RangeInclusive<UserId>,
) -> Result<Vec<(UserId, RoleId)>> {
    sqlx::query!(
        "SELECT user_id, role_id FROM declined_roles WHERE server_id = $1 AND user_id BETWEEN $2 AND $3",
        server.0,
        users.start().0,
        users.end().0
    )
    .map(|row| (row.user_id.into(), row.role_id.into()))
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
    let (wanted, declined): (Vec<_>, Vec<_>) =
        offered.iter().map(|role| role.0).partition(|id| wanted.contains(&RoleId(*id)));
    sqlx::query!(
        "WITH wanted AS (DELETE FROM declined_roles WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3))
         INSERT INTO declined_roles SELECT $1, $2, unnest($4::bigint[]) ON CONFLICT DO NOTHING",
        server.0,
        user.0,
        &wanted,
        &declined
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Forgets who declined these roles, which have lost their last rule or get their first.
pub async fn forget(db: impl Db<'_>, server: ServerId, roles: &BTreeSet<RoleId>) -> Result<()> {
    sqlx::query!(
        "DELETE FROM declined_roles WHERE ctid = ANY(ARRAY(
             SELECT ctid FROM declined_roles WHERE server_id = $1 AND role_id = ANY($2) FOR UPDATE SKIP LOCKED))",
        server.0,
        &RoleId::column(roles),
    )
    .execute(db)
    .await?;
    Ok(())
}
