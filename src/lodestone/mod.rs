//! The game's public site. Callers get what a page means, never an HTTP status.

mod achievements;
mod client;
mod company;
mod markup;
mod profile;
mod search;
#[cfg(test)]
mod tests;

pub use achievements::Achievements;
pub use client::{Content, Failure, Lodestone, Settings};
pub use company::{ListPage, ListRead, MemberList};
pub use profile::ProfileVerdict;
