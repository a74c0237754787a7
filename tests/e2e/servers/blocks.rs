//! Who may block and unblock whom, and what the list and the log say of it.

use insta::assert_snapshot;

use crate::harness::{permissions::*, *};

fn by_id(member: Member) -> [(&'static str, Arg); 1] {
    [("character", member.character().lodestone_id.to_string().into())]
}

fn with_character(member: Member) -> Member {
    member.add_character("Balmung");
    member
}

async fn verified(member: Member<'_>) -> Member<'_> {
    with_character(member).verify().await;
    member
}

fn has_world_role(member: Member) -> bool {
    member.roles().contains(&"Balmung".into())
}

#[tokio::test]
async fn a_moderator_blocks_only_those_below_them() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let moderator = verified(server.staff(MODERATE_MEMBERS, 10)).await;
    let owner = verified(Member { user: server.owner, ..server.member() }).await;
    let (superior, equal) = (verified(server.staff(0, 11)).await, verified(server.member()).await);
    equal.give("Staff");

    for target in [owner, superior, equal] {
        for args in [by_id(target), [("member", Arg::User(target.user))]] {
            assert_says(moderator.run("block add", &args).await, "doesn't rank below you");
        }
    }
    assert_says(moderator.run("block add", &by_id(moderator)).await, "your own character");
    assert_eq!(app.count("blocks").await, 0);

    equal.take("Staff");
    assert_says(moderator.run("block add", &by_id(equal)).await, "Blocked **Sample");
    equal.wait_for_roles(&[]).await;
    assert_says(moderator.run("block add", &by_id(equal)).await, "blocked already");
    assert_says(
        moderator.run("block remove", &[("member", Arg::User(equal.user))]).await,
        "Unblocked",
    );
    equal.wait_for_roles(&["Balmung"]).await;
}

#[tokio::test]
async fn a_blocked_moderator_cannot_lift_their_own_block() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let moderator = verified(server.staff(MODERATE_MEMBERS, 10)).await;
    server.run("block add", &by_id(moderator)).await;
    let lift = async || moderator.run("block remove", &by_id(moderator)).await;

    assert_says(lift().await, "your own character");
    moderator.press("characters", "Hide Sample Alpha").await;
    assert_says(lift().await, "your own character");
    moderator.unlink().await;
    assert_says(lift().await, "isn't yours to lift");

    let senior = server.staff(MODERATE_MEMBERS, 11);
    assert_says(senior.run("block remove", &by_id(moderator)).await, "Unblocked");
}

#[tokio::test]
async fn the_roles_that_a_block_took_still_count_as_rank() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.add_role_with(server.id, "Balmung", 20, 0);
    let member = server.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    server.run("block add", &by_id(member)).await;
    member.wait_for_roles(&[]).await;

    let junior = server.staff(MODERATE_MEMBERS, 10);
    assert_says(junior.run("block remove", &by_id(member)).await, "doesn't rank below you");
    app.discord.leave(server.id, member.user);
    app.settle_events().await;
    assert_says(junior.run("block remove", &by_id(member)).await, "isn't yours to lift");
    assert_eq!(app.count("blocks").await, 1);
}

#[tokio::test]
async fn a_block_made_in_advance_reveals_nothing_and_falls_against_a_superior() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (log, moderator) = (server.log_channel().await, server.staff(MODERATE_MEMBERS, 10));
    let owner = verified(Member { user: server.owner, ..server.member() }).await;
    owner.press("characters", "Hide Sample Alpha").await;
    let [superior, junior] = [11, 9].map(|position| with_character(server.staff(0, position)));

    for target in [owner, superior, junior] {
        let reply = moderator.run("block add", &by_id(target)).await;
        let reply = reply.replace(&target.character().lodestone_id.to_string(), "1");
        insta::allow_duplicates! {
            assert_snapshot!(reply, @r"
    Blocked Lodestone ID [1](<https://na.finalfantasyxiv.com/lodestone/character/1/>). It earns nothing here, under any account.
    -# No member is verified here as that character. If the first who is doesn't rank below you, I'll lift the block and log that.
    ");
        }
    }
    assert_says(owner.use_linked().await, "Your roles: @Balmung");
    assert_says(superior.verify().await, "Your roles: @Balmung");
    assert_says(junior.verify().await, "Blocked in this server");
    app.settle().await;
    assert_says(log(), "it belongs to @sample_owner, who doesn't rank below the moderator");

    // Once it has taken effect, no promotion or other account shakes it off.
    let heir = server.staff(0, 30);
    app.provider.move_character(junior.character().lodestone_id, heir.account);
    assert_says(heir.verify().await, "Blocked in this server");
    assert_eq!([owner, superior, junior, heir].map(has_world_role), [true, true, false, false]);
}

#[tokio::test]
async fn blocking_ones_own_id_in_advance_does_not_keep_a_superior_from_it() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let moderator = with_character(server.staff(MODERATE_MEMBERS, 10));
    moderator.run("block add", &by_id(moderator)).await;

    assert_says(server.run("block add", &by_id(moderator)).await, "Blocked Lodestone ID");
    assert_says(moderator.run("block remove", &by_id(moderator)).await, "isn't yours to lift");
    assert_says(moderator.verify().await, "Blocked in this server");
}

