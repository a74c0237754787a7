//! What staff set up and decide.

mod api;
mod authority;
mod away;
mod bans;
mod blocks;
mod bulk;
mod cards;
mod consequences;
mod editing;
mod history;
mod juniors;
mod large_servers;
mod moderation;
mod neighbours;
mod optional_roles;
mod outlook;
mod presence;
mod reach;
mod record;
mod roster;
mod rules;
mod settings;
mod settings_file;
mod setup;
mod welcome;
