//! `/profile`: who sees a member's card, and what is on it.

use crate::harness::{permissions::*, *};

const OPEN: &str = "Let members see this card";

#[tokio::test]
async fn a_card_has_the_character_and_only_the_clears_that_the_server_asks_about() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.map("clear UCoB", "Legend").await;
    let company = app.company("Sample Company");
    company.map(server, None, "Company").await;
    let member = company.verified_member(server, "Officer").await;
    let (site, id) = (app.lodestone(), member.lodestone_id());
    site.earn(id, &[UCOB, UWU]);
    site.set_title(id, Some("Sample *Title*"));
    site.set_level(id, "Sage", 100);
    member.open_achievements(true);
    member.refresh().await;
    // A listed character's levels are forgotten until something has a use for them.
    app.read_profiles().await;

    let card = member.command("profile", &[]).reply().await;
    let text = app.discord.render(card.clone());
    for part in [
        "Sample \\*Title\\*",
        "Balmung · Crystal",
        "Officer",
        "Level 100: Sage",
        "UCoB",
        "Proved at Central Archives",
    ] {
        assert_says(text.clone(), part);
    }
    assert!(!text.contains("UWU") && card.ephemeral, "{text}");
    assert!(
        card.embeds[0].image.ends_with("fl0.jpg") && card.embeds[0].url.contains(&id.to_string())
    );
    app.read_profiles().await;
    assert_says(member.run("profile", &[]).await, "Level 100: Sage");
}

#[tokio::test]
async fn others_see_a_card_only_where_it_is_open_and_cannot_tell_closed_from_none() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (member, viewer) = (server.member(), server.member());
    let look = async || viewer.run("profile", &[member.arg()]).await;
    assert_says(look().await, "/settings profiles");
    server.run("settings profiles", &[("enabled", true.into())]).await;
    let none = look().await;

    member.add_character("Balmung");
    member.verify().await;
    let alt = member.verified_alt("Omega").await;
    let own = member.command("profile", &[]);
    let card = own.reply().await;
    assert!(card.buttons[0].label == OPEN && card.embeds[0].image.ends_with("fl0.jpg"));
    assert_eq!(look().await, none);

    let opened = own.press(OPEN);
    assert_says(server.read(&opened).await, "Every member of this server");
    let other = opened.select(&[&format!("{} @ Omega", alt.character().name)]);
    assert_says(server.read(&other).await, "and not this one");
    assert_says(look().await, "Balmung");
    assert_says(
        server
            .read(&app.discord.user_command(server.id, viewer.user, "Profile", member.user))
            .await,
        "Balmung",
    );

    let elsewhere = member.join(app.server().await);
    elsewhere.server.run("settings profiles", &[("enabled", true.into())]).await;
    elsewhere.use_linked().await;
    assert_says(elsewhere.server.run("profile", &[member.arg()]).await, "no open card");

    let blocked = [("character", member.lodestone_id().to_string().into())];
    server.run("block add", &blocked).await;
    assert_eq!(look().await, none);
    server.run("block remove", &blocked).await;
    assert_says(look().await, "Balmung");
    other.press("Close my card").reply().await;
    assert_eq!(look().await, none);
}

#[tokio::test]
async fn a_card_is_posted_once_in_a_while_by_whoever_may_write_there() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (member, post) = (server.member(), [("post", true.into())]);
    assert_says(member.run("profile", &post).await, "You have no character in this server");
    member.add_character("Balmung");
    member.verify().await;

    app.discord
        .traffic()
        .inject(Route::CreateMessage, Reply::discord_error(403, 50013, "Missing Permissions"));
    assert_says(member.run("profile", &post).await, "won't let me post here");
    app.discord.traffic().clear_faults();
    let posted = member.command("profile", &post).reply().await;
    assert_says(posted.text(), "posted your card");
    assert_says(member.run("profile", &post).await, "only just posted");
    let [card] = &app.discord.messages(posted.channel)[..] else { panic!("not one post") };
    assert!(card.contains("Balmung") && card.pings.is_empty());
    assert_says(member.refresh().await, "Balmung");

    app.discord.set_role_permissions(server.id, server.id, VIEW_CHANNEL);
    assert_says(member.run("profile", &post).await, "can't send messages here");
}

#[tokio::test]
async fn the_open_card_is_the_one_that_is_posted_and_a_block_is_named() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Odin"]).await;
    server.run("settings profiles", &[("enabled", true.into())]).await;
    let member = server.verified_member("Balmung").await;
    member.press("profile", "Let members see this card").await;
    member.verified_alt("Omega").await;
    member.run("profile", &[("character", "Sample Bravo".into())]).await;

    assert_says(
        member.run("profile", &[("post", true.into())]).await,
        "your card of **Sample Alpha**",
    );

    server.run("block add", &[member.arg()]).await;
    for line in ["profile", "verify"] {
        assert_says(member.run(line, &[]).await, "Blocked in this server");
    }
    assert_omits(server.run("roles explain", &[member.arg()]).await, "/verify");
}
