//! Where the bot has posted a Verify button, and with what words.

use crate::{
    domain::{ChannelId, Language, MessageId, ServerId},
    store::{Db, Result},
};

pub struct Panel {
    pub channel: ChannelId,
    pub message: MessageId,
    /// The server's own, in place of the bot's.
    pub text: Option<String>,
    /// `None` if a release posted it, and its text is not known.
    pub language: Option<Language>,
    pub deleted: bool,
}

pub async fn store(db: impl Db<'_>, server: ServerId, panel: &Panel) -> Result<()> {
    sqlx::query!(
        "INSERT INTO panels AS p (server_id, channel_id, message_id, text, language) VALUES ($1, $2, $3, $4, $5)
         ON CONFLICT (server_id, message_id) DO UPDATE
         SET text = $4, language = $5, deleted_at = coalesce(p.deleted_at, CASE WHEN $6 THEN now() END)",
        server.0,
        panel.channel.0,
        panel.message.0,
        panel.text,
        panel.language.map(Language::tag),
        panel.deleted,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The newest first.
pub async fn of(db: impl Db<'_>, server: ServerId) -> Result<Vec<Panel>> {
    sqlx::query!(
        "SELECT channel_id, message_id, text, language, deleted_at FROM panels WHERE server_id = $1
         ORDER BY message_id DESC",
        server.0
    )
    .map(|row| Panel {
        channel: row.channel_id.into(),
        message: row.message_id.into(),
        text: row.text,
        language: row.language.map(Language::from),
        deleted: row.deleted_at.is_some(),
    })
    .fetch_all(db)
    .await
}
