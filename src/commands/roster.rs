//! `/roster`: who is linked to what in this server, and how.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    action::{Action, List},
    complete,
    error::{CommandError, Outcome},
    invocation::{Context, Invocation, answer},
    reply::{Reply, button},
    roles,
};
use crate::{
    discord::MEMBER_PAGE,
    domain::{Company, CompanyId, Language, UserId, spreadsheet},
    store::servers::{
        Server, blocks,
        blocks::Block,
        roster::{self, Entry, How, Listed},
    },
    text::{self, Card, character, escape, lodestone::membership, lodestone_link, named, say},
};

struct Roster {
    entries: Vec<Entry>,
    gaps: Option<Gaps>,
}

/// Where a company and the server do not match.
struct Gaps {
    company: Company,
    unshown: Vec<Listed>,
    /// Holders of its roles with no character. `None` without the members intent.
    unlinked: Option<Vec<UserId>>,
}

#[poise::command(slash_command, guild_only, default_member_permissions = "MODERATE_MEMBERS")]
pub async fn roster(
    context: Context<'_>,
    #[autocomplete = "complete::company"]
    #[max_length = 200]
    company: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| match company {
        Some(typed) => {
            page(invocation, Some(roles::look_up(invocation, &typed).await?.0.id), 0).await
        }
        None => page(invocation, None, 0).await,
    })
    .await
}

async fn load(invocation: &Invocation, company: Option<CompanyId>) -> Result<Roster, CommandError> {
    let (db, server) = (&invocation.services.db, invocation.server().await?);
    let entries = roster::of(db, server.id).await?;
    let Some(id) = company else { return Ok(Roster { entries, gaps: None }) };
    let (company, _) = roles::look_up(invocation, &id.to_string()).await?;
    let unlinked = match invocation.services.application.members_intent {
        true => Some(unlinked(invocation, &server, id, &entries).await?),
        false => None,
    };
    let gaps = Gaps { company, unshown: roster::unshown(db, server.id, id).await?, unlinked };
    Ok(Roster { entries, gaps: Some(gaps) })
}

async fn unlinked(
    invocation: &Invocation,
    server: &Server,
    company: CompanyId,
    entries: &[Entry],
) -> Result<Vec<UserId>, CommandError> {
    let rules = server.policy.rules.iter().filter(|it| !it.requirement.is_negated());
    let rules =
        rules.filter(|it| it.requirement.company().is_some_and(|(named, _)| named.id == company));
    let roles: BTreeSet<_> = rules.map(|rule| rule.role).collect();
    let linked: BTreeSet<_> = entries.iter().map(|entry| entry.user).collect();
    let (mut found, mut after) = (Vec::new(), (!roles.is_empty()).then_some(UserId(0)));
    while let Some(from) = after {
        let members = invocation.services.discord.members(server.id, from).await?;
        after = members.last().filter(|_| members.len() >= MEMBER_PAGE).map(|member| member.id);
        let holders = members.iter().filter(|it| !it.bot && !it.roles.is_disjoint(&roles));
        found.extend(holders.map(|member| member.id).filter(|id| !linked.contains(id)));
    }
    Ok(found)
}

fn how(language: Language, how: &How) -> String {
    match how {
        How::Provider(provider) => provider.to_string(),
        How::Code => say!(language, "roster-code"),
        How::Vouch(_) => say!(language, "roster-vouch"),
    }
}

