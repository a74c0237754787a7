//! Moving in from another bot with `/vouch import`, and out again with `/roster`.

use crate::harness::*;

fn import(server: Server<'_>, file: impl Into<Vec<u8>>) -> Interaction {
    server.command("vouch import", &[("file", server.app.discord.upload(file))])
}

fn file_in(reply: &Message) -> String {
    String::from_utf8(reply.files[0].bytes.clone()).unwrap()
}

#[tokio::test]
async fn a_list_is_previewed_survives_a_restart_returns_its_failures_and_changes_nothing_twice() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (log, members) =
        (server.log_channel().await, [server.member(), server.member(), server.member()]);
    let [first, _, third] = members.map(|it| it.add_character("Balmung").lodestone_id);
    let [a, b, c] = members.map(|it| it.user);
    let list = format!(
        "Sample export\n\ncharacter;user\n{first};{a}\n1;1.23457E+17\nSample Bravo @ Balmung;<@{b}>\n\
         {first};{b}\n4;{c}\n{third};123456789012345000\n{third};{c}\n{third};{c}\n"
    );
    let asked = import(server, &*list);
    let preview = server.read(&asked).await;
    assert_says(
        &preview,
        "**Rows read: 8.** To vouch for: 6. Linked here already, or repeated: 1. Unusable: 1.",
    );
    assert_says(&preview, "- Member: column B “user”\n- Character: column A “character”");
    assert_says(&preview, &format!("→ **{}** @ Balmung", members[0].character().name));
    assert_says(&preview, "Line 5: ⚠️ A spreadsheet has rounded");
    assert_eq!(app.count("proofs").await, 0);

    let search = app.lodestone().traffic().hold_before(Route::Search);
    let running = asked.press(0);
    running.wait_for(|reply| reply.contains("Importing")).await;
    search.reached().await;
    app.bot().kill_now();
    search.discard();
    app.start_bot().await;
    app.wait_for_count("imports WHERE state = 'ended'", 1).await;
    app.settle().await;
    assert!(members.iter().all(|it| it.roles() == ["Balmung"] && it.dms().is_empty()));
    assert_says(members[0].run("characters", &[]).await, "vouching that it is yours");
    assert_says(log(), "Vouches made: 3. Rows that failed: 4.");

    let status = server.command("status", &[]);
    status.reply().await;
    let failures = file_in(
        &status.press("Show the import").wait_for(|reply| reply.contains("has ended")).await,
    );
    assert_eq!(failures.lines().count(), 5);
    for (line, (start, cause)) in failures.lines().skip(1).zip([
        ("1,1.23457E+17,5".into(), "rounded"),
        (format!("{first},{b},7"), "Another member"),
        (format!("4,{c},8"), "no character with that ID"),
        (format!("{third},123456789012345000,9"), "rounded"),
    ]) {
        assert!(line.starts_with(&format!("{start},")) && line.contains(cause), "{failures}");
    }

    let writes = server.requests(Route::AddRole);
    let again = server.read(&import(server, list)).await;
    assert_says(again, "To vouch for: 1. Linked here already, or repeated: 4. Unusable: 3.");
    assert_eq!((server.requests(Route::AddRole), app.count("proofs").await), (writes, 3));
}

#[tokio::test]
async fn an_import_waits_out_maintenance_and_can_be_stopped() {
    let app = TestApp::with_lodestone().await;
    let (server, site) = (app.server().await, app.lodestone());
    let member = server.member();
    site.set_outage(Some(Outage::Maintenance(503)));
    let asked =
        import(server, format!("{},{}", member.user, member.add_character("Balmung").lodestone_id));
    server.go_ahead(&asked, "resumes by itself").await;
    assert_eq!(app.count("import_rows WHERE problem IS NULL").await, 1);
    let stopped =
        asked.press("Stop the import").wait_for(|reply| reply.contains("Failed: 1")).await;
    assert_says(file_in(&stopped), "That was stopped");
}

