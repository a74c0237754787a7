//! What members, moderators and other bots do.

use rand::seq::IndexedRandom;

use super::*;

impl Model<'_> {
    pub(super) async fn verify(&mut self, who: usize, at: usize) -> String {
        let is_reached = self.is_reached(who, at);
        let person = &mut self.people[who];
        let place = &mut person.places[at];
        let page = self
            .app
            .browser
            .submit(&for_this_server_only(place.member.confirm_page().await.form()))
            .await;
        assert_says(
            page.text(),
            if place.blocked || is_reached { "Blocked in" } else { "You're verified" },
        );
        (person.linked, person.revoked, place.shared, place.vouched) = (true, false, true, false);
        "verify".into()
    }

    pub(super) async fn show(&mut self, who: usize, at: usize) -> String {
        let place = &mut self.people[who].places[at];
        let asked = place.member.command("characters", &[]);
        asked.reply().await;
        asked.press(0).reply().await;
        place.shared = true;
        "show".into()
    }

    pub(super) fn transfer(&mut self, who: usize) -> String {
        let person = &mut self.people[who];
        person.world = WORLDS.choose(&mut self.rng).unwrap();
        person.places[0].member.transfer_to(person.world);
        let id = person.places[0].member.lodestone_id();
        self.app.lodestone.iter().for_each(|site| site.transfer(id, person.world));
        format!("transfer to {}", person.world)
    }

    pub(super) fn revoke(&mut self, who: usize) -> String {
        let person = &mut self.people[who];
        person.places[0].member.revoke();
        person.revoked = person.linked && !person.by_code;
        "revoke".into()
    }

    pub(super) fn revoke_many(&mut self) -> String {
        let many = self.rng.random_range(2..=PEOPLE);
        (0..many).for_each(|who| drop(self.revoke(who)));
        format!("the first {many} revoke")
    }

    pub(super) async fn unlink(&mut self, who: usize, at: usize) -> String {
        let member = self.people[who].places[at].member;
        let id = member.character().lodestone_id.to_string();
        member.unlink_named(id).await;
        self.people[who].places[at].vouched = false;
        self.people[who].forget();
        "unlink".into()
    }

    pub(super) async fn erase(&mut self, who: usize, at: usize) -> String {
        self.people[who].declines = false;
        let person = &mut self.people[who];
        let member = person.places[at].member;
        member.server.go_ahead(&member.command("privacy delete", &[]), "deleted").await;
        for place in &mut person.places {
            (place.vouched, place.ever_shown, place.showed_blocked_alt) = (false, false, false);
        }
        person.alts.iter_mut().for_each(|(_, shown_at)| *shown_at = usize::MAX);
        person.forget();
        // The bot forgets that it gave this role, too.
        person.places.iter_mut().for_each(|place| _ = place.maybe.insert(GUEST));
        self.reached.insert("an erasure");
        "delete everything".into()
    }

    pub(super) fn leave(&mut self, who: usize, at: usize) -> String {
        let place = &mut self.people[who].places[at];
        self.app.discord.leave(place.member.server.id, place.member.user);
        place.outside.clear();
        "leave".into()
    }

    pub(super) fn rejoin(&mut self, who: usize, at: usize) -> String {
        let member = self.people[who].places[at].member;
        member.join(member.server);
        "rejoin".into()
    }

    pub(super) async fn toggle_outside_role(&mut self, who: usize, at: usize) -> String {
        self.wait_for_put_backs(who).await;
        self.toggle_outside_role_now(who, at)
    }

    /// The role bucket is empty as they verify, and a moderator acts just as fast mode writes.
    pub(super) async fn verify_in_a_rush(&mut self, who: usize, at: usize) -> String {
        self.wait_for_put_backs(who).await;
        let (member, traffic) = (self.people[who].places[at].member, self.app.discord.traffic());
        let empty = Reply::discord_rate_limit(RateLimitScope::User, Duration::from_secs(4));
        let writes = Match::routes([Route::AddRole, Route::RemoveRole]).path(member.server.id);
        traffic.inject_times(writes, 1, empty);
        let edit = traffic.hold_before(Match::route(Route::EditMember).path(member.user));
        self.verify(who, at).await;
        // Whether there is anything to write is the bot's to find out.
        _ = tokio::time::timeout(Duration::from_secs(2), edit.reached()).await;
        format!("verify in a rush, while {}", self.toggle_outside_role_now(who, at))
    }

    /// Taking off a mute that fast mode has just undone changes nothing and sends no event, so no
    /// bot could know of it.
    async fn wait_for_put_backs(&self, who: usize) {
        let user = self.people[who].places[0].member.user;
        let under_way = format!(
            "(SELECT FROM put_backs WHERE user_id = {user} UNION ALL SELECT FROM overwrites
              WHERE user_id = {user} AND created_at > now() - interval '10 seconds') under_way"
        );
        self.app.wait_for_count(&under_way, 0).await;
    }

    fn toggle_outside_role_now(&mut self, who: usize, at: usize) -> String {
        let role = *OUTSIDE.choose(&mut self.rng).unwrap();
        let place = &mut self.people[who].places[at];
        if place.outside.insert(role) {
            place.member.give(role);
        } else {
            place.outside.remove(role);
            place.member.take(role);
        }
        place.maybe.remove(role);
        if role == UNEARNED && self.servers[at].strict && place.outside.contains(role) {
            place.maybe.insert(role);
        }
        self.reached.extend((role == EXEMPT).then_some("the exempt role"));
        format!("a moderator toggles {role}")
    }

    pub(super) fn take_mapped_role(&mut self, who: usize, at: usize) -> String {
        let (_, role, _) = RULES.choose(&mut self.rng).unwrap();
        self.people[who].places[at].member.edited_by_a_bot(&[], &[role]);
        format!("another bot takes {role}")
    }

    pub(super) fn give_guest_role(&mut self, who: usize, at: usize) -> String {
        let place = &mut self.people[who].places[at];
        place.member.give(GUEST);
        place.maybe.insert(GUEST);
        "a join bot gives the guest role".into()
    }

    pub(super) fn toggle_rival(&mut self, who: usize, at: usize) -> String {
        let earned = Vec::from_iter(self.earned(who, at));
        let target = earned.choose(&mut self.rng).filter(|_| self.rng.random_bool(0.8));
        let place = &mut self.people[who].places[at];
        if place.rival.take().is_some() {
            return "a rival bot stops".into();
        }
        place.rival = Some(match target {
            Some(role) => Rival::taking(place.member, role),
            None => Rival::clearing_the_nickname(place.member),
        });
        format!("a rival bot keeps taking {}", target.unwrap_or(&"the nickname"))
    }

    pub(super) fn inject_fault(&mut self, who: usize) -> String {
        let routes = [Route::AddRole, Route::RemoveRole, Route::GetMember, Route::EditMember];
        let route = *routes.choose(&mut self.rng).unwrap();
        let limited =
            |scope, ms| Reply::discord_rate_limit(scope, Duration::from_millis(ms)).into();
        let (name, fault) = match self.rng.random_range(0..6) {
            0 => ("500", Reply::status(500).into()),
            1 => ("a short 429", limited(RateLimitScope::Shared, 150)),
            2 => ("a long 429", limited(RateLimitScope::User, 4000)),
            3 => ("lost answer", Fault::LoseResponse),
            4 => ("disconnect", Fault::Disconnect),
            _ => ("delay", Fault::Delay(Duration::from_millis(self.rng.random_range(20..1500)))),
        };
        let user = self.people[who].places[0].member.user;
        self.app.discord.traffic().inject_times(Match::route(route).path(user), 1, fault);
        format!("{name} on {route:?}")
    }
}

/// The model shows a character in one server at a time, so it restores no other.
pub(super) fn for_this_server_only(mut form: Form) -> Form {
    for (_, server) in form.fields().into_iter().filter(|(name, _)| name == "server") {
        form = form.untick("server", server);
    }
    form
}
