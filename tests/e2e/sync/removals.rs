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
    assert_eq!(reason(member).await, "The character that earned this role is blocked");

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
    assert_eq!(
        reason(member).await,
        "Only the main counts, and another character earned this role"
    );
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
