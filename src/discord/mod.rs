//! Discord: the gateway connection, and rate-limited REST.

mod application;
pub mod attachments;
mod audit_log;
mod buckets;
mod button_ids;
mod connection;
mod event_queue;
mod events;
mod forwarder;
pub mod gateway;
mod identify_queue;
mod interactions;
mod limiter;
mod messages;
mod pacing;
mod payloads;
mod probe;
mod refusal;
pub mod responses;
mod rest_client;
mod routes;
pub mod serenity_handles;
mod settings;
mod shard;

pub use application::{Application, invite_url};
pub use audit_log::BanChange;
pub use button_ids::{CommandCall, fitted_id};
pub use event_queue::EventQueue;
pub use events::Event;
pub use messages::{Message, UNKNOWN_CHANNEL, UNKNOWN_MESSAGE};
pub use payloads::Person;
pub use probe::GatewayProbe;
pub use rest_client::{Error, RestClient};
pub use routes::{MEMBER_PAGE, MISSING_PERMISSIONS};
pub use settings::Settings;
