//! Which character's card a member has chosen in a server, and which others may see.

use crate::{
    domain::{LodestoneId, ServerId, UserId},
    store::{Db, Result, UserTx},
};

pub struct Cards {
    /// The one that the member looked at last.
    pub chosen: Option<LodestoneId>,
    pub open: Option<LodestoneId>,
}

pub async fn of(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<Cards> {
    let rows = sqlx::query!(
        "SELECT lodestone_id, card_open FROM shares WHERE server_id = $1 AND user_id = $2 AND card_viewed_at IS NOT NULL
         ORDER BY card_viewed_at DESC",
        server.0,
        user.0
    );
    let rows = rows.fetch_all(db).await?;
    let open = rows.iter().find(|row| row.card_open).map(|row| row.lodestone_id.into());
    Ok(Cards { chosen: rows.first().map(|row| row.lodestone_id.into()), open })
}

/// True if the member has not looked at it before.
pub async fn choose(
    tx: &mut UserTx,
    (server, user): (ServerId, UserId),
    id: LodestoneId,
) -> Result<bool> {
    let is_first = sqlx::query_scalar!(
        r#"UPDATE shares new SET card_viewed_at = clock_timestamp() FROM shares old
           WHERE (new.server_id, new.user_id, new.lodestone_id) = ($1, $2, $3)
               AND (old.server_id, old.user_id, old.lodestone_id) = ($1, $2, $3)
           RETURNING old.card_viewed_at IS NULL AS "is_first!""#,
        server.0,
        user.0,
        id.0
    );
    Ok(is_first.fetch_optional(tx.db()).await? == Some(true))
}

/// Opens this card, if any, and closes the member's others.
pub async fn open(
    tx: &mut UserTx,
    (server, user): (ServerId, UserId),
    id: Option<LodestoneId>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE shares SET card_open = lodestone_id IS NOT DISTINCT FROM $3 AND card_viewed_at IS NOT NULL
         WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0,
        id.map(|id| id.0)
    )
    .execute(tx.db())
    .await?;
    Ok(())
}
