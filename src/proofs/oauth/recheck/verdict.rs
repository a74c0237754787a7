//! What a provider's answer about one grant means.

use secrecy::SecretString;

use crate::{
    domain::ListedCharacter,
    provider::Fault,
    store::oauth::{checks::LossKind, oauth_proofs::OAuthProof},
};

/// What came of asking about a grant, before that is set against its proofs.
pub enum Heard {
    /// With the access token that worked.
    Characters(SecretString, Vec<ListedCharacter>),
    Refusal(LossKind),
    RefusalInDoubt,
    Fault(Fault),
    NoToken,
    NotAsked,
}

pub enum Verdict {
    Confirmed,
    /// Reported, and not acted on yet.
    Lost {
        kind: LossKind,
        proofs: Vec<OAuthProof>,
    },
    /// A loss that the guard has let through.
    Ended,
    Unknown(Fault),
    /// `invalid_grant`, after a refresh whose result may have been lost on the way.
    InDoubt(Vec<OAuthProof>),
    /// Its tokens went with a lost key, so there is nothing to ask with.
    NoToken,
    /// The provider asked for a pause, the bot is stopping, or a refresh is under way elsewhere.
    NotAsked,
}

impl Verdict {
    /// Grants in doubt count: a provider that lost its records in an outage puts them all there.
    pub fn reported_loss(&self) -> Option<(LossKind, &[OAuthProof])> {
        match self {
            Self::Lost { kind, proofs } => Some((*kind, proofs)),
            Self::InDoubt(proofs) => Some((LossKind::InvalidGrant, proofs)),
            Self::Confirmed | Self::Ended | Self::Unknown(_) | Self::NoToken | Self::NotAsked => {
                None
            }
        }
    }

    pub fn label(&self) -> &'static str {
        match self {
            Self::Confirmed => "confirmed",
            Self::Lost { .. } | Self::Ended => "lost",
            Self::Unknown(fault) if fault.operator => "operator_fault",
            Self::Unknown(_) | Self::InDoubt(_) | Self::NoToken => "unknown",
            Self::NotAsked => "not_asked",
        }
    }
}
