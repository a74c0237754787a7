//! The one look of all that the bot says in Discord. Whoever has turned link previews off sees no embed, so a card's
//! words are plain content. An embed has only its lists, or a character.

use serenity::all::{CreateEmbed, CreateEmbedFooter};

use super::{CommandMentions, MAX_MESSAGE, clip, length, markup::pack};

const MAX_HEADING: usize = 256;
const MAX_TEXT: usize = 4096;
const MAX_FIELD: usize = 1024;
const MAX_FIELDS: usize = 25;
const FOOTER_ROOM: usize = 40;

/// The outcome, which is the colour of the card's embed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Neutral,
    Done,
    Waiting,
    /// It needs a decision, or something stands in the way.
    Warning,
    Refused,
}

/// Discord shows no mention in the name of a field, or in the heading or footer of an embed.
#[derive(Clone, Debug, Default)]
pub struct Card {
    pub tone: Tone,
    heading: String,
    link: Option<String>,
    /// Every page repeats it.
    text: String,
    fields: Vec<Field>,
    picture: Option<String>,
    image: Option<String>,
    footer: String,
}

/// One with no name goes on from the card's text.
#[derive(Clone, Debug)]
struct Field {
    name: String,
    lines: Vec<String>,
}

impl<T: Into<String>> From<T> for Card {
    fn from(text: T) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

impl Tone {
    pub fn card(self, card: impl Into<Card>) -> Card {
        Card { tone: self, ..card.into() }
    }

    fn colour(self) -> u32 {
        match self {
            Self::Neutral => 0x3452D1,
            Self::Done => 0x2E9E5B,
            Self::Waiting => 0x8A93A8,
            Self::Warning => 0xE0A526,
            Self::Refused => 0xD64545,
        }
    }
}

fn without_bold(text: &str) -> String {
    text.replace("**", "").trim().to_owned()
}

impl Card {
    /// From a message whose first words in bold, if it has any, are its heading.
    pub fn headed(message: impl AsRef<str>) -> Self {
        let message = message.as_ref();
        match message.match_indices("**").nth(1).map(|(at, _)| message.split_at(at + 2)) {
            Some((heading, text)) => Self::from(text.trim_start()).heading(heading),
            None => message.into(),
        }
    }

    pub fn heading(self, heading: impl AsRef<str>) -> Self {
        Self { heading: clip(&without_bold(heading.as_ref()), MAX_HEADING), ..self }
    }

    /// Makes it the card of the character whose page this is, which is all in its embed.
    pub fn link(self, url: String) -> Self {
        Self { link: Some(url), ..self }
    }

    pub fn picture(self, url: Option<&str>) -> Self {
        Self { picture: url.map(String::from), ..self }
    }

    /// A large picture, under the fields.
    pub fn image(self, url: Option<&str>) -> Self {
        Self { image: url.map(String::from), ..self }
    }

    pub fn footer(self, footer: String) -> Self {
        Self { footer, ..self }
    }

    /// A list, for the embed. One with no lines is left out.
    pub fn field(mut self, name: impl AsRef<str>, lines: impl IntoIterator<Item = String>) -> Self {
        let name = without_bold(name.as_ref());
        let lines: Vec<_> = lines.into_iter().collect();
        self.fields.extend((!lines.is_empty()).then_some(Field { name, lines }));
        self
    }

    /// Lines under the text.
    pub fn lines(self, lines: impl IntoIterator<Item = String>) -> Self {
        self.field("", lines)
    }

    /// Lines under the text, with a name of their own. With no lines it is left out.
    pub fn section(self, name: impl AsRef<str>, lines: impl IntoIterator<Item = String>) -> Self {
        let lines: Vec<_> = lines.into_iter().collect();
        let name = (!lines.is_empty()).then(|| format!("**{}**", without_bold(name.as_ref())));
        self.lines(name.into_iter().chain(lines))
    }

    /// Lines under the text that say what is wrong. Any makes the card a warning.
    pub fn warnings(self, all: impl IntoIterator<Item = String>) -> Self {
        let mut all: Vec<_> = all.into_iter().map(|line| format!("⚠️ {line}")).collect();
        all.dedup();
        let tone = if all.is_empty() { self.tone } else { Tone::Warning };
        Self { tone, ..self.lines(all) }
    }

    /// Spreads the lines over pages that each fit in one message as text. A field that goes on
    /// keeps its name.
    pub fn pages(mut self, lines_per_page: usize) -> Vec<Self> {
        let mut fields = std::mem::take(&mut self.fields);
        fields.sort_by_key(|field| !field.name.is_empty());
        let room = MAX_MESSAGE.saturating_sub(length(&self.as_text()) + FOOTER_ROOM);
        let mut pages = Vec::new();
        let mut page = self.clone();
        let mut used = 0;
        let mut count = 0;
        for Field { name, lines } in fields {
            let for_name = length(&name) + "\n****".len();
            let mut is_open = false;
            for line in lines {
                let line = clip(&line, room.saturating_sub(for_name + 1));
                if count == lines_per_page || used + for_name + length(&line) >= room && count > 0 {
                    pages.push(std::mem::replace(&mut page, self.clone()));
                    (used, count, is_open) = (0, 0, false);
                }
                (used, count) = (used + length(&line) + 1, count + 1);
                match page.fields.last_mut().filter(|_| is_open) {
                    Some(field) => field.lines.push(line),
                    None => {
                        page.fields.push(Field { name: name.clone(), lines: vec![line] });
                        (used, is_open) = (used + for_name, true);
                    }
                }
            }
        }
        pages.into_iter().chain([page]).collect()
    }

