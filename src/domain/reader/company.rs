//! Reads a Free Company's ID or link, and its ranks.

use super::text::{plain, search_key};
use crate::domain::{CompanyId, worlds::same_name};

/// Reads an ID, or a link to any of the company's pages on any host.
pub fn company(typed: &str) -> Option<CompanyId> {
    let text = plain(typed).to_lowercase();
    let digits = match text.split_once("/freecompany/") {
        Some((_, rest)) => rest.split(|c: char| !c.is_ascii_digit()).next()?,
        None => text.trim_start_matches("id").trim_matches(|c: char| !c.is_alphanumeric()),
    };
    digits.parse().ok()
}

/// The one rank that the text means: as typed, or else whatever its case, accents and decoration.
pub fn rank<'a>(typed: &str, ranks: &'a [String]) -> Option<&'a str> {
    let only = |fits: &dyn Fn(&str) -> bool| match &ranks
        .iter()
        .filter(|rank| fits(rank))
        .collect::<Vec<_>>()[..]
    {
        [only] => Some(only.as_str()),
        _ => None,
    };
    let key = search_key(typed);
    only(&|rank| rank == typed.trim())
        .or_else(|| only(&|rank| same_name(&plain(rank), &plain(typed))))
        .or_else(|| only(&|rank| !key.is_empty() && search_key(rank) == key))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_company_is_read_from_its_id_or_any_of_its_pages() {
        for typed in [
            "9231112598700000001",
            " ９２３１１１２５９８７０００００００１ ",
            "ID: 9231112598700000001",
            "https://jp.finalfantasyxiv.com/lodestone/freecompany/9231112598700000001",
            "<https://de.finalfantasyxiv.com/lodestone/freecompany/9231112598700000001/member/?page=2>",
            "eu.finalfantasyxiv.com/lodestone/freecompany/9231112598700000001/forum/#top",
        ] {
            assert_eq!(company(typed), "9231112598700000001".parse().ok(), "{typed}");
        }
        let character = "https://na.finalfantasyxiv.com/lodestone/character/1000001/";
        for typed in ["", "Sample Company", "9.23111E+18", "99231112598700000001000", character] {
            assert_eq!(company(typed), None, "{typed}");
        }
    }

    #[test]
    fn a_rank_matches_however_it_is_typed_unless_two_do() {
        let ranks =
            ["Maître d'Armes", "★Officer★", "Member", "Member+", "★", "★★"].map(String::from);
        for (typed, meant) in [
            ("maitre d’armes", Some("Maître d'Armes")),
            ("ＯＦＦＩＣＥＲ", Some("★Officer★")),
            ("member", Some("Member")),
            ("member +", Some("Member+")),
            ("★★", Some("★★")),
            ("member!", None),
            ("?", None),
        ] {
            assert_eq!(rank(typed, &ranks), meant, "{typed}");
        }
    }
}
