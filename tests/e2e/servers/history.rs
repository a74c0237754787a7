//! What a server remembers, and what it never learns.

use insta::assert_snapshot;

use crate::harness::{permissions::*, *};

fn character(text: impl ToString) -> (&'static str, Arg) {
    ("character", text.to_string().into())
}

fn without_links(text: String) -> String {
    let mut parts = text.split(" ([");
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |text, part| text + part.split_once(">))").unwrap().1)
}

#[tokio::test]
async fn it_is_off_until_chosen_and_has_nothing_from_before() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let earlier = server.verified_member("Balmung").await;
    earlier.hide().await;
    assert_says(server.run("history", &[]).await, "This server keeps no history.");
    assert_omits(earlier.run("verify", &[]).await, "history");
    assert_eq!(app.count("history").await + app.count("former_shares").await, 0);

    let asked = server.command("settings bans", &[("block", true.into())]);
    assert_says(server.read(&asked).await, "a ban misses any character that the member hid");
    assert_says(server.read(&asked.press("Keep a history for 90 days")).await, "for 90 days");

    assert_says(server.history(&[earlier.arg()]).await, "Nothing is on record.");
    assert_says(server.history(&[]).await, "changed `/settings history` from off to 90 days");
    assert_says(earlier.run("history", &[]).await, "You need the **Moderate Members");
}

#[tokio::test]
async fn members_are_told_before_they_show_a_character() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    server.keep_history(30).await;
    let (member, linked) =
        (server.member(), app.server().await.verified_member("Omega").await.join(server));
    let id = member.add_character("Balmung").lodestone_id;

    let (asked, page) = member.begin(&[], member.consent()).await;

    let code = member.ask_for_code(id).await.reply().await.to_string();
    for text in [
        server.read(&asked).await,
        page.text(),
        code,
        linked.run("verify", &[]).await,
        linked.run("characters", &[]).await,
    ] {
        assert_says(text, "This server keeps a history for 30 days.");
    }
}

#[tokio::test]
async fn a_members_story_is_found_by_member_by_earlier_name_and_after_they_have_left() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.map(server, None, "Member").await;
    server.keep_history(90).await;
    let (member, other) =
        (server.verified_member("Balmung").await, server.verified_member("Omega").await);
    let (site, id) = (app.lodestone(), member.lodestone_id());

    for rank in ["Member", "Officer"] {
        site.join(id, company.id, rank);
        app.read_lists_twice().await;
    }
    site.leave(id);
    app.read_lists_twice().await;
    site.rename(id, "Sample Renamed");
    app.read_profiles().await;
    member.press("characters", "Hide Sample Renamed").await;
    app.discord.leave(server.id, member.user);
    app.settle_events().await;

    let story = server.history(&[member.arg()]).await;
    assert_snapshot!(without_links(story.clone()), @r"
    History of the last 90 days
    @sample_member (sample\_member)
    - <time>: ➖ @sample_member (sample\_member) removed **Sample Renamed** @ Balmung.
    - <time>: ✈️ @sample_member (sample\_member): **Sample Alpha** @ Balmung is now **Sample Renamed** @ Balmung.
    - <time>: 🚪 @sample_member (sample\_member): **Sample Alpha** @ Balmung left **Sample Company**.
    - <time>: 🎖️ @sample_member (sample\_member): **Sample Alpha** @ Balmung went from **Member** to **Officer** in **Sample Company**.
    - <time>: 🏠 @sample_member (sample\_member): **Sample Alpha** @ Balmung joined **Sample Company** as **Member**.
    - <time>: 🔗 @sample_member (sample\_member) verified **Sample Alpha** @ Balmung.
    [Download as CSV]
    ");
    let lines = story.split_once("\n- ").unwrap().1;
    for typed in [
        "Sample Alpha".into(),
        "sample renamed @ Balmung".into(),
        id.to_string(),
        member.user.to_string(),
    ] {
        assert_says(server.history(&[character(typed)]).await, lines);
    }
    let whois = server.command("whois", &[member.arg()]);
    assert_says(server.read(&whois).await, "**Sample Renamed** @ Balmung");
    assert_says(server.read(&whois.press("History")).await, lines);
    assert_omits(server.history(&[other.arg()]).await, "Sample Alpha");
}

#[tokio::test]
async fn moves_in_a_company_are_logged_only_where_a_rule_names_it_and_only_once_they_are_certain() {
    let app = TestApp::with_lodestone().await;
    let (server, elsewhere, company) =
        (app.server().await, app.server().await, app.company("Sample Company"));
    let (log, other_log) = (server.log_channel().await, elsewhere.log_channel().await);
    let member = company.verified_member(server, "Member").await;
    member.join(elsewhere).use_linked().await;
    company.map(server, None, "Member").await;
    app.read_lists_twice().await;
    assert_omits(log(), "joined");

    app.lodestone().leave(member.lodestone_id());
    app.read_lists().await;
    app.settle().await;
    assert_omits(log(), "left");
    app.read_lists_twice().await;

    assert_eq!(log().matches("left **Sample Company**").count(), 1);
    assert_omits(other_log(), "Sample Company");
}

