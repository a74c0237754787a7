//! Staff vouch for a member, in their own server only.

use crate::harness::*;

#[tokio::test]
async fn a_vouch_counts_in_its_server_alone_and_either_side_can_end_it() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (log, member) = (server.log_channel().await, server.member());
    let (id, who) =
        (member.add_character("Balmung").lodestone_id, [("member", Arg::User(member.user))]);
    let elsewhere = member.join(app.server().await.with_world_rules(["Balmung"]).await);
    assert_says(
        server
            .run("vouch add", &[who[0].clone(), ("character", "Sample Alpha (Balmung)".into())])
            .await,
        "You have vouched",
    );
    app.settle().await;
    assert_eq!((member.roles().concat(), elsewhere.roles().len()), ("Balmung".into(), 0));
    assert_says(member.dms(), "vouching that it is yours");
    assert_says(
        log(),
        "@sample_owner vouched for @sample_member (sample\\_member) as **Sample Alpha**",
    );
    assert_says(server.run("whois", &who).await, "vouched for");
    assert_says(server.owner().vouch(member, id).await, "already");
    assert_says(member.run("characters", &[]).await, "Linked for you by this server's staff");
    for line in ["verify", "characters"] {
        let reply = elsewhere.command(line, &[]).reply().await;
        assert!(reply.buttons.iter().all(|it| !it.label.contains("Sample")), "{reply}");
    }

    assert_says(server.run("vouch remove", &who).await, "is removed");
    member.wait_for_roles(&NO_ROLES).await;
    server.owner().vouch(member, id).await;
    member.wait_for_roles(&["Balmung"]).await;
    member.unlink().await;
    assert_eq!((member.roles().len(), app.count("characters").await), (0, 0));
}

#[tokio::test]
async fn a_vouch_displaces_no_proof_reveals_none_and_gives_way_to_one() {
    let app = TestApp::with_lodestone().await;
    let (home, server) = (
        app.server().await.with_world_rules(["Balmung"]).await,
        app.server().await.with_world_rules(["Balmung"]).await,
    );
    let holder = home.member();
    let id = holder.add_character("Balmung").lodestone_id;
    app.lodestone().join(id, app.company("Sample Secret").id, "Member");
    holder.verify().await;
    app.read_what_is_due().await;
    app.lodestone().set_visibility(id, Visibility::Private);

    let member = server.member();
    assert_says(server.owner().vouch(member, id).await, "You have vouched");
    app.settle().await;
    assert_eq!([holder.roles(), member.roles()], [["Balmung"], ["Balmung"]]);
    app.read_what_is_due().await;
    app.lodestone().traffic().inject(Route::Profile, Reply::redirect("/lodestone/"));
    app.read_profiles().await;
    app.lodestone().traffic().clear_faults();
    assert_omits(server.run("roster", &[]).await + &holder.dms(), "Secret");
    assert!(
        app.discord
            .autocomplete(server.id, server.owner, "roles company", "company", "")
            .await
            .is_empty()
    );
    assert_says(
        server.owner().vouch(server.member(), id).await,
        "Another member has that character",
    );
    assert_says(home.owner().vouch(home.member(), id).await, "Another member has that character");

    let holder = holder.join(server);
    holder.use_linked().await;
    app.settle().await;
    assert_eq!((holder.roles().concat(), member.roles().len()), ("Balmung".into(), 0));
    assert_says(member.dms(), "takes the place of the vouch");

    // Nothing shows that somebody who has left still has it.
    app.discord.leave(server.id, holder.user);
    app.settle_events().await;
    assert_says(server.owner().vouch(member, id).await, "You have vouched");
    assert_eq!(app.discord.member_roles(home.id, holder.user), ["Balmung"]);
}

#[tokio::test]
async fn a_vouch_outlasts_the_members_own_proof_elsewhere() {
    let app = TestApp::with_lodestone().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    let there = member.join(app.server().await.with_world_rules(["Balmung"]).await);
    assert_says(there.server.owner().vouch(there, member.lodestone_id()).await, "You have vouched");
    member.revoke();
    app.recheck_and_settle().await;
    assert_eq!((member.roles().len(), there.roles().concat()), (0, "Balmung".into()));

    // Nor does its end show a proof that the member never showed there.
    member.verify().await;
    app.read_what_is_due().await;
    app.sql("UPDATE characters SET profile_state = 'not_found', not_found_since = 'epoch', not_found_warned_at = 'epoch'").await;
    app.run_upkeep().await;
    app.settle().await;
    assert_eq!((member.roles().concat(), there.roles().len()), ("Balmung".into(), 0));
}

#[tokio::test]
async fn a_vouch_lends_no_rank_and_earns_no_powerful_role() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    app.discord.add_role_with(server.id, "Omega", 30, 0);
    app.discord.add_role_with(server.id, "Balmung", 2, 0);
    let officer = app.discord.add_role_with(server.id, "Officer", 3, permissions::MANAGE_ROLES);
    server.with_world_rules(["Balmung", "Omega"]).await;
    let args = [company.arg(), ("role", Arg::Role(officer)), ("rank", "Officer".into())];
    server.go_ahead(&server.asked_to_end("roles company", &args).await, "get <@&").await;

    let (staff, member) = (server.staff(permissions::MANAGE_ROLES, 10), server.member());
    let [home, abroad] = ["Balmung", "Omega"].map(|world| member.add_character(world).lodestone_id);
    app.lodestone().join(home, company.id, "Officer");
    assert_says(member.vouch(staff, home).await, "**Manage Roles**");
    assert_says(staff.vouch(staff, home).await, "Only the server's owner");
    assert_says(staff.vouch(member, abroad).await, "isn't below your highest");
    assert_eq!(app.count("characters").await, 0);
    assert_says(staff.vouch(member, home).await, "You have vouched");
    app.read_lists_twice().await;
    assert_eq!(member.roles(), ["Balmung"]);

    server.run("settings characters", &[("count", "The main only".into())]).await;
    assert_says(staff.vouch(member, abroad).await, "isn't below your highest");
    server.run("settings characters", &[("count", "All that are shared".into())]).await;
    server.owner().vouch(member, abroad).await;
    let args = [("member", Arg::User(member.user)), ("character", abroad.to_string().into())];
    assert_says(staff.run("vouch remove", &args).await, "isn't below your highest");
    member.verify_by_code(home).await;
    member.wait_for_roles(&["Balmung", "Officer", "Omega"]).await;
}

#[tokio::test]
async fn a_member_who_proves_their_vouched_character_keeps_its_clears() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.map("clear UCoB", "Legend").await;
    let member = server.member();
    let id = member.add_character("Omega").lodestone_id;
    app.lodestone().earn(id, &[UCOB]);
    member.open_achievements(true);
    server.owner().vouch(member, id).await;
    member.wait_for_roles(&["Legend"]).await;
    member.open_achievements(false);

    member.verify().await;

    app.read_achievements().await;
    assert_eq!((member.roles(), app.count("vouch_facts").await), (vec!["Legend".into()], 0));
}
