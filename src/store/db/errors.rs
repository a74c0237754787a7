//! What an error of Postgres's means for the caller.

use backon::{ConstantBuilder, Retryable};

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

/// Tries again for as long as Postgres is away.
pub async fn until_available<T, F: Future<Output = sqlx::Result<T>>>(
    work: impl FnMut() -> F,
) -> sqlx::Result<T> {
    work.retry(ConstantBuilder::new().without_max_times())
        .when(is_transient)
        .notify(|error, _| tracing::warn!("waiting for the database: {error}"))
        .await
}