    fn description(&self) -> String {
        let unnamed =
            self.fields.iter().filter(|field| field.name.is_empty()).flat_map(|field| &field.lines);
        let lines = [&self.text].into_iter().chain(unnamed).filter(|line| !line.is_empty());
        lines.map(String::as_str).collect::<Vec<_>>().join("\n")
    }

    fn named_fields(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| !field.name.is_empty())
    }

    /// Its words, and what is left for an embed.
    fn split(&self) -> (String, Option<Self>) {
        if self.link.is_some() {
            return (String::new(), Some(self.clone()));
        }
        let (lines, lists): (Vec<_>, Vec<_>) =
            self.fields.iter().cloned().partition(|field| field.name.is_empty());
        if lists.is_empty() {
            return (self.as_text(), None);
        }
        let words = Self { fields: lines, footer: String::new(), ..self.clone() }.as_text();
        match words.is_empty() {
            true => (self.as_text(), None),
            false => (
                words,
                Some(Self {
                    fields: lists,
                    heading: String::new(),
                    text: String::new(),
                    ..self.clone()
                }),
            ),
        }
    }

    /// A message's content and its embeds. A card whose words find no room in the content goes into an embed whole.
    pub fn lay_out(cards: &[Self], commands: &CommandMentions) -> (String, Vec<CreateEmbed>) {
        let mut content = String::new();
        let mut embeds = Vec::new();
        for card in cards {
            let (mut words, mut rest) = card.split();
            if length(&content) + length(&words) > MAX_MESSAGE {
                words = if content.is_empty() {
                    Self::default().heading(&card.heading).as_text()
                } else {
                    String::new()
                };
                rest = Some(if words.is_empty() { card.clone() } else { card.clone().heading("") });
            }
            content.extend((!words.is_empty()).then(|| words + "\n"));
            embeds.extend(rest.map(|rest| rest.embed(commands)));
        }
        (commands.within(content.trim_end(), MAX_MESSAGE), embeds)
    }

    fn embed(&self, commands: &CommandMentions) -> CreateEmbed {
        let filled = |text: &str| Some(text.to_owned()).filter(|text| !text.is_empty());
        let fields = self.named_fields().flat_map(|Field { name, lines }| {
            let lines = lines.iter().map(|line| commands.within(line, MAX_FIELD));
            // A field that is too long goes on in one with a blank name.
            let names =
                [clip(name, MAX_HEADING)].into_iter().chain(std::iter::repeat("\u{200b}".into()));
            names.zip(pack(lines, MAX_FIELD)).map(|(name, value)| (name, value, false))
        });
        let mut embed =
            CreateEmbed::new().color(self.tone.colour()).fields(fields.take(MAX_FIELDS));
        embed = filled(&self.heading).into_iter().fold(embed, CreateEmbed::title);
        embed = self.link.iter().fold(embed, CreateEmbed::url);
        embed = self.picture.iter().fold(embed, CreateEmbed::thumbnail);
        embed = self.image.iter().fold(embed, CreateEmbed::image);
        embed = filled(&self.footer)
            .map(CreateEmbedFooter::new)
            .into_iter()
            .fold(embed, CreateEmbed::footer);
        let description = commands.within(&self.description(), MAX_TEXT);
        filled(&description).into_iter().fold(embed, CreateEmbed::description)
    }

    pub fn as_text(&self) -> String {
        let marked = |text: &str, before: &str, after: &str| match text {
            "" => String::new(),
            text => format!("{before}{text}{after}"),
        };
        let mut parts = vec![marked(&self.heading, "### ", ""), self.description()];
        for Field { name, lines } in self.named_fields() {
            parts.extend([marked(name, "**", "**"), lines.join("\n")]);
        }
        parts.push(marked(&self.footer, "-# ", ""));
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_page_has_the_name_of_its_own_section() {
        let lines = |from: u8| (from..from + 3).map(|n| n.to_string());
        let card = Card::headed("**List** of all").field("A", lines(1)).field("B", lines(4));

        let pages: Vec<_> = card.pages(2).iter().map(Card::as_text).collect();

        let page = |rest| format!("### List\nof all\n{rest}");
        assert_eq!(pages, ["**A**\n1\n2", "**A**\n3\n**B**\n4", "**B**\n5\n6"].map(page));
    }

    #[test]
    fn long_lines_keep_within_a_message_and_a_field() {
        let card = Card::from("x".repeat(900)).field("A", (1..40).map(|n| "y".repeat(n * 40)));

        for page in card.pages(25) {
            let embed = serde_json::json!(page.embed(&CommandMentions::NONE));
            let mut values =
                embed["fields"].as_array().unwrap().iter().map(|field| &field["value"]);
            assert!(length(&page.as_text()) <= MAX_MESSAGE - FOOTER_ROOM);
            assert!(values.all(|value| length(value.as_str().unwrap()) <= MAX_FIELD));
        }
    }
}
