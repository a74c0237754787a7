//! What happens in a Free Company, and on the Lodestone.

use rand::seq::IndexedRandom;

use super::{staff::insist, *};

const IN_COMPANY: &str = "Company";
const OFFICER: &str = "Officer";
const VISITOR: &str = "Visitor";

impl Model<'_> {
    pub(super) async fn set_up_company(&mut self) {
        if self.company.is_none() {
            return;
        }
        let (other, third) = (self.app.company("Sample Other"), self.app.server().await);
        other.map(third, None, "Member").await;
        self.other_company = Some((other, third));
        self.set_up_clears().await;
        for who in 0..PEOPLE {
            let (joined, rule) =
                (self.change_membership(who), self.toggle_company_rule(who % 2).await);
            self.history.push(format!("person {who}: {joined}; server {}: {rule}", who % 2));
        }
    }

    pub(super) fn earned_by_company(&self, who: usize, at: usize) -> Vec<&'static str> {
        let (rules, rank) = (&self.servers[at].company_rules, self.people[who].rank);
        let is_met = |role: &&str| match *role {
            IN_COMPANY => rank.is_some(),
            OFFICER => rank == Some(OFFICER),
            _ => rank.is_none() || rules.len() == 1,
        };
        rules.iter().copied().filter(|role| self.counts(who, at) && is_met(role)).collect()
    }

    pub(super) fn change_membership(&mut self, who: usize) -> String {
        let person = &mut self.people[who];
        let (site, id) = (self.app.lodestone(), person.places[0].member.lodestone_id());
        person.rank = *[None, Some("Member"), Some(OFFICER)].choose(&mut self.rng).unwrap();
        person.defected = person.rank.is_none() && self.rng.random();
        match person.rank {
            Some(rank) => site.join(id, self.company.unwrap().id, rank),
            None if person.defected => site.join(id, self.other_company.unwrap().0.id, OFFICER),
            None => site.leave(id),
        }
        format!("rank in the company: {:?}, in the other: {}", person.rank, person.defected)
    }

    pub(super) fn toggle_privacy(&mut self, who: usize) -> String {
        let person = &mut self.people[who];
        person.private ^= true;
        let visibility = if person.private { Visibility::Private } else { Visibility::Public };
        self.app.lodestone().set_visibility(person.places[0].member.lodestone_id(), visibility);
        format!("a private profile: {}", person.private)
    }

    /// The profile is then newer than the lists.
    pub(super) async fn read_profile(&mut self, who: usize) -> String {
        let id = self.people[who].places[0].member.lodestone_id();
        self.read_profiles_where(&format!("lodestone_id = {id}")).await;
        "read the profile".into()
    }

    async fn read_profiles_where(&self, condition: &str) {
        let due = "profile_checked_at = '1900-01-01', profile_needed = true";
        self.app.sql(&format!("UPDATE characters SET {due} WHERE {condition}")).await;
        self.app.sql(&format!("UPDATE vouch_facts SET profile_checked_at = '1900-01-01' FROM proofs WHERE id = proof_id AND lodestone_id IN (SELECT lodestone_id FROM characters WHERE {condition})")).await;
        self.app.read_what_is_due().await;
    }

    pub(super) async fn read_a_row_with_no_rank(&mut self, who: usize) -> String {
        let (person, company) = (&self.people[who], self.company.unwrap().id);
        let (site, id, rank) =
            (self.app.lodestone(), person.places[0].member.lodestone_id(), person.rank);
        rank.inspect(|_| site.join(id, company, ""));
        self.read_lists().await;
        rank.inspect(|rank| site.join(id, company, rank));
        self.reached.extend(rank.map(|_| "a row with no rank"));
        "read the lists while the row has no rank".into()
    }

    pub(super) async fn toggle_company_rule(&mut self, at: usize) -> String {
        let (company, role) = (
            self.company.unwrap().arg(),
            *[IN_COMPANY, OFFICER, VISITOR].choose(&mut self.rng).unwrap(),
        );
        let Decided { server, company_rules, .. } = &mut self.servers[at];
        let (line, mut args, name) = match role {
            IN_COMPANY => ("roles company", vec![company], "Sample Company"),
            OFFICER => ("roles company", vec![company, ("rank", OFFICER.into())], OFFICER),
            _ => ("roles guest", vec![], "guest"),
        };
        if company_rules.remove(role) {
            insist(*server, "roles remove", &[("rule", name.into())]).await;
            return format!("remove the rule for {role}");
        }
        company_rules.insert(role);
        args.push(("role", Arg::Role(server.role(role))));
        insist(*server, line, &args).await;
        format!("add the rule for {role}")
    }

    pub(super) async fn read_lists(&mut self) -> String {
        self.app
            .sql("UPDATE company_members SET missing_since = missing_since - interval '2 minutes'")
            .await;
        self.app.read_lists().await;
        "read the lists".into()
    }

    pub(super) async fn read_lodestone_in_an_outage(&mut self) -> String {
        let outage = *[Outage::Maintenance(404), Outage::Blocked, Outage::Throttled]
            .choose(&mut self.rng)
            .unwrap();
        self.app.lodestone().set_outage(Some(outage));
        self.app.read_lists().await;
        self.app.lodestone().set_outage(None);
        // A request that was answered in the outage may still begin a pause, so ask until one is not.
        eventually("the Lodestone to answer", async || {
            self.app.sql("UPDATE lodestone SET paused_until = NULL").await;
            let reading = "pg_locks WHERE locktype = 'advisory' AND objid = hashtext('lodestone')::oid
                           AND database = (SELECT oid FROM pg_database WHERE datname = current_database())";
            self.app.count(reading).await + self.app.count("lodestone WHERE paused_until > now()").await == 0
        })
        .await;
        format!("read the lists during {outage:?}")
    }

    /// Reads everything, and has the owners confirm each mass departure.
    pub(super) async fn read_until_all_is_known(&mut self) {
        if self.company.is_none() {
            return;
        }
        // Nothing can be known of a private character that no list has, and a vouch opens no other server's list.
        for who in 0..PEOPLE {
            let is_vouched = self.people[who].places.iter().any(|place| place.vouched);
            match &self.people[who] {
                Person { private: false, .. } => {}
                Person { rank: Some(_), .. } => _ = self.reached.insert("a private member"),
                Person { defected: true, .. } if !is_vouched => {
                    _ = self.reached.insert("a private defector")
                }
                Person { .. } => _ = self.toggle_privacy(who),
            }
        }
        for _ in 0..3 {
            self.read_lists().await;
        }
        self.read_profiles_where("true").await;
        self.show_achievements_once().await;
        for server in self.servers.each_ref().map(|it| it.server) {
            while self.app.count(&format!("company_alerts WHERE server_id = {}", server.id)).await
                > 0
            {
                let (status, label) =
                    (server.command("status", &[]), "They left Sample Company: take the roles");
                if status.reply().await.buttons.iter().any(|button| button.label == label) {
                    status.press(label).reply().await;
                }
                self.reached.insert("a mass departure");
            }
        }
    }
}
