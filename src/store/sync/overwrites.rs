//! Fast mode's writes of whole role lists, and the changes of others that they undid.

use std::collections::BTreeSet;

use super::backlog::Urgency;
use crate::{
    domain::{
        RoleId, ServerId, UserId,
        overwrite::{Overwrite, PutBack},
    },
    store::{Db, Result, Tx},
};

/// Records a write that is about to be sent. False if the event of an earlier one may still come,
/// since the two could not be told apart.
pub async fn begin(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    write: &Overwrite,
) -> Result<bool> {
    let begun = sqlx::query!(
        "INSERT INTO overwrites AS o (server_id, user_id, read_roles, written_roles)
         VALUES ($1, $2, $3, $4) ON CONFLICT (server_id, user_id) DO UPDATE
         SET read_roles = $3, written_roles = $4, seen_roles = NULL, created_at = now()
         WHERE o.created_at < now() - interval '1 minute'",
        server.0,
        user.0,
        &RoleId::column(&write.read),
        &RoleId::column(&write.written),
    );
    Ok(begun.execute(db).await?.rows_affected() > 0)
}

pub async fn load(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<Option<Overwrite>> {
    let set = |roles: Vec<i64>| roles.into_iter().map(RoleId).collect();
    sqlx::query!(
        "SELECT read_roles, written_roles, seen_roles FROM overwrites
         WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0,
    )
    .map(|row| Overwrite {
        read: set(row.read_roles),
        written: set(row.written_roles),
        seen: row.seen_roles.map(set),
    })
    .fetch_optional(db)
    .await
}

pub async fn store_seen(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    write: &Overwrite,
) -> Result<()> {
    let seen = write.seen.as_ref().map(RoleId::column);
    sqlx::query!(
        "UPDATE overwrites SET seen_roles = $3 WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0,
        seen.as_deref(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Forgets a write whose event has come, or that Discord turned away.
pub async fn end(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!("DELETE FROM overwrites WHERE server_id = $1 AND user_id = $2", server.0, user.0)
        .execute(db)
        .await?;
    Ok(())
}

/// Has these changes put back, ahead of all other work.
pub async fn put_back(tx: &mut Tx, server: ServerId, user: UserId, undone: &PutBack) -> Result<()> {
    tx.sync_as(server, user, Urgency::Undo);
    let (roles, held): (Vec<i64>, Vec<bool>) =
        undone.iter().map(|(role, held)| (role.0, *held)).unzip();
    sqlx::query!(
        "INSERT INTO put_backs SELECT $1, $2, * FROM unnest($3::bigint[], $4::bool[])
         ON CONFLICT (server_id, user_id, role_id) DO UPDATE SET held = excluded.held",
        server.0,
        user.0,
        &roles,
        &held,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Forgets changes that are back, or that cannot be put back.
pub async fn forget_put_back(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: &BTreeSet<RoleId>,
) -> Result<()> {
    sqlx::query!(
        "DELETE FROM put_backs WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3)",
        server.0,
        user.0,
        &RoleId::column(roles),
    )
    .execute(db)
    .await?;
    Ok(())
}
