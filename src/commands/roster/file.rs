//! The roster as a CSV file. Members are mentions and characters are links, since a spreadsheet would round a bare ID.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};

use super::{gaps::Gaps, wording};
use crate::{
    commands::{
        action::{RosterView, Show},
        error::{CommandError, Outcome, refusal},
        invocation::Invocation,
        reply::Reply,
    },
    discord::Person,
    domain::{Language, UserId, spreadsheet},
    store::servers::{
        blocks,
        roster::{self, Entry, How},
    },
    text::{self, Card, say},
};

/// Discord takes 10 MiB.
const MAX_BYTES: usize = 10_000_000;
/// So many characters are loaded at a time.
const BATCH: usize = 500;

/// The columns, in their order.
#[derive(Default)]
struct Row {
    member: Option<UserId>,
    link: String,
    name: String,
    world: String,
    company: String,
    rank: String,
    proof: String,
    blocked: bool,
    reason: String,
    datacenter: String,
    region: String,
    is_main: bool,
    /// Since when the server sees the character. With none, when the member joined.
    date: Option<DateTime<Utc>>,
    vouched_by: Option<UserId>,
}

struct File {
    language: Language,
    usernames: BTreeMap<UserId, Box<str>>,
    text: String,
    rows: usize,
}

impl File {
    fn new(
        language: Language,
        usernames: BTreeMap<UserId, Box<str>>,
    ) -> Result<Self, CommandError> {
        let titles = vec![
            say!(language, "column-member"),
            say!(language, "column-character"),
            say!(language, "column-name"),
            say!(language, "column-world"),
            say!(language, "column-company"),
            say!(language, "column-rank"),
            say!(language, "column-proof"),
            say!(language, "column-blocked"),
            say!(language, "column-reason"),
            say!(language, "column-discord-name"),
            say!(language, "column-datacenter"),
            say!(language, "column-region"),
            say!(language, "column-main"),
            say!(language, "column-date"),
            say!(language, "column-vouched-by"),
        ];
        Ok(Self { language, usernames, text: spreadsheet::write(language, [titles])?, rows: 0 })
    }

    fn add(&mut self, rows: Vec<Row>) -> Result<(), CommandError> {
        let yes = say!(self.language, "cell-yes");
        let flag = |is_set| if is_set { yes.clone() } else { String::new() };
        let mention = |user: Option<UserId>| user.map(text::user).unwrap_or_default();
        let cells = |row: Row| {
            vec![
                mention(row.member),
                row.link,
                row.name,
                row.world,
                row.company,
                row.rank,
                row.proof,
                flag(row.blocked),
                row.reason,
                row.member
                    .and_then(|id| self.usernames.get(&id))
                    .map(ToString::to_string)
                    .unwrap_or_default(),
                row.datacenter,
                row.region,
                flag(row.is_main),
                row.date.map(|at| at.date_naive().to_string()).unwrap_or_default(),
                mention(row.vouched_by),
            ]
        };
        self.rows += rows.len();
        spreadsheet::append(self.language, &mut self.text, rows.into_iter().map(cells))?;
        match self.text.len() > MAX_BYTES {
            true => Err(refusal(say!(self.language, "roster-too-large", count = self.rows))),
            false => Ok(()),
        }
    }
}

fn linked(
    language: Language,
    Entry { user, character, blocked, how, is_main, shown_since, .. }: Entry,
    reason: Option<String>,
) -> Row {
    let (company, rank) =
        character.details.company().map_or(("", None), |(company, rank)| (&company.name, rank));
    Row {
        member: Some(user),
        link: character.id.url(),
        company: company.into(),
        rank: rank.unwrap_or_default().into(),
        proof: wording::how(language, &how),
        blocked,
        reason: reason.unwrap_or_default(),
        region: character
            .known_region()
            .map(|region| text::region(language, region))
            .unwrap_or_default(),
        name: character.name,
        world: character.world,
        datacenter: character.datacenter,
        is_main,
        date: Some(shown_since),
        vouched_by: if let How::Vouch(by) = how { by } else { None },
    }
}

