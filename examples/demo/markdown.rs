//! Discord's Markdown, read into styled pieces of plain text.

use aetherpass_sandbox::Discord;
use chrono::{DateTime, Utc};

const FENCE: &str = "```";
/// What a line starts with, and its CSS class.
const BLOCKS: [(&str, &str); 7] = [
    ("-# ", "subtext"),
    ("### ", "heading"),
    ("## ", "heading large"),
    ("# ", "heading largest"),
    ("- ", "item"),
    ("* ", "item"),
    ("> ", "quote"),
];
/// What encloses a piece of a line, and its CSS class.
const EMPHASES: [(&str, &str); 5] =
    [("**", "bold"), ("__", "underlined"), ("~~", "struck"), ("*", "italic"), ("_", "italic")];

pub struct Line {
    /// CSS classes.
    pub style: &'static str,
    pub spans: Vec<Span>,
}

pub struct Span {
    pub text: String,
    /// CSS classes.
    pub style: String,
    pub kind: Kind,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    Text,
    /// Always to an `http` or `https` address.
    Link(String),
    /// Of a role, a user or a channel.
    Mention,
    /// Such as `roles world`.
    Command(String),
    /// With Discord's letter for its format.
    Time(DateTime<Utc>, char),
}

/// A message's content, an embed's description or a field's value.
pub fn body(discord: &Discord, text: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut rest = text;
    while let Some((before, (code, after))) =
        rest.split_once(FENCE).and_then(|(before, it)| Some((before, it.split_once(FENCE)?)))
    {
        lines.extend(before.lines().map(|text| line(discord, text)));
        let text = code.trim_matches('\n').to_owned();
        let spans = vec![Span { text, style: String::new(), kind: Kind::Text }];
        lines.push(Line { style: "code", spans });
        rest = after.strip_prefix('\n').unwrap_or(after);
    }
    lines.extend(rest.lines().map(|text| line(discord, text)));
    lines
}

/// An embed's title or a field's name, where mentions and links stay as they were typed.
pub fn title(text: &str) -> Vec<Span> {
    Reader::spans(None, text)
}

/// A body without its styles.
pub fn plain(discord: &Discord, text: &str) -> String {
    let join = |line: Line| {
        let bullet = if line.style.starts_with("item") { "- " } else { "" };
        line.spans.iter().fold(bullet.to_owned(), |text, span| text + &span.text)
    };
    body(discord, text).into_iter().map(join).collect::<Vec<_>>().join("\n")
}

fn line(discord: &Discord, text: &str) -> Line {
    let nested = || Some(("item nested", text.trim_start_matches(' ').strip_prefix("- ")?));
    let (style, rest) = BLOCKS
        .into_iter()
        .find_map(|(prefix, style)| Some((style, text.strip_prefix(prefix)?)))
        .or_else(nested)
        .unwrap_or(("", text));
    Line { style, spans: Reader::spans(Some(discord), rest) }
}

/// Reads one line. Each of its rules takes a piece off the start of a text, and returns the rest.
struct Reader<'a> {
    /// `None` where there are no mentions or links.
    discord: Option<&'a Discord>,
    styles: Vec<&'static str>,
    /// What plain text is here: inside a link's label, that link.
    within: Kind,
    spans: Vec<Span>,
}

impl<'a> Reader<'a> {
    fn spans(discord: Option<&'a Discord>, text: &str) -> Vec<Span> {
        let mut reader =
            Self { discord, styles: Vec::new(), within: Kind::Text, spans: Vec::new() };
        reader.read(text);
        reader.spans
    }

    fn read(&mut self, mut text: &str) {
        while let Some(first) = text.chars().next() {
            let taken = match first {
                '\\' => self.escape(text),
                '`' => self.code(text),
                '*' | '_' | '~' => self.emphasis(text),
                '[' => self.masked_link(text),
                '<' => self.markup(text),
                'h' => self.bare_link(text),
                _ => None,
            };
            text = taken.unwrap_or_else(|| {
                let (letter, rest) = text.split_at(first.len_utf8());
                self.write(letter);
                rest
            });
        }
    }

