//! An answer that says nothing about the member.

use std::time::Duration;

use crate::{
    domain::{Language, failures::RequestFailure},
    text,
};

#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", cause.with_details(text::request_failure(Language::ENGLISH, cause)))]
pub struct Fault {
    pub cause: RequestFailure,
    pub retry_after: Option<Duration>,
    /// The provider may have acted on the request all the same.
    pub may_have_landed: bool,
    /// The operator's configuration is at fault.
    pub operator: bool,
}

impl Fault {
    pub fn new(cause: RequestFailure) -> Self {
        Self { cause, retry_after: None, may_have_landed: false, operator: false }
    }

    pub fn operator(cause: RequestFailure) -> Self {
        Self { operator: true, ..Self::new(cause) }
    }

    /// A failure after which the request may have taken effect.
    pub(super) fn unsure(cause: RequestFailure) -> Self {
        Self { may_have_landed: true, ..Self::new(cause) }
    }
}
