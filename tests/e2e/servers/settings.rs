//! `/settings`, `/status` and `/roles explain`.

use insta::assert_snapshot;

use crate::harness::*;

#[tokio::test]
async fn holders_of_the_exempt_role_get_nothing_new_but_still_lose() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let exempt =
        async |name| server.run("settings exempt", &[("role", Arg::Role(server.role(name)))]).await;
    assert_says(exempt("Omega").await, "that no rule gives");
    exempt("Jail").await;
    let member = server.verified_member("Balmung").await;

    member.give("Jail");
    member.transfer_to("Omega");
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Jail"]);
    assert_says(member.verify().await, "Members who have @Jail get no new roles");

    member.take("Jail");
    member.wait_for_roles(&["Omega"]).await;
}

#[tokio::test]
async fn strict_mode_shows_its_cost_and_asks_first() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let (verified, stranger) = (server.verified_member("Balmung").await, server.member());
    verified.give("Omega");
    ["Balmung", "Omega", "Friend"].iter().for_each(|role| stranger.give(role));
    app.settle_events().await;

    let asked = server.command("settings strict", &[("enabled", true.into())]);
    assert_snapshot!(server.read(&asked).await, @"
    Strict mode takes mapped roles from everyone who doesn't qualify, even roles that a moderator gave. **2 members would lose roles now:**
    - @Balmung: 1 member
    - @Omega: 2 members
    [Turn strict mode on] [Cancel]
    ");
    assert_eq!(server.requests(Route::RemoveRole), 0);
    server.go_ahead(&asked, "is on").await;
    app.settle().await;
    assert_eq!(
        (verified.roles(), stranger.roles()),
        (vec!["Balmung".into()], vec!["Friend".into()])
    );

    stranger.give("Omega");
    stranger.wait_for_roles(&["Friend"]).await;
    server.run("settings strict", &[("enabled", false.into())]).await;
    stranger.give("Omega");
    app.settle_events().await;
    assert_eq!(stranger.roles(), ["Friend", "Omega"]);
}

