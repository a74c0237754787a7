//! Slash commands and buttons. A handler returns its reply; `invocation` and `delivery` talk to Discord.

mod action;
mod admission;
mod api;
mod authorising;
mod block;
mod buttons;
mod characters;
mod code;
mod complete;
mod consequences;
mod delivery;
mod descriptions;
mod error;
mod form;
mod help;
mod history;
mod input;
mod invocation;
mod my_roles;
mod outlook;
mod panel;
mod privacy;
mod profile;
mod proposal;
mod refresh;
mod reply;
mod roles;
mod roster;
mod settings;
mod setup;
mod stats;
mod status;
mod unlink;
mod verify;
mod vouch;
mod watch;
mod whois;

use std::sync::Arc;

use poise::{Command, FrameworkContext, FrameworkError};
use serenity::all::{
    CreateCommand, CreateInteractionResponse, FullEvent, InstallationContext, Interaction, UserId,
};

use self::error::refusal;
use crate::{
    discord::{responses::Responder, serenity_handles::SerenityHandles},
    domain::Language,
    services::Services,
    text::say,
};

fn all() -> Vec<Command<Arc<Services>, anyhow::Error>> {
    vec![
        verify::verify(),
        characters::characters(),
        refresh::refresh(),
        profile::profile(),
        profile::profile_menu(),
        my_roles::myroles(),
        unlink::unlink(),
        privacy::privacy(),
        help::help(),
        setup::setup(),
        roles::roles(),
        panel::panel(),
        settings::settings(),
        status::status(),
        whois::whois(),
        whois::whois_menu(),
        history::history(),
        block::block(),
        roster::roster(),
        stats::stats(),
        api::api(),
        vouch::vouch(),
    ]
}

/// The commands as they are registered. They are offered only where the bot is installed in a
/// server, even if the developer portal has User Install on.
pub fn definitions() -> Vec<CreateCommand> {
    let mut commands = all();
    descriptions::fill_in(&mut commands);
    let commands = poise::builtins::create_application_commands(&commands).into_iter();
    commands.map(|command| command.integration_types(vec![InstallationContext::Guild])).collect()
}

/// Makes the function that takes each interaction and answers it in a task of its own.
pub fn dispatcher(services: Arc<Services>) -> impl Fn(Arc<SerenityHandles>, Interaction) {
    let mut commands = all();
    poise::set_qualified_names(&mut commands);
    let options = Arc::new(poise::FrameworkOptions {
        commands,
        // Otherwise poise remembers every user of every command, for cooldowns that none has.
        manual_cooldowns: true,
        command_check: Some(|context| Box::pin(async move { Ok(!suggest(context).await) })),
        on_error: |error| Box::pin(on_error(error)),
        ..Default::default()
    });
    move |handles, interaction| {
        let services = services.clone();
        let options = options.clone();
        tokio::spawn(async move {
            // Boxed, or every interaction's task would be as large as the largest button's handler.
            match &interaction {
                Interaction::Component(press) => {
                    return Box::pin(buttons::pressed(&services, &handles.context.http, press))
                        .await;
                }
                Interaction::Modal(form) => {
                    return Box::pin(buttons::submitted(&services, &handles.context.http, form))
                        .await;
                }
                _ => {}
            }
            let framework = FrameworkContext {
                serenity_context: &handles.context,
                bot_id: UserId::new(services.application.bot.0.cast_unsigned()),
                options: &options,
                user_data: &services,
                shard_manager: &handles.manager,
            };
            poise::dispatch_event(framework, FullEvent::InteractionCreate { interaction }).await;
        });
    }
}

/// Answers a request for suggestions, and returns whether it was one. This runs as poise's check,
/// since poise would go on to send them through serenity, which knows of no ban.
async fn suggest(context: poise::Context<'_, Arc<Services>, anyhow::Error>) -> bool {
    let poise::Context::Application(context) = context else { return false };
    let services = context.data();
    let interaction = context.interaction;
    let Some(typed) = interaction.data.autocomplete() else { return false };
    let option = context.command().parameters.iter().find(|option| option.name == typed.name);
    if let Some(complete) = option.and_then(|option| option.autocomplete_callback) {
        let response =
            CreateInteractionResponse::Autocomplete(complete(context, typed.value).await);
        let responder =
            Responder::new(&services.discord, &services.application, &interaction.token);
        // The next letter asks again.
        if let Err(failure) = responder.respond(interaction.id, &response).await {
            tracing::debug!(?failure, "suggestions could not be delivered");
        }
    }
    true
}

/// poise's own handler would show the raw error to the user.
async fn on_error(error: FrameworkError<'_, Arc<Services>, anyhow::Error>) {
    let (framework, interaction) = match (&error, error.ctx()) {
        // `suggest` has answered.
        (FrameworkError::CommandCheckFailed { .. }, _) => return,
        (FrameworkError::UnknownInteraction { framework, interaction, .. }, _) => {
            (*framework, *interaction)
        }
        (_, Some(poise::Context::Application(context))) => (context.framework, context.interaction),
        _ => return tracing::error!("a command failed: {error}"),
    };
    let language = Language::of_locale(&interaction.locale);
    let error = match &error {
        FrameworkError::GuildOnly { .. } => refusal(say!(language, "server-only")),
        FrameworkError::UnknownInteraction { .. }
        | FrameworkError::CommandStructureMismatch { .. }
        | FrameworkError::ArgumentParse { .. } => refusal(say!(language, "outdated")),
        // `Display` names the kind of failure. `Debug` would print the interaction's token.
        _ => anyhow::anyhow!("{error}").into(),
    };
    // A request for suggestions takes no message.
    if interaction.data.autocomplete().is_none() {
        invocation::refuse(
            framework.user_data,
            &framework.serenity_context.http,
            interaction,
            error,
        )
        .await;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_catalogue_describes_every_command_option_and_choice() {
        let registered = serde_json::json!(super::definitions()).to_string();
        assert!(registered.contains("Give a role to members with a character on a world"));
        assert!(!registered.contains(r#":"""#), "{registered}");
    }
}
