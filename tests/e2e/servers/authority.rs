//! Nobody changes through the bot a role that Discord would not let them change, and the log says
//! who changed what.

use std::time::Duration;

use insta::assert_snapshot;

use crate::harness::{permissions::*, *};

const ADMIN: u64 = MANAGE_GUILD | MANAGE_ROLES;

/// A server whose Verified role is at position 20, above its one world role.
async fn server_with_a_high_role(app: &TestApp) -> Server<'_> {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    app.discord.add_role_with(server.id, "Verified", 20, 0);
    server.map("verified", "Verified").await;
    server
}

#[tokio::test]
async fn each_setting_needs_the_permission_for_what_it_causes() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let before = server.run("settings show", &[]).await;
    let manager = server.staff(MANAGE_GUILD, 50);
    for (line, option, needed) in [
        ("strict", ("enabled", true.into()), "**Manage Roles**"),
        ("characters", ("count", "The main only".into()), "**Manage Roles**"),
        ("exempt", ("role", Arg::Role(server.role("Jail"))), "**Manage Roles**"),
        ("nickname", ("template", "{name}".into()), "**Manage Nicknames**"),
        ("bans", ("block", false.into()), "**Moderate Members"),
    ] {
        assert_says(manager.run(&format!("settings {line}"), &[option]).await, needed);
    }
    assert_eq!(server.run("settings show", &[]).await, before);

    let namer = server.staff(MANAGE_GUILD | MANAGE_NICKNAMES, 2);
    assert_says(namer.run("settings nickname", &[("template", "{name}".into())]).await, "named");
    assert_says(manager.run("settings nickname", &[]).await, "**Manage Nicknames**");
}

#[tokio::test]
async fn a_setting_is_refused_if_it_decides_a_role_above_the_admin() {
    let app = TestApp::start().await;
    let server = server_with_a_high_role(&app).await;
    let (admin, jail) = (server.staff(ADMIN, 10), [("role", Arg::Role(server.role("Jail")))]);
    let refused = async |line: &str, args: &[(&str, Arg)]| {
        assert_says(admin.run(line, args).await, "decides who has @Verified, which is not below");
    };
    refused("settings strict", &[("enabled", true.into())]).await;
    refused("settings speed", &[("mode", "fast".into())]).await;
    refused("settings exempt", &jail).await;

    server.run("settings exempt", &jail).await;
    server.go_ahead(&server.command("settings strict", &[("enabled", true.into())]), "is on").await;
    refused("settings exempt", &[]).await;
    refused("settings exempt", &[("role", Arg::Role(server.role("Other")))]).await;
    refused("settings strict", &[("enabled", false.into())]).await;

    let count =
        async |count: &str| admin.run("settings characters", &[("count", count.into())]).await;
    assert_says(count("The main only").await, "only each member's main");
    app.discord.move_role(server.id, server.role("Balmung"), 30);
    assert_says(count("All that are shared").await, "decides who has @Balmung");
    assert_eq!(app.count(r#"servers WHERE settings @> '{"strict": true, "main_only": true}' AND (settings ->> 'exempt_role')::bigint > 0"#).await, 1);
}

#[tokio::test]
async fn a_button_is_judged_by_the_roles_at_the_press() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (admin, role) = (server.staff(ADMIN, 10), server.role("Balmung"));
    let asked = [
        admin.command("settings strict", &[("enabled", true.into())]),
        admin.command("settings speed", &[("mode", "fast".into())]),
        admin.command("roles world", &[("name", "Omgea".into()), ("role", Arg::Role(role))]),
    ];
    for asked in &asked {
        assert_says(server.read(asked).await, "[Cancel]");
    }
    app.discord.move_role(server.id, role, 20);
    for asked in &asked {
        assert_says(server.read(&asked.press(0)).await, "not below your own highest role");
    }
    assert_eq!(
        (
            app.count("servers WHERE 'true' IN (settings -> 'strict', settings -> 'fast')").await,
            app.count("rules").await
        ),
        (0, 1)
    );
}

#[tokio::test]
async fn a_channels_overwrite_does_not_make_up_a_second_permission() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let manager = server.staff(MANAGE_GUILD, 50);
    app.discord.allow_members_in_channel(app.discord.default_channel(server.id), MANAGE_ROLES);
    assert_says(
        manager.run("settings speed", &[("mode", "fast".into())]).await,
        "**Manage Roles**",
    );
}

