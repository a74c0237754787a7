//! Changing a rule, and the slips that a preview and `/status` both name.

use insta::assert_snapshot;

use crate::harness::*;

async fn member_at_level(server: Server<'_>, level: u8) -> Member<'_> {
    let member = server.member();
    server.app.lodestone().set_level(member.add_character("Omega").lodestone_id, "Paladin", level);
    member.verify().await;
    member.wait_for_roles(&["Adept"]).await;
    member
}

async fn rung(server: Server<'_>, role: &str, count: i64, above: Option<&str>) {
    let unless = above.map(|above| server.role_as("unless", above));
    let options: Vec<_> = [("ultimates", count.into())].into_iter().chain(unless).collect();
    assert_says(server.read(&server.rule(role, &options).await).await, " get @");
}

#[tokio::test]
async fn a_narrower_rule_offers_to_replace_the_one_that_covers_it() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.rule("Adept", &[("level", 50.into())]).await;
    let (low, high) = (member_at_level(server, 60).await, member_at_level(server, 95).await);
    let log = server.log_channel().await;

    let asked = server.rule("Adept", &[("level", 90.into())]).await;
    assert_snapshot!(server.read(&asked).await, @r"
    ⚠️ @Adept goes to everyone who meets its rule “any combat job at level 50 or more”, so “any combat job at level 90 or more” beside it keeps nobody out.
    [Replace the rule] [Add the rule] [Cancel]
    ");
    server.go_ahead(&asked, "That replaces any combat job at level 50").await;

    low.wait_for_roles(&NO_ROLES).await;
    app.settle().await;
    assert_eq!((high.roles(), server.requests(Route::RemoveRole)), (vec!["Adept".into()], 1));
    assert_says(log(), "replaced the rule any combat job at level 50 or more → @Adept with");

    let beside = server.rule("Adept", &[("world", "Odin".into())]).await;
    assert_says(server.read(&beside).await, "@Adept is also given for: any combat job at level 90");
}

#[tokio::test]
async fn replace_keeps_what_is_left_out_and_nobody_loses_the_role_in_between() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    server.map("world Odin", "Odin").await;
    server.rule("Member", &[company.arg(), ("world", "Balmung".into())]).await;
    let member = company.verified_member(server, "Member").await;
    member.wait_for_roles(&["Member"]).await;
    let rules =
        app.discord.autocomplete(server.id, server.owner, "roles rule", "replace", "Sample").await;

    server
        .rule(
            "Member",
            &[server.role_as("unless", "Odin"), ("replace", rules[0].value.as_str().into())],
        )
        .await;

    app.settle().await;
    assert_snapshot!(server.run("roles list", &[server.role_as("role", "Member")]).await, @r"
    1 rule
    - world Balmung and company Sample Company → @Member, unless @Odin
    ");
    assert_eq!((member.roles(), server.requests(Route::RemoveRole)), (vec!["Member".into()], 0));
    assert_says(
        server.run("roles list", &[server.role_as("role", "Other")]).await,
        "No rule gives @Other",
    );
}

#[tokio::test]
async fn removing_a_rung_offers_to_close_the_gap() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    for (role, count, above) in
        [("Three", 3, None), ("Two", 2, Some("Three")), ("One", 1, Some("Two"))]
    {
        rung(server, role, count, above).await;
    }

    let asked = server.command("roles remove", &[("rule", "at least 2 ultimates cleared".into())]);
    assert_says(
        server.read(&asked).await,
        "[Remove, and close the gap] [Remove the rule] [Cancel]",
    );
    server.go_ahead(&asked, "To close the gap").await;

    assert_snapshot!(server.run("roles list", &[]).await, @r"
    2 rules
    - at least one ultimate cleared → @One, unless @Three
    - at least 3 ultimates cleared → @Three
    ");
}

#[tokio::test]
async fn a_created_ladder_gives_one_rung_on_top_of_a_hand_made_one() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    rung(server, "Double", 2, None).await;
    rung(server, "Legend", 1, Some("Double")).await;
    let member = server.member();
    app.lodestone().earn(member.add_character("Omega").lodestone_id, &[UCOB, UWU, TEA]);
    member.open_achievements(true);
    member.verify().await;
    member.wait_for_roles(&["Double"]).await;

    let asked = server.command("roles create", &[("kind", "Each number of ultimates".into())]);
    assert_says(server.read(&asked).await, "will give way to the next one up: @Double");
    server.go_ahead(&asked, "Created").await;

    member.wait_for_roles(&["3 ultimates"]).await;
}

