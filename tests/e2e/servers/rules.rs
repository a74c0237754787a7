//! `/roles`: adding, listing and removing rules, and what is refused.

use insta::assert_snapshot;

use crate::harness::{permissions::*, *};

#[tokio::test]
async fn rules_added_or_removed_later_reach_verified_members() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (west, east) =
        (server.verified_member("Balmung").await, server.verified_member("Omega").await);

    server.map("world Balmung", "Roleplay").await;
    server.map("region Europe", "Roleplay").await;
    server.map("datacenter Chaos", "Chaos").await;
    assert_eq!(
        (west.roles(), east.roles()),
        (vec!["Roleplay".into()], vec!["Chaos".into(), "Roleplay".into()])
    );
    assert_snapshot!(server.run("roles list", &[]).await, @r"
    3 rules
    - region Europe → @Roleplay
    - datacenter Chaos → @Chaos
    - world Balmung → @Roleplay
    ");

    let suggested =
        app.discord.autocomplete(server.id, server.owner, "roles remove", "rule", "europe").await;
    assert_eq!(
        suggested.iter().map(|choice| &choice.name).collect::<Vec<_>>(),
        ["region Europe → Roleplay"]
    );
    assert_snapshot!(server.run("roles remove", &[("rule", suggested[0].value.as_str().into())]).await, @"Removed the rule region Europe → @Roleplay. Members who qualified only that way lose the role, whoever gave it to them.");
    app.settle().await;
    assert_eq!((west.roles(), east.roles()), (vec!["Roleplay".into()], vec!["Chaos".into()]));
}

#[tokio::test]
async fn a_rule_is_added_once_and_removed_only_in_its_own_server() {
    let app = TestApp::start().await;
    let (server, other) =
        (app.server().await.with_world_rules(["Balmung"]).await, app.server().await);
    let args = [("name", "BAL mung ".into()), ("role", Arg::Role(server.role("Balmung")))];
    assert_says(server.run("roles world", &args).await, "already");

    let suggested =
        app.discord.autocomplete(server.id, server.owner, "roles remove", "rule", "").await;
    let by_id = [("rule", suggested[0].value.as_str().into())];
    assert_eq!(app.count(&format!("rules WHERE id = {}", suggested[0].value)).await, 1);
    assert_says(other.run("roles remove", &by_id).await, "doesn't name exactly one rule");
    assert_eq!(app.count("rules").await, 1);

    assert_says(server.run("roles remove", &by_id).await, "Removed");
    server.map("world Balmung", "Balmung").await;
    assert_says(server.run("roles remove", &[("rule", "balmung".into())]).await, "Removed");
    assert_eq!(app.count("rules").await, 0);
}

#[tokio::test]
async fn worlds_and_datacenters_autocomplete() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let suggest = async |line, typed| -> Vec<_> {
        let choices = app.discord.autocomplete(server.id, server.owner, line, "name", typed).await;
        choices.into_iter().map(|choice| choice.value).collect()
    };
    assert_eq!(suggest("roles world", "OM").await, ["Omega", "Atomos", "Phantom", "Zeromus"]);
    assert_eq!(suggest("roles world", "").await.len(), 25);
    assert_eq!(suggest("roles datacenter", "ma").await, ["Mana", "Materia", "Primal"]);
}

#[tokio::test]
async fn the_bot_checks_permissions_itself() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (member, admin) = (server.member(), server.staff(MANAGE_ROLES, 50));
    let role = [("role", Arg::Role(server.role("Verified")))];

    assert_snapshot!(member.run("roles verified", &role).await, @"You need the **Manage Roles** permission for that. Ask an admin.");
    assert!(
        app.discord
            .autocomplete(server.id, member.user, "roles remove", "rule", "")
            .await
            .is_empty()
    );
    assert_eq!(app.count("rules").await, 1);
    assert_says(admin.run("roles verified", &role).await, "get @Verified");
    for line in ["status", "panel", "settings show"] {
        assert_says(admin.run(line, &[]).await, "**Manage Server**");
    }
    for line in ["whois", "block list"] {
        assert_says(admin.run(line, &[]).await, "**Moderate Members");
    }
}

