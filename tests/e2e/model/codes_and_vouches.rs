//! The proofs that have no grant.

use super::{staff::insist, *};

impl Model<'_> {
    pub(super) async fn verify_by_code(&mut self, who: usize, at: usize) -> String {
        let person = &mut self.people[who];
        let place = &mut person.places[at];
        let (member, id) = (place.member, place.member.lodestone_id());
        let asked = member.ask_for_code(id).await;
        self.app.lodestone().set_bio(id, &code_in(&asked.reply().await));
        self.app.sql("UPDATE profile_codes SET next_look_at = now()").await;
        self.app.run_job("codes", r#"{"kind":"codes"}"#).await;
        self.app.wait_for_count(&format!("profile_codes WHERE user_id = {}", member.user), 0).await;
        (person.linked, person.by_code, place.shared, place.vouched) = (true, true, true, false);
        self.reached.insert("a proof by code");
        "verify by a code".into()
    }

    pub(super) async fn abandon_a_code(&mut self, who: usize, at: usize) -> String {
        let place = &mut self.people[who].places[at];
        self.app.lodestone().set_bio(place.member.lodestone_id(), "");
        let asked = place.member.ask_for_code(place.member.lodestone_id()).await;
        place.stale_code = Some(asked.reply().await);
        "ask for a code and never use it".into()
    }

    /// It changes nothing, whatever has been proved since.
    pub(super) async fn press_an_old_check(&mut self, who: usize, at: usize) -> String {
        let place = &self.people[who].places[at];
        let old = place.stale_code.as_ref().unwrap();
        self.app.discord.press(place.member.user, old, "Check").reply().await;
        self.reached.insert("an old Check button");
        "press an old Check button".into()
    }

    /// The block must outlast it.
    pub(super) async fn vouch_to_the_owner(&mut self, who: usize, at: usize) -> String {
        let (server, id) =
            (self.servers[at].server, self.people[who].places[at].member.lodestone_id());
        let owner = ("member", Arg::User(server.owner));
        insist(server, "vouch add", &[owner.clone(), ("character", id.to_string().into())]).await;
        insist(server, "vouch remove", &[owner]).await;
        self.people[who].places[at].ever_shown = true;
        self.reached.insert("a blocked character vouched to the owner");
        "vouch the blocked character to the owner, and take it back".into()
    }

    pub(super) async fn use_linked(&mut self, who: usize, at: usize) -> String {
        let place = &mut self.people[who].places[at];
        if place.vouched || !place.shared {
            let asked = place.member.command("verify", &[]);
            asked.reply().await;
            asked.press(0).reply().await;
            let (server, user) = (place.member.server.id, place.member.user);
            let shown = format!(
                "shares WHERE server_id = {server} AND user_id = {user} AND NOT EXISTS (SELECT FROM proofs WHERE server_id = {server} AND user_id = {user})"
            );
            self.app.wait_for_count(&shown, 1).await;
            (place.shared, place.vouched) = (true, false);
        }
        "use the linked character".into()
    }

    pub(super) async fn toggle_vouch(&mut self, who: usize, at: usize) -> String {
        let place = &mut self.people[who].places[at];
        let member = place.member;
        // Staff can remove only a vouch that they can see, which after a rejoin takes a sync.
        let unseen = format!(
            "shares WHERE away AND server_id = {} AND user_id = {}",
            member.server.id, member.user
        );
        self.app.wait_for_count(&unseen, 0).await;
        let line = if place.vouched { "vouch remove" } else { "vouch add" };
        let args = [
            ("member", Arg::User(member.user)),
            ("character", member.lodestone_id().to_string().into()),
        ];
        insist(member.server, line, &args).await;
        (place.shared, place.vouched) = (!place.vouched, !place.vouched);
        self.reached.insert("a vouch");
        line.into()
    }
}
