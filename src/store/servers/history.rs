//! The log lines that a server keeps. `outbox` adds them as it logs.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use sqlx::{PgConnection, types::Json};

use crate::{
    domain::{
        Character, LodestoneId, ServerId, UserId,
        log_line::{FORGOTTEN, LogLine, Subject, Usernames},
        reader::TypedCharacter,
    },
    store::{Db, Pool, Result, Tx},
};

/// A deletion of this many takes a few hundredths of a second.
const BATCH: i64 = 5000;

/// The lines that name this member and this character. With neither, all. Buttons hold it as JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scope(pub Option<UserId>, pub Option<LodestoneId>);

/// Where a page begins, by a line's id. Buttons hold it as JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cursor {
    Newest,
    Before(i64),
    After(i64),
}

pub struct Line {
    pub id: i64,
    pub at: DateTime<Utc>,
    pub content: Json<LogLine>,
    pub usernames: Json<Usernames>,
}

pub(in crate::store) fn user_key(id: UserId) -> String {
    format!("u{id}")
}

fn character_key(id: LodestoneId) -> String {
    format!("c{id}")
}

fn name_key(name: &str) -> String {
    format!("n{}", name.to_lowercase())
}

/// All that a line can be found by.
pub(in crate::store) fn keys(line: &LogLine) -> Vec<String> {
    let mut keys: Vec<_> = line.users().into_iter().map(user_key).collect();
    for subject in line.characters() {
        keys.push(character_key(subject.id()));
        keys.extend(subject.name().map(|name| name_key(&name.name)));
    }
    keys
}

/// Everyone whom a line names, as `usernames_in` takes them.
pub(in crate::store) fn users(line: &LogLine) -> Vec<i64> {
    line.users().into_iter().map(|user| user.0).collect()
}

