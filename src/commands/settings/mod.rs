//! `/settings`: how one server uses the bot.

pub mod edit;
mod export;
mod import;
mod language;
mod log_channel;
mod moderation;
mod nickname;
pub mod wording;

use serenity::all as raw;

use self::{
    edit::{authorised, change},
    export::export,
    import::import,
    language::language,
    moderation::{bans, blocks, history},
    nickname::nickname,
};
pub use self::{
    import::{import_now, import_page},
    moderation::{history_offer, keep_offered_history, set_reach},
    nickname::set_proposed_nickname,
};
use super::{
    action::{Action, List},
    consequences::{self, Source},
    invocation::{Context, Invocation, answer},
    reply::Reply,
};
use crate::{
    commands::{
        error::{CommandError, Outcome},
        outlook::{self, Needs},
        reply::done,
    },
    discord,
    domain::{ChannelId, RoleId, log_line::LogLine, plan::Policy},
    store::servers::Server,
    text::{Card, say},
};

#[poise::command(
    slash_command,
    guild_only,
    default_member_permissions = "MANAGE_GUILD",
    subcommands(
        "nickname",
        "characters",
        "exempt",
        "access",
        "log",
        "history",
        "strict",
        "bans",
        "blocks",
        "profiles",
        "speed",
        "language",
        "show",
        "export",
        "import"
    )
)]
pub async fn settings(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

#[derive(PartialEq, poise::ChoiceParameter)]
enum Counted {
    All,
    Main,
}

#[poise::command(slash_command)]
async fn characters(context: Context<'_>, count: Counted) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let (language, main_only) = (invocation.language, count == Counted::Main);
        let server = invocation.fresh_server().await?;
        let settings =
            authorised(invocation, &server.policy, |settings| settings.main_only = main_only)?;
        let after = Policy { settings, ..server.policy.clone() };
        let warnings = consequences::warnings(invocation, &server, &after).await?;
        if warnings.is_empty() {
            return count_main_only(invocation, main_only).await;
        }
        let label = say!(language, "button-change-setting");
        Ok(Reply::from(warnings.join("\n")).asking(
            language,
            &label,
            &Action::CountMainOnly(main_only),
        ))
    })
    .await
}

pub async fn count_main_only(invocation: &Invocation, main_only: bool) -> Outcome {
    let policy = change(invocation, |settings| settings.main_only = main_only).await?;
    Ok(outlook::of_all_roles(invocation, &policy, wording::counted(invocation.language, main_only))
        .into())
}

#[poise::command(slash_command)]
async fn exempt(context: Context<'_>, role: Option<raw::RoleId>) -> anyhow::Result<()> {
    let role = role.map(RoleId::from);
    answer(context, async |invocation| set_exempt(invocation, role).await).await
}

pub async fn set_exempt(invocation: &Invocation, role: Option<RoleId>) -> Outcome {
    change(invocation, |settings| settings.exempt_role = role).await?;
    Ok(done(wording::exempt_set(invocation.language, role)))
}

#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
async fn access(context: Context<'_>, role: Option<raw::RoleId>) -> anyhow::Result<()> {
    let role = role.map(RoleId::from);
    answer(context, async |invocation| {
        set_access(invocation, role).await?;
        Ok(done(wording::access_set(invocation.language, role)))
    })
    .await
}

pub async fn set_access(invocation: &Invocation, role: Option<RoleId>) -> Result<(), CommandError> {
    change(invocation, |settings| settings.access_role = role).await.map(drop)
}

#[poise::command(slash_command)]
async fn log(
    context: Context<'_>,
    #[channel_types("Text", "News")] channel: Option<raw::ChannelId>,
) -> anyhow::Result<()> {
    let channel = channel.map(Into::into);
    answer(context, async |invocation| {
        set_log(invocation, channel).await?;
        Ok(done(wording::log_set(invocation.language, channel)))
    })
    .await
}

pub async fn set_log(
    invocation: &Invocation,
    channel: Option<ChannelId>,
) -> Result<(), CommandError> {
    let server = invocation.fresh_server().await?;
    let settings =
        authorised(invocation, &server.policy, |settings| settings.log_channel = channel)?;
    log_channel::announce_change(invocation, &server, &settings).await?;
    change(invocation, |settings| settings.log_channel = channel).await.map(drop)
}

