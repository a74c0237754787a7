//! Finds characters for a server's staff. Every query starts from `visible_characters`.

use super::reach;
use crate::{
    domain::{
        Character, Company, CompanyId, LodestoneId, ServerId, UserId,
        reader::{Reading, Search, TypedCharacter},
    },
    store::{Db, Pool, Result, proofs::characters::select_characters},
};

/// A character that the server can see.
#[derive(Clone)]
pub struct Visible {
    pub user: UserId,
    pub character: Character,
    pub blocked: bool,
    pub member_blocked: bool,
}

macro_rules! select_visible {
    ($db:expr, $server:expr, $rest:tt, $($argument:expr),*) => {{
        let found = select_characters!(
            r#"user_id AS "user!", blocked AS "blocked!" FROM visible_characters"# + $rest,
            $server.0, $($argument),*;
            |character, row| Visible { user: row.user.into(), character, blocked: row.blocked, member_blocked: false }
        );
        with_reach($db, $server, found.fetch_all($db).await?).await
    }};
}

async fn with_reach(db: &Pool, server: ServerId, mut found: Vec<Visible>) -> Result<Vec<Visible>> {
    let users = found.iter().map(|visible| visible.user).collect();
    let reached = reach::reached_among(db, server, users).await?;
    for visible in found.iter_mut().filter(|visible| reached.contains(&visible.user)) {
        visible.blocked = true;
        visible.member_blocked = true;
    }
    Ok(found)
}

fn names(readings: &[Reading]) -> Vec<String> {
    readings.iter().map(|reading| reading.name.to_lowercase()).collect()
}

/// The member's characters, the main first.
pub async fn of_member(db: &Pool, server: ServerId, user: UserId) -> Result<Vec<Visible>> {
    select_visible!(
        db,
        server,
        "server_id = $1 AND user_id = $2 ORDER BY blocked, chosen_at DESC NULLS LAST, shared_at",
        user.0
    )
}

/// The same without their blocks.
pub async fn characters_of(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
) -> Result<Vec<Character>> {
    select_characters!(
        "shared_at FROM visible_characters" + "server_id = $1 AND user_id = $2 ORDER BY chosen_at DESC NULLS LAST, shared_at",
        server.0, user.0;
        |character, row| character
    )
    .fetch_all(db)
    .await
}

/// Every character that the text can mean.
pub async fn find(db: &Pool, server: ServerId, typed: &TypedCharacter) -> Result<Vec<Visible>> {
    let mut found = select_visible!(
        db,
        server,
        "server_id = $1 AND (lodestone_id = $2 OR lower(name) = ANY($3)) ORDER BY lodestone_id",
        typed.id().map(|id| id.0),
        &names(typed.readings())
    )?;
    found.retain(|visible| typed.matches(&visible.character));
    Ok(found)
}

/// The characters that best fit half-typed text: enough for one list of suggestions.
pub async fn search(db: impl Db<'_>, server: ServerId, search: &Search) -> Result<Vec<Character>> {
    select_characters!(
        "key FROM visible_characters, translate(lower(name || world || datacenter), ' ''-', '') AS key"
            + "server_id = $1 AND (starts_with(lodestone_id::text, $2) OR lower(name) = ANY($3) OR key LIKE ALL($4))
               ORDER BY lodestone_id::text = $2 DESC, starts_with(key, $5) DESC, name, world LIMIT 50",
        server.0,
        search.id.map(|id| id.to_string()),
        &names(search.readings()),
        &search.patterns(),
        search.terms.concat();
        |character, row| character
    )
    .fetch_all(db)
    .await
}

/// The Free Companies of one member's characters and of a few hundred others, the commonest first. A company
/// that is rarer than that has to be named by its link.
pub async fn companies(db: impl Db<'_>, server: ServerId, member: UserId) -> Result<Vec<Company>> {
    sqlx::query!(
        r#"SELECT company ->> 'id' AS "id!: CompanyId", max(company ->> 'name') AS "name!"
           FROM ((SELECT lodestone_id FROM shares WHERE server_id = $1 AND NOT away ORDER BY name LIMIT 400)
                 UNION SELECT lodestone_id FROM shares WHERE server_id = $1 AND user_id = $2 AND NOT away) sample,
               character_details(lodestone_id, $1) details,
               coalesce(jsonb_path_query_first(details, '$.memberships[*] ? (@.named == true).company'),
                        details #> '{profile,company}') company
           WHERE company ? 'id' GROUP BY 1 ORDER BY count(*) DESC, 2"#,
        server.0,
        member.0,
    )
    .map(|row| Company { id: row.id, name: row.name })
    .fetch_all(db)
    .await
}

/// The characters of whoever shows this one, their main first.
pub async fn of_holder(db: &Pool, server: ServerId, id: LodestoneId) -> Result<Vec<Visible>> {
    select_visible!(
        db,
        server,
        "server_id = $1 AND user_id = (
             SELECT user_id FROM proofs p WHERE lodestone_id = $2 AND EXISTS (
                 SELECT FROM shares WHERE (server_id, user_id, lodestone_id) = ($1, p.user_id, $2) AND NOT away OFFSET 0)
             LIMIT 1)
         ORDER BY blocked, chosen_at DESC NULLS LAST, shared_at",
        id.0
    )
}

/// The characters of the next so many members in id order, each one's main first.
pub async fn of_members(
    db: &Pool,
    server: ServerId,
    after: UserId,
    members: u8,
) -> Result<Vec<Visible>> {
    select_visible!(
        db,
        server,
        "server_id = $1 AND user_id = ANY(ARRAY(
             SELECT DISTINCT user_id FROM shares WHERE server_id = $1 AND user_id > $2 AND NOT away ORDER BY user_id LIMIT $3))
         ORDER BY user_id, blocked, chosen_at DESC NULLS LAST, shared_at",
        after.0,
        i64::from(members)
    )
}
