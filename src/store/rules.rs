//! Changes to a server's rules, and the rules that wait for an admin to confirm them.

use sqlx::types::Json;

use super::{Db, Result, servers::LockedServer};
use crate::domain::{Requirement, RoleId, Rule, ServerId, plan::Removal};

/// Adds a rule. False if it was there already.
pub async fn add(
    db: impl Db<'_>,
    server: &LockedServer,
    requirement: &Requirement,
    role: RoleId,
) -> Result<bool> {
    let added = sqlx::query!(
        "INSERT INTO rules (server_id, requirement, role_id) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
        server.id.0,
        Json(requirement) as _,
        role.0,
    );
    Ok(added.execute(db).await?.rows_affected() > 0)
}

/// Removes a rule, and marks its role in the ledger with that cause.
pub async fn remove(db: impl Db<'_>, server: &LockedServer, rule: &Rule) -> Result<()> {
    sqlx::query!(
        "WITH removed AS (DELETE FROM rules WHERE server_id = $1 AND id = $2)
         UPDATE ledger SET removal = $4 WHERE server_id = $1 AND role_id = $3 AND removal IS NULL",
        server.id.0,
        rule.id,
        rule.role.0,
        Json(Removal::RuleRemoved) as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Keeps a rule until it is confirmed, and returns the id for its button.
pub async fn propose(
    db: impl Db<'_>,
    server: ServerId,
    requirement: &Requirement,
    role: RoleId,
) -> Result<i64> {
    sqlx::query_scalar!(
        "INSERT INTO proposed_rules (server_id, requirement, role_id) VALUES ($1, $2, $3) RETURNING id",
        server.0,
        Json(requirement) as _,
        role.0,
    )
    .fetch_one(db)
    .await
}

/// A rule that was proposed in this server. `None` once it has expired.
pub async fn proposed(
    db: impl Db<'_>,
    server: ServerId,
    id: i64,
) -> Result<Option<(Requirement, RoleId)>> {
    sqlx::query!(
        r#"SELECT requirement AS "requirement: Json<Requirement>", role_id FROM proposed_rules
           WHERE server_id = $1 AND id = $2"#,
        server.0,
        id,
    )
    .map(|row| (row.requirement.0, row.role_id.into()))
    .fetch_optional(db)
    .await
}