#[tokio::test]
async fn a_role_that_is_mapped_again_is_neither_optional_nor_declined() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Omega"]).await;
    server.run("roles optional", &[server.role_as("role", "Omega")]).await;
    let member = server.verified_member("Omega").await;
    let menu = member.command("myroles", &[]);
    menu.reply().await;
    menu.select(&[] as &[&str]).reply().await;
    member.wait_for_roles(&NO_ROLES).await;

    server.run("roles remove", &[("rule", "Omega".into())]).await;
    server.map("world Omega", "Omega").await;

    assert_eq!((member.roles(), app.count("role_choices").await), (vec!["Omega".into()], 0));
    assert!(!server.run("roles list", &[]).await.contains("optional"));
}

#[tokio::test]
async fn a_preview_and_status_name_the_same_flaws() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Odin", "Omega"]).await;
    server.map("unverified", "Newcomer").await;
    server.rule("Odin", &[("level", 1.into()), server.role_as("unless", "Omega")]).await;
    let role = |name| server.role_as("role", name);
    for (line, args, flaw) in [
        ("settings access", vec![role("Newcomer")], "opens the server to the wrong members"),
        ("roles remove", vec![("rule", "unverified".into())], "with no rule nobody can earn it"),
        (
            "roles rule",
            vec![role("Omega"), ("level", 2.into()), server.role_as("unless", "Odin")],
            "in a circle",
        ),
        ("roles rule", vec![role("Adept"), ("level", 150.into())], "asks for level 150"),
    ] {
        assert!(!server.run("status", &[]).await.contains(flaw));
        let asked = server.command(line, &args);
        assert_says(server.read(&asked).await, flaw);
        asked.press(0).reply().await;
        assert_says(server.run("status", &[]).await, flaw);
    }
}

#[tokio::test]
async fn a_shorter_history_is_asked_about() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.keep_history(30).await;
    server.run("settings blocks", &[("reach", "member".into())]).await;

    assert_snapshot!(server.run("settings history", &[("days", 0.into())]).await, @r"
    ⚠️ This deletes the whole history at once, for good.
    ⚠️ A member who hid a blocked character before then earns roles with their others again.
    [Change the setting] [Cancel]
    ");
    assert_eq!(app.count("history").await, 2);
}

#[tokio::test]
async fn a_preview_counts_nobody_as_losing_a_role_for_a_clear_that_it_cannot_see_yet() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.map("clear UWU", "Raider").await;
    for _ in 0..6 {
        let member = server.member();
        app.lodestone().earn(member.add_character("Omega").lodestone_id, &[UCOB, UWU]);
        member.open_achievements(true);
        member.verify().await;
        member.wait_for_roles(&["Raider"]).await;
    }

    let asked = server.rule("Raider", &[("clear", "UCoB".into()), ("replace", "UWU".into())]).await;

    let preview = server.read(&asked).await;
    assert!(
        preview.contains("**6 members** keep a role until") && !preview.contains("would lose"),
        "{preview}"
    );
    server.go_ahead(&asked, "That replaces").await;
    app.read_achievements().await;
    assert_eq!(server.requests(Route::RemoveRole), 0);
}

#[tokio::test]
async fn a_fight_is_found_by_its_duty_and_a_near_miss_gets_a_suggestion() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.map("clear The Epic of Alexander (Ultimate)", "Perfect Legend").await;
    let typed = server.rule("Other", &[("clear", "Epic of Alexandr".into())]).await;
    assert_says(server.read(&typed).await, "Did you mean **TEA**?");
}

#[tokio::test]
async fn only_the_newest_twenty_questions_wait() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let oldest = server.rule("Adept", &[("level", 150.into())]).await;
    for _ in 0..20 {
        server.rule("Adept", &[("level", 151.into())]).await;
    }
    assert_eq!(app.count("proposals").await, 20);
    assert_says(server.read(&oldest.press(0)).await, "Run the command again");
}
