//! Serves the pages.

use std::{cmp::Reverse, collections::BTreeSet, sync::Mutex};

use askama::Template;

use super::state::{Company, Outage, Profile, State, Visibility};
use crate::{
    Character,
    http::{Params, Reply, Request, Route, Routes, Service},
    sync::lock,
};

const ROWS_PER_PAGE: usize = 50;

#[derive(Template)]
#[template(path = "lodestone/profile.html")]
struct ProfilePage<'a> {
    profile: &'a Profile,
    company: Option<(u64, &'a Company)>,
}

#[derive(Template)]
#[template(path = "lodestone/company.html")]
struct CompanyPage<'a> {
    id: u64,
    company: &'a Company,
    list: Option<ListPage<'a>>,
}

#[derive(Template)]
#[template(path = "lodestone/achievements.html")]
struct AchievementsPage<'a> {
    profile: &'a Profile,
    /// Each with whether it is earned. Empty if they are private.
    rows: Vec<(u32, bool)>,
}

struct ListPage<'a> {
    number: usize,
    last: usize,
    rows: Vec<(&'a Character, &'a str)>,
}

#[derive(Template)]
#[template(path = "lodestone/search.html")]
struct SearchPage<'a> {
    number: usize,
    last: usize,
    rows: Vec<&'a Character>,
}

#[derive(Template)]
#[template(path = "lodestone/error.html")]
struct ErrorPage {
    maintenance: bool,
}

impl Service for Mutex<State> {
    fn routes(&self) -> Routes {
        &[
            ("GET", "/lodestone/character/", Route::Search),
            ("GET", "/lodestone/character/{id}/", Route::Profile),
            ("GET", "/lodestone/character/{id}/achievement/kind/1/", Route::Achievements),
            ("GET", "/lodestone/freecompany/{id}/", Route::Company),
            ("GET", "/lodestone/freecompany/{id}/member/", Route::MemberList),
        ]
    }

    fn handle(&self, request: &Request) -> Reply {
        let state = lock(self);
        let found = match (state.outage, request.route) {
            (Some(Outage::Maintenance(status)), _) => {
                Some(state.page(status, &ErrorPage { maintenance: true }))
            }
            (Some(Outage::Blocked), _) => Some(Reply::html_page(403)),
            (Some(Outage::Throttled), _) => Some(Reply::html_page(429)),
            (None, Route::Profile) => state.profile_page(request.id(0)),
            (None, Route::Achievements) => state.achievements_page(request.id(0)),
            (None, Route::Search) => Some(state.search_page(&request.query())),
            (None, Route::Company) => state.company_page(request.id(0), None),
            (None, Route::MemberList) => {
                let number = request.query().get("page").and_then(|it| it.parse().ok());
                state.company_page(request.id(0), Some(number.unwrap_or(1)))
            }
            (None, _) => None,
        };
        found.unwrap_or_else(|| state.page(404, &ErrorPage { maintenance: false }))
    }
}

impl State {
    fn page(&self, status: u16, page: &impl Template) -> Reply {
        let html = page.render().expect("a template that renders");
        Reply::html(status, self.rewrite.iter().fold(html, |html, edit| edit(html)))
    }

    fn profile_page(&self, id: u64) -> Option<Reply> {
        let profile = self.profiles.get(&id)?;
        let company = profile.company.map(|id| (id, &self.companies[&id]));
        Some(match profile.visibility {
            Visibility::Hidden => self.page(403, &ErrorPage { maintenance: false }),
            Visibility::Forbidden => self.page(403, &ProfilePage { profile, company }),
            Visibility::Public | Visibility::Private => {
                self.page(200, &ProfilePage { profile, company })
            }
        })
    }

    /// It has 690 rows, and any other achievement once that is earned.
    fn achievements_page(&self, id: u64) -> Option<Reply> {
        let profile = self.profiles.get(&id)?;
        let listed = &BTreeSet::from_iter((1..=690).map(|n| n * 3 + 1)) | &profile.achievements;
        let rows = listed.into_iter().map(|it| (it, profile.achievements.contains(&it)));
        Some(match (profile.visibility, profile.achievements_visibility) {
            (Visibility::Hidden, _) | (_, Visibility::Hidden) => {
                self.page(403, &ErrorPage { maintenance: false })
            }
            (_, Visibility::Public) => {
                self.page(200, &AchievementsPage { profile, rows: rows.collect() })
            }
            _ => self.page(403, &AchievementsPage { profile, rows: Vec::new() }),
        })
    }

    /// Each word matches as a fragment, or in quotes the whole text does. Near matches come first.
    fn search_page(&self, query: &Params) -> Reply {
        let (name, world) =
            (query.get("q").unwrap_or_default().to_lowercase(), query.get("worldname"));
        let fragments = match name.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
            Some(quoted) => vec![quoted],
            None => name.split_whitespace().collect(),
        };
        let open = self
            .profiles
            .values()
            .filter(|it| it.visibility != Visibility::Hidden)
            .map(|it| &it.character);
        let mut rows: Vec<_> = open
            .filter(|it| fragments.iter().all(|part| it.name.to_lowercase().contains(part)))
            .filter(|it| Some(&*it.world.name) == world)
            .collect();
        rows.sort_by_key(|it| Reverse((it.name.len(), it.lodestone_id)));
        let number = query.get("page").and_then(|it| it.parse().ok()).unwrap_or(1).max(1);
        let last = rows.len().div_ceil(ROWS_PER_PAGE);
        let rows = rows.chunks(ROWS_PER_PAGE).nth(number - 1).unwrap_or_default().to_vec();
        self.page(200, &SearchPage { number, last, rows })
    }

    fn company_page(&self, id: u64, list_page: Option<usize>) -> Option<Reply> {
        let company = self.companies.get(&id)?;
        let last = company.members.len().div_ceil(ROWS_PER_PAGE).max(1);
        if list_page.is_some_and(|number| !(1..=last).contains(&number)) {
            return Some(Reply::redirect(&format!("/lodestone/freecompany/{id}/member/")));
        }
        let list = list_page.map(|number| {
            let rows =
                company.members.iter().skip((number - 1) * ROWS_PER_PAGE).take(ROWS_PER_PAGE);
            let rows = rows.map(|(id, rank)| (&self.profiles[id].character, rank.as_str()));
            ListPage { number, last, rows: rows.collect() }
        });
        Some(self.page(200, &CompanyPage { id, company, list }))
    }
}
