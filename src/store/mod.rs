//! All SQL, the embedded cluster and token encryption.

pub mod cipher;
pub mod embedded;
