//! Proposals that wait for an admin's confirm. A button has room only for an id.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use sqlx::types::Json;

use crate::{
    domain::{ChannelId, Company, Condition, RoleId, ServerId, proposal::Proposal},
    store::{Db, Pool, Result},
};

/// A newer one pushes out the oldest.
const MAX_PER_SERVER: i64 = 20;

/// Stored as JSON.
#[derive(Clone, Serialize, Deserialize)]
pub struct Pending {
    pub proposal: Proposal,
    pub origin: Origin,
    /// A digest of each thing that its preview showed. `None` if there has been none.
    pub previewed: Option<BTreeSet<String>>,
}

/// Where a proposal comes from. That decides how it is worded, and whether it is always previewed.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    Command,
    FamilyRemoval,
    /// With the lines that its preview adds.
    FamilyCreation {
        notes: Vec<String>,
    },
    File {
        cautions: Vec<String>,
        left_out: Vec<String>,
        staying: Vec<String>,
    },
    Setup(Answers),
    RankRenamed {
        company: Company,
        from: String,
        to: String,
    },
}

/// The answers of one run of `/setup`.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Answers {
    /// The company, world or datacenter that the server is for. `None` is everyone.
    pub home: Option<Condition>,
    /// It is to have roles for clears.
    pub raiding: bool,
    /// With no role picked, one is made, or found by its name.
    pub verified_role: Option<RoleId>,
    pub home_role: Option<RoleId>,
    /// The home role is to be the one that opens the server.
    pub home_opens: bool,
    /// `None` leaves the log as it is.
    pub log_channel: Option<ChannelId>,
    /// `None` posts no panel.
    pub panel_channel: Option<ChannelId>,
}

impl Origin {
    /// Whether it stands for changes that the admin has not typed one by one.
    pub fn is_always_previewed(&self) -> bool {
        !matches!(self, Self::Command | Self::RankRenamed { .. })
    }
}

impl Pending {
    pub fn new(proposal: impl Into<Proposal>, origin: Origin) -> Self {
        Self { proposal: proposal.into(), origin, previewed: None }
    }
}

/// Returns the id for its buttons.
pub async fn add(db: &Pool, server: ServerId, pending: &Pending) -> Result<i64> {
    let id = sqlx::query_scalar!(
        "INSERT INTO proposals (server_id, content) VALUES ($1, $2) RETURNING id",
        server.0,
        Json(pending) as _,
    );
    let id = id.fetch_one(db).await?;
    sqlx::query!(
        "DELETE FROM proposals WHERE id IN (
             SELECT id FROM proposals WHERE server_id = $1 ORDER BY id DESC OFFSET $2 FOR UPDATE
         )",
        server.0,
        MAX_PER_SERVER,
    )
    .execute(db)
    .await?;
    Ok(id)
}

/// `None` once it has expired.
pub async fn load(db: impl Db<'_>, server: ServerId, id: i64) -> Result<Option<Pending>> {
    let content = sqlx::query_scalar!(
        r#"SELECT content AS "content: Json<Pending>" FROM proposals WHERE server_id = $1 AND id = $2"#,
        server.0,
        id,
    );
    Ok(content.fetch_optional(db).await?.map(|json| json.0))
}

/// Changes one, and returns it. `None` once it has expired.
pub async fn update(
    db: &Pool,
    server: ServerId,
    id: i64,
    edit: impl FnOnce(&mut Pending),
) -> Result<Option<Pending>> {
    let mut transaction = db.begin().await?;
    let stored = sqlx::query_scalar!(
        r#"SELECT content AS "content: Json<Pending>" FROM proposals WHERE server_id = $1 AND id = $2 FOR UPDATE"#,
        server.0,
        id,
    );
    let Some(Json(mut pending)) = stored.fetch_optional(&mut *transaction).await? else {
        return Ok(None);
    };
    edit(&mut pending);
    sqlx::query!("UPDATE proposals SET content = $2 WHERE id = $1", id, Json(&pending) as _)
        .execute(&mut *transaction)
        .await?;
    transaction.commit().await?;
    Ok(Some(pending))
}
