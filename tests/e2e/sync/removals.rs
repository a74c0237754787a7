//! Every removal knows its cause: in Discord's audit log, and in `/roles explain`.

use crate::harness::*;

async fn on_balmung(app: &TestApp) -> Member<'_> {
    app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await
}

/// The reason that Discord was given for taking the member's last role.
async fn reason(member: Member<'_>) -> String {
    member.wait_for_roles(&NO_ROLES).await;
    let log = member.server.app.discord.audit_log(member.server.id).into_iter();
    let mut taken = log.filter(
        |it| matches!(it.action, AuditAction::RoleRemoved { user, .. } if user == member.user),
    );
    taken.next_back().unwrap().reason.unwrap()
}

#[tokio::test]
async fn each_way_to_lose_a_role_has_a_reason_of_its_own() {
    let app = TestApp::start().await;

    let member = on_balmung(&app).await;
    member.transfer_to("Omega");
    app.recheck_and_settle().await;
    assert_eq!(reason(member).await, "The character that earned this role has transferred");

    let member = on_balmung(&app).await;
    member.revoke();
    app.recheck_and_settle().await;
    assert_eq!(
        reason(member).await,
        "The proof of the character that earned this role was withdrawn"
    );

    let member = on_balmung(&app).await;
    member.unlink().await;
    assert_eq!(reason(member).await, "The member removed the character that earned this role");

    let member = on_balmung(&app).await;
    member.server.run("block add", &[("member", Arg::User(member.user))]).await;
    assert_eq!(reason(member).await, "The character that earns this role is blocked");

    let member = on_balmung(&app).await;
    member.server.map("world Mateus", "Balmung").await;
    member.server.run("roles remove", &[("rule", "world Balmung".into())]).await;
    assert_eq!(reason(member).await, "The rule that gave this role was removed");

    let member = on_balmung(&app).await;
    Member { account: member.account, ..member.server.member() }.verify().await;
    assert_eq!(reason(member).await, "Another account proved the character that earned this role");
}

#[tokio::test]
async fn a_loss_that_an_alt_made_up_for_is_not_blamed_later() {
    let app = TestApp::start().await;
    let member = on_balmung(&app).await;
    let alt = member.add_character("Balmung");
    member.verify_all().await;
    member.transfer_to("Omega");
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Balmung"]);

    member.server.run("settings characters", &[("count", "The main only".into())]).await;

    assert_ne!(alt.lodestone_id, member.character().lodestone_id);
    assert_eq!(reason(member).await, "Only the main counts, and another character earns this role");
}

#[tokio::test]
async fn explain_gives_the_reason_that_the_audit_log_will() {
    let app = TestApp::start().await;
    let member = on_balmung(&app).await;
    let write = app.discord.traffic().hold_before(Route::RemoveRole);
    member.transfer_to("Omega");
    app.recheck_where("true").await;
    write.reached().await;

    let explained = member.server.run("roles explain", &[("member", Arg::User(member.user))]).await;
    write.release();

    assert_says(explained, &format!("⏳ @Balmung: to be taken. {}.", reason(member).await));
}

/// A member of a company with a private alt, which is their main if `alt_first`.
async fn with_private_alt<'a>(
    server: Server<'a>,
    company: Company<'a>,
    alt_first: bool,
) -> (Member<'a>, u64) {
    let (member, site) = (server.member(), server.app.lodestone());
    let [first, second] = [(); 2].map(|()| member.add_character("Balmung").lodestone_id);
    let (private, officer) = if alt_first { (first, second) } else { (second, first) };
    site.set_visibility(private, Visibility::Private);
    site.join(officer, company.id, "Officer");
    member.verify_all().await;
    server.app.settle().await;
    (member, officer)
}

#[tokio::test]
async fn a_main_in_doubt_keeps_its_role_whatever_an_alt_does() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    server.run("settings characters", &[("count", "The main only".into())]).await;
    company.map(server, None, "Member").await;
    let member = server.member();
    let [main, alt] = [(); 2].map(|()| member.add_character("Balmung").lodestone_id);
    [main, alt].iter().for_each(|id| app.lodestone().join(*id, company.id, "Member"));
    member.verify_all().await;
    app.lodestone().set_visibility(main, Visibility::Private);
    app.lodestone().leave(main);
    app.read_lists_twice().await;
    assert_eq!(member.roles(), ["Member"]);
    let explained = server.run("roles explain", &[("member", Arg::User(member.user))]).await;
    assert_says(
        explained,
        "keeps it for now. The character is no longer on the company's member list, and its Lodestone profile isn't public.",
    );

    app.lodestone().leave(alt);
    app.read_lists_twice().await;
    member.unlink_named(alt).await;
    app.settle().await;
    assert_eq!(member.roles(), ["Member"]);
}

#[tokio::test]
async fn a_block_takes_a_kicked_officers_role_beside_a_private_alt() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.map(server, Some("Officer"), "Officer").await;
    let (member, officer) = with_private_alt(server, company, false).await;
    app.lodestone().set_visibility(officer, Visibility::Private);
    app.lodestone().leave(officer);
    app.read_lists_twice().await;
    assert_eq!(member.roles(), ["Officer"]);

    server.run("block add", &[("character", officer.to_string().into())]).await;

    assert_eq!(reason(member).await, "The character that earns this role is blocked");
}

#[tokio::test]
async fn a_role_goes_when_its_character_gives_way_to_a_private_main() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.map(server, None, "Member").await;
    let (by_setting, _) = with_private_alt(server, company, true).await;
    let (by_choice, _) = with_private_alt(server, company, false).await;
    let expected = "Only the main counts, and another character earns this role";

    server.run("settings characters", &[("count", "The main only".into())]).await;
    assert_eq!(reason(by_setting).await, expected);
    assert_eq!(by_choice.roles(), ["Member"]);

    let asked = by_choice.command("characters", &[]);
    let buttons = asked.reply().await.buttons;
    asked.press(buttons.iter().position(|it| it.label.ends_with("my main")).unwrap());
    assert_eq!(reason(by_choice).await, expected);
}

#[tokio::test]
async fn a_vouched_holder_of_a_role_that_gains_power_is_told_the_true_cause() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.member();
    server.owner().vouch(member, member.add_character("Balmung").lodestone_id).await;
    member.wait_for_roles(&["Balmung"]).await;

    app.discord.set_role_permissions(server.id, server.role("Balmung"), permissions::MANAGE_ROLES);

    assert_eq!(
        reason(member).await,
        "This role has power over the server, so a vouch does not earn it"
    );
}
