//! Regions, jobs and clears: their names in each language, and finding them by any of those.

use super::{catalogue, region, say};
use crate::domain::{
    Language, Region,
    clears::{Clear, ClearId},
    game_jobs::{self, GameJob},
    reader::search_key,
};

fn message_of(job: &GameJob) -> String {
    format!("job-{}", job.abbreviation.to_lowercase())
}

pub fn job(language: Language, job: &GameJob) -> String {
    catalogue(language).get(&message_of(job))
}

/// Its abbreviation, and its name and class in every language.
pub fn job_names(game_job: &GameJob) -> impl Iterator<Item = String> {
    let class = |language| {
        game_job.class.map(|_| catalogue(language).get_attr(&message_of(game_job), "class"))
    };
    let names = Language::all()
        .flat_map(move |language| [job(language, game_job)].into_iter().chain(class(language)));
    names.chain([game_job.abbreviation.into()])
}

pub fn find_job(typed: &str) -> Option<&'static GameJob> {
    let key = search_key(typed);
    game_jobs::all().find(|job| job_names(job).any(|name| search_key(&name) == key))
}

/// What players call it.
pub fn clear(language: Language, id: ClearId) -> String {
    id.known().map_or_else(|| say!(language, "achievement-id", id = id.to_string()), Clear::label)
}

pub fn achievement(language: Language, clear: &Clear) -> &str {
    match language.tag() {
        "de" => &clear.de,
        "fr" => &clear.fr,
        "ja" => &clear.ja,
        _ => &clear.en,
    }
}

pub fn region_names(named: Region) -> impl Iterator<Item = String> {
    Language::all().map(move |language| region(language, named))
}

pub fn find_region(typed: &str) -> Option<Region> {
    let key = search_key(typed);
    Region::ALL
        .into_iter()
        .find(|region| region_names(*region).any(|name| search_key(&name) == key))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_in_each_language_finds_its_own_job() {
        for game_job in game_jobs::all() {
            assert_eq!(job(Language::ENGLISH, game_job), game_job.name);
            for name in job_names(game_job).chain(game_job.class.map(String::from)) {
                assert_eq!(find_job(&name).map(|found| found.name), Some(game_job.name), "{name}");
            }
        }
    }

    #[test]
    fn case_accents_and_width_do_not_matter() {
        assert_eq!(find_region("amerique du nord"), Some(Region::NorthAmerica));
        assert_eq!(find_region("ｵｾｱﾆｱ"), Some(Region::Oceania));
        assert_eq!(find_job("weißmagier").map(|job| job.name), Some("White Mage"));
        assert_eq!(find_job("WEISSMAGIER").map(|job| job.name), Some("White Mage"));
    }
}
