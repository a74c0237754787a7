//! The real binary on a real Postgres, against the sandbox, with the ports and the waiting hidden.

mod app;
mod databases;
mod lodestone;
mod member;
mod rival;
mod server;
mod spare_bots;
mod time;

use std::time::{Duration, Instant};

pub use aetherpass_sandbox::*;
pub use app::{Setup, TOKEN_KEY, TestApp};
pub use lodestone::{Company, TEA, UCOB, UWU, Waiting, code_in, tells_wait};
pub use member::{Member, behind_second_button};
pub use rival::Rival;
pub use server::{Applicant, Server};
pub use time::{HOUR, MINUTE};

pub const BINARY: &str = env!("CARGO_BIN_EXE_aetherpass");
/// The `rank` and `reach` of a stored block.
pub const AS_A_BAN: &str = r#"'{"holder": "everyone"}', '"owner"'"#;
pub const NO_ROLES: [&str; 0] = [];

/// Waits for a condition. The limit only keeps a broken test from hanging.
pub async fn eventually(what: &str, mut condition: impl AsyncFnMut() -> bool) {
    let began = Instant::now();
    while !condition().await {
        assert!(began.elapsed() < Duration::from_secs(120), "never happened: {what}");
        // Ever less often, since many tests wait at once and most conditions are queries.
        let pause =
            (began.elapsed() / 8).clamp(Duration::from_millis(25), Duration::from_millis(300));
        tokio::time::sleep(pause).await;
    }
}

#[track_caller]
pub fn assert_says(text: impl ToString, expected: &str) {
    let text = text.to_string();
    assert!(text.contains(expected), "expected {expected:?} in:\n{text}");
}

#[track_caller]
pub fn assert_omits(text: impl ToString, unwanted: &str) {
    let text = text.to_string();
    assert!(!text.contains(unwanted), "did not expect {unwanted:?} in:\n{text}");
}

/// Makes one test per provider from each `async fn name(app: TestApp)`.
macro_rules! for_each_provider {
    ($($name:ident),* $(,)?) => {$(
        mod $name {
            use crate::harness::{Kind, Setup};

            #[tokio::test]
            async fn central_archives() {
                super::$name(Setup::new().providers([Kind::CentralArchives]).start().await).await;
            }

            #[tokio::test]
            async fn xivauth() {
                super::$name(Setup::new().providers([Kind::XivAuth]).start().await).await;
            }
        }
    )*};
}
pub(crate) use for_each_provider;
