//! A reply that says to try again has the button for it.

use crate::harness::{permissions::*, *};

fn fail_once(app: &TestApp) {
    app.discord.traffic().inject_times(Route::GetGuild, 1, Reply::html_page(502));
}

#[tokio::test]
async fn a_failed_command_runs_again_with_its_options_also_after_a_restart() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let args = [("name", "Omega".into()), ("role", Arg::Role(server.role("Omega")))];
    app.settle_events().await;
    fail_once(&app);

    let asked = server.command("roles world", &args);
    assert_says(server.read(&asked).await, "try again in a moment.\n[Try again]");
    app.restart().await;

    assert_says(server.read(&asked.press("Try again")).await, "on **Omega** get @Omega");
}

#[tokio::test]
async fn a_command_that_is_too_long_for_a_button_runs_again_too() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (channel, text) = (app.discord.default_channel(server.id), "Welcome! ".repeat(50));
    app.discord.deny_bot_in_channel(channel, SEND_MESSAGES);
    let asked = server.command("panel", &[("text", text.as_str().into())]);
    asked.reply().await;

    app.discord.deny_bot_in_channel(channel, 0);
    assert_says(server.read(&asked.press("Try again")).await, "The panel is posted");
    app.restart().await;

    assert_says(server.read(&asked.press("Try again")).await, "Run the command again");
    assert_eq!(app.discord.messages(channel)[0].text(), text.trim_end());
}

#[tokio::test]
async fn a_failed_button_and_a_failed_file_can_be_tried_again() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await;
    let asked = server.command("roles create", &[("kind", "Regions".into())]);
    asked.reply().await;
    fail_once(&app);
    let pressed = asked.press(0);
    pressed.wait_for(|it| it.contains("[Try again]")).await;
    pressed.press("Try again").wait_for(|it| it.contains("Created 4 roles")).await;

    let member = server.member();
    let file = app.discord.upload(format!(
        "{},{}",
        member.user,
        member.add_character("Omega").lodestone_id
    ));
    app.discord.traffic().inject_times(Route::Attachment, 1, Reply::html_page(502));
    let asked = server.command("vouch import", &[("file", file)]);
    asked.reply().await;
    assert_says(server.read(&asked.press("Try again")).await, "To vouch for: 1");
}

#[tokio::test]
async fn trying_again_takes_the_permission_that_the_command_does() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let moderator = server.staff(MODERATE_MEMBERS, 5);
    app.settle_events().await;
    fail_once(&app);
    let asked = moderator.command("block add", &[("character", "5".into())]);
    asked.reply().await;

    moderator.take("Staff");

    assert_says(server.read(&asked.press("Try again")).await, "You need the **Moderate Members");
    assert_eq!(app.count("blocks").await, 0);
}
