//! Links: characters proved through a grant.

use chrono::{DateTime, Utc};
use sqlx::PgConnection;

use super::{Db, Result, grants::GrantId};
use crate::domain::{
    Character, ListedCharacter, LodestoneId, PersistentKey, ProviderId, Region, UserId,
};

#[derive(Clone, Debug)]
pub struct Link {
    pub provider: ProviderId,
    pub key: PersistentKey,
    pub grant: GrantId,
    pub user: UserId,
    pub character: Character,
    pub verified_at: Option<DateTime<Utc>>,
    /// The date of the provider's copy, as last read.
    pub copied_at: Option<DateTime<Utc>>,
    pub update_request: Option<UpdateRequest>,
}

impl Link {
    /// Whether the link holds all that the proof says.
    pub fn is_up_to_date(&self, proof: &ListedCharacter) -> bool {
        self.character == proof.character
            && same_date(self.verified_at, proof.verified_at)
            && same_date(self.copied_at, proof.updated_at)
    }

    /// The latest update request, if the copy had this date when it was made.
    pub fn update_request_about(&self, copied_at: Option<DateTime<Utc>>) -> Option<UpdateRequest> {
        self.update_request.filter(|request| same_date(request.copied_at, copied_at))
    }
}

/// Postgres keeps microseconds, and a provider may send more.
fn same_date(a: Option<DateTime<Utc>>, b: Option<DateTime<Utc>>) -> bool {
    a.map(|date| date.timestamp_millis()) == b.map(|date| date.timestamp_millis())
}

/// A request that the provider update its copy of a character.
#[derive(Clone, Copy, Debug)]
pub struct UpdateRequest {
    pub at: DateTime<Utc>,
    /// The copy's date at the time.
    copied_at: Option<DateTime<Utc>>,
    pub answer: UpdateAnswer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UpdateAnswer {
    Queued,
    /// The copy has been updated too recently for another update, whatever its date says.
    Fresh,
    /// The provider lacks the route, or will not do it for this token.
    Refused,
    /// No clear answer came.
    Failed,
}

impl UpdateAnswer {
    pub const ALL: [Self; 4] = [Self::Queued, Self::Fresh, Self::Refused, Self::Failed];

    pub fn key(self) -> &'static str {
        match self {
            Self::Queued => "queued",
            Self::Fresh => "fresh",
            Self::Refused => "refused",
            Self::Failed => "failed",
        }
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
    copied_at: Option<DateTime<Utc>>,
    update_asked_at: Option<DateTime<Utc>>,
    update_asked_about: Option<DateTime<Utc>>,
    update_answer: Option<UpdateAnswer>,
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
            copied_at: row.copied_at,
            update_request: row.update_asked_at.zip(row.update_answer).map(|(at, answer)| {
                UpdateRequest { at, copied_at: row.update_asked_about, answer }
            }),
        }
    }
}

/// Of two links to one character, the one with the later copy comes first.
macro_rules! select_links {
    ($db:expr, $filter:tt, $($argument:expr),*) => {{
        let rows = sqlx::query_as!(
            Row,
            r#"SELECT provider AS "provider: _", persistent_key AS "persistent_key: _", grant_id,
                      user_id, lodestone_id, name, world, datacenter, region AS "region: _",
                      avatar_url, verified_at, copied_at, update_asked_at, update_asked_about,
                      update_answer AS "update_answer: _" FROM links WHERE "#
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
pub async fn rivals(
    db: impl Db<'_>,
    provider: ProviderId,
    proofs: &[ListedCharacter],
) -> Result<Vec<Link>> {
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

/// Stores a proof under a grant. A link that exists moves to that grant, and is updated.
pub async fn store(db: &mut PgConnection, grant: GrantId, proof: &ListedCharacter) -> Result<()> {
    let character = &proof.character;
    sqlx::query!(
        "INSERT INTO links (provider, persistent_key, grant_id, user_id, lodestone_id, name, world,
                            datacenter, region, avatar_url, verified_at, copied_at, changed_at)
         SELECT provider, $2, id, user_id, $3, $4, $5, $6, $7, $8, $9, $10, least($10, now())
         FROM grants WHERE id = $1
         ON CONFLICT (provider, persistent_key) DO UPDATE SET grant_id = $1",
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
    .execute(&mut *db)
    .await?;
    let stored = of_grants(&mut *db, &[grant]).await?;
    if let Some(link) =
        stored.iter().find(|link| link.key == proof.key && !link.is_up_to_date(proof))
    {
        update(db, link, proof).await?;
    }
    Ok(())
}

/// Stores what the provider says now. False if the link has ended or gone to another grant since it
/// was read.
///
/// `changed_at` decides between two providers' copies of one character. It is the copy's own date, or
/// the time of reading for a transfer or rename that came without a new date.
pub async fn update(db: impl Db<'_>, link: &Link, proof: &ListedCharacter) -> Result<bool> {
    let character = &proof.character;
    let changed_at = match proof.updated_at {
        Some(date) if !same_date(link.copied_at, proof.updated_at) => Some(date.min(Utc::now())),
        _ => link.character.is_renamed_or_transferred(character).then(Utc::now),
    };
    let updated = sqlx::query!(
        "UPDATE links
         SET name = $3, world = $4, datacenter = $5, region = $6, avatar_url = $7, verified_at = $8,
             copied_at = $9, changed_at = coalesce($10, changed_at)
         WHERE grant_id = $1 AND persistent_key = $2",
        link.grant.0,
        link.key.0,
        character.name,
        character.world,
        character.datacenter,
        character.region.map(Region::code),
        character.avatar_url,
        proof.verified_at,
        proof.updated_at,
        changed_at,
    );
    Ok(updated.execute(db).await?.rows_affected() > 0)
}

/// Records a request to update the copy behind this proof. `None` if the link has ended.
pub async fn note_update_request(
    db: impl Db<'_>,
    link: &Link,
    proof: &ListedCharacter,
    answer: UpdateAnswer,
) -> Result<Option<UpdateRequest>> {
    let asked_at = sqlx::query_scalar!(
        r#"UPDATE links SET update_asked_at = now(), update_asked_about = $3, update_answer = $4
           WHERE grant_id = $1 AND persistent_key = $2 RETURNING update_asked_at AS "at!""#,
        link.grant.0,
        link.key.0,
        proof.updated_at,
        answer.key(),
    );
    let request = |at| UpdateRequest { at, copied_at: proof.updated_at, answer };
    Ok(asked_at.fetch_optional(db).await?.map(request))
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
