//! The game's public site. Callers get what a page means, never an HTTP status.

mod client;
mod company;
mod markup;
mod profile;
mod search;
#[cfg(test)]
mod tests;

pub use client::{Failure, Lodestone, Settings};
pub use company::{ListRead, MemberList};
pub use profile::ProfileVerdict;
