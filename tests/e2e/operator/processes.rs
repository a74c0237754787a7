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

/// Starts one process, and a second once `begin` has the first in the middle of a job.
async fn second_joins<T>(app: &TestApp, begin: impl Future<Output = T>) -> (Rc<Bot>, T) {
    let (first, begun) = (app.bot(), begin.await);
    app.configure(|settings| {
        settings.set("discord.shards", 1).set("web.listen", format!("127.0.0.1:{}", free_port()))
    });
    app.start_bot().await;
    (first, begun)
}

async fn first_of_two() -> TestApp {
    Setup::new().set("discord.shard_count", 2).set("discord.shards", 0).start().await
}

/// Ten members and the owner are owed a role, and the answer to the fifth's write is held.
async fn backfill_under_way(server: Server<'_>) -> Gate {
    let discord = &server.app.discord;
    let crowd = discord.add_members_silently(server.id, 10, &[]);
    let write = discord.traffic().hold_after(Match::route(Route::AddRole).path(crowd[4]));
    server.run("roles unverified", &[("role", Arg::Role(server.role("Guest")))]).await;
    write.reached().await;
    write
}

/// Waits until the queue has freed the stalled process's job, and the other has twice found it locked.
async fn other_is_kept_out(app: &TestApp, job: &str) {
    let turned_away =
        format!("graphile_worker.jobs WHERE key = '{job}:again' AND locked_at IS NULL");
    app.wait_for_count(&turned_away, 1).await;
    let now = sqlx::query_scalar("SELECT now()::text").fetch_one(&app.db);
    let now: String = now.await.unwrap();
    app.wait_for_count(&format!("{turned_away} AND run_at > '{now}'::timestamptz + '1s'"), 1).await;
}

#[tokio::test]
async fn when_one_is_killed_the_other_finishes_its_jobs() {
    let app = first_of_two().await;
    let server = app.server_on_shard(0, 2).await;
    let (first, write) = second_joins(&app, backfill_under_way(server)).await;

    first.kill().await;
    write.discard();
    app.settle().await;

    let holders = app.discord.count_holders(server.id, server.role("Guest"));
    assert_eq!((holders, server.requests(Route::AddRole)), (11, 11));
}

#[tokio::test]
async fn one_that_has_only_stalled_stays_the_sole_writer() {
    let app = first_of_two().await;
    let server = app.server_on_shard(0, 2).await;
    let stall = async {
        let write = backfill_under_way(server).await;
        app.bot().freeze();
        write.release();
    };
    let (first, ()) = second_joins(&app, stall).await;

    other_is_kept_out(&app, &format!("sync:{}", server.id)).await;
    assert_eq!(server.requests(Route::AddRole), 6);

    first.thaw();
    app.settle().await;
    let holders = app.discord.count_holders(server.id, server.role("Guest"));
    assert_eq!((holders, server.requests(Route::AddRole)), (11, 11));
}

#[tokio::test]
async fn one_that_has_only_stalled_stays_the_sole_rechecker() {
    let app = first_of_two().await;
    let server = app.server_on_shard(0, 2).await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.verified_member("Balmung").await;
    member.transfer_to("Omega");
    app.provider.traffic().clear();
    let stall = async {
        let read = app.provider.traffic().hold_after(Route::Characters);
        app.make_due("true").await;
        read.reached().await;
        app.bot().freeze();
    };
    let (first, ()) = second_joins(&app, stall).await;

    other_is_kept_out(&app, "recheck:central_archives").await;
    assert_eq!(app.provider.traffic().count(Match::any()), 1);

    first.thaw();
    member.wait_for_roles(&["Omega"]).await;
}

#[tokio::test]
async fn a_recheck_leaves_its_worker_slot_and_is_taken_over_if_its_process_dies() {
    let (app, bots) = start_two(Setup::new()).await;
    let server = app.server_on_shard(0, 2).await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.verified_member("Balmung").await;
    member.transfer_to("Omega");
    bots[1].freeze();
    let read = app.provider.traffic().hold_after(Route::Characters);
    app.make_due("true").await;
    read.reached().await;

    let rechecks = "graphile_worker.jobs WHERE key LIKE 'recheck:%'";
    app.wait_for_count(&format!("{rechecks} AND key LIKE '%:takeover'"), 1).await;
    app.wait_for_count(&format!("{rechecks} AND locked_at IS NOT NULL"), 0).await;

    bots[0].kill().await;
    read.discard();
    bots[1].thaw();
    member.wait_for_roles(&["Omega"]).await;
}
