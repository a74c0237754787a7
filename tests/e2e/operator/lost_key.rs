//! A key that is lost costs the tokens, and nothing else.

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn rules_blocks_and_roles_stay_and_members_are_asked_to_verify_again() {
    let app = Setup::new().providers([Kind::XivAuth]).start().await;
    let member = verified_member(&app).await;
    let (server, idle) = (member.server, member.server.verified_member("Omega").await);
    server.run("block add", &[("character", "1234".into())]).await;
    assert_says(fails(&app, &["reset-key", "--yes"]).await, "the bot is running");
    stop_bot(&app).await;
    assert_says(fails(&app, &["reset-key", "--yes"]).await, "is not lost");

    app.configure(|it| it.set("token_key", OTHER_KEY));
    assert_says(fails(&app, &["run"]).await, "aetherpass reset-key");
    assert_says(fails(&app, &["reset-key"]).await, "add --yes");
    assert_says(succeeds(&app, &["reset-key", "--yes"]).await, "ask 2 members to verify again");

    app.start_bot().await;
    let asked_before = app.provider.traffic().count(Match::any());
    app.recheck_and_settle().await;
    assert_eq!(app.provider.traffic().count(Match::any()), asked_before);
    assert_eq!((app.count("rules").await, app.count("blocks").await), (2, 1));
    assert_eq!(
        (member.roles(), idle.roles()),
        (vec!["Balmung".to_owned()], vec!["Omega".to_owned()])
    );
    assert_says(
        member.dms(),
        "Your roles stay for now, but you will lose them unless you verify again",
    );
    assert_says(idle.run("refresh", &[]).await, "Can't be checked");

    member.verify().await;
    assert_still_rechecked(&app, member).await;
    assert_eq!(app.count("providers WHERE held_since IS NOT NULL OR failure IS NOT NULL").await, 0);

    // Nothing would ever show that the other has withdrawn consent.
    app.sql("UPDATE grants SET warned = true, unconfirmed_seconds = 1e9 WHERE refresh_token = ''")
        .await;
    app.recheck_and_settle().await;
    assert_eq!((member.roles().len(), idle.roles().len()), (1, 0));
    assert_omits(app.log(), "a job failed");
}

#[tokio::test]
async fn a_generated_key_is_not_lost_just_because_another_is_configured() {
    let app = EmbeddedApp::start().await;
    app.bot().stop().await;
    app.configure(|it| it.set("token_key", OTHER_KEY));
    assert_says(
        fails(&app, &["reset-key", "--yes"]).await,
        &format!("the one in {}", text(&app.key_file())),
    );
}
