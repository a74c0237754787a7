//! Discord refusing or losing a reply. Nobody is left at "thinking…".

use std::time::Duration;

use insta::assert_snapshot;

use crate::harness::{permissions::*, *};

#[tokio::test]
async fn a_refused_link_button_becomes_a_link_that_verifies() {
    let app = TestApp::start().await;
    let member = app.server().await.with_world_rules(["Balmung"]).await.member();
    member.add_character("Balmung");
    app.discord.refuse_in_replies(ReplyPart::LinkButton);

    let reply = member.command("verify", &[]).reply().await;
    let link = reply.content.split(['<', '>']).find(|part| part.starts_with("http")).unwrap();
    let page = app.browser.consent(link, &member.consent()).await;
    app.browser.submit(&page.form()).await;

    assert!(reply.ephemeral);
    member.wait_for_roles(&["Balmung"]).await;
}

#[tokio::test]
async fn refused_embeds_become_text_and_the_buttons_stay() {
    let app = TestApp::start().await;
    let member = app.server().await.verified_member("Balmung").await;
    app.discord.refuse_in_replies(ReplyPart::Embed);

    let reply = member.press("characters", "Hide Sample Alpha").await;

    assert_says(&reply, "Balmung");
    assert_says(&reply, "[Show Sample Alpha]");
}

#[tokio::test]
async fn a_refused_file_arrives_whole_as_private_text() {
    let app = TestApp::start().await;
    let member = app.server().await.member();
    (0..8).for_each(|_| _ = member.add_character("Balmung"));
    member.verify_all().await;
    app.settle().await;
    let file = member.command("privacy export", &[]).reply().await.files.remove(0);
    let file = String::from_utf8(file.bytes).unwrap();
    app.discord.refuse_in_replies(ReplyPart::File);

    let asked = member.command("privacy export", &[]);
    asked.wait_for(|message| message.content.ends_with("\n}\n```")).await;

    let messages = [vec![asked.reply().await], asked.follow_ups()].concat();
    assert!(messages.len() > 1 && messages.iter().all(|message| message.ephemeral));
    let blocks = messages.iter().filter_map(|message| message.content.split("```").nth(1));
    let text: String = blocks.map(|block| block.strip_prefix('\n').unwrap()).collect();
    assert_eq!(text.trim_end(), file);
}

#[tokio::test]
async fn refused_buttons_and_refused_text_still_get_an_answer() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.refuse_in_replies(ReplyPart::AnyButton);
    let reply = server.run("roles create", &[("kind", "Regions".into())]).await;
    assert_says(&reply, "I'll create 4 roles");
    assert_says(&reply, "Discord wouldn't show this reply's buttons");

    app.discord.refuse_in_replies(ReplyPart::Text("/verify"));
    assert_snapshot!(server.run("help", &[]).await, @"I handled that, but Discord wouldn't show my reply. If it keeps happening, tell whoever runs this bot.");
}

#[tokio::test]
async fn a_lost_acknowledgement_costs_no_answer() {
    let app = TestApp::start().await;
    let server = app.server().await;
    for fault in [
        Fault::LoseResponse,
        Fault::ReplaceResponse(Reply::html_page(502)),
        Fault::Disconnect,
        Fault::Answer(Reply::html_page(502)),
    ] {
        app.discord.traffic().inject_times(Route::Callback, 1, fault.clone());
        let asked = server.command("privacy delete", &[]);
        asked.reply().await;
        app.discord.traffic().inject_times(Route::Callback, 1, fault);
        assert_says(server.read(&asked.press("Cancel")).await, "Cancelled");
    }
}

const RESPONSES: [Route; 3] = [Route::Callback, Route::GetOriginal, Route::EditOriginal];

async fn wait_until_dropped(app: &TestApp, count: usize) {
    let dropped = || app.log().matches("could not be acknowledged").count();
    eventually("dropped interactions", async || dropped() == count).await;
}

#[tokio::test]
async fn what_was_never_acknowledged_does_not_run() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (member, leaver) = (server.member(), server.verified_member("Balmung").await);
    let question = leaver.command("privacy delete", &[]);
    let erase = question.reply().await;
    let outage = app.discord.traffic().inject(Match::routes(RESPONSES), Reply::html_page(502));

    (0..10).for_each(|_| _ = member.command("verify", &[]));
    (0..3).for_each(|_| _ = server.command("panel", &[]));
    question.press(erase.buttons[0].label.as_str());
    wait_until_dropped(&app, 14).await;
    outage.clear();

    assert_says(member.link().await, "/link/");
    assert_says(leaver.run("characters", &[]).await, "Balmung");
    assert_eq!(app.discord.messages(app.discord.default_channel(server.id)).len(), 0);
}

