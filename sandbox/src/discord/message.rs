//! A message of the bot's as a person would see it, and its plain-text form.

use std::{
    fmt,
    ops::Range,
    sync::{Arc, Mutex},
};

use serde_json::Value;
use tokio::sync::Notify;

use crate::sync::lock;

/// One version of a message. `Display` renders all of it as text; `{:#}` adds the URLs of link buttons and
/// pictures, which tend to differ from run to run.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Message {
    /// The same for every version.
    pub id: u64,
    /// Where it is.
    pub channel: u64,
    /// The text outside embeds.
    pub content: String,
    /// In order.
    pub embeds: Vec<Embed>,
    /// Row by row.
    pub buttons: Vec<Button>,
    /// Row by row.
    pub selects: Vec<Select>,
    /// The attachments.
    pub files: Vec<File>,
    /// Whether only one person sees it.
    pub ephemeral: bool,
    /// Whether it is still the "thinking" placeholder of a deferred reply.
    pub loading: bool,
    /// The mentions in the content that `allowed_mentions` lets through.
    pub pings: Vec<Ping>,
    pub(super) raw_embeds: Vec<Value>,
    pub(super) raw_rows: Vec<Value>,
}

/// An embed. Absent parts are empty.
#[derive(Clone, Debug, Default, PartialEq)]
#[expect(missing_docs, reason = "the names are Discord's own")]
pub struct Embed {
    pub author: String,
    pub title: String,
    pub url: String,
    pub description: String,
    pub fields: Vec<Field>,
    pub footer: String,
    pub thumbnail: String,
    pub image: String,
    pub color: Option<u64>,
}

/// One field of an embed.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the names are Discord's own")]
pub struct Field {
    pub name: String,
    pub value: String,
}

/// A button, which has either a `custom_id` or a `url`.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the names are Discord's own")]
pub struct Button {
    pub label: String,
    pub custom_id: Option<String>,
    pub url: Option<String>,
    pub disabled: bool,
    pub style: u64,
}

/// A select menu of strings, roles or channels.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the names are Discord's own")]
pub struct Select {
    pub custom_id: String,
    pub placeholder: String,
    pub options: Vec<SelectOption>,
    pub min_values: usize,
    pub max_values: usize,
    pub disabled: bool,
    /// Discord's component type.
    pub kind: u64,
}

/// One option of a select menu.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the names are Discord's own")]
pub struct SelectOption {
    pub label: String,
    pub value: String,
    pub description: String,
    pub default: bool,
}

/// An attachment.
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    /// The file's name.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
    pub(super) id: u64,
}

/// Someone whom a message notifies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ping {
    /// One user.
    User(u64),
    /// The holders of a role.
    Role(u64),
    /// `@everyone` or `@here`.
    Everyone,
}

/// Something in a reply that Discord can refuse for reasons that a bot cannot foresee.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum ReplyPart {
    LinkButton,
    AnyButton,
    Embed,
    File,
    Text(&'static str),
}

impl Message {
    pub(super) fn has(&self, part: ReplyPart) -> bool {
        match part {
            ReplyPart::LinkButton => !self.links().is_empty(),
            ReplyPart::AnyButton => !self.buttons.is_empty(),
            ReplyPart::Embed => !self.embeds.is_empty(),
            ReplyPart::File => !self.files.is_empty(),
            ReplyPart::Text(text) => self.contains(text),
        }
    }

    /// The URLs of the link buttons.
    pub fn links(&self) -> Vec<&str> {
        self.buttons.iter().filter_map(|button| button.url.as_deref()).collect()
    }

    /// The URL of the first link button, which must exist.
    pub fn link(&self) -> &str {
        self.links().first().unwrap_or_else(|| panic!("no link button on:\n{self}"))
    }

    /// The content and the embeds' descriptions, as they were sent.
    pub fn text(&self) -> String {
        let parts = [&self.content].into_iter().chain(self.embeds.iter().map(|it| &it.description));
        Vec::from_iter(parts.filter(|it| !it.is_empty()).cloned()).join("\n")
    }

