//! `/setup`, the panel, and what a server that is not set up tells its members.

use insta::assert_snapshot;

use crate::harness::*;

/// Runs `/setup` and presses these buttons.
async fn answer(server: Server<'_>, labels: &[&str]) -> Interaction {
    let mut asked = server.command("setup", &[]);
    for label in labels {
        asked.reply().await;
        asked = asked.press(*label);
    }
    asked.reply().await;
    asked
}

/// Chooses in the menu whose placeholder has these words.
async fn choose(server: Server<'_>, asked: &Interaction, menu: &str, option: &str) -> Interaction {
    let reply = asked.reply().await;
    let menu = reply.selects.iter().position(|it| it.placeholder.contains(menu)).unwrap();
    let chosen = server.app.discord.select_in(server.owner, &reply, menu, &[option]);
    chosen.reply().await;
    chosen
}

async fn apply(server: Server<'_>, preview: &Interaction) -> String {
    let reply = server.go_ahead(preview, "is set up").await;
    server.app.settle().await;
    reply
}

fn panels(server: Server<'_>) -> Vec<Message> {
    server.app.discord.messages(server.app.discord.default_channel(server.id))
}

#[tokio::test]
async fn a_new_server_is_led_to_a_working_gate_in_one_message() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let log = app.discord.add_channel(server.id, "staff");

    let asked = answer(server, &[]).await;
    assert_snapshot!(server.read(&asked).await, @r"
    Who is this server for?
    I'll suggest roles to match, and show you everything before I change it. What you have already stays.
    [Everyone] [One world or datacenter] [A Free Company] [A raiding server] [Cancel]
    ");
    let preview = answer(server, &["One world or datacenter", "Crystal", "Balmung"]).await;
    let preview = choose(server, &preview, "log", "#staff").await;
    assert_snapshot!(server.read(&preview).await, @r"
    Here is what I'll do
    Change it with the menus, or press **Apply**.
    **Roles**
    - Make the role **Verified** for verified members
    - Make the role **Balmung** for members with a character on **Balmung**
    - When many verify at once, first give the role for members with a character on **Balmung**, since it opens your channels
    **Channels**
    - Post a Verify button in #general. Newcomers must be able to see that channel.
    - Log verifications and problems in #staff. That names members' characters, so keep it to staff.
    [Use an existing role for verified members v]
    [Use an existing role for: world Balmung v]
    [Pick the channel for the Verify button v]
    [Pick a staff channel for the log v]
    [Apply] [Post no button] [Another role opens the channels] [Back] [Cancel]
    ");
    assert_eq!((app.count("rules").await, server.requests(Route::CreateRole)), (0, 0));
    assert_snapshot!(apply(server, &preview).await, @r"
    ✅ This server is set up
    - @Verified goes to verified members
    - @Balmung goes to members with a character on **Balmung**
    **To keep a channel for them**
    Open Edit Channel > Permissions, turn on **Private Channel**, and add only the role that should see it: @Verified or @Balmung. Doing that on a category covers the channels synced with it.
    Leave #general open to everyone, so that newcomers can find the button.
    **Now try it**
    Verify a character of your own. `/status` finds problems, and `/roles create` adds a role for every region, datacenter, world, rank or clear.
    **History**
    With a history, moderators can look up what happened to a member, and a ban also blocks what was hidden just before. Members are told of it.
    [Try verifying] [Keep a history for 90 days]
    ");
    app.settle().await;
    let logged: String =
        app.discord.messages(log).iter().map(|it| app.discord.render(it)).collect();
    assert_says(logged, "added 2 rules");

    let member = server.member();
    member.add_character("Balmung");
    let pressed = app.discord.press(member.user, &panels(server)[0], "Verify");
    let page = app.browser.consent(&member.link_in(&pressed).await, &member.consent()).await;
    member.confirm(&pressed, &page.form()).await;
    assert_eq!(member.roles(), ["Balmung", "Verified"]);
    assert_says(server.run("status", &[]).await, "All is well");
}

#[tokio::test]
async fn running_it_again_shows_the_state_and_doubles_nothing() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let path = ["One world or datacenter", "Chaos", "All of Chaos"];
    let preview = answer(server, &path).await;
    let shown = preview.reply().await;
    apply(server, &preview).await;
    // From a client that has not seen the edit.
    app.discord.press(server.owner, &shown, "Apply").wait_for(|it| it.contains("is set up")).await;

    assert_snapshot!(server.run("setup", &[]).await, @r"
    Who is this server for?
    I'll suggest roles to match, and show you everything before I change it. What you have already stays.
    **This server so far**
    - 2 rules: any verified character → @Verified, datacenter Chaos → @Chaos
    - A Verify button in #general
    [Everyone] [One world or datacenter] [A Free Company] [A raiding server] [Cancel]
    ");
    let again = answer(server, &path).await;
    assert_says(server.read(&again).await, "Keep the Verify button in #general");
    apply(server, &again).await;
    assert_eq!(
        (app.count("rules").await, server.requests(Route::CreateRole), panels(server).len()),
        (2, 2, 1)
    );

    app.discord.delete_message(&panels(server)[0]);
    assert_omits(server.run("setup", &[]).await, "Verify button");
    apply(server, &answer(server, &path).await).await;
    assert_eq!(panels(server).len(), 1);
}

#[tokio::test]
async fn existing_roles_are_found_by_name_or_picked_and_a_bad_pick_cannot_be_applied() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.role("verified");
    server.role("Locals");
    app.discord.add_role_with(server.id, "Admins", 2, permissions::ADMINISTRATOR);

    let preview = answer(server, &["One world or datacenter", "Chaos", "Omega"]).await;
    let refused = choose(server, &preview, "Omega", "@Admins").await;
    assert_says(server.read(&refused).await, "I won't give @Admins");
    assert_omits(server.read(&refused).await, "[Apply]");
    let picked = choose(server, &refused, "Omega", "@Locals").await;
    assert_says(apply(server, &picked.press("Post no button")).await, "run `/panel` there");
    assert_eq!(panels(server), []);

    assert_eq!(server.verified_member("Omega").await.roles(), ["Locals", "verified"]);
    assert_eq!(server.requests(Route::CreateRole), 0);
}

#[tokio::test]
async fn a_company_gets_its_own_role_and_one_for_guests() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    let asked = answer(server, &[]).await;
    let slip = asked.press("A Free Company").submit("my company").await;
    assert_says(server.read(&slip).await, "I can't tell which Free Company");

    let preview = slip.press("A Free Company").submit(&company.id.to_string()).await;
    let shown = preview.wait_for(|reply| reply.contains("Apply")).await;
    assert_eq!(shown.id, asked.reply().await.id);
    apply(server, &preview).await;

    let (inside, outside) =
        (company.verified_member(server, "Member").await, server.verified_member("Omega").await);
    inside.wait_for_roles(&["Sample Company", "Verified"]).await;
    outside.wait_for_roles(&["Guest", "Verified"]).await;

    let again =
        answer(server, &[]).await.press("A Free Company").submit(&company.id.to_string()).await;
    assert_omits(again.wait_for(|reply| reply.contains("Apply")).await, "Make the role");
}