/// What keeps the log from being posted now, if Discord shows that anything does.
pub async fn log_problem(invocation: &Invocation, server: &Server) -> Option<LogLine> {
    let (services, channel) = (&invocation.services, server.policy.settings.log_channel?);
    match services.discord.overwrites(channel).await {
        Err(discord::Error::Refused(discord::UNKNOWN_CHANNEL)) => Some(LogLine::LogChannelDeleted),
        Ok(all) if server.policy.layout.bot_can_post(services.application.bot, &all) => None,
        Ok(_) | Err(discord::Error::Refused(_)) => Some(LogLine::LogChannelClosed { channel }),
        Err(_) => None,
    }
}

#[poise::command(slash_command)]
async fn strict(context: Context<'_>, enabled: bool) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        if enabled {
            return strict_page(invocation, 0).await;
        }
        change(invocation, |settings| settings.strict = false).await?;
        Ok(done(say!(invocation.language, "strict-off")))
    })
    .await
}

pub async fn strict_page(invocation: &Invocation, page: usize) -> Outcome {
    invocation.require_members_intent(say!(invocation.language, "strict-needs-intent"))?;
    let server = invocation.fresh_server().await?;
    let settings = authorised(invocation, &server.policy, |settings| settings.strict = true)?;
    let after = Policy { settings, ..server.policy.clone() };
    let mut before = after.clone();
    before.settings.strict = false;
    let impact = consequences::count(invocation, Source::Discord, Some(&before), &after).await?;
    let listing = wording::strict_preview(invocation.language, &impact)
        .warnings(consequences::unproved(invocation.language, &impact))
        .lines(consequences::long_work(invocation, &server, &impact).await?);
    Ok(Reply::paged(invocation.language, listing, List::Strict, page).asking(
        invocation.language,
        &say!(invocation.language, "button-strict"),
        &Action::Strict,
    ))
}

pub async fn turn_strict_on(invocation: &Invocation) -> Outcome {
    let (language, policy) =
        (invocation.language, change(invocation, |settings| settings.strict = true).await?);
    let (done, promise) = (say!(language, "strict-on"), say!(language, "strict-on-effect"));
    Ok(outlook::of_server(invocation, &policy, Needs::Roles(policy.mapped_roles()), done, promise)
        .into())
}

#[poise::command(slash_command)]
async fn profiles(context: Context<'_>, enabled: bool) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        change(invocation, |settings| settings.profiles = enabled).await?;
        Ok(done(match enabled {
            true => say!(invocation.language, "profiles-on"),
            false => say!(invocation.language, "profiles-off"),
        }))
    })
    .await
}

#[derive(poise::ChoiceParameter)]
enum Speed {
    Safe,
    Fast,
}

#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
async fn speed(context: Context<'_>, mode: Speed) -> anyhow::Result<()> {
    answer(context, async |invocation| match mode {
        Speed::Fast => {
            invocation.require_members_intent(say!(invocation.language, "fast-needs-intent"))?;
            authorised(invocation, &invocation.fresh_server().await?.policy, |settings| {
                settings.fast = true
            })?;
            Ok(Reply::from(Card::headed(say!(invocation.language, "fast-explanation"))).asking(
                invocation.language,
                &say!(invocation.language, "button-fast"),
                &Action::Fast,
            ))
        }
        Speed::Safe => {
            change(invocation, |settings| settings.fast = false).await?;
            Ok(done(say!(invocation.language, "fast-off")))
        }
    })
    .await
}

pub async fn turn_fast_on(invocation: &Invocation) -> Outcome {
    invocation.require_members_intent(say!(invocation.language, "fast-needs-intent"))?;
    change(invocation, |settings| settings.fast = true).await?;
    Ok(done(say!(invocation.language, "fast-on")))
}

#[poise::command(slash_command)]
async fn show(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        Ok(wording::settings(invocation.language, &invocation.server().await?.policy.settings)
            .into())
    })
    .await
}