/// Everyone's username, and the unverified who are `wanted`. Both are empty without the members intent.
async fn members(
    invocation: &Invocation,
    gaps: Option<&Gaps>,
    wanted: impl Fn(&Person) -> bool,
) -> Result<(BTreeMap<UserId, Box<str>>, Vec<Row>), CommandError> {
    let services = &invocation.services;
    let language = invocation.language;
    let server = invocation.server_id()?;
    let mut usernames = BTreeMap::new();
    let mut rows = Vec::new();
    let mut after = services.application.members_intent.then_some(UserId(0));
    let proof = say!(language, "roster-unlinked-cell");
    let namesakes = gaps.map(Gaps::namesakes).unwrap_or_default();
    for number in 0.. {
        let Some(from) = after else { break };
        if number % 10 == 2 {
            invocation
                .show(say!(language, "counting-members", count = usernames.len()).into())
                .await;
        }
        let people;
        (people, after) = services.discord.people(server, from).await?;
        let ids: Vec<_> =
            people.iter().filter(|person| wanted(person)).map(|person| person.id).collect();
        let unverified = &ids.clone().into_iter().collect::<BTreeSet<_>>()
            - &roster::verified_among(&services.db, server, &ids).await?;
        for person in people {
            rows.extend(unverified.contains(&person.id).then(|| {
                Row {
                    member: Some(person.id),
                    proof: proof.clone(),
                    // Not under Name, where an import would take a nickname for a claim.
                    reason: namesakes
                        .of(&person)
                        .map(|namesake| {
                            say!(
                                language,
                                "roster-named-like",
                                character = text::label(&namesake.name, &namesake.world)
                            )
                        })
                        .into_iter()
                        .collect::<String>(),
                    date: person.joined_at,
                    ..Row::default()
                }
            }));
            usernames.insert(person.id, person.username.into());
        }
    }
    Ok((usernames, rows))
}

/// Whether the file has the blocked characters that nobody shows, too.
pub fn has_all_blocks(view: RosterView) -> bool {
    matches!(view, RosterView(None, None | Some(Show::Blocked)))
}

pub async fn download(
    invocation: &Invocation,
    view @ RosterView(company, show): RosterView,
) -> Outcome {
    invocation.take_turn().await?;
    let db = &invocation.services.db;
    let language = invocation.language;
    let server = invocation.server().await?;
    let gaps = match (company, show) {
        (Some(_), None) | (_, Some(Show::Unclaimed | Show::Unverified)) => {
            Some(Gaps::load(invocation, &server, company).await?)
        }
        _ => None,
    };
    let is_listed = |person: &Person| {
        show == Some(Show::Unverified) || gaps.as_ref().is_some_and(|gaps| gaps.holds_role(person))
    };
    let (usernames, unverified) = match show {
        Some(Show::Unclaimed) => Default::default(),
        _ => members(invocation, gaps.as_ref(), is_listed).await?,
    };
    let mut file = File::new(language, usernames)?;
    let mut blocks: BTreeMap<_, _> =
        blocks::of(db, server.id).await?.into_iter().map(|block| (block.id, block)).collect();
    if !matches!(show, Some(Show::Unverified | Show::Unclaimed)) {
        for keys in roster::keys(db, server.id, view.filter(), 0, usize::MAX).await?.chunks(BATCH) {
            let entries =
                invocation.services.heavy_work.run(roster::entries(db, server.id, keys)).await?;
            file.add(
                entries
                    .into_iter()
                    .map(|entry| {
                        let reason =
                            blocks.remove(&entry.character.id).and_then(|block| block.reason);
                        linked(language, entry, reason)
                    })
                    .collect::<Vec<_>>(),
            )?;
        }
    }
    let mut rows = Vec::new();
    let proof = say!(language, "roster-unshown-cell");
    let companies = gaps.filter(|_| show != Some(Show::Unverified)).map(|gaps| gaps.companies);
    for (company, unclaimed) in companies.unwrap_or_default() {
        rows.extend(unclaimed.into_iter().map(|listed| {
            let block = blocks.remove(&listed.id);
            Row {
                member: block.as_ref().and_then(|block| Some(block.known.as_ref()?.user)),
                link: listed.id.url(),
                name: listed.name,
                world: listed.world,
                company: company.name.clone(),
                rank: listed.rank,
                proof: proof.clone(),
                blocked: block.is_some(),
                reason: block.and_then(|block| block.reason).unwrap_or_default(),
                ..Row::default()
            }
        }));
    }
    for block in blocks.into_values().filter(|_| has_all_blocks(view)) {
        let (member, name, world) = block
            .known
            .map(|known| (Some(known.user), known.character.name, known.character.world))
            .unwrap_or_default();
        rows.push(Row {
            member,
            link: block.id.url(),
            name,
            world,
            blocked: true,
            reason: block.reason.unwrap_or_default(),
            ..Row::default()
        });
    }
    file.add(rows)?;
    file.add(unverified)?;
    Ok(Reply::from(Card::from(say!(language, "roster-file", count = file.rows)))
        .file("roster.csv", file.text))
}
