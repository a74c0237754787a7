//! Which key the stored tokens are sealed with, and sealing them with another.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use secrecy::ExposeSecret;
use sqlx::types::Json;

use crate::{
    domain::{ProviderId, UserId, messages::CharacterName},
    store::{Cipher, Db, Pool, Result, Sealed, TokenKey, Tx},
};

/// Where `rotate-key` keeps a generated key until the tokens are sealed with it.
pub fn rotation_dir(data_dir: &Path) -> PathBuf {
    data_dir.join("next-key")
}

/// `None` when nothing has been sealed yet.
async fn sample(pool: &Pool) -> Result<Option<Sealed>> {
    let has_table =
        sqlx::query_scalar!(r#"SELECT to_regclass('key_check') IS NOT NULL AS "exists!""#);
    if !has_table.fetch_one(pool).await? {
        return Ok(None);
    }
    let sample = sqlx::query_scalar!("SELECT sample_token FROM key_check").fetch_optional(pool);
    Ok(sample.await?.map(Sealed::from))
}

#[derive(Debug, thiserror::Error)]
#[error(
    "{0} not the key that this database's tokens are encrypted with. Nothing was changed. Put the right \
     key back. If it is lost, `aetherpass reset-key` starts again without the tokens"
)]
pub struct NoFittingKey(String);

#[derive(Debug, thiserror::Error)]
#[error(
    "the token key is not the key that this database's tokens are encrypted with. Nothing was changed. They \
     need the one in {}. Keep a copy of the present key, and put that one in its place",
    file.display()
)]
struct OtherKeyFits {
    file: PathBuf,
    key: TokenKey,
}

/// The cipher that opens the stored tokens, or `None` if there are none yet. Changes no row.
pub async fn unlock(
    pool: &Pool,
    configured: Option<&TokenKey>,
    data_dir: &Path,
) -> anyhow::Result<Option<Cipher>> {
    let Some(sample) = sample(pool).await? else { return Ok(None) };
    let fits = |key: &TokenKey| Cipher::new(key).open(&sample).is_ok();
    let key = match configured {
        Some(key) => Some(key.clone()),
        None => {
            // A rotation that committed may have been stopped before its key was put in place.
            if let Some(next) = TokenKey::load(&rotation_dir(data_dir))?.filter(fits) {
                next.save(data_dir)?;
                std::fs::remove_dir_all(rotation_dir(data_dir))?;
            }
            TokenKey::load(data_dir)?
        }
    };
    if let Some(key) = key.filter(fits) {
        return Ok(Some(Cipher::new(&key)));
    }
    let generated = [data_dir, &rotation_dir(data_dir)]
        .map(|dir| Some((TokenKey::path(dir), TokenKey::load(dir).ok()??)));
    let mut others = generated.into_iter().flatten().chain(TokenKey::replaced(data_dir));
    if let Some((file, key)) = others.find(|(_, key)| fits(key)) {
        bail!(OtherKeyFits { file, key });
    }
    bail!(NoFittingKey(match configured {
        Some(_) => "token_key is".into(),
        None => format!(
            "token_key is not set, and {} is missing or",
            TokenKey::path(data_dir).display()
        ),
    }))
}

/// Like [`unlock`], but a database that has no key yet takes this process's.
pub async fn unlock_or_create(
    pool: &Pool,
    configured: Option<&TokenKey>,
    data_dir: &Path,
) -> anyhow::Result<Cipher> {
    // This waits for a rotation that is under way, and loses to a process that came first.
    store_sample(pool, &present(configured, data_dir)?).await?;
    unlock(pool, configured, data_dir).await?.context("the token key could not be recorded")
}

/// Makes a backup that has just been loaded open with the present key, if it or another in `data_dir` fits.
pub async fn fit_backup(
    pool: &Pool,
    configured: Option<&TokenKey>,
    data_dir: &Path,
) -> anyhow::Result<()> {
    let Err(error) = unlock(pool, configured, data_dir).await else { return Ok(()) };
    let OtherKeyFits { key, .. } = error.downcast()?;
    reseal(pool, &Cipher::new(&key), &present(configured, data_dir)?).await.map(drop)
}

