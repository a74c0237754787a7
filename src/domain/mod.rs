//! The rules of the product, with no I/O.

pub mod admission;
pub mod authority;
pub mod bucket;
mod character;
pub mod clears;
pub mod clock;
pub mod company;
pub mod details;
pub mod facts;
pub mod failures;
pub mod game_jobs;
mod ids;
pub mod import_file;
mod language;
mod layout;
pub mod log_line;
pub mod lookup;
pub mod messages;
pub mod nickname;
mod operator;
pub mod overwrite;
pub mod pages;
pub mod plan;
pub mod problem;
pub mod profile_code;
pub mod proposal;
mod provider_id;
pub mod reach;
pub mod reader;
pub mod rule;
pub mod schedule;
pub mod settings_file;
pub mod spreadsheet;
pub mod terms;
pub mod text_file;
mod truth;
pub mod welcome;
pub mod worlds;

pub use character::{
    Character, CharacterQuery, ListedCharacter, LodestoneId, PersistentKey, RequestedCharacters,
    tidy_text,
};
pub use company::{Company, CompanyId};
pub use ids::{ChannelId, MessageId, RoleId, ServerId, UserId};
pub use language::Language;
pub use layout::{ChannelOverwrite, Layout, Obstacle, Power, Rank, Role};
pub use operator::Operator;
pub use provider_id::ProviderId;
pub use rule::{Condition, Evidence, Requirement, Rule};
pub use truth::{Doubt, NotMetReason, Truth};
pub use worlds::Region;
