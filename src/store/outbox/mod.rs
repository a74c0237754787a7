//! Messages that are owed: edits of replies, notices to members and lines for log channels.

mod log_entries;
mod notices;
mod replies;
pub mod welcomes;

pub use self::{log_entries::*, notices::*, replies::*};
