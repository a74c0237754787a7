//! The privacy page, to serve or to print.

use askama::Template;
use scraper::{ElementRef, Html, Node};

use crate::{
    domain::{Language, Operator},
    provider::Provider,
    store::db::embedded::backups,
    text::html,
};

#[derive(Template)]
#[template(path = "privacy.html")]
pub struct PrivacyPage<'a> {
    pub root: &'a str,
    pub language: Language,
    pub operator: &'a Operator,
    pub providers: &'a [Provider],
    pub reads_lodestone: bool,
    pub backups: Option<&'a backups::Settings>,
}

impl PrivacyPage<'_> {
    /// Taken from the page itself, so that the two cannot differ. It also reads as Markdown.
    pub fn to_text(&self) -> askama::Result<String> {
        let page = Html::parse_document(&self.render()?);
        let main = page
            .root_element()
            .descendent_elements()
            .filter(|element| element.value().name() == "main");
        let block = |element: ElementRef<'_>| match element.value().name() {
            "h1" => format!("# Aetherpass: {}\n", words(element)),
            "h2" => format!("## {}\n", words(element)),
            "ul" => element.child_elements().map(|item| format!("- {}\n", words(item))).collect(),
            _ => format!("{}\n", words(element)),
        };
        Ok(main
            .flat_map(|element| element.child_elements())
            .map(block)
            .collect::<Vec<_>>()
            .join("\n"))
    }
}

/// An element's text, with the address of each link after it.
fn words(element: ElementRef<'_>) -> String {
    let parts = element.children().filter_map(|child| match child.value() {
        Node::Text(text) => Some(text.to_string()),
        _ => ElementRef::wrap(child).map(words),
    });
    let text: String = parts.collect();
    match element.attr("href").filter(|address| *address != text) {
        Some(address) => format!("{text} ({address})"),
        None => text,
    }
}
