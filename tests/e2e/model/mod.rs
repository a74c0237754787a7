//! Random sequences of everything that can happen, against a model of who should hold what.
//!
//! `MODEL_SEQUENCES` sets how many run, `MODEL_SEED` the first seed, and `MODEL_LANES` how many bots
//! share them. A failure names its seed.

mod clears;
mod codes_and_vouches;
mod companies;
mod expect;
mod memory;
mod people;
mod private_alts;
mod rechecks;
mod staff;

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use futures_util::future::join_all;
use rand::{Rng, SeedableRng, rngs::StdRng};

use crate::harness::*;

const STEPS: usize = 30;
/// Enough for the guard to have witnesses, until some have left.
const PEOPLE: usize = 6;
const WORLDS: [&str; 3] = ["Balmung", "Mateus", "Omega"];
/// Rule, role, and the worlds that meet it. Some roles have two rules.
const RULES: [(&str, &str, &[&str]); 7] = [
    ("verified", "Verified", &WORLDS),
    ("unverified", GUEST, &[]),
    ("world Balmung", "Roleplay", &["Balmung"]),
    ("world Mateus", "Roleplay", &["Mateus"]),
    ("world Omega", "Abroad", &["Omega"]),
    ("region Europe", "Abroad", &["Omega"]),
    ("datacenter Crystal", "Crystal", &["Balmung", "Mateus"]),
];
const GUEST: &str = "Guest";
const EXEMPT: &str = "Muted";
/// Mapped, to a world where nobody lives.
const UNEARNED: &str = "Tonberry";
/// Roles that only moderators give.
const OUTSIDE: [&str; 3] = [EXEMPT, "Friend", UNEARNED];

struct Person<'a> {
    places: [Place<'a>; 2],
    world: &'static str,
    /// In the company, if they are in it.
    rank: Option<&'static str>,
    /// They are in the other company, whose list the bot reads for a third server.
    defected: bool,
    private: bool,
    cleared: bool,
    /// The optional role of the first server.
    declines: bool,
    linked: bool,
    /// Their link is from a profile code, and has no grant.
    by_code: bool,
    /// Consent is gone at the provider, whether or not the bot has heard.
    revoked: bool,
    /// The name of each alt that they have had, and the one server that may know it.
    alts: Vec<(String, usize)>,
}

/// One person in one server.
struct Place<'a> {
    member: Member<'a>,
    shared: bool,
    /// It is shared on the word of staff.
    vouched: bool,
    blocked: bool,
    /// Since they last deleted their data.
    ever_shown: bool,
    /// And the server remembers that.
    showed_blocked_alt: bool,
    outside: BTreeSet<&'static str>,
    /// Roles that they may have kept, depending on which of two steps the bot saw first.
    maybe: BTreeSet<&'static str>,
    rival: Option<Rival>,
    /// A code that was asked for here, and is not in the profile.
    stale_code: Option<Message>,
}

/// What a server's admins have decided.
struct Decided<'a> {
    server: Server<'a>,
    rules: BTreeSet<usize>,
    /// By their roles.
    company_rules: BTreeSet<&'static str>,
    strict: bool,
    nicknames: bool,
    fast: bool,
    history: bool,
    reaches_members: bool,
    /// Strict or fast mode has been on, and either may write a moderator's roles.
    ever_bold: bool,
}

struct Model<'a> {
    app: &'a TestApp,
    /// With the Lodestone on.
    company: Option<Company<'a>>,
    other_company: Option<(Company<'a>, Server<'a>)>,
    seed: u64,
    rng: StdRng,
    servers: [Decided<'a>; 2],
    people: Vec<Person<'a>>,
    history: Vec<String>,
    reached: Reached,
}

/// The kinds of thing that have happened in one sequence.
type Reached = BTreeSet<&'static str>;

impl Person<'_> {
    fn forget(&mut self) {
        (self.linked, self.by_code, self.revoked) = (false, false, false);
        self.places.iter_mut().for_each(|place| place.shared = place.vouched);
    }
}

impl<'a> Model<'a> {
    async fn new(app: &'a TestApp, seed: u64) -> Self {
        let (first, second) = tokio::join!(app.server(), app.server());
        let person = |number: usize| {
            let (member, world) = (first.member(), WORLDS[number % WORLDS.len()]);
            member.add_character(world);
            let places = [member, member.join(second)].map(|member| {
                app.discord.backdate_joining(member.server.id, member.user);
                let (outside, maybe) = Default::default();
                Place {
                    member,
                    shared: false,
                    vouched: false,
                    blocked: false,
                    ever_shown: false,
                    showed_blocked_alt: false,
                    outside,
                    maybe,
                    rival: None,
                    stale_code: None,
                }
            });
            Person {
                places,
                world,
                rank: None,
                defected: false,
                private: false,
                cleared: false,
                declines: false,
                linked: false,
                by_code: false,
                revoked: false,
                alts: Vec::new(),
            }
        };
        let decided = |server| Decided {
            server,
            rules: BTreeSet::new(),
            company_rules: BTreeSet::new(),
            strict: false,
            nicknames: false,
            fast: false,
            history: false,
            reaches_members: false,
            ever_bold: false,
        };
        let mut model = Self {
            app,
            company: app.lodestone.as_ref().map(|_| app.company("Sample Company")),
            other_company: None,
            seed,
            rng: StdRng::seed_from_u64(seed),
            servers: [first, second].map(decided),
            people: (0..PEOPLE).map(person).collect(),
            history: Vec::new(),
            reached: BTreeSet::new(),
        };
        for at in 0..2 {
            model.set_up(at).await;
        }
        model.set_up_company().await;
        for who in 0..model.rng.random_range(0..=PEOPLE) {
            let at = model.rng.random_range(0..2);
            let what = model.verify(who, at).await;
            model.history.push(format!("person {who}, server {at}: {what}"));
        }
        model.note_what_is_shown();
        model
    }

