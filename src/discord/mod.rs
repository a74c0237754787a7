//! Gateway set-up and rate-limited REST.

mod settings;

pub use settings::Settings;