#[tokio::test]
async fn someone_without_a_role_cannot_create_roles_above_themselves() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.set_role_permissions(server.id, server.id, EVERYONE_DEFAULT | MANAGE_ROLES);
    let reply = server.member().run("roles create", &[("kind", "Regions".into())]).await;
    assert_says(reply, "You have no role");
}

#[tokio::test]
async fn the_log_says_who_changed_each_rule_and_setting() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (log, admin) = (server.log_channel().await, server.staff(ADMINISTRATOR, 50));
    admin.run("roles verified", &[("role", Arg::Role(server.role("Verified")))]).await;
    admin.run("roles remove", &[("rule", "verified".into())]).await;
    let create = [("kind", "Datacenters".into()), ("within", "ｅｕ".into())];
    server.go_ahead(&server.command("roles create", &create), "Created").await;
    admin.run("settings nickname", &[("template", "*{name}*".into())]).await;
    for _changes_nothing_the_second_time in 0..2 {
        admin.run("settings characters", &[("count", "The main only".into())]).await;
    }
    admin.run("settings exempt", &[("role", Arg::Role(server.role("Jail")))]).await;
    server.go_ahead(&admin.command("settings strict", &[("enabled", true.into())]), "is on").await;
    server.go_ahead(&admin.command("settings speed", &[("mode", "fast".into())]), "is on").await;
    admin.run("settings bans", &[("block", false.into())]).await;
    app.settle().await;

    assert_snapshot!(log(), @r"
    ⚙️ @sample_member added the rule any verified character → @Verified.
    ⚙️ @sample_member removed the rule any verified character → @Verified.
    ⚙️ @sample_owner added 2 rules: datacenter Chaos → @Chaos, datacenter Light → @Light.
    ⚙️ @sample_member changed `/settings nickname` from off to \*{name}\*.
    ⚙️ @sample_member changed `/settings characters` from all characters to the main only.
    ⚙️ @sample_member changed `/settings exempt` from off to @Jail.
    ⚙️ @sample_member changed `/settings strict` from off to on.
    ⚙️ @sample_member changed `/settings speed` from safe to fast.
    ⚙️ @sample_member changed `/settings bans` from on to off.
    ");
}

#[tokio::test]
async fn moving_the_log_or_turning_it_off_hides_nothing() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (log, admin) = (server.log_channel().await, server.staff(ADMINISTRATOR, 50));
    let other = app.discord.add_channel(server.id, "other");

    let limited = Reply::discord_rate_limit(RateLimitScope::Shared, Duration::from_secs(3));
    app.discord.traffic().inject_times(Match::route(Route::CreateMessage), 1, limited);
    admin.run("settings bans", &[("block", false.into())]).await;
    admin.run("settings log", &[("channel", Arg::Channel(other))]).await;
    assert_snapshot!(log(), @r"
    ⚙️ @sample_member changed `/settings bans` from on to off.
    ⚙️ @sample_member changed `/settings log` from #log to #other.
    ");

    admin.run("settings log", &[]).await;
    let posted: Vec<_> =
        app.discord.messages(other).iter().map(|m| app.discord.render(m)).collect();
    assert_says(&posted[0], "@sample_member changed `/settings log` from #log to #other.");
    assert_says(&posted[1], "@sample_member changed `/settings log` from #other to off.");

    admin.run("settings log", &[("channel", Arg::Channel(other))]).await;
    app.discord.delete_channel(other);
    assert_says(admin.run("settings log", &[]).await, "The log is off");
}
