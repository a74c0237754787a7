//! A ban keeps a character out, for as long as it lasts.

use crate::harness::{permissions::*, *};

async fn start(app: &TestApp) -> Server<'_> {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.keep_history(90).await;
    server
}

async fn ban(member: Member<'_>) {
    member.server.app.discord.ban(member.server.id, member.user);
    member.server.app.settle_events().await;
}

async fn unban(member: Member<'_>) {
    member.server.app.discord.unban(member.server.id, member.user);
    member.server.app.settle_events().await;
}

/// Another account, which has proved the member's character.
async fn successor<'a>(member: Member<'a>, id: u64) -> Member<'a> {
    let next = member.server.member();
    member.server.app.provider.move_character(id, next.account);
    next.verify().await;
    next
}

#[tokio::test]
async fn by_default_a_banned_character_earns_nothing_under_a_new_account() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let troll = server.verified_member("Balmung").await;

    ban(troll).await;

    assert_eq!(successor(troll, troll.lodestone_id()).await.roles(), NO_ROLES);
}

#[tokio::test]
async fn setup_offers_it_to_a_server_that_has_it_off() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.sql("UPDATE servers SET settings = '{}'").await;
    let preview = server.asked_to_end("setup", &[]).await.press("Everyone");
    preview.reply().await;
    let done = preview.press("Apply");
    done.wait_for(|reply| reply.contains("is set up")).await;

    assert_says(server.read(&done.press("Have bans block characters")).await, "A ban now blocks");
}

#[tokio::test]
async fn bans_and_unbans_while_the_bot_is_off_count_in_their_order() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    let [banned, pardoned, again] = server.verified_members(3, "Balmung").await[..] else {
        panic!()
    };
    app.settle().await;
    app.bot().kill_now();
    for member in [banned, pardoned, again] {
        app.discord.ban(server.id, member.user);
    }
    app.discord.unban(server.id, pardoned.user);
    app.discord.unban(server.id, again.user);
    app.discord.ban(server.id, again.user);

    app.start_bot().await;
    app.settle_events().await;

    let ids = format!("({}, {})", banned.lodestone_id(), again.lodestone_id());
    assert_eq!(
        (
            app.count("blocks").await,
            app.count(&format!("blocks WHERE lodestone_id IN {ids}")).await
        ),
        (2, 2)
    );
    // A later session reads none of it again.
    server.run("block remove", &[("character", banned.lodestone_id().to_string().into())]).await;
    app.restart().await;
    app.settle_events().await;
    assert_eq!(app.count("blocks").await, 1);
}

#[tokio::test]
async fn a_softban_leaves_the_member_their_roles_and_staff_a_line() {
    for permissions in [BOT_DEFAULT, BOT_DEFAULT & !VIEW_AUDIT_LOG | BAN_MEMBERS] {
        let app = TestApp::start().await;
        let server = start(&app).await;
        app.discord.set_bot_permissions(server.id, permissions);
        let member = server.verified_member("Balmung").await;

        ban(member).await;
        unban(member).await;

        member.join(server).wait_for_roles(&["Balmung"]).await;
        assert_says(
            server.history(&[]).await,
            r"(sample\_member) was unbanned. That unblocks **Sample Alpha**",
        );
    }
}

#[tokio::test]
async fn an_unban_lifts_neither_a_moderators_block_nor_another_ban() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    let block =
        async |id: u64| server.run("block add", &[("character", id.to_string().into())]).await;
    let [earlier, later, twice] = server.verified_members(3, "Balmung").await[..] else { panic!() };
    block(earlier.lodestone_id()).await;
    for member in [earlier, later, twice] {
        ban(member).await;
    }
    assert_says(block(later.lodestone_id()).await, "now stays if the ban is lifted");
    let evader = successor(twice, twice.lodestone_id()).await;
    ban(evader).await;

    for member in [earlier, later, twice] {
        unban(member).await;
    }

    let list = server.run("block list", &[]).await;
    assert_eq!(
        (list.matches("by @sample_owner").count(), list.matches("by a ban").count()),
        (2, 1),
        "{list}"
    );
    let history = server.history(&[earlier.arg()]).await;
    assert!(
        history.contains("was banned, which blocks") && history.contains("Still blocked"),
        "{history}"
    );
    unban(evader).await;
    assert_eq!(app.count("blocks").await, 2);
}

#[tokio::test]
async fn a_former_owners_ban_or_block_spares_the_new_owner_and_offers_a_button() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    let channel = server.add_log_channel().await;
    let seller = server.verified_member("Balmung").await;
    let buyer = successor(seller, seller.lodestone_id()).await;

    let reply = server.run("block add", &[seller.arg(), ("reason", "A private note".into())]).await;
    assert_says(reply, "which @sample_member has proved since.\n[Block Sample Alpha anyway]");
    ban(seller).await;

    assert_eq!((buyer.roles(), app.count("blocks").await), (vec!["Balmung".into()], 0));
    assert_omits(server.history(&[buyer.arg()]).await, "A private note");
    let post = app.discord.messages(channel).pop().unwrap();
    assert_says(
        server.read(&app.discord.press(server.owner, &post, "Block Sample Alpha anyway")).await,
        "Blocked",
    );
    buyer.wait_for_roles(&NO_ROLES).await;
}

#[tokio::test]
async fn a_member_is_spared_only_while_they_outrank_the_moderator() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    server.run("settings blocks", &[("reach", "member".into())]).await;
    let (moderator, member) =
        (server.staff(MODERATE_MEMBERS, 10), server.verified_member("Balmung").await);
    let alt = member.verified_alt("Omega").await;
    alt.hide().await;
    app.discord.add_role_with(server.id, "Senior", 20, 0);
    member.give("Senior");
    moderator.run("block add", &[("character", alt.lodestone_id().to_string().into())]).await;
    app.settle_events().await;
    assert_eq!(member.roles(), ["Balmung", "Senior"]);

    member.take("Senior");

    member.wait_for_roles(&NO_ROLES).await;
}

#[tokio::test]
async fn a_ban_that_finds_no_room_names_its_member() {
    let app = TestApp::start().await;
    let server = start(&app).await;
    app.sql(&format!(
        "INSERT INTO blocks (server_id, lodestone_id, rank, reach) SELECT {}, generate_series(1, 5000), {AS_A_BAN}",
        server.id
    ))
    .await;

    ban(server.verified_member("Balmung").await).await;

    assert_says(
        server.run("status", &[]).await,
        r"that of @sample_member (sample\_member), and missed **Sample Alpha**",
    );
}
