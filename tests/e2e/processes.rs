//! Two real processes on one database, a shard each.

use std::{rc::Rc, time::Duration};

use crate::harness::*;

/// Both start at once on an empty database, so they also race to migrate it.
async fn start_two(setup: Setup) -> (TestApp, [Rc<Bot>; 2]) {
    let app = setup.set("discord.shard_count", 2).set("discord.shards", 0).build().await;
    let first = app.spawn_bot();
    app.configure(|settings| {
        settings.set("discord.shards", 1).set("web.listen", format!("127.0.0.1:{}", free_port()))
    });
    let second = app.spawn_bot();
    tokio::join!(first.ready(), second.ready());
    (app, [first, second])
}

#[tokio::test]
async fn any_process_serves_any_step_and_no_write_is_doubled() {
    let (app, [first, second]) = start_two(Setup::new()).await;
    for shard in [0, 1] {
        let server = app.server_on_shard(shard, 2).await.with_world_rules(["Balmung"]).await;
        let member = server.member();
        member.add_character("Balmung");
        let on_second = |url: &str| url.replace(first.url(), second.url());
        let page = app.browser.consent(&on_second(&member.link().await), &member.consent()).await;
        let action = on_second(page.url.as_str()).parse().unwrap();
        assert_says(
            app.browser.submit(&Form { action, ..page.form() }).await.text(),
            "You're verified",
        );
        member.wait_for_roles(&["Balmung"]).await;

        app.discord.set_limit(Bucket::MemberRoles, Limit::new(6, Duration::from_millis(400)));
        app.discord.add_members_silently(server.id, 20, &[]);
        server.map("unverified", "Guest").await;
        assert_eq!(server.requests(Route::AddRole), 22);
    }
    assert_eq!(app.discord.traffic().count_status(429), 0);
}

#[tokio::test]
async fn together_they_spend_each_refresh_token_once_and_keep_the_providers_limit() {
    let setup = Setup::new().set("recheck.interval", "1s").set("recheck.requests_per_second", 10);
    let (app, _bots) = start_two(setup).await;
    app.provider.configure(|options| options.access_token_lifetime = Duration::from_secs(20));
    let members =
        app.server().await.with_world_rules(["Balmung"]).await.verified_members(8, "Balmung").await;
    let began = std::time::Instant::now();
    app.provider.traffic().clear();

    eventually("many refreshes", async || {
        app.make_due("true").await;
        app.provider.traffic().count(Route::Token) >= 20
    })
    .await;

    // A slow machine can only lower this count. Two may have been on their way at the start.
    let made = app.provider.traffic().count(Match::any()) as f64;
    assert!(made <= 10.0 * began.elapsed().as_secs_f64() + 3.0, "{made} in {:?}", began.elapsed());
    assert_eq!(app.provider.refresh_tokens_reused(), 0);
    assert!(members.iter().all(|member| member.roles() == ["Balmung"]));
}

#[tokio::test]
async fn when_one_is_killed_the_other_finishes_its_jobs() {
    let (app, bots) = start_two(Setup::new()).await;
    let server = app.server_on_shard(0, 2).await;
    let crowd = app.discord.add_members_silently(server.id, 10, &[]);
    let guest = server.role("Guest");
    let write = app.discord.traffic().hold_after(Match::route(Route::AddRole).path(crowd[4]));
    server.run("roles unverified", &[("role", Arg::Role(guest))]).await;
    write.reached().await;

    let holder = "SELECT (metadata->>'pid')::bigint FROM graphile_worker._private_workers w
                  JOIN graphile_worker.jobs j ON j.locked_by = w.id WHERE queue_name LIKE 'sync:%'";
    let pid: i64 = sqlx::query_scalar(holder).fetch_one(&app.db).await.unwrap();
    bots.iter().find(|bot| i64::from(bot.pid()) == pid).unwrap().kill().await;
    write.discard();
    app.settle().await;

    assert_eq!(
        (app.discord.count_holders(server.id, guest), server.requests(Route::AddRole)),
        (11, 11)
    );
}
