//! Alerts about a company, and the memberships that keep counting in a server until it answers.

use sqlx::{PgConnection, types::Json};

use crate::{
    domain::{
        Company, CompanyId, LodestoneId, ServerId,
        company::{Alert, Sighting},
    },
    store::{Db, Result},
};

macro_rules! select_alerts {
    ($db:expr, $filter:tt, $argument:expr) => {
        sqlx::query!(
            r#"SELECT a.id, company_id AS "company: CompanyId", name AS "name!",
                      sighting AS "sighting: Json<Sighting>",
                      (SELECT count(*) FROM kept_memberships WHERE alert_id = a.id) AS "kept!"
               FROM company_alerts a JOIN companies c ON c.id = company_id WHERE "#
                + $filter
                + " ORDER BY a.id",
            $argument
        )
        .map(|row| Alert {
            id: row.id,
            company: Company { id: row.company, name: row.name },
            sighting: row.sighting.0,
            kept: row.kept as usize,
        })
        .fetch_all($db)
        .await
    };
}

pub async fn of_server(db: impl Db<'_>, server: ServerId) -> Result<Vec<Alert>> {
    select_alerts!(db, "server_id = $1", server.0)
}

pub async fn of_company(db: impl Db<'_>, company: CompanyId) -> Result<Vec<Alert>> {
    select_alerts!(db, "company_id = $1", company.to_string())
}

/// Raises an alert, or adds to the one that is open. The characters keep counting with these ranks.
/// Returns the alert if it says something new.
pub async fn raise(
    db: &mut PgConnection,
    server: ServerId,
    company: CompanyId,
    sighting: &Sighting,
    kept: &[(LodestoneId, &str)],
) -> Result<Option<Alert>> {
    let raised = sqlx::query!(
        r#"INSERT INTO company_alerts (server_id, company_id, sighting) VALUES ($1, $2, $3)
           ON CONFLICT (server_id, company_id, sighting) DO UPDATE SET sighting = $3
           RETURNING id, xmax = 0 AS "is_new!""#,
        server.0,
        company.to_string(),
        Json(sighting) as _,
    );
    let raised = raised.fetch_one(&mut *db).await?;
    let (ids, ranks): (Vec<_>, Vec<_>) =
        kept.iter().map(|(id, rank)| (id.0, rank.to_string())).unzip();
    let added = sqlx::query!(
        "INSERT INTO kept_memberships SELECT $1, * FROM unnest($2::bigint[], $3::text[]) ON CONFLICT DO NOTHING",
        raised.id,
        &ids,
        &ranks,
    );
    let is_news = added.execute(&mut *db).await?.rows_affected() > 0 || raised.is_new;
    Ok(of_server(db, server).await?.into_iter().find(|alert| is_news && alert.id == raised.id))
}

/// Changes what an alert says, unless its server has one that says so already.
pub async fn amend(db: impl Db<'_>, alert: &Alert, sighting: &Sighting) -> Result<()> {
    sqlx::query!(
        "UPDATE company_alerts a SET sighting = $2 WHERE id = $1 AND NOT EXISTS (
             SELECT FROM company_alerts WHERE (server_id, company_id, sighting) = (a.server_id, a.company_id, $2)
         )",
        alert.id,
        Json(sighting) as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Deletes an alert and all that it keeps. False if it is gone already.
pub async fn delete(db: impl Db<'_>, alert: &Alert) -> Result<bool> {
    let deleted = sqlx::query!("DELETE FROM company_alerts WHERE id = $1", alert.id);
    Ok(deleted.execute(db).await?.rows_affected() > 0)
}

pub async fn kept_by(db: impl Db<'_>, alert: &Alert) -> Result<Vec<LodestoneId>> {
    let ids = sqlx::query_scalar!(
        "SELECT lodestone_id FROM kept_memberships WHERE alert_id = $1",
        alert.id
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(LodestoneId).collect())
}

/// Stops an alert from keeping the memberships of these characters.
pub async fn stop_keeping(db: impl Db<'_>, alert: &Alert, ids: &[LodestoneId]) -> Result<()> {
    sqlx::query!(
        "DELETE FROM kept_memberships WHERE alert_id = $1 AND lodestone_id = ANY($2)",
        alert.id,
        &LodestoneId::column(ids),
    )
    .execute(db)
    .await?;
    Ok(())
}
