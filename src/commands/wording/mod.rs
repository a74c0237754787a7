//! Chooses the messages of the longer replies, apart from the logic of their handlers.

pub mod admins;
pub mod authority;
pub mod create;
pub mod explain;
pub mod lodestone;
pub mod members;
pub mod moderators;
pub mod refresh;
pub mod roles;
pub mod setup;
pub mod status;
pub mod typed;

/// A heading that every page repeats, and the lines to spread over the pages.
pub type Listing = (String, Vec<String>);
