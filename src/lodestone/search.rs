//! Reads the first page of a search for characters, which has near matches too.

use super::markup::{self, Page, all, first, linked_id, name};
use crate::domain::{CharacterQuery, LodestoneId, failures::LodestoneTrouble};

pub fn read(page: Page, wanted: &CharacterQuery) -> Result<Option<LodestoneId>, LodestoneTrouble> {
    let Page::Whole(html) = page else { return Err(LodestoneTrouble::Unreadable) };
    let row = |row| {
        let id = linked_id(first(row, "a.entry__link")?, "character")?;
        markup::character(id, name(row, ".entry__name")?, &name(row, ".entry__world")?)
    };
    let found: Vec<_> = all(html.root_element(), "div.entry").into_iter().filter_map(row).collect();
    if found.is_empty() && first(html.root_element(), ".parts__zero").is_none() {
        return Err(LodestoneTrouble::Unreadable);
    }
    Ok(found.iter().find(|character| wanted.matches(character)).map(|character| character.id))
}