    fn write(&mut self, text: &str) {
        match self.spans.last_mut() {
            Some(last) if last.kind == self.within && last.style == self.styles.join(" ") => {
                last.text += text;
            }
            _ => self.push(text, self.within.clone()),
        }
    }

    fn push(&mut self, text: &str, kind: Kind) {
        self.spans.push(Span { text: text.to_owned(), style: self.styles.join(" "), kind });
    }

    fn escape<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let rest = text[1..].strip_prefix(|next: char| next.is_ascii_punctuation())?;
        self.write(&text[1..2]);
        Some(rest)
    }

    fn code<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let (code, rest) = split_code(text)?;
        self.styles.push("code");
        self.write(code);
        self.styles.pop();
        Some(rest)
    }

    fn emphasis<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let last = self.spans.last().filter(|span| span.kind == self.within);
        let in_word = last.is_some_and(|span| span.text.ends_with(char::is_alphanumeric));
        let (style, inside, rest) = EMPHASES.into_iter().find_map(|(mark, style)| {
            let (inside, rest) = split_at_closing(text.strip_prefix(mark)?, mark)?;
            let counts = match mark {
                "_" => !in_word && !rest.starts_with(char::is_alphanumeric),
                "*" => inside.trim() == inside,
                _ => true,
            };
            (counts && !inside.is_empty()).then_some((style, inside, rest))
        })?;
        self.styles.push(style);
        self.read(inside);
        self.styles.pop();
        Some(rest)
    }

    fn masked_link<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        self.discord?;
        let (label, rest) = split_at_closing(&text[1..], "]")?;
        let (url, rest) = rest.strip_prefix('(')?.split_once(')')?;
        let outside = std::mem::replace(&mut self.within, link(url.trim_matches(['<', '>']))?);
        self.read(label);
        self.within = outside;
        Some(rest)
    }

    fn bare_link<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        self.discord?;
        let word = text.split([' ', '<']).next()?;
        let url = word.trim_end_matches(['.', ',', ':', ';', ')']);
        self.push(url, link(url)?);
        Some(&text[url.len()..])
    }

    fn markup<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let (inside, rest) = text[1..].split_once('>')?;
        let is_id = |id: &str| id.parse::<u64>().is_ok();
        if let Some(stamp) = inside.strip_prefix("t:") {
            let (seconds, format) = stamp.split_once(':').unwrap_or((stamp, "f"));
            let time = DateTime::from_timestamp(seconds.parse().ok()?, 0)?;
            let format = format.parse().ok().filter(|it| "tTdDfFR".contains(*it))?;
            self.push(&time.format("%F %T UTC").to_string(), Kind::Time(time, format));
            return Some(rest);
        }
        let discord = self.discord?;
        if let Some(command) = inside.strip_prefix('/') {
            let (line, _) = command.split_once(':').filter(|(_, id)| is_id(id))?;
            self.push(&format!("/{line}"), Kind::Command(line.to_owned()));
        } else if ["@", "@&", "#"].iter().any(|sign| inside.strip_prefix(sign).is_some_and(is_id)) {
            self.push(&discord.render(format!("<{inside}>")), Kind::Mention);
        } else {
            self.push(inside, link(inside)?);
        }
        Some(rest)
    }
}

fn link(url: &str) -> Option<Kind> {
    (url.starts_with("https://") || url.starts_with("http://")).then(|| Kind::Link(url.to_owned()))
}

/// Splits a text that starts with inline code into that code and what comes after.
fn split_code(text: &str) -> Option<(&str, &str)> {
    let mark = ["``", "`"].into_iter().find(|mark| text.starts_with(mark))?;
    text[mark.len()..].split_once(mark)
}

/// Splits a text around the first `mark` that is neither escaped nor in code.
fn split_at_closing<'t>(text: &'t str, mark: &str) -> Option<(&'t str, &'t str)> {
    let mut rest = text;
    loop {
        // In `***`, the mark that closes bold is the last two.
        if let Some(after) = rest.strip_prefix(mark).filter(|_| !rest.starts_with("***")) {
            return Some((&text[..text.len() - rest.len()], after));
        }
        let mut letters = rest.chars();
        if letters.next()? == '\\' {
            letters.next();
        }
        rest = split_code(rest).map_or(letters.as_str(), |(_, after)| after);
    }
}
