//! Reads a character's profile.

use std::collections::BTreeMap;

use scraper::ElementRef;

use super::markup::{self, Served, all, first, linked_id, name};
use crate::domain::{
    Character, Company, CompanyId, LodestoneId,
    details::{Details, Profile},
    failures::LodestoneTrouble,
    game_jobs,
    lookup::{Answer, Found, Unfound},
    profile_code::ProfileCode,
    worlds,
};

#[derive(Debug)]
pub enum ProfileVerdict {
    /// With the text of its bio.
    Public(Character, Profile, String),
    /// It has a name and world, and says nothing of a company.
    Private(Character),
    Hidden,
    NotFound,
}

impl ProfileVerdict {
    /// What it means to whoever asked. Nothing of the bio is kept but the hashes of its codes.
    pub fn answer(&self) -> Answer {
        let (character, profile, bio) = match self {
            Self::Public(character, profile, bio) => (character, Some(profile), bio.as_str()),
            Self::Private(character) => (character, None, ""),
            Self::Hidden => return Err(Unfound::Hidden),
            Self::NotFound => return Err(Unfound::NoSuchId),
        };
        let codes = ProfileCode::all_in(bio).iter().map(ProfileCode::hash).collect();
        Ok(Some(Found {
            character: character.clone(),
            profile: profile.cloned(),
            title: character.details.title.clone(),
            codes,
        }))
    }
}

pub fn read(page: Served, id: LodestoneId) -> Result<ProfileVerdict, LodestoneTrouble> {
    match page {
        Served::Whole(html) => whole(html.root_element(), id).ok_or(LodestoneTrouble::Unreadable),
        Served::Restricted => Ok(ProfileVerdict::Hidden),
        Served::NotFound => Ok(ProfileVerdict::NotFound),
    }
}

fn whole(root: ElementRef, id: LodestoneId) -> Option<ProfileVerdict> {
    // The sidebar is full of other people's names and companies.
    let page = first(root, "#character")?;
    if first(page, "a.frame__chara__link")
        .is_some_and(|link| linked_id(link, "character") != Some(id))
    {
        return None;
    }
    let home = name(page, ".frame__chara__world")?;
    let picture = |selector| {
        let url = first(page, selector)?.attr("src")?;
        (url.starts_with("https://") && url.len() <= 512).then(|| url.to_owned())
    };
    let character = Character {
        avatar_url: picture(".frame__chara__face img"),
        portrait_url: picture(".character__detail__image img"),
        details: Details { title: name(page, ".frame__chara__title"), ..Details::default() },
        ..markup::character(id, name(page, ".frame__chara__name")?, &home)?
    };
    let Some(bio) = first(page, ".character__selfintroduction") else {
        return first(page, ".character__content > p.parts__zero")
            .map(|_| ProfileVerdict::Private(character));
    };
    Some(ProfileVerdict::Public(
        character,
        Profile { company: company(page)?, levels: levels(page)? },
        bio.text().collect(),
    ))
}

/// `Some(None)` for no company, and `None` for traces of one that cannot be read.
fn company(page: ElementRef) -> Option<Option<Company>> {
    let Some(link) = first(page, ".character__freecompany__name h4 a") else {
        let count = |within| {
            let links = all(within, "a")
                .into_iter()
                .filter_map(|link| linked_id::<CompanyId>(link, "freecompany"));
            links.count() + all(within, "[class*=freecompany]").len()
        };
        // Anyone can link a company in their bio.
        let traces = count(page)
            .saturating_sub(first(page, ".character__selfintroduction").map_or(0, count));
        return (traces == 0).then_some(None);
    };
    let name = name(page, ".character__freecompany__name h4 a")?;
    Some(Some(Company { id: linked_id(link, "freecompany")?, name }))
}

fn levels(page: ElementRef) -> Option<BTreeMap<String, u8>> {
    let level = |item| {
        // Such as `Gladiator`, `Paladin / Gladiator` or `Blue Mage (Limited Job)`.
        let label = first(item, "img")?.attr("data-tooltip")?.split('/').next()?;
        let label = worlds::split_note(label).0;
        let job = game_jobs::find(label).map_or(label, |job| job.name);
        let level = match markup::text(item).as_str() {
            "-" => 0,
            number => number.parse().ok()?,
        };
        Some((job.replace(char::is_control, ""), level))
    };
    let items = all(page, ".character__level__list li");
    items.into_iter().map(level).collect::<Option<BTreeMap<_, _>>>().filter(|all| !all.is_empty())
}