#[tokio::test]
async fn a_file_past_a_limit_is_refused_at_once() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    assert_says(server.read(&import(server, vec![b'1'; 3_000_000])).await, "over 2 MB");
    assert_eq!(app.discord.traffic().count(Route::Attachment), 0);
    assert_says(
        server.read(&import(server, "123456789012345678,1\n".repeat(20_001))).await,
        "over 20000 rows",
    );
    assert_says(
        server.read(&import(server, *b"PK\x03\x04\0\0 a workbook")).await,
        "save the list as CSV",
    );
    assert_says(server.read(&import(server, "a,".repeat(1_000_000))).await, "over 100 columns");
    assert_says(server.read(&import(server, r#"[{"user": "1"}]"#)).await, "Make a CSV");
    assert_eq!(app.count("imports").await, 0);
}

#[tokio::test]
async fn the_roster_lists_links_and_gaps_and_its_file_imports_elsewhere() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("=Sample()"));
    company.map(server, None, "Member").await;
    let (proved, by_code, unlinked) =
        (company.verified_member(server, "Member").await, server.member(), server.member());
    by_code.verify_by_code(by_code.add_character("Omega").lodestone_id).await;
    unlinked.give("Member");
    app.server().await.verified_member("Tonberry").await;

    assert_says(unlinked.run("roster", &[]).await, "permission");
    let asked = server.asked_to_end("roster", &[company.arg()]).await;
    let listing = server.read(&asked).await;
    for part in [
        "Verified here: 1 character",
        "Member · Central Archives",
        "but not verified here: 2",
        "with no character: 1",
    ] {
        assert_says(&listing, part);
    }
    assert_omits(listing, "Tonberry");
    assert_says(server.run("roster", &[]).await, "profile code");
    let file = roster_file(server, &[]).await;
    assert_says(
        &file,
        &format!(
            "<@{}>,https://na.finalfantasyxiv.com/lodestone/character/{}/,",
            proved.user,
            proved.lodestone_id()
        ),
    );
    assert_says(&file, ",'=Sample(),Member,");

    let second = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let moved = [proved, by_code].map(|it| it.join(second));
    second.go_ahead(&import(second, file), "Vouches made: 2.").await;
    app.settle().await;
    assert_eq!(moved.map(|it| it.roles().concat()), ["Balmung", "Omega"]);
}

#[tokio::test]
async fn the_admin_picks_a_column_in_doubt_and_can_change_any() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.member();
    let [main, alt] = ["Omega", "Balmung"].map(|world| member.add_character(world));
    let row = format!("{},{} @ Omega,{} @ Balmung,0", member.user, main.name, alt.name);
    let asked = import(server, format!("user,Main character,Alt character,is_verified\n{row}"));
    let pick = async |asked: &Interaction, menu, option| {
        let picked = app.discord.select_in(server.owner, &asked.reply().await, menu, &[option]);
        (server.read(&picked).await, picked)
    };

    let question = server.read(&asked).await;
    assert_says(&question, "- Character: ❔ **which column?**");
    assert_omits(question, "[Import]");
    let (preview, asked) = pick(&asked, 1, "C Alt character").await;
    assert_says(&preview, "- Whether it was verified: column D “is\\_verified”");
    assert_says(preview, "The file doesn't say that this row was verified");
    let (_, asked) = pick(&asked, 3, "No column").await;
    server.go_ahead(&asked, "Vouches made: 1.").await;

    member.wait_for_roles(&["Balmung"]).await;
}

#[tokio::test]
async fn usernames_are_matched_exactly_and_the_failed_rows_can_be_mended_and_imported() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let members = ["sample.one", "sample.two"]
        .map(|name| Member { user: app.discord.add_member(server.id, name), ..server.member() });
    let [one, two] = members.map(|it| it.add_character("Balmung").name);
    let asked = import(
        server,
        format!(
            "Member|Discord|World|Note\n{one}|sample.one|Balmung|\n{two}|Sample.Two|Balmung|new, shy"
        ),
    );
    asked.reply().await;

    let failed =
        file_in(&asked.press(0).wait_for(|reply| reply.contains("Vouches made: 1.")).await);
    assert_says(
        &failed,
        &format!(
            "Member,Discord,World,Note,Line,Cause\r\n{two},Sample.Two,Balmung,\"new, shy\",3,No member has"
        ),
    );
    server
        .go_ahead(&import(server, failed.replace("Sample.Two", "sample.two")), "Vouches made: 1.")
        .await;

    app.settle().await;
    assert!(members.iter().all(|it| it.roles() == ["Balmung"]));
}

#[tokio::test]
async fn an_import_logs_one_sync_and_passes_over_whoever_verifies_meanwhile() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (log, members) = (server.log_channel().await, [(); 4].map(|()| server.member()));
    let row = |it: &Member| format!("{},{}\n", it.user, it.add_character("Balmung").lodestone_id);
    let asked = import(server, members.iter().map(row).collect::<String>());
    asked.reply().await;
    let late = members[3].at(&app.provider);
    late.add_character("Omega");
    late.verify().await;

    server.go_ahead(&asked, "Vouches made: 3. Linked here already, or repeated: 1.").await;
    app.settle().await;

    assert_eq!((late.roles().len(), log().matches("Sync finished").count()), (0, 1));
}

