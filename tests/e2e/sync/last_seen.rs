//! An unknown answer keeps a role only if what was last seen of a character that counts still earns it.

use crate::harness::*;

/// A member whose main has UCoB, level 90 and a place in the company, and whose alt shows nothing.
async fn with_a_private_alt(app: &TestApp) -> (Member<'_>, u64) {
    let (server, site, company) =
        (app.server().await, app.lodestone(), app.company("Sample Company"));
    server.map("verified", "Verified").await;
    server.map("clear UCoB", "Legend").await;
    company.map(server, None, "Company").await;
    let member = server.member();
    let main = member.add_character("Balmung").lodestone_id;
    site.earn(main, &[UCOB]);
    site.join(main, company.id, "Member");
    member.open_achievements(true);
    site.set_visibility(member.add_character("Omega").lodestone_id, Visibility::Private);
    member.verify_all().await;
    member.wait_for_roles(&["Company", "Legend", "Verified"]).await;
    app.wait_for_count("page_reads", 0).await;
    (member, main)
}

async fn loses_what_the_main_earned(member: Member<'_>, reason: &str) {
    member.wait_for_roles(&["Verified"]).await;
    let audit_log = member.server.app.discord.audit_log(member.server.id);
    let taken = audit_log.into_iter().filter(
        |entry| matches!(entry.action, AuditAction::RoleRemoved { user, .. } if user == member.user),
    );
    let reasons: Vec<_> = taken.filter_map(|entry| entry.reason).collect();
    assert_eq!(reasons, [reason, reason]);
}

#[tokio::test]
async fn a_private_alt_keeps_no_role_of_a_main_that_is_gone() {
    const REMOVED: &str = "The member removed the character that earned this role";
    let app = TestApp::with_lodestone().await;

    let (member, _) = with_a_private_alt(&app).await;
    member.hide().await;
    loses_what_the_main_earned(member, REMOVED).await;

    let (member, _) = with_a_private_alt(&app).await;
    member.unlink().await;
    loses_what_the_main_earned(member, REMOVED).await;

    let (member, main) = with_a_private_alt(&app).await;
    let (asked, page) = member.begin(&[("all", true.into())], member.consent()).await;
    let alt = app.provider.characters(member.account)[1].lodestone_id;
    member.confirm(&asked, &page.form().untick("character", main).choose("main", alt)).await;
    loses_what_the_main_earned(member, REMOVED).await;

    let (member, main) = with_a_private_alt(&app).await;
    app.provider.withdraw_character(main);
    app.recheck_and_settle().await;
    loses_what_the_main_earned(
        member,
        "The proof of the character that earned this role was withdrawn",
    )
    .await;
}

#[tokio::test]
async fn a_character_that_is_passed_on_leaves_its_roles_with_one_holder() {
    let app = TestApp::with_lodestone().await;
    let (seller, main) = with_a_private_alt(&app).await;
    let buyer = seller.server.member();
    app.provider.move_character(main, buyer.account);

    buyer.verify().await;

    buyer.wait_for_roles(&["Company", "Legend", "Verified"]).await;
    loses_what_the_main_earned(
        seller,
        "Another account proved the character that earned this role",
    )
    .await;
}

#[tokio::test]
async fn a_harder_rule_takes_the_role_while_achievements_are_closed() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.rule("Raider", &[("ultimates", 1.into())]).await;
    let member = server.member();
    app.lodestone().earn(member.add_character("Balmung").lodestone_id, &[UCOB]);
    member.open_achievements(true);
    member.verify().await;
    member.wait_for_roles(&["Raider"]).await;
    member.open_achievements(false);
    app.read_achievements().await;
    assert_eq!(member.roles(), ["Raider"]);

    let harder = server.rule("Raider", &[("ultimates", 3.into())]).await;
    server.go_ahead(&harder, "That replaces").await;

    member.wait_for_roles(&NO_ROLES).await;
}