#[tokio::test]
async fn a_second_acknowledgement_shows_that_the_first_arrived() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.traffic().inject_times(Route::Callback, 1, Fault::LoseResponse);
    app.discord.traffic().inject(Route::GetOriginal, Reply::html_page(502));

    assert_says(server.run("panel", &[]).await, "The panel is posted");

    assert_eq!(app.discord.messages(app.discord.default_channel(server.id)).len(), 1);
    let [repeated] = app.discord.take_violations().try_into().unwrap();
    assert_says(repeated, "acknowledged twice");
}

#[tokio::test]
async fn a_command_that_somebody_else_acknowledged_is_left_to_them() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let taken = Reply::discord_error(400, 40060, "Interaction has already been acknowledged.");
    app.discord.traffic().inject_times(Route::Callback, 1, taken);

    server.command("panel", &[]);
    wait_until_dropped(&app, 1).await;

    assert_says(server.run("help", &[]).await, "/verify");
    assert_eq!(app.discord.traffic().count(Route::CreateMessage), 0);
    assert_says(app.log(), "A second copy of the bot seems to be running");
}

#[tokio::test]
async fn an_acknowledgement_that_arrived_unconfirmed_ends_in_a_notice() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let traffic = app.discord.traffic();
    traffic.inject_times(Route::Callback, 1, Fault::ReplaceResponse(Reply::html_page(502)));
    let outage = traffic.inject(Match::routes(RESPONSES), Reply::html_page(502));

    let asked = server.command("panel", &[]);
    wait_until_dropped(&app, 1).await;
    outage.clear();

    assert_says(server.read(&asked).await, "try again");
    assert_eq!(traffic.count(Route::CreateMessage), 0);
}

/// Has the next request to each route meet a ban. Returns once the bot has noted it.
async fn meet_ban<T>(app: &TestApp, routes: &[Route], ask: impl FnOnce() -> T) -> T {
    for route in routes {
        let ban = Reply::html_page(429).header("retry-after", 8);
        app.discord.traffic().inject_times(*route, 1, ban);
    }
    let asked = ask();
    app.wait_for_log("Cloudflare blocks this address").await;
    asked
}

#[track_caller]
fn assert_silent_during_the_ban(app: &TestApp) {
    let requests = app.discord.traffic().requests(Match::any());
    let met = requests.iter().rposition(|it| it.status == Some(429)).unwrap();
    let [met, next, ..] = &requests[met..] else { panic!("no request followed") };
    assert!(next.at - met.at >= Duration::from_secs(8), "{next:?}");
}

#[tokio::test]
async fn a_ban_that_a_reply_meets_stops_commands_suggestions_and_jobs() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.map("unverified", "Guest").await;
    let asked = meet_ban(&app, &[Route::EditOriginal], || server.command("help", &[])).await;

    server.command("panel", &[]);
    let joiner = server.member();
    let typing = app.discord.autocomplete(server.id, server.owner, "whois", "character", "");
    tokio::select! {
        _ = typing => panic!("suggestions were sent"),
        () = joiner.wait_for_roles(&["Guest"]) => {}
    }

    assert_says(server.read(&asked).await, "/verify");
    assert_silent_during_the_ban(&app);
    assert_eq!(app.discord.traffic().count(Route::CreateMessage), 0);
}

#[tokio::test]
async fn a_file_waits_out_a_ban_that_it_meets() {
    let app = TestApp::start().await;
    let member = app.server().await.verified_member("Balmung").await;
    let routes = [Route::EditOriginal, Route::GetOriginal];

    let asked = meet_ban(&app, &routes, || member.command("privacy export", &[])).await;

    assert_eq!(asked.reply().await.files.len(), 1);
    assert_silent_during_the_ban(&app);
}

#[tokio::test]
async fn a_reply_outlasts_a_run_of_server_errors() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.traffic().inject_times(Route::EditOriginal, 3, Reply::html_page(502));
    assert_says(server.run("help", &[]).await, "/verify");
}

#[tokio::test]
async fn a_command_that_a_shutdown_cuts_short_says_so() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let read = app.discord.traffic().hold_before(Route::GetGuild);
    let asked = server.command("roles create", &[("kind", "Regions".into())]);
    read.reached().await;

    assert!(app.bot().stop().await.success());

    assert_snapshot!(server.read(&asked).await, @r"
    I'm restarting, and may not have finished that. Please try again in a moment.
    [Try again]
    ");
}

#[tokio::test]
async fn the_panel_in_a_thread_names_the_permission_that_threads_need() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let thread = app.discord.add_thread(app.discord.default_channel(server.id), "welcome");
    let panel = || app.discord.command_in(thread, server.owner, "panel", &[]);
    assert_snapshot!(server.read(&panel()).await, @r"
    I can't post in #welcome. Give me **View Channel** and **Send Messages in Threads** in #general, and try again. If the thread is locked, unlock it; if it is private, mention me in it.
    [Try again]
    ");

    app.discord.set_bot_permissions(server.id, BOT_DEFAULT | SEND_MESSAGES_IN_THREADS);
    assert_says(server.read(&panel()).await, "The panel is posted");
    assert_eq!(app.discord.messages(thread).len(), 1);
}
