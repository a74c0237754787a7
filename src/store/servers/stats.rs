//! Counts of a server's verified members.

use chrono::NaiveDate;

use super::reach;
use crate::{
    domain::{Region, ServerId},
    store::{Db, Pool, Result},
};

/// Members whose mains are alike in all of this.
pub struct Group {
    pub world: String,
    pub datacenter: String,
    pub region: Option<Region>,
    /// Its ID and name.
    pub company: Option<Vec<String>>,
    /// A provider's key, `code` or `vouch`.
    pub proof: String,
    pub members: i64,
}

/// A member whose characters are all blocked is in none. It finds each company as `character_details` would, at a
/// tenth of the cost.
pub async fn groups(db: &Pool, server: ServerId) -> Result<Vec<Group>> {
    sqlx::query_as!(
        Group,
        r#"SELECT world, datacenter, region AS "region: Region", proof AS "proof!",
               CASE WHEN company ? 'id' THEN ARRAY[company ->> 'id', company ->> 'name'] END AS company, count(*) AS "members!"
           FROM (
               SELECT world, datacenter, region, proof, coalesce(
                   CASE WHEN lodestone_id IN (
                       SELECT lodestone_id FROM company_members WHERE company_id IN (SELECT company_id FROM rules WHERE server_id = $1)
                       UNION ALL SELECT lodestone_id FROM kept_memberships JOIN company_alerts ON id = alert_id WHERE server_id = $1
                   ) THEN jsonb_path_query_first(memberships(lodestone_id, $1), '$[*] ? (@.named == true && @.standing != "ended").company') END,
                   CASE WHEN proof = 'vouch' THEN (SELECT v.profile FROM vouch_facts v WHERE proof_id = p.id) ELSE profile END -> 'company'
               ) AS company
               FROM (SELECT DISTINCT ON (user_id) user_id, lodestone_id FROM shares
                     WHERE server_id = $1 AND NOT away AND user_id <> ALL($2)
                       AND lodestone_id NOT IN (SELECT lodestone_id FROM blocks WHERE server_id = $1)
                     ORDER BY user_id, chosen_at DESC NULLS LAST, shared_at) mains JOIN characters USING (lodestone_id),
                   LATERAL (SELECT id, coalesce(provider, CASE WHEN server_id IS NULL THEN 'code' ELSE 'vouch' END) AS proof FROM proofs
                            WHERE (user_id, lodestone_id) = (mains.user_id, mains.lodestone_id) AND coalesce(server_id = $1, true)
                            ORDER BY server_id, provider LIMIT 1) p
               OFFSET 0
           ) mains GROUP BY 1, 2, 3, 4, 5"#,
        server.0,
 &reach::reached_ids(db, server).await?,
    )
    .fetch_all(db)
    .await
}

/// How many members show only blocked characters.
pub async fn wholly_blocked(db: &Pool, server: ServerId) -> Result<i64> {
    sqlx::query_scalar!(
        r#"SELECT count(*) AS "members!" FROM (
               SELECT FROM visible_characters WHERE server_id = $1 AND user_id = ANY($2 || ARRAY(
                   SELECT user_id FROM blocks b JOIN proofs USING (lodestone_id) WHERE b.server_id = $1))
               GROUP BY user_id HAVING bool_and(blocked) OR user_id = ANY($2)
           ) members"#,
        server.0,
 &reach::reached_ids(db, server).await?,
    )
    .fetch_one(db)
    .await
}

/// How many began to show a character in each of the last weeks, by its Monday and the latest first.
pub async fn weeks(db: impl Db<'_>, server: ServerId, count: i32) -> Result<Vec<(NaiveDate, i64)>> {
    sqlx::query!(
        r#"SELECT monday AS "monday!", (SELECT count(*) FROM verifications WHERE server_id = $1 AND week = monday) AS "members!"
           FROM generate_series(0, $2 - 1) back, CAST(date_trunc('week', now() AT TIME ZONE 'UTC')::date - 7 * back AS date) monday
           ORDER BY back"#,
        server.0,
        count
    )
    .map(|row| (row.monday, row.members))
    .fetch_all(db)
    .await
}