#[tokio::test]
async fn once_its_starter_has_deleted_their_data_an_import_writes_their_id_nowhere() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let (starter, members) =
        (server.staff(permissions::MANAGE_ROLES, 50), [(); 3].map(|()| server.member()));
    let row = |it: &Member| format!("{},{} @ Balmung\n", it.user, it.add_character("Balmung").name);
    let file = app.discord.upload(members.iter().map(row).collect::<String>());
    let asked = starter.command("vouch import", &[("file", file)]);
    asked.reply().await;
    let search = app.lodestone().traffic().hold_before(Route::Search);
    asked.press(0);
    search.reached().await;

    starter.press("privacy delete", "Delete everything").await;
    search.release();
    app.wait_for_count("imports WHERE state = 'ended'", 1).await;

    assert_omits(app.all_rows().await, &starter.user.to_string());
}

async fn import_all(server: Server<'_>, file: impl Into<Vec<u8>>) -> String {
    let asked = import(server, file);
    asked.answer().await;
    let reply = server.go_ahead(&asked, "has ended").await;
    server.app.settle().await;
    reply
}

async fn roster_file(server: Server<'_>, args: &[(&str, Arg)]) -> String {
    let roster = server.asked_to_end("roster", args).await;
    let download = roster
        .reply()
        .await
        .buttons
        .iter()
        .position(|button| button.label.contains("CSV"))
        .unwrap();
    file_in(&roster.press(download).reply().await)
}

#[tokio::test]
async fn a_mended_row_adds_a_second_character_and_the_history_has_each_vouch() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Odin", "Omega"]).await;
    server.keep_history(30).await;
    let (log, member) = (server.log_channel().await, server.member());
    let [first, second] = ["Odin", "Omega"].map(|world| member.add_character(world).lodestone_id);
    import_all(server, format!("user,lodestone\n{0},{first}\n{0},4", member.user)).await;

    let reply =
        import_all(server, format!("user,lodestone\n{0},{first}\n{0},{second}", member.user)).await;

    assert_says(reply, "Vouches made: 1. Linked here already, or repeated: 1.");
    assert_eq!(member.roles(), ["Odin", "Omega"]);
    assert_eq!(
        (
            server.history(&[member.arg()]).await.matches("vouched for").count(),
            log().matches("vouched for").count()
        ),
        (2, 0)
    );
}

#[tokio::test]
async fn a_roster_in_any_language_is_imported_with_its_mains() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let member = server.verified_member("Odin").await;
    member.verified_alt("Omega").await;
    member.press("characters", "Make Sample Bravo my main").await;
    for (locale, separator) in [("en-US", ','), ("de", ';'), ("fr", ';'), ("ja", ',')] {
        app.discord.set_locale(server.owner, locale);
        let file = roster_file(server, &[]).await;
        assert_eq!(file.lines().next().unwrap().matches(separator).count(), 14, "{file}");
        let copy = app.server().await;
        copy.run("settings nickname", &[("template", "{name}".into())]).await;
        let there = member.join(copy);

        import_all(copy, file).await;

        assert_eq!(there.nickname().as_deref(), Some("Sample Bravo"), "{locale}");
    }
}

#[tokio::test]
async fn the_file_of_the_unverified_is_imported_once_names_and_worlds_are_filled_in() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Omega"]).await;
    let member = server.member();
    let name = member.add_character("Omega").name;
    let file = roster_file(server, &[("show", "Unverified members".into())]).await;

    import_all(
        server,
        file.replace(&format!("{}>,,,", member.user), &format!("{}>,,{name},Omega", member.user)),
    )
    .await;

    assert_eq!(member.roles(), ["Omega"]);
}

#[tokio::test]
async fn a_failed_row_with_a_username_goes_with_its_members_data() {
    let app =
        Setup::new().lodestone().discord(|options| options.members_intent = false).start().await;
    let server = app.server().await;
    let member = server.member();
    import(
        server,
        "Discord name,Character\nsample_member,Sample Alpha @ Omega\nother,Sample Bravo @ Omega",
    )
    .answer()
    .await;

    member.press("privacy delete", "Delete everything").await;

    assert_eq!(
        (app.count("import_rows").await, app.count("import_rows WHERE username = 'other'").await),
        (1, 1)
    );
}