#[tokio::test]
async fn a_button_checks_permissions_again() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let admin = server.staff(MANAGE_ROLES, 50);
    let asked = admin.command("roles create", &[("kind", "Regions".into())]);
    asked.reply().await;
    admin.take("Staff");
    assert_says(server.read(&asked.press(0)).await, "**Manage Roles**");
    assert_eq!(server.requests(Route::CreateRole), 0);
}

#[tokio::test]
async fn unsafe_roles_are_refused_with_the_fix() {
    let app = TestApp::start().await;
    let (server, discord) = (app.server().await, &app.discord);
    let admin = server.staff(MANAGE_ROLES, 50);
    let mut replies = Vec::new();
    for role in [
        server.id,
        discord.add_managed_role(server.id, "Booster"),
        discord.add_role_with(server.id, "High", BOT_ROLE_POSITION + 1, 0),
        discord.add_role_with(server.id, "Senior", 60, 0),
        discord.add_role_with(server.id, "Admin", 2, ADMINISTRATOR),
        discord.add_role_with(server.id, "Manager", 2, MANAGE_GUILD),
        discord.add_role_with(server.id, "Keeper", 2, MANAGE_ROLES),
    ] {
        replies.push(admin.run("roles verified", &[("role", Arg::Role(role))]).await);
    }
    assert_snapshot!(replies.join("\n"), @"
    Everyone has the everyone role already. Make a role for this, and pick that.
    I can't give @Booster: Discord or another app manages it. Make an ordinary role, and pick that.
    I can't give or take @High: it is above my own role. In Server Settings > Roles, drag **Aetherpass** above it.
    @Senior is not below your own highest role, so its rules aren't yours to change. Ask someone above it, or the server's owner.
    I won't give @Admin: it has **Administrator**, and anyone with a character could earn it. Turn that permission off in Server Settings > Roles, or pick another role.
    I won't give @Manager: it has **Manage Server**, and anyone with a character could earn it. Turn that permission off in Server Settings > Roles, or pick another role.
    I won't give @Keeper: it has **Manage Roles**, and anyone with a character could earn it. Turn that permission off in Server Settings > Roles, or pick another role.
    ");

    let own_top = discord.add_role_with(server.id, "Own", 55, 0);
    admin.give("Own");
    assert_says(
        admin.run("roles verified", &[("role", Arg::Role(own_top))]).await,
        "not below your own",
    );
    assert_eq!(app.count("rules").await, 0);

    server.map("verified", "Senior").await;
    assert_says(
        admin.run("roles remove", &[("rule", "verified".into())]).await,
        "not below your own",
    );
}

#[tokio::test]
async fn a_near_miss_is_corrected_and_a_new_world_can_be_added() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let map = |name: &str| {
        server.command(
            "roles world",
            &[("name", name.into()), ("role", Arg::Role(server.role("Home")))],
        )
    };

    let asked = map("balmnug");
    assert_snapshot!(server.read(&asked).await, @"
    I know no world called **Balmnug**. Did you mean **Balmung**? If the game has just added it, I can use it as typed.
    [Use Balmung] [Add Balmnug as typed] [Cancel]
    ");
    assert_says(server.go_ahead(&asked, " get ").await, "**Balmung**");

    let asked = map("innocence");
    assert_snapshot!(server.read(&asked).await, @"
    I know no world called **Innocence**. If the game has just added it, I can use it as typed.
    [Add Innocence as typed] [Cancel]
    ");
    assert_eq!(app.count("rules").await, 1);
    server.go_ahead(&asked, " get ").await;
    let member = server.member();
    member.add_character(World::new("Innocence", "Shadow", "eu"));
    member.verify().await;
    assert_eq!(member.roles(), ["Home"]);

    assert_says(server.read(&map("Crystal")).await, "It is a datacenter");
    for nonsense in ["<@1>", " ", &"a".repeat(33)] {
        assert_says(server.read(&map(nonsense)).await, "can't be a world");
    }
    assert_says(server.read(&map(&"界".repeat(32))).await, "as typed");
}

#[tokio::test]
async fn a_role_that_becomes_powerful_stops_being_given() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let log = server.log_channel().await;
    app.discord.set_role_permissions(server.id, server.role("Balmung"), ADMINISTRATOR);
    app.settle_events().await;

    let member = server.member();
    member.add_character("Balmung");
    assert_says(member.verify().await, "it has **Administrator**");
    assert_eq!(member.roles(), NO_ROLES);
    assert_says(log(), "I won't give @Balmung");

    app.discord.set_role_permissions(server.id, server.role("Balmung"), 0);
    member.wait_for_roles(&["Balmung"]).await;
}

#[tokio::test]
async fn a_rule_whose_role_was_deleted_is_dropped_and_reported() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    server.verified_member("Balmung").await;
    let log = server.log_channel().await;

    app.discord.delete_role(server.id, server.role("Balmung"));
    app.settle_events().await;

    assert_snapshot!(log(), @"The role **Balmung** was deleted, so I dropped its rule (world Balmung). `/roles rule` maps another.");
    assert_says(server.run("status", &[]).await, "**Balmung** was deleted");
    let rows = async |table| app.count(&format!("{table} WHERE server_id = {}", server.id)).await;
    assert_eq!((rows("rules").await, rows("ledger").await), (1, 0));
}

