//! A second model, of members with several characters whose pages stay closed.
//!
//! The first opens every page before it checks, and gives each person one character, so no answer is ever
//! unknown when it looks. This one checks after each step, against the facts that the bot has stored: each role
//! that a member holds is earned by the last known facts of a character that counts, and each earned role is held
//! unless it is withheld or declined.

use std::{collections::BTreeSet, time::Instant};

use rand::{Rng, SeedableRng, rngs::StdRng, seq::IndexedRandom};

use super::{Reached, staff::insist};
use crate::harness::*;

const STEPS: usize = 12;
const OPTIONAL: &str = "Legend";
const JAIL: &str = "Jailed";

struct Alt {
    id: u64,
    name: String,
    /// Whose account at the provider has it.
    owner: usize,
    linked: bool,
    shown: bool,
    vouched: bool,
    blocked: bool,
}

struct Person<'a> {
    member: Member<'a>,
    jailed: bool,
    taken_by_hand: BTreeSet<&'static str>,
    declines: bool,
}

pub(super) struct Story<'a> {
    server: Server<'a>,
    rng: StdRng,
    people: [Person<'a>; 2],
    alts: Vec<Alt>,
    level: i64,
    ultimates: i64,
    told: Vec<String>,
    reached: Reached,
}

pub(super) async fn play(app: &TestApp, seed: u64) -> Reached {
    let mut story = Story::new(app, seed).await;
    story.check().await;
    for _ in 0..STEPS {
        let what = story.step().await;
        story.told.push(what);
        story.check().await;
    }
    app.sql(&format!("DELETE FROM servers WHERE id = {}", story.server.id)).await;
    app.sql("DELETE FROM grants; DELETE FROM proofs; DELETE FROM recent_losses").await;
    story.reached
}

impl<'a> Story<'a> {
    async fn new(app: &'a TestApp, seed: u64) -> Self {
        let (server, site, company) =
            (app.server().await, app.lodestone(), app.company("Sample Company"));
        let mut rng = StdRng::seed_from_u64(seed);
        let members = [server.member(), server.member()];
        let mut alts = Vec::new();
        for (owner, is_main) in [(0, true), (0, false), (1, true), (1, false)] {
            let Character { lodestone_id: id, name, .. } = members[owner].add_character("Balmung");
            let mut chance = || rng.random_bool(if is_main { 0.8 } else { 0.2 });
            site.set_level(id, "Paladin", if chance() { 95 } else { 60 });
            site.earn(id, &[UCOB, UWU].into_iter().filter(|_| chance()).collect::<Vec<_>>());
            site.set_visibility(
                id,
                if chance() { Visibility::Public } else { Visibility::Private },
            );
            site.set_achievements_visibility(
                id,
                if chance() { Visibility::Public } else { Visibility::Forbidden },
            );
            if chance() {
                site.join(id, company.id, "Member");
            }
            alts.push(Alt {
                id,
                name,
                owner,
                linked: false,
                shown: false,
                vouched: false,
                blocked: false,
            });
        }
        let role = |name| ("role", Arg::Role(server.role(name)));
        for (line, args) in [
            ("roles verified", vec![role("Verified")]),
            ("roles clear", vec![("name", "UCoB".into()), role(OPTIONAL)]),
            ("roles optional", vec![role(OPTIONAL)]),
            ("roles company", vec![company.arg(), role("Company")]),
            ("roles rule", vec![role("Adept"), ("level", 50.into())]),
            ("roles rule", vec![role("Raider"), ("ultimates", 1.into())]),
        ] {
            insist(server, line, &args).await;
        }
        let person = |member| Person {
            member,
            jailed: false,
            taken_by_hand: BTreeSet::new(),
            declines: false,
        };
        let mut story = Self {
            server,
            rng,
            people: members.map(person),
            alts,
            level: 50,
            ultimates: 1,
            told: vec![format!("seed {seed}")],
            reached: Reached::new(),
        };
        for who in 0..2 {
            story.verify(who, None).await;
        }
        story
    }

