//! Searches for a character. The results have near matches too.

use url::form_urlencoded;

use super::markup::{self, Served, all, first, linked_id, text};
use crate::domain::{CharacterQuery, failures::LodestoneTrouble, pages::Page};

const MAX_PAGES: usize = 10;

/// Without quotes, the site matches fragments of each word.
pub fn path(name: &str, world: &str, number: usize) -> String {
    let pairs =
        [("q", format!("\"{name}\"")), ("worldname", world.into()), ("page", number.to_string())];
    format!(
        "character/?{}",
        form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
    )
}

/// The profile of the character with exactly this name and world, or else the next page of results.
pub fn read(
    served: Served,
    name: String,
    world: String,
    number: usize,
) -> Result<Option<Page>, LodestoneTrouble> {
    let Served::Whole(html) = served else { return Err(LodestoneTrouble::Unreadable) };
    let row = |row| {
        let id = linked_id(first(row, "a.entry__link")?, "character")?;
        markup::character(
            id,
            markup::name(row, ".entry__name")?,
            &markup::name(row, ".entry__world")?,
        )
    };
    let root = html.root_element();
    let found: Vec<_> = all(root, "div.entry").into_iter().filter_map(row).collect();
    if found.is_empty() && first(root, ".parts__zero").is_none() {
        return Err(LodestoneTrouble::Unreadable);
    }
    let wanted = CharacterQuery::Named { name: name.clone(), world: world.clone() };
    if let Some(character) = found.iter().find(|character| wanted.matches(character)) {
        return Ok(Some(Page::Profile(character.id)));
    }
    // Such as `Page 1 of 3`.
    let pager = first(root, "li.btn__pager__current").map(text).unwrap_or_default();
    let last =
        pager.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).max();
    let has_more = number < last.unwrap_or(1).min(MAX_PAGES);
    Ok(has_more.then(|| Page::Search { name, world, number: number + 1 }))
}
