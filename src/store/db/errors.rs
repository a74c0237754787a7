//! What an error of Postgres's means for the caller.

/// Whether the same statement may work later: anything but a complaint about the statement itself.
pub fn is_transient(error: &sqlx::Error) -> bool {
    match error {
        sqlx::Error::Database(error) => error
            .code()
            .is_some_and(|code| ["08", "40", "53", "57"].iter().any(|c| code.starts_with(c))),
        sqlx::Error::Io(_) | sqlx::Error::Tls(_) | sqlx::Error::Protocol(_) => true,
        other => matches!(other, sqlx::Error::PoolTimedOut),
    }
}
