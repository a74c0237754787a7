//! `/settings import`: previews a file of settings, and carries it out.

mod draft;
mod plan;

use serenity::all::Attachment;

use self::{draft::Draft, plan::Plan};
use super::{
    edit, log_channel,
    moderation::{delete_expired, reach_warning},
};
use crate::{
    commands::{
        action::{Action, List},
        consequences,
        error::{CommandError, Outcome, not_now, refusal},
        invocation::{Context, Invocation, answer},
        outlook::{self, Needs},
        reply::{Reply, digest},
        roles::{add, create_wording::interrupted, creation},
    },
    discord::attachments,
    domain::{
        Language,
        log_line::LogLine,
        plan::{BlockReach, Policy, Settings},
        settings_file::MAX_BYTES,
        spreadsheet,
    },
    store::{
        outbox,
        servers::{
            self, Server, proposed_texts,
            role_creation::{self, Lease},
        },
    },
    text::{self, Card, Tone, escape, roles, say, sentences},
};

#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
pub async fn import(context: Context<'_>, file: Attachment) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let (services, language) = (&invocation.services, invocation.language);
        let bytes = match file.size as usize > MAX_BYTES {
            true => None,
            false => attachments::download(&services.discord, &file.url, MAX_BYTES).await?,
        };
        let bytes = bytes.ok_or_else(|| refusal(say!(language, "settings-file-too-large")))?;
        let text = spreadsheet::decode(&bytes)
            .ok_or_else(|| refusal(say!(language, "settings-file-not-text")))?;
        let (server, plan, _) = planned(invocation, text.clone()).await?;
        let id = proposed_texts::add(&services.db, server.id, Some(&text)).await?;
        preview(invocation, &server, &plan, id, 0).await
    })
    .await
}

pub async fn import_page(invocation: &Invocation, id: i64, page: usize) -> Outcome {
    let (server, plan, _) = planned(invocation, proposed(invocation, id).await?).await?;
    preview(invocation, &server, &plan, id, page).await
}

async fn proposed(invocation: &Invocation, id: i64) -> Result<String, CommandError> {
    let proposed =
        proposed_texts::load(&invocation.services.db, invocation.server_id()?, id).await?;
    proposed.and_then(|it| it.text).ok_or_else(|| refusal(say!(invocation.language, "map-expired")))
}

async fn planned(
    invocation: &Invocation,
    text: String,
) -> Result<(Server, Plan, Draft), CommandError> {
    let draft = Draft::read(invocation, text).await?;
    let server = invocation.fresh_server().await?;
    let plan = Plan::new(invocation, &server.policy, &draft)?;
    Ok((server, plan, draft))
}

/// A line for each role to make, each rule to add and each setting to change.
fn changes(language: Language, before: &Settings, plan: &Plan) -> [Vec<String>; 3] {
    let mut settings =
        Vec::from_iter(before.changes(&plan.after.settings).into_iter().map(|(from, to)| {
            let ((name, from), (_, to)) =
                (roles::setting(language, &from), roles::setting(language, &to));
            format!("- {name}: {from} → {to}")
        }));
    let optional = plan.after.settings.optional_roles.difference(&before.optional_roles);
    settings.extend(optional.map(|id| format!("- `/roles optional`: {}", text::role(*id))));
    let rules = plan
        .rules
        .iter()
        .map(|it| format!("- {}", roles::rule(language, &it.requirement, it.role)));
    let new = plan.new_roles.values().map(|name| format!("- {}", escape(name)));
    [
        new.collect(),
        rules.map(|line| plan.named(line)).collect(),
        settings.into_iter().map(|line| plan.named(line)).collect(),
    ]
}

/// What the button must still find.
fn digest_of(before: &Policy, plan: &Plan) -> String {
    let mut lines = changes(Language::ENGLISH, &before.settings, plan).concat();
    lines.extend(plan.rules.iter().filter(|it| it.trusted).map(|it| it.role.to_string()));
    digest(&lines.join("\n"))
}

