//! The rules of the product, with no I/O.

pub mod authority;
pub mod bucket;
mod character;
pub mod facts;
mod ids;
mod layout;
pub mod messages;
pub mod nickname;
pub mod overwrite;
pub mod plan;
mod provider_id;
pub mod reader;
mod rule;
pub mod schedule;
pub mod worlds;

pub use character::{
    Character, CharacterQuery, ListedCharacter, LodestoneId, PersistentKey, RequestedCharacters,
};
pub use ids::{ChannelId, RoleId, ServerId, UserId};
pub use layout::{Layout, Obstacle, Power, Rank, Role};
pub use provider_id::ProviderId;
pub use rule::{Condition, Requirement, Rule, Truth};
pub use worlds::Region;
