//! Clears, a role that gives way to another, and declining it.

use rand::Rng;

use super::{Model, staff::insist};
use crate::harness::*;

const LEGEND: &str = "Legend";
/// Optional, and for whoever is verified unless they are a legend.
const LEARNER: &str = "Learner";

impl Model<'_> {
    pub(super) async fn set_up_clears(&mut self) {
        let server = self.servers[0].server;
        let [legend, learner] = [LEGEND, LEARNER].map(|name| Arg::Role(server.role(name)));
        insist(server, "roles clear", &[("name", "UCoB".into()), ("role", legend.clone())]).await;
        insist(server, "roles rule", &[("role", learner.clone()), ("unless", legend)]).await;
        insist(server, "roles optional", &[("role", learner)]).await;
    }

    pub(super) fn earned_by_clears(&self, who: usize, at: usize) -> Option<&'static str> {
        let person = &self.people[who];
        let role =
            if person.cleared { Some(LEGEND) } else { (!person.declines).then_some(LEARNER) };
        role.filter(|_| self.company.is_some() && at == 0 && self.counts(who, at))
    }

    pub(super) async fn raid(&mut self, who: usize) -> String {
        let (member, [clears, wears, opens]) =
            (self.people[who].places[0].member, self.rng.random::<[bool; 3]>());
        if clears {
            self.people[who].cleared = true;
            self.app.lodestone().earn(member.lodestone_id(), &[UCOB]);
        }
        self.app
            .lodestone()
            .set_title(member.lodestone_id(), (clears && wears).then_some("The Legend"));
        member.open_achievements(opens);
        self.read_achievements().await;
        format!("a clear: {clears}, its title: {wears}, open achievements: {opens}")
    }

    /// Only a learner has the role on offer, once their achievements have been seen.
    pub(super) async fn toggle_declining(&mut self, or_else: usize) -> String {
        let is_learner = |who: &usize| {
            let Member { server, user, .. } = self.people[*who].places[0].member;
            self.counts(*who, 0)
                && !self.people[*who].cleared
                && self.app.discord.is_member(server.id, user)
        };
        let who = (0..self.people.len()).find(is_learner).unwrap_or(or_else);
        self.people[who].places[0].member.open_achievements(true);
        self.read_achievements().await;
        let person = &mut self.people[who];
        let asked = person.places[0].member.command("myroles", &[]);
        if !asked.reply().await.selects.is_empty() {
            let wanted: &[&str] = if person.declines { &[LEARNER] } else { &[] };
            person.declines ^= !asked.select(wanted).reply().await.contains("saved nothing");
        }
        self.reached.extend(person.declines.then_some("a declined role"));
        format!("person {who} declines the optional role: {}", person.declines)
    }

    async fn read_achievements(&self) {
        self.app
            .sql("UPDATE characters SET clears_checked_at = '1900-01-01' WHERE clears_needed; UPDATE vouch_facts SET clears_checked_at = '1900-01-01'")
            .await;
        self.app.read_what_is_due().await;
    }

    /// Everyone opens their achievements for one read, which must be enough.
    pub(super) async fn show_achievements_once(&mut self) {
        for is_open in [true, false] {
            self.people.iter().for_each(|it| it.places[0].member.open_achievements(is_open));
            self.read_achievements().await;
        }
        let is_legend = |who| self.earned_by_clears(who, 0) == Some(LEGEND);
        let any = (0..self.people.len()).any(is_legend);
        self.reached.extend(any.then_some("a role for a clear"));
    }
}
