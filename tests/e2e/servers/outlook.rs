//! A reply says what the plan will do, and what stands in its way.

use crate::harness::{permissions::*, *};

#[tokio::test]
async fn a_vouch_names_the_roles_that_come_and_those_that_do_not() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let [plain, blocked, muted] = [(); 3].map(|()| server.member());
    let vouch =
        async |member: Member<'_>| server.owner().vouch(member, member.lodestone_id()).await;
    [plain, blocked, muted].iter().for_each(|it| _ = it.add_character("Balmung"));
    server.run("block add", &[("character", blocked.lodestone_id().to_string().into())]).await;
    server.run("settings exempt", &[("role", Arg::Role(server.role("Muted")))]).await;
    muted.give("Muted");

    assert_says(vouch(plain).await, "Roles to give**\n@Balmung");
    let (of_blocked, of_muted) = (vouch(blocked).await, vouch(muted).await);

    assert_says(
        &of_blocked,
        "@Balmung\nThe character that earns this role is blocked. A moderator can",
    );
    assert_says(&of_muted, "Members who have @Muted get no new roles.");
    assert_omits(of_blocked + &of_muted, "Roles to give");
    plain.wait_for_roles(&["Balmung"]).await;
    assert_says(server.run("vouch remove", &[plain.arg()]).await, "Roles to take**\n@Balmung");
}

#[tokio::test]
async fn no_reply_promises_to_take_a_role_that_is_above_the_bot() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let members = server.verified_members(4, "Balmung").await;
    app.settle().await;
    app.discord.move_role(server.id, server.role("Balmung"), 200);
    let above = "I can't give or take @Balmung: it is above my own role.";

    let blocked = server.run("block add", &[members[0].arg()]).await;
    let counted = server.run("settings characters", &[("count", "The main only".into())]).await;
    let unlinked = members[1].unlink().await;
    let erased = members[2].press("privacy delete", "Delete everything").await;
    let removed = server.run("roles remove", &[("rule", "Balmung".into())]).await;

    for reply in [&blocked, &counted, &removed, &server.run("status", &[]).await] {
        assert_says(reply, above);
    }
    for reply in [&unlinked, &erased] {
        assert_says(reply, "I can't take back 1 role in **Sample Server**.");
    }
    let all = [blocked, counted, unlinked, erased, removed].concat();
    for promise in ["Roles to take", "I'm updating", "I'm taking", "coming off", "lose the role"] {
        assert_omits(&all, promise);
    }
    app.discord.move_role(server.id, server.role("Balmung"), 1);
    members[3].wait_for_roles(&[]).await;
}

#[tokio::test]
async fn turning_nicknames_off_without_the_permission_says_that_they_stay() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.run("settings nickname", &[("template", "{name}".into())]).await;
    let member = server.verified_member("Balmung").await;
    app.settle().await;
    app.discord.set_bot_permissions(server.id, BOT_DEFAULT & !MANAGE_NICKNAMES);

    let reply = server.run("settings nickname", &[]).await;

    assert_says(&reply, "I lack **Manage Nicknames**");
    assert_omits(&reply, "go back to what they were");
    assert_says(server.run("status", &[]).await, "I lack **Manage Nicknames**");
    app.discord.set_bot_permissions(server.id, BOT_DEFAULT);
    eventually("the old nickname", async || member.nickname().is_none()).await;
}

#[tokio::test]
async fn removing_the_unverified_rule_says_that_earlier_holders_keep_the_role() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (earlier, later) = (server.member(), server.member());
    earlier.give("Newcomer");
    server.map("unverified", "Newcomer").await;

    let reply = server.run("roles remove", &[("rule", "unverified".into())]).await;
    app.settle().await;

    assert_says(reply, "Whoever had it before, or from someone else, keeps it.");
    assert_eq!((earlier.roles(), later.roles()), (vec!["Newcomer".to_owned()], vec![]));
}

#[tokio::test]
async fn status_finds_a_closed_log_channel_and_a_deleted_panel() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (general, log) =
        (app.discord.default_channel(server.id), app.discord.add_channel(server.id, "log"));
    server.run("settings log", &[("channel", Arg::Channel(log))]).await;
    server.run("panel", &[]).await;
    assert_says(server.run("status", &[]).await, "All is well");

    app.discord.delete_message(&app.discord.messages(general)[0]);
    for closed_by in [SEND_MESSAGES, VIEW_CHANNEL] {
        app.discord.deny_bot_in_channel(log, closed_by);
        let status = server.run("status", &[]).await;
        assert_says(&status, "2 problems found\n⚠️ I can't post in the log channel #log.");
        assert_says(&status, "The Verify button has been deleted");
    }

    app.discord.deny_bot_in_channel(log, 0);
    server.run("panel", &[]).await;
    assert_says(server.run("status", &[]).await, "All is well");
}

#[tokio::test]
async fn a_private_profile_is_named_with_its_remedy_wherever_its_role_comes_up() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let role = ("role", Arg::Role(server.role("Veteran")));
    server.run("roles rule", &[role.clone(), ("level", 1.into())]).await;
    let member = server.member();
    let id = member.add_character("Balmung").lodestone_id;
    app.lodestone().set_visibility(id, Visibility::Private);

    let (asked, page) = member.begin(&[], member.consent()).await;
    let verified = member.confirm(&asked, &page.form()).await;
    let status = server.run("status", &[]).await;
    let whois = server.run("whois", &[member.arg()]).await;
    let explained = server.run("roles explain", &[member.arg(), role]).await;
    let refreshed = member.run("refresh", &[]).await;

    for reply in [&verified, &refreshed] {
        assert_says(reply, "Your Lodestone profile isn't public. Make it public");
    }
    for reply in [&status, &whois, &explained] {
        assert_says(reply, "Lodestone profile isn't public. Its owner can make it public");
    }
    assert_says(status, "1 member waits for a role");
    assert_says(verified, "[Privacy settings ->] [Check again]");
    app.lodestone().set_visibility(id, Visibility::Public);
    app.age_cooldowns().await;
    assert_says(server.read(&asked.press("Check again")).await, "Your roles: @Veteran");
}

#[tokio::test]
async fn explain_takes_one_role_and_gives_a_remedy_for_all_that_are_lacking() {
    let app = TestApp::start().await;
    let server =
        app.server().await.with_world_rules(["Balmung", "Omega", "Zalera", "Coeurl"]).await;
    let member = server.member();
    member.give("Other");
    let of = async |role| {
        server.run("roles explain", &[member.arg(), ("role", Arg::Role(server.role(role)))]).await
    };

    let all = server.run("roles explain", &[member.arg()]).await;

    assert_says(&all, "Lacks 4 other roles");
    assert_says(&all, "They can add one with `/verify`.");
    assert_says(of("Omega").await, "here.\nLacking: ▫️ @Omega (world Omega): lacks it.");
    assert_says(of("Other").await, "@Other: has it, but not from me");
}

#[tokio::test]
async fn a_notice_is_dropped_once_it_is_no_longer_true() {
    let app = TestApp::start().await;
    let member = app.server().await.verified_member("Balmung").await;
    let link = member.link().await;
    member.revoke();
    app.recheck_and_settle().await;
    assert_says(member.dms(), "that link has ended");

    let page = app.browser.consent(&link, &member.consent()).await;
    app.browser.submit(&page.form()).await;

    assert_omits(member.run("characters", &[]).await, "has ended");
    assert_eq!(app.count("notices").await, 0);
}
