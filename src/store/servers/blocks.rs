//! Lodestone IDs that earn nothing in a server. A block holds neither the name nor the Discord ID
//! of the character's holder.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{LodestoneId, ServerId, UserId, authority::BlockRank},
    store::{Change, Db, Pool, Result, UserChange},
};

pub const MAX_PER_SERVER: usize = 5000;

pub struct Block {
    pub id: LodestoneId,
    pub blocked_at: DateTime<Utc>,
    pub author: Author,
    pub reason: Option<String>,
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
    /// Whoever shows any of them there, also if they are away: they may be back.
    pub holders: BTreeSet<UserId>,
    /// How many more blocks the server may have.
    pub room: usize,
}

/// Begins a change with the locks of the characters, their holders and the server's list.
pub async fn lock(
    db: &Pool,
    server: ServerId,
    ids: &[LodestoneId],
) -> Result<(UserChange, Locked)> {
    let mut change = Change::for_characters_in(db, ids, None, &[server]).await?;
    // A server's id is never that of a user, whose locks are keyed in the same way.
    sqlx::query!("SELECT FROM pg_advisory_xact_lock($1)", server.0).execute(change.db()).await?;
    let count = sqlx::query_scalar!(
        r#"SELECT count(*) AS "n!" FROM blocks WHERE server_id = $1"#,
        server.0
    );
    let count = usize::try_from(count.fetch_one(change.db()).await?).unwrap_or(MAX_PER_SERVER);
    let ranks = ranks(change.db(), server, ids).await?;
    let holders = sqlx::query_scalar!(
        "SELECT user_id FROM shares WHERE server_id = $1 AND lodestone_id = ANY($2)",
        server.0,
        &LodestoneId::column(ids),
    );
    let holders = holders.fetch_all(change.db()).await?.into_iter().map(UserId).collect();
    Ok((change, Locked { server, ranks, holders, room: MAX_PER_SERVER.saturating_sub(count) }))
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
    /// Blocks the character, in place of any earlier block.
    pub async fn add(
        &self,
        change: &mut Change,
        id: LodestoneId,
        rank: BlockRank,
        author: Author,
        reason: Option<&str>,
    ) -> Result<()> {
        let moderator = if let Author::Moderator(user) = author { Some(user.0) } else { None };
        sqlx::query!(
            "INSERT INTO blocks (server_id, lodestone_id, rank, blocked_by, by_ban, reason)
             VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (server_id, lodestone_id) DO UPDATE
             SET rank = $3, blocked_by = $4, by_ban = $5, reason = $6, blocked_at = now()",
            self.server.0,
            id.0,
            Json(rank) as _,
            moderator,
            author == Author::Ban,
            reason,
        )
        .execute(change.db())
        .await?;
        self.sync_holders(change);
        Ok(())
    }

    pub async fn set_rank(&self, db: impl Db<'_>, id: LodestoneId, rank: BlockRank) -> Result<()> {
        sqlx::query!(
            "UPDATE blocks SET rank = $3 WHERE server_id = $1 AND lodestone_id = $2",
            self.server.0,
            id.0,
            Json(rank) as _,
        )
        .execute(db)
        .await?;
        Ok(())
    }

    pub async fn remove(&self, change: &mut Change, id: LodestoneId) -> Result<()> {
        sqlx::query!(
            "DELETE FROM blocks WHERE server_id = $1 AND lodestone_id = $2",
            self.server.0,
            id.0
        )
        .execute(change.db())
        .await?;
        self.sync_holders(change);
        Ok(())
    }

    fn sync_holders(&self, change: &mut Change) {
        self.holders.iter().for_each(|holder| change.sync(self.server, *holder));
    }
}

/// What the member has shared while in the server, which is all that their ban may block.
pub async fn announced_by(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
) -> Result<Vec<LodestoneId>> {
    let ids = sqlx::query_scalar!(
        "SELECT lodestone_id FROM shares WHERE server_id = $1 AND user_id = $2 AND announced
         ORDER BY shared_at",
        server.0,
        user.0,
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(LodestoneId).collect())
}

/// The latest first.
pub async fn of(db: impl Db<'_>, server: ServerId) -> Result<Vec<Block>> {
    sqlx::query!(
        "SELECT lodestone_id, blocked_at, blocked_by, by_ban, reason FROM blocks
         WHERE server_id = $1 ORDER BY blocked_at DESC, lodestone_id",
        server.0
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
    })
    .fetch_all(db)
    .await
}
