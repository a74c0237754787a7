//! Where a server and its companies do not match.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    commands::{error::CommandError, invocation::Invocation, roles},
    discord::Person,
    domain::{Company, CompanyId, RoleId, UserId, tidy_text},
    store::{
        lodestone::companies,
        servers::{
            Server,
            roster::{self, Listed},
        },
    },
};

pub struct Gaps {
    /// Each with its characters that nobody shows here.
    pub companies: Vec<(Company, Vec<Listed>)>,
    /// Those that the rules give for these companies.
    roles: BTreeSet<RoleId>,
}

/// The unclaimed characters, by name.
#[derive(Default)]
pub struct Namesakes<'a>(BTreeMap<String, &'a Listed>);

impl Namesakes<'_> {
    /// The one whose name the person goes by.
    pub fn of(&self, person: &Person) -> Option<&Listed> {
        self.0.get(&name_key(person.shown_name.as_ref()?)).copied()
    }
}

impl Gaps {
    /// For one company, or for all that the rules name.
    pub async fn load(
        invocation: &Invocation,
        server: &Server,
        only: Option<CompanyId>,
    ) -> Result<Self, CommandError> {
        let db = &invocation.services.db;
        let named = server
            .policy
            .rules
            .iter()
            .filter_map(|rule| Some((rule.requirement.company()?.0.id, rule)));
        let named: Vec<_> = named.filter(|(id, _)| only.is_none_or(|only| only == *id)).collect();
        let mut companies = Vec::new();
        for id in named.iter().map(|(id, _)| *id).chain(only).collect::<BTreeSet<_>>() {
            let company = match only {
                Some(_) => Some(roles::look_up(invocation, &id.to_string()).await?.0),
                None => companies::load(db, id).await?.and_then(|stored| stored.company()),
            };
            companies.extend(company.zip(Some(roster::unshown(db, server.id, id).await?)));
        }
        let roles = named
            .iter()
            .filter(|(_, rule)| !rule.requirement.is_negated())
            .map(|(_, rule)| rule.role);
        Ok(Self { companies, roles: roles.collect() })
    }

    pub fn unclaimed(&self) -> impl Iterator<Item = &Listed> {
        self.companies.iter().flat_map(|(_, all)| all)
    }

    pub fn namesakes(&self) -> Namesakes<'_> {
        Namesakes(self.unclaimed().map(|listed| (name_key(&listed.name), listed)).collect())
    }

    pub fn holds_role(&self, person: &Person) -> bool {
        person.roles.iter().any(|role| self.roles.contains(role))
    }
}

/// The unverified among so many of Discord's pages of members, and whether those are all its pages.
pub async fn unverified(
    invocation: &Invocation,
    pages: usize,
) -> Result<(Vec<Person>, bool), CommandError> {
    let mut all = Vec::new();
    let mut after = Some(UserId(0));
    for _ in 0..pages {
        let Some(from) = after.filter(|_| invocation.services.application.members_intent) else {
            break;
        };
        let people;
        (people, after) = unverified_after(invocation, from).await?;
        all.extend(people);
    }
    Ok((all, after.is_none()))
}

/// What must be the same for a nickname to be a character's name.
pub fn name_key(name: &str) -> String {
    tidy_text(name).replace('’', "'").to_lowercase()
}

/// The unverified of one of Discord's pages of members, and where the next begins.
pub async fn unverified_after(
    invocation: &Invocation,
    after: UserId,
) -> Result<(Vec<Person>, Option<UserId>), CommandError> {
    let services = &invocation.services;
    let server = invocation.server_id()?;
    let (mut people, next) = services.discord.people(server, after).await?;
    let ids: Vec<_> = people.iter().map(|person| person.id).collect();
    let verified = roster::verified_among(&services.db, server, &ids).await?;
    people.retain(|person| !verified.contains(&person.id));
    Ok((people, next))
}
