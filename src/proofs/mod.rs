//! Whose a character is: how a proof is made, checked again and ended.

pub mod oauth;
pub mod unlink;
