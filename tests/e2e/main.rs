//! End-to-end tests: gateway interaction, HTTP, Postgres and role writes, all through the real binary.

mod harness;

mod discord;
mod lodestone;
mod model;
mod oauth;
mod operator;
mod proofs;
mod servers;
mod sync;