#[tokio::test]
async fn a_member_who_is_away_can_be_blocked_by_id_and_returns_to_nothing() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (member, moderator) =
        (server.verified_member("Balmung").await, server.staff(MODERATE_MEMBERS, 10));
    app.discord.leave(server.id, member.user);
    app.settle_events().await;

    let by_member = [("member", Arg::User(member.user))];
    assert_says(moderator.run("block add", &by_member).await, "has no character");
    assert_says(moderator.run("block add", &by_id(member)).await, "Blocked Lodestone ID");
    app.discord.join(server.id, member.user);
    app.settle_events().await;
    assert_eq!(member.roles(), NO_ROLES);
    assert_says(server.run("whois", &by_member).await, "⛔ blocked");
}

#[tokio::test]
async fn the_list_and_the_log_say_who_blocked_and_why() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.member();
    for (id, name) in [(11, "Sample Main"), (12, "Sample Alt"), (13, "Sample Hidden")] {
        app.provider.add_character(member.account, Character::new(id, name, "Omega"));
    }
    member.verify_all().await;
    member.press("characters", "Hide Sample Hidden").await;
    let log = server.log_channel().await;

    let args = [("member", Arg::User(member.user)), ("reason", " **spam**\0<@1>\n".into())];
    assert_snapshot!(server.run("block add", &args).await, @r"
    Blocked **Sample Main** @ Omega, **Sample Alt** @ Omega. They earn nothing here, under any account.
    No role changes for that.
    ");
    server.run("block remove", &[("character", "Sample Alt".into())]).await;
    app.settle().await;

    let visible = |text: String| text.replace('\u{200b}', "");
    assert_snapshot!(visible(server.run("block list", &[]).await), @r"
    1 character blocked here
    - [11](<https://na.finalfantasyxiv.com/lodestone/character/11/>) · **Sample Main** @ Omega · @sample_member (sample\_member) · blocked <time> by @sample_owner: \*\*spam\*\* \<@1\>
    ");
    assert_snapshot!(visible(log()), @r"
    ⛔ @sample_owner blocked **Sample Main** @ Omega ([11](<https://na.finalfantasyxiv.com/lodestone/character/11/>)), **Sample Alt** @ Omega ([12](<https://na.finalfantasyxiv.com/lodestone/character/12/>)). Reason: \*\*spam\*\* \<@1\>
    ✅ @sample_owner unblocked **Sample Alt** @ Omega ([12](<https://na.finalfantasyxiv.com/lodestone/character/12/>)).
    ");
    assert_says(server.run("block add", &[]).await, "Give either");
    let discord_id = [("character", member.user.to_string().into())];
    assert_says(server.run("block add", &discord_id).await, "give it as `member:`");
}

async fn server_that_blocks_on_ban(app: &TestApp) -> Server<'_> {
    let server = app.server().await;
    server.run("settings bans", &[("block", true.into())]).await;
    server
}

#[tokio::test]
async fn a_ban_tells_nothing_new_of_a_member_who_had_left() {
    let app = TestApp::start().await;
    let server = server_that_blocks_on_ban(&app).await;
    let member = server.member();
    let [known, unannounced] = ["Balmung", "Omega"].map(|w| member.add_character(w).lodestone_id);
    member.verify_all().await;
    app.discord.leave(server.id, member.user);
    app.settle_events().await;
    app.sql(&format!("UPDATE shares SET announced = false WHERE lodestone_id = {unannounced}"))
        .await;
    app.provider.rename(known, "Sample Incognito");
    app.recheck_and_settle().await;
    let log = server.log_channel().await;

    app.discord.ban(server.id, member.user);
    app.settle_events().await;

    let list = server.run("block list", &[]).await;
    assert_says(log(), &format!("was banned, which blocks **Sample Alpha** @ Balmung ([{known}]"));
    assert_says(&list, "by a ban");
    for secret in ["Incognito", &unannounced.to_string()] {
        assert_omits(log() + &list, secret);
    }
}

#[tokio::test]
async fn a_server_has_at_most_5000_blocks() {
    let app = TestApp::start().await;
    let server = server_that_blocks_on_ban(&app).await;
    app.sql(&format!("INSERT INTO blocks (server_id, lodestone_id, rank, reach) SELECT {}, generate_series(1, 4999), {AS_A_BAN}", server.id)).await;
    let run = async |line, id: &str| server.run(line, &[("character", id.into())]).await;
    assert_says(run("block add", "5000").await, "Blocked");
    assert_says(run("block add", "5001").await, "can have 5000 blocks");

    app.discord.ban(server.id, server.verified_member("Balmung").await.user);
    app.settle_events().await;
    assert_says(server.run("status", &[]).await, "A ban could not block a character");
    assert_eq!(app.count("blocks").await, 5000);

    let moderator = server.staff(MODERATE_MEMBERS, 10);
    assert_says(moderator.run("block remove", &[("character", "1".into())]).await, "Unblocked");
    assert_says(run("block add", "5001").await, "Blocked");
}
