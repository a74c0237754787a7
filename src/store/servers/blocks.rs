//! Lodestone IDs that earn nothing in a server.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{
        Character, Layout, LodestoneId, Rank, ServerId, UserId, authority::BlockRank,
        log_line::Usernames, messages::CharacterName,
    },
    store::{Db, Pool, Result, Tx, UserTx},
};

pub const MAX_PER_SERVER: usize = 5000;

pub struct Block {
    pub id: LodestoneId,
    pub blocked_at: DateTime<Utc>,
    pub author: Author,
    pub reason: Option<String>,
    /// The name that the server sees or else knew, and the account that had it first.
    pub known: Option<Known>,
    /// Whoever shows it now.
    pub shown_by: Option<UserId>,
    pub usernames: Usernames,
}

/// A character and its account.
#[derive(Clone)]
pub struct Known {
    pub user: UserId,
    pub character: CharacterName,
}

impl Known {
    fn new(user: UserId, id: LodestoneId, name: String, world: String) -> Self {
        Self { user, character: CharacterName { id, name, world, picture: None } }
    }
}

/// A moderator's word, or a ban. A block lasts as long as it has one.
#[derive(Clone, Copy)]
pub struct Cause {
    pub author: Author,
    /// The member who was banned or named, whom it reaches even through a vouch.
    pub against: Option<UserId>,
    pub rank: BlockRank,
    /// Where blocks reach members, it reaches those below this.
    pub reach: Rank,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Author {
    Moderator(UserId),
    Ban,
    /// The moderator has deleted their data, or was never recorded.
    Unknown,
}

/// A server's blocks of some characters, which nobody else can change until the change ends.
pub struct Locked {
    server: ServerId,
    pub ranks: BTreeMap<LodestoneId, BlockRank>,
    pub reaches: BTreeMap<LodestoneId, Rank>,
    /// Whoever shows any of them there or has within the history, also if they are away: they may be back.
    pub holders: BTreeSet<UserId>,
    /// How many more blocks the server may have.
    pub room: usize,
}

/// Begins a change with the locks of the characters, their holders and the server's list.
pub async fn lock(db: &Pool, server: ServerId, ids: &[LodestoneId]) -> Result<(UserTx, Locked)> {
    let mut tx = Tx::for_characters_in(db, ids, None, &[server]).await?;
    // A server's id is never that of a user, whose locks are keyed in the same way.
    sqlx::query!("SELECT FROM pg_advisory_xact_lock($1)", server.0).execute(tx.db()).await?;
    let count = sqlx::query_scalar!(
        r#"SELECT count(*) AS "n!" FROM blocks WHERE server_id = $1"#,
        server.0
    );
    let count = usize::try_from(count.fetch_one(tx.db()).await?).unwrap_or(MAX_PER_SERVER);
    let rows = sqlx::query!(
        r#"SELECT lodestone_id, rank AS "rank: Json<BlockRank>", reach AS "reach: Json<Rank>" FROM blocks
           WHERE server_id = $1 AND lodestone_id = ANY($2)"#,
        server.0,
        &LodestoneId::column(ids)
    );
    let rows =
        rows.fetch_all(tx.db()).await?.into_iter().map(|row| (LodestoneId(row.lodestone_id), row));
    let (ranks, reaches) = rows.map(|(id, row)| ((id, row.rank.0), (id, row.reach.0))).unzip();
    let holders = sqlx::query_scalar!(
        r#"SELECT user_id AS "id!" FROM shares WHERE server_id = $1 AND lodestone_id = ANY($2)
           UNION SELECT user_id FROM former_shares WHERE server_id = $1 AND lodestone_id = ANY($2)"#,
        server.0,
        &LodestoneId::column(ids)
    );
    let holders = holders.fetch_all(tx.db()).await?.into_iter().map(UserId).collect();
    Ok((tx, Locked { server, ranks, reaches, holders, room: MAX_PER_SERVER.saturating_sub(count) }))
}

/// Those of the characters that are blocked, each with its block's rank.
pub async fn ranks(
    db: impl Db<'_>,
    server: ServerId,
    ids: &[LodestoneId],
) -> Result<BTreeMap<LodestoneId, BlockRank>> {
    let ids = LodestoneId::column(ids);
    let rows = sqlx::query!(
        r#"SELECT lodestone_id, rank AS "rank: Json<BlockRank>" FROM blocks
           WHERE server_id = $1 AND lodestone_id = ANY($2)"#,
        server.0,
        &ids,
    );
    let rows = rows.fetch_all(db).await?.into_iter();
    Ok(rows.map(|row| (row.lodestone_id.into(), row.rank.0)).collect())
}

impl Locked {
    /// Blocks the character, for this cause beside any that it has. The reason and the name stay if there is no new one.
    pub async fn add(
        &self,
        tx: &mut Tx,
        layout: &Layout,
        (id, known): (LodestoneId, Option<&Known>),
        cause: Cause,
        reason: Option<&str>,
    ) -> Result<()> {
        sqlx::query!(
            "INSERT INTO blocks AS b (server_id, lodestone_id, reason, holder_id, name, world, holder_username, rank, reach)
             VALUES ($1, $2, $3, $4, $5, $6, username_in($1, $4), $7, $8)
             ON CONFLICT (server_id, lodestone_id) DO UPDATE SET reason = coalesce($3, b.reason),
                 holder_id = coalesce(b.holder_id, $4), name = coalesce(b.name, $5), world = coalesce(b.world, $6),
                 holder_username = coalesce(b.holder_username, username_in($1, coalesce(b.holder_id, $4)))",
            self.server.0,
            id.0,
            reason,
            known.map(|known| known.user.0),
            known.map(|known| known.character.name.as_str()),
            known.map(|known| known.character.world.as_str()),
 Json(cause.rank) as _,
 Json(cause.reach) as _,
        )
        .execute(tx.db())
        .await?;
        let moderator =
            if let Author::Moderator(user) = cause.author { Some(user.0) } else { None };
        sqlx::query!(
            "INSERT INTO block_causes (server_id, lodestone_id, by_ban, blocked_by, against, rank, reach)
             SELECT $1::bigint, $2::bigint, $3::boolean, $4::bigint, $5::bigint, $6::jsonb, $7::jsonb
             EXCEPT SELECT server_id, lodestone_id, by_ban, blocked_by, against, rank, reach FROM block_causes
             WHERE server_id = $1 AND lodestone_id = $2",
            self.server.0,
            id.0,
            cause.author == Author::Ban,
            moderator,
            cause.against.map(|user| user.0),
            Json(cause.rank) as _,
            Json(cause.reach) as _,
        )
        .execute(tx.db())
        .await?;
        self.sum_up_causes(tx, layout, id).await.map(drop)
    }

