//! The panel: a message with a permanent Verify button, in the server's language.

use serenity::all::CreateButton;

use crate::{
    discord::{self, Message, RestClient, UNKNOWN_CHANNEL, UNKNOWN_MESSAGE},
    domain::{Language, ServerId},
    services::Services,
    store::{
        db::queue::Next,
        servers::{
            self,
            panels::{self, Panel},
        },
    },
    text::{Card, say},
};

pub const VERIFY_BUTTON: &str = "\"verify\"";

/// With the server's own text, or the bot's.
pub fn message(language: Language, text: Option<&str>) -> Message {
    Message {
        cards: vec![text.map_or_else(|| Card::headed(say!(language, "panel")), Card::from)],
        buttons: vec![CreateButton::new(VERIFY_BUTTON).label(say!(language, "button-verify"))],
        ..Message::default()
    }
}

/// Whether the error says that a panel is gone. No answer, or no access, is not that.
pub fn is_deleted(error: &discord::Error) -> bool {
    matches!(error, discord::Error::Refused(UNKNOWN_CHANNEL | UNKNOWN_MESSAGE))
}

/// The job that has the panels follow a change of language.
pub async fn run(services: &Services, id: ServerId) -> anyhow::Result<Next> {
    let db = &services.db;
    let discord = services.discord.without_waiting();
    let server = servers::load(&mut *db.acquire().await?, id).await?;
    let Some(server) = server.filter(|server| !server.removed) else { return Ok(Next::Never) };
    let language = server.policy.language();
    for mut panel in panels::of(db, id).await? {
        if panel.deleted || panel.language == Some(language) {
            continue;
        }
        match translate(&discord, &mut panel, language).await {
            Ok(()) => panel.language = Some(language),
            Err(error) if error.is_transient() => return Ok(Next::after(error.pause())),
            Err(error) => panel.deleted = is_deleted(&error),
        }
        panels::store(db, id, &panel).await?;
    }
    Ok(Next::Never)
}

async fn translate(
    discord: &RestClient,
    panel: &mut Panel,
    language: Language,
) -> Result<(), discord::Error> {
    if panel.language.is_none() {
        let content = discord.content_of(panel.channel, panel.message).await?;
        let plain = |text: &str| text.replace(['*', '#'], "").trim().to_owned();
        let is_own = |text: &String| {
            !text.is_empty()
                && Language::all().all(|language| plain(&say!(language, "panel")) != plain(text))
        };
        panel.text = Some(content).filter(is_own);
    }
    discord.edit(panel.channel, panel.message, &message(language, panel.text.as_deref())).await
}
