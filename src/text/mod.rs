//! Puts typed values into words. The words themselves are in `locales/`.

pub mod audit_log;
pub mod authority;
pub mod backups;
mod card;
mod catalogue;
pub mod causes;
mod command_mentions;
pub mod game_words;
pub mod lodestone;
pub mod log;
mod markup;
pub mod notices;
mod phrases;
pub mod progress;
pub mod proposals;
pub mod role_report;
pub mod roles;
pub mod terms;
pub mod typed;
pub mod vouches;
pub mod welcome;

pub use card::{Card, Tone};
pub use catalogue::{catalogue, load_catalogue};
pub(crate) use catalogue::{html, say};
pub use causes::Audience;
pub use command_mentions::CommandMentions;
pub use markup::{
    MAX_LABEL, MAX_MESSAGE, channel, character, clip, escape, escape_html, known_user, label,
    length, lodestone_link, named, pack, plain, relative, role, user,
};
pub use phrases::{
    about, all_of, character_names, characters, from_time, one_of, query, quoted, region,
    request_failure, sentences, some,
};
