//! Writing roles and nicknames.

mod bad_days;
mod fast_mode;
mod last_seen;
mod nicknames;
mod other_bots;
mod rate_limits;
mod removals;
mod turns;
mod waiting;
mod withholding;