/// For a line that the log channel has already, or does not get.
pub async fn add(db: impl Db<'_>, server: ServerId, line: &LogLine) -> Result<()> {
    sqlx::query!(
        "INSERT INTO history (server_id, keys, content, usernames)
         SELECT id, $2, $3, usernames_in($1, $4) FROM servers WHERE id = $1 AND history_days > 0",
        server.0,
        &keys(line),
        Json(line) as _,
        &users(line),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// What has expired is left out, whether or not upkeep has come to it.
macro_rules! select_lines {
    ($db:expr, $from:tt, $rest:tt, $($argument:expr),*) => {
        sqlx::query_as!(
            Line,
            $from + r#" SELECT id AS "id!", at AS "at!", content AS "content!: _",
                   coalesce(usernames, '{}') AS "usernames!: _" FROM lines
               WHERE at > now() - (SELECT make_interval(days => history_days) FROM servers WHERE id = $1) "# + $rest,
            $($argument),*
        )
        .fetch_all($db)
        .await
    };
}

/// The lines next to the cursor, the nearest first.
pub async fn lines(
    db: &Pool,
    server: ServerId,
    scope: Scope,
    cursor: Cursor,
    limit: i64,
) -> Result<Vec<Line>> {
    let keys: Vec<_> =
        scope.0.map(user_key).into_iter().chain(scope.1.map(character_key)).collect();
    let (from, direction) = match cursor {
        Cursor::Newest => (i64::MAX, -1_i64),
        Cursor::Before(id) => (id, -1),
        Cursor::After(id) => (id, 1),
    };
    match (keys.is_empty(), direction) {
        (true, -1) => select_lines!(
            db,
            "WITH lines AS (SELECT * FROM history WHERE server_id = $1)",
            "AND id < $2 ORDER BY id DESC LIMIT $3",
            server.0,
            from,
            limit
        ),
        (true, _) => select_lines!(
            db,
            "WITH lines AS (SELECT * FROM history WHERE server_id = $1)",
            "AND id > $2 ORDER BY id LIMIT $3",
            server.0,
            from,
            limit
        ),
        // In an order that no index has, or Postgres may walk through the whole server for a few lines.
        (false, _) => select_lines!(
            db,
            "WITH lines AS (SELECT * FROM history WHERE server_id = $1 AND keys @> $4)",
            "AND id * $5 > $2::bigint * $5 ORDER BY id * $5 LIMIT $3",
            server.0,
            from,
            limit,
            &keys,
            direction
        ),
    }
}

/// The characters that have had such a name within the history, each as it was last called that.
pub async fn named(db: &Pool, server: ServerId, typed: &TypedCharacter) -> Result<Vec<Character>> {
    let keys: Vec<_> = typed.readings().iter().map(|reading| name_key(&reading.name)).collect();
    let lines = select_lines!(
        db,
        "WITH lines AS (SELECT * FROM history WHERE server_id = $1 AND keys && $2)",
        "ORDER BY -id LIMIT 500",
        server.0,
        &keys
    )?;
    let names =
        lines.iter().flat_map(|line| line.content.characters()).filter_map(
            |subject| match subject {
                Subject::Named(name) => Some(Character::from(name)),
                Subject::Id(_) => None,
            },
        );
    Ok(names.filter(|name| typed.matches(name)).collect())
}

/// Deletes the lines about the user. What they did to others as staff stays, without their ID.
pub async fn forget(db: &mut PgConnection, user: UserId) -> Result<()> {
    sqlx::query!(
        "UPDATE history SET keys = array_remove(keys, $1), usernames = usernames - $2::bigint::text,
             content = jsonb_set(content, ARRAY[(SELECT jsonb_object_keys(content)), 'by'], to_jsonb($3::bigint))
         WHERE keys @> ARRAY[$1] AND cardinality(array_positions(keys, $1)) = 1
             AND jsonb_path_query_first(content, '$.*.by') = to_jsonb($2::bigint)",
        user_key(user),
        user.0,
        FORGOTTEN.0,
    )
    .execute(&mut *db)
    .await?;
    sqlx::query!("DELETE FROM history WHERE keys @> ARRAY[$1]", user_key(user)).execute(db).await?;
    Ok(())
}

/// A server that began its history after the member had verified there, and has yet to tell them.
pub struct Untold {
    pub server: ServerId,
    pub name: String,
    pub days: i32,
}

/// The first few.
pub async fn untold(db: impl Db<'_>, user: UserId) -> Result<Vec<Untold>> {
    sqlx::query_as!(
        Untold,
        "SELECT id AS server, name, history_days AS days FROM servers
         WHERE id IN (SELECT server_id FROM shares WHERE user_id = $1) AND history_days > 0 AND NOT knows_of_history(id, $1)
         ORDER BY id LIMIT 3",
        user.0,
    )
    .fetch_all(db)
    .await
}

pub async fn note_told(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!(
        "UPDATE shares SET told_of_history_at = now() WHERE ctid = ANY(ARRAY(
             SELECT ctid FROM shares WHERE server_id = $1 AND user_id = $2 FOR NO KEY UPDATE SKIP LOCKED))",
        server.0,
        user.0,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// For a member who leaves or withdraws before they have been told of the history. What staff did stays.
pub async fn forget_if_untold(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!(
        "WITH waiting AS (
             UPDATE log_entries SET history_keys = NULL
             WHERE server_id = $1 AND user_id = $2 AND awaits_presence AND NOT knows_of_history($1, $2)
         )
         DELETE FROM history WHERE NOT knows_of_history($1, $2) AND server_id = $1 AND keys @> ARRAY[$3]
             AND content ?| ARRAY['changed', 'company_move', 'main_changed']",
        server.0,
        user.0,
        user_key(user),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Deletes some of what one server, or any, may keep no longer. False once nothing was left.
pub async fn delete_expired(db: &Pool, server: Option<ServerId>) -> Result<bool> {
    let mut tx = Tx::begin(db).await?;
    let former = sqlx::query!(
        r#"DELETE FROM former_shares gone WHERE ctid = ANY(ARRAY(
               SELECT f.ctid FROM servers s, LATERAL (
                   SELECT ctid FROM former_shares
                   WHERE server_id = s.id AND until <= now() - make_interval(days => history_days)
                   ORDER BY until LIMIT $2 FOR UPDATE SKIP LOCKED
               ) f WHERE coalesce(s.id = $1, true) LIMIT $2
           )) RETURNING server_id, user_id, EXISTS (
               SELECT FROM blocks WHERE (server_id, lodestone_id) = (gone.server_id, gone.lodestone_id)
           ) AND EXISTS (SELECT FROM shares WHERE (server_id, user_id) = (gone.server_id, gone.user_id)) AS "ends_reach!""#,
        server.map(|id| id.0),
        BATCH,
    );
    let former = former.fetch_all(tx.db()).await?;
    former
        .iter()
        .filter(|former| former.ends_reach)
        .for_each(|former| tx.sync(former.server_id.into(), former.user_id.into()));
    tx.commit().await?;

    let lines = sqlx::query!(
        "DELETE FROM history WHERE ctid = ANY(ARRAY(
             SELECT h.ctid FROM servers s, LATERAL (
                 SELECT ctid FROM history WHERE server_id = s.id AND at <= now() - make_interval(days => history_days)
                 ORDER BY at LIMIT $2 FOR UPDATE SKIP LOCKED
             ) h WHERE coalesce(s.id = $1, true) LIMIT $2
         ))",
        server.map(|id| id.0),
        BATCH,
    );
    Ok(lines.execute(db).await?.rows_affected() > 0 || !former.is_empty())
}