async fn preview(
    invocation: &Invocation,
    server: &Server,
    plan: &Plan,
    id: i64,
    page: usize,
) -> Outcome {
    let (language, before, after) =
        (invocation.language, &server.policy.settings, &plan.after.settings);
    let [new_roles, rules, settings] = changes(language, before, plan);
    if rules.is_empty() && settings.is_empty() {
        return Ok(Card::from(say!(language, "settings-import-nothing"))
            .warnings(plan.left_out.clone())
            .into());
    }
    let mut warnings = plan.cautions.clone();
    warnings.extend(consequences::warnings(invocation, server, &plan.after).await?);
    if after.block_reach == BlockReach::Member {
        warnings.extend(reach_warning(invocation, server).await?);
    }
    for rule in plan
        .rules
        .iter()
        .filter(|it| !it.trusted && creation::is_staff_role(&server.policy.layout, it.role))
    {
        warnings.push(say!(
            language,
            "ask-reuses-staff-role",
            role = text::role(rule.role),
            who = roles::who(language, &rule.requirement)
        ));
    }
    if after.strict && !before.strict {
        warnings.extend(consequences::unproved_power(invocation, &plan.after).await?);
    }
    warnings.extend(
        (after.history_days < before.history_days)
            .then(|| say!(language, "settings-import-shortens-history")),
    );
    let card = Card::default()
        .heading(say!(language, "settings-import-heading"))
        .lines(warnings.into_iter().map(|line| plan.named(line)))
        .lines((after.fast && !before.fast).then(|| say!(language, "fast-explanation")))
        .warnings(plan.left_out.clone())
        .field(say!(language, "settings-import-settings", count = settings.len()), settings)
        .field(say!(language, "settings-import-roles", count = new_roles.len()), new_roles)
        .field(say!(language, "settings-import-rules", count = rules.len()), rules);
    let action = Action::ImportSettings(id, digest_of(&server.policy, plan));
    Ok(Reply::paged(language, card, List::SettingsImport(id), page).asking(
        language,
        &say!(language, "button-apply"),
        &action,
    ))
}

pub async fn import_now(invocation: &Invocation, id: i64, previewed: &str) -> Outcome {
    let text = proposed(invocation, id).await?;
    let (server, plan, draft) = planned(invocation, text).await?;
    if digest_of(&server.policy, &plan) != previewed {
        return preview(invocation, &server, &plan, id, 0).await;
    }
    creation::with_lease(invocation, async |lease: &Lease| {
        carry_out(invocation, lease, &plan, &draft).await
    })
    .await
}

/// The rules and settings go in together, once all that can fail in Discord is done.
async fn carry_out(invocation: &Invocation, lease: &Lease, plan: &Plan, draft: &Draft) -> Outcome {
    let (language, server) = (invocation.language, invocation.fresh_server().await?);
    let names =
        Vec::from_iter(Plan::new(invocation, &server.policy, draft)?.new_roles.into_values());
    let (made, interruption) =
        creation::make_roles(invocation, lease, &names, "/settings import").await?;
    if let Some(cause) = interruption {
        return Err(not_now(sentences([
            say!(language, "settings-import-stopped"),
            interrupted(language, &cause, names.len() - made.len()),
        ])));
    }
    let (before, log) = (&server.policy.settings, plan.after.settings.log_channel);
    if log != before.log_channel {
        log_channel::announce_change(
            invocation,
            &server,
            &Settings { log_channel: log, ..before.clone() },
        )
        .await?;
    }
    // Or more days would bring back what has expired and is still there.
    delete_expired(invocation).await?;
    let (mut change, _) = invocation.lock_server().await?;
    role_creation::add_to_layout(&mut change, server.id, &made.iter().cloned().collect()).await?;
    let server = servers::lock(&mut change, server.id)
        .await?
        .ok_or_else(|| refusal(say!(language, "not-in-server")))?;
    let plan = Plan::new(invocation, &server.policy, draft)?;
    if !plan.new_roles.is_empty() {
        return Err(not_now(say!(language, "setup-roles-changed")));
    }
    change
        .lock_companies(Vec::from_iter(
            plan.rules.iter().filter_map(|it| Some(it.requirement.company()?.0.id)),
        ))
        .await?;
    for rule in &plan.rules {
        add::store(invocation, &mut change, &server, rule).await?;
    }
    if !plan.rules.is_empty() {
        servers::start_sweep(&mut change, server.id).await?;
        let rules = plan.rules.iter().map(|it| (it.role, it.requirement.clone())).collect();
        outbox::log_action(
            &mut change,
            server.id,
            invocation.user,
            &LogLine::RulesAdded { by: invocation.user, rules },
        )
        .await?;
    }
    let [.., settings] = changes(language, &server.policy.settings, &plan);
    edit::store(invocation, &mut change, &server, plan.after.settings.clone()).await?;
    change.commit().await?;
    delete_expired(invocation).await?;
    let done = say!(
        language,
        "settings-imported",
        roles = made.len(),
        rules = plan.rules.len(),
        settings = settings.len()
    );
    let unable = [
        (plan.after.settings.nickname.is_some(), Needs::Nicknames),
        (plan.after.settings.block_on_ban, Needs::Bans),
    ];
    let unable = unable
        .iter()
        .filter(|it| it.0)
        .flat_map(|(_, needs)| outlook::hindrances(invocation, &plan.after, needs).0);
    let card =
        match plan.rules.is_empty() && plan.after.settings.plans_like(&server.policy.settings) {
            true => Tone::Done.card(done),
            false => outlook::of_all_roles(invocation, &plan.after, done),
        };
    Ok(card.warnings(unable).warnings(plan.left_out).into())
}
