//! What everyone must hold once things have settled.

use super::*;

impl Model<'_> {
    pub(super) fn counts(&self, who: usize, at: usize) -> bool {
        let place = &self.people[who].places[at];
        place.shared && !place.blocked && !self.is_reached(who, at)
    }

    pub(super) fn earned(&self, who: usize, at: usize) -> BTreeSet<&'static str> {
        let rules = self.servers[at].rules.iter().map(|index| RULES[*index]);
        let met = rules.filter(|(_, role, worlds)| match self.counts(who, at) {
            true => worlds.contains(&self.people[who].world),
            false => *role == GUEST,
        });
        met.map(|(_, role, _)| role)
            .chain(self.earned_by_company(who, at))
            .chain(self.earned_by_clears(who, at))
            .collect()
    }

    pub(super) async fn check(&mut self) {
        self.recheck_until_all_is_known().await;
        self.read_until_all_is_known().await;
        self.app.settle_events().await;
        self.note_what_was_reached().await;
        let places = self.people.iter_mut().flat_map(|person| &mut person.places);
        places.for_each(|place| place.rival = None);
        self.app.settle_events().await;
        // A write's own event can start more work: a put-back, or a take-back for a mute.
        self.app.end_pauses().await;
        self.app.settle().await;
        self.app.settle_events().await;

        for at in 0..2 {
            (0..PEOPLE).for_each(|who| self.check_member(who, at));
            self.check_moderators_roles(at);
            self.check_what_is_remembered(at).await;
        }
        let count = |of: fn(&Person) -> i64| self.people.iter().map(of).sum::<i64>();
        let grants = count(|it| (it.linked && !it.by_code).into());
        let proofs = count(|it| {
            i64::from(it.linked) + it.places.iter().filter(|place| place.vouched).count() as i64
        });
        let stored = (self.app.count("grants").await, self.app.count("proofs").await);
        assert_eq!(stored, (grants, proofs), "{}", self.story());
    }

    fn check_member(&self, who: usize, at: usize) {
        let (decided, place) = (&self.servers[at], &self.people[who].places[at]);
        let member = place.member;
        if !self.app.discord.is_member(decided.server.id, member.user) {
            return;
        }
        let (earned, exempt) = (self.earned(who, at), place.outside.contains(EXEMPT));
        let has_guest_rule = decided.rules.iter().any(|index| RULES[*index].1 == GUEST);
        let is_taken_from_anyone = |role: &&str| match *role {
            GUEST => has_guest_rule && self.counts(who, at),
            UNEARNED => decided.strict,
            _ => false,
        };
        let mut may = &(&earned | &place.outside) | &place.maybe;
        may.retain(|role| !is_taken_from_anyone(role));
        let mut must = &(&place.outside - &place.maybe) & &may;
        must.extend(earned.iter().filter(|_| !exempt));

        let roles = member.roles();
        let held: BTreeSet<_> = roles.iter().map(String::as_str).collect();
        let whom = format!("person {who}, server {at}, {}", self.story());
        assert!(
            held.is_superset(&must) && held.is_subset(&may),
            "holds {held:?}, must hold {must:?} and may hold {may:?}: {whom}"
        );
        let name = member.character().name;
        let last = name.split(' ').next_back().unwrap();
        let nickname = (decided.nicknames && self.counts(who, at))
            .then(|| format!("{last} {}", self.people[who].world));
        // Holders of the exempt role get no new nickname, and still lose one.
        if !exempt || nickname.is_none() {
            assert_eq!(member.nickname(), nickname, "{whom}");
        }
    }

    fn check_moderators_roles(&self, at: usize) {
        let Decided { server, ever_bold, .. } = self.servers[at];
        for role in OUTSIDE.into_iter().filter(|_| !ever_bold) {
            let writes = Match::routes([Route::AddRole, Route::RemoveRole]).path(server.role(role));
            assert_eq!(self.app.discord.traffic().count(writes), 0, "{role}, {}", self.story());
        }
    }

    async fn note_what_was_reached(&mut self) {
        if self.app.count("setbacks WHERE waiting").await > 0 {
            self.reached.insert("giving way to a rival");
        }
        let audit = self.servers.iter().flat_map(|it| self.app.discord.audit_log(it.server.id));
        for reason in audit.filter_map(|entry| entry.reason) {
            for (sign, what) in [
                ("; ", "a whole write of several changes"),
                ("fast mode had undone", "a put-back"),
                ("exempt role arrived", "a take-back for a mute"),
                ("Strict mode", "a strict removal"),
            ] {
                self.reached.extend(reason.contains(sign).then_some(what));
            }
        }
    }
}
