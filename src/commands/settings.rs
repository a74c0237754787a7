//! `/settings`: how one server uses the bot.

use serenity::all::{self as raw, Permissions};

use super::{
    Context, Outcome,
    action::{Action, List},
    call::{Call, Stop, answer, refusal},
    reply::Reply,
    wording::{self, admins, speed as speed_wording},
};
use crate::{
    discord,
    domain::{
        RoleId,
        nickname::Template,
        plan::{Settings, Step},
    },
    linking::survey,
    store::{Change, queue::Job, servers},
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

async fn change(call: &Call, edit: impl FnOnce(&mut Settings)) -> Result<(), Stop> {
    let id = call.server().await?.id;
    let mut change = Change::begin(&call.services.db).await?;
    let server =
        servers::lock(&mut change, id).await?.ok_or_else(|| refusal(wording::NOT_IN_SERVER))?;
    let mut settings = server.policy.settings.clone();
    edit(&mut settings);
    servers::store_settings(change.db(), id, &settings).await?;
    // Work that is waiting may be able to go on sooner now.
    change.run(Job::Sync { server: id });
    if !settings.plans_like(&server.policy.settings) {
        servers::start_sweep(&mut change, id).await?;
    }
    Ok(change.commit().await?)
}

/// Name members after their main character; leave the template out to stop
#[poise::command(slash_command)]
async fn nickname(
    context: Context<'_>,
    #[description = "Text with {name}, {first}, {last}, {world}, {datacenter} or {region}"]
    #[max_length = 100]
    template: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |call| {
        let typed = template.filter(|text| !text.trim().eq_ignore_ascii_case("off"));
        let template: Option<Template> = typed
            .map(|text| text.parse())
            .transpose()
            .map_err(|bad| refusal(admins::bad_template(&bad)))?;
        let able = call.fresh_server().await?.policy.layout.bot_can(Permissions::MANAGE_NICKNAMES);
        let text = admins::nickname_set(template.as_ref(), able, call.bot_name());
        change(call, |settings| settings.nickname = template).await?;
        Ok(text.into())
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
    answer(context, async |call| {
        change(call, |settings| settings.main_only = count == Counted::Main).await?;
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
    answer(context, async |call| {
        let policy = call.server().await?.policy;
        if role.is_some_and(|role| {
            role == policy.layout.everyone || policy.mapped_roles().contains(&role)
        }) {
            return Err(refusal(admins::BAD_EXEMPT_ROLE));
        }
        change(call, |settings| settings.exempt_role = role).await?;
        Ok(admins::exempt_set(role).into())
    })
    .await
}

/// Log links, moves, transfers, revocations and problems in a channel; leave it out to stop
#[poise::command(slash_command)]
async fn log(
    context: Context<'_>,
    #[description = "A channel that only staff can read"]
    #[channel_types("Text", "News")]
    channel: Option<raw::ChannelId>,
) -> anyhow::Result<()> {
    let channel = channel.map(Into::into);
    answer(context, async |call| {
        if let Some(channel) = channel {
            match call.services.discord.post(channel, admins::LOG_GREETING).await {
                Ok(_) => {}
                Err(discord::Error::Refused(_)) => {
                    return Err(refusal(admins::cannot_post(channel)));
                }
                Err(error) => return Err(error.into()),
            }
        }
        change(call, |settings| settings.log_channel = channel).await?;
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
    answer(context, async |call| {
        if enabled {
            return strict_page(call, 0).await;
        }
        change(call, |settings| settings.strict = false).await?;
        Ok(admins::STRICT_OFF.into())
    })
    .await
}

pub async fn strict_page(call: &Call, page: usize) -> Outcome {
    call.require_members_intent("Strict mode")?;
    let mut server = call.fresh_server().await?;
    server.policy.settings.strict = true;

    let summary =
        survey::summarise(&call.services, server.id, &server.policy, Step::is_strict).await?;
    let (heading, lines) = admins::strict_preview(&summary);
    Ok(Reply::paged(&heading, &lines, List::Strict, page)
        .asking("Turn strict mode on", &Action::Strict))
}

pub async fn turn_strict_on(call: &Call) -> Outcome {
    change(call, |settings| settings.strict = true).await?;
    Ok(admins::STRICT_ON.into())
}

/// Choose whether a Discord ban blocks the characters that the member had shared here
#[poise::command(slash_command)]
async fn bans(
    context: Context<'_>,
    #[description = "Block a banned member's characters"] block: bool,
) -> anyhow::Result<()> {
    answer(context, async |call| {
        let able = call.fresh_server().await?.policy.layout.bot_sees_bans();
        change(call, |settings| settings.block_on_ban = block).await?;
        Ok(admins::bans_set(block, able, call.bot_name()).into())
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
    answer(context, async |call| match mode {
        Speed::Fast => {
            call.require_members_intent("Fast mode")?;
            Ok(Reply::from(speed_wording::EXPLANATION).asking("Turn fast mode on", &Action::Fast))
        }
        Speed::Safe => {
            change(call, |settings| settings.fast = false).await?;
            Ok(speed_wording::SAFE.into())
        }
    })
    .await
}

pub async fn turn_fast_on(call: &Call) -> Outcome {
    call.require_members_intent("Fast mode")?;
    change(call, |settings| settings.fast = true).await?;
    Ok(speed_wording::FAST.into())
}

/// Show this server's settings
#[poise::command(slash_command)]
async fn show(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |call| Ok(admins::settings(&call.server().await?.policy.settings).into()))
        .await
}
