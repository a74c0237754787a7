//! What staff set up and decide.

mod authority;
mod away;
mod blocks;
mod bulk;
mod consequences;
mod history;
mod large_servers;
mod moderation;
mod outlook;
mod presence;
mod reach;
mod rules;
mod settings;
mod setup;
