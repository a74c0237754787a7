//! Discord refusing or losing a reply. Nobody is left at "thinking…".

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

    assert_snapshot!(server.read(&asked).await, @"I'm restarting, and may not have finished that. Please try again in a moment.");
}

#[tokio::test]
async fn the_panel_in_a_thread_names_the_permission_that_threads_need() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let thread = app.discord.add_thread(app.discord.default_channel(server.id), "welcome");
    let panel = || app.discord.command_in(thread, server.owner, "panel", &[]);
    assert_snapshot!(server.read(&panel()).await, @"I can't post in #welcome. Give me **View Channel** and **Send Messages in Threads** in #general, and try again. If the thread is locked, unlock it; if it is private, mention me in it.");

    app.discord.set_bot_permissions(server.id, BOT_DEFAULT | SEND_MESSAGES_IN_THREADS);
    assert_says(server.read(&panel()).await, "The panel is posted");
    assert_eq!(app.discord.messages(thread).len(), 1);
}
