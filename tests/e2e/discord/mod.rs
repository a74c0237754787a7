//! The gateway, replies and messages.

mod faults;
mod gateway;
mod languages;
mod looks;
mod messages;
mod payloads;
mod replies;
mod retries;
