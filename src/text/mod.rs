//! Discord text that commands and jobs share. Every name from outside goes through [`escape`].

pub mod log;
pub mod notices;
pub mod roles;

use std::time::Duration;

use chrono::{DateTime, Utc};

use crate::domain::{ChannelId, Character, LodestoneId, RoleId, UserId};

pub const MAX_MESSAGE: usize = 2000;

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

/// What somebody typed, quoted back to them.
pub fn quoted(typed: &str) -> String {
    format!("“{}”", escape(&clip(typed.trim(), 80)))
}

pub fn named(name: &str, world: &str) -> String {
    format!("**{}** @ {}", escape(name), escape(world))
}

pub fn character(character: &Character) -> String {
    named(&character.name, &character.world)
}

pub fn characters<'a>(all: impl IntoIterator<Item = &'a Character>) -> String {
    some(all.into_iter().map(character), 5)
}

/// The ID, linked to its Lodestone page with no preview.
pub fn lodestone(id: LodestoneId) -> String {
    format!("[{id}](<{}>)", id.url())
}

pub fn role(id: RoleId) -> String {
    format!("<@&{id}>")
}

pub fn user(id: UserId) -> String {
    format!("<@{id}>")
}

pub fn channel(id: ChannelId) -> String {
    format!("<#{id}>")
}

/// "3 minutes ago" or "in 2 hours", in the reader's language.
pub fn relative(time: DateTime<Utc>) -> String {
    format!("<t:{}:R>", time.timestamp())
}

pub fn count<N: std::fmt::Display>(number: N, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// "a few seconds", "about 20 seconds" or "about 3 hours".
pub fn about(time: Duration) -> String {
    let rounded = |unit: u64| (time.as_secs() + unit / 2) / unit;
    match time.as_secs() {
        ..5 => "a few seconds".into(),
        5..55 => format!("about {} seconds", 5 * rounded(5)),
        55..5400 => format!("about {}", count(rounded(60), "minute")),
        5400..172_800 => format!("about {}", count(rounded(3600), "hour")),
        _ => format!("about {}", count(rounded(86_400), "day")),
    }
}

/// "a, b and 3 more".
pub fn some(items: impl IntoIterator<Item = String>, at_most: usize) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(at_most).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        rest => format!("{shown} and {rest} more"),
    }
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
