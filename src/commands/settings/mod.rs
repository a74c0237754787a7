//! `/settings`: how one server uses the bot.

mod log_channel;

use serenity::all::{
    Permissions, {self as raw},
};

use super::{
    action::{Action, List},
    invocation::{CommandError, Context, Invocation, Outcome, answer, refusal},
    reply::Reply,
    wording::{admins, speed as speed_wording},
};
use crate::{
    domain::{
        Layout, RoleId,
        authority::Act,
        nickname::Template,
        plan::{Policy, Settings, Step},
    },
    roles::server_plans,
    store::{
        outbox,
        queue::Job,
        servers::{
            Server, {self},
        },
    },
    text::log::settings_changed,
};

/// Change how this server uses the bot
#[poise::command(
    slash_command,
    guild_only,
    default_member_permissions = "MANAGE_GUILD",
    subcommands("nickname", "characters", "exempt", "log", "strict", "bans", "speed", "show")
)]
pub async fn settings(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

/// The server's settings with the edit made, if the caller may make it.
fn authorised(
    invocation: &Invocation,
    policy: &Policy,
    edit: impl FnOnce(&mut Settings),
) -> Result<Settings, CommandError> {
    let mut settings = policy.settings.clone();
    edit(&mut settings);
    invocation.authorise(policy, &Act::ChangeSettings(&settings))?;
    // Checked with the server locked, since a rule for the role may be on its way.
    let new_exempt = settings.exempt_role.filter(|role| policy.settings.exempt_role != Some(*role));
    if new_exempt
        .is_some_and(|role| role == policy.layout.everyone || policy.mapped_roles().contains(&role))
    {
        return Err(refusal(admins::BAD_EXEMPT_ROLE));
    }
    Ok(settings)
}

/// Authorises an edit against the roles as they are now, stores it and logs it. Returns those roles.
async fn change(
    invocation: &Invocation,
    edit: impl FnOnce(&mut Settings),
) -> Result<Layout, CommandError> {
    invocation.fresh_server().await?;
    let (mut change, Server { id, policy, .. }) = invocation.lock_server().await?;
    let settings = authorised(invocation, &policy, edit)?;
    servers::store_settings(change.db(), id, &settings).await?;
    // Work that is waiting may be able to go on sooner now.
    change.run(Job::Sync { server: id });
    if !settings.plans_like(&policy.settings) {
        servers::start_sweep(&mut change, id).await?;
    }
    // A change of log channel has been posted to both channels by now.
    let before = Settings { log_channel: settings.log_channel, ..policy.settings };
    if let Some(line) = settings_changed(invocation.user, &before, &settings) {
        outbox::log_action(&mut change, id, invocation.user, &line).await?;
    }
    change.commit().await?;
    Ok(policy.layout)
}

/// Name members after their main character; leave the template out to stop
#[poise::command(slash_command)]
async fn nickname(
    context: Context<'_>,
    #[description = "Text with {name}, {first}, {last}, {world}, {datacenter} or {region}"]
    #[max_length = 100]
    template: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let typed = template.filter(|text| !text.trim().eq_ignore_ascii_case("off"));
        let template: Option<Template> = typed
            .map(|text| text.parse())
            .transpose()
            .map_err(|bad| refusal(admins::bad_template(&bad)))?;
        let layout = change(invocation, |settings| settings.nickname.clone_from(&template)).await?;
        let able = layout.bot_can(Permissions::MANAGE_NICKNAMES);
        Ok(admins::nickname_set(template.as_ref(), able, invocation.bot_name()).into())
    })
    .await
}

#[derive(PartialEq, poise::ChoiceParameter)]
enum Counted {
    #[name = "All that are shared"]
    All,
    #[name = "The main only"]
    Main,
}

/// Choose which of a member's characters the rules count
#[poise::command(slash_command)]
async fn characters(
    context: Context<'_>,
    #[description = "Which characters earn roles"] count: Counted,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        change(invocation, |settings| settings.main_only = count == Counted::Main).await?;
        Ok(admins::counted(count == Counted::Main).into())
    })
    .await
}