#[tokio::test]
async fn the_unverified_role_goes_to_people_without_a_character_here() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (old, had_it, robot) =
        (server.member(), server.member(), app.discord.add_bot_user("sample_bot"));
    app.discord.join(server.id, robot);
    had_it.give("Guest");
    server.map("unverified", "Guest").await;
    assert_eq!(old.roles(), ["Guest"]);
    server.member().wait_for_roles(&["Guest"]).await;
    assert_eq!(app.discord.member_roles(server.id, robot), NO_ROLES);

    for member in [old, had_it] {
        member.add_character("Balmung");
        member.verify().await;
        assert_eq!(member.roles(), ["Balmung"]);
    }
    old.unlink().await;
    assert_eq!(old.roles(), ["Guest"]);
}

#[tokio::test]
async fn only_roles_in_the_ledger_are_taken_back() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.member();
    member.add_character("Balmung");
    ["Balmung", "Omega", "Friend"].iter().for_each(|role| member.give(role));

    member.verify().await;
    member.unlink().await;

    assert_eq!(member.roles(), ["Friend", "Omega"]);
    assert_eq!(server.requests(Route::AddRole), 0);
}

#[tokio::test]
async fn managing_one_channels_permissions_is_not_managing_roles() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.staff(0, 50);
    app.discord.allow_members_in_channel(app.discord.default_channel(server.id), MANAGE_ROLES);

    assert_says(
        member.run("roles remove", &[("rule", "Balmung".into())]).await,
        "**Manage Roles**",
    );
    assert!(
        app.discord
            .autocomplete(server.id, member.user, "roles remove", "rule", "")
            .await
            .is_empty()
    );
}

#[tokio::test]
async fn a_rule_that_awaits_a_confirm_survives_a_restart_and_then_expires() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let ask = async |name: &str| {
        let args = [("name", name.into()), ("role", Arg::Role(server.role("New")))];
        let asked = server.command("roles world", &args);
        asked.reply().await;
        asked
    };
    let (first, second) = (ask("Innocence").await, ask("Titania2").await);

    app.restart().await;
    assert_says(server.read(&first.press(0)).await, "on **Innocence** get @New");

    app.sql("UPDATE proposals SET created_at = now() - interval '8 days'").await;
    app.run_upkeep().await;
    app.wait_for_count("proposals", 0).await;
    assert_says(server.read(&second.press(0)).await, "That question has expired");
    assert_eq!(app.count("rules").await, 1);
}
