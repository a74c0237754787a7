//! Discord's limits on a message's content, embeds, components and mentions.

use serde_json::Value;
use url::Url;

use super::refusal::{Outcome, invalid, length, require, unique};
use crate::discord::payloads::{items, text};

pub(super) const BUTTON: u64 = 2;
pub(super) const STRING_SELECT: u64 = 3;
pub(super) const ROLE_SELECT: u64 = 6;
pub(super) const CHANNEL_SELECT: u64 = 8;
const LINK_STYLE: u64 = 5;

pub(super) fn check(body: &Value) -> Outcome<()> {
    length(&body["content"], "the content", 0, 2000)?;
    length(&body["embeds"], "the list of embeds", 0, 10)?;
    let characters: usize = items(&body["embeds"]).iter().map(check_embed).sum::<Outcome<_>>()?;
    require(characters <= 6000, "the embeds have more than 6,000 characters together")?;

    length(&body["components"], "the list of rows", 0, 5)?;
    let rows = items(&body["components"]);
    rows.iter().try_for_each(check_row)?;
    unique(
        rows.iter().flat_map(|row| items(&row["components"])).map(|part| &part["custom_id"]),
        "the custom_id",
    )?;

    let mentions = &body["allowed_mentions"];
    for kind in ["users", "roles"] {
        let listed = length(&mentions[kind], "a list in allowed_mentions", 0, 100)?;
        let parsed = items(&mentions["parse"]).contains(&kind.into());
        require(listed == 0 || !parsed, "allowed_mentions both parses and lists one kind")?;
    }
    Ok(())
}

/// Returns the characters that count towards the total.
fn check_embed(embed: &Value) -> Outcome<usize> {
    let mut characters = length(&embed["title"], "an embed's title", 0, 256)?
        + length(&embed["description"], "an embed's description", 0, 4096)?
        + length(&embed["footer"]["text"], "an embed's footer", 0, 2048)?
        + length(&embed["author"]["name"], "an embed's author", 0, 256)?;
    length(&embed["fields"], "an embed's list of fields", 0, 25)?;
    for field in items(&embed["fields"]) {
        characters += length(&field["name"], "a field's name", 1, 256)?;
        characters += length(&field["value"], "a field's value", 1, 1024)?;
    }
    let (thumbnail, image, author) = (&embed["thumbnail"], &embed["image"], &embed["author"]);
    for url in
        [&embed["url"], &thumbnail["url"], &image["url"], &author["url"], &author["icon_url"]]
    {
        check_url(url, 2048, &["http", "https", "attachment"])?;
    }
    require(characters > 0 || !thumbnail.is_null() || !image.is_null(), "an embed is empty")?;
    Ok(characters)
}

fn check_url(url: &Value, most: usize, schemes: &[&str]) -> Outcome<()> {
    length(url, "a URL", 0, most)?;
    let is_valid =
        url.is_null() || Url::parse(text(url)).is_ok_and(|url| schemes.contains(&url.scheme()));
    require(is_valid, &format!("{url} is not a usable URL"))
}

fn check_row(row: &Value) -> Outcome<()> {
    require(row["type"] == 1, "a top-level component is not an action row")?;
    let width = length(&row["components"], "a row", 1, 5)?;
    items(&row["components"]).iter().try_for_each(|component| match component["type"].as_u64() {
        Some(BUTTON) => check_button(component),
        Some(STRING_SELECT | ROLE_SELECT | CHANNEL_SELECT) if width == 1 => check_select(component),
        Some(STRING_SELECT | ROLE_SELECT | CHANNEL_SELECT) => {
            Err(invalid("a select menu shares its row"))
        }
        _ => Err(invalid(format!("the sandbox has no component of type {}", component["type"]))),
    })
}

fn check_button(button: &Value) -> Outcome<()> {
    length(&button["label"], "a button's label", usize::from(button["emoji"].is_null()), 80)?;
    match button["style"].as_u64() {
        Some(LINK_STYLE) => {
            require(
                button["url"].is_string() && button["custom_id"].is_null(),
                "a link button has a url alone",
            )?;
            check_url(&button["url"], 512, &["http", "https", "discord"])
        }
        Some(1..LINK_STYLE) => {
            require(button["url"].is_null(), "only a link button has a url")?;
            length(&button["custom_id"], "a custom_id", 1, 100).map(drop)
        }
        _ => Err(invalid("a button has no valid style")),
    }
}

fn check_select(select: &Value) -> Outcome<()> {
    length(&select["custom_id"], "a custom_id", 1, 100)?;
    length(&select["placeholder"], "a placeholder", 0, 150)?;
    let (min, max) = value_range(select);
    if select["type"] != STRING_SELECT {
        return require(
            min <= max && items(&select["default_values"]).len() <= max,
            "a menu's min_values, max_values and defaults do not fit",
        );
    }
    let count = length(&select["options"], "a menu's list of options", 1, 25)?;
    let options = items(&select["options"]);
    for option in options {
        length(&option["label"], "an option's label", 1, 100)?;
        length(&option["value"], "an option's value", 1, 100)?;
        length(&option["description"], "an option's description", 0, 100)?;
    }
    unique(options.iter().map(|option| &option["value"]), "the option value")?;
    require(
        min <= max && (1..=count).contains(&max),
        "a menu's min_values and max_values do not fit its options",
    )?;
    require(
        options.iter().filter(|option| option["default"] == true).count() <= max,
        "a menu has too many defaults",
    )
}

pub(super) fn value_range(select: &Value) -> (usize, usize) {
    let bound = |name| select[name].as_u64().unwrap_or(1) as usize;
    (bound("min_values"), bound("max_values"))
}