    async fn step(&mut self) -> String {
        let (app, server) = (self.server.app, self.server);
        let at = self.rng.random_range(0..self.alts.len());
        let Alt { id, owner: who, linked, shown, vouched, blocked, .. } = self.alts[at];
        let (member, character) = (self.people[who].member, [("character", id.to_string().into())]);
        let what = match self.rng.random_range(0..16) {
            _ if vouched => {
                insist(server, "vouch remove", &[member.arg(), character[0].clone()]).await;
                (self.alts[at].shown, self.alts[at].vouched) = (false, false);
                "a vouch is removed"
            }
            0..=2 if !linked => {
                insist(server, "vouch add", &[member.arg(), character[0].clone()]).await;
                (self.alts[at].shown, self.alts[at].vouched) = (true, true);
                "a vouch is made"
            }
            0..=7 if !shown => {
                self.verify(who, None).await;
                "all are verified"
            }
            0 => {
                member.press("characters", &format!("Hide {}", self.alts[at].name)).await;
                self.alts[at].shown = false;
                "a character is hidden"
            }
            1 => {
                let [(_, Arg::Str(id))] = &character else { unreachable!() };
                member.unlink_named(id).await;
                (self.alts[at].shown, self.alts[at].linked) = (false, false);
                "a character is unlinked"
            }
            2 => {
                app.provider.withdraw_character(id);
                app.recheck_with_second_look().await;
                app.wait_for_count(&format!("proofs WHERE lodestone_id = {id}"), 0).await;
                (self.alts[at].shown, self.alts[at].linked) = (false, false);
                "a character is revoked"
            }
            3 if self.owned_by(who) > 1 => {
                app.provider.move_character(id, self.people[1 - who].member.account);
                self.alts[at].owner = 1 - who;
                self.verify(1 - who, None).await;
                "a character is passed on"
            }
            4 | 5 if self.owned_by(who) > 1 => {
                self.verify(who, Some(id)).await;
                "a character is unticked"
            }
            3..=7 => {
                insist(server, if blocked { "block remove" } else { "block add" }, &character)
                    .await;
                self.alts[at].blocked ^= true;
                "a block is made or lifted"
            }
            8 | 9 => self.open_or_close_pages(id).await,
            10 => {
                let old = format!("any combat job at level {} or more", self.level);
                self.level = if self.level == 50 { 90 } else { 50 };
                self.replace_rule("Adept", ("level", self.level.into()), &old).await
            }
            11 => {
                let old = if self.ultimates == 1 {
                    "at least one ultimate cleared"
                } else {
                    "at least 2 ultimates cleared"
                };
                self.ultimates = 3 - self.ultimates;
                self.replace_rule("Raider", ("ultimates", self.ultimates.into()), old).await
            }
            12 => self.toggle_declining(who).await,
            _ => self.moderate(who).await,
        };
        self.reached.insert(what);
        format!("person {who}, character {id}: {what}")
    }

    fn owned_by(&self, who: usize) -> usize {
        self.alts.iter().filter(|alt| alt.owner == who).count()
    }

    /// Proves all that the person owns, and shows all but one.
    async fn verify(&mut self, who: usize, untick: Option<u64>) {
        let member = self.people[who].member;
        let theirs: Vec<_> =
            self.alts.iter().filter(|alt| alt.owner == who).map(|alt| alt.id).collect();
        let consent = member.consent().characters(theirs.clone());
        let mut form = member.begin(&[("all", true.into())], consent).await.1.form();
        if theirs.len() > 1 {
            for id in &theirs {
                form = if untick == Some(*id) {
                    form.untick("character", id)
                } else {
                    form.tick("character", id).choose("main", id)
                };
            }
        } else if self.alts.iter().any(|alt| alt.owner == who && alt.linked && !alt.shown) {
            form = form.tick("character", theirs[0]);
        }
        let page = self.server.app.browser.submit(&form).await.text();
        assert!(page.contains("You're verified") || page.contains("Blocked in"), "{page}");
        for alt in self.alts.iter_mut().filter(|alt| alt.owner == who) {
            if untick != Some(alt.id) {
                (alt.linked, alt.shown, alt.vouched) = (true, true, false);
            } else {
                alt.shown = false;
            }
        }
    }

