//! Replies to `/block`, and those that it shares with `/whois`.

use crate::{
    domain::{Character, Language, UserId, log_line::Subject, reader::TypedCharacter},
    store::servers::blocks::{Author, Block, Known},
    text::{
        Card, character, escape, lodestone_link, log::with_usernames, named, quoted, relative, say,
        sentences, some, typed::spelling_hint, user,
    },
};

/// The most namesakes that one reply lists.
pub const MAX_CHOICES: usize = 10;

/// A character that fits what was typed, with its account if the server knows that.
pub struct Namesake {
    pub character: Character,
    pub user: Option<UserId>,
}

fn line(shown: &Character) -> String {
    format!("- {} ({}) · {}", character(shown), escape(&shown.datacenter), lodestone_link(shown.id))
}

/// Lists the first few of the characters that fit what was typed, and says how to choose one.
pub fn several(language: Language, found: &[Namesake], with_buttons: bool) -> String {
    let mut lines = vec![say!(language, "whois-several", count = found.len())];
    let line = |namesake: &Namesake| {
        [line(&namesake.character)]
            .into_iter()
            .chain(namesake.user.map(user))
            .collect::<Vec<_>>()
            .join(" · ")
    };
    lines.extend(found.iter().take(MAX_CHOICES).map(line));
    if let count @ 1.. = found.len().saturating_sub(MAX_CHOICES) {
        lines.push(say!(language, "whois-several-more", count = count));
    }
    lines.push(if with_buttons {
        say!(language, "press-one")
    } else {
        say!(language, "give-the-id")
    });
    lines.join("\n")
}

pub fn nobody_shows(language: Language, text: &str, typed: &TypedCharacter) -> String {
    let nobody = match typed.id() {
        Some(id) => say!(language, "whois-nobody-by-id", id = lodestone_link(id)),
        None => say!(language, "whois-nobody", typed = quoted(language, text)),
    };
    sentences([nobody].into_iter().chain(spelling_hint(language, typed.readings())))
}

pub fn needs_an_id(language: Language, text: &str, typed: &TypedCharacter) -> String {
    sentences([nobody_shows(language, text, typed), say!(language, "block-needs-id")])
}

pub fn subjects(language: Language, all: &[Subject]) -> String {
    let one = |subject: &Subject| match subject {
        Subject::Named(character) => named(&character.name, &character.world),
        Subject::Id(id) => say!(language, "lodestone-id", id = lodestone_link(*id)),
    };
    some(language, all.iter().map(one), 5)
}

/// With `may_fall`, the block has yet to meet the character's holder.
pub fn blocked(language: Language, all: &[Subject], may_fall: bool) -> String {
    let done =
        say!(language, "block-done", count = all.len(), characters = subjects(language, all));
    if may_fall { format!("{done}\n{}", say!(language, "block-in-advance")) } else { done }
}

pub fn passed_on(language: Language, holder: &Known) -> String {
    let character = named(&holder.character.name, &holder.character.world);
    say!(language, "block-passed-on", character = character, member = user(holder.user))
}

/// When, by whom and why.
pub fn entry(language: Language, block: &Block) -> String {
    let when = relative(block.blocked_at);
    let entry = match block.author {
        Author::Moderator(by) => say!(language, "block-entry-by", when = when, by = user(by)),
        Author::Ban => say!(language, "block-entry-by-ban", when = when),
        Author::Unknown => say!(language, "block-entry", when = when),
    };
    entry + &block.reason.as_deref().map(|why| format!(": {}", escape(why))).unwrap_or_default()
}

pub fn blocks(language: Language, all: &[Block]) -> Card {
    let line = |block: &Block| {
        let name = block.known.as_ref().map(|known| {
            let account = match block.shown_by.filter(|now| *now != known.user) {
                Some(now) => {
                    say!(language, "block-entry-now", first = user(known.user), member = user(now))
                }
                None => user(known.user),
            };
            format!(" · {} · {account}", named(&known.character.name, &known.character.world))
        });
        let name = with_usernames(name.unwrap_or_default(), &block.usernames);
        format!("- {}{name} · {}", lodestone_link(block.id), entry(language, block))
    };
    Card::headed(say!(language, "block-list", count = all.len())).lines(all.iter().map(line))
}
