//! Sign-ins, grants, their re-checks, and the providers' health.

pub mod checks;
pub mod grants;
pub mod logins;
pub mod losses;
pub mod oauth_proofs;
pub mod providers;
pub mod revocations;