    /// Returns whether the block stays, for another cause.
    pub async fn lift_ban(
        &self,
        tx: &mut Tx,
        layout: &Layout,
        id: LodestoneId,
        user: UserId,
    ) -> Result<bool> {
        sqlx::query!(
            "DELETE FROM block_causes WHERE server_id = $1 AND lodestone_id = $2 AND by_ban AND against = $3",
            self.server.0,
            id.0,
            user.0,
        )
        .execute(tx.db())
        .await?;
        self.sum_up_causes(tx, layout, id).await
    }

    /// Gives the block its strongest cause and widest reach, or with none lifts it and returns false. Whom it spares
    /// is decided afresh.
    async fn sum_up_causes(&self, tx: &mut Tx, layout: &Layout, id: LodestoneId) -> Result<bool> {
        let causes = sqlx::query!(
            r#"SELECT id, against, rank AS "rank: Json<BlockRank>", reach AS "reach: Json<Rank>" FROM block_causes
               WHERE server_id = $1 AND lodestone_id = $2 ORDER BY id"#,
            self.server.0,
            id.0,
        );
        let causes = causes.fetch_all(tx.db()).await?;
        let strongest = causes.iter().reduce(|first, next| {
            if next.rank.replaces(layout, *first.rank) { next } else { first }
        });
        let Some(strongest) = strongest else {
            return self.remove(tx, id).await.map(|()| false);
        };
        let reaches = causes.iter().map(|cause| cause.reach);
        let widest =
            reaches.reduce(|first, next| if layout.is_above(*next, *first) { next } else { first });
        sqlx::query!(
            "WITH spared AS (DELETE FROM spared_members WHERE server_id = $1 AND lodestone_id = $2)
             UPDATE blocks SET reach = $4, against = $5,
                 (rank, blocked_by, by_ban, blocked_at) = (SELECT rank, blocked_by, by_ban, at FROM block_causes WHERE id = $3)
             WHERE server_id = $1 AND lodestone_id = $2",
            self.server.0,
            id.0,
            strongest.id,
            widest as _,
            causes.iter().rev().find_map(|cause| cause.against),
        )
        .execute(tx.db())
        .await?;
        self.sync_holders(tx);
        Ok(true)
    }

