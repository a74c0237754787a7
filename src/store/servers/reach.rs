//! Loads what decides whom a block reaches. `domain::reach` decides it.

use std::{collections::BTreeSet, ops::RangeInclusive};

use sqlx::{PgConnection, types::Json};

use crate::{
    domain::{Rank, ServerId, UserId, reach::BlockedLink},
    store::{Db, Result},
};

const EVERYONE: RangeInclusive<UserId> = UserId(0)..=UserId(i64::MAX);

/// None, in a server whose blocks do not reach members.
pub async fn links(
    db: impl Db<'_>,
    server: ServerId,
    users: RangeInclusive<UserId>,
) -> Result<Vec<BlockedLink>> {
    select(db, server, users, false).await
}

async fn select(
    db: impl Db<'_>,
    server: ServerId,
    users: RangeInclusive<UserId>,
    whatever_the_setting: bool,
) -> Result<Vec<BlockedLink>> {
    // The LIMIT keeps Postgres from going through all the server's blocks for one member.
    sqlx::query!(
        r#"SELECT user_id AS "user!", lodestone_id AS "id!", against, reach AS "reach: Json<Rank>",
               coalesce(vouched, EXISTS (
                   SELECT FROM proofs WHERE (server_id, user_id, lodestone_id) = ($1, shown.user_id, shown.lodestone_id))) AS "vouched!",
               EXISTS (SELECT FROM spared_members
                       WHERE (server_id, lodestone_id, user_id) = ($1, shown.lodestone_id, shown.user_id)) AS "spared!"
           FROM (SELECT server_id, user_id, lodestone_id, NULL AS vouched FROM shares
                 UNION ALL SELECT server_id, user_id, lodestone_id, vouched FROM former_shares) shown,
               LATERAL (SELECT against, reach FROM blocks WHERE (server_id, lodestone_id) = ($1, shown.lodestone_id) LIMIT 1) block
           WHERE server_id = $1 AND user_id BETWEEN $2 AND $3 AND ($4 OR (SELECT blocks_reach_members FROM servers WHERE id = $1))"#,
        server.0,
        users.start().0,
        users.end().0,
        whatever_the_setting,
    )
    .map(|row| BlockedLink {
        user: row.user.into(),
        character: row.id.into(),
        is_vouch: row.vouched,
        against: row.against.map(UserId),
        reach: row.reach.0,
        is_spared: row.spared,
    })
    .fetch_all(db)
    .await
}

fn users_reached(links: Vec<BlockedLink>) -> BTreeSet<UserId> {
    links.into_iter().filter(BlockedLink::reaches_member).map(|link| link.user).collect()
}

/// Those of these members all of whose characters count as blocked.
pub(in crate::store) async fn reached_among(
    db: impl Db<'_>,
    server: ServerId,
    users: BTreeSet<UserId>,
) -> Result<BTreeSet<UserId>> {
    let Some((first, last)) = users.first().zip(users.last()) else { return Ok(users) };
    Ok(users_reached(links(db, server, *first..=*last).await?))
}

/// The same of the whole server, as an argument for a query.
pub(in crate::store) async fn reached_ids(db: impl Db<'_>, server: ServerId) -> Result<Vec<i64>> {
    Ok(users_reached(links(db, server, EVERYONE).await?).iter().map(|user| user.0).collect())
}

/// Those who show a character that is not blocked, and would earn nothing with it if blocks reached members.
pub async fn reachable(db: &mut PgConnection, server: ServerId) -> Result<Vec<UserId>> {
    let reached = users_reached(select(&mut *db, server, EVERYONE, true).await?);
    let ids = sqlx::query_scalar!(
        r#"SELECT DISTINCT user_id AS "id!" FROM visible_characters WHERE server_id = $1 AND user_id = ANY($2) AND NOT blocked"#,
        server.0,
        &reached.iter().map(|user| user.0).collect::<Vec<_>>(),
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(UserId).collect())
}
