//! The operator hears of a problem once when it has lasted, and once when it has ended.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

use axum::{Router, routing::get};
use tokio::net::TcpListener;

use super::support::*;
use crate::harness::*;

async fn let_it_last(app: &TestApp) {
    app.wait_for_count("problems WHERE NOT ended", 1).await;
    app.sql("UPDATE problems SET since = since - interval '1 minute'").await;
}

async fn hear(operator: Member<'_>, text: &str) {
    eventually(text, async || operator.dms().contains(text)).await;
}

#[tokio::test]
async fn a_rejected_app_is_told_with_its_fix_and_so_is_its_end() {
    let app = Setup::new().alone().start().await;
    let member = verified_member(&app).await;
    let operator = operator_in(member.server);
    eventually("the status", async || app.cli(&["status"]).await.0).await;
    insta::assert_snapshot!(succeeds(&app, &["status"]).await.replace(env!("CARGO_PKG_VERSION"), "X"), @r"
    Version         X
    Discord         connected
    Servers         1
    Linked members  1
    Last backup     yours to make, since database.url is set
    Certificate     https.enabled is off

    No problems.
    ");

    let rejection =
        app.provider.traffic().inject(Route::Token, Reply::oauth_error(401, "invalid_client"));
    member.server.member().confirm_page().await;
    app.wait_for_count("problems", 1).await;
    assert_says(fails(&app, &["status"]).await, "Central Archives rejects the bot's app");
    assert_says(member.server.run("status", &[]).await, "Central Archives rejects this bot");
    assert_eq!(operator.dms(), "");
    let_it_last(&app).await;
    hear(operator, "mend the client id or secret").await;
    app.wait_for_count("problems WHERE told", 1).await;

    app.restart().await;
    rejection.clear();
    member.server.verified_member("Omega").await;
    hear_of_its_end(operator, &app).await;

    stop_bot(&app).await;
    assert_says(fails(&app, &["status"]).await, "The bot is not running");
}

async fn hear_of_its_end(operator: Member<'_>, app: &TestApp) {
    hear(operator, "This has ended").await;
    app.wait_for_count("problems", 0).await;
    assert_eq!(app.discord.dms(operator.user).len(), 2);
}

#[tokio::test]
async fn a_hold_is_told() {
    let app = Setup::new().alone().start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.verified_members(20, "Balmung").await;
    let operator = operator_in(server);

    let fault = app.provider.traffic().inject(Route::Characters, Reply::status(403));
    app.recheck_where("true").await;
    let_it_last(&app).await;
    hear(operator, "aetherpass revocations list").await;

    fault.clear();
    app.recheck_and_settle().await;
    hear_of_its_end(operator, &app).await;
}

async fn operator_with_a_company(app: &TestApp) -> Member<'_> {
    let server = app.server().await;
    app.company("Sample Company").map(server, None, "Member").await;
    operator_in(server)
}

#[tokio::test]
async fn a_lodestone_that_blocks_the_bot_is_told() {
    let app = Setup::new().lodestone().alone().start().await;
    let operator = operator_with_a_company(&app).await;

    app.lodestone().set_outage(Some(Outage::Blocked));
    app.read_lists_twice().await;
    let_it_last(&app).await;
    hear(operator, "The Lodestone refuses this machine").await;

    app.lodestone().set_outage(None);
    app.read_lists_twice().await;
    hear_of_its_end(operator, &app).await;
}

#[tokio::test]
async fn a_lodestone_whose_pages_have_changed_is_told() {
    let app = Setup::new().lodestone().alone().start().await;
    let operator = operator_with_a_company(&app).await;

    app.lodestone().rewrite_pages(|page| page.replace("entry__name", "entry__title"));
    app.read_lists_twice().await;
    app.read_lists_twice().await;
    let_it_last(&app).await;
    hear(operator, "The bot cannot read the Lodestone").await;

    app.lodestone().rewrite_pages(|page| page);
    app.read_lists_twice().await;
    hear_of_its_end(operator, &app).await;
}

