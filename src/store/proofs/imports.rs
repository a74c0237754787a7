//! Lists of vouches that are previewed, under way or done.

use sqlx::types::Json;

use crate::{
    domain::{
        CharacterQuery, ServerId, UserId, import_file::Sheet, messages::VouchProblem,
        spreadsheet::Record,
    },
    store::{Db, Result, Tx, db::queue::Job},
};

pub struct Import {
    pub id: i64,
    pub started_by: Option<i64>,
    pub is_draft: bool,
    pub is_running: bool,
    pub total: i32,
    pub added: i32,
    pub sheet: Json<Sheet>,
}

macro_rules! select_import {
    ($db:expr, $rest:tt, $($argument:expr),*) => {
        sqlx::query_as!(
            Import,
            r#"SELECT id, started_by, state = 'draft' AS "is_draft!", state = 'running' AS "is_running!", total, added,
                      sheet AS "sheet: _"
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

/// A row of a file, and what is to become of it.
pub struct Row {
    pub record: Record,
    /// Whom it is about, if that is known.
    pub user: Option<UserId>,
    /// Its member's, if it names them so.
    pub username: Option<String>,
    pub is_main: bool,
    pub fate: Fate,
}

pub enum Fate {
    Vouch(CharacterQuery),
    /// Its member has a proof here, its vouch is there, or an earlier row says the same.
    Needless,
    Fails(VouchProblem),
}

/// Stores rows until they are confirmed, in place of the server's last draft.
pub async fn draft(tx: &mut Tx, server: ServerId, sheet: &Sheet, rows: &[Row]) -> Result<i64> {
    let id = sqlx::query_scalar!(
        "WITH earlier AS (DELETE FROM imports WHERE server_id = $1 AND state = 'draft')
         INSERT INTO imports (server_id, total, sheet) VALUES ($1, $2, $3) RETURNING id",
        server.0,
        rows.len() as i32,
        Json(sheet) as _,
    );
    let id = id.fetch_one(tx.db()).await?;
    let fates = || rows.iter().map(|row| &row.fate);
    sqlx::query!(
        "INSERT INTO import_rows (import_id, line, text, user_id, query, problem, username, is_main, needless)
         SELECT $1, *, query IS NULL AND problem IS NULL
         FROM unnest($2::integer[], $3::text[], $4::bigint[], $5::jsonb[], $6::jsonb[], $7::text[], $8::boolean[])
             new (line, text, member, query, problem, username, is_main)",
        id,
        &rows.iter().map(|row| row.record.line as i32).collect::<Vec<_>>(),
        &rows.iter().map(|row| row.record.text.as_str()).collect::<Vec<_>>() as _,
        &rows.iter().map(|row| row.user.map(|user| user.0)).collect::<Vec<_>>() as _,
        &fates().map(|fate| if let Fate::Vouch(query) = fate { Some(Json(query)) } else { None }).collect::<Vec<_>>() as _,
        &fates().map(|fate| if let Fate::Fails(why) = fate { Some(Json(why)) } else { None }).collect::<Vec<_>>() as _,
        &rows.iter().map(|row| row.username.as_deref()).collect::<Vec<_>>() as _,
        &rows.iter().map(|row| row.is_main).collect::<Vec<_>>(),
    )
    .execute(tx.db())
    .await?;
    Ok(id)
}

/// The rows of a draft, as its file had them.
pub async fn records(db: impl Db<'_>, draft: &Import) -> Result<Vec<Record>> {
    sqlx::query!("SELECT line, text FROM import_rows WHERE import_id = $1 ORDER BY line", draft.id)
        .map(|row| Record { line: row.line as u32, text: row.text })
        .fetch_all(db)
        .await
}

/// Starts a draft. The server must be locked, and have no other import running.
pub async fn start(tx: &mut Tx, server: ServerId, import: &Import, by: UserId) -> Result<()> {
    tx.run(Job::Import { server });
    sqlx::query!(
        "WITH skipped AS (DELETE FROM import_rows WHERE import_id = $1 AND needless)
         UPDATE imports SET state = 'running', started_by = $2, changed_at = now() WHERE id = $1",
        import.id,
        by.0
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Ends an import, and fails the rows that it has not reached. False if it had ended already.
pub async fn end(tx: &mut Tx, import: &Import) -> Result<bool> {
    let ended = sqlx::query!(
        "WITH unreached AS (UPDATE import_rows SET problem = $2 WHERE import_id = $1 AND problem IS NULL)
         UPDATE imports SET state = 'ended', changed_at = now() WHERE id = $1 AND state = 'running'",
        import.id,
        Json(VouchProblem::Stopped) as _,
    );
    Ok(ended.execute(tx.db()).await?.rows_affected() > 0)
}

pub struct RowToDo {
    pub line: i32,
    pub user: UserId,
    pub query: Json<CharacterQuery>,
    pub is_main: bool,
    pub attempts: i32,
}

/// Mains come first, so that nobody is named after an alt meanwhile.
pub async fn next_row(db: impl Db<'_>, import: &Import) -> Result<Option<RowToDo>> {
    sqlx::query_as!(
        RowToDo,
        r#"SELECT line, user_id AS "user!", query AS "query!: _", is_main, attempts FROM import_rows
           WHERE import_id = $1 AND problem IS NULL ORDER BY is_main DESC, line LIMIT 1"#,
        import.id,
    )
    .fetch_optional(db)
    .await
}

/// Forgets a row that is done. False if it was not waiting any more, or whoever started the import has
/// deleted their data.
pub async fn finish_row(db: impl Db<'_>, import: &Import, line: i32, added: bool) -> Result<bool> {
    let done = sqlx::query!(
        "WITH done AS (DELETE FROM import_rows WHERE import_id = $1 AND line = $2 AND problem IS NULL RETURNING line)
         UPDATE imports SET added = added + $3 WHERE id = $1 AND started_by IS NOT NULL AND EXISTS (SELECT FROM done)",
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

pub async fn failed_rows(db: impl Db<'_>, id: i64) -> Result<Vec<(Record, VouchProblem)>> {
    sqlx::query!(
        r#"SELECT line, text, problem AS "problem!: Json<VouchProblem>" FROM import_rows
           WHERE import_id = $1 AND problem IS NOT NULL ORDER BY line"#,
        id,
    )
    .map(|row| (Record { line: row.line as u32, text: row.text }, row.problem.0))
    .fetch_all(db)
    .await
}
