//! Just enough of an HTML tokenizer for well-formed pages without scripts.

pub(super) enum Token {
    Open(Tag),
    Close(String),
    Text(String),
}

pub(super) struct Tag {
    pub name: String,
    attributes: Vec<(String, String)>,
}

impl Tag {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }
}

pub(super) fn tokenize(html: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = html;
    while let Some((text, markup)) = rest.split_once('<') {
        tokens.push(Token::Text(unescape(text)));
        rest = if markup.starts_with("!--") {
            split(markup, "-->").1
        } else if let Some(closing) = markup.strip_prefix('/') {
            let (name, after) = split(closing, ">");
            tokens.push(Token::Close(name.trim().to_lowercase()));
            after
        } else {
            let (tag, after) = read_tag(markup);
            let unseen = ["style", "script", "title"].contains(&tag.name.as_str());
            let after = if unseen { split(after, &format!("</{}>", tag.name)).1 } else { after };
            tokens.push(Token::Open(tag));
            after
        };
    }
    tokens.push(Token::Text(unescape(rest)));
    tokens
}

/// The visible text, on one line. Only inline elements join their neighbours without a space.
pub(super) fn text(tokens: &[Token]) -> String {
    const INLINE: [&str; 8] = ["a", "b", "bdi", "code", "em", "i", "span", "strong"];
    let pieces = tokens.iter().map(|token| match token {
        Token::Text(text) => text.as_str(),
        Token::Open(Tag { name, .. }) | Token::Close(name) if INLINE.contains(&name.as_str()) => "",
        Token::Open(_) | Token::Close(_) => " ",
    });
    pieces.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Each element of this name, with what it encloses.
pub(super) fn elements<'a>(
    tokens: &'a [Token],
    name: &'a str,
) -> impl Iterator<Item = (&'a Tag, &'a [Token])> {
    tokens.iter().enumerate().filter_map(move |(index, token)| match token {
        Token::Open(tag) if tag.name == name => Some((tag, enclosed(&tokens[index + 1..], name))),
        _ => None,
    })
}

/// The tokens up to the closing tag.
pub(super) fn enclosed<'a>(tokens: &'a [Token], name: &str) -> &'a [Token] {
    let end =
        tokens.iter().position(|token| matches!(token, Token::Close(closed) if closed == name));
    &tokens[..end.unwrap_or(tokens.len())]
}

fn split<'a>(text: &'a str, separator: &str) -> (&'a str, &'a str) {
    text.split_once(separator).unwrap_or((text, ""))
}

fn word<'a>(text: &'a str, ends: &str) -> (&'a str, &'a str) {
    text.split_at(text.find(|c: char| c.is_whitespace() || ends.contains(c)).unwrap_or(text.len()))
}

fn read_tag(markup: &str) -> (Tag, &str) {
    let (name, mut rest) = word(markup, "/>");
    let mut tag = Tag { name: name.to_lowercase(), attributes: Vec::new() };
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '/');
        if rest.is_empty() || rest.starts_with('>') {
            return (tag, rest.get(1..).unwrap_or_default());
        }
        let (key, after) = word(rest, "=/>");
        let value;
        (value, rest) = match after.trim_start().strip_prefix('=').map(str::trim_start) {
            Some(quoted) if quoted.starts_with(['"', '\'']) => split(&quoted[1..], &quoted[..1]),
            Some(bare) => word(bare, ">"),
            None => ("", after),
        };
        tag.attributes.push((key.to_lowercase(), unescape(value)));
    }
}

fn unescape(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let decoded = piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest)));
        let (character, rest) = decoded.unwrap_or(('&', piece));
        plain.push(character);
        plain.push_str(rest);
    }
    plain
}

fn entity(name: &str) -> Option<char> {
    Some(match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        "nbsp" => ' ',
        "middot" => '·',
        "rsquo" => '’',
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        })?,
    })
}
