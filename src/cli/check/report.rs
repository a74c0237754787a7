//! Prints what `check` finds, and counts the problems.

use std::io::{self, Write};

use chrono::TimeDelta;

#[derive(Default)]
pub struct Report {
    pub problems: usize,
}

impl Report {
    pub fn line(&mut self, subject: &str, finding: Result<String, String>) {
        self.problems += usize::from(finding.is_err());
        match finding {
            Ok(text) => Self::print("ok", subject, &text),
            Err(text) => Self::print("FAIL", subject, &text),
        }
    }

    /// Warns if another clock is this far ahead of this machine's, or behind it.
    pub fn compare_clock(whose: &str, ahead: TimeDelta) {
        let seconds = ahead.num_seconds();
        if seconds.abs() >= 5 {
            let side = if seconds > 0 { "behind" } else { "ahead of" };
            let fix =
                "Turn time synchronisation on wherever it is wrong: `timedatectl set-ntp true`";
            Self::print(
                "warn",
                "clock",
                &format!("this machine is {} seconds {side} {whose}. {fix}", seconds.abs()),
            );
        }
    }

    pub fn print(mark: &str, subject: &str, text: &str) {
        // A closed pipe is no reason to stop checking: the exit code still tells.
        _ = writeln!(io::stdout(), "{mark:<5} {subject}: {text}");
    }
}
