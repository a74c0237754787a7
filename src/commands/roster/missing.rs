//! Who is missing: members with no character, and a company's characters with no member.

use super::{
    gaps::{self, Gaps},
    wording::{self, PER_PAGE},
};
use crate::{
    commands::{
        action::{Action, List, RosterView, Show},
        error::{Outcome, refusal},
        invocation::Invocation,
        reply::{Reply, button, page_buttons, page_footer},
    },
    discord::{MEMBER_PAGE, Person},
    domain::{CompanyId, UserId},
    text::{self, Card, named, relative, say},
};

const UNVERIFIED_PER_PAGE: usize = 20;
/// How many of Discord's pages of members are searched for nicknames.
const SEARCHED_PAGES: usize = 3;

/// Discord lists members a thousand at a time, so a page is counted within the thousand that begins `after`.
pub async fn unverified_page(
    invocation: &Invocation,
    company: Option<CompanyId>,
    mut after: UserId,
    page: usize,
) -> Outcome {
    invocation.take_turn().await?;
    let language = invocation.language;
    let is_first = after == UserId(0);
    invocation.require_members_intent(say!(language, "roster-needs-intent"))?;
    let gaps = Gaps::load(invocation, &invocation.server().await?, company).await?;
    let (mut people, next) = loop {
        match gaps::unverified_after(invocation, after).await? {
            (people, Some(next)) if people.is_empty() => after = next,
            found => break found,
        }
    };
    let namesakes = gaps.namesakes();
    people.sort_by_cached_key(|person| {
        (namesakes.of(person).is_none(), !gaps.holds_role(person), person.joined_at)
    });
    let pages = people.len().div_ceil(UNVERIFIED_PER_PAGE).max(1);
    let page = page.min(pages - 1);
    let shown = people.chunks(UNVERIFIED_PER_PAGE).nth(page).unwrap_or_default();
    let line = |person: &Person| {
        let parts = [
            Some(format!("- {}", text::known_user(person.id, Some(&person.username)))),
            person.joined_at.map(|at| say!(language, "roster-joined", when = relative(at))),
            gaps.holds_role(person).then(|| say!(language, "roster-holds-role")),
            namesakes.of(person).map(|namesake| {
                say!(
                    language,
                    "roster-named-like",
                    character = named(&namesake.name, &namesake.world)
                )
            }),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    };
    let is_whole = is_first && next.is_none();
    let heading = match is_whole {
        true => say!(language, "roster-unverified", count = people.len()),
        false => say!(language, "roster-unverified-part", count = people.len(), size = MEMBER_PAGE),
    };
    let card = Card::default()
        .heading(heading)
        .lines(shown.iter().map(line))
        .footer(page_footer(language, page, pages));
    let mentions = shown.iter().map(|person| text::user(person.id)).collect::<Vec<_>>().join(" ");
    let reminder = format!("{}\n```\n{mentions}\n```", say!(language, "roster-mentions"));
    let start = (page == 0 && !is_first).then(|| {
        button(
            &say!(language, "button-first-page"),
            &Action::Page(List::Unverified(company, UserId(0)), 0),
        )
    });
    let onward = next.map(|next| {
        button(
            &say!(language, "button-next-batch"),
            &Action::Page(List::Unverified(company, next), 0),
        )
    });
    let download = button(
        &say!(language, "button-download"),
        &Action::DownloadView(RosterView(company, Some(Show::Unverified))),
    );
    Ok(Reply::from(card)
        .card(if shown.is_empty() { String::new() } else { reminder }.into())
        .buttons(
            start
                .into_iter()
                .chain(page_buttons(language, List::Unverified(company, after), page, pages))
                .chain(onward),
        )
        .buttons((!shown.is_empty()).then_some(download)))
}

pub async fn unclaimed_page(
    invocation: &Invocation,
    company: Option<CompanyId>,
    page: usize,
) -> Outcome {
    let language = invocation.language;
    let view = RosterView(company, Some(Show::Unclaimed));
    let gaps = Gaps::load(invocation, &invocation.server().await?, company).await?;
    if gaps.companies.is_empty() {
        return Err(refusal(say!(language, "roster-needs-company")));
    }
    let (people, is_whole) = gaps::unverified(invocation, SEARCHED_PAGES).await?;
    let lines: Vec<_> = wording::unclaimed(language, &gaps, &people).collect();
    let pages = lines.len().div_ceil(PER_PAGE).max(1);
    let page = page.min(pages - 1);
    let is_partial = !is_whole && invocation.services.application.members_intent;
    let card = Card::default()
        .lines(lines.is_empty().then(|| say!(language, "roster-all-shown")))
        .lines(
            (is_partial && !lines.is_empty()).then(|| say!(language, "roster-nicknames-elsewhere")),
        )
        .footer(page_footer(language, page, pages));
    Ok(Reply::from(wording::sections(card, lines.chunks(PER_PAGE).nth(page).unwrap_or_default()))
        .buttons(page_buttons(language, List::View(view), page, pages))
        .buttons(
            (!lines.is_empty())
                .then(|| button(&say!(language, "button-download"), &Action::DownloadView(view))),
        ))
}
