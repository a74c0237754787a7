//! Each verified member's roles as last seen, in a server whose audit log the bot cannot read.

use std::{collections::BTreeSet, ops::RangeInclusive};

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{RoleId, ServerId, UserId, plan::Member},
    store::{Db, Result},
};

pub struct Seen {
    pub roles: BTreeSet<RoleId>,
    pub at: DateTime<Utc>,
}

pub async fn load(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<Option<Seen>> {
    sqlx::query!(
        "SELECT roles, seen_at FROM seen_roles WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0
    )
    .map(|row| Seen { roles: row.roles.into_iter().map(RoleId).collect(), at: row.seen_at })
    .fetch_optional(db)
    .await
}

pub async fn store(db: impl Db<'_>, server: ServerId, member: &Member) -> Result<()> {
    sqlx::query!(
        "INSERT INTO seen_roles VALUES ($1, $2, $3) ON CONFLICT (server_id, user_id) DO UPDATE SET roles = $3, seen_at = now()",
        server.0,
        member.id.0,
        &RoleId::column(&member.roles),
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn forget(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!("DELETE FROM seen_roles WHERE server_id = $1 AND user_id = $2", server.0, user.0)
        .execute(db)
        .await?;
    Ok(())
}

/// Makes these the only members of the range who have a row, and returns those whose row differs. That is
/// left as it is, since a page of members may be older than it.
pub async fn compare_page(
    db: impl Db<'_>,
    server: ServerId,
    range: &RangeInclusive<UserId>,
    watched: &[&Member],
) -> Result<BTreeSet<UserId>> {
    let ids = sqlx::query_scalar!(
        "WITH page AS (SELECT * FROM jsonb_to_recordset($4) AS member (id bigint, roles bigint[])),
         dropped AS (
             DELETE FROM seen_roles WHERE ctid = ANY(ARRAY(
                 SELECT ctid FROM seen_roles WHERE server_id = $1 AND user_id BETWEEN $2 AND $3
                     AND user_id NOT IN (SELECT id FROM page) FOR UPDATE SKIP LOCKED))
         ), added AS (
             INSERT INTO seen_roles SELECT $1, id, roles FROM page
             WHERE NOT EXISTS (SELECT FROM seen_roles WHERE server_id = $1 AND user_id = id) ON CONFLICT DO NOTHING
         )
         SELECT user_id FROM seen_roles s JOIN page ON id = user_id WHERE server_id = $1 AND s.roles <> page.roles",
        server.0,
        range.start().0,
        range.end().0,
        Json(watched) as _,
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(UserId).collect())
}
