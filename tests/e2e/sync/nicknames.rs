//! `/settings nickname`.

use insta::assert_snapshot;

use crate::harness::*;

async fn naming<'a>(app: &'a TestApp, template: &str) -> Server<'a> {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    assert_says(
        server.run("settings nickname", &[("template", template.into())]).await,
        "will be named",
    );
    app.settle().await;
    server
}

#[tokio::test]
async fn nicknames_are_off_until_asked_for_and_then_follow_the_character() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.verified_member("Balmung").await;
    app.discord.set_nick(server.id, member.user, Some("Earlier"));
    app.settle_events().await;
    assert_eq!(server.requests(Route::EditMember), 0);

    let asked = server.command("settings nickname", &[("template", "{name} @ {world}".into())]);
    assert_snapshot!(server.go_ahead(&asked, "is saved").await, @"The setting is saved. Verified members will be named like **Sample Name @ Balmung**. Discord doesn't let me rename the owner or anyone above me.");
    app.settle().await;
    assert_eq!(member.nickname().unwrap(), "Sample Alpha @ Balmung");

    member.transfer_to("Midgardsormr");
    app.provider.rename(member.character().lodestone_id, "Samplesample Longname");
    app.recheck_and_settle().await;
    assert_eq!(member.nickname().unwrap(), "Samplesample Longname");

    server.run("settings nickname", &[]).await;
    app.settle().await;
    assert_eq!(member.nickname().unwrap(), "Earlier");
}

#[tokio::test]
async fn the_earlier_nickname_comes_back_unless_it_was_changed_since() {
    let app = TestApp::start().await;
    let server = naming(&app, "{first} [{region}]").await;
    let [kept, changed] = [(); 2].map(|()| server.member());
    for member in [kept, changed] {
        app.discord.set_nick(server.id, member.user, Some("Earlier"));
        member.add_character("Balmung");
        member.verify().await;
        assert_eq!(member.nickname().unwrap(), "Sample [NA]");
    }
    app.discord.set_nick(server.id, changed.user, Some("Chosen"));
    app.settle_events().await;

    kept.unlink().await;
    changed.unlink().await;

    assert_eq!([kept, changed].map(|member| member.nickname().unwrap()), ["Earlier", "Chosen"]);
    assert_eq!(app.count("nicknames").await, 0);
}

#[tokio::test]
async fn the_owner_and_members_above_the_bot_are_skipped() {
    let app = TestApp::start().await;
    let server = naming(&app, "{name}").await;
    for member in
        [Member { user: server.owner, ..server.member() }, server.staff(0, BOT_ROLE_POSITION + 1)]
    {
        member.add_character("Balmung");
        assert_says(member.verify().await, "@Balmung");
    }
    assert_eq!(server.requests(Route::EditMember), 0);
}

#[tokio::test]
async fn a_refused_nickname_blocks_no_role_and_is_not_repeated() {
    let app = TestApp::start().await;
    let server = naming(&app, "{name}").await;
    let refusal = app
        .discord
        .traffic()
        .inject(Route::EditMember, Reply::discord_error(400, 50035, "Invalid Form Body"));

    let member = server.verified_member("Balmung").await;
    app.settle_events().await;

    assert_eq!((member.roles(), refusal.hits()), (vec!["Balmung".into()], 1));
    assert_says(server.run("status", &[]).await, "Discord refused the nickname of @sample_member");
}

#[tokio::test]
async fn a_bad_template_or_a_missing_permission_is_named() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.verified_member("Balmung").await;
    let set = async |template: &str| {
        server.run("settings nickname", &[("template", template.into())]).await
    };
    assert_snapshot!(set("{nmae}").await, @"There is no placeholder called “nmae”. Use `{name}`, `{first}`, `{last}`, `{world}`, `{datacenter}`, `{region}`, `{rank}` or `{tag}`.");

    app.discord.set_bot_permissions(server.id, permissions::MANAGE_ROLES);
    assert_says(set("{last}").await, "I lack **Manage Nicknames**");
    app.settle().await;
    app.discord.set_bot_permissions(server.id, permissions::BOT_DEFAULT);
    eventually("the nickname", async || member.nickname().as_deref() == Some("Alpha")).await;
}

#[tokio::test]
async fn a_template_asks_before_it_replaces_chosen_nicknames_and_can_leave_them() {
    let app = TestApp::start().await;
    let server = naming(&app, "{name}").await;
    let [plain, roleplayer] = server.verified_members(2, "Balmung").await.try_into().ok().unwrap();
    app.settle().await;
    app.discord.set_nick(server.id, roleplayer.user, Some("Sample Alias"));
    app.settle_events().await;

    let asked = server.command("settings nickname", &[("template", "{first} of {world}".into())]);
    assert_snapshot!(server.read(&asked).await, @r"
    ⚠️ This replaces **1 nickname** that a member has chosen.
    [Replace them] [Leave chosen nicknames alone] [Cancel]
    ");
    assert_says(server.read(&asked.press("Leave chosen nicknames alone")).await, "I leave alone");
    app.settle().await;
    assert_eq!(
        [plain, roleplayer].map(|member| member.nickname().unwrap()),
        ["Sample of Balmung", "Sample Alias"]
    );

    server
        .go_ahead(
            &server.command("settings nickname", &[("replace_chosen", true.into())]),
            "will be named",
        )
        .await;
    app.settle().await;
    assert_eq!(roleplayer.nickname().unwrap(), "Sample of Balmung");
}
