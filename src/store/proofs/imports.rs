//! Lists of vouches that are previewed, under way or done.

use sqlx::types::Json;

use crate::{
    domain::{CharacterQuery, ServerId, UserId, import_file::Row, messages::VouchProblem},
    store::{Change, Db, Result, db::queue::Job},
};

pub struct Import {
    pub id: i64,
    pub started_by: Option<i64>,
    pub is_draft: bool,
    pub is_running: bool,
    pub total: i32,
    pub added: i32,
}

macro_rules! select_import {
    ($db:expr, $rest:tt, $($argument:expr),*) => {
        sqlx::query_as!(
            Import,
            r#"SELECT id, started_by, state = 'draft' AS "is_draft!", state = 'running' AS "is_running!", total, added
               FROM imports WHERE server_id = $1 AND "# + $rest,
            $($argument),*
        )
        .fetch_optional($db)
        .await
    };
}

pub async fn load(db: impl Db<'_>, server: ServerId, id: i64) -> Result<Option<Import>> {
    select_import!(db, "id = $2", server.0, id)
}

/// The one that is running, or else the last that ran.
pub async fn latest(db: impl Db<'_>, server: ServerId) -> Result<Option<Import>> {
    select_import!(
        db,
        "state <> 'draft' ORDER BY state = 'running' DESC, changed_at DESC LIMIT 1",
        server.0
    )
}

/// Stores rows until they are confirmed, in place of the server's last draft. `total` also counts
/// those that need nothing done.
pub async fn draft(
    change: &mut Change,
    server: ServerId,
    rows: &[Row],
    total: usize,
) -> Result<i64> {
    let id = sqlx::query_scalar!(
        "WITH earlier AS (DELETE FROM imports WHERE server_id = $1 AND state = 'draft')
         INSERT INTO imports (server_id, total) VALUES ($1, $2) RETURNING id",
        server.0,
        total as i32,
    );
    let id = id.fetch_one(change.db()).await?;
    let entries = || rows.iter().map(|row| row.entry.as_ref());
    sqlx::query!(
        "INSERT INTO import_rows (import_id, line, user_id, query, problem)
         SELECT $1, * FROM unnest($2::integer[], $3::bigint[], $4::jsonb[], $5::jsonb[])",
        id,
        &Vec::from_iter(rows.iter().map(|row| row.line as i32)),
        &Vec::from_iter(entries().map(|it| it.ok().map(|(user, _)| user.0))) as _,
        &Vec::from_iter(entries().map(|it| it.ok().map(|(_, query)| Json(query)))) as _,
        &Vec::from_iter(entries().map(|it| it.err().map(Json))) as _,
    )
    .execute(change.db())
    .await?;
    Ok(id)
}

/// Starts a draft. The server must be locked, and have no other import running.
pub async fn start(
    change: &mut Change,
    server: ServerId,
    import: &Import,
    by: UserId,
) -> Result<()> {
    change.run(Job::Import { server });
    sqlx::query!(
        "UPDATE imports SET state = 'running', started_by = $2, changed_at = now() WHERE id = $1",
        import.id,
        by.0
    )
    .execute(change.db())
    .await?;
    Ok(())
}

/// Ends an import, and fails the rows that it has not reached. False if it had ended already.
pub async fn end(change: &mut Change, import: &Import) -> Result<bool> {
    let ended = sqlx::query!(
        "WITH unreached AS (UPDATE import_rows SET problem = $2 WHERE import_id = $1 AND problem IS NULL)
         UPDATE imports SET state = 'ended', changed_at = now() WHERE id = $1 AND state = 'running'",
        import.id,
        Json(VouchProblem::Stopped) as _,
    );
    Ok(ended.execute(change.db()).await?.rows_affected() > 0)
}

pub struct RowToDo {
    pub line: i32,
    pub user: UserId,
    pub query: Json<CharacterQuery>,
    pub attempts: i32,
}

pub async fn next_row(db: impl Db<'_>, import: &Import) -> Result<Option<RowToDo>> {
    sqlx::query_as!(
        RowToDo,
        r#"SELECT line, user_id AS "user!", query AS "query!: _", attempts FROM import_rows
           WHERE import_id = $1 AND problem IS NULL ORDER BY line LIMIT 1"#,
        import.id,
    )
    .fetch_optional(db)
    .await
}

/// Forgets a row that is done. False if it was not waiting any more.
pub async fn finish_row(db: impl Db<'_>, import: &Import, line: i32, added: bool) -> Result<bool> {
    let done = sqlx::query!(
        "WITH done AS (DELETE FROM import_rows WHERE import_id = $1 AND line = $2 AND problem IS NULL RETURNING line)
         UPDATE imports SET added = added + $3 WHERE id = $1 AND EXISTS (SELECT FROM done)",
        import.id,
        line,
        i32::from(added),
    );
    Ok(done.execute(db).await?.rows_affected() > 0)
}

/// Counts an attempt at a row, and with `problem` gives it up.
pub async fn fail_row(
    db: impl Db<'_>,
    import: &Import,
    line: i32,
    problem: Option<&VouchProblem>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE import_rows SET problem = $3, attempts = attempts + 1 WHERE import_id = $1 AND line = $2 AND problem IS NULL",
        import.id,
        line,
        problem.map(Json) as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub struct RowCounts {
    pub to_do: i64,
    pub failed: i64,
}

pub async fn count_rows(db: impl Db<'_>, import: &Import) -> Result<RowCounts> {
    sqlx::query_as!(
        RowCounts,
        r#"SELECT count(*) - count(problem) AS "to_do!", count(problem) AS "failed!" FROM import_rows WHERE import_id = $1"#,
        import.id,
    )
    .fetch_one(db)
    .await
}

pub struct FailedRow {
    pub line: i32,
    pub user_id: Option<i64>,
    pub query: Option<Json<CharacterQuery>>,
    pub problem: Json<VouchProblem>,
}

pub async fn failed_rows(db: impl Db<'_>, id: i64) -> Result<Vec<FailedRow>> {
    sqlx::query_as!(
        FailedRow,
        r#"SELECT line, user_id, query AS "query: _", problem AS "problem!: _" FROM import_rows
           WHERE import_id = $1 AND problem IS NOT NULL ORDER BY line"#,
        id,
    )
    .fetch_all(db)
    .await
}
