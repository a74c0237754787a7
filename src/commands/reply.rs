//! A reply, kept inside Discord's limits.

use serenity::all::{
    ButtonStyle, CreateActionRow, CreateAllowedMentions, CreateAttachment, CreateButton,
    CreateEmbed, EditInteractionResponse,
};

use super::action::{Action, List};
use crate::wording::{MAX_MESSAGE, clip, length};

const MAX_LABEL: usize = 80;
const PER_ROW: usize = 5;
const MAX_ROWS: usize = 5;
const PAGE_FOOTER_ROOM: usize = 40;

#[derive(Default)]
pub struct Reply {
    text: String,
    embeds: Vec<CreateEmbed>,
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
        Action::Unlink(_) | Action::Erase | Action::Strict | Action::MapStrictly(..) => {
            ButtonStyle::Danger
        }
        Action::Verify | Action::Use(_) | Action::Map(..) | Action::Create(..) | Action::Sync => {
            ButtonStyle::Primary
        }
        _ => ButtonStyle::Secondary,
    };
    CreateButton::new(action.id()).label(clip(label, MAX_LABEL)).style(style)
}

pub fn cancel() -> CreateButton {
    button("Cancel", &Action::Cancel)
}

pub fn page_buttons(list: List, page: usize, pages: usize) -> Vec<CreateButton> {
    let previous =
        page.checked_sub(1).map(|to| button("Previous", &Action::Page(list.clone(), to)));
    let next = (page + 1 < pages).then(|| button("Next", &Action::Page(list, page + 1)));
    previous.into_iter().chain(next).collect()
}

impl Reply {
    pub fn left_to_job() -> Self {
        Self { left_to_job: true, ..Self::default() }
    }

    /// One page of `lines` under `heading`. A page past the end is the last, since lists shrink.
    pub fn paged(heading: &str, lines: &[String], list: List, page: usize) -> Self {
        let room = MAX_MESSAGE.saturating_sub(length(heading) + PAGE_FOOTER_ROOM);
        let mut pages = vec![String::new()];
        for line in lines.iter().map(|line| format!("\n{}", clip(line, room.saturating_sub(1)))) {
            match pages.last_mut() {
                Some(last) if length(last) + length(&line) <= room => last.push_str(&line),
                _ => pages.push(line),
            }
        }
        let page = page.min(pages.len() - 1);
        let footer = super::wording::page_footer(page, pages.len());
        Self::from(format!("{heading}{}{footer}", pages[page])).buttons(page_buttons(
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
    pub fn asking(mut self, label: &str, action: &Action) -> Self {
        self.rows.insert(0, vec![button(label, action), cancel()]);
        self
    }

    pub fn embed(mut self, embed: CreateEmbed) -> Self {
        self.embeds.push(embed);
        self
    }

    pub fn file(self, name: &str, content: String) -> Self {
        Self { file: Some(CreateAttachment::bytes(content, name)), ..self }
    }

    pub fn into_edit(self) -> EditInteractionResponse {
        let rows = self.rows.into_iter().take(MAX_ROWS).map(CreateActionRow::Buttons);
        let edit = EditInteractionResponse::new()
            .content(clip(&self.text, MAX_MESSAGE))
            .embeds(self.embeds)
            .components(rows.collect())
            .allowed_mentions(CreateAllowedMentions::new());
        self.file.into_iter().fold(edit, EditInteractionResponse::new_attachment)
    }
}
