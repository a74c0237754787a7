//! All that one server sees, with how each character was proved.

use std::collections::BTreeSet;

use chrono::{DateTime, Utc};

use super::reach;
use crate::{
    domain::{
        Character, CompanyId, LodestoneId, ProviderId, ServerId, UserId, messages::CharacterName,
        reader::Search,
    },
    store::{Db, Pool, Result, proofs::characters::select_characters},
};

pub struct Entry {
    pub user: UserId,
    pub username: Option<String>,
    pub character: Character,
    pub blocked: bool,
    pub how: How,
    pub is_main: bool,
    pub shown_since: DateTime<Utc>,
}

pub enum How {
    Provider(ProviderId),
    Code,
    /// By whom, unless they have deleted their data.
    Vouch(Option<UserId>),
}

#[derive(Clone, Copy)]
pub struct Filter {
    pub kind: Kind,
    /// Only those on its member list.
    pub company: Option<CompanyId>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    All,
    Vouched,
    Blocked,
}

/// A member, and a character that they show.
pub type Key = (UserId, LodestoneId);

/// How many characters pass the filter.
pub async fn count(db: &Pool, server: ServerId, filter: Filter) -> Result<usize> {
    let (Kind::All | Kind::Vouched, None) = (filter.kind, filter.company) else {
        return Ok(keys(db, server, filter, 0, usize::MAX).await?.len());
    };
    let count = sqlx::query_scalar!(
        r#"SELECT CASE WHEN $2
               THEN (SELECT count(*) FROM proofs JOIN shares USING (server_id, user_id, lodestone_id) WHERE server_id = $1 AND NOT away)
               ELSE (SELECT count(*) FROM shares WHERE server_id = $1 AND NOT away) END AS "n!""#,
        server.0,
        filter.kind == Kind::Vouched,
    );
    Ok(count.fetch_one(db).await? as usize)
}

/// In order of name. Each filter starts from the rows that it is about.
pub async fn keys(
    db: &Pool,
    server: ServerId,
    filter: Filter,
    skip: usize,
    take: usize,
) -> Result<Vec<Key>> {
    macro_rules! select {
        ($rest:tt $(, $argument:expr)*) => {
            sqlx::query!(
                r#"SELECT user_id AS "user!", lodestone_id AS "id!" FROM "#
                    + $rest
                    + " ORDER BY name, lodestone_id OFFSET $2 LIMIT $3",
                server.0,
                i64::try_from(skip).unwrap_or(i64::MAX),
                i64::try_from(take).ok(),
                $($argument),*
            )
            .map(|row| (row.user.into(), row.id.into()))
            .fetch_all(db)
            .await
        };
    }
    let reached = match filter.kind {
        Kind::Blocked => reach::reached_ids(db, server).await?,
        Kind::All | Kind::Vouched => Vec::new(),
    };
    if let Some(company) = filter.company {
        return select!(
            "(SELECT user_id AS member, lodestone_id AS id, bool_or(p.server_id = $1) AS vouched
              FROM company_members JOIN proofs p USING (lodestone_id) WHERE company_id = $4 AND missing_since IS NULL GROUP BY 1, 2) listed,
             LATERAL (SELECT * FROM visible_characters WHERE (server_id, user_id, lodestone_id) = ($1, member, id) LIMIT 1) v
             WHERE (vouched OR NOT $5) AND (blocked OR user_id = ANY($7) OR NOT $6)",
            company.to_string(),
            filter.kind == Kind::Vouched,
            filter.kind == Kind::Blocked,
            &reached
        );
    }
    match filter.kind {
        Kind::All => select!("shares WHERE server_id = $1 AND NOT away"),
        Kind::Vouched => select!("proofs JOIN shares USING (server_id, user_id, lodestone_id) WHERE server_id = $1 AND NOT away"),
        Kind::Blocked => select!(
            "visible_characters WHERE server_id = $1 AND (blocked OR user_id = ANY($4)) AND user_id = ANY($4 || ARRAY(
                 SELECT user_id FROM blocks b JOIN proofs USING (lodestone_id) WHERE b.server_id = $1))",
            &reached
        ),
    }
}

