//! Whose a character is: how a proof is made, checked again and ended.

pub mod code;
pub mod import;
pub mod not_found;
pub mod oauth;
pub mod unlink;
pub mod vouch;