#[tokio::test]
async fn the_log_has_each_event_and_one_line_for_bulk_work() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let log = server.log_channel().await;
    let (first, second) =
        (server.verified_member("Balmung").await, server.verified_member("Balmung").await);
    server.map("verified", "Verified").await;
    first.transfer_to("Omega");
    app.recheck_and_settle().await;
    first.revoke();
    app.recheck_and_settle().await;
    second.unlink().await;

    assert_snapshot!(log(), @r"
    🔗 @sample_member (sample\_member) verified **Sample Alpha** @ Balmung ([70000001](<https://na.finalfantasyxiv.com/lodestone/character/70000001/>)).
    🔗 @sample_member (sample\_member) verified **Sample Bravo** @ Balmung ([70000002](<https://na.finalfantasyxiv.com/lodestone/character/70000002/>)).
    ⚙️ @sample_owner added the rule any verified character → @Verified.
    🔄 Sync finished: 2 changes to roles and nicknames.
    ✈️ @sample_member (sample\_member): **Sample Alpha** @ Balmung is now **Sample Alpha** @ Omega ([70000001](<https://na.finalfantasyxiv.com/lodestone/character/70000001/>)).
    🚫 @sample_member (sample\_member) lost **Sample Alpha** @ Omega ([70000001](<https://na.finalfantasyxiv.com/lodestone/character/70000001/>)): its proof was withdrawn.
    ➖ @sample_member (sample\_member) removed **Sample Bravo** @ Balmung ([70000002](<https://na.finalfantasyxiv.com/lodestone/character/70000002/>)).
    ");
    assert_eq!(app.count("log_entries").await, 0);
}

#[tokio::test]
async fn a_log_channel_that_is_closed_is_refused_or_reported() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let closed = app.discord.add_channel(server.id, "closed");
    let set = async || server.run("settings log", &[("channel", Arg::Channel(closed))]).await;
    set().await;
    app.discord.deny_bot_in_channel(closed, permissions::SEND_MESSAGES);
    assert_says(set().await, "I can't post in #closed");

    assert_eq!(server.verified_member("Balmung").await.roles(), ["Balmung"]);
    app.settle().await;
    assert_says(server.run("status", &[]).await, "I can't post in the log channel #closed");
}

#[tokio::test]
async fn show_lists_every_setting() {
    let app = TestApp::start().await;
    let server = app.server().await;
    assert_snapshot!(server.run("settings show", &[]).await, @r"
    Settings
    `/settings nickname`: off
    `/settings nickname` `replace_chosen:`: on
    `/settings characters`: all characters
    `/settings exempt`: off
    `/settings access`: the verified role
    `/settings log`: off
    `/settings welcome`: off
    `/settings welcome` `text:`: Welcome, {member}!
    `/settings history`: off
    `/settings strict`: off
    `/settings bans`: on
    `/settings blocks`: character
    `/settings profiles`: off
    `/settings speed`: safe
    `/settings language`: the server's language in Discord
    ");
    server.run("settings nickname", &[("template", "{name} | {world}".into())]).await;
    server.run("settings characters", &[("count", "The main only".into())]).await;
    server.run("settings exempt", &[("role", Arg::Role(server.role("Jail")))]).await;
    server.run("settings bans", &[("block", true.into())]).await;
    let _log = server.log_channel().await;
    assert_snapshot!(server.run("settings show", &[]).await, @r"
    Settings
    `/settings nickname`: {name} \| {world}
    `/settings nickname` `replace_chosen:`: on
    `/settings characters`: the main only
    `/settings exempt`: @Jail
    `/settings access`: the verified role
    `/settings log`: #log
    `/settings welcome`: off
    `/settings welcome` `text:`: Welcome, {member}!
    `/settings history`: off
    `/settings strict`: off
    `/settings bans`: on
    `/settings blocks`: character
    `/settings profiles`: off
    `/settings speed`: safe
    `/settings language`: the server's language in Discord
    ");
}

#[tokio::test]
async fn status_gives_each_problem_with_its_fix() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    server.verified_members(2, "Balmung").await;
    server.verified_member("Omega").await;
    app.recheck_and_settle().await;
    assert_snapshot!(server.run("status", &[]).await, @r"
    ✅ All is well here
    This server:
    **Rules:** 2
    **Verified members:** 3 (Crystal 2, Chaos 1)
    **Backlog:** none
    Sources: **Central Archives:** last confirmed a character <time>
    ");

    app.discord.move_role(server.id, server.role("Omega"), BOT_ROLE_POSITION + 1);
    app.discord
        .set_bot_permissions(server.id, permissions::BOT_DEFAULT & !permissions::VIEW_AUDIT_LOG);
    server.run("settings bans", &[("block", true.into())]).await;
    app.provider.traffic().inject(Match::any(), Reply::status(502));
    app.recheck_and_settle().await;
    assert_snapshot!(server.run("status", &[]).await, @r"
    4 problems found
    ⚠️ I can't give or take @Omega: it is above my own role. In Server Settings > Roles, drag **Aetherpass** above it.
    ⚠️ Without **View Audit Log** I recognise only mutes, and give back a role that staff take by hand. In Server Settings > Roles, turn it on for **Aetherpass**.
    ⚠️ Discord tells me of bans only if I have **View Audit Log**. In Server Settings > Roles, turn it on for **Aetherpass**.
    ⚠️ The last re-check with Central Archives failed: it answered 502. Nobody loses a role for that. If it lasts, whoever runs this bot should run `aetherpass check`.
    This server:
    **Rules:** 2
    **Verified members:** 3 (Crystal 2, Chaos 1)
    **Backlog:** none
    Sources: **Central Archives:** last confirmed a character <time>
    ");
}

#[tokio::test]
async fn explain_accounts_for_every_mapped_role() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega", "Odin"]).await;
    let high = server.map("verified", "Verified").await;
    app.discord.move_role(server.id, high, BOT_ROLE_POSITION + 1);
    let member = server.verified_member("Balmung").await;
    member.give("Omega");

    assert_snapshot!(server.run("roles explain", &[("member", Arg::User(member.user))]).await, @r"
    @sample_member is verified here as **Sample Alpha** @ Balmung.
    Held or earned:
    ✅ @Balmung (world Balmung): has it
    ➖ @Omega (world Omega): has it from someone else, so I leave it. The character's home world is elsewhere. After a transfer, its owner can run `/refresh`.
    ⚠️ @Verified (any verified character): earned. I can't give or take @Verified: it is above my own role. In Server Settings > Roles, drag **Aetherpass** above it.
    Lacking: ▫️ @Odin (world Odin): lacks it. The character's home world is elsewhere. After a transfer, its owner can run `/refresh`.
    ");
    app.discord.leave(server.id, member.user);
    assert_says(
        server.run("roles explain", &[("member", Arg::User(member.user))]).await,
        "isn't in this server",
    );
}

#[tokio::test]
async fn in_strict_mode_a_new_rule_asks_before_it_takes() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.go_ahead(&server.command("settings strict", &[("enabled", true.into())]), "is on").await;
    let regular = server.member();
    regular.give("Member");

    let asked = server.command("roles verified", &[("role", Arg::Role(server.role("Member")))]);
    assert_says(server.read(&asked).await, "take @Member from **1 member**");
    assert_eq!(app.count("rules").await, 0);
    server.go_ahead(&asked, " get ").await;
    regular.wait_for_roles(&[]).await;
}
