//! A grant that stays unknown lapses, but only while others are being confirmed.

use crate::harness::*;

async fn start() -> TestApp {
    Setup::new().set("recheck.interval", "1s").set("recheck.max_unconfirmed", "2s").start().await
}

#[tokio::test]
async fn a_grant_that_stays_unknown_lapses_and_its_member_is_told_before_and_after() {
    // The warning needs time to go out, at one DM a second, while it is still true.
    let app = Setup::new()
        .set("recheck.interval", "1s")
        .set("recheck.max_unconfirmed", "10s")
        .start()
        .await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let [healthy, open, closed] = server.verified_members(3, "Balmung").await[..] else { panic!() };
    app.discord.set_dms_open(closed.user, false);
    for member in [open, closed] {
        app.provider.traffic().inject(Match::any().account(member.account), Reply::status(500));
    }

    open.wait_for_roles(&[]).await;
    closed.wait_for_roles(&[]).await;
    app.settle().await;

    let dms = app.discord.dms(open.user);
    assert_eq!(dms.len(), 2);
    assert_says(&dms[0], "Unless you verify again");
    assert_says(&dms[1], "has lapsed");
    let reply = closed.run("help", &[]).await;
    // The warning, that the link would end, is no longer true.
    assert_omits(&reply, "Unless you verify again");
    assert_says(&reply, "has lapsed");
    app.wait_for_count(&format!("notices WHERE user_id = {} AND NOT shown", closed.user), 0).await;
    assert_omits(closed.run("help", &[]).await, "lapse");
    assert_eq!((healthy.roles(), app.count("grants").await), (vec!["Balmung".into()], 1));
}

#[tokio::test]
async fn an_outage_of_any_length_lapses_nobody() {
    let app = start().await;
    let members =
        app.server().await.with_world_rules(["Balmung"]).await.verified_members(2, "Balmung").await;
    app.recheck_and_settle().await;
    let outage = app.provider.traffic().inject(Match::any(), Reply::html_page(502));

    app.wait_for_count("grants WHERE confirmed_at < now() - interval '5 seconds' AND checked_at > now() - interval '1 second'", 2).await;
    outage.clear();
    app.recheck_and_settle().await;

    assert!(members.iter().all(|member| member.roles() == ["Balmung"] && member.dms().is_empty()));
}
