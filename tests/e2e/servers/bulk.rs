//! `/roles create`, `/roles preview` and `/roles sync`.

use std::time::Duration;

use insta::assert_snapshot;

use crate::harness::*;

fn create(server: Server<'_>, kind: &str, within: Option<&str>) -> Interaction {
    let mut args = vec![("kind", kind.into())];
    args.extend(within.map(|area| ("within", area.into())));
    server.command("roles create", &args)
}

/// To the nearest hour.
fn hours_until_the_time_in(reply: &Message) -> i64 {
    let time: i64 = reply.text().split(':').nth(1).unwrap().parse().unwrap();
    (time - chrono::Utc::now().timestamp() + 1800) / 3600
}

#[tokio::test]
async fn create_previews_reuses_and_is_safe_to_run_twice() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.verified_member("Ravana").await;
    server.role("ravana");
    app.discord.add_role_with(server.id, "Zurvan", 2, permissions::ADMINISTRATOR);

    let (asked, twin) =
        (create(server, "Worlds", Some("materia")), create(server, "Worlds", Some("Oceania")));
    assert_snapshot!(server.read(&asked).await, @r"
    I'll create 3 roles and add 4 rules.
    New: Bismarck, Sephirot, Sophia
    Reused: @ravana
    ⚠️ Skipped: I won't give @Zurvan: it has **Administrator**, and anyone with a character could earn it. Turn that permission off in Server Settings > Roles, or pick another role.
    [Create and map] [Cancel]
    ");
    twin.reply().await;
    assert_eq!(server.requests(Route::CreateRole), 0);
    assert_snapshot!(server.go_ahead(&asked, "Created").await, @r"
    Created 3 roles and added 4 rules. Verified members get them now. `/setup` adds a Verified role and a Verify button, and explains how to keep channels for members.
    Updating members takes a few seconds.
    ");
    member.wait_for_roles(&["ravana"]).await;

    assert_says(server.go_ahead(&twin, "Created").await, "Created 0 roles");
    app.discord.rename_role(server.id, server.role("Sophia"), "Renamed");
    assert_says(server.read(&create(server, "Worlds", Some("Materia"))).await, "nothing to create");
    app.settle_events().await;
    assert_eq!(server.requests(Route::CreateRole), 3);
    assert_eq!(app.count(&format!("rules WHERE server_id = {}", server.id)).await, 4);
    assert!(
        app.discord
            .roles(server.id)
            .iter()
            .any(|role| role.name == "Bismarck" && role.permissions == 0)
    );
}

#[tokio::test]
async fn create_makes_regions_and_datacenters_too() {
    let app = TestApp::start().await;
    let server = app.server().await;
    assert_says(
        server.read(&create(server, "Datacenters", Some("Eurpoe"))).await,
        "Did you mean **Europe**?",
    );
    assert_says(
        server.go_ahead(&create(server, "Regions", None), "Created").await,
        "Created 4 roles",
    );
    assert_says(
        server.go_ahead(&create(server, "Datacenters", Some("eu")), "Created").await,
        "Created 2 roles",
    );
    assert_eq!(server.verified_member("Omega").await.roles(), ["Chaos", "Europe"]);
}

#[tokio::test]
async fn create_goes_on_where_a_failure_or_a_second_press_left_it() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (asked, twin) = (create(server, "Regions", None), create(server, "Regions", None));
    asked.reply().await;
    twin.reply().await;
    let first = app.discord.traffic().hold_after(Route::CreateRole);
    let pressed = asked.press(0);
    first.reached().await;
    let previewed_again = twin.press(0);
    assert_says(server.read(&previewed_again).await, "Reused: @North America");
    server.go_ahead(&previewed_again, "making roles in this server already").await;

    app.discord.traffic().inject_times(Route::CreateRole, 1, Fault::LoseResponse);
    first.release();
    pressed.wait_for(|reply| reply.contains("3 to go")).await;
    server.go_ahead(&create(server, "Regions", None), "Created 2 roles and added 3 rules").await;

    assert_eq!((app.discord.roles(server.id).len(), app.count("rules").await), (6, 4));
}

#[tokio::test]
async fn create_with_four_creations_left_maps_four_and_says_when_it_can_go_on() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.spend_requests(Route::CreateRole, server.id, 246);

    let asked = create(server, "Worlds", Some("Crystal"));
    asked.reply().await;
    let reply = asked.press(0).wait_for(|reply| reply.contains("Created")).await;

    assert_says(&reply, "Created 4 roles and added 4 rules.");
    assert_eq!(hours_until_the_time_in(&reply), 48);
    assert_eq!((app.count("rules").await, app.discord.traffic().count_status(429)), (4, 0));
}

#[tokio::test]
async fn create_names_the_time_that_discord_gave() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let asked = create(server, "Regions", None);
    asked.reply().await;
    let first = app.discord.traffic().hold_after(Route::CreateRole);
    let pressed = asked.press(0);
    first.reached().await;
    let limited = Reply::discord_rate_limit(RateLimitScope::User, Duration::from_secs(20 * 3600));
    app.discord.traffic().inject(Route::CreateRole, limited);
    first.release();

    let reply = pressed.wait_for(|reply| reply.contains("Created")).await;
    assert_snapshot!(app.discord.render(&reply), @r"
    Created 1 role and added 1 rule. Discord limits how many roles I may create, and stopped me with 3 to go. Run this again from <time>.
    Updating members takes a few seconds.
    [Try again]
    ");
    assert_eq!(hours_until_the_time_in(&reply), 20);
    assert_eq!(app.count("rules").await, 1);
}

