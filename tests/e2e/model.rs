//! Random sequences of everything that can happen, against a model of who should hold what.
//!
//! `MODEL_SEQUENCES` sets how many run, and `MODEL_SEED` the first seed. A failure names its seed.

use std::{collections::BTreeSet, time::Duration};

use futures_util::future::join_all;
use rand::{Rng, SeedableRng, rngs::StdRng, seq::IndexedRandom};

use crate::harness::*;

const STEPS: usize = 30;
const WORLDS: [&str; 3] = ["Balmung", "Mateus", "Omega"];
/// Rule, role, and the worlds that meet it. Some roles have two rules.
const RULES: [(&str, &str, &[&str]); 7] = [
    ("verified", "Verified", &WORLDS),
    ("unverified", "Guest", &[]),
    ("world Balmung", "Roleplay", &["Balmung"]),
    ("world Mateus", "Roleplay", &["Mateus"]),
    ("world Omega", "Abroad", &["Omega"]),
    ("region Europe", "Abroad", &["Omega"]),
    ("datacenter Crystal", "Crystal", &["Balmung", "Mateus"]),
];
/// Roles that only moderators give. The last is mapped, to a world where nobody lives.
const OUTSIDE: [&str; 3] = ["Muted", "Friend", "Tonberry"];

struct Person<'a> {
    /// In each of the two servers.
    member: [Member<'a>; 2],
    world: &'static str,
    linked: bool,
    /// Consent is gone at the provider, whether or not the bot has heard.
    revoked: bool,
    shared: [bool; 2],
    outside: [BTreeSet<&'static str>; 2],
}

struct Model<'a> {
    app: &'a TestApp,
    rng: StdRng,
    servers: [Server<'a>; 2],
    rules: [BTreeSet<usize>; 2],
    people: Vec<Person<'a>>,
    history: Vec<String>,
}

impl Person<'_> {
    fn forget(&mut self) {
        (self.linked, self.revoked, self.shared) = (false, false, [false; 2]);
    }
}

impl<'a> Model<'a> {
    async fn new(app: &'a TestApp, seed: u64) -> Self {
        let servers = [app.server().await, app.server().await];
        let person = |world| {
            let member = servers[0].member();
            member.add_character(world);
            let member = [member, member.join(servers[1])];
            Person {
                member,
                world,
                linked: false,
                revoked: false,
                shared: [false; 2],
                outside: Default::default(),
            }
        };
        let (rng, people) = (StdRng::seed_from_u64(seed), WORLDS.map(person).into());
        let mut model =
            Self { app, rng, servers, rules: Default::default(), people, history: Vec::new() };
        for (at, server) in servers.iter().enumerate() {
            server.map("world Tonberry", "Tonberry").await;
            for _ in 0..3 {
                model.toggle_rule(at).await;
            }
        }
        model
    }

    async fn toggle_rule(&mut self, at: usize) -> String {
        let (server, index) = (self.servers[at], self.rng.random_range(0..RULES.len()));
        let (rule, role, _) = RULES[index];
        let (line, args) = if self.rules[at].insert(index) {
            let (kind, name) =
                rule.split_once(' ').map_or((rule, None), |(kind, name)| (kind, Some(name)));
            let name = name.map(|name| ("name", name.into()));
            (
                format!("roles {kind}"),
                name.into_iter().chain([("role", Arg::Role(server.role(role)))]).collect(),
            )
        } else {
            self.rules[at].remove(&index);
            ("roles remove".into(), vec![("rule", rule.into())])
        };
        // An admin does as the reply says.
        while server.run(&line, &args).await.contains("try again") {}
        format!("{line} {rule}")
    }

    fn inject_fault(&mut self) -> String {
        let person = self.people.choose(&mut self.rng).unwrap().member[0];
        let route =
            *[Route::AddRole, Route::RemoveRole, Route::GetMember].choose(&mut self.rng).unwrap();
        let (name, fault) = match self.rng.random_range(0..5) {
            0 => ("500", Reply::status(500).into()),
            1 => (
                "429",
                Reply::discord_rate_limit(RateLimitScope::Shared, Duration::from_millis(150))
                    .into(),
            ),
            2 => ("lost answer", Fault::LoseResponse),
            3 => ("disconnect", Fault::Disconnect),
            _ => ("delay", Fault::Delay(Duration::from_millis(self.rng.random_range(20..600)))),
        };
        self.app.discord.traffic().inject_times(Match::route(route).path(person.user), 1, fault);
        format!("{name} on {route:?}")
    }

    /// Whoever has revoked is found out, unless the provider is down.
    async fn recheck(&mut self, outage: bool) {
        let fault = outage
            .then(|| self.app.provider.traffic().inject(Route::Characters, Reply::html_page(503)));
        self.app.recheck_where("true").await;
        // Otherwise the retry would come at a time that the model does not know.
        self.app.sql("UPDATE grants SET next_check_at = now() + interval '1 day'").await;
        match fault {
            Some(fault) => fault.clear(),
            None => self.people.iter_mut().filter(|person| person.revoked).for_each(Person::forget),
        }
    }

