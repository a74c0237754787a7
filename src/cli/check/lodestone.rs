//! Checks that the Lodestone answers, and shows what the parsers make of the pages that the operator names.

use std::time::Duration;

use anyhow::Context;

use super::report::Report;
use crate::{
    domain::{
        CharacterQuery, CompanyId, Language, LodestoneId, clears::ClearsState,
        failures::LodestoneTrouble, pages::Page, reader,
    },
    lodestone::{Content, ListRead, Lodestone, ProfileVerdict, Settings},
    metrics::Metrics,
    text,
};

#[derive(clap::Args)]
pub struct Pages {
    /// Only read this character's achievements: its Lodestone ID or link
    #[arg(long, value_name = "CHARACTER", value_parser = character_id)]
    achievements: Option<LodestoneId>,
    /// Only read this Free Company's member list: its Lodestone ID or link
    #[arg(long, value_parser = company_id)]
    company: Option<CompanyId>,
    /// Only search for this character, such as "Sample Name @ Balmung"
    #[arg(long, value_name = "NAME @ WORLD", value_parser = name_and_world)]
    search: Option<CharacterQuery>,
}

fn character_id(typed: &str) -> Result<LodestoneId, &'static str> {
    reader::character(typed)
        .ok()
        .and_then(|query| query.id())
        .ok_or("that is not a character's Lodestone ID or link")
}

fn company_id(typed: &str) -> Result<CompanyId, &'static str> {
    reader::company(typed).ok_or("that is not a Free Company's Lodestone ID or link")
}

fn name_and_world(typed: &str) -> Result<CharacterQuery, &'static str> {
    let named = reader::character(typed).ok().filter(|query| query.id().is_none());
    named.and_then(|query| query.exact()).ok_or("that is not a name with a known world")
}

impl Pages {
    pub fn any(&self) -> bool {
        self.achievements.is_some() || self.company.is_some() || self.search.is_some()
    }

    pub async fn check(
        &self,
        report: &mut Report,
        settings: Option<&Settings>,
    ) -> anyhow::Result<()> {
        let settings =
            settings.context("lodestone.enabled is off, so the Lodestone is not asked")?;
        let lodestone = Lodestone::new(settings.clone(), Metrics::default())?;
        let pages = [
            ("achievements", self.achievements.map(Page::Achievements)),
            ("company", self.company.map(Page::MemberList)),
            ("search", self.search.as_ref().map(Page::from)),
        ];
        for (subject, page) in pages {
            if let Some(page) = page {
                report.line(subject, describe(&lodestone, page).await);
            }
        }
        Ok(())
    }
}

/// Reads the page and those that it leads to, and says what the bot would take from them.
async fn describe(lodestone: &Lodestone, mut page: Page) -> Result<String, String> {
    let cause = |trouble: LodestoneTrouble| {
        trouble.with_details(text::lodestone::trouble(Language::ENGLISH, &trouble))
    };
    let mut list = ListRead::default();
    loop {
        let content = lodestone
            .read(&page, list.next_page())
            .await
            .map_err(|failure| cause(failure.trouble))?;
        tokio::time::sleep(Duration::from_secs_f64(1.0 / lodestone.settings.requests_per_second))
            .await;
        match content {
            Content::Search(next) => {
                page = next.ok_or("the results have nobody of exactly that name")?
            }
            Content::Profile(id, verdict) => {
                return match *verdict {
                    ProfileVerdict::Public(character, ..) | ProfileVerdict::Private(character) => {
                        Ok(format!("{} on {} is {id}", character.name, character.world))
                    }
                    ProfileVerdict::Hidden | ProfileVerdict::NotFound => {
                        Err(format!("it leads to {id}, whose profile is hidden or gone"))
                    }
                };
            }
            Content::Tag(_, tag) => return Ok(tag),
            Content::ListPage(_, part) => {
                if let Some(whole) = list.add(part).map_err(cause)? {
                    let mut ranks: Vec<_> =
                        whole.members.iter().map(|(_, rank)| rank.as_str()).collect();
                    ranks.dedup();
                    return Ok(format!(
                        "{} lists {} members, in the ranks {}",
                        whole.company.name,
                        whole.members.len(),
                        ranks.join(", ")
                    ));
                }
            }
            Content::Achievements(_, read) => {
                let known: Vec<_> =
                    read.earned.iter().filter_map(|id| Some(id.known()?.label())).collect();
                return match read.state {
                    ClearsState::Open => Ok(format!("{} earned, among them [{}]", read.earned.len(), known.join(", "))),
                    ClearsState::Private => Err("they are private, or there is no such character. Try one whose achievements are public".into()),
                    ClearsState::Unreadable => Err(format!("the page is cut short or not as expected, and {} could be read as earned", read.earned.len())),
                };
            }
        }
    }
}

/// Asks for one profile. Whether that character exists does not matter, only who answers.
pub async fn check(report: &mut Report, settings: &Settings) -> anyhow::Result<()> {
    let answer = Lodestone::new(settings.clone(), Metrics::default())?
        .read(&Page::Profile(LodestoneId(1)), 1)
        .await;
    let Err(failure) = answer else {
        report.line("Lodestone", Ok(format!("{} serves its pages to this machine", settings.url)));
        return Ok(());
    };
    let cause =
        failure.trouble.with_details(text::lodestone::trouble(Language::ENGLISH, &failure.trouble));
    match failure.trouble {
        LodestoneTrouble::Maintenance | LodestoneTrouble::Throttled => {
            Report::print("warn", "Lodestone", &format!("{cause} Check again later"));
        }
        LodestoneTrouble::Blocked => {
            let fix = "Run the bot at another host, or turn lodestone.enabled off";
            report.line("Lodestone", Err(format!("{cause} {fix}")));
        }
        _ => report.line(
            "Lodestone",
            Err(format!("{cause} Check this machine's network and lodestone.url")),
        ),
    }
    Ok(())
}
