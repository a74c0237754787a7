//! Discord's markdown and limits, and HTML. Every name from outside goes through an escape.

use chrono::{DateTime, Utc};

use crate::domain::{ChannelId, Character, Layout, LodestoneId, RoleId, UserId};

pub const MAX_MESSAGE: usize = 2000;
/// A button's label.
pub const MAX_LABEL: usize = 80;

/// Makes text show as typed: no markdown, no mention, no link, no new line.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '\\' | '*' | '_' | '~' | '`' | '|' | '<' | '>' | '#' | '[' | ']' | ':' => {
                escaped.extend(['\\', c]);
            }
            // A backslash does not stop @everyone; a zero-width space does.
            '@' if chars.peek() != Some(&' ') => escaped.push_str("@\u{200b}"),
            c if c.is_control() => escaped.push(' '),
            c => escaped.push(c),
        }
    }
    escaped
}

pub fn escape_html(value: &impl std::fmt::Display) -> String {
    let Ok(escaped) = askama::filters::escape(value, askama::filters::Html);
    escaped.to_string()
}

pub fn named(name: &str, world: &str) -> String {
    format!("**{}** @ {}", escape(name), escape(world))
}

pub fn character(character: &Character) -> String {
    named(&character.name, &character.world)
}

/// A character for buttons, suggestions and pages, where there is no markdown.
pub fn label(name: &str, world: &str) -> String {
    format!("{name} @ {world}")
}

/// The ID, linked to its Lodestone page with no preview.
pub fn lodestone_link(id: LodestoneId) -> String {
    format!("[{id}](<{}>)", id.url())
}

pub fn role(id: RoleId) -> String {
    format!("<@&{id}>")
}

pub fn user(id: UserId) -> String {
    format!("<@{id}>")
}

/// Discord shows a mention as a bare number once the member has left, and often in a large server.
pub fn known_user(id: UserId, username: Option<&str>) -> String {
    match username {
        Some(name) => format!("{} ({})", user(id), escape(name)),
        None => user(id),
    }
}

pub fn channel(id: ChannelId) -> String {
    format!("<#{id}>")
}

/// "3 minutes ago" or "in 2 hours", in the reader's language.
pub fn relative(time: DateTime<Utc>) -> String {
    format!("<t:{}:R>", time.timestamp())
}

/// Counted in UTF-16 units, which is never less than Discord counts.
pub fn length(text: &str) -> usize {
    text.encode_utf16().count()
}

pub fn clip(text: &str, limit: usize) -> String {
    if length(text) <= limit {
        return text.to_owned();
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.len_utf16();
        used <= limit
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// Joins parts with new lines into texts of at most `room`. A part that is longer is clipped.
pub fn pack(parts: impl IntoIterator<Item = String>, room: usize) -> Vec<String> {
    let mut texts: Vec<String> = Vec::new();
    for part in parts {
        match texts.last_mut() {
            Some(last) if length(last) + 1 + length(&part) <= room => *last += &format!("\n{part}"),
            _ => texts.push(clip(&part, room)),
        }
    }
    texts
}

/// A message's words without its markdown, for a file. Roles go by name, and members stay mentions.
pub fn plain(text: &str, layout: &Layout) -> String {
    let mut done = String::new();
    let mut rest = text;
    while let Some(next) = rest.chars().next() {
        let (own, after) = rest.split_at(next.len_utf8());
        let role = || {
            let (id, after) = after.strip_prefix("@&")?.split_once('>')?;
            Some((&layout.roles.get(&RoleId(id.parse().ok()?))?.name, after))
        };
        let (kept, after) = match next {
            '\\' => after.split_at(after.chars().next().map_or(0, char::len_utf8)),
            '*' | '`' | '[' | '\u{200b}' => ("", after),
            ']' => ("", after.split_once(">)").map_or(after, |(_, after)| after)),
            '<' => role().map_or((own, after), |(name, after)| (name, after)),
            _ => (own, after),
        };
        done += kept;
        rest = after;
    }
    done
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_lose_their_power() {
        assert_eq!(
            escape("**a** <@1>\n@here [x](https://y)"),
            "\\*\\*a\\*\\* \\<@\u{200b}1\\> @\u{200b}here \\[x\\](https\\://y)"
        );
        assert_eq!(escape("Y'sample Alt-alt"), "Y'sample Alt-alt");
    }

    #[test]
    fn clipping_counts_as_discord_does() {
        assert_eq!(clip("abc", 3), "abc");
        assert_eq!(clip("🌸🌸🌸", 4), "🌸…");
    }
}
