//! Counts a provider's members and their losses, and says whether those are too many to believe.

use crate::{
    domain::ProviderId,
    store::{
        self, Pool,
        oauth::{
            losses::{self, Losses},
            providers,
        },
    },
};

/// A group of fewer members than this is small.
const LARGE_GROUP: i64 = 20;
/// So many members may lose a proof within an interval, whatever their share of the group.
const ORDINARY_LOSSES: i64 = 5;

pub struct LossCount {
    pub losses: Losses,
    /// Those with a grant, counted only as far as the thresholds need.
    members: i64,
}

impl LossCount {
    pub async fn take(db: &Pool, provider: ProviderId) -> store::Result<Self> {
        let losses = losses::count(db, provider).await?;
        let enough = LARGE_GROUP.max(4 * (losses.waiting + losses.recent));
        Ok(Self { members: providers::count_members(db, provider, enough).await?, losses })
    }

    /// The size of the group before its recent losses.
    fn group(&self) -> i64 {
        self.members + self.losses.departed
    }

    pub fn is_small_group(&self) -> bool {
        self.group() < LARGE_GROUP
    }

    /// Whether most members look lost at once, or over a quarter within an interval. One member
    /// alone never counts as most.
    pub fn is_abnormal(&self) -> bool {
        let Losses { waiting, recent, .. } = self.losses;
        let most_at_once = waiting > 1 && 2 * waiting > self.members;
        let lost = waiting + recent;
        most_at_once || (lost > ORDINARY_LOSSES && 4 * lost > self.group())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_abnormal(members: i64, waiting: i64, departed: i64) -> bool {
        let losses = Losses { waiting, explicit: waiting, recent: departed, departed };
        LossCount { losses, members }.is_abnormal()
    }

    #[test]
    fn the_fewest_losses_at_once_that_raise_a_hold() {
        let fewest = |members| (1..=members).find(|waiting| is_abnormal(members, *waiting, 0));
        assert_eq!(fewest(1), None);
        for (members, losses) in [(2, 2), (3, 2), (4, 3), (8, 5), (19, 6), (20, 6), (100, 26)] {
            assert_eq!(fewest(members), Some(losses), "of {members}");
        }
    }

    #[test]
    fn losses_one_after_another_raise_a_hold_only_past_five() {
        assert!(!is_abnormal(1, 1, 4));
        assert!(is_abnormal(15, 1, 5));
        assert!(!is_abnormal(19, 1, 5));
    }
}
