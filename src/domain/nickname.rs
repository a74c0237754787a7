//! Nickname templates, and the record that lets an earlier nickname come back.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use super::Character;

pub const MAX_CHARS: usize = 32;
pub const MAX_TEMPLATE_CHARS: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Template {
    text: String,
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(String),
    Name,
    First,
    Last,
    World,
    Datacenter,
    Region,
    Rank,
    Tag,
}

pub const PLACEHOLDERS: [(&str, Piece); 8] = [
    ("name", Piece::Name),
    ("first", Piece::First),
    ("last", Piece::Last),
    ("world", Piece::World),
    ("datacenter", Piece::Datacenter),
    ("region", Piece::Region),
    ("rank", Piece::Rank),
    ("tag", Piece::Tag),
];

impl Piece {
    fn is_name(&self) -> bool {
        matches!(self, Self::Name | Self::First | Self::Last)
    }

    fn is_droppable(&self) -> bool {
        matches!(self, Self::World | Self::Datacenter | Self::Region | Self::Rank | Self::Tag)
    }

    pub fn render(&self, character: &Character) -> String {
        let (first, last) = character.name.split_once(' ').unwrap_or((&character.name, ""));
        let listed = character.details.membership();
        match self {
            Self::Rank => listed.map(|membership| membership.rank.clone()).unwrap_or_default(),
            Self::Tag => listed.and_then(|membership| membership.tag.clone()).unwrap_or_default(),
            Self::Text(text) => text.clone(),
            Self::Name => character.name.clone(),
            Self::First => first.to_owned(),
            Self::Last => last.to_owned(),
            Self::World => character.world.clone(),
            Self::Datacenter => character.datacenter.clone(),
            Self::Region => {
                character.known_region().map(|r| r.code().to_uppercase()).unwrap_or_default()
            }
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum BadTemplate {
    TooLong,
    Unbalanced,
    Unknown(String),
    NoPlaceholder,
}

impl FromStr for Template {
    type Err = BadTemplate;

    fn from_str(text: &str) -> Result<Self, BadTemplate> {
        let text = text.trim().replace(char::is_control, " ");
        if text.chars().count() > MAX_TEMPLATE_CHARS {
            return Err(BadTemplate::TooLong);
        }
        let literal = |text: &str| match text.contains('}') {
            true => Err(BadTemplate::Unbalanced),
            false => Ok(Piece::Text(text.to_owned())),
        };
        let mut chunks = text.split('{');
        let mut pieces = vec![literal(chunks.next().unwrap_or_default())?];
        for chunk in chunks {
            let (name, rest) = chunk.split_once('}').ok_or(BadTemplate::Unbalanced)?;
            let known = PLACEHOLDERS
                .into_iter()
                .find(|placeholder| placeholder.0.eq_ignore_ascii_case(name.trim()));
            pieces.push(known.ok_or_else(|| BadTemplate::Unknown(name.to_owned()))?.1);
            pieces.push(literal(rest)?);
        }
        if pieces.len() == 1 {
            return Err(BadTemplate::NoPlaceholder);
        }
        Ok(Self { text, pieces })
    }
}

impl From<Template> for String {
    fn from(template: Template) -> Self {
        template.text
    }
}

impl TryFrom<String> for Template {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse().map_err(|_| "not a nickname template")
    }
}

impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Template {
    pub fn needs_lodestone(&self) -> bool {
        self.pieces.iter().any(|piece| matches!(piece, Piece::Rank | Piece::Tag))
    }

    /// Fits the result to Discord's limit. Places, rank and tag go first, from the right and with the
    /// punctuation around them; then the other text; the name is cut only if it alone is too long.
    pub fn render(&self, character: &Character) -> String {
        let join = |pieces: &[Piece]| {
            let text: String = pieces.iter().map(|piece| piece.render(character)).collect();
            text.split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let fits = |text: &str| (1..=MAX_CHARS).contains(&text.encode_utf16().count());

        let mut pieces = self.pieces.clone();
        let blank = |piece: &Piece| piece.is_droppable() && piece.render(character).is_empty();
        while let Some(at) = pieces.iter().position(blank) {
            drop_piece(&mut pieces, at);
        }
        while !fits(&join(&pieces)) {
            let Some(at) = pieces.iter().rposition(Piece::is_droppable) else { break };
            drop_piece(&mut pieces, at);
        }
        let names = self.pieces.iter().filter(|piece| piece.is_name());
        let bare: Vec<_> = names.flat_map(|name| [name.clone(), Piece::Text(" ".into())]).collect();
        let mut name = character.name.clone();
        while name.encode_utf16().count() > MAX_CHARS {
            name.pop();
        }
        let choices = [join(&pieces), join(&bare)];
        choices.into_iter().find(|text| fits(text)).unwrap_or_else(|| name.trim().to_owned())
    }
}

const BRACKETS: [(char, char); 20] = [
    ('(', ')'),
    ('[', ']'),
    ('<', '>'),
    ('«', '»'),
    ('‹', '›'),
    ('【', '】'),
    ('「', '」'),
    ('『', '』'),
    ('（', '）'),
    ('［', '］'),
    ('｛', '｝'),
    ('＜', '＞'),
    ('〈', '〉'),
    ('《', '》'),
    ('〔', '〕'),
    ('〖', '〗'),
    ('〘', '〙'),
    ('〚', '〛'),
    ('｢', '｣'),
    ('｟', '｠'),
];

/// The closers of the brackets that the text leaves open, the innermost last.
fn unclosed(text: &str) -> Vec<char> {
    let mut open = Vec::new();
    for c in text.chars() {
        match BRACKETS.iter().find(|(opener, _)| *opener == c) {
            Some((_, closer)) => open.push(*closer),
            None if open.last() == Some(&c) => _ = open.pop(),
            None => {}
        }
    }
    open
}

/// Pieces alternate between text and placeholder, so a place has text on both sides. Both go with
/// it, except what other pieces need: their brackets, and one separator between two of them.
fn drop_piece(pieces: &mut Vec<Piece>, at: usize) {
    let text = |pieces: &[Piece]| -> String {
        pieces
            .iter()
            .filter_map(|piece| if let Piece::Text(text) = piece { Some(&**text) } else { None })
            .collect()
    };
    let earlier = text(&pieces[..at - 1]);
    let later = text(&pieces[at + 2..]);
    let around = text(&pieces[at - 1..=at + 1]);
    let closing = unclosed(&earlier).into_iter().rev().filter(|closer| around.contains(*closer));
    let mut kept: String = closing.collect();
    if at > 1 && at + 2 < pieces.len() {
        kept.push(' ');
    }
    let still_open = unclosed(&around).into_iter().filter(|closer| later.contains(*closer));
    kept.extend(
        still_open.filter_map(|closer| BRACKETS.iter().find(|b| b.1 == closer)).map(|b| b.0),
    );
    pieces.splice(at - 1..=at + 1, [Piece::Text(kept)]);
}

/// What the bot did to one member's nickname.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NicknameRecord {
    pub earlier: Option<String>,
    pub applied: Option<String>,
    /// Written before the call, so that a crash cannot disown the nickname.
    pub intended: Option<String>,
    pub refused: bool,
}

impl NicknameRecord {
    /// The nickname to come back to is the last one that the bot did not set.
    pub fn about_to_replace(self, current: Option<&String>, with: &str) -> Self {
        let (earlier, applied) = match self.accounts_for(current) {
            true => (self.earlier, current.cloned()),
            false => (current.cloned(), None),
        };
        Self { earlier, applied, intended: Some(with.to_owned()), refused: false }
    }

    pub fn accounts_for(&self, nickname: Option<&String>) -> bool {
        nickname.is_some() && [self.applied.as_ref(), self.intended.as_ref()].contains(&nickname)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::{LodestoneId, Region};

    fn render(template: &str, name: &str, region: Option<Region>) -> String {
        let (world, datacenter) =
            if region.is_some() { ("Midgardsormr", "Aether") } else { ("Innocence", "Shadow") };
        let character = Character {
            id: LodestoneId(1),
            name: name.into(),
            world: world.into(),
            datacenter: datacenter.into(),
            region,
            avatar_url: None,
            portrait_url: None,
            details: Default::default(),
        };
        template.parse::<Template>().unwrap().render(&character)
    }

    #[test]
    fn the_rest_is_given_up_before_the_name() {
        let long = "Samplesample Longname";
        for (template, name, expected) in [
            ("{name} @ {world}", "Sample Alt", "Sample Alt @ Midgardsormr"),
            ("{last}, {FIRST} [{region}]", "Sample Alt", "Alt, Sample [NA]"),
            ("{name} @ {world}", long, long),
            ("[{world}] {name}", long, long),
            ("{world} | {name}", long, long),
            ("{name} (from {world})", long, long),
            ("[Home: {world}] {name}", long, long),
            ("{name} «{world}»", long, long),
            ("{name} > {world}", long, long),
            ("{name}（{datacenter}／{world}）", long, "Samplesample Longname（Aether）"),
            ("［{region}・{world}］{name}", long, "［NA］ Samplesample Longname"),
            ("{first} ({world}) {last}", long, long),
            ("({region}/{world}) {name}", long, "(NA) Samplesample Longname"),
            ("[{region}] {name} ({world})", long, "[NA] Samplesample Longname"),
            ("{name} ({datacenter}/{world})", long, "Samplesample Longname (Aether)"),
            ("Warrior of Light {first} {last}", long, long),
        ] {
            assert_eq!(render(template, name, Some(Region::NorthAmerica)), expected, "{template}");
        }
    }

    #[test]
    fn an_unknown_region_leaves_no_empty_brackets() {
        assert_eq!(render("{name} [{region}]", "Sample Alt", None), "Sample Alt");
        assert_eq!(render("{region}", "Sample Alt", None), "Sample Alt");
        assert_eq!(
            render("{name} ({region}/{datacenter})", "Sample Alt", None),
            "Sample Alt (Shadow)"
        );
    }

    #[test]
    fn bad_templates_name_their_fault() {
        assert_eq!("{nmae}".parse::<Template>(), Err(BadTemplate::Unknown("nmae".into())));
        assert_eq!("{name".parse::<Template>(), Err(BadTemplate::Unbalanced));
        assert_eq!("name}".parse::<Template>(), Err(BadTemplate::Unbalanced));
        assert_eq!("name".parse::<Template>(), Err(BadTemplate::NoPlaceholder));
    }

    proptest::proptest! {
        #[test]
        fn every_nickname_fits(
            template in r"([a-z(\[\]) 🌸]{0,6}\{(name|last|world|region)\}){1,4}[a-z\]) ]{0,6}",
            name in "[A-Za-z🌸]{1,25} [A-Za-z]{1,25}",
        ) {
            let length = render(&template, &name, None).encode_utf16().count();
            assert!((1..=MAX_CHARS).contains(&length));
        }
    }
}