/// Name a mute or jail role whose holders are given nothing new; leave it out to clear
#[poise::command(slash_command)]
async fn exempt(
    context: Context<'_>,
    #[description = "The mute or jail role"] role: Option<raw::RoleId>,
) -> anyhow::Result<()> {
    let role = role.map(RoleId::from);
    answer(context, async |invocation| {
        change(invocation, |settings| settings.exempt_role = role).await?;
        Ok(admins::exempt_set(role).into())
    })
    .await
}

/// Log verifications, problems and staff's changes in a channel; leave it out to stop
#[poise::command(slash_command)]
async fn log(
    context: Context<'_>,
    #[description = "A channel that only staff can read"]
    #[channel_types("Text", "News")]
    channel: Option<raw::ChannelId>,
) -> anyhow::Result<()> {
    let channel = channel.map(Into::into);
    answer(context, async |invocation| {
        let server = invocation.fresh_server().await?;
        let settings =
            authorised(invocation, &server.policy, |settings| settings.log_channel = channel)?;
        log_channel::announce_change(invocation, &server, &settings).await?;
        change(invocation, |settings| settings.log_channel = channel).await?;
        Ok(admins::log_set(channel).into())
    })
    .await
}

/// Take mapped roles from everyone who does not qualify, whoever gave them
#[poise::command(slash_command)]
async fn strict(
    context: Context<'_>,
    #[description = "Turning it on shows who would lose what, and asks first"] enabled: bool,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        if enabled {
            return strict_page(invocation, 0).await;
        }
        change(invocation, |settings| settings.strict = false).await?;
        Ok(admins::STRICT_OFF.into())
    })
    .await
}

pub async fn strict_page(invocation: &Invocation, page: usize) -> Outcome {
    invocation.require_members_intent("Strict mode")?;
    let mut server = invocation.fresh_server().await?;
    server.policy.settings =
        authorised(invocation, &server.policy, |settings| settings.strict = true)?;

    let summary = server_plans::count_changes(
        &invocation.services,
        server.id,
        &server.policy,
        Step::is_strict,
    )
    .await?;
    let (heading, lines) = admins::strict_preview(&summary);
    Ok(Reply::paged(&heading, &lines, List::Strict, page)
        .asking("Turn strict mode on", &Action::Strict))
}

pub async fn turn_strict_on(invocation: &Invocation) -> Outcome {
    change(invocation, |settings| settings.strict = true).await?;
    Ok(admins::STRICT_ON.into())
}

/// Choose whether a Discord ban blocks the characters that the member had shared here
#[poise::command(slash_command)]
async fn bans(
    context: Context<'_>,
    #[description = "Block a banned member's characters"] block: bool,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let able =
            change(invocation, |settings| settings.block_on_ban = block).await?.bot_sees_bans();
        Ok(admins::bans_set(block, able, invocation.bot_name()).into())
    })
    .await
}

#[derive(poise::ChoiceParameter)]
enum Speed {
    #[name = "safe"]
    Safe,
    #[name = "fast"]
    Fast,
}

/// Choose between the safest way to write roles and one that is faster in a rush
#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
async fn speed(
    context: Context<'_>,
    #[description = "Fast explains its risk, and asks first"] mode: Speed,
) -> anyhow::Result<()> {
    answer(context, async |invocation| match mode {
        Speed::Fast => {
            invocation.require_members_intent("Fast mode")?;
            authorised(invocation, &invocation.fresh_server().await?.policy, |settings| {
                settings.fast = true
            })?;
            Ok(Reply::from(speed_wording::EXPLANATION).asking("Turn fast mode on", &Action::Fast))
        }
        Speed::Safe => {
            change(invocation, |settings| settings.fast = false).await?;
            Ok(speed_wording::SAFE.into())
        }
    })
    .await
}

pub async fn turn_fast_on(invocation: &Invocation) -> Outcome {
    invocation.require_members_intent("Fast mode")?;
    change(invocation, |settings| settings.fast = true).await?;
    Ok(speed_wording::FAST.into())
}

/// Show this server's settings
#[poise::command(slash_command)]
async fn show(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        Ok(admins::settings(&invocation.server().await?.policy.settings).into())
    })
    .await
}
