//! When a link has ended, one sign-in brings back every server that the member ticks.

use insta::assert_snapshot;

use crate::harness::*;

/// One member in three servers with a rule for Balmung, whose link has just ended.
async fn lost(app: &TestApp) -> [Member<'_>; 3] {
    let first =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    let mut all = vec![first];
    for name in ["Sample Second", "Sample Third"] {
        let server = app.server().await.with_world_rules(["Balmung"]).await;
        app.discord.rename_guild(server.id, name);
        all.push(first.join(server));
        all.last().unwrap().use_linked().await;
    }
    all[2].server.keep_history(30).await;
    app.settle_events().await;
    first.revoke();
    app.recheck_and_settle().await;
    assert!(all.iter().all(|member| member.roles().is_empty()));
    all.try_into().ok().unwrap()
}

async fn confirm_page_from(dm: &Message, member: Member<'_>) -> Page {
    let app = member.server.app;
    let reply = app.discord.press(member.user, dm, "Sign in again").reply().await;
    app.browser.consent(reply.link(), &member.consent()).await
}

#[tokio::test]
async fn the_dms_button_restores_the_servers_that_are_ticked() {
    let app = TestApp::start().await;
    let [first, second, third] = lost(&app).await;
    assert_snapshot!(first.dms(), @r"
    Central Archives says that my access to **Sample Alpha** @ Balmung was withdrawn, so that link has ended, and the roles it earned with it. Press **Sign in again** to mend that in all your servers.
    [Sign in again]
    ");

    let page = confirm_page_from(&app.discord.dms(first.user)[0], first).await;
    assert_snapshot!(page.text(), @"Aetherpass Link this character? Discord account @sample_member Not your account? Then somebody sent you their link: cancel, and run /verify yourself. S Sample Alpha Balmung · Crystal Show again in these servers They saw these characters until the link ended. Untick any that should not see them again. Sample Second Sample Alpha Sample Server Sample Alpha Sample Third Sample Alpha This server keeps a history for 30 days. Its moderators can see for that long what you have shown here, even after you hide or unlink it. Confirm Cancel What is stored, and who sees it");
    let done = app.browser.submit(&page.form().untick("server", first.server.id)).await;
    app.settle().await;

    assert_says(done.text(), "Shown again in Sample Second Sample Third");
    assert_eq!([first, second, third].map(|member| member.roles().len()), [0, 1, 1]);
    assert_eq!((app.count("shares").await, app.count("lost_shares").await), (2, 0));
}

#[tokio::test]
async fn so_does_verifying_in_one_of_them_and_no_server_gets_an_alt_that_it_never_saw() {
    let app = TestApp::start().await;
    let [first, second, third] = lost(&app).await;
    first.add_character("Omega");
    let stranger = app.server().await;
    let (asked, page) = first.begin(&[("all", true.into())], first.consent()).await;

    first.confirm(&asked, &page.form().append("server", stranger.id)).await;
    app.settle().await;

    assert_eq!([first, second, third].map(|member| member.roles().len()), [1, 1, 1]);
    assert_eq!(app.count("shares").await, 4);
}

#[tokio::test]
async fn the_list_is_for_the_same_member_and_key_and_for_30_days() {
    let app = TestApp::start().await;
    let [first, ..] = lost(&app).await;
    let is_listed =
        async |member: Member<'_>| member.confirm_page().await.text().contains("Sample Second");
    assert!(is_listed(first).await);

    assert!(!is_listed(Member { account: first.account, ..first.server.member() }).await);
    app.sql("UPDATE lost_shares SET persistent_key = persistent_key || '!'").await;
    assert!(!is_listed(first).await);
    app.sql("UPDATE lost_shares SET persistent_key = rtrim(persistent_key, '!'), lost_at = now() - interval '30 days'").await;
    assert!(!is_listed(first).await);
    app.run_upkeep().await;
    assert_eq!(app.count("lost_shares").await, 0);
}

#[tokio::test]
async fn unlinking_and_deleting_erase_the_list() {
    let app = TestApp::start().await;
    let [unlinks, ..] = lost(&app).await;
    assert_says(unlinks.run("unlink", &[]).await, "I have forgotten which servers");
    assert_eq!(app.count("lost_shares").await, 0);

    let [deletes, ..] = lost(&app).await;
    assert_eq!(app.count("lost_shares").await, 3);
    deletes.press("privacy delete", "Delete everything").await;
    assert_eq!(app.count("lost_shares").await, 0);
}

#[tokio::test]
async fn an_alt_that_only_another_server_saw_returns_there_and_begins_unticked_here() {
    let app = TestApp::start().await;
    let here = app
        .server()
        .await
        .with_world_rules(["Balmung", "Omega"])
        .await
        .verified_member("Balmung")
        .await;
    let there = here.join(app.server().await.with_world_rules(["Balmung", "Omega"]).await);
    let main = here.character();
    there.add_character("Omega");
    let (asked, page) = there.begin(&[("all", true.into())], there.consent()).await;
    let form = page.form();
    assert_eq!(app.count("shares").await, 1);
    there.confirm(&asked, &form.untick("character", main.lodestone_id)).await;
    here.revoke();
    app.recheck_and_settle().await;
    assert_eq!(app.count("shares").await, 0);

    let (asked, page) = here.begin(&[("all", true.into())], here.consent()).await;
    assert_says(page.text(), "Hidden in this server so far");
    here.confirm(&asked, &page.form()).await;
    app.settle().await;

    assert_eq!([here.roles(), there.roles()], [["Balmung"], ["Omega"]]);
    assert_eq!(app.count("lost_shares").await, 0);
}

#[tokio::test]
async fn an_alt_whose_link_ended_after_the_mains_does_not_return_as_the_main() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    server.run("settings nickname", &[("template", "{world}".into())]).await;
    let main = server.verified_member("Balmung").await;
    let alt = main.at(&app.provider);
    alt.add_character("Omega");
    alt.verify().await;
    for account in [main, alt] {
        account.revoke();
        app.recheck_and_settle().await;
    }
    assert_eq!(main.roles(), NO_ROLES);

    for (account, dm) in [main, alt].into_iter().zip(app.discord.dms(main.user)) {
        app.browser.submit(&confirm_page_from(&dm, account).await.form()).await;
        app.settle().await;
    }

    assert_eq!(main.roles(), ["Balmung", "Omega"]);
    assert_eq!(main.nickname().unwrap(), "Balmung");
}
