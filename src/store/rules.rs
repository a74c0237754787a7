//! A server's rules.

use super::{Db, Result};
use crate::domain::{Condition, RoleId, Rule, ServerId};

pub async fn of(db: impl Db<'_>, server: ServerId) -> Result<Vec<Rule>> {
    let rows =
        sqlx::query!("SELECT id, kind, value, role_id FROM rules WHERE server_id = $1", server.0);
    let rules = rows.fetch_all(db).await?.into_iter().map(|row| {
        // Skipping an unreadable rule would take its role from everyone.
        let condition = Condition::from_parts(&row.kind, &row.value)
            .ok_or_else(|| sqlx::Error::Decode(format!("rule {} is unreadable", row.id).into()))?;
        Ok(Rule { id: row.id, condition, role: row.role_id.into() })
    });
    let mut rules = rules.collect::<Result<Vec<_>>>()?;
    rules.sort_by(|a, b| (&a.condition, a.id).cmp(&(&b.condition, b.id)));
    Ok(rules)
}

/// False if the rule was there already.
pub async fn add(
    db: impl Db<'_>,
    server: ServerId,
    condition: &Condition,
    role: RoleId,
) -> Result<bool> {
    let (kind, value) = condition.parts();
    let added = sqlx::query!(
        "INSERT INTO rules (server_id, kind, value, role_id) VALUES ($1, $2, $3, $4)
         ON CONFLICT DO NOTHING",
        server.0,
        kind,
        value,
        role.0,
    );
    Ok(added.execute(db).await?.rows_affected() > 0)
}

pub async fn remove(db: impl Db<'_>, server: ServerId, rule: &Rule) -> Result<()> {
    sqlx::query!("DELETE FROM rules WHERE server_id = $1 AND id = $2", server.0, rule.id)
        .execute(db)
        .await?;
    Ok(())
}
