//! Puts typed values into words. The words themselves are in `locales/`.

pub mod audit_log;
pub mod authority;
mod catalogue;
pub mod causes;
pub mod game_words;
pub mod lodestone;
pub mod log;
mod markup;
pub mod notices;
mod phrases;
pub mod progress;
pub mod roles;
pub mod typed;
pub mod vouches;

pub use catalogue::{catalogue, load_catalogue};
pub(crate) use catalogue::{html, say};
pub use markup::{
    MAX_LABEL, MAX_MESSAGE, channel, character, clip, escape, escape_html, label, length,
    lodestone_link, named, relative, role, user,
};
pub use phrases::{
    about, all_of, character_names, characters, one_of, query, quoted, region, request_failure,
    sentences, some,
};
