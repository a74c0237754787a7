//! What each answer of a provider means. Only an explicit one takes a role away.

use std::time::Duration;

use serde_json::json;

use crate::harness::*;

for_each_provider!(
    no_unclear_answer_from_the_api_changes_anything,
    no_unclear_answer_to_a_refresh_changes_anything,
    an_explicit_answer_ends_the_link,
    invalid_grant_after_restoring_a_backup_costs_no_role,
);

async fn verified(app: &TestApp) -> Member<'_> {
    app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await
}

async fn assert_unknown(member: Member<'_>, route: Route, fault: Fault, label: &str) {
    let app = member.server.app;
    let injected = app.provider.traffic().inject(route, fault);
    app.recheck_and_settle().await;
    assert!(injected.hits() > 0, "{label}");
    injected.clear();
    assert_eq!(member.roles(), ["Balmung"], "{label}");
    assert_eq!(app.count("grants WHERE failures > 0 AND loss IS NULL").await, 1, "{label}");
    app.recheck_and_settle().await;
    assert_eq!(app.count("grants WHERE failures = 0").await, 1, "{label}");
}

async fn no_unclear_answer_from_the_api_changes_anything(app: TestApp) {
    let member = verified(&app).await;
    let padded_empty_list = format!("[{}]", " ".repeat(1_000_000));
    let answers = [
        Reply::status(500),
        Reply::status(429),
        Reply::status(204),
        Reply::status(200),
        Reply::status(401),
        Reply::json(404, json!({ "error": "not found" })),
        Reply::html_page(200),
        Reply::html_page(401),
        Reply::html_page(403),
        Reply::redirect(&format!("{}/elsewhere", app.provider.url())),
        Reply::json(200, json!(null)),
        Reply::json(200, json!({ "data": [] })),
        Reply::json(200, json!([{ "name": "Sample Alpha" }])),
        Reply::json(200, json!([])).body("[{\"persistentKey\":"),
        Reply::json(200, json!([])).body(padded_empty_list),
    ];
    for (at, fault) in answers.map(Fault::from).into_iter().chain([Fault::Disconnect]).enumerate() {
        assert_unknown(member, Route::Characters, fault, &format!("answer {at}")).await;
    }
    assert_eq!(app.provider.traffic().count(Route::Unknown), 0, "a redirect was followed");
}

async fn no_unclear_answer_to_a_refresh_changes_anything(app: TestApp) {
    let member = verified(&app).await;
    let answers = [
        Reply::oauth_error(401, "invalid_client"),
        Reply::oauth_error(400, "unauthorized_client"),
        Reply::oauth_error(400, "invalid_scope"),
        Reply::oauth_error(400, "invalid_request"),
        Reply::oauth_error(500, "invalid_grant"),
        Reply::oauth_error(404, "invalid_grant"),
        Reply::html_page(400),
        Reply::html_page(200),
        Reply::json(200, json!({})),
        Reply::redirect(&format!("{}/elsewhere", app.provider.url())),
    ];
    for (at, reply) in answers.into_iter().enumerate() {
        app.age_access_tokens().await;
        assert_unknown(member, Route::Token, reply.into(), &format!("answer {at}")).await;
    }
    let loud: Vec<_> =
        app.log().lines().filter(|line| line.contains("ERROR")).map(String::from).collect();
    assert_eq!(loud.len(), 3, "{loud:#?}");
    assert_says(&loud[0], "invalid_client");
}

async fn an_explicit_answer_ends_the_link(app: TestApp) {
    let member = verified(&app).await;
    for (route, reply) in [
        (Route::Characters, Reply::status(403)),
        (Route::Characters, Reply::json(403, json!({ "error": "forbidden" }))),
        (Route::Characters, Reply::json(200, json!([]))),
        (Route::Token, Reply::oauth_error(400, "invalid_grant")),
    ] {
        assert_eq!(member.roles(), ["Balmung"]);
        app.age_access_tokens().await;
        let answer = app.provider.traffic().inject(route, reply);
        app.recheck_and_settle().await;
        assert_eq!((member.roles(), app.count("grants").await), (vec![], 0));
        answer.clear();
        member.verify().await;
    }
}

async fn invalid_grant_after_restoring_a_backup_costs_no_role(app: TestApp) {
    let member = verified(&app).await;
    app.sql("UPDATE grants SET refresh_in_doubt = true").await;
    app.age_access_tokens().await;
    app.provider.traffic().inject(Route::Token, Reply::oauth_error(400, "invalid_grant"));

    app.recheck_and_settle().await;

    assert_eq!(member.roles(), ["Balmung"]);
    assert_says(member.dms(), "[Sign in again]");
}

