//! `/myroles`: a member chooses among the optional roles that they earn.

use serenity::all::{CreateSelectMenu, CreateSelectMenuKind, CreateSelectMenuOption};

use super::{
    action::{Action, Given},
    error::{CommandError, Outcome},
    invocation::{Context, Invocation, answer},
    outlook, reply,
    reply::Reply,
};
use crate::{
    domain::{
        RoleId,
        messages::RoleReport,
        plan::{MemberState, Policy},
    },
    store::{Tx, servers::role_choices, sync::ledger},
    text::{Audience, Card, Tone, clip, role_report, say},
};

/// Discord's limit. More get further menus.
const PER_MENU: usize = 25;

#[poise::command(slash_command, guild_only)]
pub async fn myroles(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let (policy, state) = load(invocation).await?;
        Ok(with_menus(invocation, &policy, &state, Card::default()))
    })
    .await
}

/// Takes the roles that are ticked in the menu that offered those of this digest.
pub async fn choose(invocation: &Invocation, offered: &str, given: &Given) -> Outcome {
    let language = invocation.language;
    let (policy, state) = load(invocation).await?;
    // Otherwise a role that was earned since, and so is not ticked, would be declined.
    let choices = policy.judge(&state).choices();
    let Some(offered) = choices.chunks(PER_MENU).find(|roles| digest(roles) == offered) else {
        let card = Card::default().warnings([say!(language, "my-roles-changed")]);
        return Ok(with_menus(invocation, &policy, &state, card));
    };
    let wanted =
        offered.iter().copied().filter(|role| given.0.contains(&role.to_string())).collect();
    let mut tx = Tx::for_user(&invocation.services.db, invocation.user).await?;
    let server = invocation.server_id()?;
    role_choices::choose(&mut tx, (server, invocation.user), offered, &wanted).await?;
    let state = ledger::member_state(tx.db(), server, invocation.user).await?;
    tx.commit().await?;
    let card = invocation.member().into_iter().fold(Tone::Done.card(""), |card, member| {
        let report = RoleReport {
            undecided: Vec::new(),
            doubts: [].into(),
            near_misses: Vec::new(),
            ..RoleReport::planned(&policy, member, &state)
        };
        role_report::changes(card, language, &report, Audience::Member, invocation.bot_name())
    });
    Ok(with_menus(
        invocation,
        &policy,
        &state,
        card.warnings(outlook::timeout(invocation, &policy)),
    ))
}

async fn load(invocation: &Invocation) -> Result<(Policy, MemberState), CommandError> {
    let server = invocation.server().await?;
    let state = ledger::member_state(
        &mut *invocation.services.db.acquire().await?,
        server.id,
        invocation.user,
    )
    .await?;
    Ok((server.policy, state))
}

fn digest(roles: &[RoleId]) -> String {
    reply::digest(&roles.iter().map(RoleId::to_string).collect::<Vec<_>>().join(" "))
}

fn with_menus(invocation: &Invocation, policy: &Policy, state: &MemberState, card: Card) -> Reply {
    let language = invocation.language;
    let choices = policy.judge(state).choices();
    let text = if !choices.is_empty() {
        say!(language, "my-roles-choose")
    } else if policy.mapped_roles().into_iter().any(|role| policy.is_optional(role)) {
        say!(language, "my-roles-none-earned")
    } else {
        say!(language, "my-roles-none-optional")
    };
    let option = |id: &RoleId| {
        let name = policy
            .layout
            .roles
            .get(id)
            .map_or_else(|| say!(language, "deleted-role"), |role| clip(&role.name, 100));
        CreateSelectMenuOption::new(name, id.to_string())
            .default_selection(policy.judge(state).wants(*id).is_met())
    };
    let menu = |roles: &[RoleId]| {
        let kind = CreateSelectMenuKind::String { options: roles.iter().map(option).collect() };
        CreateSelectMenu::new(Action::MyRoles(digest(roles)).id(), kind)
            .placeholder(say!(language, "menu-my-roles"))
            .min_values(0)
            .max_values(roles.len() as u8)
    };
    Reply::from(card.heading(say!(language, "my-roles-heading")).lines([text]))
        .menus(choices.chunks(PER_MENU).map(menu).collect())
}