#[tokio::test]
async fn a_rule_that_needs_an_unread_page_takes_nothing_before_that_is_read() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.map("world Balmung", "Raider").await;
    let [raider, other] = server.verified_members(2, "Balmung").await[..] else { panic!() };
    app.lodestone().earn(raider.lodestone_id(), &[UCOB]);
    raider.open_achievements(true);
    let read = app.lodestone().traffic().hold_before(Route::Achievements);

    server.map("clear UCoB", "Raider").await;
    read.reached().await;
    server.run("roles remove", &[("rule", "world Balmung".into())]).await;
    app.settle().await;
    assert_eq!(raider.roles(), ["Raider"]);
    read.release();

    other.wait_for_roles(&NO_ROLES).await;
    assert_eq!(
        (raider.roles(), server.requests(Route::RemoveRole)),
        (vec!["Raider".to_owned()], 1)
    );
}

#[tokio::test]
async fn a_vouch_keeps_the_levels_that_were_seen_while_it_stood() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.rule("Adept", &[("level", 50.into())]).await;
    let member = server.member();
    let id = member.add_character("Balmung").lodestone_id;
    app.lodestone().set_level(id, "Paladin", 60);
    server.owner().vouch(member, id).await;
    member.wait_for_roles(&["Adept"]).await;

    app.lodestone().set_visibility(id, Visibility::Private);
    app.read_profiles().await;
    server.run("roles sync", &[]).await;
    app.settle().await;
    assert_eq!(member.roles(), ["Adept"]);

    let harder = server.rule("Adept", &[("level", 90.into())]).await;
    server.go_ahead(&harder, "That replaces").await;
    member.wait_for_roles(&NO_ROLES).await;
}

#[tokio::test]
async fn strict_mode_takes_no_role_on_achievements_from_before_its_rule() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.map("clear UWU", "Ultima").await;
    let member = server.member();
    app.lodestone().earn(member.add_character("Balmung").lodestone_id, &[UWU]);
    member.open_achievements(true);
    member.verify().await;
    member.wait_for_roles(&["Ultima"]).await;
    app.lodestone().earn(member.lodestone_id(), &[UCOB]);
    member.give("Legend");
    server.go_ahead(&server.command("settings strict", &[("enabled", true.into())]), "is on").await;

    server.map("clear UCoB", "Legend").await;

    app.wait_for_count("ledger", 2).await;
    assert_eq!(server.requests(Route::RemoveRole), 0);
}

#[tokio::test]
async fn a_transfer_shows_by_default_although_the_providers_copy_is_stale() {
    let app = Setup::new().lodestone().alone().start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.verified_member("Balmung").await;
    app.read_what_is_due().await;
    member.transfer_in_game("Omega");
    app.lodestone().transfer(member.lodestone_id(), "Omega");

    app.read_profiles().await;

    member.wait_for_roles(&["Omega"]).await;
    assert_says(app.log(), "reading the Lodestone, which is on by default");
    assert_omits(member.server.run("whois", &[member.arg()]).await, "A later transfer");
}

#[tokio::test]
async fn without_the_lodestone_whois_gives_the_age_of_the_copy() {
    let app = TestApp::start().await;
    let member = app.server().await.verified_member("Balmung").await;
    assert_says(member.server.run("whois", &[member.arg()]).await, "As Central Archives had it");
    assert_omits(app.log(), "Lodestone");
}

#[tokio::test]
async fn leaving_again_while_being_read_leaves_the_member_away() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.verified_member("Balmung").await;
    app.discord.leave(server.id, member.user);
    app.wait_for_count("shares WHERE away", 1).await;
    app.settle_events().await;
    let read = app.discord.traffic().hold_after(Match::route(Route::GetMember).path(member.user));

    member.join(server);
    read.reached().await;
    app.discord.leave(server.id, member.user);
    app.wait_for_count("backlog WHERE version > 0", 1).await;
    read.release();

    app.settle_events().await;
    assert_says(server.run("roster", &[]).await, "No member is verified here");
}
