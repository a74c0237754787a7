//! The roles that staff have taken from members, and the recent changes that may add to them.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::RangeInclusive,
};

use crate::{
    domain::{
        RoleId, ServerId, UserId,
        plan::withholding::{RecentChange, RecentChanges, Withheld},
    },
    store::{Db, Result, UserTx},
};

pub async fn in_range(
    db: impl Db<'_>,
    server: ServerId,
    users: RangeInclusive<UserId>,
) -> Result<Vec<(UserId, RoleId, Withheld)>> {
    sqlx::query!(
        "SELECT user_id, role_id, since, jail_role FROM withheld_roles
         WHERE server_id = $1 AND user_id BETWEEN $2 AND $3 ORDER BY user_id, role_id",
        server.0,
        users.start().0,
        users.end().0,
    )
    .map(|row| {
        let withheld = Withheld { since: row.since, jail: row.jail_role.map(RoleId) };
        (row.user_id.into(), row.role_id.into(), withheld)
    })
    .fetch_all(db)
    .await
}

/// Everyone from whom a role is withheld.
pub async fn members(db: impl Db<'_>, server: ServerId) -> Result<BTreeSet<UserId>> {
    let all = in_range(db, server, UserId(0)..=UserId(i64::MAX)).await?;
    Ok(all.into_iter().map(|(member, ..)| member).collect())
}

/// Stores how a member's withheld roles have changed. A role whose last rule has just gone is left out.
pub async fn store(
    tx: &mut UserTx,
    (server, user): (ServerId, UserId),
    before: &BTreeMap<RoleId, Withheld>,
    after: &BTreeMap<RoleId, Withheld>,
) -> Result<()> {
    for role in before.keys().filter(|role| !after.contains_key(role)) {
        sqlx::query!(
            "DELETE FROM withheld_roles WHERE server_id = $1 AND user_id = $2 AND role_id = $3",
            server.0,
            user.0,
            role.0,
        )
        .execute(tx.db())
        .await?;
    }
    for (role, withheld) in after.iter().filter(|(role, now)| before.get(role) != Some(now)) {
        sqlx::query!(
            "INSERT INTO withheld_roles SELECT $1, $2, $3, $4, $5
             WHERE EXISTS (SELECT FROM rules WHERE server_id = $1 AND role_id = $3)
             ON CONFLICT (server_id, user_id, role_id) DO UPDATE SET since = $4, jail_role = $5",
            server.0,
            user.0,
            role.0,
            withheld.since,
            withheld.jail.map(|jail| jail.0),
        )
        .execute(tx.db())
        .await?;
    }
    Ok(())
}

/// A jail stands, since it withholds other roles too, and those may be above whoever removed the rule.
pub(in crate::store) async fn end_for_unmapped_roles(
    db: impl Db<'_>,
    server: ServerId,
) -> Result<()> {
    sqlx::query!(
        "DELETE FROM withheld_roles WHERE ctid = ANY(ARRAY(
             SELECT ctid FROM withheld_roles WHERE server_id = $1 AND jail_role IS NULL
                 AND role_id NOT IN (SELECT role_id FROM rules WHERE server_id = $1) FOR UPDATE SKIP LOCKED))",
        server.0
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Ends the jails whose role is not among these any more. Returns whether there were any.
pub async fn end_deleted_jails<'a>(
    db: impl Db<'_>,
    server: ServerId,
    roles: impl IntoIterator<Item = &'a RoleId>,
) -> Result<bool> {
    let ended = sqlx::query!(
        "DELETE FROM withheld_roles WHERE ctid = ANY(ARRAY(
             SELECT ctid FROM withheld_roles WHERE server_id = $1 AND jail_role <> ALL($2) FOR UPDATE SKIP LOCKED))",
        server.0,
        &RoleId::column(roles),
    );
    Ok(ended.execute(db).await?.rows_affected() > 0)
}

/// Those of these members who show a character in the server, or from whom a role is withheld.
pub async fn watched(db: impl Db<'_>, server: ServerId, users: &[UserId]) -> Result<Vec<UserId>> {
    let users: Vec<_> = users.iter().map(|user| user.0).collect();
    let ids = sqlx::query_scalar!(
        r#"SELECT user_id AS "id!" FROM shares WHERE server_id = $1 AND user_id = ANY($2)
           UNION SELECT user_id FROM withheld_roles WHERE server_id = $1 AND user_id = ANY($2)"#,
        server.0,
        &users,
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(UserId).collect())
}

pub async fn recent_changes(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
) -> Result<RecentChanges> {
    let rows = sqlx::query!(
        "SELECT role_id, gained, at FROM recent_role_changes WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0
    )
    .map(|row| (row.role_id.into(), RecentChange { gained: row.gained, at: row.at }));
    Ok(rows.fetch_all(db).await?.into_iter().collect())
}

pub async fn store_recent_changes(
    tx: &mut UserTx,
    (server, user): (ServerId, UserId),
    recent: &RecentChanges,
) -> Result<()> {
    sqlx::query!(
        "WITH over AS (DELETE FROM recent_role_changes WHERE server_id = $1 AND user_id = $2 AND role_id <> ALL($3))
         INSERT INTO recent_role_changes SELECT $1, $2, * FROM unnest($3::bigint[], $4::bool[], $5::timestamptz[])
         ON CONFLICT (server_id, user_id, role_id) DO UPDATE SET gained = excluded.gained, at = excluded.at",
        server.0,
        user.0,
        &RoleId::column(recent.keys()),
        &recent.values().map(|change| change.gained).collect::<Vec<_>>(),
        &recent.values().map(|change| change.at).collect::<Vec<_>>(),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}