#[tokio::test]
async fn a_refusal_leaves_a_way_on() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let no_lodestone = server.read(&answer(server, &["A Free Company"]).await).await;
    assert_says(&no_lodestone, "needs the Lodestone");
    assert_says(&no_lodestone, "[Everyone]");

    let general = app.discord.default_channel(server.id);
    app.discord.deny_bot_in_channel(general, permissions::SEND_MESSAGES);
    let failed = answer(server, &["Everyone"]).await.press("Apply");
    let reply =
        app.discord.render(failed.wait_for(|reply| reply.contains("I can't post in")).await);
    assert_says(reply, "Keep giving @Verified");
    app.discord.deny_bot_in_channel(general, 0);
    apply(server, &failed).await;
    assert_eq!((app.count("rules").await, panels(server).len()), (1, 1));

    let old = answer(server, &[]).await;
    app.sql("UPDATE proposals SET created_at = now() - interval '8 days'").await;
    app.run_upkeep().await;
    assert_says(server.read(&old.press("Everyone")).await, "has expired");
}

#[tokio::test]
async fn it_takes_both_permissions_at_every_step() {
    let app = TestApp::start().await;
    let server = app.server().await;
    for one in [permissions::MANAGE_GUILD, permissions::MANAGE_ROLES] {
        assert_says(
            server.staff(one, 10).run("setup", &[]).await,
            "**Manage Server** and **Manage Roles**",
        );
    }
    let admin = server.staff(permissions::MANAGE_GUILD | permissions::MANAGE_ROLES, 10);
    let asked = admin.command("setup", &[]);
    asked.reply().await;
    let preview = asked.press("Everyone");
    preview.reply().await;
    app.discord.take_role(
        server.id,
        admin.user,
        app.discord.member_role_ids(server.id, admin.user)[0],
    );
    assert_says(server.read(&preview.press("Apply")).await, "You need");
    assert_eq!(app.count("rules").await, 0);
}