    /// Whether the block would go with its bans.
    pub async fn is_only_by_bans(&self, db: impl Db<'_>, id: LodestoneId) -> Result<bool> {
        sqlx::query_scalar!(
            r#"SELECT coalesce(bool_and(by_ban), false) AS "only!" FROM block_causes WHERE server_id = $1 AND lodestone_id = $2"#,
            self.server.0,
            id.0,
        )
        .fetch_one(db)
        .await
    }

    pub async fn set_spared(
        &self,
        db: impl Db<'_>,
        id: LodestoneId,
        user: UserId,
        is_spared: bool,
    ) -> Result<()> {
        sqlx::query!(
            "WITH reached AS (DELETE FROM spared_members WHERE (server_id, lodestone_id, user_id) = ($1, $2, $3) AND NOT $4)
             INSERT INTO spared_members SELECT $1, $2, $3 WHERE $4 ON CONFLICT DO NOTHING",
            self.server.0,
            id.0,
            user.0,
            is_spared,
        )
        .execute(db)
        .await?;
        Ok(())
    }

    pub async fn set_rank(&self, db: impl Db<'_>, id: LodestoneId, rank: BlockRank) -> Result<()> {
        sqlx::query!(
            "WITH causes AS (
                 UPDATE block_causes SET rank = $3 WHERE (server_id, lodestone_id, rank) = (
                     SELECT server_id, lodestone_id, rank FROM blocks WHERE server_id = $1 AND lodestone_id = $2)
             )
             UPDATE blocks SET rank = $3 WHERE server_id = $1 AND lodestone_id = $2",
            self.server.0,
            id.0,
            Json(rank) as _,
        )
        .execute(db)
        .await?;
        Ok(())
    }

    pub async fn remove(&self, tx: &mut Tx, id: LodestoneId) -> Result<()> {
        sqlx::query!(
            "DELETE FROM blocks WHERE server_id = $1 AND lodestone_id = $2",
            self.server.0,
            id.0
        )
        .execute(tx.db())
        .await?;
        self.sync_holders(tx);
        Ok(())
    }

    fn sync_holders(&self, tx: &mut Tx) {
        self.holders.iter().for_each(|holder| tx.sync(self.server, *holder));
    }
}

