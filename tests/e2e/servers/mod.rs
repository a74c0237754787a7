//! What staff set up and decide.

mod authority;
mod away;
mod blocks;
mod bulk;
mod consequences;
mod large_servers;
mod moderation;
mod outlook;
mod presence;
mod rules;
mod settings;
mod setup;
