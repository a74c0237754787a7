//! Nickname templates and files of settings that wait for an admin to confirm them. A button has no room for one.

use crate::{
    domain::ServerId,
    store::{Db, Result},
};

/// Returns the id for its button. No template turns nicknames off.
pub async fn add(db: impl Db<'_>, server: ServerId, text: Option<&str>) -> Result<i64> {
    sqlx::query_scalar!(
        "INSERT INTO proposed_texts (server_id, text) VALUES ($1, $2) RETURNING id",
        server.0,
        text,
    )
    .fetch_one(db)
    .await
}

pub struct Proposed {
    pub text: Option<String>,
}

/// `None` once it has expired.
pub async fn load(db: impl Db<'_>, server: ServerId, id: i64) -> Result<Option<Proposed>> {
    sqlx::query_as!(
        Proposed,
        "SELECT text FROM proposed_texts WHERE server_id = $1 AND id = $2",
        server.0,
        id,
    )
    .fetch_optional(db)
    .await
}
