//! Roles for clears, and `unless:`.

use crate::harness::{permissions::*, *};

async fn rule(server: Server<'_>, role: &str, args: &[(&str, Arg)]) -> String {
    let reply =
        server.run("roles rule", &[args, &[("role", Arg::Role(server.role(role)))]].concat()).await;
    server.app.settle().await;
    reply
}

async fn raiding_server(app: &TestApp) -> Server<'_> {
    let server = app.server().await;
    server.map("clear ucob", "Legend").await;
    server
}

fn raider<'a>(server: Server<'a>, clears: &[u32], is_open: bool) -> Member<'a> {
    let member = server.member();
    server.app.lodestone().earn(member.add_character("Balmung").lodestone_id, clears);
    member.open_achievements(is_open);
    member
}

fn reads(app: &TestApp) -> usize {
    app.lodestone().traffic().count(Route::Achievements)
}

#[tokio::test]
async fn private_achievements_are_opened_once_and_the_clear_is_kept() {
    let app = TestApp::with_lodestone().await;
    let server = raiding_server(&app).await;
    let member = raider(server, &[UCOB, UWU], false);

    let reply = member.verify().await;
    for part in [
        "@Legend",
        "private, as they are by default",
        "wear the clear's title",
        "[Privacy settings ->]",
        "[Check again]",
    ] {
        assert_says(reply.clone(), part);
    }
    assert_eq!(
        (member.roles().len(), reads(&app), app.count("lodestone WHERE trouble IS NOT NULL").await),
        (0, 1, 0)
    );
    assert!(!server.run("status", &[]).await.contains("achievements"));

    member.open_achievements(true);
    assert_says(member.refresh().await, "@Legend");
    member.wait_for_roles(&["Legend"]).await;

    member.open_achievements(false);
    member.refresh().await;
    app.read_achievements().await;
    assert_eq!((member.roles(), reads(&app)), (vec!["Legend".into()], 2));
    server.map("clear UWU", "Weapon").await;
    member.wait_for_roles(&["Legend", "Weapon"]).await;
    assert_eq!(reads(&app), 2);

    let export = member.command("privacy export", &[]).reply().await;
    assert!(String::from_utf8_lossy(&export.files[0].bytes).contains("2107"));
    member.press("privacy delete", "Delete everything").await;
    app.wait_for_count("characters", 0).await;
}

#[tokio::test]
async fn a_title_proves_its_clear_on_a_private_profile_and_after_it_is_taken_off() {
    let app = TestApp::with_lodestone().await;
    let member = raider(raiding_server(&app).await, &[], false);
    app.lodestone().set_title(member.lodestone_id(), Some("The Legend"));
    app.lodestone().set_visibility(member.lodestone_id(), Visibility::Private);
    member.verify().await;
    member.wait_for_roles(&["Legend"]).await;

    app.lodestone().set_title(member.lodestone_id(), None);
    member.refresh().await;
    assert_eq!((member.roles(), reads(&app)), (vec!["Legend".into()], 0));
}

#[tokio::test]
async fn achievements_are_read_only_where_a_rule_awaits_them() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (member, by_code) =
        (raider(server, &[UCOB, 4242], true), raider(server, &[UCOB, TEA], true));
    member.verify().await;
    app.read_achievements().await;
    assert_eq!(reads(&app), 0);

    let args = [
        (
            "clear",
            "UCoB + https://na.finalfantasyxiv.com/lodestone/character/1/achievement/detail/4242/"
                .into(),
        ),
        ("role", Arg::Role(server.role("Both"))),
    ];
    let asked = server.command("roles rule", &args);
    assert_says(server.read(&asked).await, "Achievement 4242 isn't in my table");
    assert_says(server.read(&asked.press(0)).await, "cleared UCoB and cleared achievement 4242");
    eventually("the role", async || member.roles().contains(&"Both".into())).await;

    by_code.verify_by_code(by_code.lodestone_id()).await;
    assert_eq!(reads(&app), 2);
    assert_says(server.run("roles explain", &[by_code.arg()]).await, "achievements lack a clear");
}

