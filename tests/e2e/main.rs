//! End-to-end tests: gateway interaction, HTTP, Postgres and role writes, all through the real binary.

mod harness;

mod link_flow;
mod operator;
mod rechecks;
mod rules;
