//! The ways round a ban or a block, and whom a block reaches.

use crate::harness::{permissions::*, *};

async fn start(app: &TestApp) -> Server<'_> {
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    server.keep_history(90).await;
    server
}

async fn reach(server: Server<'_>, what: &str) -> String {
    let reply = server.run("settings blocks", &[("reach", what.into())]).await;
    server.app.settle().await;
    reply
}

async fn block(by: Member<'_>, whose: Member<'_>) -> String {
    let reply =
        by.run("block add", &[("character", whose.lodestone_id().to_string().into())]).await;
    by.server.app.settle().await;
    reply
}

#[tokio::test]
async fn a_ban_blocks_what_was_hidden_or_unlinked_and_the_block_keeps_its_name() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    server.run("settings bans", &[("block", true.into())]).await;
    let troll = server.verified_member("Balmung").await;
    troll.verified_alt("Omega").await.unlink().await;
    troll.hide().await;

    app.discord.ban(server.id, troll.user);
    app.wait_for_count("blocks", 2).await;
    server.keep_history(0).await;

    let entry =
        "· **Sample Alpha** @ Balmung · @sample_member (sample\\_member) · blocked <time> by a ban";
    assert_says(server.run("block list", &[]).await, entry);
    for args in [troll.arg(), ("character", "Sample Alpha".into())] {
        assert_says(server.run("whois", &[args]).await, "@sample_member · ⛔ blocked");
    }
    let suggested =
        app.discord.autocomplete(server.id, server.owner, "block remove", "character", "bra").await;
    assert_eq!(suggested[0].name, "Sample Bravo @ Omega");
    let roster = server.command("roster", &[]);
    roster.reply().await;
    let file = roster.press("Download as CSV").reply().await.files.remove(0).bytes;
    assert_says(
        String::from_utf8(file).unwrap(),
        &format!(
            "<@{}>,https://na.finalfantasyxiv.com/lodestone/character/{}/,Sample Alpha,Balmung,",
            troll.user,
            troll.lodestone_id()
        ),
    );

    let again = Member { user: server.member().user, ..troll };
    assert_says(again.verify().await, "Blocked in this server");
    assert_says(
        server.run("block remove", &[("character", "Sample Bravo".into())]).await,
        "Unblocked **Sample Bravo**",
    );
    assert_says(server.run("block remove", &[troll.arg()]).await, "Unblocked **Sample Alpha**");
    again.wait_for_roles(&["Balmung"]).await;
}

#[tokio::test]
async fn leaving_and_unlinking_before_the_ban_does_not_help() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    server.run("settings bans", &[("block", true.into())]).await;
    let troll = server.verified_member("Balmung").await;
    app.settle().await;
    app.age_history(100).await;

    app.discord.leave(server.id, troll.user);
    app.settle_events().await;
    let asked =
        app.discord.dm_command(troll.user, "unlink", &[("character", "Sample Alpha".into())]);
    asked.reply().await;
    asked.press(0).reply().await;
    app.discord.ban(server.id, troll.user);

    app.wait_for_count("blocks WHERE name = 'Sample Alpha'", 1).await;
}

#[tokio::test]
async fn an_alt_earns_nothing_while_the_history_has_the_blocked_character() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    let log = server.log_channel().await;
    reach(server, "member").await;
    let member = server.verified_member("Balmung").await;
    member.hide().await;
    assert_says(server.run("block add", &[member.arg()]).await, "Blocked **Sample Alpha**");

    let alt = member.at(&app.provider);
    alt.add_character("Omega");
    assert_says(alt.verify().await, "so none of yours earns a role here");
    app.settle().await;

    assert_eq!(member.roles(), NO_ROLES);
    assert_says(log(), "and earns nothing here, having shown a blocked character");
    assert_says(
        server.run("roles explain", &[member.arg()]).await,
        "has shown a blocked character here",
    );
    app.age_history(91).await;
    member.wait_for_roles(&["Omega"]).await;
}

#[tokio::test]
async fn the_setting_takes_and_gives_back_and_a_character_never_shown_here_does_not_count() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    let (open, secretive) =
        (server.verified_member("Balmung").await, server.verified_member("Balmung").await);
    block(server.owner(), open.verified_alt("Omega").await).await;
    block(server.owner(), secretive.join(app.server().await).verified_alt("Omega").await).await;
    assert_eq!(open.roles(), ["Balmung"]);

    reach(server, "member").await;
    assert_eq!((open.roles(), secretive.roles()), (vec![], vec!["Balmung".to_owned()]));

    reach(server, "character").await;
    assert_eq!(open.roles(), ["Balmung"]);
}

#[tokio::test]
async fn a_block_does_not_reach_a_member_who_outranks_its_moderator() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    reach(server, "member").await;
    let (moderator, admin) = (server.staff(MODERATE_MEMBERS, 10), server.staff(0, 20));
    admin.add_character("Balmung");
    admin.verify().await;
    let alt = admin.verified_alt("Omega").await;
    alt.hide().await;

    assert_says(moderator.run("block add", &[admin.arg()]).await, "doesn't rank below you");
    block(moderator, alt).await;
    assert_eq!(admin.roles(), ["Balmung", "Staff"]);

    block(server.owner(), alt).await;
    assert_eq!(admin.roles(), ["Staff"]);
}

