//! `/roles optional` and `/myroles`.

use crate::harness::{permissions::*, *};

async fn optional(by: Member<'_>, role: &str, enabled: bool) -> String {
    by.run(
        "roles optional",
        &[("role", Arg::Role(by.server.role(role))), ("enabled", enabled.into())],
    )
    .await
}

async fn start(app: &TestApp) -> (Server<'_>, Member<'_>) {
    let server = app.server().await;
    for (rule, role) in [
        ("verified", "Verified"),
        ("world Balmung", "Balmung"),
        ("world Omega", "Omega"),
        ("datacenter Crystal", "Crystal"),
    ] {
        server.map(rule, role).await;
    }
    for role in ["Balmung", "Omega", "Crystal"] {
        assert_says(optional(server.owner(), role, true).await, "is optional");
    }
    (server, server.verified_member("Balmung").await)
}

async fn want(member: Member<'_>, roles: &[&str]) -> String {
    let asked = member.command("myroles", &[]);
    asked.reply().await;
    member.server.read(&asked.select(roles)).await
}

#[tokio::test]
async fn a_declined_role_stays_off_until_it_is_wanted_or_no_longer_optional() {
    let app = TestApp::start().await;
    let (server, member) = start(&app).await;
    let menu = member.command("myroles", &[]).reply().await.selects.remove(0);
    assert_eq!(
        Vec::from_iter(menu.options.iter().map(|it| (&*it.label, it.default))),
        [("Crystal", true), ("Balmung", true)]
    );

    assert_says(want(member, &["Crystal"]).await, "@Balmung");
    member.wait_for_roles(&["Crystal", "Verified"]).await;
    assert_says(
        server.run("roles explain", &[member.arg()]).await,
        "has declined this optional role",
    );

    app.discord.leave(server.id, member.user);
    app.settle_events().await;
    member.join(server);
    member.give("Balmung");
    app.settle_events().await;
    member.wait_for_roles(&["Crystal", "Verified"]).await;

    want(member, &["Balmung"]).await;
    member.wait_for_roles(&["Balmung", "Verified"]).await;
    optional(server.owner(), "Crystal", false).await;
    member.wait_for_roles(&["Balmung", "Crystal", "Verified"]).await;

    let export = member.command("privacy export", &[]).reply().await;
    assert!(String::from_utf8_lossy(&export.files[0].bytes).contains("role_choices"));
    member.press("privacy delete", "Delete everything").await;
    app.wait_for_count("role_choices", 0).await;
}

#[tokio::test]
async fn an_old_menu_declines_nothing_that_was_earned_since() {
    let app = TestApp::start().await;
    let (server, member) = start(&app).await;
    let old = member.command("myroles", &[]);
    old.reply().await;
    member.verified_alt("Omega").await;
    assert_says(server.read(&old.select(&["Balmung"])).await, "I saved nothing");
    assert_eq!(app.count("role_choices").await, 0);
}

#[tokio::test]
async fn roles_that_decide_who_gets_in_are_never_optional() {
    let app = TestApp::start().await;
    let (server, member) = start(&app).await;
    server.map("unverified", "Guest").await;
    server.map("world Mateus", "Door").await;
    let access = |role| [("role", Arg::Role(server.role(role)))];
    server.run("settings access", &access("Door")).await;
    for role in ["Verified", "Guest", "Door"] {
        assert_says(optional(server.owner(), role, true).await, "can't be optional");
    }
    assert_says(optional(server.owner(), "Other", true).await, "No rule gives");
    assert_says(
        server.run("settings access", &access("Crystal")).await,
        "can't be the access role",
    );
    assert_says(optional(server.staff(MANAGE_ROLES, 0), "Crystal", false).await, "highest role");

    want(member, &[]).await;
    member.wait_for_roles(&["Verified"]).await;
    server.map("verified", "Crystal").await;
    member.wait_for_roles(&["Crystal", "Verified"]).await;
}

#[tokio::test]
async fn a_role_that_is_off_by_default_is_for_those_who_take_it_or_hold_it() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server
        .go_ahead(
            &server.command("settings strict", &[("enabled", true.into())]),
            "Strict mode is on",
        )
        .await;
    let turn_off = async |role| {
        server
            .run("roles optional", &[server.role_as("role", role), ("default", "off".into())])
            .await
    };
    let holder = server.verified_member("Balmung").await;
    holder.give("Reclears");
    let earlier = server.verified_member("Balmung").await;

    assert_says(turn_off("Balmung").await, "those who hold it already keep it");
    assert_says(turn_off("Reclears").await, "Now add its rule");
    let rule = [("name", "Crystal".into()), server.role_as("role", "Reclears")];
    assert_says(server.run("roles datacenter", &rule).await, "can take it with `/myroles`");
    let later = server.member();
    later.add_character("Balmung");
    assert_says(later.verify().await, "You can take this with `/myroles`");
    app.settle().await;
    assert_eq!(
        [holder, earlier, later].map(|member| member.roles().join(" ")),
        ["Balmung Reclears", "Balmung", ""]
    );

    want(later, &["Reclears"]).await;
    later.wait_for_roles(&["Reclears"]).await;
    want(holder, &["Balmung"]).await;
    holder.wait_for_roles(&["Balmung"]).await;
    later.transfer_to("Omega");
    app.recheck_and_settle().await;
    assert_eq!(later.roles(), NO_ROLES);

    let file = server.command("settings export", &[]).reply().await.files.remove(0).bytes;
    let copy = app.server().await;
    copy.go_ahead(
        &copy.command("settings import", &[("file", app.discord.upload(file))]),
        "Imported",
    )
    .await;
    assert_eq!(copy.run("roles list", &[]).await.matches("off by default").count(), 2);
}

#[tokio::test]
async fn a_role_that_is_off_by_default_is_offered_only_once_earned_and_returns_to_who_held_it() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("clear UCoB", "Reclears").await;
    let holder = server.verified_member("Balmung").await;
    for role in ["Balmung", "Reclears"] {
        server
            .run("roles optional", &[server.role_as("role", role), ("default", "off".into())])
            .await;
    }
    app.settle().await;

    let private = server.verified_member("Omega").await;
    app.settle().await;
    assert_omits(private.run("refresh", &[]).await, "`/myroles`");

    app.discord.leave(server.id, holder.user);
    app.wait_for_count("ledger", 0).await;
    app.discord.join(server.id, holder.user);
    holder.wait_for_roles(&["Balmung"]).await;
    holder.press("privacy delete", "Delete everything").await;
    holder.wait_for_roles(&[]).await;
    app.settle().await;
    assert_eq!(app.count("role_choices").await, 0);
}
