//! What the Lodestone has shown, and what is to be read there.

pub mod achievements;
pub mod companies;
pub mod company_alerts;
pub mod company_members;
pub mod lodestone_health;
pub mod page_reads;
pub mod profiles;
pub mod vouch_facts;
