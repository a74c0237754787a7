//! `/roster` with its filters and its file, and `/stats`.

use crate::harness::*;

async fn show(server: Server<'_>, choice: &str) -> Interaction {
    server.asked_to_end("roster", &[("show", choice.into())]).await
}

async fn file_of(asked: &Interaction) -> String {
    let reply = asked.press("Download as CSV").wait_for(|it| !it.files.is_empty()).await;
    String::from_utf8(reply.files[0].bytes.clone()).unwrap()
}

#[tokio::test]
async fn each_filter_has_its_own_and_a_nickname_points_to_its_character() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    let (missing, vouched) = (server.member(), server.member());
    let absent = missing.add_character("Balmung");
    app.lodestone().join(absent.lodestone_id, company.id, "Member");
    app.discord.set_nick(server.id, missing.user, Some(&absent.name.to_uppercase()));
    company.map(server, None, "Company").await;
    let (proved, blocked) =
        (company.verified_member(server, "Officer").await, server.verified_member("Omega").await);
    server.owner().vouch(vouched, vouched.add_character("Odin").lodestone_id).await;
    server.run("block add", &[blocked.arg()]).await;
    app.settle().await;

    let everyone = [proved, vouched, blocked, missing];
    for (choice, expected) in [
        ("Verified characters", vec![proved, vouched, blocked]),
        ("Vouched for", vec![vouched]),
        ("Blocked", vec![blocked]),
        ("Unverified members", vec![missing]),
        ("Unclaimed company characters", vec![missing]),
    ] {
        let text = show(server, choice).await.reply().await.to_string();
        for member in everyone {
            assert_eq!(
                text.contains(&format!("<@{}>", member.user)),
                expected.iter().any(|it| it.user == member.user),
                "{choice}: {text}"
            );
        }
    }
    let unverified = show(server, "Unverified members").await;
    assert_says(
        server.read(&unverified).await,
        &format!("joined <time> · 💡 goes by the name of **{}**", absent.name),
    );
    let reply = unverified.reply().await;
    assert!(
        reply.content.contains(&format!("```\n<@{}> <@{}>\n```", missing.user, server.owner))
            && reply.pings.is_empty(),
        "{reply}"
    );
    let file = file_of(&unverified).await;
    assert_eq!((file.lines().count(), missing.dms()), (3, String::new()));
    assert_says(file, &format!("goes by the name of {}", absent.name));
    for (choice, count) in [("Verified characters", 1), ("Vouched for", 0), ("Blocked", 0)] {
        let text = server.run("roster", &[company.arg(), ("show", choice.into())]).await;
        assert_eq!(
            (text.matches("@sample_member").count(), text.contains("Officer")),
            (count, count > 0),
            "{text}"
        );
    }
    let moderator = server.staff(permissions::MODERATE_MEMBERS, 3);
    let suggested =
        app.discord.autocomplete(server.id, moderator.user, "roster", "company", "sam").await;
    assert_eq!(suggested[0].name, "Sample Company");
    server.run("block add", &[("character", absent.lodestone_id.to_string().into())]).await;
    let file = file_of(&server.asked_to_end("roster", &[company.arg()]).await).await;
    let rows =
        Vec::from_iter(file.lines().filter(|it| it.contains(&absent.lodestone_id.to_string())));
    assert!(matches!(rows[..], [row] if row.contains("not verified here,yes")), "{file}");

    let file = file_of(&server.asked_to_end("roster", &[]).await).await;
    assert_says(
        &file,
        "Discord member,Character link,Name,World,Company,Rank,Proof,Blocked,Reason,Discord name,Datacenter,Region,Main,Date,Vouched by",
    );
    assert_says(
        &file,
        &format!(
            ",Odin,,,vouch,,,sample_member,Light,Europe,yes,{},<@{}>",
            chrono::Utc::now().date_naive(),
            server.owner
        ),
    );
}

#[tokio::test]
async fn the_file_imports_in_every_language() {
    let app = TestApp::with_lodestone().await;
    let (server, other) = (app.server().await, app.server().await);
    let (member, vouched) = (server.verified_member("Balmung").await, server.member());
    server.owner().vouch(vouched, vouched.add_character("Odin").lodestone_id).await;
    [member, vouched].into_iter().for_each(|it| _ = it.join(other));
    for locale in ["en-US", "de", "fr", "ja"] {
        app.discord.set_locale(server.owner, locale);
        let asked = server.command("roster", &[]);
        asked.reply().await;
        let file = asked.press(0).reply().await.files.remove(0).bytes;
        let preview = other
            .asked_to_end("vouch import", &[("file", app.discord.upload(file))])
            .await
            .reply()
            .await
            .text();
        assert!(
            [member, vouched].iter().all(|it| preview.contains(&format!("<@{}>", it.user))),
            "{locale}: {preview}"
        );
        assert_omits(preview, &server.owner.to_string());
    }
}

#[tokio::test]
async fn a_page_of_the_unverified_takes_one_page_of_members_and_a_rename_moves_its_line() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (first, second) =
        (server.verified_member("Balmung").await, server.verified_member("Omega").await);
    app.sql(&format!(
        "UPDATE characters SET name = 'Sample Zulu' WHERE lodestone_id = {}",
        first.lodestone_id()
    ))
    .await;
    let listing = server.run("roster", &[]).await;
    assert!(listing.find(&second.character().name) < listing.find("Sample Zulu"), "{listing}");

    let last = *app.discord.add_members_silently(server.id, 1_000, &[]).last().unwrap();
    let before = server.requests(Route::ListMembers);
    let asked = show(server, "Unverified members").await;
    let page = asked.reply().await;
    assert!(
        page.contains("997 in this batch") && server.requests(Route::ListMembers) == before + 1,
        "{page}"
    );
    assert_says(asked.press("Next batch").reply().await.to_string(), &format!("<@{last}>"));
}

#[tokio::test]
async fn stats_count_members_by_their_mains_and_keep_only_counts() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    assert_says(server.run("stats", &[]).await, "No member is verified");
    let company = app.company("Sample Company");
    company.map(server, None, "Company").await;
    company.verified_member(server, "Officer").await.verified_alt("Tonberry").await;
    let (leaver, vouched) = (server.verified_member("Ravana").await, server.member());
    server.owner().vouch(vouched, vouched.add_character("Odin").lodestone_id).await;
    leaver.press("privacy delete", "Delete everything").await;
    app.settle().await;

    let stats = server.run("stats", &[]).await;
    for line in [
        "2 members are verified",
        "`████░░░░` **2** of 4 (50%)",
        "**1** Europe",
        "**1** Crystal",
        "**1** Odin",
        "**1** Sample Company",
        "**1** vouch",
        "**1** Central Archives",
        "`████████` **3** · 2",
    ] {
        assert_says(&stats, line);
    }
    assert!(!["Tonberry", "Ravana", "@"].iter().any(|it| stats.contains(it)), "{stats}");
    app.discord.add_members_silently(server.id, 1_000, &[]);
    assert_says(server.run("stats", &[]).await, "of about 1");
    assert_says(vouched.run("stats", &[]).await, "permission");
}
