//! Servers of thousands: what admins are asked and shown, and that the main job goes on there.

use std::time::Duration;

use crate::harness::*;

#[tokio::test]
async fn the_main_job_runs_among_30_000_who_come_and_go_while_discord_is_slow() {
    let app = Setup::new().providers([Kind::XivAuth]).start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let mut members = server.verified_members(2, "Balmung").await;
    server.map("unverified", "Guest").await;
    let crowd = app.discord.add_members_silently(server.id, 30_000, &[]);
    app.discord.traffic().set_round_trip(Duration::from_secs(1));
    server.command("roles sync", &[]);
    eventually("the backfill", async || app.count("backlog").await > 1000).await;

    let come_and_go = async {
        for leaver in &crowd {
            app.discord.leave(server.id, *leaver);
            server.member();
            tokio::time::sleep(Duration::from_secs(2)).await;
        }
    };
    let main_job = async {
        let newcomer = server.verified_member("Omega").await;
        newcomer.wait_for_roles(&["Omega"]).await;
        let (traveller, leaver) = (members.remove(0), members.remove(0));
        traveller.transfer_to("Omega");
        leaver.revoke();
        app.recheck_with_second_look().await;
        traveller.wait_for_roles(&["Omega"]).await;
        eventually("the revocation", async || !leaver.roles().contains(&"Balmung".into())).await;
    };
    tokio::select! {
        () = come_and_go => panic!("everybody has left"),
        () = main_job => {}
    }

    assert_eq!(app.discord.traffic().count_status(429), 0);
}

#[tokio::test]
async fn a_preview_shows_how_far_it_is_and_how_long_the_sync_would_take() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.map("unverified", "Guest").await;
    app.discord.add_members_silently(server.id, 1200, &[]);

    let preview = server.command("roles preview", &[]);
    let done = preview.wait_for(|reply| reply.contains("would change 1200 members")).await;

    assert_says(done, "That takes about 20 minutes");
    assert!(preview.history().iter().any(|it| it.contains("through the members: 1000 so far")));
}

#[tokio::test]
async fn a_rule_that_starts_over_ten_minutes_of_work_asks_first() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.add_members_silently(server.id, 1799, &[]);

    let asked = server.command("roles unverified", &[("role", Arg::Role(server.role("Guest")))]);
    let question = asked.wait_for(|reply| !reply.buttons.is_empty()).await;

    assert_says(question, "This changes 1800 members, which takes **about 30 minutes**");
    assert_eq!((app.count("rules").await, server.requests(Route::AddRole)), (0, 0));
    server.go_ahead(&asked, "members takes about 30 minutes").await;
}

#[tokio::test]
async fn so_does_a_nickname_template() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let members = server.verified_members(3, "Balmung").await;
    app.discord.set_limit(Bucket::MemberEdit, Limit::new(1, HOUR));
    server.run("settings nickname", &[("template", "{first}".into())]).await;
    eventually("a nickname", async || members.iter().any(|it| it.nickname().is_some())).await;
    app.wait_for_count("nicknames WHERE applied IS NOT NULL", 1).await;

    let asked = server.command("settings nickname", &[("template", "{name}".into())]);

    assert_says(server.read(&asked).await, "This changes 3 members");
    assert_says(server.run("settings show", &[]).await, "{first}");
    server.go_ahead(&asked, "will be named like").await;
    assert_says(server.run("settings show", &[]).await, "{name}");
}

#[tokio::test]
async fn a_flood_of_events_while_postgres_is_away_ends_in_a_sweep() {
    let postgres = Postgres::start(PostgresOptions::default()).await;
    let app = Setup::new().postgres(&postgres).start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (member, restless) = (server.verified_member("Balmung").await, server.member());

    postgres.stop().await;
    for round in 0..5100 {
        app.discord.set_nick(server.id, restless.user, Some(&format!("Sample {round}")));
    }
    app.wait_for_log("too many events are waiting").await;
    member.edited_by_a_bot(&[], &["Balmung"]);
    postgres.start_again().await;

    member.wait_for_roles(&["Balmung"]).await;
}
