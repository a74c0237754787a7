//! Lodestone IDs, bare or in a link.

use url::Url;

use super::{Unreadable, text::words};
use crate::domain::LodestoneId;

const LODESTONE_DOMAIN: &str = "finalfantasyxiv.com";

/// The ID that plain text gives. `Ok(None)` if the text does not try to give one.
pub fn read(plain: &str) -> Result<Option<LodestoneId>, Unreadable> {
    let text = plain.to_lowercase();
    if text.contains("<@") || text.contains("<#") {
        return Err(Unreadable::Mention);
    }
    // A link may come in Discord's `<url>`, in markdown, or after the title that a phone shares.
    let mut pieces = text.split(|c: char| !c.is_ascii() || " <>()[]\"'*|".contains(c));
    match pieces.find(|piece| piece.contains("://") || piece.contains(LODESTONE_DOMAIN)) {
        Some(link) => in_link(link).map(Some).ok_or(Unreadable::OtherLink),
        None => digits(&text).map(|id| id.parse().map_err(|_| Unreadable::NotAnId)).transpose(),
    }
}

fn in_link(link: &str) -> Option<LodestoneId> {
    let address = link.split_once("://").map_or(link, |(_, address)| address);
    let url = Url::parse(&format!("https://{address}")).ok()?;
    let subdomain = url.host_str()?.strip_suffix(LODESTONE_DOMAIN)?;
    if !subdomain.is_empty() && !subdomain.ends_with('.') {
        return None;
    }
    let page = url.path().strip_prefix("/lodestone/character/")?;
    page.split(|c: char| !c.is_ascii_alphanumeric()).next()?.parse().ok()
}

/// The number in `1234`, `#1234`, `1,234` or anything that ends with `ID 1234`.
fn digits(text: &str) -> Option<String> {
    let words: Vec<_> = words(text).into_iter().map(|word| word.text).collect();
    let number = words.rsplit(|word| word == "id").next()?;
    if number.is_empty() || !number.concat().bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let grouped = |(first, rest): (&String, &[String])| {
        rest.is_empty() || (first.len() <= 3 && rest.iter().all(|group| group.len() == 3))
    };
    let is_one_number = number.split_first().is_some_and(grouped) && !text.starts_with('-');
    Some(if is_one_number { number.concat() } else { text.to_owned() })
}
