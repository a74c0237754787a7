//! Prints help and usage errors, without repeating what may be a secret.

use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};

pub fn report(mut error: clap::Error) -> ExitCode {
    // An unquoted `--discord-token Bot abc` leaves the token as a stray word.
    let is_stray_word = error.kind() == ErrorKind::UnknownArgument
        && error.get(ContextKind::InvalidArg).is_some_and(|arg| !arg.to_string().starts_with('-'));
    if is_stray_word {
        let hidden = "(not shown; put quotes around a value that has a space)";
        error.insert(ContextKind::InvalidArg, ContextValue::String(hidden.into()));
    }
    let _ = error.print();
    if error.use_stderr() { ExitCode::from(2) } else { ExitCode::SUCCESS }
}
