//! Discord: the gateway connection, and rate-limited REST.

mod buckets;
mod events;
pub mod gateway;
mod limiter;
mod pacing;
mod payloads;
mod rest;
mod routes;
mod settings;

pub use events::Event;
pub use rest::{Error, Rest};
pub use routes::{Application, MEMBER_PAGE};
pub use settings::Settings;
