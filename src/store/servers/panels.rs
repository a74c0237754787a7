//! Where the bot has posted a Verify button.

use crate::{
    domain::{ChannelId, MessageId, ServerId},
    store::{Db, Result},
};

pub struct Panel {
    pub channel: ChannelId,
    pub message: MessageId,
}

pub async fn add(db: impl Db<'_>, server: ServerId, panel: &Panel) -> Result<()> {
    sqlx::query!(
        "INSERT INTO panels (server_id, channel_id, message_id) VALUES ($1, $2, $3)
         ON CONFLICT (server_id, channel_id) DO UPDATE SET message_id = $3",
        server.0,
        panel.channel.0,
        panel.message.0,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The server's ten latest panels, the newest first.
pub async fn latest(db: impl Db<'_>, server: ServerId) -> Result<Vec<Panel>> {
    sqlx::query_as!(
        Panel,
        "SELECT channel_id AS channel, message_id AS message FROM panels
         WHERE server_id = $1 ORDER BY message_id DESC LIMIT 10",
        server.0
    )
    .fetch_all(db)
    .await
}

pub async fn forget(db: impl Db<'_>, server: ServerId, panel: &Panel) -> Result<()> {
    sqlx::query!(
        "DELETE FROM panels WHERE server_id = $1 AND message_id = $2",
        server.0,
        panel.message.0
    )
    .execute(db)
    .await?;
    Ok(())
}
