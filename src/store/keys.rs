//! Which key the stored tokens are sealed with, and sealing them with another.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use secrecy::ExposeSecret;

use super::{Cipher, Db, Pool, Result, Sealed, TokenKey};

/// Where `rotate-key` keeps a generated key until the tokens are sealed with it.
pub fn rotation_dir(data_dir: &Path) -> PathBuf {
    data_dir.join("next-key")
}

/// `None` when nothing has been sealed yet.
async fn sample(pool: &Pool) -> Result<Option<Sealed>> {
    let exists = sqlx::query_scalar!(r#"SELECT to_regclass('key_check') IS NOT NULL AS "exists!""#);
    if !exists.fetch_one(pool).await? {
        return Ok(None);
    }
    let sample = sqlx::query_scalar!("SELECT sample_token FROM key_check").fetch_optional(pool);
    Ok(sample.await?.map(Sealed::from))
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
    let Some(key) = key.filter(fits) else {
        let source = match configured {
            Some(_) => "token_key is".to_owned(),
            None => format!(
                "token_key is not set, and {} is missing or",
                TokenKey::path(data_dir).display()
            ),
        };
        bail!(
            "{source} not the key that this database's tokens are encrypted with. Nothing was changed. \
             Put the right key back; `aetherpass rotate-key` is the way to change it"
        );
    };
    Ok(Some(Cipher::new(&key)))
}

/// Like [`unlock`], but a database that has no key yet takes this process's.
pub async fn unlock_or_create(
    pool: &Pool,
    configured: Option<&TokenKey>,
    data_dir: &Path,
) -> anyhow::Result<Cipher> {
    let key = configured.cloned().map_or_else(|| TokenKey::load_or_generate(data_dir), Ok)?;
    // This waits for a rotation that is under way, and loses to a process that came first.
    store_sample(pool, &Cipher::new(&key)).await?;
    unlock(pool, configured, data_dir).await?.context("the token key could not be recorded")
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
const SEALED: [(&str, &str); 8] = [
    ("grants", "access_token"),
    ("grants", "refresh_token"),
    ("discarded_tokens", "refresh_token"),
    ("unconfirmed_tokens", "sealed_token"),
    ("invitations", "interaction_token"),
    ("replies", "interaction_token"),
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
                "SELECT id, {column} FROM {table} WHERE id > $1 AND {column} IS NOT NULL
                 ORDER BY id LIMIT 1000 FOR UPDATE"
            );
            let select = sqlx::query_as(AssertSqlSafe(select)).bind(after);
            let rows: Vec<(i64, Sealed)> = select.fetch_all(&mut *transaction).await?;
            let Some((last, _)) = rows.last() else { break };
            after = *last;
            let (mut ids, mut values) = (Vec::new(), Vec::new());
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
