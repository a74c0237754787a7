//! `/settings export` and `/settings import`.

use crate::harness::{permissions::*, *};

async fn export(server: Server<'_>) -> String {
    String::from_utf8(server.command("settings export", &[]).reply().await.files.remove(0).bytes)
        .unwrap()
}

async fn import(by: Member<'_>, file: impl Into<Vec<u8>>) -> Interaction {
    let asked = by.command("settings import", &[("file", by.server.app.discord.upload(file))]);
    asked.answer().await;
    asked
}

const HEAD: &str = "format = 1\n[[rules]]\nrole = \"New\"\nworld = \"Omega\"\n";

#[tokio::test]
async fn a_set_up_is_copied_whole_and_a_second_import_changes_nothing() {
    let app = TestApp::with_lodestone().await;
    let (server, copy) = (app.server().await, app.server().await);
    for (rule, role) in [
        ("verified", "Verified"),
        ("unverified", "New \"here\""),
        ("guest", "Gäste"),
        ("region Europe", "欧州"),
        ("clear BA x10", "BA"),
    ] {
        server.map(rule, role).await;
    }
    app.company("Sample Company").map(server, Some("Officer"), "Officer").await;
    let role = |name| Arg::Role(server.role(name));
    server
        .run(
            "roles rule",
            &[
                ("role", role("Rest")),
                ("world", "Odin".into()),
                ("job", "SGE".into()),
                ("ultimates", 2.into()),
                ("outside", true.into()),
                ("unless", role("BA")),
            ],
        )
        .await;
    server.run("roles optional", &[("role", role("欧州"))]).await;
    server.run("settings exempt", &[("role", role("Muted"))]).await;
    server.run("settings access", &[("role", role("Officer"))]).await;
    server.run("settings nickname", &[("template", "{name} [{tag}]".into())]).await;
    server.keep_history(30).await;
    let _ = server.log_channel().await;
    let member = server.verified_member("Omega").await;
    let file = export(server).await;
    assert!(!file.contains(&member.user.to_string()) && !file.contains(&member.character().name));
    assert_eq!(app.count("rules").await, 7);
    assert_says(
        server.read(&import(server.owner(), file.clone()).await).await,
        "would change nothing",
    );

    // As Notepad saves it under "Unicode".
    let saved = Vec::from_iter(
        format!("\u{feff}{}", file.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes),
    );
    copy.role("Verified");
    let asked = import(copy.owner(), saved.clone()).await;
    for part in [
        "Roles to make: 6",
        "Rules to add: 7",
        "→ @Verified",
        "→ **Rest**, unless **BA**",
        "is left out, since this server has no",
    ] {
        assert_says(copy.read(&asked).await, part);
    }
    assert_eq!(app.count("rules").await, 7);
    assert_says(copy.go_ahead(&asked, "Imported").await, "Roles made: 6. Rules added: 7");

    copy.role("Muted");
    let _ = copy.log_channel().await;
    copy.go_ahead(&import(copy.owner(), saved.clone()).await, "Imported").await;
    assert_eq!(export(copy).await, file);
    assert_says(copy.read(&import(copy.owner(), saved).await).await, "would change nothing");
    let member = member.join(copy);
    member.use_linked().await;
    eventually("the roles", async || member.roles().contains(&"欧州".into())).await;
}

#[tokio::test]
async fn an_error_names_its_line_and_changes_nothing() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.add_role_with(server.id, "Boss", 1, ADMINISTRATOR);
    let roles = app.discord.roles(server.id).len();
    for (file, expected) in [
        (format!("{HEAD}world = \"Odin\""), "Line 5: This isn't valid TOML"),
        (format!("{HEAD}wolrd = 1"), "Line 5: I know no key"),
        (format!("{HEAD}level = 900"), "Line 5: `level` takes `1–200`"),
        (format!("{HEAD}\n[[rules]]\nrole = \"A\""), "Line 6: A rule has either `who`"),
        (format!("{HEAD}[[rules]]\nwho = \"verified\""), "Line 5: This rule has no `role`"),
        (
            format!("{HEAD}[[rules]]\nrole = \"boss\"\nwho = \"verified\""),
            "Line 5: I won't give @Boss",
        ),
        (format!("{HEAD}datacenter = \"Crystal\""), "Line 2: "),
        (format!("{HEAD}unless = \"New\""), "and **New** isn't one"),
        (format!("{HEAD}clear = \"UCoB\""), "Line 2: "),
        (format!("{HEAD}[settings]\nnickname = \"{{nope}}\""), "Line 6: "),
        (format!("{HEAD}[settings]\nexempt = \"New\""), "Line 6: "),
        (format!("\n{}", HEAD.replace('1', "2")), "Line 2: The file must begin with `format = 1`"),
        (format!("{HEAD}a = {}", "[".repeat(10_000)), "valid TOML"),
        (format!("{HEAD}a = {}", "[".repeat(100_000)), "keys and values"),
        (format!("{HEAD}{}", "#".repeat(1_000_000)), "over 1 MB"),
        ("PK\0\0\0\0".into(), "isn't text"),
    ] {
        let asked = import(server.owner(), file).await;
        assert_says(server.read(&asked).await, expected);
        assert!(asked.reply().await.buttons.is_empty());
    }
    assert_eq!((app.count("rules").await, app.discord.roles(server.id).len()), (0, roles));
}

