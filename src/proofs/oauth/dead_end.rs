//! The ways a link flow ends without a link.

use crate::{
    domain::{CharacterQuery, ProviderId},
    provider::Fault,
    store::{db::cipher::WrongKey, oauth::logins::Invitation},
};

#[derive(Debug)]
pub enum DeadEnd {
    Unknown,
    Expired,
    Used,
    Cancelled,
    /// A confirm page of which nothing is stored, so that it may or may not have been confirmed.
    Closed,
    /// The state is unknown, spent or another provider's.
    StaleLogin,
    Refused(ProviderId),
    NoRefreshToken {
        provider: ProviderId,
        scope: &'static str,
    },
    NoCharacterScope(ProviderId),
    NoCharacter {
        provider: ProviderId,
        site: String,
        wanted: Option<CharacterQuery>,
        /// The consent page shares nothing unless the member picks.
        empty_picker: bool,
    },
    ProviderDown(ProviderId),
    Misconfigured(ProviderId),
    Internal(anyhow::Error),
}

impl DeadEnd {
    pub(super) fn from_fault(provider: ProviderId, fault: &Fault) -> Self {
        if fault.operator {
            tracing::error!(%provider, %fault, "nobody can verify; run `aetherpass check`");
            Self::Misconfigured(provider)
        } else {
            tracing::warn!(%provider, %fault, "a verification failed");
            Self::ProviderDown(provider)
        }
    }

    pub(super) fn unless_unused(invitation: Option<Invitation>) -> Result<Invitation, Self> {
        let invitation = invitation.ok_or(Self::Unknown)?;
        match invitation {
            Invitation { cancelled: true, .. } => Err(Self::Cancelled),
            Invitation { used: true, .. } => Err(Self::Used),
            unused => Ok(unused),
        }
    }
}

macro_rules! internal {
    ($($error:ty),*) => {$(
        impl From<$error> for DeadEnd {
            fn from(error: $error) -> Self {
                Self::Internal(error.into())
            }
        }
    )*};
}

internal!(sqlx::Error, WrongKey, serde_json::Error, anyhow::Error);