#[tokio::test]
async fn at_xivauth_a_lost_refresh_harms_nothing_and_shields_no_revocation() {
    let app = Setup::new().providers([Kind::XivAuth]).start().await;
    let member = verified(&app).await;
    let lose_a_refresh = async || {
        app.age_access_tokens().await;
        app.provider.traffic().inject_times(Route::Token, 1, Fault::LoseResponse);
        app.recheck_and_settle().await;
    };

    lose_a_refresh().await;
    app.recheck_and_settle().await;
    assert_eq!(app.count("grants WHERE failures = 0").await, 1);

    lose_a_refresh().await;
    member.revoke();
    app.recheck_and_settle().await;
    assert_eq!((member.roles(), app.discord.dms(member.user).len()), (vec![], 1));
    assert_says(member.dms(), "was withdrawn");
}

#[tokio::test]
async fn at_central_archives_invalid_grant_after_a_lost_refresh_asks_the_member_to_verify_again() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.age_access_tokens().await;
    app.provider.traffic().inject_times(Route::Token, 1, Fault::LoseResponse);

    for _ in 0..3 {
        app.recheck_and_settle().await;
    }

    assert_eq!(member.roles(), ["Balmung"]);
    assert_eq!(app.discord.dms(member.user).len(), 1);
    assert_says(member.dms(), "[Sign in again]");
    member.verify().await;
    assert_eq!(
        (app.count("grants").await, app.count("grants WHERE refresh_in_doubt").await),
        (1, 0)
    );
}

#[tokio::test]
async fn a_refresh_that_was_turned_away_does_not_shield_a_later_revocation() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.age_access_tokens().await;
    app.provider.traffic().inject_times(Route::Token, 1, Reply::html_page(503));
    app.recheck_and_settle().await;

    member.revoke();
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), NO_ROLES);
}

#[tokio::test]
async fn a_provider_that_hangs_is_given_up_on() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.provider.traffic().inject(Route::Characters, Fault::Hang);
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Balmung"]);
    assert_says(member.server.run("status", &[]).await, "it did not answer in time");
}

#[tokio::test]
async fn by_id_only_the_apis_own_404_ends_the_link() {
    let app = TestApp::start().await;
    let member = app.server().await.with_world_rules(["Balmung"]).await.member();
    let id = member.add_character("Balmung").lodestone_id;
    member.verify_with(&[("character", id.to_string().into())], member.consent()).await;

    assert_unknown(member, Route::Character, Reply::html_page(404).into(), "a CDN's 404").await;
    app.provider.remove_character(id);
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), NO_ROLES);
}

#[tokio::test]
async fn new_fields_and_places_and_missing_pictures_are_no_error() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    member.server.map("verified", "Verified").await;
    let id = member.character().lodestone_id;
    let mut entry = json!({
        "persistentKey": app.provider.persistent_key(id), "lodestoneId": id.to_string(),
        "name": "Sample Alpha", "world": "Innocence", "datacenter": "Shadow", "region": "moon",
        "avatarUrl": null, "verifiedAt": "last week", "title": { "new": true },
    });
    app.provider.traffic().inject_times(Route::Characters, 1, Reply::json(200, json!([entry])));
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Verified"]);

    entry["persistentKey"] = app.provider.persistent_key(id).to_uppercase().into();
    app.provider.traffic().inject(Route::Characters, Reply::json(200, json!([entry])));
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), NO_ROLES, "a key in another case is another key");
}

#[tokio::test]
async fn retry_after_pauses_the_whole_provider() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let other = member.server.verified_member("Balmung").await;
    let hour = Reply::too_many_requests(Duration::from_secs(3600));
    app.provider.traffic().inject_times(Route::Characters, 1, hour);
    app.recheck_where(&format!("user_id = {}", member.user)).await;
    app.provider.traffic().clear();

    assert_says(other.run("refresh", &[]).await, "No answer from the site where you verified");
    app.wait_for_count("graphile_worker.jobs WHERE key = 'recheck:central_archives'", 0).await;
    app.wait_for_count(
        "graphile_worker.jobs WHERE key LIKE 'recheck:%' AND run_at < now() + '59 minutes'",
        0,
    )
    .await;
    assert_eq!(app.provider.traffic().count(Match::any()), 0);
}

#[tokio::test]
async fn back_off_never_exceeds_the_interval() {
    let app = Setup::new().set("recheck.interval", "1h").start().await;
    let server = app.server().await;
    server.verified_members(4, "Balmung").await;
    app.provider.traffic().inject(Route::Characters, Reply::status(500));
    app.sql("UPDATE grants SET failures = 500").await;

    app.recheck_and_settle().await;

    let in_range = "next_check_at BETWEEN now() + '29 minutes' AND now() + '1 hour'";
    assert_eq!(app.count(&format!("grants WHERE {in_range}")).await, 4);
    assert!(
        app.count("(SELECT DISTINCT date_trunc('second', next_check_at) FROM grants) t").await > 1
    );
}
