//! What staff set up and decide.

mod authority;
mod away;
mod blocks;
mod bulk;
mod cards;
mod consequences;
mod history;
mod large_servers;
mod moderation;
mod optional_roles;
mod outlook;
mod presence;
mod reach;
mod rules;
mod settings;
mod setup;
