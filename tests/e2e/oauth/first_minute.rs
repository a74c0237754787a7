//! What a member reads before and after verifying: few words, one obvious button, and nothing that misleads.

use insta::assert_snapshot;

use crate::harness::*;

fn words(reply: &Message) -> usize {
    reply.to_string().split_whitespace().filter(|word| word.contains(char::is_alphanumeric)).count()
}

#[tokio::test]
async fn the_first_screen_has_one_way_and_a_further_servers_has_one_character() {
    let app =
        Setup::new().providers([Kind::CentralArchives, Kind::XivAuth]).lodestone().start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.member();
    member.add_character("Balmung");
    member.add_character("Omega");

    let asked = member.command("verify", &[]);
    assert!(words(&asked.reply().await) <= 45);
    assert_snapshot!(server.read(&asked).await, @r"
    Sign in at Central Archives to prove that a character is yours. It's a fan-run site, where you can make an account.
    -# The link is yours alone, for 15 minutes.
    [Verify with Central Archives ->] [Other ways]
    ");
    assert_says(
        server.read(&asked.press(1)).await,
        "[Verify with XIVAuth ->] [Verify with a profile code]",
    );

    member.verify_all().await;
    let further = member.join(app.server().await.with_world_rules(["Balmung"]).await);
    let asked = further.command("verify", &[]);
    assert!(words(&asked.reply().await) <= 30);
    assert_snapshot!(server.read(&asked).await, @r"
    You have already verified **Sample Alpha** @ Balmung. Show it in this server, and get its roles?
    [Use Sample Alpha @ Balmung] [Another character]
    ");
    assert_says(server.read(&asked.press(1)).await, "[Use Sample Bravo @ Omega]");

    further.use_linked().await;
    app.discord.rename_guild(further.server.id, "Sample Further");
    app.settle_events().await;
    let characters = member.run("characters", &[]).await;
    assert_says(&characters, "Other servers that see it: Sample Further");
    assert_says(&characters, "No other server sees it");
}

#[tokio::test]
async fn with_one_provider_the_second_button_is_the_code() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let reply = server.member().command("verify", &[]).reply().await;
    assert!(words(&reply) <= 45, "{reply}");
    assert_says(reply, "[Verify with Central Archives ->] [Verify with a profile code]");
}

#[tokio::test]
async fn a_member_is_told_of_the_nickname_before_every_way_in() {
    let app = TestApp::start().await;
    let member = app.server().await.verified_member("Balmung").await;
    let naming = app.server().await.with_world_rules(["Balmung"]).await;
    naming.run("settings nickname", &[("template", "{first} of {world}".into())]).await;
    let there = member.join(naming);

    for told in [
        there.run("verify", &[]).await,
        there.run("characters", &[]).await,
        there.confirm_page().await.text(),
    ] {
        assert_says(told, "names you after your main character, like “Sample of Balmung”");
    }
}

#[tokio::test]
async fn whoever_is_locked_out_is_told_what_the_server_asks_for() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Omega"]).await;
    server.map("verified", "Verified").await;
    server.run("settings access", &[server.role_as("role", "Omega")]).await;
    let member = server.member();
    member.add_character("Balmung");

    let (asked, page) = member.begin(&[], member.consent()).await;
    assert_snapshot!(member.confirm(&asked, &page.form()).await, @r"
    🔒 Verified, but not let in: Sample Alpha @ Balmung
    This server is opened by @Omega, which is for members with a character on **Omega**. If another character of yours fits, add it.
    Your roles: @Verified
    [Add another character]
    ");
    assert_says(
        app.browser.open(page.url.as_str()).await.text(),
        "Its role Omega asks for: world Omega.",
    );
    let refreshed = member.run("refresh", &[]).await;
    assert_says(&refreshed, "which is for members with a character on **Omega**");
    assert_says(&refreshed, "[Add another character]");

    let alt = member.add_character("Omega").lodestone_id;
    let adding = asked.press("Add another character");
    let page = app
        .browser
        .consent(&member.link_in(&adding).await, &member.consent().characters([alt]))
        .await;
    assert_snapshot!(member.confirm(&adding, &page.form()).await, @r"
    ✅ Verified: Sample Bravo @ Omega
    Also here: **Sample Alpha** @ Balmung
    Your roles: @Omega, @Verified
    ");
}

#[tokio::test]
async fn refresh_says_why_a_member_who_shows_nothing_has_no_roles_and_unlink_asks_first() {
    let app = TestApp::start().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    member.hide().await;

    assert_says(member.run("refresh", &[]).await, "You show no character in this server");
    let too_soon = member.command("refresh", &[]).reply().await.content;
    assert!(too_soon.contains("again from <t:") && !too_soon.contains(":R>"), "{too_soon}");

    assert_snapshot!(member.run("unlink", &[("character", "Sample Alpha".into())]).await, @r"
    Unlink **Sample Alpha** @ Balmung? You lose its roles in **every** server. To hide it in this one only, use `/characters`.
    [Unlink Sample Alpha @ Balmung] [Cancel]
    ");
    assert_eq!(app.count("proofs").await, 1);
}

#[tokio::test]
async fn a_suggested_world_leads_on_to_the_code_whose_first_check_is_never_too_soon() {
    let app = TestApp::with_lodestone().await;
    let member = app.server().await.member();
    let id = member.add_character("Balmung").lodestone_id;
    member.check(&member.ask_for_code(id).await).await;

    let asked = member.command("verify", &[]);
    asked.reply().await;
    let typed = asked.press("Verify with a profile code").submit("Sample Alpha @ Balmng").await;
    typed.reply().await;
    let given = typed.press("Sample Alpha @ Balmung");
    code_in(&given.answer().await);

    assert_says(member.server.read(&given.press("Check")).await, "I don't see your code");
}

#[tokio::test]
async fn a_card_is_posted_although_the_open_one_is_blocked() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.run("settings profiles", &[("enabled", true.into())]).await;
    let member = server.verified_member("Balmung").await;
    member.verified_alt("Omega").await;
    member.press("profile", "Let members see this card").await;
    server.run("block add", &[("character", member.lodestone_id().to_string().into())]).await;

    assert_says(
        member.run("profile", &[("post", true.into())]).await,
        "posted your card of **Sample Bravo**",
    );
}

#[tokio::test]
async fn roles_that_wait_for_the_same_cause_are_explained_once() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let asked = server.command("roles create", &[("kind", "Each ultimate".into())]);
    server.go_ahead(&asked, "Created").await;
    let member = server.verified_member("Balmung").await;
    app.read_what_is_due().await;

    for command in ["roles explain", "whois"] {
        let reply = server.run(command, &[member.arg()]).await;
        assert_eq!(reply.matches("achievements are private").count(), 1, "{reply}");
        assert_omits(reply, "[Next]");
    }
}