    /// Hardly any step waits for the bot's jobs, so the steps race with them.
    async fn step(&mut self) {
        let (who, at) = (self.rng.random_range(0..PEOPLE), self.rng.random_range(0..2));
        let (person, place) = (&self.people[who], &self.people[who].places[at]);
        let present = self.app.discord.is_member(place.member.server.id, place.member.user);
        let aside = self.rng.random_range(0..40);
        let what = match self.rng.random_range(0..if self.company.is_some() { 78 } else { 34 }) {
            _ if !present => self.rejoin(who, at),
            _ if aside == 0 => self.toggle_history(at).await,
            _ if aside == 1 => self.toggle_reach(at).await,
            _ if aside <= 4 => self.show_an_alt_that_gets_blocked(who, at).await,
            0..=4 if person.by_code => self.use_linked(who, at).await,
            0..=3 if person.linked && !place.shared => self.show(who, at).await,
            0..=4 if self.servers[at].fast => self.verify_in_a_rush(who, at).await,
            0..=4 => self.verify(who, at).await,
            5 | 6 => self.transfer(who),
            7 | 8 => self.revoke(who),
            9 => self.revoke_many(),
            10 => self.unlink(who, at).await,
            11 => self.erase(who, at).await,
            12 => self.leave(who, at),
            13..=15 => self.toggle_outside_role(who, at).await,
            16 => self.take_mapped_role(who, at),
            17 => self.give_guest_role(who, at),
            18 | 19 => self.toggle_rival(who, at),
            20 | 21 => self.toggle_rule(at).await,
            22 | 23 => self.toggle_setting(at).await,
            24 | 25 => self.toggle_block(who, at).await,
            26..=28 => self.inject_fault(who),
            29 | 30 => self.recheck_in_a_blip().await,
            31..=33 => self.recheck().await,
            34..=40 => self.change_membership(who),
            41..=43 => self.toggle_company_rule(at).await,
            44 => self.read_lodestone_in_an_outage().await,
            45..=48 if !person.linked && !person.private => self.verify_by_code(who, at).await,
            49..=52 if place.vouched || !place.shared => self.toggle_vouch(who, at).await,
            53..=56 => self.toggle_privacy(who),
            57 | 58 => self.read_profile(who).await,
            59 => self.read_a_row_with_no_rank(who).await,
            60..=63 if place.stale_code.is_some() => self.press_an_old_check(who, at).await,
            60..=63 if !person.linked && !person.private => self.abandon_a_code(who, at).await,
            64 if place.blocked && !place.shared => self.vouch_to_the_owner(who, at).await,
            70..=73 => self.raid(who).await,
            74..=77 if at == 0 => self.toggle_declining(who).await,
            _ => self.read_lists().await,
        };
        self.history.push(format!("person {who}, server {at}: {what}"));
        self.note_what_is_shown();
        self.check_what_is_remembered(at).await;
    }

    fn note_what_is_shown(&mut self) {
        self.people
            .iter_mut()
            .flat_map(|it| &mut it.places)
            .for_each(|it| it.ever_shown |= it.shared);
    }

    fn story(&self) -> String {
        format!("seed {}:\n{}", self.seed, self.history.join("\n"))
    }

    /// Leaves the bot as it found it.
    async fn clean_up(self) {
        let servers =
            self.servers.iter().map(|it| it.server).chain(self.other_company.map(|it| it.1));
        let ids = Vec::from_iter(servers.map(|it| it.id.to_string())).join(",");
        self.app.discord.traffic().clear_faults();
        self.app.discord.traffic().clear();
        for table in [
            &format!("servers WHERE id IN ({ids})"),
            "grants",
            "proofs",
            "profile_codes",
            "recent_losses",
        ] {
            self.app.sql(&format!("DELETE FROM {table}")).await;
        }
        self.app.sql("UPDATE providers SET held_since = NULL").await;
    }
}

fn variable(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect(name))
}

#[tokio::test]
async fn once_things_settle_everyone_holds_exactly_what_the_rules_call_for() {
    run(Setup::new, play).await;
}

#[tokio::test]
async fn so_they_do_with_free_companies() {
    run(|| Setup::new().lodestone(), play).await;
}

#[tokio::test]
async fn with_private_alts_everyone_holds_what_was_last_seen_to_be_earned() {
    run(|| Setup::new().lodestone(), private_alts::play).await;
}

async fn play(app: &TestApp, seed: u64) -> Reached {
    let mut model = Model::new(app, seed).await;
    for _ in 0..STEPS {
        model.step().await;
    }
    model.check().await;
    let reached = model.reached.clone();
    model.clean_up().await;
    reached
}

async fn run(setup: fn() -> Setup, play: impl AsyncFn(&TestApp, u64) -> Reached) {
    let (first, count) = (variable("MODEL_SEED", 0), variable("MODEL_SEQUENCES", 8));
    let lanes = variable("MODEL_LANES", 4).min(count);
    let lane = async |lane: u64| {
        // Dozens of bots that start at once would be too slow to acknowledge a command.
        tokio::time::sleep(Duration::from_secs(2 * lane)).await;
        let (app, mut reached) = (setup().start().await, Vec::new());
        for seed in (first + lane..first + count).step_by(lanes as usize) {
            reached.extend(play(&app, seed).await);
            println!("seed {seed} passed");
        }
        reached
    };
    let mut sequences = BTreeMap::<_, u32>::new();
    for what in join_all((0..lanes).map(lane)).await.concat() {
        *sequences.entry(what).or_default() += 1;
    }
    println!("Of {count} sequences, so many reached: {sequences:#?}");
}
