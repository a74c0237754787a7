//! The difference between what a member has and should have. One value serves as the preview,
//! the work list, the audit-log reason and the explanation.

mod backoff;
mod difference;
mod impact;
mod judgement;
mod member;
mod policy;
#[cfg(test)]
pub(super) mod properties;
mod settings;
mod step;
#[cfg(test)]
pub(super) mod tests;
pub mod withholding;

pub use self::{
    backoff::WriteBackoff,
    difference::{Hindrance, Plan},
    impact::{Impact, RoleCounts},
    judgement::{Fate, Judge},
    member::{Member, MemberState, Repair},
    policy::Policy,
    settings::{BlockReach, ByDefault, Setting, Settings},
    step::{Departure, Removal, Step, Write},
};