/// Gives a block that has no name yet that of the character which the server now sees.
pub async fn note_holder(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    character: &Character,
) -> Result<()> {
    sqlx::query!(
        "UPDATE blocks SET holder_id = $3, holder_username = username_in($1, $3), name = $4, world = $5
         WHERE (server_id, lodestone_id) IN (
             SELECT server_id, lodestone_id FROM blocks WHERE server_id = $1 AND lodestone_id = $2 AND holder_id IS NULL
             FOR NO KEY UPDATE SKIP LOCKED
         ) AND EXISTS (SELECT FROM shares WHERE (server_id, lodestone_id, user_id) = ($1, $2, $3))",
        server.0,
        character.id.0,
        user.0,
        character.name,
        character.world,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The characters that this member's ban blocks.
pub async fn of_ban(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<Vec<LodestoneId>> {
    let ids = sqlx::query_scalar!(
        "SELECT DISTINCT lodestone_id FROM block_causes WHERE server_id = $1 AND by_ban AND against = $2",
        server.0,
        user.0,
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(LodestoneId).collect())
}

/// The characters that the server remembers as this member's, and has seen somebody else prove since.
pub async fn passed_on(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<Vec<Known>> {
    sqlx::query!(
        r#"SELECT DISTINCT ON (lodestone_id) lodestone_id AS "id!", later.user_id AS "user!", later.name AS "name!", later.world AS "world!"
           FROM remembered_characters own, LATERAL (
               SELECT user_id, name, world, now() AS until FROM visible_characters
               WHERE (server_id, lodestone_id) = ($1, own.lodestone_id)
                 AND NOT EXISTS (SELECT FROM proofs WHERE (server_id, lodestone_id) = ($1, own.lodestone_id))
               UNION ALL SELECT user_id, name, world, until FROM former_shares
               WHERE (server_id, lodestone_id) = ($1, own.lodestone_id) AND NOT vouched AND until > own.at
           ) later
           WHERE server_id = $1 AND own.user_id = $2 AND later.user_id <> $2 AND NOT EXISTS (
               SELECT FROM shares WHERE (server_id, user_id, lodestone_id) = ($1, $2, own.lodestone_id) AND announced)
           ORDER BY lodestone_id, until DESC"#,
        server.0,
        user.0,
    )
    .map(|row| Known::new(row.user.into(), row.id.into(), row.name, row.world))
    .fetch_all(db)
    .await
}

/// What the member has shared while in the server and still does, or did within the history, which
/// is all that their ban may block. Each comes with whether it was only vouched for.
pub async fn shown_by(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
) -> Result<Vec<(LodestoneId, bool)>> {
    sqlx::query!(
        r#"SELECT lodestone_id AS "id!", bool_and(vouched) AS "vouched!" FROM (
               SELECT lodestone_id, EXISTS (SELECT FROM proofs WHERE (server_id, lodestone_id) = ($1, s.lodestone_id)) AS vouched, shared_at
               FROM shares s WHERE server_id = $1 AND user_id = $2 AND announced
               UNION ALL SELECT lodestone_id, vouched, until FROM former_shares WHERE server_id = $1 AND user_id = $2
           ) shown GROUP BY lodestone_id ORDER BY min(shared_at)"#,
        server.0,
        user.0,
    )
    .map(|row| (row.id.into(), row.vouched))
    .fetch_all(db)
    .await
}

/// The characters of a member who is away, as the server last saw them.
pub async fn left_with(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<Vec<Known>> {
    sqlx::query!(
        r#"SELECT lodestone_id, left_name AS "name!", left_world AS "world!" FROM shares
           WHERE server_id = $1 AND user_id = $2 AND left_name IS NOT NULL"#,
        server.0,
        user.0,
    )
    .map(|row| Known::new(user, row.lodestone_id.into(), row.name, row.world))
    .fetch_all(db)
    .await
}

/// The latest first.
pub async fn of(db: impl Db<'_>, server: ServerId) -> Result<Vec<Block>> {
    select(db, server, None).await
}

pub async fn find(db: impl Db<'_>, server: ServerId, id: LodestoneId) -> Result<Option<Block>> {
    Ok(select(db, server, Some(id)).await?.pop())
}

async fn select(
    db: impl Db<'_>,
    server: ServerId,
    only: Option<LodestoneId>,
) -> Result<Vec<Block>> {
    sqlx::query!(
        r#"SELECT lodestone_id, blocked_at, blocked_by, by_ban, reason, coalesce(holder_id, v.user_id) AS holder,
                  v.user_id AS "shown_by?", coalesce(v.name, b.name) AS name, coalesce(v.world, b.world) AS world,
                  usernames_in($1, array_remove(ARRAY[holder_id, v.user_id], NULL)) AS "usernames: Json<Usernames>"
           FROM blocks b LEFT JOIN visible_characters v USING (server_id, lodestone_id)
           WHERE server_id = $1 AND ($2::bigint IS NULL OR lodestone_id = $2) ORDER BY blocked_at DESC, lodestone_id"#,
        server.0,
        only.map(|id| id.0),
    )
    .map(|row| Block {
        id: row.lodestone_id.into(),
        blocked_at: row.blocked_at,
        author: match (row.blocked_by, row.by_ban) {
            (Some(user), _) => Author::Moderator(user.into()),
            (None, true) => Author::Ban,
            (None, false) => Author::Unknown,
        },
        reason: row.reason,
        known: (row.holder.zip(row.name.zip(row.world)))
            .map(|(user, (name, world))| Known::new(user.into(), row.lodestone_id.into(), name, world)),
        shown_by: row.shown_by.map(UserId),
        usernames: row.usernames.unwrap_or_default().0,
    })
    .fetch_all(db)
    .await
}
