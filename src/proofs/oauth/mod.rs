//! Proofs from a provider: the sign-in, the confirm page, re-checks, and revoking tokens.

pub mod confirm;
mod dead_end;
pub(super) mod offer;
pub mod recheck;
pub mod revoke;
pub mod sign_in;
pub(super) mod tokens;

pub use dead_end::DeadEnd;
