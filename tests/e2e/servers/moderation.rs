//! `/whois` and `/block`.

use insta::assert_snapshot;

use crate::harness::{permissions::*, *};

#[tokio::test]
async fn whois_finds_by_member_character_and_menu() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (moderator, member) = (server.staff(MODERATE_MEMBERS, 5), server.member());
    app.provider.add_character(member.account, Character::new(11, "Sample Main", "Balmung"));
    app.provider.add_character(member.account, Character::new(12, "Sample Alt", "Omega"));
    member.verify_all().await;

    let found = moderator.run("whois", &[("member", Arg::User(member.user))]).await;
    assert_snapshot!(found, @r"
    sample\_member
    @sample_member has 2 characters here:
    Sample Main @ Balmung:
    Crystal · [11](<https://na.finalfantasyxiv.com/lodestone/character/11/>) · ⭐ main
    As Central Archives had it <time>. A later transfer may not show.
    Sample Alt @ Omega:
    Chaos · [12](<https://na.finalfantasyxiv.com/lodestone/character/12/>)
    As Central Archives had it <time>. A later transfer may not show.
    ");
    for typed in
        ["12", "sample alt @ omega", "https://eu.finalfantasyxiv.com/lodestone/character/11/"]
    {
        assert_eq!(moderator.run("whois", &[("character", typed.into())]).await, found);
    }
    let menu = |user| app.discord.user_command(server.id, user, "Whois", member.user);
    assert_eq!(server.read(&menu(moderator.user)).await, found);
    assert_says(server.read(&menu(member.user)).await, "Moderate Members");

    let suggest = async |user, typed| {
        app.discord.autocomplete(server.id, user, "whois", "character", typed).await.len()
    };
    assert_eq!(
        [
            suggest(moderator.user, "alt").await,
            suggest(moderator.user, "%").await,
            suggest(member.user, "").await
        ],
        [1, 0, 0]
    );
    assert_says(moderator.run("whois", &[]).await, "Give either");
}

#[tokio::test]
async fn a_blocked_character_earns_nothing_here_under_any_account() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.member();
    app.provider.add_character(member.account, Character::new(11, "Sample Main", "Balmung"));
    member.verify().await;
    let elsewhere = member.join(app.server().await.with_world_rules(["Balmung"]).await);
    elsewhere.use_linked().await;

    assert_snapshot!(server.run("block add", &[("character", "Sample Main @ Balmung".into())]).await, @r"
    Blocked **Sample Main** @ Balmung. It earns nothing here, under any account.
    **Roles to take**
    @Balmung
    ");
    app.settle().await;
    assert_eq!((member.roles(), elsewhere.roles()), (vec![], vec!["Balmung".into()]));
    assert_snapshot!(server.run("block list", &[]).await, @r"
    1 character blocked here
    - [11](<https://na.finalfantasyxiv.com/lodestone/character/11/>) · **Sample Main** @ Balmung · @sample_member (sample\_member) · blocked <time> by @sample_owner
    ");

    let evader = server.member();
    app.provider.move_character(11, evader.account);
    assert_snapshot!(evader.verify().await, @r"
    ⛔ Blocked in this server, and getting no roles here: **Sample Main** @ Balmung
    **Not given**
    @Balmung
    Your character that earns this is blocked here. If you think that is a mistake, ask the server's moderators.
    ");
    assert_eq!(evader.roles(), NO_ROLES);

    let suggested =
        app.discord.autocomplete(server.id, server.owner, "block remove", "character", "").await;
    assert_says(
        server.run("block remove", &[("character", suggested[0].value.as_str().into())]).await,
        "Unblocked",
    );
    evader.wait_for_roles(&["Balmung"]).await;
    assert_says(
        server.run("block add", &[("character", "Sample Absent @ Omega".into())]).await,
        "Give its Lodestone ID",
    );
}

#[tokio::test]
async fn a_ban_blocks_the_shared_characters_unless_the_server_turns_that_off() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.run("settings bans", &[("block", false.into())]).await;
    app.discord.ban(server.id, server.verified_member("Balmung").await.user);
    app.settle_events().await;
    assert_eq!(app.count("blocks").await, 0);

    assert_omits(server.run("settings bans", &[("block", true.into())]).await, "⚠️");
    let member = server.member();
    let [shown, hidden] = ["Balmung", "Omega"].map(|world| member.add_character(world));
    member.verify_all().await;
    member.press("characters", &format!("Hide {}", hidden.name)).await;
    app.discord.ban(server.id, member.user);
    app.settle_events().await;

    assert_eq!(app.count("blocks").await, 1);
    assert_says(server.run("block list", &[]).await, &shown.lodestone_id.to_string());
}
