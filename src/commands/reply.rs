//! A reply, kept inside Discord's limits, and its plainer forms for when Discord refuses it.

use serde_json::json;
use serenity::all::{
    ButtonStyle, CreateActionRow, CreateAllowedMentions, CreateAttachment, CreateButton,
    CreateEmbed, CreateSelectMenu, EditInteractionResponse,
};

use super::action::{Action, List};
use crate::{
    commands::action::SetupStep,
    domain::Language,
    text::{MAX_LABEL, MAX_MESSAGE, clip, escape, length, say},
};

const PER_ROW: usize = 5;
const MAX_ROWS: usize = 5;
const PAGE_FOOTER_ROOM: usize = 40;
/// The most messages that a plain reply is spread over.
const MAX_PLAIN_MESSAGES: usize = 10;
const CODE_FENCE: &str = "```";

/// A heading that every page repeats, and the lines to spread over the pages.
pub type Listing = (String, Vec<String>);

#[derive(Clone, Default)]
pub struct Reply {
    text: String,
    embeds: Vec<CreateEmbed>,
    /// Each takes a row, above the buttons.
    menus: Vec<CreateSelectMenu>,
    rows: Vec<Vec<CreateButton>>,
    file: Option<CreateAttachment>,
    /// The handler has shown all there is to show, and a job will edit the message.
    pub left_to_job: bool,
}

impl<T: Into<String>> From<T> for Reply {
    fn from(text: T) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

pub fn button(label: &str, action: &Action) -> CreateButton {
    let style = match action {
        Action::Unlink(_)
        | Action::Block(_)
        | Action::Erase
        | Action::Strict
        | Action::RemoveRule(_)
        | Action::RemoveFamily(..)
        | Action::CountMainOnly(_)
        | Action::AddRuleAnyway(_) => ButtonStyle::Danger,
        Action::Verify
        | Action::CheckCode(_)
        | Action::Import(_)
        | Action::Use(_)
        | Action::AddRule(_)
        | Action::Create(..)
        | Action::Setup(_, SetupStep::Apply)
        | Action::Sync => ButtonStyle::Primary,
        _ => ButtonStyle::Secondary,
    };
    CreateButton::new(action.id()).label(clip(label, MAX_LABEL)).style(style)
}

pub fn cancel(language: Language) -> CreateButton {
    button(&say!(language, "button-cancel"), &Action::Cancel)
}

/// Nothing if there is only one page.
pub fn page_footer(language: Language, page: usize, pages: usize) -> String {
    match pages {
        ..=1 => String::new(),
        _ => format!("\n{}", say!(language, "footer-page", page = (page + 1), pages = pages)),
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

    /// One page of `lines` under `heading`. A page past the end is the last, since lists shrink.
    pub fn paged(language: Language, (heading, lines): Listing, list: List, page: usize) -> Self {
        let room = MAX_MESSAGE.saturating_sub(length(&heading) + PAGE_FOOTER_ROOM);
        let mut pages = vec![String::new()];
        for line in lines.iter().map(|line| format!("\n{}", clip(line, room.saturating_sub(1)))) {
            match pages.last_mut() {
                Some(last) if length(last) + length(&line) <= room => last.push_str(&line),
                _ => pages.push(line),
            }
        }
        let page = page.min(pages.len() - 1);
        let footer = page_footer(language, page, pages.len());
        Self::from(format!("{heading}{}{footer}", pages[page])).buttons(page_buttons(
            language,
            list,
            page,
            pages.len(),
        ))
    }

    /// Starts a new row.
    pub fn buttons(mut self, buttons: impl IntoIterator<Item = CreateButton>) -> Self {
        let buttons: Vec<_> = buttons.into_iter().collect();
        self.rows.extend(buttons.chunks(PER_ROW).map(<[_]>::to_vec));
        self
    }

    /// Asks for a decision. The button that goes ahead is the first of the message.
    pub fn asking(mut self, language: Language, label: &str, action: &Action) -> Self {
        self.rows.insert(0, vec![button(label, action), cancel(language)]);
        self
    }

    pub fn menus(self, menus: Vec<CreateSelectMenu>) -> Self {
        Self { menus, ..self }
    }

    pub fn embed(mut self, embed: CreateEmbed) -> Self {
        self.embeds.push(embed);
        self
    }

    pub fn file(self, name: &str, content: String) -> Self {
        Self { file: Some(CreateAttachment::bytes(content, name)), ..self }
    }

    pub fn has_file(&self) -> bool {
        self.file.is_some()
    }

    pub fn into_edit(self) -> EditInteractionResponse {
        let menus = self.menus.into_iter().map(CreateActionRow::SelectMenu);
        let rows = menus.chain(self.rows.into_iter().map(CreateActionRow::Buttons)).take(MAX_ROWS);
        let edit = EditInteractionResponse::new()
            .content(clip(&self.text, MAX_MESSAGE))
            .embeds(self.embeds)
            .components(rows.collect())
            .clear_attachments()
            .allowed_mentions(CreateAllowedMentions::new());
        self.file.into_iter().fold(edit, EditInteractionResponse::new_attachment)
    }

    pub fn into_text(self) -> String {
        self.text
    }

    /// The same with its links, embeds and file as text, in as many messages as that takes. The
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
        let mut parts = vec![clip(&self.text, MAX_MESSAGE)];
        parts.extend(self.rows.iter().flatten().filter_map(link_as_text));
        parts.extend(self.embeds.iter().filter_map(embed_as_text));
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

fn embed_as_text(embed: &CreateEmbed) -> Option<String> {
    json!(embed)["description"].as_str().map(|text| format!("\n{text}"))
}

/// Code blocks that each fit in a message.
fn file_as_text(file: &CreateAttachment) -> Vec<String> {
    let room = MAX_MESSAGE - 2 * (CODE_FENCE.len() + 1);
    // Files are JSON, in which this escape stands for the backtick that would end the block.
    let content = String::from_utf8_lossy(&file.data).replace('`', "\\u0060");
    let blocks = pack(content.lines().map(String::from), room).into_iter();
    blocks.map(|block| format!("{CODE_FENCE}\n{block}\n{CODE_FENCE}")).collect()
}

/// Joins parts with new lines into texts of at most `room`. A part that is longer is clipped.
fn pack(parts: impl IntoIterator<Item = String>, room: usize) -> Vec<String> {
    let mut texts: Vec<String> = Vec::new();
    for part in parts {
        match texts.last_mut() {
            Some(last) if length(last) + 1 + length(&part) <= room => *last += &format!("\n{part}"),
            _ => texts.push(clip(&part, room)),
        }
    }
    texts
}
