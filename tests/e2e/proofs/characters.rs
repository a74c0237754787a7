//! `/characters`, and what each server gets to see.

use insta::assert_snapshot;

use crate::harness::*;

#[tokio::test]
async fn members_choose_their_main_and_hide_characters() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.member();
    assert_snapshot!(member.run("characters", &[]).await, @"
    You have no linked character. `/verify` links one.
    [Verify]
    ");
    ["Balmung", "Omega"].iter().for_each(|world| drop(member.add_character(*world)));
    member.verify_all().await;
    assert_snapshot!(member.run("characters", &[]).await, @r"
    You have 2 characters. This server sees only those that you show here, and only they get you roles.
    Sample Alpha
    Balmung · Crystal
    ⭐ Your main here
    No other server sees it
    Confirmed by Central Archives <time>
    Sample Bravo
    Omega · Chaos
    Shown here
    No other server sees it
    Confirmed by Central Archives <time>
    [Hide Sample Alpha] [Make Sample Bravo my main] [Hide Sample Bravo] [Add another]
    ");

    assert_says(member.press("characters", "Hide Sample Bravo").await, "Hidden here");
    assert_eq!(member.roles(), ["Balmung"]);
    assert_omits(server.run("whois", &[("member", Arg::User(member.user))]).await, "Bravo");
    member.press("characters", "Show Sample Bravo").await;
    assert_eq!(member.roles(), ["Balmung", "Omega"]);

    server.run("settings characters", &[("count", "The main only".into())]).await;
    member.wait_for_roles(&["Balmung"]).await;
    member.press("characters", "Make Sample Bravo my main").await;
    assert_eq!(member.roles(), ["Omega"]);
    member.press("characters", "Hide Sample Bravo").await;
    assert_eq!(member.roles(), ["Balmung"], "another character becomes the main");
    assert_says(
        member.press("characters", "Add another").await,
        "[Verify with Central Archives ->]",
    );
}

#[tokio::test]
async fn a_second_server_learns_nothing_until_the_button_is_pressed() {
    let app = TestApp::start().await;
    let home = app.server().await.member();
    let [id, _] = ["Balmung", "Omega"].map(|world| home.add_character(world).lodestone_id);
    home.verify_all().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let log = server.log_channel().await;
    let member = home.join(server);

    assert_snapshot!(member.run("verify", &[]).await, @r"
    You have already verified **Sample Alpha** @ Balmung. Show it in this server, and get its roles?
    [Use Sample Alpha @ Balmung] [Another character]
    ");
    app.settle_events().await;
    let (by_member, by_id) =
        ([("member", Arg::User(member.user))], [("character", id.to_string().into())]);
    for (line, args) in [
        ("whois", &by_member),
        ("roles explain", &by_member),
        ("whois", &by_id),
        ("block add", &by_id),
        ("block remove", &by_id),
    ] {
        assert_omits(server.run(line, args).await, "Sample Alpha");
    }
    assert!(
        app.discord
            .autocomplete(server.id, server.owner, "whois", "character", "Sample")
            .await
            .is_empty()
    );
    assert_says(server.run("status", &[]).await, "**Verified members:** 0");
    app.settle().await;
    assert_eq!((member.roles(), log().lines().count()), (vec![], 2), "only the block and its end");
    assert_omits(log(), "Sample Alpha");
    assert_omits(log(), "sample_member");

    app.provider.traffic().clear();
    assert_snapshot!(member.use_linked().await, @"
    ✅ Verified: Sample Alpha @ Balmung
    Your roles: @Balmung
    ");
    assert_eq!(
        (member.roles(), app.provider.traffic().count(Match::any())),
        (vec!["Balmung".into()], 0)
    );
    assert_omits(server.run("whois", &by_member).await, "Bravo");
}

#[tokio::test]
async fn buttons_work_after_a_restart_and_go_stale_safely() {
    let app = TestApp::start().await;
    let member = app.server().await.verified_member("Balmung").await;
    let there = member.join(app.server().await.with_world_rules(["Balmung"]).await);
    let (offer, stale) = (there.command("verify", &[]), there.command("verify", &[]));
    offer.reply().await;
    stale.reply().await;
    app.restart().await;

    offer.press(0).wait_for(|reply| reply.contains("Your roles")).await;
    assert_eq!(there.roles(), ["Balmung"]);

    member.unlink().await;
    stale.press(0).wait_for(|reply| reply.contains("isn't linked to you")).await;
    assert_eq!(app.count("shares").await, 0);
}

#[tokio::test]
async fn forty_characters_fit_in_every_reply() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.member();
    for id in 1..=40 {
        let name = format!("Sample {}{id:02}", "_".repeat(90));
        app.provider.add_character(member.account, Character::new(id, &name, "Midgardsormr"));
    }
    assert_says(member.verify_all().await, "and 34 more");

    assert_eq!(
        server.all_pages(member.command("characters", &[])).await.matches("[Hide ").count(),
        40
    );
    let whois =
        server.all_pages(server.command("whois", &[("member", Arg::User(member.user))])).await;
    assert_eq!(whois.matches("lodestone/character").count(), 40);
    assert_says(member.run("unlink", &[]).await, "`/unlink` `character:`");
    assert_says(member.run("refresh", &[]).await, "Still yours");
    let further = member.join(app.server().await);
    assert_says(further.press("verify", "Another character").await, "[More…] [Verify with");
}

#[tokio::test]
async fn the_panel_verifies_without_a_command_and_outlives_a_restart() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let channel = app.discord.default_channel(server.id);
    assert_says(server.run("panel", &[]).await, "posted");
    let panel = app.discord.messages(channel).remove(0);
    assert_snapshot!(panel, @r"
    Verify your Final Fantasy XIV character
    Press **Verify** to prove that a character is yours, and get its roles here. This server sees only the characters that you choose.
    [Verify]
    ");
    app.restart().await;
    let member = server.member();
    member.add_character("Balmung");

    let pressed = app.discord.press(member.user, &panel, "Verify");
    assert_says(server.read(&pressed).await, "Sign in");
    let page = app.browser.consent(&member.link_in(&pressed).await, &member.consent()).await;
    assert_says(member.confirm(&pressed, &page.form()).await, "@Balmung");
    assert_eq!(app.discord.messages(channel)[0].to_string(), panel.to_string());

    app.discord.deny_bot_in_channel(channel, permissions::SEND_MESSAGES);
    assert_says(server.run("panel", &[]).await, "**Send Messages**");
}

#[tokio::test]
async fn help_fits_one_screen() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let help = server.read(&app.discord.dm_command(server.owner, "help", &[])).await;
    assert_snapshot!(help.replace(&app.url(""), "https://bot.example"), @r"
    I give you roles for your Final Fantasy XIV character
    You prove it's yours once, and I keep your roles up to date. If they are behind after a world transfer, run `/refresh`. A server sees only the characters that you choose to show it.
    To begin, run `/verify` in a server that I'm in.
    [What is stored, and who sees it](<https://bot.example/privacy?lang=en>)
    For you:
    `/refresh`
    -# Check your characters again now, such as after a world transfer
    `/unlink`
    -# Remove one of your characters from this bot, and its roles in every server
    `/privacy export` `/privacy delete`
    -# Export or delete what this bot stores about you
    ");
}

#[tokio::test]
async fn a_server_hears_nothing_of_a_member_who_has_left() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.verified_member("Balmung").await;
    let (log, id) = (server.log_channel().await, member.character().lodestone_id);
    app.discord.leave(server.id, member.user);
    app.settle_events().await;

    app.provider.rename(id, "Sample Incognito");
    app.recheck_and_settle().await;

    let (by_member, by_id) =
        ([("member", Arg::User(member.user))], [("character", id.to_string().into())]);
    for (line, args) in
        [("whois", &by_member[..]), ("whois", &by_id), ("block add", &by_id), ("block list", &[])]
    {
        assert_omits(server.run(line, args).await, "Incognito");
    }
    assert_says(server.run("status", &[]).await, "**Verified members:** 0");
    app.settle().await;
    assert_says(log(), "@sample_owner blocked Lodestone ID");
    assert_eq!(log().lines().count(), 1);

    app.discord.join(server.id, member.user);
    app.settle_events().await;
    assert_says(server.run("whois", &by_member).await, "Incognito");
}

#[tokio::test]
async fn verifying_again_can_renew_a_hidden_character_without_showing_it() {
    let app = TestApp::start().await;
    let member = app.server().await.with_world_rules(["Balmung", "Omega"]).await.member();
    let [_, alt] = ["Balmung", "Omega"].map(|world| member.add_character(world));
    member.verify_all().await;
    member.press("characters", "Hide Sample Bravo").await;

    let (asked, page) = member.begin(&[("all", true.into())], member.consent()).await;
    assert_eq!(page.text().matches("Hidden in this server so far").count(), 1);
    member.confirm(&asked, &page.form().untick("character", alt.lodestone_id)).await;

    assert_eq!(member.roles(), ["Balmung"]);
    assert_eq!((app.count("grants").await, app.count("proofs").await), (1, 2));
}
