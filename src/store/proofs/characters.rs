//! Facts: what each proved character is like, once per Lodestone ID. Only `facts::Update` writes them.

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{
        LodestoneId, ProviderId, Region,
        facts::{Observation, Source},
        worlds::Place,
    },
    store::{Db, Result, UserTx},
};

/// The one query that builds a `Character`. `$rest` goes on after its columns: any further ones, and then
/// a `FROM` that has those of `characters` and a `server_id`, for the server in which the details count.
macro_rules! select_characters {
    ($rest:tt + $filter:tt, $($argument:expr),*; |$character:ident, $row:ident| $build:expr) => {
        sqlx::query!(
            r#"SELECT lodestone_id AS "lodestone_id!", name AS "name!", world AS "world!", datacenter AS "datacenter!",
                      region AS "region: crate::domain::Region", avatar_url, portrait_url,
                      character_details(lodestone_id, server_id)
                          AS "details!: sqlx::types::Json<crate::domain::details::Details>", "#
                + $rest
                + " WHERE "
                + $filter,
            $($argument),*
        )
        .map(|$row| {
            let $character = $crate::domain::Character {
                id: $row.lodestone_id.into(),
                name: $row.name,
                world: $row.world,
                datacenter: $row.datacenter,
                region: $row.region,
                avatar_url: $row.avatar_url,
                portrait_url: $row.portrait_url,
                details: $row.details.0,
            };
            $build
        })
    };
}
pub(in crate::store) use select_characters;

/// The observation that stands for the character.
pub async fn load(db: impl Db<'_>, id: LodestoneId) -> Result<Option<Observation>> {
    select_characters!(
        r#"source AS "source: Source", observed_at FROM characters, CAST(NULL AS bigint) server_id"#
            + "lodestone_id = $1",
        id.0;
        |character, row| {
            Observation { character, source: row.source, at: Some(row.observed_at), repeats: false }
        }
    )
    .fetch_optional(db)
    .await
}

/// Of these characters, those whose name and world are a provider's copy, each with the date of that.
pub async fn copies(
    db: impl Db<'_>,
    ids: &[LodestoneId],
) -> Result<BTreeMap<LodestoneId, (ProviderId, DateTime<Utc>)>> {
    let rows = sqlx::query!(
        r#"SELECT lodestone_id, source AS "source: Source", observed_at FROM characters WHERE lodestone_id = ANY($1)"#,
        &LodestoneId::column(ids),
    );
    let copies = rows.fetch_all(db).await?.into_iter().filter_map(|row| match row.source {
        Source::Provider(provider) => Some((row.lodestone_id.into(), (provider, row.observed_at))),
        Source::Profile | Source::MemberList => None,
    });
    Ok(copies.collect())
}

/// Each place that has a character.
pub async fn places(db: impl Db<'_>) -> Result<Vec<Place>> {
    sqlx::query_as!(
        Place,
        r#"SELECT DISTINCT world, datacenter, region AS "region: Region" FROM characters"#
    )
    .fetch_all(db)
    .await
}

/// Makes the observation the one that stands. One without a date keeps the date of the last.
pub async fn store(tx: &mut UserTx, observation: &Observation) -> Result<()> {
    let character = &observation.character;
    sqlx::query!(
        "INSERT INTO characters AS c (lodestone_id, name, world, datacenter, region, avatar_url, source, observed_at,
                                      portrait_url, last_region)
         VALUES ($1, $2, $3, $4, $5, $6, $7, coalesce($8, now()), $9, $10) ON CONFLICT (lodestone_id) DO UPDATE
         SET name = $2, world = $3, datacenter = $4, region = $5, avatar_url = $6, source = $7,
             observed_at = coalesce($8, c.observed_at), portrait_url = $9, last_region = $10",
        character.id.0,
        character.name,
        character.world,
        character.datacenter,
        character.region.map(Region::code),
        character.avatar_url,
        observation.source.key(),
        observation.at,
        character.portrait_url,
        character.details.last_region.map(Json) as _,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}