#[tokio::test]
async fn a_cut_changed_or_huge_page_is_unknown_and_pauses_nothing() {
    let app = TestApp::with_lodestone().await;
    let server = raiding_server(&app).await;
    let member = raider(server, &[], true);
    member.give("Legend");
    let edits: [fn(String) -> String; 3] = [
        |page| if page.contains("js--achievements") { page[..page.len() / 2].into() } else { page },
        |page| page.replace("data-achieved", "data-earned"),
        |page| page.replace("Sample Achievement", &"x".repeat(5000)),
    ];
    app.lodestone().rewrite_pages(edits[0]);
    member.verify().await;
    server.go_ahead(&server.command("settings strict", &[("enabled", true.into())]), "on").await;
    for edit in edits {
        app.lodestone().rewrite_pages(edit);
        member.refresh().await;
        assert_says(server.run("roles explain", &[member.arg()]).await, "cut short or has changed");
        assert_eq!(
            (member.roles(), app.count("lodestone WHERE trouble IS NOT NULL").await),
            (vec!["Legend".into()], 0)
        );
    }
    app.lodestone().rewrite_pages(|page| page);
    member.refresh().await;
    member.wait_for_roles(&[]).await;
}

#[tokio::test]
async fn a_vouch_opens_no_clear_that_was_shown_to_another_server() {
    let app = TestApp::with_lodestone().await;
    let owner = raider(raiding_server(&app).await, &[UCOB], true);
    owner.verify().await;
    owner.open_achievements(false);

    let other = raiding_server(&app).await;
    let stranger = other.member();
    other.owner().vouch(stranger, owner.lodestone_id()).await;
    app.read_achievements().await;
    assert_eq!(stranger.roles(), Vec::<String>::new());

    for is_open in [true, false] {
        owner.open_achievements(is_open);
        stranger.refresh().await;
        stranger.wait_for_roles(&["Legend"]).await;
    }
}

#[tokio::test]
async fn the_ladder_of_ultimates_gives_only_the_highest_and_goes_as_a_family() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let kind = [("kind", "Each number of ultimates".into())];
    let asked = server.command("roles create", &kind);
    assert_says(server.read(&asked).await, "holds only the highest");
    server.go_ahead(&asked, "7").await;
    app.wait_for_count("rules", 7).await;
    assert_says(server.run("roles list", &[]).await, "→ @2 ultimates, unless @3 ultimates");
    assert!(server.command("roles create", &kind).reply().await.buttons.is_empty());

    let member = raider(server, &[UCOB, UWU], true);
    member.verify().await;
    member.wait_for_roles(&["2 ultimates"]).await;

    member.open_achievements(false);
    app.lodestone().set_title(member.lodestone_id(), Some("The Perfect Legend"));
    member.refresh().await;
    member.wait_for_roles(&["3 ultimates"]).await;

    server.go_ahead(&server.command("roles remove", &kind), "7").await;
    member.wait_for_roles(&[]).await;
}

#[tokio::test]
async fn unless_looks_at_own_conditions_so_two_roles_cannot_chase_each_other() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let unless = |role| ("unless", Arg::Role(server.role(role)));
    assert_says(
        rule(server, "Crystal", &[("datacenter", "Crystal".into()), unless("Home")]).await,
        "Add that rule first",
    );
    server.map("world Mateus", "Home").await;
    assert_says(
        rule(server, "Crystal", &[("datacenter", "Crystal".into()), unless("Home")]).await,
        "rule of @Home is left out",
    );
    server
        .go_ahead(
            &server.rule("Home", &[("world", "Balmung".into()), unless("Crystal")]).await,
            " get <@&",
        )
        .await;

    let member = server.verified_member("Mateus").await;
    member.wait_for_roles(&["Home"]).await;
    member.transfer_to("Balmung");
    app.recheck_and_settle().await;
    member.wait_for_roles(&[]).await;
    assert_says(
        server.run("roles explain", &[member.arg()]).await,
        "a role that replaces this one",
    );
    assert_says(rule(server, "Legend", &[("clear", "UCoB".into())]).await, "Lodestone");
}

#[tokio::test]
async fn a_rule_that_another_gives_way_to_takes_the_rank_for_both() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.map("world Mateus", "Low").await;
    let junior = server.staff(MANAGE_ROLES, 5);
    app.discord.move_role(server.id, server.role("High"), 8);
    rule(server, "High", &[("unless", Arg::Role(server.role("Low")))]).await;

    assert_says(
        junior
            .run(
                "roles world",
                &[("name", "Omega".into()), ("role", Arg::Role(server.role("Low")))],
            )
            .await,
        "@High",
    );
    assert_says(junior.run("roles remove", &[("rule", "Mateus".into())]).await, "@High");
    assert_eq!(app.count("rules").await, 2);
}

