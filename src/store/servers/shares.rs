//! Which characters a member shows in which server. Nothing a server sees comes from elsewhere.

use std::ops::RangeInclusive;

use super::reach;
use crate::{
    domain::{
        Character, LodestoneId, Region, ServerId, UserId, details::Details, plan::Member,
        worlds::Place,
    },
    store::{
        Db, Pool, Result, UserTx,
        proofs::{ProofId, characters::select_characters},
        sync::backlog::Urgency,
    },
};

pub struct Share {
    pub server: ServerId,
    pub user: UserId,
    pub character: Character,
    /// By a block of its own.
    pub blocked: bool,
    pub away: bool,
}

macro_rules! select_shares {
    ($db:expr, $rest:tt, $($argument:expr),*) => {
        select_characters!(
            r#"server_id AS "server!", user_id AS "user!", blocked AS "blocked!",
               away AS "away!", shared_at AS "shared_at!"
               FROM shared_characters"# + $rest,
            $($argument),*;
            |character, row| Share {
                server: row.server.into(),
                user: row.user.into(),
                character: Character {
                    details: Details { shown_at: row.shared_at, ..character.details },
                    ..character
                },
                blocked: row.blocked,
                away: row.away,
            }
        )
        .fetch_all($db)
        .await
    };
}

/// Each member's main comes first.
pub(in crate::store) async fn in_range(
    db: impl Db<'_>,
    server: ServerId,
    users: RangeInclusive<UserId>,
) -> Result<Vec<Share>> {
    select_shares!(
        db,
        "server_id = $1 AND user_id BETWEEN $2 AND $3 ORDER BY user_id, chosen_at DESC NULLS LAST, shared_at",
        server.0,
        users.start().0,
        users.end().0
    )
}

/// Wherever these characters are shown, in order of server.
pub async fn of_characters(db: impl Db<'_>, ids: &[LodestoneId]) -> Result<Vec<Share>> {
    let ids = LodestoneId::column(ids);
    select_shares!(
        db,
        "(user_id, lodestone_id) IN (SELECT user_id, lodestone_id FROM proofs WHERE lodestone_id = ANY($1))
         ORDER BY server_id, user_id, lodestone_id",
        &ids
    )
}

