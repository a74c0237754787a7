//! What the bot reads from the Lodestone, and that no doubtful answer changes a role.

use std::time::Duration;

use crate::harness::*;

/// A server with a member and a guest role, and one holder of each.
async fn company_server(app: &TestApp) -> (Company<'_>, Member<'_>, Member<'_>) {
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.map(server, None, "Member").await;
    server.map("guest", "Guest").await;
    (
        company,
        company.verified_member(server, "Member").await,
        server.verified_member("Balmung").await,
    )
}

#[tokio::test]
async fn an_outage_changes_no_role_and_each_kind_is_told_apart() {
    let app = Setup::new()
        .lodestone()
        .set("metrics.listen", format!("127.0.0.1:{}", free_port()))
        .start()
        .await;
    let (_, member, guest) = company_server(&app).await;
    let (server, site) = (member.server, app.lodestone());
    let metrics = format!("http://{}/metrics", app.deployment().get("metrics.listen"));
    site.leave(member.lodestone_id());
    for (outage, words, label) in [
        (Outage::Maintenance(503), "down for maintenance", "maintenance"),
        (Outage::Maintenance(200), "down for maintenance", "maintenance"),
        (Outage::Maintenance(404), "down for maintenance", "maintenance"),
        (Outage::Throttled, "slow down", "throttled"),
        (Outage::Blocked, "refuses requests from the machine", "blocked"),
    ] {
        site.set_outage(Some(outage));
        site.traffic().clear();
        app.read_lists_twice().await;
        assert_eq!([member.roles(), guest.roles()], [["Member"], ["Guest"]]);
        assert_says(server.run("status", &[]).await, words);
        assert!(site.traffic().count(Match::any()) <= 2, "each answer begins a pause");
        assert_says(
            app.browser.open(&metrics).await.body,
            &format!("lodestone_trouble{{cause=\"{label}\"}} 1"),
        );
        let (passed, output) = app.cli(&["check"]).await;
        assert_says(output, words);
        assert_eq!(passed, label != "blocked");
    }
    let newcomer = server.member();
    newcomer.add_character("Balmung");
    assert_says(newcomer.verify().await, "Not decided yet");
    assert_eq!(newcomer.roles(), NO_ROLES);

    site.set_outage(None);
    app.read_lists_twice().await;
    assert_eq!([member.roles(), newcomer.roles()], [["Guest"], ["Guest"]]);
    assert_says(app.cli(&["check"]).await.1, "ok    Lodestone");
}

#[tokio::test]
async fn a_page_that_is_changed_or_is_not_the_one_asked_for_changes_no_role() {
    let app = TestApp::with_lodestone().await;
    let (company, member, guest) = company_server(&app).await;
    let site = app.lodestone();
    site.add_sample_members(company.id, 60, "Member");
    site.leave(member.lodestone_id());
    site.join(guest.lodestone_id(), company.id, "Member");
    let edits: [fn(String) -> String; 6] = [
        |page| page.replace("entry__name", "entry__title"),
        |page| page.replace("63 Total", "64 Total"),
        |page| page.replace("Page 2 of", "Page 1 of"),
        |page| page.replace("character/50000003/", "character/50000004/"),
        |page| page.replace("freecompany/92", "freecompany/91"),
        |page| page.replace("</html>", ""),
    ];
    for (number, edit) in edits.into_iter().enumerate() {
        site.rewrite_pages(edit);
        app.read_lists_twice().await;
        assert_eq!([member.roles(), guest.roles()], [["Member"], ["Guest"]], "edit {number}");
    }
    site.rewrite_pages(|page| page);
    for reply in
        [Reply::redirect("/lodestone/"), Reply::oversized(2_000_000), Reply::html_page(404)]
    {
        let fault = site.traffic().inject(Match::any(), reply);
        app.read_lists_twice().await;
        assert_eq!(app.count("company_alerts").await, 0);
        assert_eq!([member.roles(), guest.roles()], [["Member"], ["Guest"]]);
        fault.clear();
    }
    app.read_lists_twice().await;
    assert_eq!([member.roles(), guest.roles()], [["Guest"], ["Member"]]);
}

#[tokio::test]
async fn somebody_missing_from_the_list_stays_until_their_profile_agrees() {
    let app = TestApp::with_lodestone().await;
    let (_, member, _) = company_server(&app).await;
    let (site, id) = (app.lodestone(), member.lodestone_id());
    site.drop_from_list(id);
    app.read_lists_twice().await;
    assert_eq!(member.roles(), ["Member"]);

    site.leave(id);
    for visibility in [Visibility::Private, Visibility::Hidden] {
        site.set_visibility(id, visibility);
        app.read_lists_twice().await;
        assert_eq!(member.roles(), ["Member"]);
        assert_says(member.server.run("status", &[]).await, "its profile isn't public");
    }
    member.edited_by_a_bot(&[], &["Member"]);
    app.settle_events().await;
    assert_eq!(member.roles(), NO_ROLES, "a membership in doubt gives nothing");
    site.delete_character(id);
    app.read_lists_twice().await;
    assert_eq!(member.roles(), ["Guest"]);
}

