//! Slash commands and buttons. A handler returns its reply; `call` does the talking to Discord.

mod action;
mod block;
mod buttons;
mod call;
mod characters;
mod complete;
mod help;
mod panel;
mod privacy;
mod refresh;
mod reply;
mod roles;
mod settings;
mod status;
mod unlink;
mod verify;
mod whois;
mod wording;

use std::sync::Arc;

use poise::{Command, FrameworkError};
use serenity::all::{CreateCommand, FullEvent, InstallationContext, Interaction};

use self::call::Stop;
use crate::services::Services;

type Context<'a> = poise::ApplicationContext<'a, Arc<Services>, anyhow::Error>;
type Outcome = Result<reply::Reply, Stop>;

fn all() -> Vec<Command<Arc<Services>, anyhow::Error>> {
    vec![
        verify::verify(),
        characters::characters(),
        refresh::refresh(),
        unlink::unlink(),
        privacy::privacy(),
        help::help(),
        roles::roles(),
        panel::panel(),
        settings::settings(),
        status::status(),
        whois::whois(),
        whois::whois_menu(),
        block::block(),
    ]
}

/// The commands as they are registered. They are offered only where the bot is installed in a
/// server, even if the developer portal has User Install on.
pub fn definitions() -> Vec<CreateCommand> {
    let commands = poise::builtins::create_application_commands(&all()).into_iter();
    commands.map(|command| command.integration_types(vec![InstallationContext::Guild])).collect()
}

/// Nothing that can fail goes into poise's `setup`: after a failure there the bot never answers.
pub fn framework(services: Arc<Services>) -> poise::Framework<Arc<Services>, anyhow::Error> {
    let options = poise::FrameworkOptions {
        commands: all(),
        // Otherwise poise remembers every user of every command, for cooldowns that none has.
        manual_cooldowns: true,
        on_error: |error| Box::pin(on_error(error)),
        event_handler: |framework, event| {
            Box::pin(async move {
                if let FullEvent::InteractionCreate { interaction: Interaction::Component(press) } =
                    event
                {
                    buttons::pressed(framework.user_data, &framework.serenity_context.http, press)
                        .await;
                }
                Ok(())
            })
        },
        ..Default::default()
    };
    poise::Framework::builder()
        .options(options)
        .initialize_owners(false)
        .setup(|_, _, _| Box::pin(async { Ok(services) }))
        .build()
}

/// poise's own handler would show the raw error to the user.
async fn on_error(error: FrameworkError<'_, Arc<Services>, anyhow::Error>) {
    let text = match &error {
        FrameworkError::GuildOnly { .. } => wording::SERVER_ONLY,
        FrameworkError::CommandStructureMismatch { .. } | FrameworkError::ArgumentParse { .. } => {
            wording::OUTDATED
        }
        _ => {
            // `Display` names the kind of failure. `Debug` would print the interaction's token.
            tracing::error!("a command failed: {error}");
            wording::TRY_AGAIN
        }
    };
    if let Some(poise::Context::Application(context)) = error.ctx()
        && context.interaction_type == poise::CommandInteractionType::Command
    {
        call::refuse(context, text).await;
    }
}
