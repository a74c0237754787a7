//! Which members a block reaches, in a server whose blocks keep a member's other characters from earning roles too.

use super::{LodestoneId, Rank, UserId};

/// A blocked character that a member shows, or has shown within the server's history.
#[derive(Clone, Copy, Debug)]
pub struct BlockedLink {
    pub user: UserId,
    pub character: LodestoneId,
    /// Only staff have said that it is theirs.
    pub is_vouch: bool,
    /// The member who was banned, or named in the command.
    pub against: Option<UserId>,
    /// It reaches those who rank below this.
    pub reach: Rank,
    /// Their sync has found that they do not.
    pub is_spared: bool,
}

impl BlockedLink {
    /// A vouch does not prove whose the character is, so it counts only if the block was made against that member.
    pub fn reaches_member(&self) -> bool {
        !self.is_spared && (!self.is_vouch || self.against == Some(self.user))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROVED: BlockedLink = BlockedLink {
        user: UserId(1),
        character: LodestoneId(7),
        is_vouch: false,
        against: None,
        reach: Rank::Owner,
        is_spared: false,
    };

    #[test]
    fn a_block_reaches_whoever_proved_the_character_unless_they_rank_too_high() {
        assert!(PROVED.reaches_member());
        assert!(!BlockedLink { is_spared: true, ..PROVED }.reaches_member());
    }

    #[test]
    fn a_vouch_carries_only_a_block_that_was_made_against_its_member() {
        let vouched = |against| BlockedLink { is_vouch: true, against, ..PROVED }.reaches_member();
        assert_eq!([None, Some(UserId(2)), Some(UserId(1))].map(vouched), [false, false, true]);
    }
}
