//! `/roster`: who is linked to what in this server, and how. No page loads more than it shows.

mod file;
mod gaps;
mod missing;
mod wording;

pub use self::{file::download, missing::unverified_page};
use self::{gaps::Gaps, wording::PER_PAGE};
use super::{
    action::{Action, List, RosterView, Show},
    complete,
    error::Outcome,
    invocation::{Context, Invocation, answer},
    reply::{Reply, button, page_buttons, page_footer},
    roles,
};
use crate::{
    domain::UserId,
    store::servers::{blocks, roster},
    text::{self, Card, escape, say},
};

#[poise::command(slash_command, guild_only, default_member_permissions = "MODERATE_MEMBERS")]
pub async fn roster(
    context: Context<'_>,
    #[autocomplete = "complete::company"]
    #[max_length = 200]
    company: Option<String>,
    show: Option<Show>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let company = match company {
            Some(typed) => Some(roles::look_up(invocation, &typed).await?.0.id),
            None => None,
        };
        page(invocation, RosterView(company, show), 0).await
    })
    .await
}

pub async fn page(invocation: &Invocation, view: RosterView, page: usize) -> Outcome {
    invocation.take_turn().await?;
    match view.1 {
        Some(Show::Unverified) => unverified_page(invocation, view.0, UserId(0), page).await,
        Some(Show::Unclaimed) => missing::unclaimed_page(invocation, view.0, page).await,
        _ => linked_page(invocation, view, page).await,
    }
}

/// The characters that the server sees. With a company and no filter, its gaps follow them.
async fn linked_page(
    invocation: &Invocation,
    view @ RosterView(company, show): RosterView,
    page: usize,
) -> Outcome {
    let db = &invocation.services.db;
    let language = invocation.language;
    let server = invocation.server().await?;
    let mut card = Card::default();
    let mut rest = Vec::new();
    if let Some(id) = view.filter().company {
        card = card.heading(escape(&roles::look_up(invocation, &id.to_string()).await?.0.name));
    }
    let count =
        invocation.services.heavy_work.run(roster::count(db, server.id, view.filter())).await?;
    if company.is_some() && show.is_none() {
        let gaps = Gaps::load(invocation, &server, company).await?;
        let (people, is_whole) = gaps::unverified(invocation, 1).await?;
        let holders: Vec<_> = people
            .iter()
            .filter(|person| is_whole && gaps.holds_role(person))
            .map(|person| format!("- {}", text::known_user(person.id, Some(&person.username))))
            .collect();
        let unlinked = say!(language, "roster-unlinked", count = holders.len());
        rest = wording::unclaimed(language, &gaps, &people)
            .chain(holders.into_iter().map(|line| (unlinked.clone(), line)))
            .collect();
        let unknown = match invocation.services.application.members_intent {
            true => (!is_whole).then(|| say!(language, "roster-unlinked-elsewhere")),
            false => Some(say!(language, "roster-unlinked-unknown")),
        };
        card = card
            .lines(gaps.unclaimed().next().is_none().then(|| say!(language, "roster-all-shown")))
            .lines(unknown);
    }
    let pages = (count + rest.len()).div_ceil(PER_PAGE).max(1);
    let page = page.min(pages - 1);
    let keys = roster::keys(db, server.id, view.filter(), page * PER_PAGE, PER_PAGE).await?;
    let heading = match (company, count) {
        (Some(_), 0) if matches!(show, None | Some(Show::Verified)) => {
            say!(language, "roster-none-in-company")
        }
        _ => wording::heading(language, show, count),
    };
    let entries = roster::entries(db, server.id, &keys).await?;
    card = card
        .lines((count == 0).then(|| heading.clone()))
        .field(heading, entries.iter().map(|entry| wording::line(language, entry)));
    let has_file = count + rest.len() > 0
        || file::has_all_blocks(view) && !blocks::of(db, server.id).await?.is_empty();
    let rest: Vec<_> = rest
        .into_iter()
        .skip((page * PER_PAGE).saturating_sub(count))
        .take(PER_PAGE - keys.len())
        .collect();
    let download =
        has_file.then(|| button(&say!(language, "button-download"), &Action::DownloadView(view)));
    let missing = (company.is_some() && show.is_none()).then(|| {
        [
            (say!(language, "choice-unverified"), Show::Unverified),
            (say!(language, "choice-unclaimed"), Show::Unclaimed),
        ]
        .map(|(label, show)| {
            button(&label, &Action::Page(List::View(RosterView(company, Some(show))), 0))
        })
    });
    Ok(Reply::from(wording::sections(card, &rest).footer(page_footer(language, page, pages)))
        .buttons(page_buttons(language, List::View(view), page, pages))
        .buttons(download.into_iter().chain(missing.into_iter().flatten())))
}
