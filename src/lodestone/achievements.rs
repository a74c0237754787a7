//! Reads a character's battle achievements. It believes a clear only if every mark agrees.

use std::collections::BTreeSet;

use scraper::ElementRef;

use super::markup::{Served, all, first, linked_id};
use crate::domain::{
    LodestoneId,
    clears::{ClearId, ClearsState},
};

/// The size of the real page is not known.
pub const MAX_BYTES: usize = 3_000_000;
/// It has about 690. With far fewer, the rest have moved elsewhere.
const MIN_ROWS: usize = 400;

#[derive(Debug, PartialEq, Eq)]
pub struct Achievements {
    pub state: ClearsState,
    /// Unless the page is `Open`, there may be more.
    pub earned: BTreeSet<ClearId>,
}

impl From<ClearsState> for Achievements {
    fn from(state: ClearsState) -> Self {
        Self { state, earned: BTreeSet::new() }
    }
}

pub fn read(page: Served, id: LodestoneId) -> Achievements {
    let Served::Whole(html) = page else { return ClearsState::Private.into() };
    let root = html.root_element();
    let rows = all(root, "ul.js--achievements li.entry");
    if first(root, "a.frame__chara__link")
        .is_some_and(|link| linked_id(link, "character") != Some(id))
    {
        return ClearsState::Unreadable.into();
    } else if rows.is_empty() && first(root, "p.parts__zero").is_some() {
        return ClearsState::Private.into();
    }
    let read: Vec<_> = rows.iter().filter_map(|element| row(*element, id)).collect();
    let ids = |earned| {
        read.iter().filter(|row| row.1 == earned).map(|row| row.0).collect::<BTreeSet<_>>()
    };
    let earned = ids(true);
    let unearned = ids(false);
    let is_whole = (&earned ^ &unearned).len() == rows.len()
        && rows.len() >= MIN_ROWS
        && first(root, "[class*=btn__pager]").is_none();
    let state = if is_whole { ClearsState::Open } else { ClearsState::Unreadable };
    Achievements { state, earned: &earned - &unearned }
}

/// The achievement, and whether it is earned.
fn row(row: ElementRef, id: LodestoneId) -> Option<(ClearId, bool)> {
    let [link] = all(row, "a.entry__achievement")[..] else { return None };
    let path = format!("/lodestone/character/{id}/achievement/detail/");
    let number = link.attr("href")?.strip_prefix(&path)?.strip_suffix('/')?;
    let is_complete = link.value().classes().any(|class| class == "entry__achievement--complete");
    let agrees = row.attr("data-achieved")? == if is_complete { "1" } else { "0" };
    let clear = ClearId(number.parse().ok().filter(|number| *number > 0)?);
    (agrees && clear.to_string() == number).then_some((clear, is_complete))
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;
    use crate::lodestone::markup::classify;

    fn entry(character: u8, id: i32, achieved: bool, complete: bool) -> String {
        let class = if complete { " entry__achievement--complete" } else { "" };
        let href = format!("/lodestone/character/{character}/achievement/detail/{id}/");
        let achieved = u8::from(achieved);
        format!(
            r#"<li class="entry" data-achieved="{achieved}"><a href="{href}" class="entry__achievement{class}">A</a></li>"#
        )
    }

    /// With so many rows, of which every third is earned, and then `more`.
    fn page(rows: i32, more: &str) -> String {
        let rows: String =
            (1001..1001 + rows).map(|id| entry(7, id, id % 3 == 0, id % 3 == 0)).collect();
        format!(r#"<html><ul class="js--achievements">{rows}{more}</ul></html>"#)
    }

    fn verdict(status: u16, body: &str) -> Option<Achievements> {
        Some(read(classify(status, body).ok()?, LodestoneId(7)))
    }

    #[test]
    fn only_a_whole_page_says_what_is_not_earned() {
        let state = |body: String| verdict(200, &body).map(|page| (page.state, page.earned.len()));
        assert_eq!(state(page(690, "")), Some((ClearsState::Open, 230)));
        assert_eq!(state(page(60, "")), Some((ClearsState::Unreadable, 20)));
        assert_eq!(state(page(690, "").replace("</html>", "")), None);
        let pager = r#"</ul><ul class="btn__pager">"#.into();
        for odd in [
            entry(7, 5, true, false),
            entry(7, 5, false, true),
            entry(8, 5, true, true),
            entry(7, -5, true, true),
            pager,
        ] {
            assert_eq!(state(page(690, &odd)), Some((ClearsState::Unreadable, 230)), "{odd}");
        }
        assert_eq!(
            state(page(690, &entry(7, 1001, true, true))),
            Some((ClearsState::Unreadable, 230))
        );
    }

    #[test]
    fn each_kind_of_private_page_is_private() {
        let frame =
            r#"<html><p class="frame__chara__name">A</p><p class="parts__zero">No</p></html>"#;
        let error = r#"<html><div class="ldst__error"></div></html>"#;
        for (status, body) in [(403, frame), (200, frame), (403, error), (404, error)] {
            assert_eq!(verdict(status, body), Some(ClearsState::Private.into()), "{status} {body}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 3000, rng_seed: RngSeed::Fixed(26), failure_persistence: None, ..ProptestConfig::default()
        })]

        /// The page loses spans or gains markup. Only a cut that joins the halves of two links can name another
        /// achievement, so the ends of spans stay out of the numbers.
        #[test]
        fn no_damage_makes_a_clear_earned(
            cuts in proptest::collection::vec((0..2000_usize, 0..300_usize, 0..8_usize), 1..4),
        ) {
            let scraps = ["", "<", "\"", "</li>", "<!--", " data-achieved=\"1\"", " entry__achievement--complete", "<li class=\"entry\">"];
            let mut body = page(15, "");
            let mut marks = BTreeSet::new();
            for (at, length, scrap) in cuts {
                let snap = |at: usize| body[..at.min(body.len())].trim_end_matches(|c: char| c.is_ascii_digit()).len();
                // Both marks together are a true row.
                let scrap = if matches!(scrap, 5 | 6) && marks.contains(&(11 - scrap)) { 0 } else { scrap };
                marks.insert(scrap);
                body.replace_range(snap(at)..snap(at + length), scraps[scrap]);
            }
            for id in verdict(200, &body).into_iter().flat_map(|page| page.earned) {
                prop_assert!(id.0 % 3 == 0, "{id} in {body}");
            }
        }
    }
}
