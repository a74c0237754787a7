//! A welcome, in the server's words or the bot's.

use super::{all_of, escape, say, user};
use crate::domain::{
    Character, Language, UserId,
    welcome::{Part, WelcomeText},
};

pub fn own_text(language: Language) -> WelcomeText {
    WelcomeText::plain(say!(language, "welcome", member = "{member}"))
}

pub fn line(
    language: Language,
    text: &WelcomeText,
    character: &Character,
    members: &[UserId],
) -> String {
    let word = |part| match part {
        Part::Text(text) => str::replace(text, "\\n", "\n"),
        Part::Member => all_of(language, members.iter().copied().map(user)),
        Part::OfCharacter(piece) => escape(&piece.render(character)),
    };
    text.parts().into_iter().map(word).collect()
}