/// Shares a character, unless it is shared already. The member may have left since they asked for
/// that, so the server sees it only once their sync has found them.
pub async fn add(tx: &mut UserTx, server: ServerId, user: UserId, id: LodestoneId) -> Result<()> {
    tx.sync_as(server, user, Urgency::Access);
    sqlx::query!(
        "WITH chosen_anew AS (UPDATE ledger SET restored = false WHERE server_id = $1 AND user_id = $2 AND restored)
         INSERT INTO shares (server_id, user_id, lodestone_id, announced, away)
         VALUES ($1, $2, $3, false, true) ON CONFLICT DO NOTHING",
        server.0,
        user.0,
        id.0,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Shares the character of a vouch, for a member who has just been found in the server.
pub async fn add_vouched(
    tx: &mut UserTx,
    server: ServerId,
    member: &Member,
    id: LodestoneId,
    vouch: ProofId,
) -> Result<()> {
    sqlx::query!(
        "WITH tally AS (
             INSERT INTO verifications (server_id, proof_id) SELECT $1, $5
             WHERE NOT EXISTS (SELECT FROM shares WHERE server_id = $1 AND user_id = $2 AND announced)
         )
         INSERT INTO shares (server_id, user_id, lodestone_id, announced, away, username) VALUES ($1, $2, $3, true, false, $4)",
        server.0,
        member.id.0,
        id.0,
        member.username,
        vouch.0,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

pub async fn make_main(
    tx: &mut UserTx,
    server: ServerId,
    user: UserId,
    id: LodestoneId,
) -> Result<()> {
    tx.sync(server, user);
    sqlx::query!(
        "UPDATE shares SET chosen_at = (
             SELECT greatest(clock_timestamp(), max(chosen_at) + interval '1 microsecond') FROM shares WHERE server_id = $1 AND user_id = $2)
         WHERE server_id = $1 AND user_id = $2 AND lodestone_id = $3",
        server.0,
        user.0,
        id.0,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Ends a share, and the vouch that it stood on if any. The history keeps what the server saw, and the
/// `character` says that if its last proof has taken its facts along.
pub async fn remove(
    tx: &mut UserTx,
    server: ServerId,
    user: UserId,
    character: &Character,
) -> Result<()> {
    tx.sync(server, user);
    sqlx::query!(
        "WITH vouch AS (DELETE FROM proofs WHERE server_id = $1 AND user_id = $2 AND lodestone_id = $3 RETURNING id),
         share AS (DELETE FROM shares WHERE server_id = $1 AND user_id = $2 AND lodestone_id = $3 RETURNING away, username)
         INSERT INTO former_shares (server_id, user_id, lodestone_id, vouched, name, world, username)
         SELECT $1, $2, $3, $4 OR EXISTS (SELECT FROM vouch), coalesce(c.name, $5), coalesce(c.world, $6), username
         FROM share, servers LEFT JOIN characters c ON lodestone_id = $3
         WHERE id = $1 AND history_days > 0 AND NOT away AND knows_of_history($1, $2)
         ON CONFLICT ON CONSTRAINT former_shares_pkey DO UPDATE SET name = excluded.name, world = excluded.world,
             username = excluded.username, until = now()",
        server.0,
        user.0,
        character.id.0,
        character.details.vouched,
        character.name,
        character.world,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// The servers that a character is shared with and where no proof stands behind that any more.
pub async fn unproved(db: impl Db<'_>, user: UserId, id: LodestoneId) -> Result<Vec<ServerId>> {
    let ids = sqlx::query_scalar!(
        "SELECT server_id FROM shares s WHERE user_id = $1 AND lodestone_id = $2 AND NOT EXISTS (
             SELECT FROM proofs WHERE user_id = $1 AND lodestone_id = $2 AND coalesce(server_id = s.server_id, true)
         )",
        user.0,
        id.0,
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(ServerId).collect())
}

/// Records that the member has left the server.
pub async fn set_away(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!(
        "WITH kept AS (
             INSERT INTO former_shares (server_id, user_id, lodestone_id, vouched, name, world, username) SELECT $1, $2, lodestone_id,
                 EXISTS (SELECT FROM proofs WHERE (server_id, lodestone_id) = ($1, v.lodestone_id)), v.name, world, username_in($1, $2)
             FROM visible_characters v JOIN servers ON id = server_id
             WHERE id = $1 AND user_id = $2 AND history_days > 0 AND knows_of_history($1, $2)
             ON CONFLICT ON CONSTRAINT former_shares_pkey DO UPDATE SET name = excluded.name, world = excluded.world,
                   username = excluded.username, until = now()
         ) UPDATE shares s SET away = true,
             (left_name, left_world) = (SELECT name, world FROM characters WHERE lodestone_id = s.lodestone_id)
         WHERE server_id = $1 AND user_id = $2 AND NOT away",
        server.0,
        user.0
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records that the member is in the server. Returns those of these characters that it sees for the
/// first time.
pub async fn set_present(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    characters: impl Iterator<Item = LodestoneId>,
) -> Result<Vec<LodestoneId>> {
    let ids: Vec<i64> = characters.map(|id| id.0).collect();
    let rows = sqlx::query!(
        "WITH tally AS (
             INSERT INTO verifications (server_id, proof_id)
             SELECT $1, (SELECT min(id) FROM proofs WHERE user_id = $2 AND lodestone_id = ANY($3) AND server_id IS NULL)
             FROM shares WHERE server_id = $1 AND user_id = $2
             HAVING NOT bool_or(announced) AND bool_or(lodestone_id = ANY($3)) AND NOT EXISTS (
                 SELECT FROM proofs p JOIN verifications v ON proof_id = id WHERE user_id = $2 AND v.server_id = $1)
         )
         UPDATE shares new SET away = false, announced = true, left_name = NULL, left_world = NULL FROM shares old
         WHERE (new.server_id, new.user_id, new.lodestone_id) = ($1, $2, old.lodestone_id)
           AND old.server_id = $1 AND old.user_id = $2 AND old.lodestone_id = ANY($3)
         RETURNING old.lodestone_id, old.announced",
        server.0,
        user.0,
        &ids,
    );
    let first_seen = rows.fetch_all(db).await?.into_iter().filter(|row| !row.announced);
    Ok(first_seen.map(|row| row.lodestone_id.into()).collect())
}

/// Keeps the usernames of those who show a character, as Discord has just given them.
pub async fn note_usernames(db: impl Db<'_>, server: ServerId, members: &[&Member]) -> Result<()> {
    let (users, names): (Vec<_>, Vec<_>) =
        members.iter().filter_map(|member| Some((member.id.0, member.username.clone()?))).unzip();
    sqlx::query!(
        "UPDATE shares s SET username = changed.name FROM (
             SELECT s.ctid, seen.name FROM shares s JOIN unnest($2::bigint[], $3::text[]) seen (user_id, name) USING (user_id)
             WHERE server_id = $1 AND username IS DISTINCT FROM seen.name FOR NO KEY UPDATE OF s SKIP LOCKED
         ) changed WHERE s.ctid = changed.ctid",
        server.0,
        &users,
        &names,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The names of the other servers that see a member's character.
pub async fn other_servers(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    id: LodestoneId,
) -> Result<Vec<String>> {
    sqlx::query_scalar!(
        "SELECT s.name FROM shares JOIN servers s ON s.id = server_id
         WHERE user_id = $2 AND lodestone_id = $3 AND server_id <> $1 AND NOT away AND removed_at IS NULL ORDER BY s.name",
        server.0,
        user.0,
        id.0,
    )
    .fetch_all(db)
    .await
}

pub async fn exists_anywhere(db: impl Db<'_>, user: UserId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM shares WHERE user_id = $1) AS "any!""#,
        user.0
    )
    .fetch_one(db)
    .await
}

pub async fn exists(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    id: LodestoneId,
) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM shares WHERE (server_id, user_id, lodestone_id) = ($1, $2, $3)) AS "any!""#,
        server.0,
        user.0,
        id.0,
    )
    .fetch_one(db)
    .await
}

/// Members by their main's datacenter, the largest first.
pub async fn by_datacenter(db: &Pool, server: ServerId) -> Result<Vec<(String, i64)>> {
    sqlx::query!(
        r#"SELECT datacenter AS "name!", count(*) AS "members!" FROM (
               SELECT DISTINCT ON (user_id) datacenter FROM visible_characters
               WHERE server_id = $1 AND NOT blocked AND user_id <> ALL($2)
               ORDER BY user_id, chosen_at DESC NULLS LAST, shared_at
           ) mains GROUP BY 1 ORDER BY 2 DESC, 1"#,
        server.0,
        &reach::reached_ids(db, server).await?
    )
    .map(|row| (row.name, row.members))
    .fetch_all(db)
    .await
}

/// Each place that has a character which the server sees.
pub async fn places(db: &Pool, server: ServerId) -> Result<Vec<Place>> {
    sqlx::query_as!(
        Place,
        r#"SELECT DISTINCT world AS "world!", datacenter AS "datacenter!", region AS "region: Region"
           FROM visible_characters WHERE server_id = $1 AND NOT blocked AND user_id <> ALL($2)"#,
        server.0, &reach::reached_ids(db, server).await?
    )
    .fetch_all(db)
    .await
}
