//! Facts from the Lodestone.

mod companies;
mod company_alerts;
mod evidence;
mod queue;
mod reading;
