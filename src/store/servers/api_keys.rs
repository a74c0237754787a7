//! The keys with which other apps read a server through the API. Only their hashes are stored.

use chrono::{DateTime, Utc};
use rand::distr::{Alphanumeric, SampleString};
use secrecy::{ExposeSecret, SecretString};
use sha2::{Digest, Sha256};

use crate::{
    domain::{ServerId, UserId},
    store::{Db, Result},
};

const PREFIX: &str = "aetherpass_";
/// About 238 bits.
const RANDOM_CHARS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct KeyHash([u8; 32]);

impl KeyHash {
    /// `None` if the text cannot be a key.
    pub fn of(key: &str) -> Option<Self> {
        key.strip_prefix(PREFIX)
            .filter(|rest| rest.len() == RANDOM_CHARS)
            .map(|_| Self(Sha256::digest(key).into()))
    }
}

pub struct ApiKey {
    pub name: String,
    pub made_by: UserId,
    pub made_at: DateTime<Utc>,
    pub used_at: Option<DateTime<Utc>>,
}

/// Makes a key. `None` if the server has one of that name.
pub async fn add(
    db: impl Db<'_>,
    server: ServerId,
    name: &str,
    by: UserId,
) -> Result<Option<SecretString>> {
    let key = SecretString::from(
        PREFIX.to_owned() + &Alphanumeric.sample_string(&mut rand::rng(), RANDOM_CHARS),
    );
    let hash = Sha256::digest(key.expose_secret()).to_vec();
    let added = sqlx::query!(
        "INSERT INTO api_keys VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING",
        hash,
        server.0,
        name,
        by.0
    );
    Ok((added.execute(db).await?.rows_affected() > 0).then_some(key))
}

pub async fn of(db: impl Db<'_>, server: ServerId) -> Result<Vec<ApiKey>> {
    sqlx::query_as!(ApiKey, "SELECT name, made_by, made_at, used_at FROM api_keys WHERE server_id = $1 ORDER BY made_at", server.0).fetch_all(db).await
}

pub async fn is_maker(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM api_keys WHERE server_id = $1 AND made_by = $2) AS "any!""#,
        server.0,
        user.0
    )
    .fetch_one(db)
    .await
}

/// Returns the name as it was stored, if there was such a key.
pub async fn delete(db: impl Db<'_>, server: ServerId, name: &str) -> Result<Option<String>> {
    sqlx::query_scalar!(
        "DELETE FROM api_keys WHERE server_id = $1 AND lower(name) = lower($2) RETURNING name",
        server.0,
        name
    )
    .fetch_optional(db)
    .await
}

/// Returns the server and the name of each.
pub async fn delete_made_by(db: impl Db<'_>, user: UserId) -> Result<Vec<(ServerId, String)>> {
    sqlx::query!("DELETE FROM api_keys WHERE made_by = $1 RETURNING server_id, name", user.0)
        .map(|row| (row.server_id.into(), row.name))
        .fetch_all(db)
        .await
}

/// The server that the key reads, if it is valid. Notes the use, at most once a minute and without waiting for the disk.
pub async fn redeem(db: impl Db<'_>, key: KeyHash) -> Result<Option<ServerId>> {
    let server = sqlx::query_scalar!(
        "WITH used AS (
             UPDATE api_keys SET used_at = now() WHERE key_hash = $1 AND (used_at > now() - interval '1 minute') IS NOT TRUE
                 AND set_config('synchronous_commit', 'off', true) IS NOT NULL
         )
         SELECT server_id FROM api_keys JOIN servers ON id = server_id WHERE key_hash = $1 AND removed_at IS NULL",
        &key.0[..]
    );
    Ok(server.fetch_optional(db).await?.map(ServerId))
}
