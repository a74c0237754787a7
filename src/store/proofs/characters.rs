//! Facts: what each proved character is like, once per Lodestone ID. Only `facts::Update` writes them.

use crate::{
    domain::{
        Character, LodestoneId, Region,
        details::Details,
        facts::{Observation, Source},
        worlds::Place,
    },
    store::{Db, Result, UserChange},
};

/// The observation that stands for the character.
pub async fn load(db: impl Db<'_>, id: LodestoneId) -> Result<Option<Observation>> {
    sqlx::query!(
        r#"SELECT name, world, datacenter, region AS "region: Region", avatar_url,
                  source AS "source: Source", observed_at
           FROM characters WHERE lodestone_id = $1"#,
        id.0
    )
    .map(|row| Observation {
        character: Character {
            id,
            name: row.name,
            world: row.world,
            datacenter: row.datacenter,
            region: row.region,
            avatar_url: row.avatar_url,
            details: Details::default(),
        },
        source: row.source,
        at: Some(row.observed_at),
        repeats: false,
    })
    .fetch_optional(db)
    .await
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
pub async fn store(change: &mut UserChange, observation: &Observation) -> Result<()> {
    let character = &observation.character;
    sqlx::query!(
        "INSERT INTO characters AS c (lodestone_id, name, world, datacenter, region, avatar_url, source, observed_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, coalesce($8, now())) ON CONFLICT (lodestone_id) DO UPDATE
         SET name = $2, world = $3, datacenter = $4, region = $5, avatar_url = $6, source = $7,
             observed_at = coalesce($8, c.observed_at)",
        character.id.0,
        character.name,
        character.world,
        character.datacenter,
        character.region.map(Region::code),
        character.avatar_url,
        observation.source.key(),
        observation.at,
    )
    .execute(change.db())
    .await?;
    Ok(())
}
