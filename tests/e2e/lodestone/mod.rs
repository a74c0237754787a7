//! Facts from the Lodestone.

mod companies;
mod company_alerts;
mod queue;
mod reading;