#[tokio::test]
async fn a_transfer_and_a_rename_are_followed_and_the_providers_old_copy_does_not_undo_them() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    server.run("settings nickname", &[("template", "{name}".into())]).await;
    let member = server.verified_member("Balmung").await;
    app.read_what_is_due().await;
    app.lodestone().transfer(member.lodestone_id(), "Omega");
    app.lodestone().rename(member.lodestone_id(), "Sample Renamed");
    app.read_profiles().await;
    let state = || (member.roles().concat(), member.nickname().unwrap());
    assert_eq!(state(), ("Omega".into(), "Sample Renamed".into()));

    let writes = server.requests(Route::AddRole);
    app.provider.refresh_on_site(member.lodestone_id());
    app.recheck_and_settle().await;
    app.lodestone().set_outage(Some(Outage::Maintenance(503)));
    member.verify().await;
    assert_eq!(state(), ("Omega".into(), "Sample Renamed".into()));
    assert_eq!(server.requests(Route::AddRole), writes);
}

#[tokio::test]
async fn only_what_is_used_is_read_and_it_goes_with_its_last_use() {
    let app = TestApp::with_lodestone().await;
    let (company, member, guest) = company_server(&app).await;
    let (site, second) = (app.lodestone(), app.server().await);
    company.map(second, None, "Member").await;
    guest.press("characters", &format!("Hide {}", guest.character().name)).await;
    app.settle().await;
    site.rename(member.lodestone_id(), "Sample Renamed");
    site.traffic().clear();
    app.read_lists().await;
    app.read_profiles().await;
    assert_eq!(
        Vec::from_iter(site.traffic().requests(Match::any()).iter().map(|it| it.route)),
        [Route::MemberList]
    );
    assert_says(member.run("characters", &[]).await, "Sample Renamed");
    assert_says(
        app.browser.open(&app.url("/privacy")).await.text(),
        "whether or not they use this bot",
    );

    for (server, rows_left) in [(member.server, 3), (second, 0)] {
        server.run("roles remove", &[("rule", "Sample Company".into())]).await;
        assert_eq!(app.count("company_members").await, rows_left);
    }
    member.unlink().await;
    guest.unlink().await;
    assert_eq!(app.count("characters").await + app.count("companies").await, 0);
}

#[tokio::test]
async fn two_processes_keep_one_rate_and_somebody_who_waits_goes_first() {
    let app = Setup::new().lodestone().set("lodestone.requests_per_second", 2).start().await;
    let (server, company, site) =
        (app.server().await, app.company("Sample Company"), app.lodestone());
    company.map(server, None, "Member").await;
    let applicant = server.applicants(1, "Balmung").await.remove(0);
    app.configure(|it| it.set("web.listen", format!("127.0.0.1:{}", free_port())));
    app.start_bot().await;
    site.add_sample_members(company.id, 300, "Member");
    site.traffic().clear();
    let second_page = async {
        site.traffic().wait_for(Route::MemberList, 1).await;
        let gate = site.traffic().hold_after(Route::MemberList);
        gate.reached().await;
        applicant.confirm().await;
    };
    tokio::join!(app.read_lists(), second_page);
    let requests = site.traffic().requests(Match::any());
    let profile = requests.iter().position(|it| it.route == Route::Profile).unwrap();
    assert!(requests.len() == 8 && profile < 7, "{requests:#?}");
    let took = requests[7].at - requests[0].at;
    assert!(took >= Duration::from_secs(3), "eight requests came within {took:?}");
}

#[tokio::test]
async fn lists_are_read_by_themselves_and_the_log_warns_when_the_rate_cannot_cover_them() {
    let app = Setup::new().lodestone().set("lodestone.roster_interval", "1s").start().await;
    let (_, member, _) = company_server(&app).await;
    app.lodestone().leave(member.lodestone_id());
    member.wait_for_roles(&["Guest"]).await;
    assert_omits(app.log(), "cannot cover");
    app.configure(|it| it.set("lodestone.requests_per_second", 0.5));
    app.restart().await;
    app.wait_for_log("lodestone.requests_per_second = 0.5 cannot cover").await;
}

#[tokio::test]
async fn a_list_that_only_another_server_reads_gives_no_guest_role_and_no_rank() {
    let app = TestApp::with_lodestone().await;
    let (company, _, guest) = company_server(&app).await;
    let (server, other, site) = (guest.server, app.company("Sample Other"), app.lodestone());
    server.run("settings nickname", &[("template", "{first} {rank}".into())]).await;
    let mover = server.member();
    let id = mover.add_character("Balmung").lodestone_id;
    for member in [id, guest.lodestone_id()] {
        site.join(member, other.id, "Moderator");
    }
    other.map(app.server().await, None, "Member").await;
    assert_eq!(guest.nickname().unwrap(), "Sample");

    // Their profile names the company, and neither list has caught up.
    site.join(id, company.id, "Member");
    site.traffic().inject(Route::MemberList, Reply::redirect("/lodestone/"));
    mover.verify().await;
    assert_eq!(mover.roles(), NO_ROLES);
}
