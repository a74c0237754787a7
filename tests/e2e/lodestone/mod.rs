//! Facts from the Lodestone.

mod clears;
mod companies;
mod company_alerts;
mod evidence;
mod queue;
mod reading;
