//! Nickname templates that wait for an admin to confirm them. A button has no room for one.

use crate::{
    domain::{ServerId, nickname::Template},
    store::{Db, Result},
};

/// Returns the id for its button. No template turns nicknames off.
pub async fn add(db: impl Db<'_>, server: ServerId, template: Option<&Template>) -> Result<i64> {
    sqlx::query_scalar!(
        "INSERT INTO proposed_templates (server_id, template) VALUES ($1, $2) RETURNING id",
        server.0,
        template.map(Template::to_string),
    )
    .fetch_one(db)
    .await
}

pub struct Proposed {
    pub template: Option<String>,
}

/// `None` once it has expired.
pub async fn load(db: impl Db<'_>, server: ServerId, id: i64) -> Result<Option<Proposed>> {
    sqlx::query_as!(
        Proposed,
        "SELECT template FROM proposed_templates WHERE server_id = $1 AND id = $2",
        server.0,
        id,
    )
    .fetch_optional(db)
    .await
}
