//! A reply, kept inside Discord's limits, and its plainer forms for when Discord refuses it.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serde_json::json;
use serenity::all::{
    ButtonStyle, CreateActionRow, CreateAllowedMentions, CreateAttachment, CreateButton,
    CreateSelectMenu, EditInteractionResponse,
};
use sha2::{Digest, Sha256};

use super::action::{Action, List};
use crate::{
    discord::fitted_id,
    domain::Language,
    text::{Card, CommandMentions, MAX_LABEL, MAX_MESSAGE, Tone, clip, escape, pack, say},
};

const PER_ROW: usize = 5;
const MAX_ROWS: usize = 5;

/// The most messages that a plain reply is spread over.
const MAX_PLAIN_MESSAGES: usize = 15;
const CODE_FENCE: &str = "```";

/// For a button that must act on just what its message showed.
pub fn digest(shown: &str) -> String {
    URL_SAFE_NO_PAD.encode(&Sha256::digest(shown)[..12])
}

#[derive(Clone, Default)]
pub struct Reply {
    cards: Vec<Card>,
    /// Each takes a row, above the buttons.
    menus: Vec<CreateSelectMenu>,
    rows: Vec<Vec<CreateButton>>,
    file: Option<CreateAttachment>,
    /// The handler has shown all there is to show, and a job will edit the message.
    pub left_to_job: bool,
    /// It gets a button that does again what it answers.
    pub offers_retry: bool,
}

impl<T: Into<Card>> From<T> for Reply {
    fn from(card: T) -> Self {
        Self { cards: vec![card.into()], ..Self::default() }
    }
}

pub fn button(label: &str, action: &Action) -> CreateButton {
    let style = match action {
        Action::Unlink(_) | Action::Block(_) | Action::Erase => ButtonStyle::Danger,
        Action::Verify
        | Action::CheckCode(_)
        | Action::Import(_)
        | Action::Use(_)
        | Action::Confirm(_)
        | Action::Sync => ButtonStyle::Primary,
        _ => ButtonStyle::Secondary,
    };
    CreateButton::new(fitted_id(action.id())).label(clip(label, MAX_LABEL)).style(style)
}

pub fn cancel(language: Language) -> CreateButton {
    button(&say!(language, "button-cancel"), &Action::Cancel)
}

/// Nothing if there is only one page.
pub fn page_footer(language: Language, page: usize, pages: usize) -> String {
    match pages {
        ..=1 => String::new(),
        _ => say!(language, "footer-page", page = (page + 1), pages = pages),
    }
}

pub fn page_buttons(
    language: Language,
    list: List,
    page: usize,
    pages: usize,
) -> Vec<CreateButton> {
    let previous = page
        .checked_sub(1)
        .map(|to| button(&say!(language, "button-previous"), &Action::Page(list.clone(), to)));
    let next = (page + 1 < pages)
        .then(|| button(&say!(language, "button-next"), &Action::Page(list, page + 1)));
    previous.into_iter().chain(next).collect()
}

impl Reply {
    pub fn left_to_job() -> Self {
        Self { left_to_job: true, ..Self::default() }
    }

    /// One page of the card's lines. A page past the end is the last, since lists shrink.
    pub fn paged(language: Language, card: Card, list: List, page: usize) -> Self {
        let mut pages = card.pages(list.lines_per_page());
        let count = pages.len();
        let page = page.min(pages.len() - 1);
        Self::from(pages.swap_remove(page).footer(page_footer(language, page, count)))
            .buttons(page_buttons(language, list, page, count))
    }

    pub fn with_retry(self) -> Self {
        Self { offers_retry: true, ..self }
    }

    /// Gives its first card this tone, unless that has one.
    pub fn or_tone(mut self, tone: Tone) -> Self {
        if let Some(card) = self.cards.first_mut().filter(|card| card.tone == Tone::Neutral) {
            card.tone = tone;
        }
        self
    }

    /// Starts a new row.
    pub fn buttons(mut self, buttons: impl IntoIterator<Item = CreateButton>) -> Self {
        let buttons: Vec<_> = buttons.into_iter().collect();
        self.rows.extend(buttons.chunks(PER_ROW).map(<[_]>::to_vec));
        self
    }

    /// Asks for a decision. The button that goes ahead is the first of the message.
    pub fn asking(self, language: Language, label: &str, action: &Action) -> Self {
        self.choosing(language, vec![button(label, action)])
    }

