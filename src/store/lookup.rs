//! Finds characters for a server's staff, among those that the server can see.

use super::{Db, Result};
use crate::domain::{CharacterQuery, LodestoneId, ServerId, UserId};

pub struct Match {
    pub user: UserId,
    pub id: LodestoneId,
    pub name: String,
    pub world: String,
}

/// Characters shared here whose "Name @ World" contains the text.
pub async fn search(db: impl Db<'_>, server: ServerId, text: &str) -> Result<Vec<Match>> {
    sqlx::query_as!(
        Match,
        r#"SELECT user_id AS "user!", lodestone_id AS "id!", name AS "name!", world AS "world!"
           FROM visible_characters
           WHERE server_id = $1 AND strpos(lower(name || ' @ ' || world), lower($2)) > 0
           ORDER BY name, world LIMIT 25"#,
        server.0,
        text.replace('\0', ""),
    )
    .fetch_all(db)
    .await
}

pub async fn find(
    db: impl Db<'_>,
    server: ServerId,
    query: &CharacterQuery,
) -> Result<Option<Match>> {
    let (id, name) = match query {
        CharacterQuery::Id(id) => (Some(id.0), None),
        CharacterQuery::Named { .. } => (None, Some(query.to_string())),
    };
    sqlx::query_as!(
        Match,
        r#"SELECT user_id AS "user!", lodestone_id AS "id!", name AS "name!", world AS "world!"
           FROM visible_characters
           WHERE server_id = $1
             AND (lodestone_id = $2 OR lower(name || ' @ ' || world) = lower($3))
           LIMIT 1"#,
        server.0,
        id,
        name,
    )
    .fetch_optional(db)
    .await
}
