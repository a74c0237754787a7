//! A junior moderator reaches no higher role by way of the rules that it depends on.

use crate::harness::{permissions::*, *};

/// Council is above the junior, and goes to the verified unless they meet the rule of `low`.
async fn council_unless<'a>(server: Server<'a>, low: &str) -> Member<'a> {
    server.app.discord.add_role_with(server.id, "Council", 30, 0);
    server.rule("Council", &[server.role_as("unless", low)]).await;
    server.staff(MANAGE_ROLES | MODERATE_MEMBERS, 20)
}

async fn block(by: Member<'_>, id: u64) -> String {
    by.run("block add", &[("character", id.to_string().into())]).await
}

#[tokio::test]
async fn naming_a_company_is_refused_if_a_higher_role_gives_way_to_guests() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    server.map("guest", "Guest").await;
    let junior = council_unless(server, "Guest").await;

    let asked = junior.command("roles company", &[company.arg(), server.role_as("role", "Low")]);

    assert_says(server.read(&asked).await, "who gets @Council");
    assert_eq!(app.count("rules").await, 2);
}

#[tokio::test]
async fn so_is_answering_an_alert_about_the_role_that_it_gives_way_to() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    let channel = server.add_log_channel().await;
    company.map(server, Some("Officer"), "Trial").await;
    let junior = council_unless(server, "Trial").await;
    let member = company.verified_member(server, "Officer").await;
    app.lodestone().rename_rank(company.id, "Officer", "Warden");
    app.read_lists_twice().await;

    let alert =
        app.discord.messages(channel).into_iter().find(|post| !post.buttons.is_empty()).unwrap();
    let pressed = app.discord.press(junior.user, &alert, "Take the roles of Officer");

    assert_says(server.read(&pressed).await, "who gets @Council");
    app.settle().await;
    assert_eq!(member.roles(), ["Trial"]);
}

#[tokio::test]
async fn deleting_the_role_in_an_unless_gives_and_takes_nothing() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let low = server.map("world Omega", "Low").await;
    council_unless(server, "Low").await;
    let (kept_out, councillor) =
        (server.verified_member("Omega").await, server.verified_member("Odin").await);

    app.discord.delete_role(server.id, low);
    app.wait_for_count("rules", 1).await;
    server.command("roles sync", &[]).wait_for(|reply| reply.contains("finished")).await;

    assert_eq!((kept_out.roles(), councillor.roles()), (vec![], vec!["Council".into()]));
    assert_says(server.run("status", &[]).await, "this rule gives and takes nothing");
    server.rule("Council", &[("replace", "any verified character".into())]).await;
    kept_out.wait_for_roles(&["Council"]).await;
}

#[tokio::test]
async fn a_blocked_alt_still_keeps_its_holder_out_and_lends_them_no_rank() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.map("world Omega", "Low").await;
    let junior = council_unless(server, "Low").await;
    app.discord.add_role_with(server.id, "Outsider", 31, 0);
    server.rule("Outsider", &[("world", "Omega".into()), ("outside", true.into())]).await;
    let member = server.member();
    member.add_character("Odin");
    let alt = member.add_character("Omega");
    member.verify_all().await;

    assert_says(block(junior, alt.lodestone_id).await, "Blocked **");

    app.settle().await;
    assert_eq!(member.roles(), NO_ROLES);
}

#[tokio::test]
async fn no_alt_becomes_the_main_by_a_block() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Odin", "Omega"]).await;
    server.run("settings characters", &[("count", "The main only".into())]).await;
    let member = server.member();
    let main = member.add_character("Odin");
    member.add_character("Omega");
    member.verify_all().await;
    assert_eq!(member.roles(), ["Odin"]);

    block(server.owner(), main.lodestone_id).await;

    app.settle().await;
    assert_eq!(member.roles(), NO_ROLES);
}

#[tokio::test]
async fn a_role_that_becomes_exempt_while_others_are_made_gets_no_rule() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let europe = server.role_as("role", "Europe");
    let asked = server.asked_to_end("roles create", &[("kind", "Regions".into())]).await;
    let making = app.discord.traffic().hold_before(Route::CreateRole);
    let pressed = asked.press(0);
    making.reached().await;

    server.run("settings exempt", &[europe]).await;
    making.release();

    pressed.wait_for(|reply| reply.contains("exempt")).await;
    assert_eq!(app.count("rules").await, 0);
}

#[tokio::test]
async fn mapping_a_staff_role_asks_first_and_a_vouch_never_earns_it() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    app.discord.add_role_with(server.id, "Warden", 5, BAN_MEMBERS);
    let asked = server
        .command("roles world", &[("name", "Omega".into()), server.role_as("role", "Warden")]);
    assert_says(server.read(&asked).await, "@Warden has a moderator's permissions");
    assert_eq!(app.count("rules").await, 0);
    server.go_ahead(&asked, " get <@&").await;

    let (proved, vouched) = (server.verified_member("Omega").await, server.member());
    server.owner().vouch(vouched, vouched.add_character("Omega").lodestone_id).await;

    app.settle().await;
    assert_eq!((proved.roles(), vouched.roles()), (vec!["Warden".into()], vec![]));
}

#[tokio::test]
async fn a_confirm_covers_no_power_that_the_role_has_gained_since() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let europe = server.role("Europe");
    let asked = server.asked_to_end("roles create", &[("kind", "Regions".into())]).await;
    app.discord.set_role_permissions(server.id, europe, BAN_MEMBERS);

    assert_says(server.read(&asked.press(0)).await, "@Europe has a moderator's permissions");
    assert_eq!(app.count("rules").await, 0);
}

#[tokio::test]
async fn a_vouched_member_who_cannot_have_a_staff_role_gets_the_rung_below_it() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    app.discord.add_role_with(server.id, "Warden", 5, BAN_MEMBERS);
    server.go_ahead(&server.rule("Warden", &[("world", "Omega".into())]).await, " get <@&").await;
    server.rule("Member", &[server.role_as("unless", "Warden")]).await;
    let member = server.member();

    server.owner().vouch(member, member.add_character("Omega").lodestone_id).await;

    member.wait_for_roles(&["Member"]).await;
}

#[tokio::test]
async fn an_imported_main_takes_no_higher_role() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    app.discord.add_role_with(server.id, "Council", 30, 0);
    server.map("world Omega", "Council").await;
    server.run("settings characters", &[("count", "The main only".into())]).await;
    let (junior, member) = (server.staff(MANAGE_ROLES, 20), server.member());
    server.owner().vouch(member, member.add_character("Omega").lodestone_id).await;
    let file = format!(
        "user,lodestone,main\n{},{},yes",
        member.user,
        member.add_character("Odin").lodestone_id
    );

    let asked = junior.command("vouch import", &[("file", app.discord.upload(file))]);
    asked.answer().await;

    assert_says(server.go_ahead(&asked, "has ended").await, "Failed: 1");
    member.wait_for_roles(&["Council"]).await;
}
