//! The rows of each member list.

use std::{collections::BTreeMap, time::Duration};

use crate::{
    domain::{Character, CompanyId, LodestoneId, ServerId, UserId},
    store::{Db, Pool, Result, UserTx, servers::reach},
};

pub struct Row {
    pub name: String,
    pub world: String,
    pub rank: String,
    /// For how long the list has lacked the character.
    pub missing_for: Option<Duration>,
    /// Two whole reads have lacked it.
    pub missing_twice: bool,
}

pub async fn of(db: impl Db<'_>, company: CompanyId) -> Result<BTreeMap<LodestoneId, Row>> {
    let rows = sqlx::query!(
        "SELECT lodestone_id, name, world, rank, missing_twice,
                extract(epoch FROM now() - missing_since)::float8 AS missing_for
         FROM company_members WHERE company_id = $1",
        company.to_string(),
    );
    let rows = rows.fetch_all(db).await?.into_iter().map(|row| {
        let missing_for =
            row.missing_for.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or_default());
        let name = row.name;
        let world = row.world;
        let rank = row.rank;
        let missing_twice = row.missing_twice;
        (row.lodestone_id.into(), Row { name, world, rank, missing_for, missing_twice })
    });
    Ok(rows.collect())
}

/// Stores characters that the list has, each with its rank.
pub async fn store(
    tx: &mut UserTx,
    company: CompanyId,
    rows: &[&(Character, String)],
) -> Result<()> {
    let column = |field: fn(&(Character, String)) -> &String| {
        rows.iter().map(|row| field(row).clone()).collect::<Vec<_>>()
    };
    sqlx::query!(
        "WITH back AS (DELETE FROM ended_memberships WHERE company_id = $1 AND lodestone_id = ANY($2))
         INSERT INTO company_members (company_id, lodestone_id, name, world, datacenter, rank)
         SELECT $1, * FROM unnest($2::bigint[], $3::text[], $4::text[], $5::text[], $6::text[])
         ON CONFLICT (company_id, lodestone_id) DO UPDATE
         SET name = excluded.name, world = excluded.world, datacenter = excluded.datacenter,
             rank = excluded.rank, missing_since = NULL, missing_twice = false",
        company.to_string(),
        &rows.iter().map(|(member, _)| member.id.0).collect::<Vec<_>>(),
        &column(|(member, _)| &member.name),
        &column(|(member, _)| &member.world),
        &column(|(member, _)| &member.datacenter),
        &column(|(_, rank)| rank),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Records that the list lacks these characters, and for `twice` that an earlier read did too.
pub async fn mark_missing(
    tx: &mut UserTx,
    company: CompanyId,
    ids: &[LodestoneId],
    twice: &[LodestoneId],
) -> Result<()> {
    sqlx::query!(
        "UPDATE company_members
         SET missing_since = coalesce(missing_since, now()), missing_twice = lodestone_id = ANY($3)
         WHERE company_id = $1 AND lodestone_id = ANY($2)",
        company.to_string(),
        &LodestoneId::column(ids),
        &LodestoneId::column(twice),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

pub async fn delete(tx: &mut UserTx, company: CompanyId, ids: &[LodestoneId]) -> Result<()> {
    sqlx::query!(
        "DELETE FROM company_members WHERE company_id = $1 AND lodestone_id = ANY($2)",
        company.to_string(),
        &LodestoneId::column(ids),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// The companies whose lists have lacked the character twice.
pub async fn missing_twice_from(db: impl Db<'_>, id: LodestoneId) -> Result<Vec<CompanyId>> {
    sqlx::query_scalar!(
        r#"SELECT company_id AS "id: CompanyId" FROM company_members WHERE lodestone_id = $1 AND missing_twice"#,
        id.0,
    )
    .fetch_all(db)
    .await
}

/// The companies whose lists have the character now.
pub async fn listing(db: impl Db<'_>, id: LodestoneId) -> Result<Vec<CompanyId>> {
    sqlx::query_scalar!(
        r#"SELECT company_id AS "id!: CompanyId" FROM current_members WHERE lodestone_id = $1"#,
        id.0,
    )
    .fetch_all(db)
    .await
}

/// The characters of the list whose later profile has another company or none.
pub async fn contradicted(db: impl Db<'_>, company: CompanyId) -> Result<Vec<LodestoneId>> {
    let ids = sqlx::query_scalar!(
        r#"SELECT lodestone_id AS "id!" FROM contradicted_members WHERE company_id = $1"#,
        company.to_string(),
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(LodestoneId).collect())
}

/// A character that has been missing from the list twice, and keeps its roles because its profile is
/// private or hidden.
pub struct Unconfirmed {
    pub id: LodestoneId,
    pub user: UserId,
    pub name: String,
    pub world: String,
}

/// Those that the server sees, but for any that an alert is about.
pub async fn unconfirmed(
    db: &Pool,
    company: CompanyId,
    server: ServerId,
) -> Result<Vec<Unconfirmed>> {
    sqlx::query_as!(
        Unconfirmed,
        r#"SELECT lodestone_id AS id, user_id AS "user!", v.name AS "name!", v.world AS "world!"
           FROM company_members JOIN characters USING (lodestone_id) JOIN visible_characters v USING (lodestone_id),
                LATERAL (SELECT character_details(lodestone_id, $2) -> 'memberships' AS rows) m
           WHERE company_id = $1 AND server_id = $2 AND missing_twice AND profile_state IN ('private', 'hidden') AND NOT blocked
             AND user_id <> ALL($3)
             AND NOT rows @> ANY(ARRAY['[{"standing": "listed"}]', '[{"standing": "kept"}]']::jsonb[])
             AND NOT EXISTS (SELECT FROM ended_memberships WHERE (server_id, company_id, lodestone_id) = ($2, $1, v.lodestone_id))
           ORDER BY v.name"#,
        company.to_string(),
        server.0,
&reach::reached_ids(db, server).await?,
    )
    .fetch_all(db)
    .await
}

/// Records the word of a server's admins that those of these characters have left that the list lacks.
pub async fn end_in(
    tx: &mut UserTx,
    server: ServerId,
    company: CompanyId,
    ids: &[LodestoneId],
) -> Result<()> {
    sqlx::query!(
        "INSERT INTO ended_memberships SELECT $1, company_id, lodestone_id FROM company_members JOIN characters USING (lodestone_id)
         WHERE company_id = $2 AND lodestone_id = ANY($3) AND missing_since IS NOT NULL ON CONFLICT DO NOTHING",
        server.0,
        company.to_string(),
        &LodestoneId::column(ids),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}
