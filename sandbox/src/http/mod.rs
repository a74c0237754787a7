//! What the servers share: routing, a request log, fault injection and gates.

mod faults;
mod reply;
mod request;
mod route;
mod server;
mod traffic;

pub use faults::{Fault, Gate, Injection, Match};
pub use reply::{RateLimitScope, Reply};
pub(crate) use request::{Params, Request};
pub use route::Route;
pub(crate) use route::Routes;
pub(crate) use server::{Server, Service, Stop};
pub use traffic::{Logged, Traffic};