#[tokio::test]
async fn a_vouch_for_a_blocked_character_costs_the_member_nothing() {
    let app = TestApp::with_lodestone().await;
    let server = start(&app).await;
    reach(server, "member").await;
    let (member, stranger) = (server.verified_member("Balmung").await, server.member());
    stranger.add_character("Omega");
    block(server.owner(), stranger).await;

    server.owner().vouch(member, stranger.lodestone_id()).await;
    app.settle().await;
    assert_eq!(member.roles(), ["Balmung"]);

    server.run("vouch remove", &[member.arg()]).await;
    app.settle().await;
    assert_eq!(member.roles(), ["Balmung"]);
}

#[tokio::test]
async fn the_reach_and_the_history_behind_it_take_the_rank_that_strict_mode_does() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    app.discord.move_role(server.id, server.role("Omega"), 30);
    let (manager, low) =
        (server.staff(MANAGE_GUILD, 40), server.staff(MANAGE_GUILD | MODERATE_MEMBERS, 20));
    let (to_member, no_days) = ([("reach", "member".into())], [("days", 0.into())]);

    assert_says(manager.run("settings blocks", &to_member).await, "**Moderate Members");
    assert_says(low.run("settings blocks", &to_member).await, "decides who has @Omega");
    reach(server, "member").await;

    assert_says(low.run("settings history", &no_days).await, "decides who has @Omega");
    server.go_ahead(&manager.command("settings history", &no_days), "keeps no history").await;
}

#[tokio::test]
async fn a_new_reason_replaces_the_old_unless_a_superior_gave_that() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let moderator = server.staff(MODERATE_MEMBERS, 10);
    let give = async |by: Member<'_>, why: &str| {
        by.run("block add", &[("character", "5".into()), ("reason", why.into())]).await
    };

    give(moderator, "First").await;
    assert_says(give(moderator, "Second").await, "Your reason has replaced the old one.");
    server.run("block add", &[("character", "5".into())]).await;
    assert_says(give(moderator, "Third").await, "made by someone above you");

    assert_says(server.run("block list", &[]).await, "by @sample_owner: Second");
}

#[tokio::test]
async fn a_vouch_that_was_corrected_costs_the_real_holder_nothing() {
    let app = TestApp::with_lodestone().await;
    let server = start(&app).await;
    reach(server, "member").await;
    server.run("settings bans", &[("block", true.into())]).await;
    for is_taken_back in [true, false] {
        let (impostor, holder) = (server.verified_member("Omega").await, server.member());
        server.owner().vouch(impostor, holder.add_character("Balmung").lodestone_id).await;
        if is_taken_back {
            server.run("vouch remove", &[impostor.arg()]).await;
        } else {
            holder.verify().await;
        }
        app.settle().await;

        assert_omits(server.run("block add", &[impostor.arg()]).await, &holder.character().name);
        app.discord.ban(server.id, impostor.user);
        app.settle_events().await;

        holder.verify().await;
        assert_eq!(holder.roles(), ["Balmung"]);
    }
}

#[tokio::test]
async fn a_block_reaches_a_vouched_member_only_if_it_names_them() {
    let app = TestApp::with_lodestone().await;
    let server = start(&app).await;
    reach(server, "member").await;
    let (member, stranger) = (server.verified_member("Balmung").await, server.member());
    server.owner().vouch(member, stranger.add_character("Omega").lodestone_id).await;
    assert_says(block(server.owner(), stranger).await, "can still earn roles with another");
    assert_says(member.dms(), "keeps a history for 90 days");
    assert_eq!(member.roles(), ["Balmung"]);

    let troll = server.member();
    server.owner().vouch(troll, troll.add_character("Omega").lodestone_id).await;
    server.run("block add", &[troll.arg()]).await;
    let alt = troll.verified_alt("Balmung").await;
    app.settle().await;

    assert_eq!(troll.roles(), NO_ROLES);
    let whois = server.run("whois", &[troll.arg()]).await;
    assert_says(&whois, "A block reaches this member");
    assert_eq!(whois.matches("⛔ blocked").count(), 1, "{whois}");
    alt.press("privacy delete", "Delete everything").await;
    assert_omits(app.all_rows().await, &troll.user.to_string());
}

#[tokio::test]
async fn with_no_history_a_ban_after_leaving_keeps_the_name_that_the_server_last_saw() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    server.keep_history(0).await;
    server.run("settings bans", &[("block", true.into())]).await;
    let troll = server.verified_member("Balmung").await;
    app.discord.leave(server.id, troll.user);
    app.settle_events().await;
    troll.transfer_to("Omega");
    app.recheck_and_settle().await;

    app.discord.ban(server.id, troll.user);
    app.wait_for_count("blocks", 1).await;

    assert_says(server.run("block list", &[]).await, "**Sample Alpha** @ Balmung · @sample_member");
    Member { user: app.discord.add_member(server.id, "sample_return"), ..troll }.verify().await;
    assert_says(
        server.run("block list", &[]).await,
        "@sample_member (sample\\_member), now @sample_return",
    );
    assert_says(server.run("block remove", &[troll.arg()]).await, "Unblocked **Sample Alpha**");
}
