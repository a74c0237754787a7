//! Lodestone IDs that earn nothing in a server. A block holds no Discord ID and no name.

use chrono::{DateTime, Utc};

use super::{Change, Db, Result, lookup};
use crate::domain::{CharacterQuery, LodestoneId, ServerId};

pub struct Block {
    pub id: LodestoneId,
    pub blocked_at: DateTime<Utc>,
    /// Known only while somebody shares the character here.
    pub name: Option<String>,
}

/// False if nothing changed.
pub async fn set(
    change: &mut Change,
    server: ServerId,
    id: LodestoneId,
    blocked: bool,
) -> Result<bool> {
    change.lock_characters([id].into()).await?;
    let query = match blocked {
        true => sqlx::query!(
            "INSERT INTO blocks VALUES ($1, $2) ON CONFLICT DO NOTHING",
            server.0,
            id.0
        ),
        false => sqlx::query!(
            "DELETE FROM blocks WHERE server_id = $1 AND lodestone_id = $2",
            server.0,
            id.0
        ),
    };
    let changed = query.execute(change.db()).await?.rows_affected() > 0;
    if let Some(holder) = lookup::find(change.db(), server, &CharacterQuery::Id(id)).await? {
        change.sync(server, holder.user);
    }
    Ok(changed)
}

pub async fn of(db: impl Db<'_>, server: ServerId) -> Result<Vec<Block>> {
    sqlx::query_as!(
        Block,
        r#"SELECT b.lodestone_id AS id, b.blocked_at, CASE WHEN NOT c.away THEN c.name || ' @ ' || c.world END AS name
           FROM blocks b LEFT JOIN shared_characters c USING (server_id, lodestone_id)
           WHERE b.server_id = $1 ORDER BY b.blocked_at DESC, b.lodestone_id"#,
        server.0
    )
    .fetch_all(db)
    .await
}
