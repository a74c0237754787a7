//! All that one server sees, with how each character was proved.

use sqlx::types::Json;

use crate::{
    domain::{
        Character, CompanyId, LodestoneId, ProviderId, Region, ServerId, UserId, details::Details,
    },
    store::{Db, Result},
};

pub struct Entry {
    pub user: UserId,
    pub character: Character,
    pub blocked: bool,
    pub how: How,
}

pub enum How {
    Provider(ProviderId),
    Code,
    /// By whom, unless they have deleted their data.
    Vouch(Option<UserId>),
}

/// In order of name.
pub async fn of(db: impl Db<'_>, server: ServerId) -> Result<Vec<Entry>> {
    sqlx::query!(
        r#"SELECT user_id AS "user!", lodestone_id AS "id!", name AS "name!", world AS "world!",
                  datacenter AS "datacenter!", region AS "region: Region", blocked AS "blocked!",
                  character_details(lodestone_id, $1) AS "details!: Json<Details>",
                  provider AS "provider: ProviderId", vouched_by
           FROM visible_characters v, LATERAL (
               SELECT provider, vouched_by FROM proofs p
               WHERE (p.user_id, p.lodestone_id) = (v.user_id, v.lodestone_id) AND coalesce(p.server_id = $1, true)
               ORDER BY p.server_id, provider LIMIT 1
           ) p WHERE server_id = $1 ORDER BY name, lodestone_id"#,
        server.0,
    )
    .map(|row| Entry {
        user: row.user.into(),
        blocked: row.blocked,
        how: match row.provider {
            Some(provider) => How::Provider(provider),
            None if row.details.vouched => How::Vouch(row.vouched_by.map(UserId)),
            None => How::Code,
        },
        character: Character {
            id: row.id.into(),
            name: row.name,
            world: row.world,
            datacenter: row.datacenter,
            region: row.region,
            avatar_url: None,
            details: row.details.0,
        },
    })
    .fetch_all(db)
    .await
}

/// A row of a company's public member list.
pub struct Listed {
    pub id: LodestoneId,
    pub name: String,
    pub world: String,
    pub rank: String,
}

/// The company's characters that the server does not see.
pub async fn unshown(db: impl Db<'_>, server: ServerId, company: CompanyId) -> Result<Vec<Listed>> {
    sqlx::query_as!(
        Listed,
        "SELECT lodestone_id AS id, name, world, rank FROM company_members WHERE company_id = $2 AND missing_since IS NULL
           AND lodestone_id NOT IN (SELECT lodestone_id FROM visible_characters WHERE server_id = $1) ORDER BY name",
        server.0,
        company.to_string(),
    )
    .fetch_all(db)
    .await
}
