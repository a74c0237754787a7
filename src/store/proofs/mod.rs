//! Proofs: which Discord user a character belongs to. A proof comes from a grant, a profile code or a vouch.

pub mod characters;
pub mod cooldowns;
pub mod imports;
pub mod member_languages;
pub mod privacy;
pub mod profile_codes;

use chrono::{DateTime, Utc};

use self::characters::select_characters;
use super::{Db, Result, UserTx, oauth::grants::GrantId};
use crate::domain::{
    Character, ListedCharacter, LodestoneId, PersistentKey, ProviderId, ServerId, UserId,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProofId(pub i64);

#[derive(Clone, Debug)]
pub struct Proof {
    pub id: ProofId,
    pub user: UserId,
    pub character: Character,
    pub verified_at: Option<DateTime<Utc>>,
    /// The provider and its key for the character, if the proof comes from a grant.
    pub oauth: Option<(ProviderId, PersistentKey)>,
    /// For a vouch, the one server where it counts.
    pub server: Option<ServerId>,
}

impl Proof {
    pub fn provider(&self) -> Option<ProviderId> {
        self.oauth.as_ref().map(|(provider, _)| *provider)
    }

    pub fn has_key(&self, provider: ProviderId, key: &PersistentKey) -> bool {
        self.oauth.as_ref().is_some_and(|own| own.0 == provider && own.1 == *key)
    }
}

macro_rules! select_proofs {
    ($db:expr, $filter:tt, $($argument:expr),*) => {
        select_characters!(
            r#"id, user_id, verified_at, provider AS "provider: ProviderId", persistent_key, server_id
               FROM proofs JOIN characters USING (lodestone_id)"# + $filter,
            $($argument),*;
            |character, row| Proof {
                id: ProofId(row.id),
                user: row.user_id.into(),
                character,
                verified_at: row.verified_at,
                oauth: row.provider.zip(row.persistent_key.map(PersistentKey)),
                server: row.server_id.map(ServerId),
            }
        )
        .fetch_all($db)
        .await
    };
}

/// Vouches included.
pub async fn of_user(db: impl Db<'_>, user: UserId) -> Result<Vec<Proof>> {
    select_proofs!(db, "user_id = $1 ORDER BY lodestone_id, id", user.0)
}

pub async fn of_grant(db: impl Db<'_>, grant: GrantId) -> Result<Vec<Proof>> {
    select_proofs!(db, "grant_id = $1 ORDER BY lodestone_id", grant.0)
}

/// Vouches included.
pub async fn of_character(db: impl Db<'_>, id: LodestoneId) -> Result<Vec<Proof>> {
    select_proofs!(db, "lodestone_id = $1 ORDER BY id", id.0)
}

/// The user's proofs as they see them in a server: without the vouches of any other. In a DM, all.
pub async fn held(db: impl Db<'_>, user: UserId, server: Option<ServerId>) -> Result<Vec<Proof>> {
    let mut all = of_user(db, user).await?;
    all.retain(|proof| proof.server.zip(server).is_none_or(|(there, here)| there == here));
    Ok(all)
}

/// The proofs that storing these characters would collide with. No vouch is one.
pub async fn rivals(
    db: impl Db<'_>,
    provider: ProviderId,
    listed: &[ListedCharacter],
) -> Result<Vec<Proof>> {
    let ids: Vec<i64> = listed.iter().map(|listed| listed.character.id.0).collect();
    let keys: Vec<String> = listed.iter().map(|listed| listed.key.0.clone()).collect();
    select_proofs!(
        db,
        "(lodestone_id = ANY($1) AND server_id IS NULL) OR (provider = $2 AND persistent_key = ANY($3))
         ORDER BY lodestone_id, id",
        &ids,
        provider.key(),
        &keys
    )
}

/// The characters of the proofs that are [`held`], in order of name and each once. One with a vouch
/// alone is `vouched`.
pub async fn characters_of(
    db: impl Db<'_>,
    user: UserId,
    server: Option<ServerId>,
) -> Result<Vec<Character>> {
    let mut all: Vec<_> =
        held(db, user, server).await?.into_iter().map(|proof| proof.character).collect();
    all.sort_by_key(|character| (character.id, character.details.vouched));
    all.dedup_by_key(|character| character.id);
    all.sort_by(|a, b| (&a.name, a.id).cmp(&(&b.name, b.id)));
    Ok(all)
}

/// Stores a proof from a profile code, or with `vouch` the word of one of a server's staff.
pub async fn add(
    tx: &mut UserTx,
    user: UserId,
    id: LodestoneId,
    vouch: Option<(ServerId, UserId)>,
) -> Result<ProofId> {
    let added = sqlx::query_scalar!(
        "INSERT INTO proofs (user_id, lodestone_id, verified_at, server_id, vouched_by) VALUES ($1, $2, now(), $3, $4) RETURNING id",
        user.0,
        id.0,
        vouch.map(|(server, _)| server.0),
        vouch.map(|(_, by)| by.0),
    );
    Ok(ProofId(added.fetch_one(tx.db()).await?))
}

/// Deletes a proof, under its character's lock. The facts go with the last.
pub async fn delete(tx: &mut UserTx, proof: &Proof) -> Result<()> {
    sqlx::query!("DELETE FROM proofs WHERE id = $1", proof.id.0).execute(tx.db()).await?;
    Ok(())
}

/// A vouch does not count.
pub async fn is_proved(db: impl Db<'_>, user: UserId, id: LodestoneId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM proofs WHERE user_id = $1 AND lodestone_id = $2 AND server_id IS NULL) AS "proved!""#,
        user.0,
        id.0,
    )
    .fetch_one(db)
    .await
}
