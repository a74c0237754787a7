//! `/stats`: how many of the server are verified, and where they play.

use std::{cmp::Reverse, collections::BTreeMap};

use super::{
    error::CommandError,
    invocation::{Context, Invocation, answer},
};
use crate::{
    discord::MEMBER_PAGE,
    domain::{Language, ProviderId, Region, UserId},
    store::servers::stats::{self, Group},
    text::{self, Card, escape, say},
};

/// Narrow enough to leave room for a name on a phone.
const BAR: i64 = 8;
const MAX_BARS: usize = 6;
const WEEKS: i32 = 8;

#[poise::command(slash_command, guild_only, default_member_permissions = "MODERATE_MEMBERS")]
pub async fn stats(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let db = &invocation.services.db;
        let language = invocation.language;
        let server = invocation.server().await?.id;
        invocation.take_turn().await?;
        let counting = invocation.services.heavy_work.run(async {
            Ok((stats::groups(db, server).await?, stats::wholly_blocked(db, server).await?))
        });
        let ((groups, blocked), size) = tokio::try_join!(counting, size(invocation))?;
        let verified = blocked + groups.iter().map(|group| group.members).sum::<i64>();
        let by = |label: fn(Language, &Group) -> Option<String>| {
            bars(language, &groups, |group| Some((String::new(), label(language, group)?)))
        };
        let share = size.map(|size| share(language, size, verified));
        let weeks = stats::weeks(db, server, WEEKS).await?;
        let most = weeks.iter().map(|(_, count)| *count).max().unwrap_or_default();
        let companies = bars(language, &groups, |group| match group.company.as_deref()? {
            [id, name] => Some((id.clone(), escape(name))),
            _ => None,
        });
        Ok(Card::default()
            .heading(say!(language, "stats-heading", count = verified))
            .lines(share)
            .lines((blocked > 0).then(|| say!(language, "stats-blocked", count = blocked)))
            .field(
                say!(language, "stats-regions"),
                by(|language, group| {
                    Some(text::region(
                        language,
                        group.region.or(Region::of_place(&group.world, &group.datacenter))?,
                    ))
                }),
            )
            .field(
                say!(language, "stats-datacenters"),
                by(|_, group| Some(escape(&group.datacenter))),
            )
            .field(say!(language, "stats-worlds"), by(|_, group| Some(escape(&group.world))))
            .field(say!(language, "stats-companies"), companies)
            .field(
                say!(language, "stats-proofs"),
                by(|language, group| Some(proof(language, &group.proof))),
            )
            .field(
                say!(language, "stats-weeks"),
                weeks.iter().map(|(monday, count)| bar(*count, most, &format!("· {monday}"))),
            )
            .footer(say!(language, "stats-footer"))
            .into())
    })
    .await
}

enum Size {
    Exact(usize),
    Estimate(usize),
}

/// How many members there are. Past one page of them, or without the members intent, it goes by Discord's estimate.
async fn size(invocation: &Invocation) -> Result<Option<Size>, CommandError> {
    let services = &invocation.services;
    let server = invocation.server_id()?;
    let estimate = services.discord.member_count(server).await?;
    if services.application.members_intent
        && estimate.is_none_or(|estimate| estimate < 2 * MEMBER_PAGE)
        && let (people, None) = services.discord.people(server, UserId(0)).await?
    {
        return Ok(Some(Size::Exact(people.len())));
    }
    Ok(estimate.map(Size::Estimate))
}

fn share(language: Language, size: Size, verified: i64) -> String {
    let (Size::Exact(total) | Size::Estimate(total)) = size;
    let total = (total as i64).max(verified).max(1);
    let percent = 100 * verified / total;
    let label = match size {
        Size::Exact(_) => say!(language, "stats-share", total = total, percent = percent),
        Size::Estimate(_) => say!(language, "stats-share-about", total = total, percent = percent),
    };
    bar(verified, total, &label)
}

fn proof(language: Language, kind: &str) -> String {
    match kind.parse::<ProviderId>() {
        Ok(provider) => provider.to_string(),
        Err(_) if kind == "vouch" => say!(language, "roster-vouch"),
        Err(_) => say!(language, "roster-code"),
    }
}

/// The largest first, and the rest as one. `key` gives a label, after what tells two of the same label apart.
fn bars(
    language: Language,
    groups: &[Group],
    key: impl Fn(&Group) -> Option<(String, String)>,
) -> Vec<String> {
    let mut counts = BTreeMap::<_, i64>::new();
    for (key, members) in groups.iter().filter_map(|group| Some((key(group)?, group.members))) {
        *counts.entry(key).or_default() += members;
    }
    let mut all: Vec<_> = counts.into_iter().map(|((_, label), count)| (count, label)).collect();
    all.sort_by_key(|(count, _)| Reverse(*count));
    if all.len() > MAX_BARS + 1 {
        let rest = all.split_off(MAX_BARS);
        all.push((
            rest.iter().map(|bar| bar.0).sum(),
            say!(language, "stats-others", count = rest.len()),
        ));
    }
    let total = groups.iter().map(|group| group.members).sum();
    all.iter().map(|(count, label)| bar(*count, total, label)).collect()
}

/// Only nothing is empty, and only all is full.
fn bar(count: i64, whole: i64, label: &str) -> String {
    let filled = match count {
        0 => 0,
        _ if count >= whole => BAR,
        _ => ((count * BAR + whole / 2) / whole).clamp(1, BAR - 1),
    };
    format!(
        "`{}{}` **{count}** {label}",
        "█".repeat(filled as usize),
        "░".repeat((BAR - filled) as usize)
    )
}
