//! The language in which each member last used the bot, for their DMs. It is kept only while they have a link.

use crate::{
    domain::{Language, UserId},
    store::{Db, Result, UserTx},
};

/// Notes the language of an interaction. It stores nothing about somebody with no link.
pub async fn note(db: impl Db<'_>, user: UserId, language: Language) -> Result<()> {
    sqlx::query!(
        // The lock keeps this from outliving a link that is being deleted.
        "INSERT INTO member_languages (user_id, language)
         SELECT user_id, $2 FROM proofs
         WHERE user_id = $1 AND NOT EXISTS (SELECT FROM member_languages WHERE user_id = $1 AND language = $2)
         LIMIT 1 FOR KEY SHARE SKIP LOCKED
         ON CONFLICT (user_id) DO UPDATE SET language = $2",
        user.0,
        language.tag(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Notes the language in which a member asked for their first link. An interaction since then counts for more.
pub async fn note_first(tx: &mut UserTx, user: UserId, language: Language) -> Result<()> {
    sqlx::query!(
        "INSERT INTO member_languages (user_id, language) VALUES ($1, $2) ON CONFLICT DO NOTHING",
        user.0,
        language.tag(),
    )
    .execute(tx.db())
    .await?;
    Ok(())
}
