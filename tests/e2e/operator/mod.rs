//! What an operator does: set up, check, watch, back up, change the key and upgrade.

mod backup;
mod check;
mod clocks;
mod config;
mod connections;
mod crashes;
mod embedded;
mod init;
mod install;
mod lock_order;
mod lost_key;
mod monitoring;
mod new_worlds;
mod package;
mod privacy_policy;
mod processes;
mod proxies;
mod reference;
mod registration;
mod resume;
mod support;
mod token_key;
mod upgrades;
