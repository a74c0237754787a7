//! `/roles company` and `/roles guest`, and finding the company that an admin means.

use serenity::all as raw;

use super::typed::{Typed, map_typed};
use crate::{
    commands::{
        complete,
        error::{CommandError, not_now, refusal},
        input,
        invocation::{Context, Invocation, answer},
        proposal::propose,
        watch::telling_the_wait,
    },
    domain::{Company, Requirement, failures::LodestoneTrouble, proposal::Edit},
    facts::lookups,
    text::{self, quoted, say, sentences},
};

#[poise::command(slash_command)]
pub async fn company(
    context: Context<'_>,
    #[autocomplete = "complete::company"]
    #[max_length = 200]
    company: String,
    role: raw::RoleId,
    #[autocomplete = "complete::rank"]
    #[max_length = 64]
    rank: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let (company, ranks) = look_up(invocation, &company).await?;
        let condition = Typed::company(invocation.language, company, &ranks, rank.as_deref());
        map_typed(invocation, vec![condition], Requirement::Character, role.into()).await
    })
    .await
}

#[poise::command(slash_command)]
pub async fn guest(context: Context<'_>, role: raw::RoleId) -> anyhow::Result<()> {
    let rule = Edit::AddRule(role.into(), Requirement::Guest([].into()));
    answer(context, async |invocation| propose(invocation, rule).await).await
}

/// The company that was typed and its ranks, from a recent read of its member list.
pub async fn look_up(
    invocation: &Invocation,
    typed: &str,
) -> Result<(Company, Vec<String>), CommandError> {
    invocation.require_lodestone()?;
    let db = &invocation.services.db;
    let language = invocation.language;
    let Some(id) = input::company(db, (invocation.server_id()?, invocation.user), typed).await?
    else {
        return Err(refusal(say!(language, "company-unreadable", typed = quoted(language, typed))));
    };
    let read = lookups::company(db, id, invocation.asker(), lookups::PATIENCE);
    let stored = telling_the_wait(invocation, read).await?;
    let cause = |trouble| text::lodestone::trouble(language, trouble);
    match (stored.company(), stored.trouble.as_deref()) {
        (_, Some(gone @ LodestoneTrouble::NoSuchCompany)) => {
            Err(refusal(sentences([cause(gone), say!(language, "company-check-link")])))
        }
        (Some(company), _) => Ok((company, stored.ranks)),
        (None, Some(trouble)) => {
            Err(not_now(sentences([cause(trouble), say!(language, "company-try-later")])))
        }
        (None, _) => Err(not_now(say!(language, "company-still-reading"))),
    }
}
