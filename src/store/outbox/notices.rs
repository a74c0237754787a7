//! What a member must be told: by DM, and in their next reply.

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{
        Language, ServerId, UserId,
        messages::{Holding, Notice},
    },
    store::{Db, Pool, Result, Tx, db::queue::Job},
};

pub async fn notify(tx: &mut Tx, user: UserId, notice: &Notice) -> Result<()> {
    add_dm(tx, user, notice, None, false).await
}

/// Like [`notify`], by DM alone, so that nothing about the member is kept once it has been sent.
pub async fn send_dm(
    tx: &mut Tx,
    (server, user): (ServerId, UserId),
    notice: &Notice,
) -> Result<()> {
    add_dm(tx, user, notice, Some(server), true).await
}

/// A member who has never used the bot gets the language of the `server`, or else of one that they are in.
async fn add_dm(
    tx: &mut Tx,
    user: UserId,
    notice: &Notice,
    server: Option<ServerId>,
    shown: bool,
) -> Result<()> {
    tx.run(Job::Notices);
    sqlx::query!(
        "INSERT INTO notices (user_id, content, shown, language) VALUES ($1, $2, $3, coalesce(
             (SELECT language FROM member_languages WHERE user_id = $1),
             (SELECT coalesce(settings ->> 'language', layout ->> 'locale') FROM servers
              WHERE id = coalesce($4, (SELECT min(server_id) FROM shares WHERE user_id = $1),
                                      (SELECT min(server_id) FROM ledger WHERE user_id = $1)))
         ))",
        user.0,
        Json(notice) as _,
        shown,
        server.map(|id| id.0),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Like [`notify`], with no DM. Discord takes a thousand DMs in a row for spam.
pub async fn leave_note(tx: &mut Tx, user: UserId, notice: &Notice) -> Result<()> {
    sqlx::query!(
        "INSERT INTO notices (user_id, content, dm_tried) VALUES ($1, $2, true)",
        user.0,
        Json(notice) as _
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

pub struct StoredNotice {
    pub id: i64,
    pub content: Notice,
}

pub struct Dm {
    pub id: i64,
    pub user: UserId,
    pub content: Json<Notice>,
    pub language: Language,
    pub attempts: i32,
    pub not_before: DateTime<Utc>,
    pub due: bool,
}

/// The notice that is next to be sent by DM, whether or not it is due.
pub async fn next_dm(db: impl Db<'_>) -> Result<Option<Dm>> {
    sqlx::query_as!(
        Dm,
        r#"SELECT id, user_id AS user, content AS "content: _", dm_attempts AS attempts, dm_not_before AS not_before,
                  dm_not_before <= now() AS "due!",
               coalesce((SELECT m.language FROM member_languages m WHERE m.user_id = notices.user_id), language, '')
                   AS "language!"
           FROM notices WHERE NOT dm_tried ORDER BY dm_not_before, id LIMIT 1"#
    )
    .fetch_optional(db)
    .await
}

/// Puts a DM that failed behind the others.
pub async fn postpone_dm(db: impl Db<'_>, dm: &Dm, attempts: i32, wait: Duration) -> Result<()> {
    sqlx::query!(
        "UPDATE notices SET dm_attempts = $3, dm_not_before = now() + make_interval(secs => $2)
         WHERE id = $1",
        dm.id,
        wait.as_secs_f64(),
        attempts,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn mark_dm_tried(db: impl Db<'_>, dm: &Dm) -> Result<()> {
    sqlx::query!(
        "WITH done AS (DELETE FROM notices WHERE id = $1 AND shown)
         UPDATE notices SET dm_tried = true WHERE id = $1 AND NOT shown",
        dm.id
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The first few that the user has yet to see, and that are still true.
pub async fn unshown(db: &Pool, user: UserId) -> Result<Vec<StoredNotice>> {
    let stored = sqlx::query!(
        r#"SELECT id, content AS "content: Json<Notice>" FROM notices WHERE user_id = $1 AND NOT shown
           ORDER BY id"#,
        user.0
    );
    let mut all = Vec::new();
    for row in stored.fetch_all(db).await? {
        let content = still_true(db, user, row.id, row.content.0).await?;
        all.extend(content.map(|content| StoredNotice { id: row.id, content }));
        if all.len() == 3 {
            break;
        }
    }
    Ok(all)
}

/// What is still true of a notice. If nothing is, it is deleted.
pub async fn still_true(
    db: &Pool,
    user: UserId,
    id: i64,
    notice: Notice,
) -> Result<Option<Notice>> {
    let held = sqlx::query!(
        r#"SELECT lodestone_id, bool_or(p.server_id IS NULL) AS "proved!",
                  bool_and(coalesce(failures = 0 AND loss IS NULL AND refresh_token <> '', true)) AS "confirmed!",
                  not_found_since IS NULL AS "on_lodestone!",
                  ARRAY(SELECT s.name FROM shares JOIN servers s ON s.id = server_id
                        WHERE user_id = $1 AND lodestone_id = c.lodestone_id) AS "shown_in!"
           FROM characters c JOIN proofs p USING (lodestone_id) LEFT JOIN grants ON grants.id = grant_id
           WHERE p.user_id = $1 GROUP BY c.lodestone_id"#,
        user.0
    )
    .map(|row| {
        let proved = row.proved;
let confirmed = row.confirmed;
let on_lodestone = row.on_lodestone;
        (row.lodestone_id.into(), Holding { proved, confirmed, on_lodestone, shown_in: row.shown_in })
    });
    let notice = notice.still_true(&held.fetch_all(db).await?.into_iter().collect());
    if notice.is_none() {
        sqlx::query!("DELETE FROM notices WHERE id = $1", id).execute(db).await?;
    }
    Ok(notice)
}

pub async fn mark_shown(db: impl Db<'_>, notice: &StoredNotice) -> Result<()> {
    sqlx::query!("UPDATE notices SET shown = true WHERE id = $1", notice.id).execute(db).await?;
    Ok(())
}
