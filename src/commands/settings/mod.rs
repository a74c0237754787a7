//! `/settings`: how one server uses the bot.

mod edit;
mod language;
mod log_channel;
mod nickname;
pub mod wording;

use serenity::all as raw;

pub use self::nickname::set_proposed_nickname;
use self::{
    edit::{authorised, change},
    language::language,
    nickname::nickname,
};
use super::{
    action::{Action, List},
    consequences::{self, Source},
    invocation::{CommandError, Context, Invocation, Outcome, answer},
    reply::Reply,
};
use crate::{
    domain::{ChannelId, RoleId, plan::Policy},
    store::servers::Server,
    text::say,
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
        "strict",
        "bans",
        "speed",
        "language",
        "show"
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
    change(invocation, |settings| settings.main_only = main_only).await?;
    Ok(wording::counted(invocation.language, main_only).into())
}

#[poise::command(slash_command)]
async fn exempt(context: Context<'_>, role: Option<raw::RoleId>) -> anyhow::Result<()> {
    let role = role.map(RoleId::from);
    answer(context, async |invocation| {
        change(invocation, |settings| settings.exempt_role = role).await?;
        Ok(wording::exempt_set(invocation.language, role).into())
    })
    .await
}

#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
async fn access(context: Context<'_>, role: Option<raw::RoleId>) -> anyhow::Result<()> {
    let role = role.map(RoleId::from);
    answer(context, async |invocation| {
        set_access(invocation, role).await?;
        Ok(wording::access_set(invocation.language, role).into())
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
        Ok(wording::log_set(invocation.language, channel).into())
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

pub async fn is_log_deleted(invocation: &Invocation, server: &Server) -> bool {
    match server.policy.settings.log_channel {
        Some(channel) => invocation.services.discord.is_channel_deleted(channel).await,
        None => false,
    }
}

#[poise::command(slash_command)]
async fn strict(context: Context<'_>, enabled: bool) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        if enabled {
            return strict_page(invocation, 0).await;
        }
        change(invocation, |settings| settings.strict = false).await?;
        Ok(say!(invocation.language, "strict-off").into())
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
    let mut listing = wording::strict_preview(invocation.language, &impact);
    listing.1.extend(
        consequences::unproved(invocation.language, &impact)
            .into_iter()
            .map(|line| format!("⚠️ {line}")),
    );
    listing.1.extend(consequences::long_work(invocation, &server, &impact).await?);
    Ok(Reply::paged(invocation.language, listing, List::Strict, page).asking(
        invocation.language,
        &say!(invocation.language, "button-strict"),
        &Action::Strict,
    ))
}

pub async fn turn_strict_on(invocation: &Invocation) -> Outcome {
    change(invocation, |settings| settings.strict = true).await?;
    Ok(say!(invocation.language, "strict-on").into())
}

#[poise::command(slash_command)]
async fn bans(context: Context<'_>, block: bool) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let able =
            change(invocation, |settings| settings.block_on_ban = block).await?.bot_sees_bans();
        Ok(wording::bans_set(invocation.language, block, able, invocation.bot_name()).into())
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
            Ok(Reply::from(say!(invocation.language, "fast-explanation")).asking(
                invocation.language,
                &say!(invocation.language, "button-fast"),
                &Action::Fast,
            ))
        }
        Speed::Safe => {
            change(invocation, |settings| settings.fast = false).await?;
            Ok(say!(invocation.language, "fast-off").into())
        }
    })
    .await
}

pub async fn turn_fast_on(invocation: &Invocation) -> Outcome {
    invocation.require_members_intent(say!(invocation.language, "fast-needs-intent"))?;
    change(invocation, |settings| settings.fast = true).await?;
    Ok(say!(invocation.language, "fast-on").into())
}

#[poise::command(slash_command)]
async fn show(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        Ok(wording::settings(invocation.language, &invocation.server().await?.policy.settings)
            .into())
    })
    .await
}