#[tokio::test]
async fn a_panel_takes_the_servers_own_text_and_pings_nobody() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.run("panel", &[("text", r"**Welcome!**\n@everyone press below".into())]).await;
    let panel = panels(server).remove(0);
    assert_eq!(panel.to_string(), "**Welcome!**\n@everyone press below\n[Verify]");
    assert_eq!(panel.pings, []);
}

#[tokio::test]
async fn a_deleted_log_channel_is_named_as_deleted() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Omega"]).await;
    let log = app.discord.add_channel(server.id, "log");
    server.run("settings log", &[("channel", Arg::Channel(log))]).await;
    app.discord.delete_channel(log);
    assert_says(server.run("status", &[]).await, "The log channel has been deleted");

    server.verified_member("Omega").await;
    app.settle().await;
    let status = server.run("status", &[]).await;
    assert_eq!(status.matches("log channel").count(), 1, "{status}");
}

#[tokio::test]
async fn the_last_page_promises_only_what_will_happen() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let last_page = async |world: &str, meanwhile: &dyn Fn(u64)| {
        let member = server.member();
        member.add_character(world);
        let page = member.confirm_page().await;
        meanwhile(member.user);
        app.settle_events().await;
        app.browser.submit(&page.form()).await.text()
    };
    assert_says(server.member().run("verify", &[]).await, "An admin can run `/setup`");
    assert_says(last_page("Omega", &|_| {}).await, "isn't set up yet, so you get no role");

    server.map("world Omega", "Omega").await;
    assert_omits(server.member().run("verify", &[]).await, "/setup");
    assert_says(last_page("Omega", &|_| {}).await, "Roles in Sample Server Omega");
    assert_says(last_page("Odin", &|_| {}).await, "has no role for that character");
    let leave = |user| app.discord.leave(server.id, user);
    assert_says(last_page("Omega", &leave).await, "You have left Sample Server");
    let come_back = |user| {
        leave(user);
        app.discord.join(server.id, user);
    };
    assert_says(last_page("Omega", &come_back).await, "Roles in Sample Server Omega");
}

#[tokio::test]
async fn a_role_above_the_bot_can_be_moved_and_checked_again() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.move_role(server.id, server.role("Verified"), BOT_ROLE_POSITION + 1);
    let preview = answer(server, &["Everyone"]).await;
    assert_says(server.read(&preview).await, "drag **Aetherpass** above it");
    app.discord.move_role(server.id, server.role("Verified"), 1);
    assert_says(apply(server, &preview.press("Check again")).await, "@Verified goes to");
}

#[tokio::test]
async fn a_guest_role_that_is_for_the_unverified_is_left_to_them() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    server.map("unverified", "Guest").await;
    let preview =
        answer(server, &[]).await.press("A Free Company").submit(&company.id.to_string()).await;
    assert_says(preview.wait_for(|reply| reply.contains("Apply")).await, "Add no rule for guests");
    apply(server, &preview).await;
    assert_eq!(server.verified_member("Omega").await.roles(), ["Verified"]);
}

#[tokio::test]
async fn a_bot_that_is_not_told_who_leaves_promises_no_role() {
    let app = Setup::new().discord(|it| it.members_intent = false).start().await;
    let member = app.server().await.with_world_rules(["Omega"]).await.member();
    member.add_character("Omega");
    let page = member.confirm_page().await;
    app.discord.leave(member.server.id, member.user);
    assert_omits(app.browser.submit(&page.form()).await.text(), "On its way");
    app.settle().await;
    assert_says(app.browser.open(page.url.as_str()).await.text(), "You have left Sample Server");
}

#[tokio::test]
async fn the_home_role_is_made_the_access_role_unless_the_admin_says_no() {
    let app = TestApp::start().await;
    for (says_no, expected) in
        [(false, "`/settings access`: @Crystal"), (true, "`/settings access`: the verified role")]
    {
        let server = app.server().await;
        let mut asked = server.command("setup", &[]);
        let no = says_no.then_some("Another role opens the channels");
        for label in ["One world or datacenter", "Crystal", "All of Crystal"].into_iter().chain(no)
        {
            asked.reply().await;
            asked = asked.press(label);
        }
        server.go_ahead(&asked, "This server is set up").await;
        assert_says(server.run("settings show", &[]).await, expected);
    }
}

#[tokio::test]
async fn the_verified_role_as_a_datacenters_is_pointed_out() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.map("verified", "Verified").await;
    let asked = answer(server, &["One world or datacenter", "Chaos", "All of Chaos"]).await;

    let chosen = choose(server, &asked, "Chaos", "@Verified").await;

    assert_says(server.read(&chosen).await, "so “datacenter Chaos” beside it keeps nobody out");
}
