//! End-to-end tests: gateway interaction, HTTP, Postgres and role writes, all through the real binary.

mod harness;

mod bulk;
mod characters;
mod crashes;
mod discord_faults;
mod fast_mode;
mod gateway;
mod lapse;
mod link_flow;
mod mass_revocation;
mod messages;
mod model;
mod moderation;
mod nicknames;
mod operator;
mod ownership;
mod payloads;
mod privacy;
mod processes;
mod provider_copies;
mod rate_limits;
mod rechecks;
mod reference;
mod replies;
mod rules;
mod servers;
mod settings;
mod small_groups;
mod token_revocation;
mod two_providers;
mod variations;
mod verdicts;
mod waiting;
mod web_safety;
