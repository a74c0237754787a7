//! Discord's buckets for each server, as its last sync left them.

use std::time::Duration;

use crate::{
    domain::{
        ServerId,
        bucket::{Bucket, Window},
    },
    store::{Db, Result},
};

pub async fn load(db: impl Db<'_>, server: ServerId) -> Result<Vec<(Bucket, Window)>> {
    let rows = sqlx::query!(
        r#"SELECT name, capacity, length_seconds, remaining,
                  extract(epoch FROM closes_at - clock_timestamp())::float8 AS "closes_in!"
           FROM buckets WHERE server_id = $1"#,
        server.0
    );
    let time = |seconds| Duration::try_from_secs_f64(seconds).unwrap_or_default();
    let windows = rows.fetch_all(db).await?.into_iter().filter_map(|row| {
        let (bucket, _) = Bucket::OF_SYNC.into_iter().find(|(_, name)| *name == row.name)?;
        let window = Window {
            capacity: row.capacity.try_into().ok()?,
            length: time(row.length_seconds),
            remaining: row.remaining.try_into().ok()?,
            closes_in: time(row.closes_in),
        };
        Some((bucket, window))
    });
    Ok(windows.collect())
}

/// Stores the windows that are open.
pub async fn store(
    db: impl Db<'_>,
    server: ServerId,
    window: impl Fn(Bucket) -> Window,
) -> Result<()> {
    let all = Bucket::OF_SYNC.into_iter().map(|(bucket, name)| (name.to_owned(), window(bucket)));
    let (names, open): (Vec<_>, Vec<_>) =
        all.filter(|(_, bucket)| !bucket.closes_in.is_zero()).unzip();
    if open.is_empty() {
        return Ok(());
    }
    sqlx::query!(
        "INSERT INTO buckets
         SELECT id, open.name, capacity, length, remaining, now() + make_interval(secs => closes_in)
         FROM servers, unnest($2::text[], $3::bigint[], $4::float8[], $5::bigint[], $6::float8[])
             open (name, capacity, length, remaining, closes_in)
         WHERE id = $1
         ON CONFLICT (server_id, name) DO UPDATE
         SET capacity = excluded.capacity, length_seconds = excluded.length_seconds,
             remaining = excluded.remaining, closes_at = excluded.closes_at",
        server.0,
        &names,
        &open.iter().map(|bucket| bucket.capacity.into()).collect::<Vec<i64>>(),
        &open.iter().map(|bucket| bucket.length.as_secs_f64()).collect::<Vec<_>>(),
        &open.iter().map(|bucket| bucket.remaining.into()).collect::<Vec<i64>>(),
        &open.iter().map(|bucket| bucket.closes_in.as_secs_f64()).collect::<Vec<_>>(),
    )
    .execute(db)
    .await?;
    Ok(())
}
