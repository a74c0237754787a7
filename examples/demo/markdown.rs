//! The little of Discord's Markdown that the bot writes, read into styled pieces of plain text.

use aetherpass_sandbox::Discord;
use chrono::DateTime;

pub struct Line {
    /// A CSS class.
    pub style: &'static str,
    pub spans: Vec<Span>,
}

#[derive(Default)]
pub struct Span {
    pub text: String,
    pub bold: bool,
    pub code: bool,
}

pub fn parse(discord: &Discord, text: &str) -> Vec<Line> {
    discord.render(with_times(text)).lines().map(line).collect()
}

pub fn plain(discord: &Discord, text: &str) -> String {
    let join = |line: Line| line.spans.into_iter().map(|span| span.text).collect::<String>();
    parse(discord, text).into_iter().map(join).collect::<Vec<_>>().join("\n")
}

fn line(text: &str) -> Line {
    let (style, mut rest) = [("-# ", "quiet"), ("### ", "bold"), ("## ", "bold"), ("# ", "bold")]
        .into_iter()
        .find_map(|(prefix, style)| Some((style, text.strip_prefix(prefix)?)))
        .unwrap_or(("", text));
    let (mut spans, mut span) = (Vec::new(), Span::default());
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        let (mut bold, mut code) = (span.bold, span.code);
        match first {
            '`' => code = !code,
            _ if code => span.text.push(first),
            '*' if rest.starts_with('*') => (bold, rest) = (!bold, &rest[1..]),
            '\\' if rest.starts_with(|next: char| next.is_ascii_punctuation()) => {
                span.text += &rest[..1];
                rest = &rest[1..];
            }
            // Links lead to the real Lodestone, which does not know the samples: keep the label.
            '[' if let Some((label, after)) = link(rest) => {
                span.text += label;
                rest = after;
            }
            _ => span.text.push(first),
        }
        if (bold, code) != (span.bold, span.code) {
            spans.push(std::mem::replace(&mut span, Span { text: String::new(), bold, code }));
        }
    }
    spans.push(span);
    Line { style, spans }
}

/// Splits `label](url) after` into the label and what comes after.
fn link(text: &str) -> Option<(&str, &str)> {
    let (label, rest) = text.split_once(']')?;
    Some((label, rest.strip_prefix('(')?.split_once(')')?.1))
}

/// Spells out timestamps such as `<t:1700000000:R>`.
fn with_times(text: &str) -> String {
    let time = |piece: &str| {
        let (inside, after) = piece.split_once('>')?;
        let time = DateTime::from_timestamp(inside.split(':').next()?.parse().ok()?, 0)?;
        Some(format!("{}{after}", time.format("%F %T UTC")))
    };
    let mut pieces = text.split("<t:");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |done, piece| done + &time(piece).unwrap_or_else(|| format!("<t:{piece}")))
}
