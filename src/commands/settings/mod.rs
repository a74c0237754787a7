//! `/settings`: how one server uses the bot. Each subcommand proposes one [`Setting`].

mod export;
mod import;
mod language;
pub mod log_channel;
pub mod outcome;
mod welcome;
pub mod wording;

use serenity::all::{self as raw, CreateButton};

use self::{export::export, import::import, language::language, welcome::welcome};
use super::{
    action::Action,
    error::{CommandError, Outcome, refusal},
    invocation::{Context, Invocation, answer},
    proposal::propose,
    reply::button,
};
use crate::{
    domain::{
        Language,
        nickname::Template,
        plan::{BlockReach, Policy, Setting},
        proposal::{Edit, Proposal},
    },
    text::say,
};

const OFFERED_DAYS: u16 = 90;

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
        "welcome",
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

async fn set(context: Context<'_>, setting: Setting) -> anyhow::Result<()> {
    answer(context, async |invocation| propose(invocation, Edit::Set(setting)).await).await
}

#[poise::command(slash_command)]
async fn nickname(
    context: Context<'_>,
    #[max_length = 100] template: Option<String>,
    replace_chosen: Option<bool>,
) -> anyhow::Result<()> {
    // With no option at all, it turns nicknames off.
    let sets_template = template.is_some() || replace_chosen.is_none();
    let typed = template.filter(|text| !text.trim().eq_ignore_ascii_case("off"));
    answer(context, async |invocation| {
        let template = sets_template
            .then(|| read_nickname(invocation.language, typed.as_deref()))
            .transpose()?;
        let settings = template
            .into_iter()
            .chain(replace_chosen.map(|replaces| Setting::KeepChosenNicknames(!replaces)));
        propose(invocation, Proposal { edits: settings.map(Edit::Set).collect() }).await
    })
    .await
}

fn read_nickname(language: Language, typed: Option<&str>) -> Result<Setting, CommandError> {
    let template = typed.map(str::parse::<Template>).transpose();
    let template = template.map_err(|bad| refusal(wording::bad_template(language, &bad)))?;
    Ok(Setting::Nickname(template.map(String::from)))
}

#[derive(PartialEq, poise::ChoiceParameter)]
enum Counted {
    All,
    Main,
}

#[poise::command(slash_command)]
async fn characters(context: Context<'_>, count: Counted) -> anyhow::Result<()> {
    set(context, Setting::MainOnly(count == Counted::Main)).await
}

#[poise::command(slash_command)]
async fn exempt(context: Context<'_>, role: Option<raw::RoleId>) -> anyhow::Result<()> {
    set(context, Setting::ExemptRole(role.map(Into::into))).await
}

#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
async fn access(context: Context<'_>, role: Option<raw::RoleId>) -> anyhow::Result<()> {
    set(context, Setting::AccessRole(role.map(Into::into))).await
}

#[poise::command(slash_command)]
async fn log(
    context: Context<'_>,
    #[channel_types("Text", "News")] channel: Option<raw::ChannelId>,
) -> anyhow::Result<()> {
    set(context, Setting::LogChannel(channel.map(Into::into))).await
}

#[poise::command(slash_command)]
async fn history(
    context: Context<'_>,
    #[min = 0]
    #[max = 365]
    days: u16,
) -> anyhow::Result<()> {
    set(context, Setting::HistoryDays(days.min(365))).await
}

/// A button that turns the history on, unless it is.
pub fn history_offer(language: Language, policy: &Policy) -> Option<CreateButton> {
    let label = say!(language, "button-keep-history", count = OFFERED_DAYS);
    (policy.settings.history_days == 0).then(|| button(&label, &Action::OfferedHistory))
}

/// An old button must not shorten a history that has been chosen since.
pub async fn keep_offered_history(invocation: &Invocation) -> Outcome {
    let days = match invocation.server().await?.policy.settings.history_days {
        0 => OFFERED_DAYS,
        chosen => chosen,
    };
    propose(invocation, Edit::Set(Setting::HistoryDays(days))).await
}

#[poise::command(slash_command)]
async fn strict(context: Context<'_>, enabled: bool) -> anyhow::Result<()> {
    set(context, Setting::Strict(enabled)).await
}

#[poise::command(slash_command)]
async fn bans(context: Context<'_>, block: bool) -> anyhow::Result<()> {
    set(context, Setting::BlockOnBan(block)).await
}

#[derive(poise::ChoiceParameter)]
enum Reach {
    Character,
    Member,
}

#[poise::command(slash_command, default_member_permissions = "MODERATE_MEMBERS")]
async fn blocks(context: Context<'_>, reach: Reach) -> anyhow::Result<()> {
    let reach = match reach {
        Reach::Character => BlockReach::Character,
        Reach::Member => BlockReach::Member,
    };
    set(context, Setting::BlockReach(reach)).await
}

#[poise::command(slash_command)]
async fn profiles(context: Context<'_>, enabled: bool) -> anyhow::Result<()> {
    set(context, Setting::Profiles(enabled)).await
}

#[derive(PartialEq, poise::ChoiceParameter)]
enum Speed {
    Safe,
    Fast,
}

#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
async fn speed(context: Context<'_>, mode: Speed) -> anyhow::Result<()> {
    set(context, Setting::Fast(mode == Speed::Fast)).await
}

#[poise::command(slash_command)]
async fn show(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        Ok(wording::settings(invocation.language, &invocation.server().await?.policy.settings)
            .into())
    })
    .await
}
