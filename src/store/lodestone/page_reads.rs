//! The one queue for the Lodestone: the pages that somebody wants read, and the answers.

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{
        LodestoneId, ServerId, UserId,
        lookup::Answer,
        pages::{Asker, Need, Page, PageRequest},
    },
    store::{Db, Result, Tx, db::queue::Job},
};

/// Returns the ID under which the answer will be.
pub async fn request(tx: &mut Tx, page: &Page, asker: Asker, need: Need) -> Result<i64> {
    tx.run(Job::Lodestone);
    let id = sqlx::query_scalar!(
        "INSERT INTO page_reads (page, server_id, user_id, urgent, counted, lodestone_id)
         VALUES ($1, $2, $3, $4, $5, $6) RETURNING id",
        Json(page) as _,
        asker.server.map(|server| server.0),
        asker.user.map(|user| user.0),
        need != Need::Job,
        need == Need::CountedReply,
        if let Need::Facts(id) = need { Some(id.0) } else { None },
    );
    id.fetch_one(tx.db()).await
}

/// All that have no answer.
pub async fn open(db: impl Db<'_>) -> Result<Vec<PageRequest>> {
    sqlx::query!(
        r#"SELECT id, page AS "page!: Json<Page>", server_id, user_id, urgent, lodestone_id, failures,
                  created_at, server_turn, member_turn
           FROM page_reads WHERE page IS NOT NULL AND answer IS NULL ORDER BY id"#
    )
    .map(|row| PageRequest {
        id: row.id,
        page: row.page.0,
        asker: Asker { server: row.server_id.map(ServerId), user: row.user_id.map(UserId) },
        urgent: row.urgent,
        character: row.lodestone_id.map(LodestoneId),
        failures: row.failures,
        created_at: row.created_at,
        server_turn: row.server_turn,
        member_turn: row.member_turn,
    })
    .fetch_all(db)
    .await
}

/// When the user asked for each counted request that was sent or is still to be, the latest first.
pub async fn counted_times(db: impl Db<'_>, user: UserId) -> Result<Vec<DateTime<Utc>>> {
    sqlx::query_scalar!(
        r#"SELECT min(created_at) AS "at!" FROM page_reads WHERE user_id = $1 AND counted AND (sent OR answer IS NULL)
           GROUP BY coalesce(CASE WHEN answer IS NULL THEN page END, to_jsonb(id)) ORDER BY 1 DESC"#,
        user.0
    )
    .fetch_all(db)
    .await
}

/// Records a request for a want. Its server goes to the back of the line, and maybe its member.
pub async fn note_sent(
    db: impl Db<'_>,
    request: &PageRequest,
    ends_members_turn: bool,
) -> Result<()> {
    sqlx::query!(
        "UPDATE page_reads SET sent = sent OR id = $1, server_turn = now(),
             member_turn = CASE WHEN $5 AND user_id IS NOT DISTINCT FROM $3 THEN now() ELSE member_turn END
         WHERE id IN (SELECT id FROM page_reads WHERE page IS NOT NULL AND answer IS NULL
                        AND server_id IS NOT DISTINCT FROM $2 AND urgent = $4 FOR UPDATE SKIP LOCKED)",
        request.id,
        request.asker.server.map(|server| server.0),
        request.asker.user.map(|user| user.0),
        request.urgent,
        ends_members_turn,
    )
    .execute(db)
    .await?;
    Ok(())
}

fn ids(requests: &[PageRequest]) -> Vec<i64> {
    requests.iter().map(|request| request.id).collect()
}

/// Has these go on waiting, for this page. It is the same one after a failure, which is counted.
pub async fn go_on(db: impl Db<'_>, requests: &[PageRequest], page: &Page) -> Result<()> {
    sqlx::query!(
        "UPDATE page_reads SET page = $2, failures = failures + (page = $2)::int
         WHERE id = ANY($1) AND page IS NOT NULL",
        &ids(requests),
        Json(page) as _
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Leaves the answer for those who will take it, and deletes the wants for facts.
pub async fn answer(db: impl Db<'_>, requests: &[PageRequest], answer: &Answer) -> Result<()> {
    sqlx::query!(
        "WITH for_facts AS (DELETE FROM page_reads WHERE id = ANY($1) AND lodestone_id IS NOT NULL)
         UPDATE page_reads SET answer = $2 WHERE id = ANY($1) AND lodestone_id IS NULL AND page IS NOT NULL",
        &ids(requests),
        Json(answer) as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn answer_to(db: impl Db<'_>, id: i64) -> Result<Option<Answer>> {
    let answer = sqlx::query_scalar!(
        r#"SELECT answer AS "answer: Json<Answer>" FROM page_reads WHERE id = $1"#,
        id
    );
    Ok(answer.fetch_optional(db).await?.flatten().map(|json| json.0))
}

/// Forgets all of a want but a request that counts towards its user's limit.
pub async fn close(db: impl Db<'_>, id: i64) -> Result<()> {
    sqlx::query!(
        "WITH uncounted AS (DELETE FROM page_reads WHERE id = $1 AND NOT (counted AND sent))
         UPDATE page_reads SET page = NULL, answer = NULL, server_id = NULL WHERE id = $1 AND counted AND sent",
        id
    )
    .execute(db)
    .await?;
    Ok(())
}
