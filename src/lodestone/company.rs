//! Reads a Free Company's page and its member list.

use std::collections::BTreeSet;

use scraper::{ElementRef, Html};

use super::markup::{self, Served, all, first, linked_id, name, text};
use crate::domain::{
    Character, Company, CompanyId, LodestoneId, company::ROWS_PER_PAGE, failures::LodestoneTrouble,
};

/// Twice what the game allows. It bounds the pages that a wrong total could make the bot ask for.
const MAX_MEMBERS: usize = 1024;

/// A whole list, highest rank first.
pub struct MemberList {
    pub company: Company,
    /// Each with its rank.
    pub members: Vec<(Character, String)>,
    /// The rows that cannot be read, each with its character's ID if it has one.
    pub odd: Vec<Option<LodestoneId>>,
}

pub struct ListPage {
    list: MemberList,
    total: usize,
}

/// The pages of one list that have been read so far.
#[derive(Default)]
pub struct ListRead {
    so_far: Option<ListPage>,
    pages: usize,
}

impl ListRead {
    pub fn next_page(&self) -> usize {
        self.pages + 1
    }

    /// Takes the next page, and returns the list once it is whole.
    pub fn add(&mut self, page: ListPage) -> Result<Option<MemberList>, LodestoneTrouble> {
        self.pages += 1;
        let read = match self.so_far.take() {
            Some(read) if read.total != page.total => return Err(LodestoneTrouble::ListShifted),
            Some(mut read) => {
                read.list.members.extend(page.list.members);
                read.list.odd.extend(page.list.odd);
                read
            }
            None => page,
        };
        if self.pages < read.total.div_ceil(ROWS_PER_PAGE) {
            self.so_far = Some(read);
            return Ok(None);
        }
        let MemberList { members, odd, .. } = &read.list;
        let ids = members.iter().map(|(member, _)| member.id).chain(odd.iter().copied().flatten());
        let distinct = ids.into_iter().collect::<BTreeSet<_>>().len()
            + odd.iter().filter(|id| id.is_none()).count();
        match [distinct, members.len() + odd.len()] == [read.total; 2] {
            true => Ok(Some(read.list)),
            false => Err(LodestoneTrouble::ListShifted),
        }
    }
}

pub fn read_list_page(
    page: Served,
    id: CompanyId,
    number: usize,
) -> Result<ListPage, LodestoneTrouble> {
    match page {
        // Only the first page says whether the company exists.
        Served::NotFound if number > 1 => Err(LodestoneTrouble::ListShifted),
        page => list_page(&existing(page)?, id, number).ok_or(LodestoneTrouble::Unreadable),
    }
}

pub fn read_tag(page: Served, id: CompanyId) -> Result<String, LodestoneTrouble> {
    let html = existing(page)?;
    let tag = window(&html, id).and_then(|(window, _)| name(window, "p.freecompany__text__tag"));
    Ok(tag.ok_or(LodestoneTrouble::Unreadable)?.trim_matches(['«', '»']).to_owned())
}

fn existing(page: Served) -> Result<Html, LodestoneTrouble> {
    match page {
        Served::Whole(html) => Ok(html),
        Served::NotFound => Err(LodestoneTrouble::NoSuchCompany),
        Served::Restricted => Err(LodestoneTrouble::Unreadable),
    }
}

/// The part of the page that is about this company, and its name.
fn window(html: &Html, id: CompanyId) -> Option<(ElementRef<'_>, Company)> {
    let with_heading = |window| Some((window, first(window, "a.entry__freecompany")?));
    let (window, link) =
        all(html.root_element(), ".ldst__window").into_iter().find_map(with_heading)?;
    let name = name(window, ".entry__freecompany__name")?;
    (linked_id(link, "freecompany") == Some(id)).then_some((window, Company { id, name }))
}

fn list_page(html: &Html, id: CompanyId, number: usize) -> Option<ListPage> {
    let (window, company) = window(html, id)?;
    let first_number =
        |element| text(element).split(' ').find_map(|word| word.parse::<usize>().ok());
    let total = first_number(first(window, ".parts__total")?)
        .filter(|total| (1..=MAX_MEMBERS).contains(total))?;
    let shown = first(window, "li.btn__pager__current").map_or(Some(1), first_number)?;
    let mut list = MemberList { company, members: Vec::new(), odd: Vec::new() };
    for entry in all(window, "li.entry") {
        match row(entry) {
            Some(member) => list.members.push(member),
            None => list.odd.push(id_in(entry)),
        }
    }
    // More than that is other markup, and not an odd row.
    let is_known = list.odd.len() <= 1 + list.members.len() / 10;
    (shown == number && is_known).then_some(ListPage { list, total })
}

fn id_in(row: ElementRef) -> Option<LodestoneId> {
    linked_id(first(row, "a.entry__bg")?, "character")
}

fn row(row: ElementRef) -> Option<(Character, String)> {
    let id = id_in(row)?;
    let character =
        markup::character(id, name(row, ".entry__name")?, &name(row, ".entry__world")?)?;
    let rank = first(row, ".entry__freecompany__info li").filter(|item| {
        first(*item, ".list__ic__class").is_none()
            && !item.value().classes().any(|class| class == "list__ic__class")
    });
    Some((character, name(rank?, "span")?))
}
