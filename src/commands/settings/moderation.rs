//! `/settings history`, `/settings blocks` and `/settings bans`.

use serenity::all::CreateButton;

use super::edit::{authorised, change};
use crate::{
    commands::{
        action::Action,
        consequences::HANDFUL,
        error::{CommandError, Outcome},
        invocation::{Context, Invocation, answer},
        outlook::{self, Needs},
        reply::{Reply, button, done},
    },
    domain::{
        Language,
        plan::{BlockReach, Policy},
    },
    store::servers::{Server, blocks::reachable, history as kept},
    text::{Card, say, some, user},
};

const OFFERED_DAYS: u16 = 90;

/// A button that turns the history on, unless it is.
pub fn history_offer(language: Language, policy: &Policy) -> Option<CreateButton> {
    let label = say!(language, "button-keep-history", count = OFFERED_DAYS);
    (policy.settings.history_days == 0).then(|| button(&label, &Action::OfferedHistory))
}

/// Says what is `missed`, and makes the offer, in a server that keeps no history.
fn with_offer(language: Language, policy: &Policy, card: Card, missed: String) -> Reply {
    let offer = history_offer(language, policy);
    Reply::from(card.lines(offer.is_some().then_some(missed))).buttons(offer)
}

#[poise::command(slash_command)]
pub async fn history(
    context: Context<'_>,
    #[min = 0]
    #[max = 365]
    days: u16,
) -> anyhow::Result<()> {
    answer(context, async |invocation| set_history(invocation, |_| days.min(365)).await).await
}

/// An old button must not shorten a history that has been chosen since.
pub async fn keep_offered_history(invocation: &Invocation) -> Outcome {
    set_history(invocation, |now| if now == 0 { OFFERED_DAYS } else { now }).await
}

pub async fn delete_expired(invocation: &Invocation) -> Result<(), CommandError> {
    while kept::delete_expired(&invocation.services.db, Some(invocation.server_id()?)).await? {}
    Ok(())
}

async fn set_history(invocation: &Invocation, days: impl FnOnce(u16) -> u16) -> Outcome {
    let language = invocation.language;
    // Before as well, or more days would bring back what has expired and is still there.
    delete_expired(invocation).await?;
    let policy =
        change(invocation, |settings| settings.history_days = days(settings.history_days)).await?;
    delete_expired(invocation).await?;
    Ok(done(match policy.settings.history_days {
        0 => say!(language, "history-off"),
        days => say!(language, "history-on", count = days),
    }))
}

#[derive(poise::ChoiceParameter)]
pub enum Reach {
    Character,
    Member,
}

#[poise::command(slash_command, default_member_permissions = "MODERATE_MEMBERS")]
pub async fn blocks(context: Context<'_>, reach: Reach) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let Reach::Member = reach else {
            return set_reach(invocation, BlockReach::Character).await;
        };
        let (language, server) = (invocation.language, invocation.fresh_server().await?);
        authorised(invocation, &server.policy, |settings| {
            settings.block_reach = BlockReach::Member
        })?;
        let Some(question) = reach_warning(invocation, &server).await? else {
            return set_reach(invocation, BlockReach::Member).await;
        };
        Ok(Reply::from(question).asking(
            language,
            &say!(language, "button-change-setting"),
            &Action::BlockMembers,
        ))
    })
    .await
}

/// Names those who would lose their roles if blocks began to reach members, unless they are few.
pub async fn reach_warning(
    invocation: &Invocation,
    server: &Server,
) -> Result<Option<String>, CommandError> {
    if server.policy.settings.block_reach == BlockReach::Member {
        return Ok(None);
    }
    let (language, reached) =
        (invocation.language, reachable(&invocation.services.db, server.id).await?);
    let members = some(language, reached.iter().copied().map(user), 15);
    Ok((reached.len() > HANDFUL)
        .then(|| say!(language, "reach-ask", count = reached.len(), members = members)))
}

pub async fn set_reach(invocation: &Invocation, reach: BlockReach) -> Outcome {
    let (language, policy) =
        (invocation.language, change(invocation, |settings| settings.block_reach = reach).await?);
    Ok(match reach {
        BlockReach::Character => {
            outlook::of_all_roles(invocation, &policy, say!(language, "reach-character")).into()
        }
        BlockReach::Member => {
            let card = outlook::of_all_roles(invocation, &policy, say!(language, "reach-member"));
            with_offer(language, &policy, card, say!(language, "reach-without-history"))
        }
    })
}

#[poise::command(slash_command)]
pub async fn bans(context: Context<'_>, block: bool) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let (language, policy) = (
            invocation.language,
            change(invocation, |settings| settings.block_on_ban = block).await?,
        );
        if !block {
            return Ok(done(say!(language, "bans-off")));
        }
        let (saved, promise) = (say!(language, "setting-saved"), say!(language, "bans-on"));
        let card = outlook::of_server(invocation, &policy, Needs::Bans, saved, promise);
        Ok(with_offer(language, &policy, card, say!(language, "bans-without-history")))
    })
    .await
}
