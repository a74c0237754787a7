//! Tells the Lodestone's kinds of answer apart, and finds things in its pages.

use html5ever::tendril::TendrilSink;
use scraper::{ElementRef, Html, HtmlTreeSink, Node, Selector};

use crate::domain::{
    Character, LodestoneId, Region,
    details::Details,
    failures::{LodestoneTrouble, RequestFailure},
    tidy_text, worlds,
};

/// An answer from the Lodestone itself about the thing that was asked for.
pub enum Served {
    Whole(Html),
    Restricted,
    NotFound,
}

/// With room for all nodes from the start. A tree that grows by doubling leaves twice its size in the heap.
fn parse(body: &str) -> Html {
    let tree = ego_tree::Tree::with_capacity(Node::Document, body.len() / 16);
    let sink = HtmlTreeSink::new(Html { tree, ..Html::new_document() });
    html5ever::parse_document(sink, html5ever::ParseOpts::default()).one(body)
}

pub fn classify(status: u16, body: &str) -> Result<Served, LodestoneTrouble> {
    let html = parse(body);
    let has = |selector| first(html.root_element(), selector).is_some();
    match (status, has(".ldst__error")) {
        // That page comes under several statuses, and holds an error of its own.
        _ if has(".ldst__maintenance") => Err(LodestoneTrouble::Maintenance),
        (429, _) => Err(LodestoneTrouble::Throttled),
        // In the site's own frame, it is about the one page.
        (403, is_error) if is_error || has(".ldst__main, .frame__chara__name") => {
            Ok(Served::Restricted)
        }
        (403, _) => Err(LodestoneTrouble::Blocked),
        (404, true) => Ok(Served::NotFound),
        // The parser would close whatever a cut has left open.
        (200, false) if body.contains("</html>") => Ok(Served::Whole(html)),
        (200 | 300..400 | 404, _) => Err(LodestoneTrouble::Unreadable),
        _ => Err(LodestoneTrouble::Request(RequestFailure::Status(status))),
    }
}

pub fn all<'a>(within: ElementRef<'a>, selector: &'static str) -> Vec<ElementRef<'a>> {
    within.select(&Selector::parse(selector).expect("a well-formed selector")).collect()
}

pub fn first<'a>(within: ElementRef<'a>, selector: &'static str) -> Option<ElementRef<'a>> {
    all(within, selector).into_iter().next()
}

pub fn text(element: ElementRef) -> String {
    tidy_text(&element.text().collect::<String>())
}

/// The text of the first match. `None` if it is empty, or longer than any name in the game.
pub fn name(within: ElementRef, selector: &'static str) -> Option<String> {
    Some(text(first(within, selector)?)).filter(|name| (1..=64).contains(&name.chars().count()))
}

/// The ID in a link to `/lodestone/<kind>/<id>/`.
pub fn linked_id<Id: std::str::FromStr>(link: ElementRef, kind: &str) -> Option<Id> {
    let (_, rest) = link.attr("href")?.split_once(&format!("/lodestone/{kind}/"))?;
    rest.split('/').next()?.parse().ok()
}

/// A character from its name and a home such as `Lamia [Primal]`.
pub fn character(id: LodestoneId, name: String, home: &str) -> Option<Character> {
    let (world, datacenter) = worlds::split_note(home);
    let datacenter = datacenter.filter(|name| !name.is_empty())?;
    let character = Character {
        id,
        name,
        world: world.into(),
        datacenter: datacenter.into(),
        region: Region::of_datacenter(datacenter),
        avatar_url: None,
        portrait_url: None,
        details: Details::default(),
    };
    Some(character.tidied())
}