    /// The same with several ways to go ahead, the best first.
    pub fn choosing(mut self, language: Language, mut choices: Vec<CreateButton>) -> Self {
        choices.push(cancel(language));
        self.rows.insert(0, choices);
        self.or_tone(Tone::Warning)
    }

    pub fn menus(self, menus: Vec<CreateSelectMenu>) -> Self {
        Self { menus, ..self }
    }

    pub fn card(mut self, card: Card) -> Self {
        self.cards.push(card);
        self
    }

    pub fn file(self, name: &str, content: String) -> Self {
        Self { file: Some(CreateAttachment::bytes(content, name)), ..self }
    }

    pub fn has_file(&self) -> bool {
        self.file.is_some()
    }

    pub fn into_edit(self, commands: &CommandMentions) -> EditInteractionResponse {
        let menus = self.menus.into_iter().map(CreateActionRow::SelectMenu);
        let rows = menus.chain(self.rows.into_iter().map(CreateActionRow::Buttons)).take(MAX_ROWS);
        let (content, embeds) = Card::lay_out(&self.cards, commands);
        let edit = EditInteractionResponse::new()
            .content(content)
            .embeds(embeds)
            .components(rows.collect())
            .clear_attachments()
            .allowed_mentions(CreateAllowedMentions::new());
        self.file.into_iter().fold(edit, EditInteractionResponse::new_attachment)
    }

    pub fn into_text(self) -> String {
        self.cards.iter().map(Card::as_text).collect::<Vec<_>>().join("\n\n")
    }

    /// The same with its links, cards and file as text, in as many messages as that takes. The
    /// first keeps the other buttons, and no menu.
    pub fn plain(&self, language: Language) -> Vec<Self> {
        let mut messages = self.as_text(language, None);
        if let Some(first) = messages.first_mut() {
            first.rows = self.action_rows();
        }
        messages
    }

    /// Like [`plain`](Self::plain), with no buttons at all.
    pub fn text_only(&self, language: Language) -> Vec<Self> {
        self.as_text(
            language,
            (!self.action_rows().is_empty()).then(|| say!(language, "buttons-refused")),
        )
    }

    fn action_rows(&self) -> Vec<Vec<CreateButton>> {
        let mut rows = self.rows.clone();
        rows.iter_mut().for_each(|row| row.retain(|button| link_as_text(button).is_none()));
        rows.retain(|row| !row.is_empty());
        rows
    }

    fn as_text(&self, language: Language, note: Option<String>) -> Vec<Self> {
        let words = self.clone().into_text();
        let mut parts: Vec<_> = words.lines().map(String::from).collect();
        parts.extend(self.rows.iter().flatten().filter_map(link_as_text));
        parts.extend(note);
        let mut messages = pack(parts, MAX_MESSAGE);
        messages.extend(self.file.iter().flat_map(file_as_text));
        if messages.len() > MAX_PLAIN_MESSAGES {
            messages.truncate(MAX_PLAIN_MESSAGES - 1);
            messages.push(say!(language, "rest-cut-off"));
        }
        messages.into_iter().map(Self::from).collect()
    }
}

/// `None` if it is no link button. The angle brackets keep Discord from previewing the link.
fn link_as_text(button: &CreateButton) -> Option<String> {
    let button = json!(button);
    let label = escape(button["label"].as_str().unwrap_or_default());
    Some(format!("{label}: <{}>", button["url"].as_str()?))
}

/// Code blocks that each fit in a message.
fn file_as_text(file: &CreateAttachment) -> Vec<String> {
    let room = MAX_MESSAGE - 2 * (CODE_FENCE.len() + 1);
    // Three backticks would end the block. JSON has an escape for one, and elsewhere a space of no width parts them.
    let content = String::from_utf8_lossy(&file.data);
    let content = match file.filename.ends_with(".json") {
        true => content.replace('`', "\\u0060"),
        false => content.replace(CODE_FENCE, "`\u{200b}`\u{200b}`\u{200b}"),
    };
    let blocks = pack(content.lines().map(String::from), room).into_iter();
    blocks.map(|block| format!("{CODE_FENCE}\n{block}\n{CODE_FENCE}")).collect()
}

/// For a change that is complete as it is.
pub fn done(text: String) -> Reply {
    Tone::Done.card(text).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_as_text_keeps_its_backticks_and_cannot_end_its_block() {
        let blocks = file_as_text(&CreateAttachment::bytes("a`b,````", "roster.csv"));
        assert!(
            blocks[0].contains("a`b,") && blocks[0].matches(CODE_FENCE).count() == 2,
            "{blocks:?}"
        );
    }
}
