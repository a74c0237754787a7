//! Reads a Free Company's page and its member list.

use std::collections::BTreeSet;

use scraper::{ElementRef, Html};

use super::markup::{self, Served, all, first, linked_id, name, text};
use crate::domain::{
    Character, Company, CompanyId, company::ROWS_PER_PAGE, failures::LodestoneTrouble,
};

/// Twice what the game allows. It bounds the pages that a wrong total could make the bot ask for.
const MAX_MEMBERS: usize = 1024;

/// A whole list, highest rank first.
pub struct MemberList {
    pub company: Company,
    /// Each with its rank.
    pub members: Vec<(Character, String)>,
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
                read
            }
            None => page,
        };
        if self.pages < read.total.div_ceil(ROWS_PER_PAGE) {
            self.so_far = Some(read);
            return Ok(None);
        }
        let distinct: BTreeSet<_> = read.list.members.iter().map(|(member, _)| member.id).collect();
        match [distinct.len(), read.list.members.len()] == [read.total; 2] {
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
        .filter(|it| (1..=MAX_MEMBERS).contains(it))?;
    let shown = first(window, "li.btn__pager__current").map_or(Some(1), first_number)?;
    let members = all(window, "li.entry").into_iter().map(row).collect::<Option<_>>()?;
    (shown == number).then_some(ListPage { list: MemberList { company, members }, total })
}

fn row(row: ElementRef) -> Option<(Character, String)> {
    let id = linked_id(first(row, "a.entry__bg")?, "character")?;
    let character =
        markup::character(id, name(row, ".entry__name")?, &name(row, ".entry__world")?)?;
    let rank = first(row, ".entry__freecompany__info li").filter(|item| {
        first(*item, ".list__ic__class").is_none()
            && !item.value().classes().any(|it| it == "list__ic__class")
    });
    Some((character, name(rank?, "span")?))
}
