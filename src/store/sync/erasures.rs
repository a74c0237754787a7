//! Deletions of a member's data that wait for their roles to come off.

use crate::{
    domain::{RoleId, ServerId, UserId},
    store::{Db, Result},
};

pub struct Stuck {
    pub server: ServerId,
    pub user: UserId,
}

/// Those that no sync can finish: the bot has left the server, or Discord has failed for an hour.
pub async fn stuck(db: impl Db<'_>) -> Result<Vec<Stuck>> {
    sqlx::query_as!(
        Stuck,
        "SELECT server_id AS server, user_id AS user FROM backlog JOIN servers ON id = server_id
         WHERE erase AND (removed_at IS NOT NULL OR failed_seconds >= 3600)"
    )
    .fetch_all(db)
    .await
}

/// Takes a stuck one off the backlog, and returns the roles that may be left. `None` if it has
/// finished meanwhile, or the member shares a character there again.
pub async fn give_up(db: impl Db<'_>, stuck: &Stuck) -> Result<Option<Vec<RoleId>>> {
    let roles = sqlx::query_scalar!(
        r#"DELETE FROM backlog WHERE server_id = $1 AND user_id = $2 AND erase
               AND NOT EXISTS (SELECT FROM shares WHERE server_id = $1 AND user_id = $2)
           RETURNING ARRAY(SELECT role_id FROM ledger WHERE server_id = $1 AND user_id = $2) AS "roles!""#,
        stuck.server.0,
        stuck.user.0,
    );
    Ok(roles.fetch_optional(db).await?.map(|roles| roles.into_iter().map(RoleId).collect()))
}