fn present(configured: Option<&TokenKey>, data_dir: &Path) -> anyhow::Result<Cipher> {
    Ok(Cipher::new(&configured.cloned().map_or_else(|| TokenKey::load_or_generate(data_dir), Ok)?))
}

async fn store_sample(db: impl Db<'_>, cipher: &Cipher) -> Result<()> {
    let sample = cipher.seal("aetherpass");
    sqlx::query!(
        "INSERT INTO key_check (sample_token) VALUES ($1) ON CONFLICT DO NOTHING",
        sample.as_bytes()
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Every sealed column of the tables that have an `id`.
const SEALED: [(&str, &str); 9] = [
    ("grants", "access_token"),
    ("grants", "refresh_token"),
    ("discarded_tokens", "refresh_token"),
    ("unconfirmed_tokens", "sealed_token"),
    ("invitations", "interaction_token"),
    ("replies", "interaction_token"),
    ("profile_codes", "interaction_token"),
    ("logins", "verifier"),
    ("logins", "offer"),
];

/// One transaction: interrupted at any point, it has changed everything or nothing.
pub async fn reseal(pool: &Pool, old: &Cipher, new: &Cipher) -> anyhow::Result<usize> {
    use sqlx::AssertSqlSafe;
    let mut transaction = pool.begin().await?;
    sqlx::query!("DELETE FROM key_check").execute(&mut *transaction).await?;
    let mut count = 0;
    for (table, column) in SEALED {
        let mut after = 0;
        loop {
            let select = format!(
                "SELECT id, {column} FROM {table} WHERE id > $1 AND {column} <> ''
                 ORDER BY id LIMIT 1000 FOR UPDATE"
            );
            let select = sqlx::query_as(AssertSqlSafe(select)).bind(after);
            let rows: Vec<(i64, Sealed)> = select.fetch_all(&mut *transaction).await?;
            let Some((last, _)) = rows.last() else { break };
            after = *last;
            let mut ids = Vec::new();
            let mut values = Vec::new();
            for (id, sealed) in rows {
                let plain = old.open(&sealed).with_context(|| format!("{table} row {id}"))?;
                ids.push(id);
                values.push(new.seal(plain.expose_secret()).as_bytes().to_vec());
            }
            count += ids.len();
            let update = format!(
                "UPDATE {table} t SET {column} = new.value
                 FROM unnest($1::bigint[], $2::bytea[]) new (id, value) WHERE t.id = new.id"
            );
            let update = sqlx::query(AssertSqlSafe(update)).bind(ids).bind(values);
            update.execute(&mut *transaction).await?;
        }
    }
    store_sample(&mut *transaction, new).await?;
    transaction.commit().await?;
    Ok(count)
}

/// Drops every sealed value, so that the database takes the key of the next start. Grants stay, without
/// their tokens. Returns each member's characters by the provider that proved them.
pub async fn drop_tokens(tx: &mut Tx) -> Result<Vec<(UserId, ProviderId, Vec<CharacterName>)>> {
    sqlx::query!(
        // With that many failures a grant is no witness, and is looked at once in an interval.
        "WITH a AS (DELETE FROM key_check), b AS (DELETE FROM discarded_tokens), c AS (DELETE FROM unconfirmed_tokens),
              d AS (DELETE FROM invitations), e AS (DELETE FROM replies), f AS (DELETE FROM profile_codes)
         UPDATE grants SET access_token = '', refresh_token = '', refresh_in_doubt = true, failures = 100,
             loss = NULL, loss_seen_at = NULL, lost_characters = NULL, hold_warned_at = NULL, released = false"
    )
    .execute(tx.db())
    .await?;
    sqlx::query!(
        r#"SELECT user_id, provider AS "provider!: ProviderId",
               jsonb_agg(jsonb_build_object('id', lodestone_id, 'name', name, 'world', world) ORDER BY id)
                   AS "characters!: Json<Vec<CharacterName>>"
           FROM proofs JOIN characters USING (lodestone_id) WHERE grant_id IS NOT NULL GROUP BY user_id, provider"#
    )
    .map(|row| (row.user_id.into(), row.provider, row.characters.0))
    .fetch_all(tx.db())
    .await
}