#[tokio::test]
async fn it_takes_the_rank_and_permissions_that_the_commands_would() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.move_role(server.id, server.map("world Balmung", "High").await, 8);
    let admin = server.staff(MANAGE_GUILD | MANAGE_ROLES, 5);
    assert_says(
        server.read(&import(admin, export(server).await).await).await,
        "would change nothing",
    );
    for (file, expected) in [
        (HEAD.replace("New", "High"), "@High"),
        (format!("{HEAD}[settings]\nstrict = true"), "@High"),
        (format!("{HEAD}[settings]\nbans = false"), "Moderate Members"),
        (format!("optional_roles = [\"High\"]\n{HEAD}"), "@High"),
    ] {
        let reply = server.read(&import(admin, file).await).await;
        assert!(reply.contains(expected) && reply.contains("Nothing has changed"), "{reply}");
    }
    assert_says(server.staff(MANAGE_GUILD, 5).run("settings export", &[]).await, "Manage Roles");

    let decomposed =
        "optional_roles = [\"Cafe\u{301}\"]\n".to_owned() + &HEAD.replace("New", "Café");
    assert_says(server.read(&import(admin, decomposed).await).await, "`/roles optional`: **Café**");

    // A role of that name has appeared since the preview, which did not say that it would be given out.
    let asked = import(admin, HEAD).await;
    server.role("New");
    let again = asked.press("Apply");
    assert_says(server.read(&again).await, "→ @New");
    assert_eq!(app.count("rules").await, 1);
    server.go_ahead(&again, "Imported").await;
    assert_eq!(app.count("rules").await, 2);
}

#[tokio::test]
async fn it_asks_what_the_commands_would_and_finds_a_role_as_people_write_it() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    app.discord.add_role_with(server.id, "Chief's", 2, MANAGE_ROLES);
    let file = format!(
        "format = 1\n[settings]\nexempt = \"Muted\"\n[[rules]]\nrole = \"@chief’s\"\ncompany = \"{}\"\nrank = \"Officer\"\n\
         [[rules]]\nrole = \"Home\"\nworld = \"Balmong\"",
        company.id
    );
    let admin = server.staff(MANAGE_GUILD | MANAGE_ROLES, 5);
    assert_says(
        server.read(&import(admin, file.clone()).await).await,
        "Line 4: Only the server's owner",
    );

    let asked = import(server.owner(), file).await;
    for part in ["whoever can hand out that rank", "Did you mean **Balmung**?", "Roles to make: 1"]
    {
        assert_says(server.read(&asked).await, part);
    }
    assert_says(server.go_ahead(&asked, "Imported").await, "Line 3 is left out");
    company.verified_member(server, "Officer").await.wait_for_roles(&["Chief's"]).await;

    let asked = import(server.owner(), "format = 1\n[settings]\nprofiles = true").await;
    assert_omits(server.go_ahead(&asked, "Imported").await, "updating members");
}

#[tokio::test]
async fn an_edited_file_says_what_stays_and_can_replace_it() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Odin", "Omega"]).await;
    server.run("roles optional", &[server.role_as("role", "Omega")]).await;
    let file = "format = 1\n[[rules]]\nrole = \"Omega\"\nworld = \"Omega\"\n[[rules]]\nrole = \"@Newcomer\"\nwho = \"unverified\"";
    let preview = server.read(&import(server.owner(), file).await).await;
    for part in
        ["and staying: 2", "world Odin → @Odin", "`/roles optional`: @Omega", "`replace:True`"]
    {
        assert_says(&preview, part);
    }

    let asked = server.command(
        "settings import",
        &[("file", app.discord.upload(file)), ("replace", true.into())],
    );
    assert_says(server.read(&asked).await, "Rules to remove: 1");
    server.go_ahead(&asked, "Rules removed: 1").await;

    assert_eq!(
        server.run("roles list", &[]).await,
        "2 rules\n- no verified character → @Newcomer\n- world Omega → @Omega"
    );
}

#[tokio::test]
async fn roles_of_one_name_stay_apart() {
    let app = TestApp::start().await;
    let (server, copy) = (app.server().await, app.server().await);
    for world in ["Omega", "Odin"] {
        let role = Arg::Role(app.discord.add_role(server.id, "Member"));
        server.run("roles world", &[("name", world.into()), ("role", role)]).await;
    }
    assert_says(server.run("settings export", &[]).await, "Some roles share a name");
    let file = export(server).await;

    copy.go_ahead(&import(copy.owner(), file.clone()).await, "Roles made: 2").await;

    let roles = app.discord.roles(copy.id);
    assert_eq!(roles.iter().filter(|role| role.name == "Member").count(), 2);
    assert_eq!(app.count("(SELECT DISTINCT role_id FROM rules) roles").await, 4);
    for either in [server, copy] {
        assert_says(
            either.read(&import(either.owner(), file.clone()).await).await,
            "would change nothing",
        );
    }
}

#[tokio::test]
async fn a_log_channel_that_the_bot_cannot_see_is_left_out() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let channel = server.add_log_channel().await;
    app.settle().await;
    app.discord.deny_bot_in_channel(channel, VIEW_CHANNEL);

    assert_says(server.run("settings export", &[]).await, "can't see the log channel");
    assert_says(
        server.read(&import(server.owner(), export(server).await).await).await,
        "would change nothing",
    );
}
