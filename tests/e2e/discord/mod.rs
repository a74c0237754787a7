//! The gateway, replies and messages.

mod faults;
mod gateway;
mod languages;
mod messages;
mod payloads;
mod replies;
