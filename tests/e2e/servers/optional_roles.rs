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
    assert!(String::from_utf8_lossy(&export.files[0].bytes).contains("declined_roles"));
    member.press("privacy delete", "Delete everything").await;
    app.wait_for_count("declined_roles", 0).await;
}

#[tokio::test]
async fn an_old_menu_declines_nothing_that_was_earned_since() {
    let app = TestApp::start().await;
    let (server, member) = start(&app).await;
    let old = member.command("myroles", &[]);
    old.reply().await;
    member.verified_alt("Omega").await;
    assert_says(server.read(&old.select(&["Balmung"])).await, "I saved nothing");
    assert_eq!(app.count("declined_roles").await, 0);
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