#[tokio::test]
async fn create_holds_no_transaction_and_maps_without_a_last_read() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.verified_member("Omega").await;
    let asked = create(server, "Regions", None);
    asked.reply().await;
    let first = app.discord.traffic().hold_before(Route::CreateRole);
    let pressed = asked.press(0);
    first.reached().await;
    let open =
        "pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'";
    app.wait_for_count(open, 0).await;
    assert_says(pressed.reply().await, "Creating 4 roles");

    let outage = app.discord.traffic().inject(Route::GetGuild, Reply::html_page(502));
    first.release();
    assert_says(pressed.wait_for(|reply| !reply.contains("Creating")).await, "added 4 rules");
    outage.clear();
    member.wait_for_roles(&["Europe"]).await;
}

#[tokio::test]
async fn a_layout_read_from_before_create_drops_none_of_its_rules() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let asked = create(server, "Regions", None);
    asked.reply().await;
    let first = app.discord.traffic().hold_before(Route::CreateRole);
    let pressed = asked.press(0);
    first.reached().await;
    let old_read = app.discord.traffic().hold_after(Route::GetGuild);
    let reader = create(server, "Regions", None);
    old_read.reached().await;
    let outage = app.discord.traffic().inject(Route::GetGuild, Reply::html_page(502));

    first.release();
    pressed.wait_for(|reply| reply.contains("added 4 rules")).await;
    old_read.release();
    reader.reply().await;

    assert_eq!(app.count("rules").await, 4);
    outage.clear();
}

#[tokio::test]
async fn create_goes_on_after_a_crash_and_makes_no_role_twice() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let first = app.discord.traffic().hold_after(Route::CreateRole);
    let asked = create(server, "Regions", None);
    asked.reply().await;
    asked.press(0);
    first.reached().await;
    app.bot().kill().await;
    first.discard();
    app.start_bot().await;

    app.sql("UPDATE role_creation_leases SET expires_at = expires_at - interval '30 seconds'")
        .await;
    server.go_ahead(&create(server, "Regions", None), "Created 3 roles and added 4 rules").await;

    assert_eq!((app.discord.roles(server.id).len(), app.count("rules").await), (6, 4));
}

#[tokio::test]
async fn a_server_with_250_roles_gets_no_more_and_every_reply_fits() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let roles: Vec<_> =
        (0..246).map(|n| server.role(&format!("{n}{}", "_".repeat(90))).to_string()).collect();
    assert_snapshot!(server.read(&create(server, "Regions", None)).await, @"That takes 4 new roles, and Discord's limit of 250 leaves room for 2. Delete 2 roles, or narrow it down with `within:`. Nothing was made.");

    let roles = roles.join(",");
    app.sql(&format!("INSERT INTO rules (server_id, requirement, role_id) SELECT {}, jsonb_build_object('character', '[]'::jsonb), unnest(ARRAY[{roles}])", server.id)).await;
    app.discord.move_role(server.id, app.discord.bot_role(server.id), 1);
    app.discord
        .roles(server.id)
        .iter()
        .filter(|role| role.name.ends_with('_'))
        .for_each(|role| app.discord.move_role(server.id, role.id, 2));
    app.settle_events().await;
    let member = server.verified_member("Balmung").await;

    let about = [("member", Arg::User(member.user))];
    for (line, args, each) in [
        ("roles list", &[][..], "any verified character →"),
        ("roles explain", &about, "): earned."),
        ("roles preview", &[], "1 held back"),
        ("status", &[], "⚠️ I can't give or take"),
    ] {
        assert_eq!(
            server.all_pages(server.command(line, args)).await.matches(each).count(),
            246,
            "{line}"
        );
    }
    assert_eq!(
        app.discord.autocomplete(server.id, server.owner, "roles remove", "rule", "").await.len(),
        25
    );
}

#[tokio::test]
async fn preview_changes_nothing_and_sync_reports_progress() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let guest = server.map("unverified", "Guest").await;
    assert_says(server.run("roles preview", &[]).await, "would change nothing");
    app.settle_events().await;
    app.discord.add_members_silently(server.id, 1500, &[guest]);
    app.discord.add_members_silently(server.id, 3, &[]);
    app.discord.traffic().clear();

    let asked = server.command("roles preview", &[]);
    asked.wait_for(|reply| !reply.buttons.is_empty()).await;
    assert_snapshot!(server.read(&asked).await, @r"
    A sync would change 3 members
    - @Guest: 3 to give
    [Sync now] [Cancel]
    ");
    assert_eq!((server.requests(Route::AddRole), server.requests(Route::ListMembers)), (0, 2));

    let write = app.discord.traffic().hold_before(Route::AddRole);
    let syncing = asked.press("Sync now");
    syncing.wait_for(|reply| reply.contains("0 of 3 members done")).await;
    write.release();
    syncing.wait_for(|reply| reply.contains("Sync finished")).await;
    assert_eq!(app.discord.count_holders(server.id, guest), 1504);
}
