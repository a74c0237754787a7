//! A server learns nothing of someone who is away.

use crate::harness::*;

/// All that the server's staff can read about a member and their character.
async fn seen_by_staff(member: Member<'_>, log: &impl Fn() -> String) -> String {
    let (server, discord) = (member.server, &member.server.app.discord);
    let id = member.character().lodestone_id.to_string();
    let suggested = discord.autocomplete(server.id, server.owner, "whois", "character", "").await;
    [
        server.run("whois", &[("member", Arg::User(member.user))]).await,
        server.run("whois", &[("character", id.into())]).await,
        server.run("block list", &[]).await,
        server.run("status", &[]).await,
        format!("{suggested:?}"),
        log(),
    ]
    .join("\n")
}

async fn somebody_who_leaves_before_confirming_is_not_named_until_they_return(app: TestApp) {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let log = server.log_channel().await;
    let applicant = server.applicants(1, "Balmung").await.remove(0);
    let (member, name) = (applicant.member, applicant.member.character().name);
    app.discord.leave(server.id, member.user);

    let look = app.discord.traffic().hold_before(Match::route(Route::GetMember).path(member.user));
    applicant.confirm().await;
    look.reached().await;
    assert_omits(seen_by_staff(member, &log).await, &name);
    look.release();
    app.settle().await;
    assert_omits(seen_by_staff(member, &log).await, &name);

    member.join(server);
    member.run("refresh", &[]).await;
    app.settle().await;
    assert_eq!(log().matches(&name).count(), 1, "{}", log());
}

#[tokio::test]
async fn leaving_before_confirming_with_the_members_intent() {
    somebody_who_leaves_before_confirming_is_not_named_until_they_return(TestApp::start().await)
        .await;
}

#[tokio::test]
async fn leaving_before_confirming_without_it() {
    let app = Setup::new().discord(|it| it.members_intent = false).start().await;
    somebody_who_leaves_before_confirming_is_not_named_until_they_return(app).await;
}

#[tokio::test]
async fn a_rename_is_not_logged_for_somebody_whose_leaving_went_unseen() {
    let app = Setup::new().discord(|it| it.members_intent = false).start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let log = server.log_channel().await;
    let member = server.verified_member("Balmung").await;
    app.discord.leave(server.id, member.user);

    app.provider.rename(member.character().lodestone_id, "Sample Renamed");
    app.recheck_and_settle().await;

    assert_eq!(app.count("characters WHERE name = 'Sample Renamed'").await, 1);
    assert_omits(seen_by_staff(member, &log).await, "Renamed");
}

#[tokio::test]
async fn whois_asks_discord_when_it_is_not_told_who_leaves() {
    let app = Setup::new().discord(|it| it.members_intent = false).start().await;
    let server = app.server().await;
    let members = server.verified_members(2, "Balmung").await;
    members.iter().for_each(|member| app.discord.leave(server.id, member.user));

    let by_member = server.run("whois", &[("member", Arg::User(members[0].user))]).await;
    let id = members[1].character().lodestone_id.to_string();
    let by_character = server.run("whois", &[("character", id.into())]).await;

    assert_says(by_member, "has no character");
    assert_says(by_character, "No member of this server is verified here as");
    app.wait_for_count("visible_characters", 0).await;
}

#[tokio::test]
async fn a_read_from_before_a_rename_does_not_show_that_its_member_is_still_there() {
    let app = Setup::new().discord(|it| it.members_intent = false).start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let log = server.log_channel().await;
    let member = server.verified_member("Balmung").await;
    let rename = async |name: &str| {
        app.provider.rename(member.character().lodestone_id, name);
        app.recheck_where("true").await;
        app.wait_for_count(&format!("characters WHERE name = '{name}'"), 1).await;
    };
    app.settle().await;
    let read = app.discord.traffic().hold_after(Match::route(Route::GetMember).path(member.user));
    rename("Sample Between").await;
    read.reached().await;

    app.discord.leave(server.id, member.user);
    rename("Sample Renamed").await;
    drop(read);
    app.settle().await;

    assert_omits(seen_by_staff(member, &log).await, "Renamed");
}