pub async fn page(invocation: &Invocation, company: Option<CompanyId>, page: usize) -> Outcome {
    let (language, Roster { entries, gaps }) =
        (invocation.language, load(invocation, company).await?);
    let mut lines = Vec::new();
    for entry in &entries {
        let proof = match entry.how {
            How::Vouch(Some(by)) => say!(language, "roster-vouched-by", by = text::user(by)),
            _ => how(language, &entry.how),
        };
        let mut parts = vec![text::user(entry.user), character(&entry.character)];
        parts.extend(membership(language, &entry.character.details).into_iter().chain([proof]));
        parts.extend(entry.blocked.then(|| say!(language, "whois-blocked")));
        lines.push(format!("- {}", parts.join(" · ")));
    }
    let mut card =
        Card::from("").field(say!(language, "roster-heading", count = entries.len()), lines);
    let mut is_empty = entries.is_empty();
    if let Some(Gaps { company, unshown, unlinked }) = gaps {
        let line = |it: &Listed| {
            format!(
                "- {} · {} · {}",
                named(&it.name, &it.world),
                escape(&it.rank),
                lodestone_link(it.id)
            )
        };
        let members = Vec::from_iter(
            unlinked.iter().flatten().map(|user| format!("- {}", text::user(*user))),
        );
        is_empty &= unshown.is_empty() && members.is_empty();
        card = card
            .heading(escape(&company.name))
            .lines(unshown.is_empty().then(|| say!(language, "roster-all-shown")))
            .lines(unlinked.is_none().then(|| say!(language, "roster-unlinked-unknown")))
            .field(
                say!(
                    language,
                    "roster-unshown",
                    company = escape(&company.name),
                    count = unshown.len()
                ),
                unshown.iter().map(line),
            )
            .field(say!(language, "roster-unlinked", count = members.len()), members);
    }
    let card = card.lines(entries.is_empty().then(|| say!(language, "roster-heading", count = 0)));
    let is_empty =
        is_empty && blocks::of(&invocation.services.db, invocation.server_id()?).await?.is_empty();
    let download = (!is_empty)
        .then(|| button(&say!(language, "button-download"), &Action::DownloadRoster(company)));
    Ok(Reply::paged(language, card, List::Roster(company), page).buttons(download))
}

/// Members are mentions and characters are links, since a spreadsheet would round a bare ID.
pub async fn download(invocation: &Invocation, company: Option<CompanyId>) -> Outcome {
    let (language, Roster { entries, gaps }) =
        (invocation.language, load(invocation, company).await?);
    let heading = say!(language, "roster-heading", count = entries.len());
    let mut rows = vec![vec![
        say!(language, "column-member"),
        say!(language, "column-character"),
        say!(language, "column-name"),
        say!(language, "column-world"),
        say!(language, "column-company"),
        say!(language, "column-rank"),
        say!(language, "column-proof"),
        say!(language, "column-blocked"),
        say!(language, "column-reason"),
    ]];
    let blocks = blocks::of(&invocation.services.db, invocation.server_id()?).await?;
    let mut blocks = BTreeMap::from_iter(blocks.into_iter().map(|it| (it.id, it)));
    let yes = say!(language, "cell-yes");
    for Entry { user, character: it, how: proof, blocked } in entries {
        let reason = blocks.remove(&it.id).and_then(|block| block.reason).unwrap_or_default();
        let (company, rank) =
            it.details.company().map_or(("", None), |(company, rank)| (&company.name, rank));
        let cells: [&str; 9] = [
            &text::user(user),
            &it.id.url(),
            &it.name,
            &it.world,
            company,
            rank.unwrap_or_default(),
            &how(language, &proof),
            if blocked { &yes } else { "" },
            &reason,
        ];
        rows.push(cells.map(String::from).into());
    }
    for Block { id, reason, known, .. } in blocks.into_values() {
        let [member, name, world] = known
            .map(|it| [text::user(it.user), it.character.name, it.character.world])
            .unwrap_or_default();
        rows.push(
            [&member, &id.url(), &name, &world, "", "", "", &yes, &reason.unwrap_or_default()]
                .map(String::from)
                .into(),
        );
    }
    if let Some(Gaps { company, unshown, unlinked }) = gaps {
        for Listed { id, name, world, rank } in unshown {
            rows.push(vec![
                String::new(),
                id.url(),
                name,
                world,
                company.name.clone(),
                rank,
                say!(language, "roster-unshown-cell"),
            ]);
        }
        for user in unlinked.into_iter().flatten() {
            let cells =
                [&text::user(user), "", "", "", "", "", &say!(language, "roster-unlinked-cell")];
            rows.push(cells.map(String::from).into());
        }
    }
    Ok(Reply::from(Card::headed(heading)).file("roster.csv", spreadsheet::write(rows)?))
}