#[tokio::test]
async fn nothing_is_kept_of_a_hidden_character_or_of_a_time_away() {
    let app = TestApp::start().await;
    let (server, elsewhere) = (app.server().await, app.server().await);
    server.keep_history(90).await;
    let member = server.verified_member("Balmung").await;
    member.join(elsewhere).verified_alt("Tonberry").await.unlink().await;
    app.discord.leave(server.id, member.user);
    app.settle_events().await;

    member.transfer_to("Omega");
    app.recheck_and_settle().await;
    Member { server: elsewhere, ..member }.unlink().await;

    let stored = app.all_rows().await;
    assert_says(&stored, "Sample Alpha");
    for unseen in ["Sample Bravo", "Tonberry", "Omega", "withdrawn"] {
        assert_omits(&stored, unseen);
    }
}

#[tokio::test]
async fn the_log_names_the_account_that_had_a_character_within_the_history() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let log = server.log_channel().await;
    server.keep_history(30).await;
    let first = server.verified_member("Balmung").await;
    first.hide().await;
    let [second, third] = ["second", "third"]
        .map(|name| Member { user: app.discord.add_member(server.id, name), ..first });

    second.verify().await;
    second.hide().await;
    assert_says(
        without_links(log()),
        "@second (second) now has **Sample Alpha** @ Balmung, which @sample_member (sample\\_member) had here before.",
    );

    app.age_history(31).await;
    third.verify().await;
    app.settle().await;
    assert_omits(log(), "(third) now has");
}

#[tokio::test]
async fn fewer_days_delete_at_once_and_upkeep_deletes_the_rest() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.keep_history(90).await;
    server.verified_member("Balmung").await.hide().await;
    app.age_history(40).await;
    server.verified_member("Omega").await.hide().await;
    let kept = async || {
        app.all_rows()
            .await
            .lines()
            .filter(|it| it.starts_with("public.history ") || it.starts_with("public.former"))
            .collect::<String>()
    };
    assert_says(kept().await, "Sample Alpha");

    server.keep_history(30).await;
    assert_omits(kept().await, "Sample Alpha");
    assert_says(kept().await, "Sample Bravo");

    app.age_history(31).await;
    eventually("upkeep", async || kept().await.is_empty()).await;
    server.verified_member("Omega").await.hide().await;
    server.keep_history(0).await;
    assert_eq!(kept().await, "");
}

#[tokio::test]
async fn a_member_gets_their_lines_without_the_moderators_and_deleting_their_data_wins() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.keep_history(90).await;
    let (member, moderator) =
        (server.verified_member("Balmung").await, server.staff(MODERATE_MEMBERS, 50));
    member.hide().await;
    moderator.run("block add", &[member.arg(), ("reason", "Sample reason".into())]).await;
    let export = async |who: Member<'_>| {
        String::from_utf8(who.command("privacy export", &[]).reply().await.files.remove(0).bytes)
            .unwrap()
    };

    let (own, of_moderator) = (export(member).await, export(moderator).await);
    member.press("privacy delete", "Delete everything").await;

    let own_json: serde_json::Value = serde_json::from_str(&own).unwrap();
    assert_eq!(own_json["history"].as_array().unwrap().len(), 3);
    assert_eq!(own_json["former_shares"][0]["name"], "Sample Alpha");
    assert_eq!(own_json["blocks"][0]["name"], "Sample Alpha");
    assert_omits(&own, "Sample reason");
    assert_omits(&own, &moderator.user.to_string());
    assert_omits(&of_moderator, "Sample Alpha");
    let stored = app.all_rows().await;
    assert_omits(&stored, &member.user.to_string());
    assert_omits(stored.to_lowercase(), "sample alpha");
    assert_says(server.run("block list", &[]).await, "Sample reason");
}

#[tokio::test]
async fn it_pages_both_ways_and_downloads_as_plain_text() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.keep_history(90).await;
    server.map("verified", "=Role_").await;
    for id in 101..=121 {
        server.run("block add", &[character(id), ("reason", "*why* [x](y)".into())]).await;
    }

    let first = server.command("history", &[]);
    let newest = server.read(&first).await;
    let second = first.press("Next");
    assert_says(server.read(&second).await, "[111]");
    assert_eq!(server.read(&second.press("Previous")).await, newest);
    let file = first.press("Download as CSV").reply().await.files.remove(0);

    assert!(newest.find("[121]") < newest.find("[112]") && !newest.contains("[111]"), "{newest}");
    assert_eq!(server.history(&[]).await.matches(" blocked ").count(), 21);
    let (file, owner) = (String::from_utf8(file.bytes).unwrap(), server.owner);
    assert_eq!(file.lines().count(), 24);
    assert_says(
        &file,
        &format!(
            "/character/121/,⛔ <@{owner}> blocked Lodestone ID 121. Reason: *why* [x](y)\r\n"
        ),
    );
    assert_says(&file, "added the rule any verified character → =Role_.");
}

#[tokio::test]
async fn what_a_moderator_did_to_others_outlasts_their_data_without_their_name() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.keep_history(30).await;
    let (member, moderator) =
        (server.verified_member("Balmung").await, server.staff(permissions::MODERATE_MEMBERS, 10));
    moderator.run("block add", &[member.arg(), ("reason", "Spam".into())]).await;

    moderator.press("privacy delete", "Delete everything").await;

    assert_says(server.history(&[member.arg()]).await, "Somebody blocked **Sample Alpha**");
    assert_omits(app.all_rows().await, &moderator.user.to_string());
    for (name, expected) in [
        ("Sample Alpha", "**Sample Alpha** @ Balmung · Lodestone ID"),
        ("Sample Zulu", "has no character called"),
    ] {
        assert_says(server.history(&[("character", name.into())]).await, expected);
    }
    assert_says(member.unlink().await, "still has its name, in a history or a block");
}
