//! The rules of the product, with no I/O.

mod provider_id;

pub use provider_id::ProviderId;
