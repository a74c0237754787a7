//! Characters as a server last knew them: those that it has stopped seeing within its history, and
//! those that it has blocked.

use chrono::{DateTime, Utc};

use crate::{
    domain::{
        Character, LodestoneId, ServerId, UserId,
        messages::CharacterName,
        reader::{Search, TypedCharacter},
    },
    store::{Db, Result, Tx},
};

#[derive(Clone)]
pub struct Remembered {
    pub user: UserId,
    pub character: Character,
    /// A block keeps it, and not the history.
    pub of_block: bool,
    /// When it was blocked, or last seen.
    pub at: DateTime<Utc>,
}

/// The latest first.
macro_rules! select_remembered {
    ($db:expr, $filter:tt, $($argument:expr),*) => {
        sqlx::query!(
            r#"SELECT user_id AS "user!", lodestone_id AS "id!", name AS "name!", world AS "world!",
                      of_block AS "of_block!", at AS "at!"
               FROM remembered_characters WHERE server_id = $1 AND "# + $filter + " ORDER BY at DESC LIMIT 200",
            $($argument),*
        )
        .map(|row| Remembered {
            user: row.user.into(),
            character: CharacterName { id: row.id.into(), name: row.name, world: row.world, picture: None }.into(),
            of_block: row.of_block,
            at: row.at,
        })
        .fetch_all($db)
        .await
    };
}

pub async fn of_member(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<Vec<Remembered>> {
    select_remembered!(db, "user_id = $2", server.0, user.0)
}

pub async fn of_characters(
    db: impl Db<'_>,
    server: ServerId,
    ids: &[LodestoneId],
) -> Result<Vec<Remembered>> {
    select_remembered!(db, "lodestone_id = ANY($2)", server.0, &LodestoneId::column(ids))
}

/// All that the text can mean.
pub async fn find(
    db: impl Db<'_>,
    server: ServerId,
    typed: &TypedCharacter,
) -> Result<Vec<Remembered>> {
    let names: Vec<_> =
        typed.readings().iter().map(|reading| reading.name.to_lowercase()).collect();
    let id = typed.id().map(|id| id.0);
    let mut found = select_remembered!(
        db,
        "(lodestone_id = $2 OR lower(name) = ANY($3))",
        server.0,
        id,
        &names
    )?;
    found.retain(|earlier| typed.matches(&earlier.character));
    Ok(found)
}

/// Those that fit half-typed text.
pub async fn search(db: impl Db<'_>, server: ServerId, search: &Search) -> Result<Vec<Remembered>> {
    select_remembered!(
        db,
        "(starts_with(lodestone_id::text, $2) OR translate(lower(name || world), ' ''-', '') LIKE ALL($3))",
        server.0,
        search.id.map(|id| id.to_string()),
        &search.patterns()
    )
}

/// Whether any server remembers the character under this account.
pub async fn anywhere(db: impl Db<'_>, user: UserId, id: LodestoneId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM remembered_characters WHERE user_id = $1 AND lodestone_id = $2) AS "any!""#,
        user.0,
        id.0
    )
    .fetch_one(db)
    .await
}

/// Forgets to whom the character was once vouched, so that nothing done to them falls on its real holder.
pub async fn forget_vouches(tx: &mut Tx, server: ServerId, id: LodestoneId) -> Result<()> {
    let users = sqlx::query_scalar!(
        "DELETE FROM former_shares WHERE ctid = ANY(ARRAY(
             SELECT ctid FROM former_shares WHERE server_id = $1 AND lodestone_id = $2 AND vouched FOR UPDATE SKIP LOCKED
         )) RETURNING user_id",
        server.0,
        id.0
    );
    // A block may have reached them through it.
    users.fetch_all(tx.db()).await?.into_iter().for_each(|user| tx.sync(server, user.into()));
    Ok(())
}
