//! Signing in at a provider, and re-checks.

mod confirm_page;
mod first_minute;
mod lapse;
mod last_page;
mod link_flow;
mod mass_revocation;
mod ownership;
mod provider_copies;
mod rechecks;
mod signing_in_again;
mod small_groups;
mod token_revocation;
mod two_providers;
mod variations;
mod verdicts;
mod web_safety;
