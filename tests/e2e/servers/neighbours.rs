//! Whatever one server's staff do costs another server nothing, and what it stores has a limit.

use futures_util::future::join_all;
use sqlx::AssertSqlSafe;

use crate::harness::*;

#[tokio::test]
async fn a_servers_heavy_commands_take_turns_and_no_other_servers_wait_for_them() {
    let app = TestApp::start().await;
    let busy = app.server().await;
    let neighbour = app.server().await.with_world_rules(["Balmung"]).await;
    let before = busy.requests(Route::GetGuild);
    let gate = app.discord.traffic().hold_before(Match::route(Route::GetGuild).path(busy.id));
    let asked: Vec<_> = (0..12).map(|_| busy.command("stats", &[])).collect();
    gate.reached().await;

    assert_eq!(neighbour.verified_member("Balmung").await.roles(), ["Balmung"]);
    assert_says(neighbour.run("stats", &[]).await, "1 member is verified");
    assert_eq!(busy.requests(Route::GetGuild) - before, 1);

    gate.release();
    for reply in join_all(asked.iter().map(|stats| busy.read(stats))).await {
        assert_says(reply, "verified");
    }
}

#[tokio::test]
async fn events_that_are_stuck_in_one_server_hold_up_no_joiner_in_another() {
    let app = TestApp::start().await;
    let stuck = app.server().await;
    let neighbour = app.server().await;
    neighbour.map("unverified", "Guest").await;
    let mut lock = app.db.begin().await.unwrap();
    let statement = format!("SELECT FROM servers WHERE id = {} FOR UPDATE", stuck.id);
    sqlx::raw_sql(AssertSqlSafe(statement)).execute(&mut *lock).await.unwrap();

    stuck.role("New");
    for user in app.discord.add_members_silently(stuck.id, 200, &[]) {
        app.discord.ban(stuck.id, user);
    }

    neighbour.member().wait_for_roles(&["Guest"]).await;
    let waiting =
        "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
    assert_eq!(app.count(waiting).await, 1);
}

#[tokio::test]
async fn a_role_with_many_rules_has_one_line_in_the_log() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let log = server.log_channel().await;
    let role = server.role("Many");
    app.sql(&format!(
        "INSERT INTO rules (server_id, role_id, requirement)
         SELECT {}, {role}, jsonb_build_object('character', jsonb_build_array(jsonb_build_object('world', 'World ' || n)))
         FROM generate_series(1, 500) n",
        server.id
    ))
    .await;
    app.settle_events().await;

    app.discord.move_role(server.id, role, BOT_ROLE_POSITION + 1);
    app.settle_events().await;
    app.discord.delete_role(server.id, role);
    app.wait_for_count(&format!("rules WHERE server_id = {}", server.id), 0).await;
    app.settle().await;

    assert_eq!(app.log().matches("a rule cannot be followed").count(), 1);
    assert_eq!(log().lines().filter(|line| !line.is_empty()).count(), 2, "{}", log());
    assert_says(log(), "The role **Many** was deleted, so I dropped its 500 rules");
}

#[tokio::test]
async fn the_preview_of_a_file_of_doubtful_names_is_stored_small() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let import = async |rules: usize, clears: usize| {
        let rule = |number: usize| {
            let ids: Vec<_> =
                (0..clears).map(|clear| (20_000 + number * clears + clear).to_string()).collect();
            format!("[[rules]]\nrole = \"New\"\nclear = \"{}\"\n", ids.join(", "))
        };
        let file = format!("format = 1\n{}", (0..rules).map(rule).collect::<String>());
        server
            .all_pages(server.command("settings import", &[("file", app.discord.upload(file))]))
            .await
    };

    assert_says(import(1, 26).await, "One rule can ask for at most 25 clears");
    assert_says(import(40, 25).await, "The file has 900 more such names");
    assert_eq!(app.count("proposals WHERE length(content::text) < 60000").await, 1);
}
