//! All that one server sees, with how each character was proved.

use crate::{
    domain::{Character, CompanyId, LodestoneId, ProviderId, ServerId, UserId, reader::Search},
    store::{Db, Result, proofs::characters::select_characters},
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
    select_characters!(
        r#"user_id AS "user!", blocked AS "blocked!", provider AS "provider: ProviderId", vouched_by
           FROM visible_characters v, LATERAL (
               SELECT provider, vouched_by FROM proofs p
               WHERE (p.user_id, p.lodestone_id) = (v.user_id, v.lodestone_id) AND coalesce(p.server_id = $1, true)
               ORDER BY p.server_id, provider LIMIT 1
           ) p"# + "server_id = $1 ORDER BY name, lodestone_id",
        server.0;
        |character, row| {
            let how = match row.provider {
                Some(provider) => How::Provider(provider),
                None if character.details.vouched => How::Vouch(row.vouched_by.map(UserId)),
                None => How::Code,
            };
            Entry { user: row.user.into(), character, blocked: row.blocked, how }
        }
    )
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

/// The characters with one of these names, in lower case, on the lists of the server's companies.
pub async fn listed_as(
    db: impl Db<'_>,
    server: ServerId,
    names: &[String],
) -> Result<Vec<LodestoneId>> {
    let ids = sqlx::query_scalar!(
        "SELECT DISTINCT lodestone_id FROM company_members WHERE lower(name) = ANY($2) AND missing_since IS NULL
           AND company_id IN (SELECT company_id FROM rules WHERE server_id = $1)",
        server.0,
        names,
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(LodestoneId).collect())
}

/// Those on the lists of the server's companies that it does not see, and that best fit half-typed text.
pub async fn search_unshown(
    db: impl Db<'_>,
    server: ServerId,
    search: &Search,
) -> Result<Vec<Listed>> {
    sqlx::query_as!(
        Listed,
        "SELECT lodestone_id AS id, name, world, rank FROM company_members m, translate(lower(name || world), ' ''-', '') AS key
         WHERE company_id IN (SELECT company_id FROM rules WHERE server_id = $1) AND missing_since IS NULL AND key LIKE ALL($2)
           AND NOT EXISTS (SELECT FROM shares WHERE server_id = $1 AND lodestone_id = m.lodestone_id AND NOT away)
         ORDER BY starts_with(key, $3) DESC, name, world LIMIT 25",
        server.0,
        &search.patterns(),
        search.terms.concat(),
    )
    .fetch_all(db)
    .await
}
