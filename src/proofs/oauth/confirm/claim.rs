//! One character has one holder: how a new proof stands against those that exist.

use crate::{
    domain::{ListedCharacter, ProviderId, UserId},
    store::proofs::Proof,
};

/// How a new proof stands against those that other Discord accounts have to its character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    Free,
    Moves,
    /// Verified later at this other provider, or with `None` by a profile code.
    Outranked(Option<ProviderId>),
}

impl Claim {
    pub fn can_link(self) -> bool {
        !matches!(self, Self::Outranked(_))
    }
}

/// Whether both are about the same character, or have the same key.
pub fn collides(proof: &Proof, provider: ProviderId, listed: &ListedCharacter) -> bool {
    proof.character.id == listed.character.id || proof.has_key(provider, &listed.key)
}

pub fn is_same(proof: &Proof, provider: ProviderId, listed: &ListedCharacter) -> bool {
    proof.character.id == listed.character.id && proof.has_key(provider, &listed.key)
}

pub fn claim(
    rivals: &[Proof],
    user: UserId,
    provider: ProviderId,
    listed: &ListedCharacter,
) -> Claim {
    let mut others = rivals
        .iter()
        .filter(|rival| rival.user != user && collides(rival, provider, listed))
        .peekable();
    if others.peek().is_none() {
        return Claim::Free;
    }
    // Without both dates, the proof that was made just now is the later one.
    let later_at = |proof: &Proof| {
        let (theirs, ours) = proof.verified_at.zip(listed.verified_at)?;
        Some(proof.provider()).filter(|other| *other != Some(provider) && theirs > ours)
    };
    others.find_map(later_at).map_or(Claim::Moves, Claim::Outranked)
}
