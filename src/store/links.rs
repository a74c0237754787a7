//! Links: characters proved through a grant.

use chrono::{DateTime, Utc};

use super::{Db, Result, grants::GrantId};
use crate::domain::{Character, LodestoneId, PersistentKey, Proof, ProviderId, Region, UserId};

#[derive(Clone, Debug)]
pub struct Link {
    pub provider: ProviderId,
    pub key: PersistentKey,
    pub grant: GrantId,
    pub user: UserId,
    pub character: Character,
    pub verified_at: Option<DateTime<Utc>>,
}

impl Link {
    /// Postgres keeps microseconds, and a provider may send more.
    pub fn has_date_of(&self, proof: &Proof) -> bool {
        let millis = |date: Option<DateTime<Utc>>| date.map(|date| date.timestamp_millis());
        millis(self.verified_at) == millis(proof.verified_at)
    }
}

struct Row {
    provider: ProviderId,
    persistent_key: PersistentKey,
    grant_id: i64,
    user_id: i64,
    lodestone_id: i64,
    name: String,
    world: String,
    datacenter: String,
    region: Option<Region>,
    avatar_url: Option<String>,
    verified_at: Option<DateTime<Utc>>,
}

impl From<Row> for Link {
    fn from(row: Row) -> Self {
        let Row { name, world, datacenter, region, avatar_url, .. } = row;
        let id = row.lodestone_id.into();
        Self {
            provider: row.provider,
            key: row.persistent_key,
            grant: row.grant_id.into(),
            user: row.user_id.into(),
            character: Character { id, name, world, datacenter, region, avatar_url },
            verified_at: row.verified_at,
        }
    }
}

/// Of two links to one character, the one that changed last comes first.
macro_rules! select_links {
    ($db:expr, $filter:tt, $($argument:expr),*) => {{
        let rows = sqlx::query_as!(
            Row,
            r#"SELECT provider AS "provider: _", persistent_key AS "persistent_key: _", grant_id,
                      user_id, lodestone_id, name, world, datacenter, region AS "region: _",
                      avatar_url, verified_at FROM links WHERE "#
                + $filter
                + " ORDER BY lodestone_id, changed_at DESC, provider",
            $($argument),*
        );
        Ok(rows.fetch_all($db).await?.into_iter().map(Link::from).collect())
    }};
}

pub async fn of_user(db: impl Db<'_>, user: UserId) -> Result<Vec<Link>> {
    select_links!(db, "user_id = $1", user.0)
}

pub async fn of_grants(db: impl Db<'_>, grants: &[GrantId]) -> Result<Vec<Link>> {
    let ids: Vec<i64> = grants.iter().map(|grant| grant.0).collect();
    select_links!(db, "grant_id = ANY($1)", &ids)
}

/// The links that storing these proofs would collide with.
pub async fn rivals(db: impl Db<'_>, provider: ProviderId, proofs: &[Proof]) -> Result<Vec<Link>> {
    let ids: Vec<i64> = proofs.iter().map(|proof| proof.character.id.0).collect();
    let keys: Vec<String> = proofs.iter().map(|proof| proof.key.0.clone()).collect();
    select_links!(
        db,
        "lodestone_id = ANY($1) OR (provider = $2 AND persistent_key = ANY($3))",
        &ids,
        provider.key(),
        &keys
    )
}

pub async fn store(db: impl Db<'_>, grant: GrantId, proof: &Proof) -> Result<()> {
    let character = &proof.character;
    sqlx::query!(
        "INSERT INTO links
         SELECT provider, $2, id, user_id, $3, $4, $5, $6, $7, $8, $9, least($10, now())
         FROM grants WHERE id = $1
         ON CONFLICT (provider, persistent_key) DO UPDATE
         SET grant_id = $1, name = $4, world = $5, datacenter = $6, region = $7, avatar_url = $8,
             verified_at = $9, changed_at = excluded.changed_at",
        grant.0,
        proof.key.0,
        character.id.0,
        character.name,
        character.world,
        character.datacenter,
        character.region.map(Region::code),
        character.avatar_url,
        proof.verified_at,
        proof.updated_at,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// False if the link has ended or gone to another grant since it was read. A new picture alone
/// does not make this link the more recent of two.
pub async fn update(db: impl Db<'_>, link: &Link, proof: &Proof) -> Result<bool> {
    let character = &proof.character;
    let updated = sqlx::query!(
        "UPDATE links
         SET name = $3, world = $4, datacenter = $5, region = $6, avatar_url = $7, verified_at = $8,
             changed_at = CASE WHEN (name, world, datacenter) = ($3, $4, $5) THEN changed_at ELSE now() END
         WHERE grant_id = $1 AND persistent_key = $2",
        link.grant.0,
        link.key.0,
        character.name,
        character.world,
        character.datacenter,
        character.region.map(Region::code),
        character.avatar_url,
        proof.verified_at,
    );
    Ok(updated.execute(db).await?.rows_affected() > 0)
}

/// False if the link has ended or gone to another grant since it was read.
pub async fn delete(db: impl Db<'_>, link: &Link) -> Result<bool> {
    let deleted = sqlx::query!(
        "DELETE FROM links WHERE grant_id = $1 AND persistent_key = $2",
        link.grant.0,
        link.key.0
    );
    Ok(deleted.execute(db).await?.rows_affected() > 0)
}

pub async fn is_proved(db: impl Db<'_>, user: UserId, id: LodestoneId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM links WHERE user_id = $1 AND lodestone_id = $2) AS "proved!""#,
        user.0,
        id.0,
    )
    .fetch_one(db)
    .await
}

pub async fn count(db: impl Db<'_>, provider: ProviderId) -> Result<i64> {
    sqlx::query_scalar!(r#"SELECT count(*) AS "n!" FROM links WHERE provider = $1"#, provider.key())
        .fetch_one(db)
        .await
}
