//! Changes to a server's rules.

use sqlx::{PgConnection, types::Json};

use super::LockedServer;
use crate::{
    domain::{
        Company, CompanyId, Condition, Requirement, Rule, ServerId, clears::ClearId, plan::Removal,
    },
    store::{
        Db, Result, Tx,
        lodestone::{company_alerts, profiles},
        servers,
        sync::withheld,
    },
};

/// Adds a rule. False if it was there already. The list of a company that it names must be stored.
pub async fn add(tx: &mut Tx, server: &LockedServer, rule: &Rule) -> Result<bool> {
    let clears = ClearId::column(&rule.requirement.clears());
    let added = sqlx::query!(
        "INSERT INTO rules (server_id, requirement, role_id, company_id, needs_levels, trusted, clears, made_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, clock_timestamp())
         ON CONFLICT (server_id, role_id, lower(replace(requirement::text, ' ', '')))
         DO UPDATE SET trusted = true WHERE excluded.trusted AND NOT rules.trusted",
        server.id.0,
        Json(&rule.requirement) as _,
        rule.role.0,
        rule.requirement.company().map(|(company, _)| company.id.to_string()),
        rule.requirement.needs_levels(), rule.trusted, &clears,
    );
    let added = added.execute(tx.db()).await?.rows_affected() > 0;
    if added && rule.requirement.needs_lodestone() {
        profiles::reconsider_in(tx, server.id, !clears.is_empty()).await?;
    }
    Ok(added)
}

/// Locks every company that the server's rules name, so that they can then be changed in any order.
pub async fn lock_companies(tx: &mut Tx, server: &LockedServer) -> Result<()> {
    let named = server.policy.rules.iter().filter_map(|rule| rule.requirement.company());
    let ids: Vec<_> = named.map(|(company, _)| company.id).collect();
    tx.lock_companies(ids).await.map(drop)
}

/// Removes rules with the alerts that concern no other, and records that as the reason if their roles go.
/// A role stops being withheld with its last rule.
pub async fn remove(tx: &mut Tx, server: &LockedServer, gone: &[Rule]) -> Result<()> {
    lock_companies(tx, server).await?;
    let db = tx.db();
    let (ids, roles): (Vec<_>, Vec<_>) = gone.iter().map(|rule| (rule.id, rule.role.0)).collect();
    sqlx::query!(
        "WITH removed AS (DELETE FROM rules WHERE server_id = $1 AND id = ANY($2))
         UPDATE ledger SET removal = $4 WHERE server_id = $1 AND (user_id, role_id) IN (
             SELECT user_id, role_id FROM ledger WHERE server_id = $1 AND role_id = ANY($3) AND removal IS NULL
             FOR NO KEY UPDATE SKIP LOCKED
         )",
        server.id.0,
        &ids,
        &roles,
        Json(Removal::RuleRemoved) as _,
    )
    .execute(&mut *db)
    .await?;
    withheld::end_for_unmapped_roles(&mut *db, server.id).await?;
    let left = servers::rules(&mut *db, server.id).await?;
    for alert in company_alerts::of_server(&mut *db, server.id).await? {
        if !left
            .iter()
            .any(|rule| rule.requirement.is_touched_by(alert.company.id, &alert.sighting))
        {
            company_alerts::delete(&mut *db, &alert).await?;
        }
    }
    Ok(())
}

/// The rules of every server that name a company.
pub async fn naming(db: impl Db<'_>, company: CompanyId) -> Result<Vec<(ServerId, Rule)>> {
    sqlx::query!(
        r#"SELECT server_id, id, requirement AS "requirement: Json<Requirement>", role_id, trusted, made_at
           FROM rules WHERE company_id = $1 ORDER BY server_id, id"#,
        company.to_string(),
    )
    .map(|row| {
        let requirement = row.requirement.0;
let role = row.role_id.into();
        (row.server_id.into(), Rule { id: row.id, requirement, role, trusted: row.trusted, made_at: row.made_at })
    })
    .fetch_all(db)
    .await
}

/// Gives a company its new name in every rule.
pub async fn rename_company(db: &mut PgConnection, renamed: &Company) -> Result<()> {
    for (_, mut rule) in naming(&mut *db, renamed.id).await? {
        for condition in rule.requirement.conditions_mut() {
            if let Condition::Company { company, .. } = condition {
                company.clone_from(renamed);
            }
        }
        sqlx::query!(
            "UPDATE rules SET requirement = $2 WHERE id = $1",
            rule.id,
            Json(&rule.requirement) as _
        )
        .execute(&mut *db)
        .await?;
    }
    Ok(())
}
