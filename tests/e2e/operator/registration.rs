//! The bot registers its commands, and says why if Discord refuses them.

use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn an_application_with_activities_gets_its_commands_and_keeps_its_entry_point() {
    let app = Setup::new().discord(|it| it.activities = true).start().await;
    let commands = app.discord.commands();
    let named = |name: &str| commands.iter().find(|it| it["name"] == name).unwrap();
    assert_eq!(named("verify")["type"], 1);
    assert_eq!(named("launch")["handler"], 2);
    assert_eq!(named("launch")["name_localizations"], json!({ "de": "starten" }));
}

#[tokio::test]
async fn a_refusal_is_logged_with_its_message_and_field_and_no_token() {
    let app = Setup::new().build().await;
    let echo = format!("Value \"{}\" is too long.", app.discord.token());
    let errors = json!({ "_errors": [{ "code": "BASE_TYPE_MAX_LENGTH", "message": echo }] });
    let refusal = json!({
        "code": 50035, "message": "Invalid Form Body",
        "errors": { "0": { "options": { "0": { "description": errors } } } },
    });
    app.discord.traffic().inject_times(Route::RegisterCommands, 1, Reply::json(400, refusal));
    app.start_bot().await;
    assert_says(
        app.log(),
        "Discord refused: Invalid Form Body (verify > options > character > description: \
         Value \"…\" is too long.) request=Commands code=50035",
    );
}
