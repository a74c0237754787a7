//! Writes that the bot leaves alone for a while: another bot keeps undoing them, or Discord refused
//! them for this member.

use std::{collections::BTreeSet, time::Duration};

use super::{Hindrance, MemberState, Plan, Step};

/// How often a write is repaired before the bot gives way.
const ROUNDS: i32 = 3;
const FIRST_PAUSE: Duration = Duration::from_secs(10 * 60);
const LONGEST_PAUSE: Duration = Duration::from_secs(24 * 3600);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Setback {
    /// Discord refused the write. Otherwise somebody undid it.
    pub refused: bool,
    /// Repairs in a row.
    pub rounds: i32,
    /// It is too early to try again.
    pub paused: bool,
    /// The write is known to be owed, and is tried when the rest is over.
    pub waiting: bool,
}

impl Setback {
    pub const PAUSE_AFTER_REFUSAL: Duration = Duration::from_secs(3600);

    /// How long the bot stays out of it after this many repairs in a row.
    pub fn pause_after(rounds: i32) -> Duration {
        match rounds - ROUNDS {
            ..0 => Duration::ZERO,
            more => (FIRST_PAUSE * (1 << more.min(10))).min(LONGEST_PAUSE),
        }
    }
}

impl Plan {
    /// Drops the steps that a setback holds back.
    pub(super) fn hold_back(&mut self, state: &MemberState) {
        let hindrance = |step: &Step| match state.setbacks.get(&step.write()) {
            Some(Setback { paused: true, refused: true, .. }) => Some(Hindrance::Refused),
            Some(Setback { paused: true, .. }) if step.is_repair(state) => {
                Some(Hindrance::Contested)
            }
            _ => None,
        };
        let mut held_back = BTreeSet::new();
        for step in self.steps.extract_if(.., |step| hindrance(step).is_some()) {
            self.hindered.extend(step.role().map(|(role, _)| role).zip(hindrance(&step)));
            held_back.insert(step.write());
        }
        let stored = state.setbacks.iter().filter(|(_, it)| it.waiting).map(|(write, _)| write);
        self.held_back = (!stored.eq(&held_back)).then_some(held_back);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rest_begins_after_three_rounds_and_doubles_up_to_a_day() {
        let minutes = [1, 2, 3, 4, 5, 11, i32::MAX].map(|n| Setback::pause_after(n).as_secs() / 60);
        assert_eq!(minutes, [0, 0, 10, 20, 40, 1440, 1440]);
    }
}
