//! Writes that the bot leaves alone for a while: another bot keeps undoing them, or Discord refused
//! them for this member.

use std::time::Duration;

/// How often a write is repaired before the bot gives way.
const ROUNDS: i32 = 3;
const FIRST_PAUSE: Duration = Duration::from_secs(10 * 60);
const LONGEST_PAUSE: Duration = Duration::from_secs(24 * 3600);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WriteBackoff {
    /// Discord refused the write. Otherwise somebody undid it.
    pub refused: bool,
    /// Repairs in a row.
    pub rounds: i32,
    /// It is too early to try again.
    pub paused: bool,
    /// The write is known to be owed, and is tried when the pause is over.
    pub waiting: bool,
}

impl WriteBackoff {
    pub const PAUSE_AFTER_REFUSAL: Duration = Duration::from_secs(3600);

    /// How long the bot stays out of it after this many repairs in a row.
    pub fn pause_after(rounds: i32) -> Duration {
        match rounds - ROUNDS {
            ..0 => Duration::ZERO,
            more => (FIRST_PAUSE * (1 << more.min(10))).min(LONGEST_PAUSE),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pause_begins_after_three_rounds_and_doubles_up_to_a_day() {
        let minutes =
            [1, 2, 3, 4, 5, 11, i32::MAX].map(|n| WriteBackoff::pause_after(n).as_secs() / 60);
        assert_eq!(minutes, [0, 0, 10, 20, 40, 1440, 1440]);
    }
}
