//! Of a list and a profile, the later counts. What is stale may keep a role, and never gives one.

use crate::harness::*;

async fn with_officer(app: &TestApp) -> (Server<'_>, Company<'_>, Member<'_>) {
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.map(server, Some("Officer"), "Officer").await;
    let officer = company.verified_member(server, "Officer").await;
    assert_eq!(officer.roles(), ["Officer"]);
    (server, company, officer)
}

fn leave_in_private(member: Member<'_>) {
    let site = member.server.app.lodestone();
    site.set_visibility(member.lodestone_id(), Visibility::Private);
    site.leave(member.lodestone_id());
}

#[tokio::test]
async fn another_companys_list_outranks_an_older_profile() {
    let app = TestApp::with_lodestone().await;
    let ((server, company, early), other) = (with_officer(&app).await, app.company("Sample Other"));
    other.map(app.server().await, None, "Member").await;
    let late = company.verified_member(server, "Officer").await;

    leave_in_private(early);
    app.lodestone().join(early.lodestone_id(), other.id, "Member");
    app.read_lists_twice().await;
    assert_eq!(early.roles(), NO_ROLES);

    leave_in_private(late);
    app.read_lists_twice().await;
    assert_eq!(late.roles(), ["Officer"]);
    app.lodestone().join(late.lodestone_id(), other.id, "Member");
    app.read_lists_twice().await;
    assert_eq!(late.roles(), NO_ROLES);
}

#[tokio::test]
async fn status_names_a_private_leaver_and_its_button_takes_the_role_until_they_are_back() {
    let app = TestApp::with_lodestone().await;
    let (server, company, officer) = with_officer(&app).await;
    leave_in_private(officer);
    app.read_lists_twice().await;

    let status = server.command("status", &[]);
    assert_says(
        server.read(&status).await,
        &format!("isn't public: @sample_member (**{}**", officer.character().name),
    );
    let junior = server.staff(permissions::MANAGE_ROLES, 1);
    assert_says(
        server.read(&app.discord.press(junior.user, &status.reply().await, 0)).await,
        "not below your own",
    );
    server.go_ahead(&server.command("status", &[]), "confirmed the change").await;
    officer.wait_for_roles(&NO_ROLES).await;
    app.read_lists_twice().await;
    assert_says(server.run("status", &[]).await, "All is well");

    app.lodestone().join(officer.lodestone_id(), company.id, "Officer");
    app.read_lists().await;
    officer.wait_for_roles(&["Officer"]).await;
}

#[tokio::test]
async fn taking_the_roles_after_a_mass_departure_takes_those_of_private_leavers() {
    let app = TestApp::with_lodestone().await;
    let (server, company, first) = with_officer(&app).await;
    let leavers = [first, company.verified_member(server, "Officer").await];
    leavers.into_iter().for_each(leave_in_private);
    app.read_lists_twice().await;

    server.go_ahead(&server.command("status", &[]), "confirmed the change").await;
    app.settle().await;

    assert!(leavers.iter().all(|it| it.roles().is_empty()));
}

#[tokio::test]
async fn a_row_with_no_rank_is_unknown_and_the_rest_of_its_list_counts() {
    let app = TestApp::with_lodestone().await;
    let (server, company, odd) = with_officer(&app).await;
    let demoted = company.verified_member(server, "Officer").await;

    app.lodestone().join(odd.lodestone_id(), company.id, "");
    app.lodestone().join(demoted.lodestone_id(), company.id, "Member");
    app.read_lists_twice().await;

    assert_eq!((odd.roles().concat(), demoted.roles().len()), ("Officer".into(), 0));
}

#[tokio::test]
async fn a_stale_list_gives_nothing_against_a_public_profile_with_a_companys_link_in_its_bio() {
    let app = TestApp::with_lodestone().await;
    let (server, company, site) =
        (app.server().await, app.company("Sample Company"), app.lodestone());
    let kicked = server.member();
    let id = kicked.add_character("Balmung").lodestone_id;
    site.join(id, company.id, "Officer");
    company.map(server, Some("Officer"), "Officer").await;
    site.leave(id);
    site.set_bio(
        id,
        &format!("https://na.finalfantasyxiv.com/lodestone/freecompany/{}/", company.id),
    );
    site.traffic().inject(Match::any().path("/member"), Reply::status(200).body("<html></html>"));

    assert_says(kicked.verify().await, "its newer profile does not name the company");
    app.settle().await;

    assert_eq!((kicked.roles().len(), server.requests(Route::AddRole)), (0, 0));
}

#[tokio::test]
async fn moving_to_an_empty_rank_that_has_its_own_rule_is_no_rename() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    let member = server.member();
    let id = member.add_character("Balmung").lodestone_id;
    app.lodestone().join(id, company.id, "Warden");
    company.map(server, Some("Warden"), "Warden").await;
    let args =
        [company.arg(), ("rank", "Retired".into()), ("role", Arg::Role(server.role("Retired")))];
    server.go_ahead(&server.asked_to_end("roles company", &args).await, " get ").await;
    member.verify().await;

    app.lodestone().join(id, company.id, "Retired");
    app.read_lists_twice().await;

    assert_eq!((member.roles().concat(), app.count("company_alerts").await), ("Retired".into(), 0));
}

#[tokio::test]
async fn holders_of_a_powerful_role_who_have_no_proof_are_named() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    let role = app.discord.add_role_with(server.id, "Officer", 5, permissions::MANAGE_GUILD);
    let args = [company.arg(), ("rank", "Officer".into()), ("role", Arg::Role(role))];
    server.go_ahead(&server.asked_to_end("roles company", &args).await, " get ").await;
    company.verified_member(server, "Officer").await;
    let imported =
        Member { user: app.discord.add_member(server.id, "sample_imported"), ..server.member() };
    let id = imported.add_character("Balmung").lodestone_id;
    imported.give("Officer");
    let named = "is held with no proved character by @sample_imported. So a demotion";

    let import = server.command(
        "vouch import",
        &[("file", app.discord.upload(format!("{},{id}", imported.user)))],
    );
    assert_says(server.read(&import).await, named);
    server.go_ahead(&import, "Vouches made: 1").await;

    for (line, args) in [
        ("status", None),
        ("roles preview", None),
        ("settings strict", Some(("enabled", true.into()))),
    ] {
        assert_says(server.run(line, args.as_slice()).await, named);
    }
}

#[tokio::test]
async fn creating_ranks_warns_of_a_staff_role_and_of_the_outsiders_role() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    ["Moderator", "Guest"]
        .iter()
        .for_each(|rank| app.lodestone().add_sample_members(company.id, 1, rank));
    app.discord.add_role_with(server.id, "Moderator", 5, permissions::BAN_MEMBERS);
    server.map("guest", "Guest").await;

    let preview = server
        .run_to_end("roles create", &[("kind", "Ranks of a Free Company".into()), company.arg()])
        .await;

    assert_says(&preview, "⚠️ @Moderator has a moderator's permissions");
    assert_says(&preview, "⚠️ @Guest is this server's role for outsiders");
    assert_eq!(app.count("rules").await, 1);
}