    async fn open_or_close_pages(&mut self, id: u64) -> &'static str {
        let (app, site) = (self.server.app, self.server.app.lodestone());
        site.set_visibility(
            id,
            *[Visibility::Public, Visibility::Private].choose(&mut self.rng).unwrap(),
        );
        let achievements = [Visibility::Public, Visibility::Forbidden];
        site.set_achievements_visibility(id, *achievements.choose(&mut self.rng).unwrap());
        app.read_profiles().await;
        app.read_achievements().await;
        "pages are opened or closed"
    }

    async fn replace_rule(&self, role: &str, condition: (&str, Arg), old: &str) -> &'static str {
        insist(
            self.server,
            "roles rule",
            &[("role", Arg::Role(self.server.role(role))), condition],
        )
        .await;
        insist(self.server, "roles remove", &[("rule", old.into())]).await;
        "a rule is changed"
    }

    async fn toggle_declining(&mut self, who: usize) -> &'static str {
        let person = &mut self.people[who];
        let asked = person.member.command("myroles", &[]);
        if asked.reply().await.selects.is_empty() {
            return "there is nothing to decline";
        }
        asked.select(if person.declines { &[OPTIONAL] } else { &[] as &[&str] }).reply().await;
        person.declines ^= true;
        "a role is declined or taken again"
    }

    async fn moderate(&mut self, who: usize) -> &'static str {
        let (server, person) = (self.server, &mut self.people[who]);
        let (discord, member, held) = (&server.app.discord, person.member, person.member.roles());
        let withheld = format!("withheld_roles WHERE user_id = {}", member.user);
        if person.jailed {
            member.take(JAIL);
            person.jailed = false;
            "a mute ends"
        } else if let Some(role) = person.taken_by_hand.pop_first() {
            let explained = server.command("roles explain", &[member.arg()]);
            explained.reply().await;
            explained.press(format!("Give {role} back").as_str()).reply().await;
            "a role is released"
        } else if held.iter().any(|role| role == "Adept") && self.rng.random() {
            member.take("Adept");
            person.taken_by_hand.insert("Adept");
            server.app.wait_for_count(&withheld, 1).await;
            "a role is taken by hand"
        } else if !held.is_empty() {
            let all: Vec<_> = held.iter().map(|role| server.role(role)).collect();
            discord.edit_roles(server.id, server.owner, member.user, &[server.role(JAIL)], &all);
            person.jailed = true;
            server.app.wait_for_count(&withheld, 1).await;
            "a mute begins"
        } else {
            "there is nobody to mute"
        }
    }

    /// The roles that one character earns by its last known facts.
    async fn earned_by(&self, alt: &Alt) -> BTreeSet<&'static str> {
        let facts = "SELECT coalesce((profile #>> '{levels,Paladin}')::bigint, 0), clears,
                            EXISTS (SELECT FROM company_members m WHERE m.lodestone_id = $1)
                     FROM (SELECT profile, clears, 1 AS place FROM characters WHERE lodestone_id = $1 UNION ALL
                           SELECT profile, clears, 0 FROM vouch_facts JOIN proofs ON id = proof_id WHERE lodestone_id = $1) facts
                     ORDER BY place LIMIT 1";
        let row = sqlx::query_as::<_, (i64, Vec<i32>, bool)>(facts).bind(alt.id as i64);
        let (level, clears, is_listed) = row.fetch_one(&self.server.app.db).await.unwrap();
        let roles = [
            ("Verified", true),
            ("Adept", level >= self.level),
            ("Company", is_listed),
            (OPTIONAL, clears.contains(&(UCOB as i32))),
            ("Raider", clears.len() as i64 >= self.ultimates),
        ];
        roles.into_iter().filter(|(_, is_earned)| *is_earned).map(|(role, _)| role).collect()
    }

    async fn expected_roles(&self, who: usize) -> Vec<&'static str> {
        let person = &self.people[who];
        if person.jailed {
            return vec![JAIL];
        }
        let mut roles = BTreeSet::new();
        for alt in self.alts.iter().filter(|alt| alt.owner == who && alt.shown && !alt.blocked) {
            roles.extend(self.earned_by(alt).await);
        }
        roles.retain(|role| {
            !(person.taken_by_hand.contains(role) || person.declines && *role == OPTIONAL)
        });
        roles.into_iter().collect()
    }

    /// Waits until the bot is at rest with everyone as they should be.
    async fn check(&self) {
        let began = Instant::now();
        loop {
            self.server.app.wait_for_count("page_reads WHERE lodestone_id IS NOT NULL", 0).await;
            self.server.app.settle().await;
            let expected = [self.expected_roles(0).await, self.expected_roles(1).await];
            let held = self.people.each_ref().map(|person| person.member.roles());
            if held == expected {
                return;
            }
            assert!(
                began.elapsed().as_secs() < 30,
                "they hold {held:?} and should hold {expected:?}\n{}",
                self.told.join("\n")
            );
            tokio::time::sleep(std::time::Duration::from_millis(100)).await;
        }
    }
}