#[tokio::test]
async fn clears_are_suggested_and_unknown_ones_refused() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let offered =
        app.discord.autocomplete(server.id, server.owner, "roles rule", "clear", "UCoB, te").await;
    assert!(
        format!("{:?}", offered[0]).contains("UCoB, TEA · When I Ruled the World"),
        "{offered:?}"
    );
    assert_says(rule(server, "A", &[("clear", "UCoB, M1S".into())]).await, "not by floor");
    assert_says(rule(server, "A", &[("ultimates", 8.into())]).await, "only 7 ultimates");
    assert_says(
        rule(server, "A", &[("clear", "Seiryu, Say Me".into())]).await,
        "cleared **Seiryu EX**",
    );
    assert_says(server.run("roles remove", &[("rule", "seiryu ex".into())]).await, "Seiryu EX");
    assert_eq!(app.count("rules").await, 0);
}

#[tokio::test]
async fn setup_makes_a_raiding_server() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let asked = server.command("setup", &[]);
    asked.reply().await;
    let preview = asked.press("A raiding server");
    assert_says(server.read(&preview).await, "members who have cleared **UCoB**");
    server.go_ahead(&preview, "private by default").await;

    let member = raider(server, &[TEA, 3868], true);
    member.verify().await;
    member.wait_for_roles(&["Heavyweight (M9S-M12S)", "TEA", "Verified"]).await;
}

#[tokio::test]
async fn check_tries_the_three_parsers_on_pages_that_the_operator_names() {
    let app = TestApp::with_lodestone().await;
    let member = raider(app.server().await, &[UCOB, 4], true);
    let (id, company) =
        (member.lodestone_id().to_string(), app.company("Sample Company").id.to_string());
    let search = format!("{} @ Balmung", member.character().name);
    let (ok, said) = app
        .cli(&["check", "--achievements", &id, "--company", &company, "--search", &search])
        .await;
    assert!(ok, "{said}");
    for part in [
        "2 earned, among them [UCoB]",
        "lists 2 members, in the ranks Officer, Member",
        &format!("on Balmung is {id}"),
    ] {
        assert_says(said.clone(), part);
    }
    member.open_achievements(false);
    let (ok, said) = app.cli(&["check", "--achievements", &id]).await;
    assert!(!ok && said.contains("private"), "{said}");
}

#[tokio::test]
async fn a_proved_clear_earns_its_rung_beside_a_private_alt_and_by_a_title_alone() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server
        .go_ahead(
            &server.command("roles create", &[("kind", "Each number of ultimates".into())]),
            "7",
        )
        .await;
    app.wait_for_count("rules", 7).await;
    let (member, titled) = (raider(server, &[UCOB], true), raider(server, &[], false));
    app.lodestone().set_title(titled.lodestone_id(), Some("The Legend"));
    titled.verify().await;
    titled.wait_for_roles(&["1 ultimate"]).await;
    member.verify().await;

    let alt = member.at(&app.provider);
    alt.add_character("Omega");
    let (asked, page) = alt.begin(&[], alt.consent()).await;
    let reply = alt.confirm(&asked, &page.form()).await;
    assert_says(&reply, "Your roles: @1 ultimate");
    assert_says(reply, "Your achievements are private");
    let last_page = app.browser.open(page.url.as_str()).await.text();
    assert_omits(&last_page, "1 ultimate");
    assert_says(last_page, "2 ultimates · 3 ultimates");
    app.lodestone().earn(member.lodestone_id(), &[UWU]);
    member.refresh().await;

    member.wait_for_roles(&["2 ultimates"]).await;
}

#[tokio::test]
async fn removing_the_rule_that_another_gives_way_to_asks_first_and_shows_in_status() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Mateus"]).await;
    rule(server, "Visitor", &[("unless", Arg::Role(server.role("Mateus")))]).await;
    let member = server.verified_member("Mateus").await;

    let asked = server.command("roles remove", &[("rule", "Mateus".into())]);
    assert_says(server.read(&asked).await, "this rule gives and takes nothing");
    asked.press("Remove the rule").reply().await;

    member.wait_for_roles(&NO_ROLES).await;
    assert_says(
        server.run("status", &[]).await,
        "@Visitor gives way to @Mateus. While that has no rule",
    );
}
