//! `src/domain` by itself, so that `cargo test --test domain` runs its tests within seconds of an edit.

#[allow(dead_code, unused_imports, reason = "the rest of the bot is not here to use it")]
#[path = "../../src/domain/mod.rs"]
mod domain;
