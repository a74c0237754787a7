//! `/settings welcome`.

use insta::assert_snapshot;

use crate::harness::{permissions::*, *};

async fn welcoming(server: Server<'_>, text: Option<&str>) -> (u64, String) {
    let channel = server.app.discord.add_channel(server.id, "welcome");
    let args: Vec<_> = [("channel", Arg::Channel(channel))]
        .into_iter()
        .chain(text.map(|text| ("text", text.into())))
        .collect();
    (channel, server.run("settings welcome", &args).await)
}

/// Lets the pause between two messages pass, until all that is due has been posted.
async fn posted(server: Server<'_>, channel: u64) -> Vec<Message> {
    let app = server.app;
    app.settle().await;
    eventually("the welcomes", async || {
        app.sql("UPDATE welcomes SET posted_at = posted_at - interval '15 seconds'").await;
        app.run_job(
            &format!("welcomes:{}", server.id),
            &format!(r#"{{"kind":"welcomes","server":{}}}"#, server.id),
        )
        .await;
        app.count("welcomes WHERE due_at IS NOT NULL AND posted_at IS NULL").await == 0
    })
    .await;
    app.discord.messages(channel)
}

#[tokio::test]
async fn a_member_is_welcomed_once_and_only_by_verifying() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.run("settings access", &[server.role_as("role", "Balmung")]).await;
    let (channel, reply) = welcoming(server, Some("@everyone, meet {name}!")).await;
    assert_snapshot!(reply, @r"
    I'll post this in #welcome when a member first gets access by verifying. It pings only them. Members are told beforehand that it speaks of their character.
    > @sample_owner @everyone, meet Sample Name!
    ");

    let vouched = server.member();
    server.owner().vouch(vouched, vouched.add_character("Balmung").lodestone_id).await;
    let backfilled = server.verified_member("Omega").await;
    app.settle().await;
    server.map("world Omega", "Balmung").await;
    for member in [vouched, backfilled] {
        member.wait_for_roles(&["Balmung"]).await;
    }
    let member = server.member();
    member.add_character("Balmung");
    assert_says(member.run("verify", &[]).await, "tells everyone there of their character");
    member.verify().await;
    posted(server, channel).await;

    app.discord.leave(server.id, member.user);
    app.discord.join(server.id, member.user);
    member.wait_for_roles(&["Balmung"]).await;
    member.unlink().await;
    member.verify().await;

    let [welcome] = posted(server, channel).await.try_into().unwrap();
    assert_eq!(
        welcome.content,
        format!("<@{}> @everyone, meet {}!", member.user, member.character().name)
    );
    assert_eq!(welcome.pings, [Ping::User(member.user)]);
}

#[tokio::test]
async fn a_rush_is_gathered_into_few_messages() {
    let app = Setup::new().for_a_crowd().start().await;
    let server = app.server().await;
    server.map("verified", "Verified").await;
    let (channel, _) = welcoming(server, None).await;
    let applicants = server.applicants(8, "Balmung").await;

    futures_util::future::join_all(applicants.iter().map(Applicant::confirm)).await;

    let messages = posted(server, channel).await;
    assert!(
        messages.len() <= 4
            && messages.iter().all(|message| message.content.matches("Welcome").count() == 1)
    );
    assert_eq!(messages.iter().map(|message| message.pings.len()).sum::<usize>(), 8);
}

#[tokio::test]
async fn bad_settings_are_refused_a_closed_channel_is_reported_and_a_file_carries_it() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    assert_says(welcoming(server, Some("Hello {membr}")).await.1, "no placeholder called “membr”");
    assert_says(
        server.run("settings welcome", &[("text", "Hello".into())]).await,
        "Give `channel:` too",
    );
    let other = app.server().await;
    let (channel, _) = welcoming(other, Some("Hello {member}")).await;
    let file = other.command("settings export", &[]).reply().await.files.remove(0).bytes;

    server
        .go_ahead(
            &server.command("settings import", &[("file", app.discord.upload(file))]),
            "Imported",
        )
        .await;
    assert_says(
        server.run("settings show", &[]).await,
        "#welcome\n`/settings welcome` `text:`: Hello {member}",
    );

    other.with_world_rules(["Balmung"]).await;
    app.discord.deny_bot_in_channel(channel, SEND_MESSAGES);
    assert_says(
        other.run("settings welcome", &[("channel", Arg::Channel(channel))]).await,
        "I can't post in",
    );
    other.verified_member("Balmung").await;
    posted(other, channel).await;
    eventually("the report", async || {
        other.run("status", &[]).await.contains("couldn't post a welcome")
    })
    .await;
    assert_says(other.run("settings welcome", &[]).await, "I welcome nobody");
}

#[tokio::test]
async fn nobody_is_welcomed_by_a_later_rule_or_vouch_or_for_verifying_again() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.map("world Balmung", "Member").await;
    server.map("clear UCoB", "Member").await;
    server.run("settings access", &[server.role_as("role", "Member")]).await;
    let returning = server.verified_member("Balmung").await;
    let (channel, _) = welcoming(server, None).await;
    // Their achievements are private, so access may still follow.
    let backfilled = server.verified_member("Omega").await;
    let vouched = server.verified_member("Odin").await;
    app.settle().await;
    assert_eq!(app.count("welcomes").await, 2);

    server.map("world Omega", "Member").await;
    server.owner().vouch(vouched, vouched.add_character("Balmung").lodestone_id).await;
    returning.revoke();
    app.recheck_and_settle().await;
    assert_eq!(returning.roles(), NO_ROLES);
    returning.verify().await;

    for member in [returning, backfilled, vouched] {
        member.wait_for_roles(&["Member"]).await;
    }
    assert_eq!(posted(server, channel).await.len(), 0);
}