    /// Whether any visible part has this text.
    pub fn contains(&self, text: &str) -> bool {
        self.to_string().contains(text)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let with_urls = f.alternate();
        let content = if self.loading { "(thinking)" } else { &self.content };
        let without_headings: Vec<_> =
            content.lines().map(|line| line.strip_prefix("### ").unwrap_or(line)).collect();
        let mut lines = vec![without_headings.join("\n")];
        lines.extend(self.embeds.iter().map(|embed| embed.text(with_urls)));
        lines.extend(self.selects.iter().map(Select::text));
        lines.push(
            self.buttons.iter().map(|button| button.text(with_urls)).collect::<Vec<_>>().join(" "),
        );
        lines.extend(self.files.iter().map(|file| format!("(file: {})", file.name)));
        lines.retain(|line| !line.is_empty());
        let text = lines.join("\n");
        let mut done = 0;
        for (range, command, _) in command_mentions(&text) {
            write!(f, "{}`/{command}`", &text[done..range.start])?;
            done = range.end;
        }
        f.write_str(&text[done..])
    }
}

impl Embed {
    fn text(&self, with_urls: bool) -> String {
        let mut parts = vec![self.author.clone(), self.title.clone(), self.description.clone()];
        parts.extend(self.fields.iter().map(|Field { name, value }| match name.as_str() {
            "\u{200b}" => value.clone(),
            _ => format!(
                "{name}:{}{value}",
                if value.contains('\n') || value.starts_with('-') { '\n' } else { ' ' }
            ),
        }));
        let pictures =
            [&self.thumbnail, &self.image].into_iter().filter(|url| with_urls && !url.is_empty());
        parts.extend(pictures.map(|url| format!("(picture: {url})")));
        parts.push(self.footer.clone());
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }
}

impl Button {
    fn text(&self, with_urls: bool) -> String {
        let target = match &self.url {
            Some(url) if with_urls => format!(" -> {url}"),
            Some(_) => " ->".to_owned(),
            None => String::new(),
        };
        format!("[{}{target}{}]", self.label, if self.disabled { " (disabled)" } else { "" })
    }
}

impl Select {
    fn text(&self) -> String {
        let mut text =
            format!("[{} v{}]", self.placeholder, if self.disabled { " (disabled)" } else { "" });
        // Roles and channels are not the message's own, so only those that are chosen show.
        let shown = self.options.iter().filter(|option| self.kind == 3 || option.default);
        for SelectOption { label, description, default, .. } in shown {
            let separator = if description.is_empty() { "" } else { ": " };
            text += &format!(
                "\n  ({}) {label}{separator}{description}",
                if *default { 'x' } else { ' ' }
            );
        }
        text
    }
}

/// Each `<...>` in a text, and what is inside it. A backslash before it changes its look, not whom it pings.
pub(super) fn markup(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    text.match_indices('<').filter_map(|(start, _)| {
        let inside = text[start + 1..].split_once('>')?.0;
        (!inside.contains('<')).then_some((start..start + inside.len() + 2, inside))
    })
}

/// Each `</name:id>` in a text, with its name and its id.
pub(super) fn command_mentions(text: &str) -> impl Iterator<Item = (Range<usize>, &str, &str)> {
    markup(text).filter_map(|(range, inside)| {
        let (name, id) = inside.strip_prefix('/')?.split_once(':')?;
        id.parse::<u64>().is_ok().then_some((range, name, id))
    })
}

/// A message through all its edits.
pub(super) struct Post {
    versions: Mutex<Vec<Message>>,
    /// Shared with the interactions that made the message or came from it.
    pub changed: Arc<Notify>,
}

impl Post {
    pub fn new(message: Message, changed: Arc<Notify>) -> Arc<Self> {
        Arc::new(Self { versions: Mutex::new(vec![message]), changed })
    }

    pub fn current(&self) -> Message {
        lock(&self.versions).last().expect("a first version").clone()
    }

    pub fn version_count(&self) -> usize {
        lock(&self.versions).len()
    }

    pub fn versions_from(&self, first: usize) -> Vec<Message> {
        lock(&self.versions)[first..].to_vec()
    }

    pub fn push(&self, message: Message) {
        lock(&self.versions).push(message);
        self.changed.notify_waiters();
    }
}
