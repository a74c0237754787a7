//! A change that would take roles from many, or give one to everyone, is counted and asked about first.

use insta::assert_snapshot;

use crate::harness::*;

fn holders(server: Server<'_>, role: &str) -> usize {
    server.app.discord.count_holders(server.id, server.role(role))
}

#[tokio::test]
async fn a_role_for_both_the_verified_and_the_unverified_is_asked_about_and_reported() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let role = [("role", Arg::Role(server.map("verified", "Member").await))];
    server.verified_member("Omega").await;
    server.member();

    let asked = server.command("roles unverified", &role);
    assert_snapshot!(server.read(&asked).await, @r"
    ⚠️ @Member would go to verified and unverified members alike, so it would not keep anyone out of a channel. **2 members** would get it now.
    [Add the rule] [Cancel]
    ");
    assert_eq!(app.count("rules").await, 1);
    server.go_ahead(&asked, " get <@&").await;
    app.settle().await;
    assert_eq!(holders(server, "Member"), 3);
    assert_says(
        server.run("status", &[]).await,
        "@Member goes to verified and unverified members alike",
    );

    // In the other order too, and for a role whose name gives the slip away.
    let guest = [("role", Arg::Role(server.map("unverified", "Guest").await))];
    assert_says(server.run("roles verified", &guest).await, "**1 member** would get it now");
    let verified = [("role", Arg::Role(server.role("Verified")))];
    assert_says(server.run("roles unverified", &verified).await, "Did you mean `/roles verified`?");
}

#[tokio::test]
async fn taking_a_role_from_more_than_five_members_is_asked_about() {
    for members_intent in [true, false] {
        let app = Setup::new().discord(|it| it.members_intent = members_intent).start().await;
        let server = app.server().await.with_world_rules(["Omega"]).await;
        server.verified_members(6, "Omega").await;
        let remove = [("rule", "world Omega".into())];

        let asked = server.command("roles remove", &remove);
        assert_eq!(
            server.read(&asked).await,
            "⚠️ **6 members would lose roles:** @Omega (6)\nRemove the rule world Omega → @Omega?\n[Remove the rule] [Cancel]"
        );
        server.read(&asked.press("Cancel")).await;
        assert_eq!(app.count("rules").await, 1);

        // Nobody loses a role that another rule still gives.
        server.map("datacenter Chaos", "Omega").await;
        assert_says(server.run("roles remove", &remove).await, "Removed the rule");
        server
            .go_ahead(
                &server.command("roles remove", &[("rule", "Chaos".into())]),
                "Removed the rule",
            )
            .await;
        app.settle().await;
        assert_eq!(holders(server, "Omega"), 0);
    }
}

#[tokio::test]
async fn other_changes_that_take_roles_are_asked_about_too() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Omega"]).await;
    let verify = async |_| {
        let member = server.member();
        member.add_character("Odin");
        member.add_character("Omega");
        member.give("Regular");
        member.verify_all().await;
    };
    futures_util::future::join_all((0..6).map(verify)).await;
    app.settle().await;

    let unverified =
        server.run("roles unverified", &[("role", Arg::Role(server.role("Regular")))]).await;
    assert_says(unverified, "**6 members would lose roles:** @Regular (6)");
    let asked = server.command("settings characters", &[("count", "The main only".into())]);
    assert_says(server.read(&asked).await, "**6 members would lose roles:** @Omega (6)");
    assert_eq!(app.count("servers WHERE settings -> 'main_only' = 'true'").await, 0);
    server.go_ahead(&asked, "only each member's main").await;
    app.settle().await;
    assert_eq!((holders(server, "Omega"), holders(server, "Regular")), (0, 6));
}

#[tokio::test]
async fn a_family_is_summed_up_in_an_explanation_and_removed_at_once() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("verified", "Verified").await;
    let family = [("kind", "Worlds".into()), ("within", "Chaos".into())];
    server.go_ahead(&server.command("roles create", &family), "Created 8 roles").await;
    let member = server.verified_member("Omega").await;
    assert_snapshot!(server.run("roles explain", &[("member", Arg::User(member.user))]).await, @r"
    @sample_member is verified here as **Sample Alpha** @ Omega.
    Held or earned:
    ✅ @Verified (any verified character): has it
    ✅ @Omega (world Omega): has it
    Lacking: ▫️ Lacks 8 other roles: @Balmung, @Cerberus, @Louisoix, @Moogle, @Phantom, @Ragnarok, @Sagittarius, @Spriggan. The character's home world is elsewhere. After a transfer, its owner can run `/refresh`.
    ");

    let log = server.log_channel().await;
    let asked = server.command("roles remove", &family);
    assert_snapshot!(server.read(&asked).await, @r"
    ⚠️ **1 member would lose roles:** @Omega (1)
    Remove these 8 rules? world Cerberus → @Cerberus, world Louisoix → @Louisoix, world Moogle → @Moogle, world Omega → @Omega, world Phantom → @Phantom, world Ragnarok → @Ragnarok, world Sagittarius → @Sagittarius, world Spriggan → @Spriggan
    [Remove 8 rules] [Cancel]
    ");
    // The admin has not seen this one.
    server.map("world Moogle", "Kupo").await;
    server.go_ahead(&asked, "Removed 8 rules").await;
    app.settle().await;
    assert_eq!(member.roles(), ["Verified"]);
    assert_eq!(log().matches("removed").count(), 1);
    assert_says(server.run("roles list", &[]).await, "3 rules\n");

    assert_says(
        server.run("roles remove", &[("kind", "Regions".into())]).await,
        "no rules of that kind",
    );
    assert_says(server.run("roles remove", &[]).await, "Give `rule:`");
    // One role out of reach keeps the whole family.
    let junior = server.staff(permissions::MANAGE_ROLES, 5);
    app.discord.move_role(server.id, server.role("Kupo"), 9);
    assert_says(
        junior.run("roles remove", &[("kind", "Worlds".into())]).await,
        "@Kupo is not below",
    );
}

#[tokio::test]
async fn a_companys_ranks_are_removed_at_once_and_its_own_rule_stays() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    for (rank, role) in
        [(None, "Company"), (Some("Officer"), "Officer"), (Some("Member"), "Member")]
    {
        company.map(server, rank, role).await;
    }
    let args = [("kind", "Ranks of a Free Company".into()), ("company", "sample company".into())];
    server.go_ahead(&server.command("roles remove", &args), "Removed 2 rules").await;
    assert_says(server.run("roles list", &[]).await, "1 rule\n- company Sample Company");
}
