//! The answers of each run of `/setup`, kept for a day.

use serde::{Deserialize, Serialize};
use sqlx::types::Json;

use crate::{
    domain::{ChannelId, Condition, RoleId, ServerId},
    store::{Db, Pool, Result},
};

/// Stored as JSON.
#[derive(Default, Serialize, Deserialize)]
pub struct Answers {
    /// The company, world or datacenter that the server is for. `None` is everyone.
    pub home: Option<Condition>,
    /// It is to have roles for clears.
    #[serde(default)]
    pub raiding: bool,
    /// With no role picked, one is made, or found by its name.
    pub verified_role: Option<RoleId>,
    pub home_role: Option<RoleId>,
    /// The home role is to be the one that opens the server.
    #[serde(default)]
    pub home_opens: bool,
    /// `None` leaves the log as it is.
    pub log_channel: Option<ChannelId>,
    /// `None` posts no panel.
    pub panel_channel: Option<ChannelId>,
}

/// Returns the id for the run's buttons.
pub async fn begin(db: impl Db<'_>, server: ServerId, answers: &Answers) -> Result<i64> {
    sqlx::query_scalar!(
        "INSERT INTO setups (server_id, answers) VALUES ($1, $2) RETURNING id",
        server.0,
        Json(answers) as _,
    )
    .fetch_one(db)
    .await
}

/// Changes a run's answers, and returns them. `None` once it has expired.
pub async fn update(
    db: &Pool,
    server: ServerId,
    id: i64,
    edit: impl FnOnce(&mut Answers),
) -> Result<Option<Answers>> {
    let mut transaction = db.begin().await?;
    let stored = sqlx::query_scalar!(
        r#"SELECT answers AS "answers: Json<Answers>" FROM setups WHERE server_id = $1 AND id = $2 FOR UPDATE"#,
        server.0,
        id,
    );
    let Some(Json(mut answers)) = stored.fetch_optional(&mut *transaction).await? else {
        return Ok(None);
    };
    edit(&mut answers);
    sqlx::query!("UPDATE setups SET answers = $2 WHERE id = $1", id, Json(&answers) as _)
        .execute(&mut *transaction)
        .await?;
    transaction.commit().await?;
    Ok(Some(answers))
}
