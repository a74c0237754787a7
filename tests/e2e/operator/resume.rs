//! A provider's `Retry-After` is made known to the operator, who can lift it.

use std::time::Duration;

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn the_operator_hears_of_a_long_pause_and_lifts_it() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.verified_member("Balmung").await;
    assert_says(succeeds(&app, &["resume"]).await, "no pause to lift");
    let day = Reply::too_many_requests(Duration::from_hours(24));
    app.provider.traffic().inject_times(Route::Characters, 1, day);
    app.recheck_where("true").await;
    member.transfer_to("Omega");
    assert_says(member.run("refresh", &[]).await, "No answer from the site where you verified");

    app.wait_for_log("`aetherpass resume` lifts that").await;
    assert_says(server.run("status", &[]).await, "`aetherpass resume`");
    for command in [&["check"][..], &["revocations", "list"], &["revocations", "release"]] {
        assert_says(succeeds(&app, command).await, "Central Archives: re-checks are paused until");
    }
    assert_says(succeeds(&app, &["resume", "--provider", "xivauth"]).await, "no pause to lift");
    assert_eq!(member.roles(), ["Balmung"]);

    assert_says(succeeds(&app, &["resume"]).await, "Central Archives was paused until");

    member.wait_for_roles(&["Omega"]).await;
    assert_omits(succeeds(&app, &["check"]).await, "paused");
}