    /// Nothing here waits for the bot's jobs, so the steps race with them.
    async fn step(&mut self) {
        let (who, at) = (self.rng.random_range(0..self.people.len()), self.rng.random_range(0..2));
        let (app, person) = (self.app, &mut self.people[who]);
        let (member, server) = (person.member[at], self.servers[at].id);
        let present = app.discord.is_member(server, member.user);
        let what = match self.rng.random_range(0..20) {
            _ if !present => {
                app.discord.join(server, member.user);
                "rejoin".into()
            }
            0..=3 if person.linked && !person.shared[at] => {
                let asked = member.command("characters", &[]);
                asked.reply().await;
                asked.press(0).reply().await;
                person.shared[at] = true;
                "show".into()
            }
            0..=4 => {
                assert_says(
                    app.browser.submit(&member.confirm_page().await.form()).await.text(),
                    "You're verified",
                );
                (person.linked, person.revoked, person.shared[at]) = (true, false, true);
                "verify".into()
            }
            5 | 6 => {
                person.world = WORLDS.choose(&mut self.rng).unwrap();
                member.transfer_to(person.world);
                format!("transfer to {}", person.world)
            }
            7 => {
                member.revoke();
                person.revoked = person.linked;
                "revoke".into()
            }
            8 => {
                member
                    .run(
                        "unlink",
                        &[("character", member.character().lodestone_id.to_string().into())],
                    )
                    .await;
                person.forget();
                "unlink".into()
            }
            9 => {
                app.discord.leave(server, member.user);
                person.outside[at].clear();
                "leave".into()
            }
            10 | 11 => {
                let role = *OUTSIDE.choose(&mut self.rng).unwrap();
                match person.outside[at].insert(role) {
                    true => member.give(role),
                    false => _ = (person.outside[at].remove(role), member.take(role)),
                }
                format!("a moderator toggles {role}")
            }
            12 => {
                let (_, role, _) = RULES.choose(&mut self.rng).unwrap();
                member.take(role);
                format!("a moderator takes {role}")
            }
            13 | 14 => self.toggle_rule(at).await,
            15 | 16 => self.inject_fault(),
            17 => {
                self.recheck(true).await;
                "re-check in an outage".into()
            }
            _ => {
                self.recheck(false).await;
                "re-check".into()
            }
        };
        self.history.push(format!("person {who}, server {at}: {what}"));
    }

    fn expected(&self, person: &Person, at: usize) -> BTreeSet<String> {
        let rules = self.rules[at].iter().map(|index| RULES[*index]);
        let earned = rules.filter(|(rule, _, worlds)| match person.shared[at] {
            true => worlds.contains(&person.world),
            false => *rule == "unverified",
        });
        earned
            .map(|(_, role, _)| role)
            .chain(person.outside[at].iter().copied())
            .map(String::from)
            .collect()
    }

    async fn check(&mut self, seed: u64) {
        self.recheck(false).await;
        self.app.settle_events().await;
        let story = format!("seed {seed}:\n{}", self.history.join("\n"));
        for (at, server) in self.servers.iter().enumerate() {
            for (who, person) in self.people.iter().enumerate() {
                if self.app.discord.is_member(server.id, person.member[at].user) {
                    let held: BTreeSet<_> = person.member[at].roles().into_iter().collect();
                    assert_eq!(
                        held,
                        self.expected(person, at),
                        "person {who}, server {at}, {story}"
                    );
                }
            }
            for role in OUTSIDE {
                let touching =
                    Match::routes([Route::AddRole, Route::RemoveRole]).path(server.role(role));
                assert_eq!(
                    self.app.discord.traffic().count(touching),
                    0,
                    "{role} was touched, {story}"
                );
            }
        }
        let linked = self.people.iter().filter(|person| person.linked).count() as i64;
        assert_eq!(
            (self.app.count("grants").await, self.app.count("links").await),
            (linked, linked),
            "{story}"
        );
    }
}

fn variable(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect(name))
}

#[tokio::test]
async fn once_things_settle_everyone_holds_exactly_what_the_rules_call_for() {
    const LANES: u64 = 4;
    let (first, count) = (variable("MODEL_SEED", 0), variable("MODEL_SEQUENCES", 8));
    let lane = async |lane: u64| {
        let app = TestApp::start().await;
        for seed in (first + lane..first + count).step_by(LANES as usize) {
            let mut model = Model::new(&app, seed).await;
            for _ in 0..STEPS {
                model.step().await;
            }
            model.check(seed).await;

            app.discord.traffic().clear_faults();
            app.discord.traffic().clear();
            app.sql("DELETE FROM shares; DELETE FROM grants").await;
        }
    };
    join_all((0..LANES.min(count)).map(lane)).await;
}
