//! `/roles company` and `/roles guest`, and finding the company that an admin means.

use std::time::Duration;

use serenity::all as raw;

use super::{
    add::map,
    typed::{Typed, map_typed},
};
use crate::{
    commands::{
        complete, input,
        invocation::{CommandError, Context, Invocation, answer, refusal},
    },
    domain::{Company, Requirement, Rule, failures::LodestoneTrouble},
    facts::lookups,
    text::{self, quoted, say, sentences},
};

/// After this long the admin is told what the wait is for.
const SILENCE: Duration = Duration::from_secs(2);
const PATIENCE: Duration = Duration::from_secs(90);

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
    let rule = Rule::new(Requirement::Guest([].into()), role.into());
    answer(context, async |invocation| map(invocation, rule).await).await
}

/// The company that was typed and its ranks, from a recent read of its member list.
pub async fn look_up(
    invocation: &Invocation,
    typed: &str,
) -> Result<(Company, Vec<String>), CommandError> {
    invocation.require_lodestone()?;
    let (db, language) = (&invocation.services.db, invocation.language);
    let Some(id) = input::company(db, invocation.server_id()?, typed).await? else {
        return Err(refusal(say!(language, "company-unreadable", typed = quoted(language, typed))));
    };
    let mut stored = lookups::company(db, id, SILENCE).await?;
    if stored.wanted {
        invocation.show(say!(language, "company-reading").into()).await;
        stored = lookups::await_company(db, id, PATIENCE).await?;
    }
    let cause = |trouble| text::lodestone::trouble(language, trouble);
    Err(refusal(match (stored.company(), stored.trouble.as_deref()) {
        (_, Some(gone @ LodestoneTrouble::NoSuchCompany)) if !stored.wanted => {
            sentences([cause(gone), say!(language, "company-check-link")])
        }
        (Some(company), _) => return Ok((company, stored.ranks)),
        (None, Some(trouble)) if !stored.wanted => {
            sentences([cause(trouble), say!(language, "company-try-later")])
        }
        (None, _) => say!(language, "company-still-reading"),
    }))
}