#[tokio::test]
async fn a_second_copy_is_told_and_counts_as_gone_after_a_quiet_hour() {
    let app = Setup::new().alone().start().await;
    let server = app.server().await;
    let operator = operator_in(server);

    let taken = Reply::discord_error(400, 40060, "Interaction has already been acknowledged.");
    app.discord.traffic().inject_times(Route::Callback, 1, taken);
    server.command("help", &[]);
    let_it_last(&app).await;
    hear(operator, "A second copy of the bot").await;

    app.sql("UPDATE problems SET seen_at = seen_at - interval '1 hour'").await;
    hear_of_its_end(operator, &app).await;
}

#[tokio::test]
async fn a_database_that_takes_no_writes_is_told_once() {
    let app = Setup::new().alone().build().await;
    app.start_bot().await;
    let operator = operator_in(app.server().await);
    app.sql("UPDATE providers SET resume_at = now() + interval '1 day'").await;
    app.sql("ALTER TABLE problems ADD CONSTRAINT sample_fault CHECK (NOT told)").await;
    let_it_last(&app).await;

    hear(operator, "The bot cannot use its database").await;
    assert_eq!(app.discord.dms(operator.user).len(), 1);

    app.sql("ALTER TABLE problems DROP CONSTRAINT sample_fault").await;
    hear(operator, "This has ended: The bot cannot use its database").await;
    hear(operator, "aetherpass resume").await;
    assert_eq!(app.discord.dms(operator.user).len(), 3);
}

#[tokio::test]
async fn closed_dms_are_named_by_check_and_status() {
    let app = Setup::new().alone().start().await;
    let operator = operator_in(app.server().await);
    app.discord.set_dms_open(operator.user, false);
    app.sql("UPDATE providers SET resume_at = now() + interval '1 day'").await;
    let_it_last(&app).await;
    app.wait_for_log("cannot DM the operator").await;
    app.wait_for_count("installation WHERE operator_dm_refused_at IS NOT NULL", 1).await;

    for command in ["check", "status"] {
        assert_says(app.cli(&[command]).await.1, "Discord refused the last DM to you");
    }

    app.discord.set_dms_open(operator.user, true);
    app.sql("UPDATE installation SET operator_dm_refused_at = now() - interval '10 minutes'").await;
    hear(operator, "aetherpass resume").await;
    app.wait_for_count("problems WHERE told", 1).await;

    // With nothing left to tell, a restart is what clears it.
    app.sql("UPDATE installation SET operator_dm_refused_at = now()").await;
    app.restart().await;
    assert_omits(app.cli(&["status"]).await.1, "Discord refused the last DM to you");
}

#[tokio::test]
async fn a_dead_public_url_is_a_problem_only_if_it_has_worked() {
    let app = Setup::new().alone().start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let operator = operator_in(server);
    app.wait_for_count("installation WHERE reached_url IS NOT NULL", 1).await;
    let elsewhere = || format!("127.0.0.1:{}", free_port());

    app.configure(|deployment| deployment.set("web.listen", elsewhere()));
    app.restart().await;
    let_it_last(&app).await;
    hear(operator, "The public URL has stopped leading to the bot").await;
    assert_says(server.run("status", &[]).await, "My web address has stopped answering");

    app.configure(|deployment| deployment.set("web.public_url", format!("http://{}", elsewhere())));
    app.restart().await;
    hear(operator, "This has ended").await;
    assert_omits(server.run("status", &[]).await, "web address");
}

#[tokio::test]
async fn the_heartbeat_is_sent_only_while_all_is_well() {
    let beats = Arc::new(AtomicUsize::new(0));
    let counter = beats.clone();
    let monitor = Router::new()
        .route("/sample", get(async move || _ = counter.fetch_add(1, Ordering::Relaxed)));
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}/sample", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, monitor).into_future());
    let app = Setup::new().alone().start().await;
    app.sql("UPDATE providers SET resume_at = now() + interval '1 day'").await;
    app.configure(|deployment| deployment.set("operator.heartbeat_url", &url));
    app.restart().await;
    let operator = operator_in(app.server().await);
    let_it_last(&app).await;
    hear(operator, "pause its re-checks").await;
    assert_eq!(beats.load(Ordering::Relaxed), 0);

    succeeds(&app, &["resume"]).await;

    eventually("a heartbeat", async || beats.load(Ordering::Relaxed) == 1).await;
    assert_omits(app.log(), &url);
}
