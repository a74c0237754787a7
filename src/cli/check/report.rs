//! Prints what `check` finds, and counts the problems.

use std::io::{self, Write};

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

    pub fn print(mark: &str, subject: &str, text: &str) {
        // A closed pipe is no reason to stop checking: the exit code still tells.
        _ = writeln!(io::stdout(), "{mark:<5} {subject}: {text}");
    }
}