/// In the order of their keys, less those that the server has stopped seeing.
pub async fn entries(db: &Pool, server: ServerId, keys: &[Key]) -> Result<Vec<Entry>> {
    let (users, ids): (Vec<_>, Vec<_>) = keys.iter().map(|(user, id)| (user.0, id.0)).unzip();
    let reached =
        reach::reached_among(db, server, keys.iter().map(|(user, _)| *user).collect()).await?;
    select_characters!(
        r#"user_id AS "user!", blocked AS "blocked!", provider AS "provider: ProviderId", vouched_by, shared_at AS "shown_since!",
           username_in($1, user_id) AS username,
           lodestone_id IS NOT DISTINCT FROM (
               SELECT lodestone_id FROM visible_characters WHERE (server_id, user_id) = ($1, v.user_id) AND NOT blocked
               ORDER BY chosen_at DESC NULLS LAST, shared_at LIMIT 1
           ) AS "is_main!"
           FROM unnest($2::bigint[], $3::bigint[]) WITH ORDINALITY k (member, id, place), LATERAL (
               SELECT * FROM visible_characters WHERE (server_id, user_id, lodestone_id) = ($1, member, id) LIMIT 1
           ) v, LATERAL (
               SELECT provider, vouched_by FROM proofs p
               WHERE (p.user_id, p.lodestone_id) = (v.user_id, v.lodestone_id) AND coalesce(p.server_id = $1, true)
               ORDER BY p.server_id, provider LIMIT 1
           ) p"# + "true ORDER BY place",
        server.0, &users, &ids;
        |character, row| {
            let how = match row.provider {
                Some(provider) => How::Provider(provider),
                None if character.details.vouched => How::Vouch(row.vouched_by.map(UserId)),
                None => How::Code,
            };
            let is_reached = reached.contains(&row.user.into());
            Entry {
                user: row.user.into(), username: row.username, character, blocked: row.blocked || is_reached, how,
                is_main: row.is_main && !is_reached, shown_since: row.shown_since,
            }
        }
    )
    .fetch_all(db)
    .await
}

/// Each character that the server sees, with its member and whether that is by a vouch.
pub async fn names(
    db: impl Db<'_>,
    server: ServerId,
) -> Result<Vec<(UserId, CharacterName, bool)>> {
    sqlx::query!(
        r#"SELECT user_id AS "user!", lodestone_id AS "id!", name AS "name!", world AS "world!",
                  EXISTS (SELECT FROM proofs WHERE (server_id, lodestone_id) = ($1, v.lodestone_id)) AS "vouched!"
           FROM visible_characters v WHERE server_id = $1"#,
        server.0
    )
    .map(|row| (row.user.into(), CharacterName { id: row.id.into(), name: row.name, world: row.world, picture: None }, row.vouched))
    .fetch_all(db)
    .await
}

/// Those of these members whose character the server sees.
pub async fn verified_among(
    db: impl Db<'_>,
    server: ServerId,
    users: &[UserId],
) -> Result<BTreeSet<UserId>> {
    let users: Vec<_> = users.iter().map(|user| user.0).collect();
    let ids = sqlx::query_scalar!(
        "SELECT user_id FROM shares WHERE server_id = $1 AND user_id = ANY($2) AND NOT away",
        server.0,
        &users
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(UserId).collect())
}

/// A row of a company's public member list.
pub struct Listed {
    pub id: LodestoneId,
    pub name: String,
    pub world: String,
    pub rank: String,
    pub blocked: bool,
}

/// The company's characters that the server does not see.
pub async fn unshown(db: impl Db<'_>, server: ServerId, company: CompanyId) -> Result<Vec<Listed>> {
    sqlx::query_as!(
        Listed,
        r#"SELECT lodestone_id AS id, name, world, rank,
             EXISTS (SELECT FROM blocks WHERE (server_id, lodestone_id) = ($1, m.lodestone_id)) AS "blocked!"
         FROM company_members m
         WHERE company_id = $2 AND missing_since IS NULL
           AND NOT EXISTS (SELECT FROM proofs p JOIN shares s USING (user_id, lodestone_id)
                             WHERE lodestone_id = m.lodestone_id AND s.server_id = $1 AND NOT away OFFSET 0)
         ORDER BY name"#,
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
        r#"SELECT lodestone_id AS id, name, world, rank,
             EXISTS (SELECT FROM blocks WHERE (server_id, lodestone_id) = ($1, m.lodestone_id)) AS "blocked!"
         FROM company_members m, translate(lower(name || world), ' ''-', '') AS key
         WHERE company_id IN (SELECT company_id FROM rules WHERE server_id = $1) AND missing_since IS NULL AND key LIKE ALL($2)
           AND NOT EXISTS (SELECT FROM shares WHERE server_id = $1 AND lodestone_id = m.lodestone_id AND NOT away)
         ORDER BY starts_with(key, $3) DESC, name, world LIMIT 25"#,
        server.0,
        &search.patterns(),
        search.terms.concat(),
    )
    .fetch_all(db)
    .await
}
