//! What a message says is plain content. Embeds are for cards and lists, and become text where Discord takes none.

use crate::harness::{permissions::*, *};

const GREEN: Option<u64> = Some(0x2E9E5B);

#[tokio::test]
async fn a_reply_about_a_character_has_its_picture_and_a_colour_for_the_outcome() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.member();
    member.add_character("Balmung");
    let asked = member.ask_for_code(member.lodestone_id()).await;
    app.lodestone().set_bio(member.lodestone_id(), &code_in(&asked.reply().await));

    let verified = asked.press("Check").wait_for(|it| it.contains("Your roles")).await;
    let whois = server.command("whois", &[("member", Arg::User(member.user))]).reply().await;
    let refused = member.command("status", &[]).reply().await;

    assert_eq!(verified.content, "### ✅ Verified: Sample Alpha @ Balmung");
    assert!(whois.content.starts_with("### sample\\_member\n"), "{}", whois.content);
    let (verified, whois) = (&verified.embeds[0], &whois.embeds[0]);
    assert_eq!((&*verified.title, verified.color), ("", GREEN));
    assert_eq!(whois.fields[0].name, "Sample Alpha @ Balmung");
    assert_says(&verified.thumbnail, ".finalfantasyxiv.com/");
    assert_eq!(whois.thumbnail, verified.thumbnail);
    assert!(refused.embeds.is_empty() && refused.content.starts_with("You need"));
}

#[tokio::test]
async fn a_card_whose_embed_discord_drops_becomes_text() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let channel = app.discord.default_channel(server.id);
    app.discord.deny_bot_in_channel(channel, EMBED_LINKS);

    server.verified_member("Balmung").await.run("profile", &[("post", true.into())]).await;

    let [card] = app.discord.messages(channel).try_into().unwrap();
    assert_says(&card.content, "Balmung · Crystal");
}

#[tokio::test]
async fn a_channel_without_embed_links_gets_the_panel_and_the_log_as_text() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let channel = app.discord.default_channel(server.id);
    app.discord.deny_bot_in_channel(channel, EMBED_LINKS);

    server.run("settings log", &[("channel", Arg::Channel(channel))]).await;
    server.run("panel", &[]).await;
    server.verified_member("Balmung").await;
    app.settle().await;

    let [_, panel, line] = app.discord.messages(channel).try_into().unwrap();
    assert_says(&panel.content, "### Verify your Final Fantasy XIV character\nPress **Verify**");
    assert_says(&line.content, "verified **Sample Alpha**");
    assert_eq!(server.app.discord.traffic().count(Route::CreateMessage), 3);
    assert_omits(server.run("status", &[]).await, "can't post");
}

#[tokio::test]
async fn commands_can_be_tapped_but_not_those_in_a_users_text() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.run("block add", &[("character", "5".into()), ("reason", "`/verify`".into())]).await;

    assert_says(server.command("roles list", &[]).reply().await.text(), "</setup:");
    assert_omits(server.command("block list", &[]).reply().await.text(), "</verify:");
}

#[tokio::test]
async fn help_shows_only_what_the_reader_may_use() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (member, moderator) = (server.member(), server.staff(MODERATE_MEMBERS, 5));
    let manager = server.staff(MANAGE_GUILD, 5);
    let has = |help: &str| {
        ["verify", "whois", "settings log", "settings speed", "roles list", "privacy export"]
            .map(|it| help.contains(&format!("`/{it}`")))
    };

    let in_dm = server.read(&app.discord.dm_command(member.user, "help", &[])).await;

    assert_eq!(has(&member.run("help", &[]).await), [true, false, false, false, false, true]);
    assert_eq!(has(&moderator.run("help", &[]).await), [true, true, false, false, false, true]);
    assert_eq!(has(&manager.run("help", &[]).await), [true, false, true, false, false, true]);
    assert_eq!(has(&server.run("help", &[]).await), [true; 6]);
    assert_says(&in_dm, "run `/verify` in a server");
    assert_eq!(has(&in_dm), [true, false, false, false, false, true]);
}

#[tokio::test]
async fn each_page_of_a_roster_has_the_heading_of_its_own_section() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    app.lodestone().add_sample_members(company.id, 20, "Member");
    company.map(server, None, "Member").await;
    company.verified_member(server, "Member").await;

    let first = server.asked_to_end("roster", &[company.arg()]).await;
    let names = |reply: Message| {
        Vec::from_iter(
            reply.embeds[0].fields.iter().map(|it| it.name.clone()).filter(|it| it != "\u{200b}"),
        )
    };

    let unshown = "In Sample Company, but not verified here: 22";
    assert_eq!(names(first.reply().await), ["Verified here: 1 character", unshown]);
    assert_eq!(names(first.press("Next").reply().await), [unshown]);
}

#[tokio::test]
async fn panels_follow_the_language_and_keep_a_servers_own_text() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let channel = app.discord.default_channel(server.id);
    server.run("panel", &[]).await;
    server.run("panel", &[("text", "Welcome!".into())]).await;
    let panels = || Vec::from_iter(app.discord.messages(channel).iter().map(Message::to_string));

    app.discord.set_guild_locale(server.id, "de");
    eventually("German", async || panels().iter().all(|it| it.contains("[Verifizieren]"))).await;
    assert_says(&panels()[0], "Verifiziere deinen Charakter");

    server.run("settings language", &[("language", "日本語".into())]).await;
    eventually("Japanese", async || panels().iter().all(|it| it.contains("[認証]"))).await;
    assert_says(&panels()[0], "キャラクター認証");
    assert_eq!(panels()[1], "Welcome!\n[認証]");
}

#[tokio::test]
async fn a_panel_that_a_release_posted_is_read_before_it_is_translated() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let channel = app.discord.default_channel(server.id);
    app.discord.deny_bot_in_channel(channel, EMBED_LINKS);
    server.run("panel", &[]).await;
    server.run("panel", &[("text", "Welcome!".into())]).await;
    app.sql("UPDATE panels SET text = NULL, language = NULL").await;

    app.discord.set_guild_locale(server.id, "de");
    app.wait_for_count("panels WHERE language = 'de'", 2).await;

    let [default, own] = app.discord.messages(channel).try_into().unwrap();
    assert_says(default, "Verifiziere deinen Charakter");
    assert_eq!(own.to_string(), "Welcome!\n[Verifizieren]");
}
